"""Finds a list by its row of headings, where cutting the sheet by its numbers does not find it.

That is so beside a Gantt chart, across empty columns and below a block of figures.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fairness.model.problem import Bools
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.lists.sections import lies_in
from fairness.reading.guess.table import Table, lay_out
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NUMBER, TEXT
from fairness.reading.sheets.grid import Grid

_MOST_TITLES, _WIDEST, _ROWS_BELOW, _LONGEST_HEADING = 20, 40, 30, 50
_ENOUGH_SIGNS, _WIDEST_GAP = 4, 12


def headed_list(sheet: Grid, found: Sequence[Table]) -> Table | None:
    """The list under the likeliest headings, unless one of the tables `found` is that list."""
    top = sheet[: _MOST_TITLES + _ROWS_BELOW, :_WIDEST]
    if top.height < 4:
        return None
    is_dated = np.reshape(list(map(is_date, top.texts())), top.codes.shape)
    is_word, is_value = (top.kinds == TEXT) & ~is_dated, (top.kinds == NUMBER) | is_dated
    rows = range(min(top.height - 3, _MOST_TITLES))
    signs = [_signs_of_heading(top, row, is_word, is_value) for row in rows]
    if signs[row := int(np.argmax(signs))] < _ENOUGH_SIGNS:
        return None
    below = slice(row + 1, None)
    varieties = [len(set(top.codes[below, j][is_word[below, j]])) for j in range(top.width)]
    if max(varieties) < 3:
        return None
    names = int(np.argmax(varieties))
    for table in found:
        if top.rows[row] in table.head.rows and top.columns[names] in table.whole.columns:
            return None
    # Past the last word among the headings, there are only the days of a chart.
    last = max(names, *np.flatnonzero(is_word[row]).tolist())
    table = lay_out(
        sheet[row:, : last + 1].trimmed(), "both", exact=False, starts_with_heading=True
    )
    return replace(table, is_list=True) if table.body.height else None


def widened(sheet: Grid, tables: Sequence[Table]) -> list[Table]:
    """The tables, each list with the columns that go on from it past empty or merged ones."""
    found: list[Table] = []
    for table in tables:
        if not any(lies_in(table.whole, wider.whole) for wider in found):
            found.append(_widened(sheet, table, tables))
    return found


def _widened(sheet: Grid, table: Table, tables: Sequence[Table]) -> Table:
    if table.head.height != 1 or table.tracker or table.whole.flipped or not table.worded.any():
        return table
    rows, edge = np.isin(sheet.rows, table.whole.rows), table.whole.columns.max()
    # A table with names of its own is no more of this one.
    taken = [j for other in tables if other.worded.any() for j in other.whole.columns]
    cells, more = sheet[rows, :], []
    for j in np.flatnonzero(sheet.columns > edge)[:_WIDEST].tolist():
        cover = cells.filled[1:, j].mean() if cells.kinds[0, j] == TEXT else 0
        is_near = sheet.columns[j] <= edge + (_WIDEST_GAP if cover == 1 else 2)
        if sheet.columns[j] in taken or not (is_near and (cover > 0.5 or _marks_done(cells[:, j]))):
            break
        edge = sheet.columns[j]
        more.append(j)
    kinds = {
        "status" if _marks_done(cells[:, j]) else words.kind_in_list(cells.text(0, j)) for j in more
    }
    if kinds & {"owner", "status", "size"} <= set(map(words.kind_in_list, table.headings)):
        return table
    columns = np.isin(sheet.columns, [*table.whole.columns, *sheet.columns[more]])
    return lay_out(sheet[rows, columns], "both", exact=True)


def _marks_done(column: Grid) -> bool:
    """Whether a column has no heading, and says only Done or the like."""
    texts = set(column[:500, :].texts()) - {""}
    return bool(texts) and not column.filled[0, 0] and all(words.says(t, "done") for t in texts)


def _signs_of_heading(top: Grid, row: int, is_word: Bools, is_value: Bools) -> float:
    """Headings use a list's words, stand over its full columns and its numbers, and may be bold."""
    below = slice(row + 1, row + 1 + _ROWS_BELOW)
    texts, filled = top[row, :].texts(), top.filled[below]
    headed = is_word[row] & [len(text) <= _LONGEST_HEADING and text[-1:] != ":" for text in texts]
    headed &= (top.codes[below] == top.codes[row]).sum(axis=0) < 2  # a heading does not repeat
    kinds = {
        words.kind_in_list(texts[j]) for j in np.flatnonzero(headed) if texts[j].count(" ") < 4
    } - {""}
    holds_values = is_value[below].sum(axis=0) > np.maximum(2, 0.7 * filled.sum(axis=0))
    # A row with numbers of its own, in the midst of its words, is a task.
    last = np.flatnonzero(headed).max(initial=0)
    if not kinds or (is_value[row, :last] & holds_values[:last]).any():
        return 0
    is_full = (filled.mean(axis=0) > 0.5) & (np.arange(top.width) <= last)
    rows_like_it = (top.filled[:row] == top.filled[row]).all(axis=1).sum()
    is_title = top.filled[row].sum() == 1 and headed[0] and is_word[row + 1].sum() > 1
    if is_title or rows_like_it > 1 or (rows_like_it and len(kinds) < 2):
        return 0
    if not row and is_full[0] and not top.filled[0, 0] and len(kinds) == top.filled[0].sum():
        return _ENOUGH_SIGNS  # only the names have no heading
    bold = top.formatting.bold
    is_bold = all(top.place(row, j) in bold for j in np.flatnonzero(headed).tolist())
    over_full = headed[is_full].mean() if is_full.any() else 0
    over_values = min(3, (headed & holds_values).sum())
    is_sized = any(
        words.kind_in_list(texts[j]) == "size" for j in np.flatnonzero(headed & holds_values)
    )
    return float(
        len(kinds) + ("task" in kinds) + is_sized + over_values + 2 * over_full + is_bold / 2
    )
