"""A column of terms or semesters, in which one cell may name several terms, or all of them."""

import re

from fairness.model.names import folded
from fairness.reading.columns.other_columns import Texts

_EVERY_TERM = re.compile(r"both( \w+)?|all( \w+)?|(full|whole)[ -]year|year([ -]?long)?|annual")
_NOT_KNOWN = re.compile(r"[-–—]|n/a|tb[acd]")
_BETWEEN_TERMS = re.compile(r"\s*(?:[,;/&+-]|\band\b)\s*")


def means_every_term(text: str) -> bool:
    return bool(_EVERY_TERM.fullmatch(folded(text)))


def named_terms(cells: Texts) -> dict[str, list[str]]:
    """Task -> its terms, in one spelling. "Autumn/Spring" names two; "Both" and "TBA" name none."""
    spelt = {folded(text): text for text in reversed(list(cells.values()))}
    return {
        task: _terms_in(text, spelt)
        for task, text in cells.items()
        if not (means_every_term(text) or _NOT_KNOWN.fullmatch(folded(text)))
    }


def tasks_by_term(cells: Texts) -> dict[str, list[str]]:
    """Term -> its tasks, among which are those that last all year."""
    spelt: dict[str, str] = {}
    found: dict[str, list[str]] = {}
    for task, terms in named_terms(cells).items():
        for term in terms:
            found.setdefault(spelt.setdefault(folded(term), term), []).append(task)
    all_year = [task for task, text in cells.items() if means_every_term(text)]
    return {term: tasks + all_year for term, tasks in found.items()}


def _each_number(span: re.Match[str]) -> str:
    return ",".join(map(str, range(int(span[1]), int(span[2]) + 1))) or span[0]


def _terms_in(text: str, spelt: dict[str, str]) -> list[str]:
    """A cell names several terms if one of them also stands alone. "2026/27" is one."""
    whole = re.sub(r"\b(\d) ?- ?(\d)\b", _each_number, text)
    parts = list(filter(None, _BETWEEN_TERMS.split(whole)))
    if len(parts) < 2 or not any(folded(part) in spelt for part in parts):
        return [spelt[folded(text)]]
    # "Term 1 & 2"
    stem = re.sub(r"\d+$", "", parts[0]) if parts[0][-1].isdigit() else ""
    parts = [stem + part if part.isdigit() else part for part in parts]
    return list(dict.fromkeys(spelt.get(folded(part), part) for part in parts))
