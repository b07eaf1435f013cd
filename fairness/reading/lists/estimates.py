"""Sizes that are no plain numbers: "3-5 days", "about 2h", "5+", "XL". The dashboard reads them."""

import re
from dataclasses import replace

import numpy as np

from fairness.model.text import listing
from fairness.reading.review import Review, Subject
from fairness.reading.sheets.cells import NEAR, NUMBER, UNITS, meaning, shown, understand
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import KNOWN, plain

_POINTS = {plain(w): points for points, words in KNOWN["sizes"].items() for w in words.split(",")}
_AMOUNT = r"(\d+(?:[.,]\d\d?)?) ?([^\W\d]*)\.?"
_ROUGH = re.compile(
    rf"(?:(?:about|approx|around|ca|circa|up to)\.? ?|[~≈<>≤≥]=? ?)?{_AMOUNT} ?[+?]?"
)
_MORE = re.compile(r"(\d+)\+ ?([^\W\d]*)")
_RANGE = re.compile(rf"[~≈]?{_AMOUNT} ?(?:[-–—~～]| (?:to|or|bis|à|a) ) ?{_AMOUNT}")
_WITH_REMARK = re.compile(rf"{_AMOUNT} ?(?:[/(]|, ).*")
_MOST_TEXTS, _LONGEST = 2000, 60


def as_number(text: str) -> str | None:
    """The plain amount that an estimate stands for: the middle of a range, or a word's points."""
    text = " ".join(text.lower().split())
    if len(text) > _LONGEST:
        return None
    if found := _RANGE.fullmatch(text):
        low, high = (float(found[k].replace(",", ".")) for k in (1, 3))
        is_range = low < high <= max(10 * low, 2) and UNITS.get(found[2]) in (
            None,
            UNITS.get(found[4]),
        )
        return _amount(f"{(low + high) / 2:g}", found[4]) if is_range else None
    if found := _ROUGH.fullmatch(text) or _MORE.fullmatch(text):
        return _amount(found[1], found[2])
    if (found := _WITH_REMARK.fullmatch(text)) and found[2]:
        return _amount(found[1], found[2])
    return _POINTS.get(plain(text, False))


def _amount(digits: str, unit: str) -> str | None:
    """An unknown word after a number may be a slip, as in "3o min"."""
    amount = f"{digits} {unit}".strip()
    return amount if meaning(amount)[0] == NUMBER else None


def holds_estimates(column: Grid) -> bool:
    """Whether nearly all that is written in a column can be read as sizes."""
    column = column[:_MOST_TEXTS, :]
    worded = column[column.kinds[:, 0] >= NEAR, :].texts()
    known = sum(as_number(text) is not None for text in worded)
    return known > 0 and len(worded) - known <= (known + (column.kinds == NUMBER).sum()) / 4


def with_estimates(review: Review, column: Grid) -> Grid:
    """The column with its estimates as numbers. Words count only where there are no numbers."""
    codes = np.unique(column.codes[column.kinds >= NEAR])[:_MOST_TEXTS].tolist()
    texts = {code: shown(column.cells[code]).strip() for code in codes}
    if (column.kinds == NUMBER).any() or any(map(_has_digit, texts.values())):
        texts = {code: text for code, text in texts.items() if _has_digit(text)}
    amounts = {code: found for code, text in texts.items() if (found := as_number(text))}
    if not amounts:
        return column
    meanings = column.meanings.copy()
    meanings[list(amounts)] = understand(list(amounts.values()))
    by_size = sorted(amounts, key=lambda code: meanings["value"][code])
    examples = dict.fromkeys(f'"{texts[code][:30]}" as {amounts[code]}' for code in by_size)
    # T-shirt sizes can mean nothing else. The plan says how they were counted.
    are_shirts = all(re.fullmatch("(?i)x{0,2}[sml]", texts[code]) for code in amounts)
    say = review.note if are_shirts else review.doubt
    say(f"Counted: {listing(examples, 6)}.", Subject.COUNTED)
    return replace(column, meanings=meanings)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
