"""Lists that stand side by side, as on a board or under Daily and Weekly, to one list."""

from typing import NamedTuple

import numpy as np

from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NUMBER, TEXT, TICKS, UNITS, Cell
from fairness.reading.sheets.grid import Grid, grid_of

HEADINGS = ("Task", "Listed under")
# Each list has its own column of these. They become one, however they are headed.
_MERGED = ("size", "owner")


class _List(NamedTuple):
    """A column of tasks. facts: a kind or a heading -> the column beside it that gives that."""

    column: int
    facts: dict[str, int]


def stacked(sheet: Grid, heading_row: int | None) -> Grid:
    """A row for each task, with the heading that it stood under and the facts beside it.

    heading_row: its place on the sheet. By default it is the first row with several texts.
    """
    if heading_row is None:
        has_several = (sheet.kinds == TEXT).sum(axis=1) > 1
        heading_row = int(sheet.rows[has_several.argmax()]) if sheet.height else 0
    titles = sheet[sheet.rows == heading_row, :].texts() or [""] * sheet.width
    headings, body = titles, sheet[sheet.rows > heading_row, :]
    if body.height and _heads_lists(below := body[0, :].texts()):
        headings, body = below, body[1:, :]
    lists = _lists(body, headings)
    named: dict[str, list[str]] = {}
    for found in lists:
        for key, j in found.facts.items():
            named.setdefault(key, []).append(headings[j])
    rows: list[list[Cell]] = [[*HEADINGS, *(some[0] for some in named.values())]]
    has_two_units = len(set(map(_unit, named.get("size", ())))) > 1

    def fact(i: int, key: str, j: int | None) -> Cell:
        if j is None or not body.filled[i, j]:
            return ""
        if key == "size" and has_two_units and body.text(i, j).strip("0123456789.,") == "":
            return f"{body.text(i, j)} {_unit(headings[j])}"
        return body.cells[body.codes[i, j]]

    is_text = body.kinds == TEXT
    for j, facts in lists:
        for i in np.flatnonzero(is_text[:, j]).tolist():
            if (task := body.text(i, j)).lower() not in TICKS:
                rows.append([task, titles[j], *(fact(i, key, facts.get(key)) for key in named)])
    return grid_of(enumerate(rows))


def _heads_lists(texts: list[str]) -> bool:
    """Whether a row goes like "Task, Minutes, Task, Minutes", below the lists' own titles."""
    return sum(words.role(text) == "task" for text in texts) > 1 and texts.count(texts[0]) > 1


def _lists(body: Grid, headings: list[str]) -> list[_List]:
    """A column starts a list, unless it tells of the tasks to its left."""
    texts, numbers = ((body.kinds == kind).sum(axis=0) for kind in (TEXT, NUMBER))
    kinds, lists = list(map(words.kind_in_list, headings)), list[_List]()
    for j, (heading, kind) in enumerate(zip(headings, kinds, strict=True)):
        is_numeric = numbers[j] > texts[j]
        if kind == "id" or (is_numeric and not heading):
            continue
        is_repeated = bool(lists and heading) and heading != headings[lists[0].column]
        is_repeated = is_repeated and headings.count(heading) > 1
        is_fact = is_numeric or is_repeated or kind in ("priority", "remark")
        # On a board, a lone "Assigned" is a stage.
        if kind == "owner" and (kinds.count(kind) > 1 or words.plain(heading) != "assigned"):
            is_fact = True
        # "Long jobs" or "Time off" may head tasks, but then nothing below it is a number.
        is_fact = is_fact or (kind == "size" and (numbers[j] or words.role(heading) == "workload"))
        if lists and is_fact:
            facts = lists[-1].facts
            facts.setdefault(kind if kind in _MERGED and kind not in facts else heading, j)
        elif texts[j]:
            lists.append(_List(j, {}))
    return lists


def _unit(heading: str) -> str:
    return next((UNITS[word] for word in words.plain(heading).split() if word in UNITS), "")
