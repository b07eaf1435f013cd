"""Cuts a sheet into its tables. An empty row or column alone does not end a table."""

from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.reading.guess import evidence
from fairness.reading.guess.evidence import counts_up, has_data, lone_text, wordy, zero_or_one
from fairness.reading.sheets.cells import NEAR, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import corner, role

MOST_TABLES = 40
# Beyond this many empty lines, a cell is no part of the table before it.
FAR = 50


def blocks(sheet: Grid) -> Iterator[Grid]:
    """The parts of a sheet that hold numbers, each with its titles and footnotes."""
    return islice(_cut(sheet, 2), MOST_TABLES)


def _cut(grid: Grid, rounds: int) -> Iterator[Grid]:
    """Side by side, then one below the other, and again: either cut can uncover the other."""
    if not grid.height or not has_data(grid).any():
        return
    if not rounds:
        yield grid
        return
    for strip in _side_by_side(grid):
        for part in _stacked(strip) if strip.height else ():
            yield from _cut(part, 0 if part.codes.shape == grid.codes.shape else rounds - 1)


def _side_by_side(grid: Grid) -> Iterator[Grid]:
    # A title that sits over the gap between two tables must not join them.
    solid = grid.filled[~lone_text(grid)].any(axis=0)
    used = np.flatnonzero(solid)
    breaks = used[1:][np.diff(grid.columns[used]) > 1].tolist()
    start = 0
    for left, right in pairwise([*breaks, grid.width]):
        if not _continues(grid, start, left, right):
            yield grid[:, start:left].trimmed()
            start = left
    yield grid[:, start:].trimmed()


def _continues(grid: Grid, start: int, left: int, right: int) -> bool:
    """Whether the columns after a gap are more of the table before it."""
    before, after = grid[:, start : min(left, start + 20)], grid[:, left:right]
    rows = np.asarray(before.filled.any(axis=1))
    data = has_data(after)
    if not data.any() or (data & ~rows).any() or grid.columns[left] - grid.columns[left - 1] > 3:
        return False
    top = int(after.filled.any(axis=1).argmax())
    if not has_data(before).any():
        return not wordy(after.kinds[data])[0]
    if wordy(after.kinds[data])[0] or (after.kinds[data, 0] != NUMBER).all():
        return False
    if not data[top]:
        headings = set(after[top, :].texts()) - {""}
        repeated = headings & set(before[top, :].texts())
        return bool(rows[top]) and len(repeated) < 2 and not corner(after.text(top, 0))
    if after.width > 1 and zero_or_one(after) and not zero_or_one(before):
        return False
    return 2 * data.sum() > has_data(before).sum()


def _stacked(grid: Grid) -> Iterator[Grid]:
    data, lone, gaps = has_data(grid), lone_text(grid), evidence.after_gap(grid)
    seen = np.concatenate([[0], data.cumsum()])
    # A title between two tables sets the second off, as an empty row does.
    set_off = gaps | np.concatenate([[False], lone[:-1]])
    ends = np.append(np.flatnonzero(gaps), grid.height)
    worded = ~data & (grid.filled.sum(axis=1) > 1)
    start = 0
    for row in np.flatnonzero((set_off | worded) & ~lone)[: MAX_TASKS + 100].tolist():
        if seen[row] == seen[start]:
            continue
        above = grid[start : min(row, start + 30), :]
        run = grid[row : min(ends[np.searchsorted(ends, row, "right")], row + 30), :]
        judge = _starts_anew if data[row] else _heads
        if grid.rows[row] - grid.rows[row - 1] > FAR or judge(above, run, set_off[row]):
            while lone[row - 1] and not gaps[row] and not data[row - 1]:
                row -= 1
            yield grid[start:row, :].trimmed()
            start = row
    yield grid[start:, :].trimmed()


def _heads(above: Grid, run: Grid, set_off: bool) -> bool:
    """Whether a row without numbers heads a new table, and is not a person with odd cells."""
    numeric = (above.kinds == NUMBER).any(axis=0)
    inside = above.filled.any(axis=0)
    left = int(inside.argmax())
    cells = run[0, (numeric | ~inside) & (np.arange(run.width) > left)]
    words = [text for text, kind in zip(cells.texts(), cells.kinds[0], strict=True) if kind == TEXT]
    if not words:
        return False
    if not set_off and _is_next_page(above, run, left):
        return False
    if corner(run.text(0, left)) or words[0] in above[: has_data(above).argmax(), :].texts():
        return True
    wider = run.filled[0].sum() > above.filled.sum(axis=1).max()
    if wider and above.height < 6 and has_data(run).any():
        return True
    if not run.filled[0, left]:
        return len(set(words)) > 1 or set_off
    return set_off and (len(set(words)) > 1 or role(words[0]) != "" or numeric.sum() == 0)


def _is_next_page(above: Grid, run: Grid, left: int) -> bool:
    """Whether the heading merely repeats over more rows, as in files that were joined."""
    if run.height < 2 or not (above.codes == run.codes[0]).all(axis=1).any():
        return False
    is_long = wordy(above.kinds[has_data(above)]).sum() > 1
    same = (above.codes == run.codes[1])[:, : left + 1 + is_long].all(axis=1)
    return not same.any()


def _starts_anew(above: Grid, run: Grid, set_off: bool) -> bool:
    """Whether numbers after a gap are another table, and not more people."""
    rows = above[has_data(above), :]
    inside = rows.filled.any(axis=0)
    left = int(inside.argmax())
    named = wordy(rows.kinds)
    # A word such as "job" heads a new table, unless it is what the rows above have there too.
    is_headed = corner(run.text(0, left)) and run.codes[0, left] not in rows.codes[:, left]
    is_headed = is_headed or (corner(run.text(0, left)) and rows.height == above.height)
    if not run.filled[:, inside].any() or is_headed or _repeats(above, run):
        return True
    if rows.height == 1 and run.filled[0].sum() > inside.sum() and rows.height == above.height:
        return True
    if named.sum() > 1 or (~named & inside).sum() < 2:
        return False
    is_anonymous = not named[left] or not run.filled[0, left]
    if run.height > 1 and is_anonymous and zero_or_one(run) and not zero_or_one(rows):
        return True
    if named[left] and run.height > 1 and run[:2, left].texts() == rows[:2, left].texts():
        return True
    if named[left] and not run.filled[0, left]:
        return counts_up(run[0, run.filled[0]]) or run.kinds[0].max() >= NEAR
    # A few figures under a full table, such as "Hourly rate, 25", are not people.
    figures = (run.filled[:, ~named].sum(axis=1) <= 1).all()
    return bool(figures and (~named & inside).sum() > 2 and rows.filled[:, inside].mean() > 0.9)


def _repeats(above: Grid, run: Grid) -> bool:
    """Whether the run begins with the same numbered headings as the table above."""
    top = int((~lone_text(above)).argmax())
    is_same = (above.codes[top] == run.codes[0]).all()
    return bool(is_same and counts_up(run[0, 1:]) and run.kinds[0, 0] != NUMBER)
