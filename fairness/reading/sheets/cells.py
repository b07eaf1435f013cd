"""What one cell holds: a number, a mark for "cannot do", an error or words."""

import math
import re
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.reading.sheets.words import KNOWN


class Formatted(NamedTuple):
    """A workbook's number whose format changes its meaning or its look as a name."""

    value: float
    text: str
    unit: str = ""


Cell = str | float | Formatted

# NEAR is text one slip away from a number, such as "7o": a typo, unless its whole line is so.
BLANK, NUMBER, MARK, ERROR, NEAR, TEXT = range(6)
NO_MARK, POINT, COMMA = range(3)

# What a workbook reader puts in place of a formula that was never calculated.
UNCALCULATED = "#UNCALCULATED!"
CLOCK = "h:mm"
HOURS = {"h": 1.0, CLOCK: 1.0, "min": 1 / 60, "s": 1 / 3600}
# The unit of "1 day 4 hours", whose value is in hours. Trackers count working days and weeks so.
MIXED = "days and hours"
WORK_HOURS = {"days": 8.0, "weeks": 40.0, MIXED: 1.0}


class Meaning(NamedTuple):
    """A cell's kind and, for a number, how it was written.

    mark: the decimal mark that `value` supposes.
    either: that mark could also separate thousands, as in 1,234.
    """

    kind: int
    value: float = math.nan
    mark: int = NO_MARK
    either: bool = False
    unit: str = ""


_FIELDS = np.dtype(list(zip(Meaning._fields, ("i1", "f8", "i1", "?", "O"), strict=True)))
UNITS = {w: w if u == "other" else u for u, words in KNOWN["units"].items() for w in words.split()}
_CURRENCIES = ("usd", "eur", "gbp", "jpy", "cny", "rub", "руб", "chf")
_MARKS = re.compile(
    r"[x×✗✘✕❌х/∞]|[-–—‒―ー]+|n[/.]?a\.?|nan|null|none|no|\+?inf(inity)?|can(not|'t|’t)( do)?"
)
_ERROR = re.compile(r"#[^\sa-z]{3,}[!?]|#(N/A|NV|N/D|Н/Д|ERROR)|#{3,}|Err:\d+")
_DECIMAL = re.compile(r"[0-9]+\.(?:[0-9]{4,}|[0-9][0-9]?)")
_PLAIN = re.compile(r"([0-9]+)(?:([.,])([0-9]+))?")
_AMOUNT = re.compile(
    r"([-+]?)([^\d\s.,+-]{1,3})? ?([-+]?)([.,]?\d(?:[\d.,'’ ]*\d)?\.?)(e[-+]?\d+)? ?(\D{0,20})"
)
_WITH_POINT = re.compile(r"(\d*|[1-9]\d{0,2}([ ,'’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?")
_WITH_COMMA = re.compile(r"(\d*|[1-9]\d{0,2}([ .'’]\d{3})+)(,\d+)?")
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:h|hrs?)?")
_SPOKEN = re.compile(r"(\d+) ?(?:h|hrs?|hours?) ?([0-5]?\d) ?(?:m|mins?|minutes?)?")
_PART = re.compile(r"(\d+(?:\.\d+)?) ?([^\W\d]+),? ?")
_NEAR = re.compile(r"[-+~<>≈(.,ol$€£]?\d[\d.,]*(\D{1,2}[\d.,]*)?")
# Full-width forms and the no-break spaces. NFKC would also turn 7² into 72.
_FOLD = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    **dict.fromkeys((0xA0, 0x2007, 0x2009, 0x202F, 0x3000), 0x20),
    **dict.fromkeys((0x200B, 0x200E, 0x200F, 0xFEFF)),
    0x2212: ord("-"),
}
YES = ("yes", "y", "true", "ja", "oui", "sí", "si", "да", "是", "はい", "tak", "✔️", *"✓✔✅☑√")
NO = ("no", "n", "false", "nein", "non", "нет", "否", "いいえ", "nie", "não", "nee", "nej")
_UNIT_WORDS = {"h": "hours", "min": "minutes", "s": "seconds", "ms": "milliseconds", "%": ""}
TICKS = (*YES, "ok", "(ok)", "(yes)")


def unit_word(unit: str) -> str:
    """A unit as a problem has it."""
    return _UNIT_WORDS.get(unit, unit)


def shown(cell: Cell) -> str:
    """The cell as its author sees it."""
    if isinstance(cell, str):
        return cell
    return cell.text if isinstance(cell, Formatted) else f"{cell:.15g}"


def understand(cells: list[Cell]) -> NDArray[Any]:
    """The `Meaning` of each cell. Plain numbers, which can all differ, are read in bulk."""
    found = np.zeros(len(cells), _FIELDS)
    is_decimal = _DECIMAL.fullmatch
    quick = [bool(is_decimal(c)) if isinstance(c, str) else type(c) is float for c in cells]
    bulk = np.array(quick, bool)
    numbers: Any = list(compress(cells, quick))
    found["kind"], found["unit"] = NUMBER, ""
    found["value"][bulk] = np.fromiter(map(float, numbers), float)
    found["mark"][bulk] = [POINT if isinstance(cell, str) else NO_MARK for cell in numbers]
    rest = np.fromiter(map(meaning, compress(cells, (~bulk).tolist())), _FIELDS)
    for name in Meaning._fields:
        found[name][~bulk] = rest[name]
    return found


def meaning(cell: Cell) -> tuple[int, float, int, bool, str]:
    """The fields of a `Meaning`. Plain numbers skip the class: there can be a million."""
    if isinstance(cell, float):
        return NUMBER, cell, NO_MARK, False, ""
    if isinstance(cell, Formatted):
        return Meaning(NUMBER, cell.value, unit=cell.unit)
    if not (plain := _PLAIN.fullmatch(cell)):
        return _written(cell.translate(_FOLD).strip()) if cell.strip() else Meaning(BLANK)
    whole, mark, fraction = plain.groups()
    if mark is None:
        return NUMBER, float(cell), NO_MARK, False, ""
    either = len(fraction) == 3 and len(whole) <= 3 and whole[0] != "0"
    if mark == ".":
        return NUMBER, float(cell), POINT, either, ""
    return NUMBER, float(f"{whole}.{fraction}"), COMMA, either, ""


def _written(text: str) -> Meaning:
    if len(text) > 60:
        return Meaning(TEXT)
    if _ERROR.fullmatch(text):
        return Meaning(ERROR)
    text = text.lower().removeprefix("'")
    if _MARKS.fullmatch(text):
        return Meaning(MARK)
    if time := _CLOCK.fullmatch(text) or _SPOKEN.fullmatch(text):
        clock = zip(time.groups("0"), (3600, 60, 1), strict=False)
        return Meaning(NUMBER, sum(float(part) * size for part, size in clock) / 3600, unit=CLOCK)
    if (amount := _AMOUNT.fullmatch(text)) and (found := _amount(amount)):
        return found
    if len(parts := _PART.findall(text)) > 1 and not _PART.sub("", text):
        return _days_and_hours(parts)
    return Meaning(NEAR if _NEAR.fullmatch(text) else TEXT)


def _days_and_hours(parts: list[tuple[str, str]]) -> Meaning:
    """Such as "1w 2d 4h", from the largest unit down."""
    units = ["weeks" if word == "w" else UNITS.get(word, "") for _, word in parts]
    hours = [(WORK_HOURS | HOURS).get(unit, 0) for unit in units]
    if units[0] not in WORK_HOURS or not all(hours) or hours != sorted(set(hours), reverse=True):
        return Meaning(TEXT)
    total = sum(float(part[0]) * each for part, each in zip(parts, hours, strict=True))
    return Meaning(NUMBER, total, unit=MIXED)


def _amount(match: re.Match[str]) -> Meaning | None:
    """A number with its sign and unit. An unknown unit stays text until the sheet confirms it."""
    early_sign, before, sign, digits, exponent, after = match.groups("")
    after = after.strip().removesuffix(".")
    # Only money stands before a number: H1 and D2 are names.
    is_money = before in UNITS and (not before.isalpha() or before in _CURRENCIES)
    if before and (after or not is_money):
        return None
    if exponent:
        if not _PLAIN.fullmatch(digits):
            return None
        value, mark, either = float(digits.replace(",", ".") + exponent), meaning(digits)[2], False
    elif _PLAIN.fullmatch(digits):
        _, value, mark, either, _ = meaning(digits)
    elif _WITH_POINT.fullmatch(digits):
        value, either = float(re.sub("[ ,'’]", "", digits)), False
        mark = POINT if re.search("[.,]", digits) else NO_MARK
    elif _WITH_COMMA.fullmatch(digits):
        value, mark, either = float(re.sub("[ .'’]", "", digits).replace(",", ".")), COMMA, False
    else:
        return None
    if "-" in early_sign + sign:
        value = -value
    word = before or after
    if word and word not in UNITS:
        kind = NEAR if len(word) < 3 else TEXT
        return Meaning(kind, value, mark, either, word) if word.isalpha() else None
    return Meaning(NUMBER, value / 100 if word == "%" else value, mark, either, UNITS.get(word, ""))
