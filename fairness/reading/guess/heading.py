"""Which rows of a table are its heading, if any are."""

import numpy as np

from fairness.reading.guess.evidence import counts_up, has_data, is_date, wordy
from fairness.reading.review import Doubt
from fairness.reading.sheets.cells import BLANK, NEAR, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import corner, heads_tasks, role, says

_MOST_TITLES, _WIDEST = 12, 40


def heading_rows(grid: Grid, notes: list[str]) -> tuple[int, int]:
    """The heading's first row, and the row after its last."""
    own: list[str] = []
    top, bottom = _by_numbers(grid, own)
    is_said = any(map(role, grid[top:bottom, :].texts()))
    if not is_said and (row := list_heading(grid)) is not None:
        return row, row + 1
    notes += own
    return top, bottom


def list_heading(grid: Grid) -> int | None:
    """A row near the top that plainly heads a list, whatever numbers its title has."""
    for row in range(min(grid.height - 1, _MOST_TITLES)):
        said = set(map(role, grid[row, :_WIDEST].texts()))
        is_list = "task" in said and said & {"pinned", "current", "workload", "remark", "priority"}
        if is_list and not has_data(grid[row, :]).any():
            return row
    return None


def _by_numbers(grid: Grid, notes: list[str]) -> tuple[int, int]:
    """The heading is the fullest row of words above the first number."""
    if not has_data(grid).any():
        # The first full row is a heading if it has a heading's word, or three cells.
        widths = grid.filled[:30].sum(axis=1)
        top = int((2 * widths > np.median(widths[widths >= min(2, widths.max())])).argmax())
        is_said = any(role(text) or heads_tasks(text) for text in grid[top, :].texts())
        is_said |= any(says(text, "listed") for text in grid[top, :].texts())
        for j in range(grid.width if grid.height > top + 2 else 0):
            dated = list(map(is_date, grid[top : top + 4, j].texts()))
            is_said |= bool(all(dated[1:]) and not dated[0] and grid.filled[top, j])
            if all(dated) and not is_said:
                return 0, 0  # a date above dates is no heading
        if (
            not is_said
            and ((grid.codes[top + 1 :] == grid.codes[top]).sum(axis=0) > 1)[grid.filled[top]].any()
        ):
            return 0, 0  # nor is a value that comes again and again
        return (top, top + 1) if is_said or widths[top] > 2 else (0, 0)
    first = int(has_data(grid).argmax())
    below = grid.kinds[first:]
    labels = wordy(below) | ~((below == NUMBER).any(axis=0))
    lead = int(labels.argmin())
    values = ~labels | (np.arange(grid.width) >= lead)

    def merit(row: int) -> tuple[bool, bool, int, int]:
        texts = grid[row, :].texts()
        spread = len({texts[j] for j in np.flatnonzero(values)} - {""})
        is_full = grid.filled[row].mean() > 0.7 and any(map(corner, texts[:12]))
        is_said = any(map(corner, texts[: lead + 2]))
        return 2 * spread >= (~labels).sum() or is_full, is_said or is_full, spread, -row

    worded = [
        row
        for row in range(first)
        if not 30 < row < first - 30
        if _is_worded(grid.kinds[row, values])
        or (merit(row)[1] and grid.filled[row].sum() > 1)
        or (lead and not grid.filled[row, :lead].any() and grid.filled[row, values].all())
    ]
    best = max(worded, key=merit, default=None)
    is_full = best is not None and 2 * grid.filled[best, values].sum() > values.sum()
    if not is_full and _numbers_head(grid[first:, :], lead, notes):
        best = first
    if best is None:
        return 0, 0
    top, bottom = best, best + 1
    # Merged headings: a cell above fills a gap in this row, or a row below fills the gaps.
    if best and any(role(text) for text in grid[best - 1, ~grid.filled[best]].texts()):
        top -= 1
    if bottom <= first and lead and not grid.filled[bottom, :lead].any():
        fills = (grid.filled[bottom] & ~grid.filled[best] & values).any()
        if fills and (bottom < first or counts_up(grid[bottom, grid.filled[bottom]])):
            bottom += 1
    return top, bottom


def _is_worded(kinds: np.ndarray) -> bool:
    words = (kinds == TEXT).sum()
    return bool(wordy(kinds[:, None])[0] or (words and 2 * words >= (kinds != BLANK).sum() > 0))


def _numbers_head(grid: Grid, lead: int, notes: list[str]) -> bool:
    """Whether the first row with a number in it is a heading all the same."""
    if min(grid.codes.shape) < 2 or (counts_up(grid[:3, 0], 3) and TEXT in grid.kinds[1]):
        return False
    start = max(lead, 1)
    row, column = grid[0, start:], grid[1:, 0]
    if wordy(row.kinds.T)[0] or (not lead and wordy(grid.kinds[:1].T)[0]):
        return True
    empty, is_full = not grid.filled[0, start - 1], grid.filled[1:].all()
    names_below = wordy(grid.kinds[1:, :start]).any()
    sequence = counts_up(row[:, row.kinds[0] == NUMBER]) and bool(row.filled.all())
    if any(map(corner, grid[0, :start].texts())) or (empty and names_below):
        is_heading, is_sure = True, bool(sequence or (row.kinds >= NEAR).any())
    elif empty and all(counts_up(line, 1) and line.text(0, 0) == "0" for line in (row, column)):
        is_heading = is_sure = True  # as pandas numbers its lines
    elif empty or (grid.kinds[0, 0] == TEXT and not names_below):
        is_heading = bool(_like_codes(row) and _like_codes(column) and is_full)
        is_sure = sequence if is_heading else not (empty and is_full)
    else:
        is_sure = not only_numbering(grid[0, lead:], grid[1, lead:])
        is_heading = not is_sure and grid.width > 9
    if not is_sure:
        notes.append(doubtful_line(grid.line(0), is_heading))
    return is_heading


def doubtful_line(line: str, as_names: bool) -> str:
    """The note for numbers that could be names as well as workloads."""
    was, other = ("names", "workloads") if as_names else ("workloads", "names")
    return Doubt(f"The numbers in {line} were read as {was}. If {other}, say where the names are.")


def _like_codes(line: Grid) -> bool:
    values = line.field("value").ravel()
    return len(values) > 1 and bool((values % 1 == 0).all() and (np.diff(values) > 0).all())


def only_numbering(line: Grid, beside: Grid) -> bool:
    """Whether a line counts from 0 or 1, and is not merely part of a regular pattern."""
    steps = np.diff(np.nan_to_num(beside.field("value").ravel(), posinf=0, neginf=0))
    return counts_up(line, 3) and line.field("value").flat[0] <= 1 and len(set(steps)) > 1
