"""Within one block of a sheet: which row is the heading, and which columns hold names."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fairness.files.cells import BLANK, NEAR, NUMBER, TEXT
from fairness.files.grid import Grid
from fairness.files.lines import (
    after_gap,
    counts_up,
    has_data,
    is_remark,
    lone_text,
    tries_numbers,
    wordy,
)
from fairness.files.words import corner, is_code, role
from fairness.problem import Bools
from fairness.text import listing


@dataclass(frozen=True)
class Table:
    """A table without its titles and footnotes.

    head: the heading rows, which may be none.
    headings: one for each column; "" where there is none.
    lead: how many columns at the left hold names.
    """

    whole: Grid
    head: Grid
    body: Grid
    headings: list[str]
    lead: int
    notes: list[str]

    @cached_property
    def roles(self) -> list[str]:
        return [role(heading) for heading in self.headings]

    @cached_property
    def numeric(self) -> Bools:
        """For each column, whether it is meant to hold numbers."""
        found = has_data(self.body.transposed()) & ~wordy(self.body.kinds)
        return found & (np.arange(self.body.width) >= self.lead)

    @cached_property
    def name_column(self) -> int | None:
        """Of several leading columns, the one with names rather than codes or groups."""

        def merit(j: int) -> tuple[bool, bool, bool, int]:
            codes = self.body.codes[self.body.filled[:, j], j]
            mostly_distinct = 2 * len(np.unique(codes)) > self.body.height
            is_name = not is_code(self.headings[j]) and bool(wordy(self.body.kinds[:, [j]])[0])
            return mostly_distinct, is_name, bool(corner(self.headings[j])), -j

        return max(range(self.lead), key=merit, default=None)

    def columns(self, *roles: str) -> list[int]:
        """The columns with one of these roles. Names come before codes."""
        found = [j for j, kind in enumerate(self.roles) if kind in roles]
        return sorted(found, key=lambda j: is_code(self.headings[j]))

    def title(self, column: int) -> str:
        """A column as a note refers to it."""
        heading = self.headings[column]
        return f'"{heading}"' if heading else self.head.transposed().line(column)

    @property
    def name_places(self) -> str:
        places = (("none", "first-column"), ("first-row", "both"))
        return places[self.head.height > 0][self.lead > 0]


def lay_out(block: Grid, names: str | None, exact: bool) -> Table:
    """Take a block apart. With `exact`, the user chose it, so all of its rows belong."""
    notes: list[str] = []
    grid = block if exact else _without_titles(block)
    if names in ("first-column", "none"):
        top = bottom = 0
    elif names and exact:
        top, bottom = _heading(grid, [])
        top, bottom = 0, (bottom if top == 0 else 0) or 1
    else:
        top, bottom = _heading(grid, notes)
        if names and not bottom:
            top, bottom, notes = 0, 1, []
    grid = grid[top:, :]
    rows = _body_rows(grid, bottom - top, exact, notes)
    rows[: bottom - top] = True
    grid = grid[rows, grid.filled[rows].any(axis=0)]
    head, body = grid[: bottom - top, :], grid[bottom - top :, :]
    headings = [
        next((text for text in reversed(head[:, j].texts()) if text), "") for j in range(grid.width)
    ]
    if names in ("first-row", "none"):
        lead = 0
    elif names:
        lead = max(1, _lead(head, body, headings, []))
    else:
        lead = _lead(head, body, headings, notes)
    return Table(grid, head, body, headings, lead, notes)


def _without_titles(block: Grid) -> Grid:
    first = int((~lone_text(block)).argmax())
    numeric = (block.kinds[first:] == NUMBER).any(axis=0)
    # Over the only column of numbers, a lone text is its heading.
    if first and numeric.sum() == 1 and block.filled[first - 1, numeric].any():
        is_heading = (
            block.width > 1 or role(block.text(first - 1, 0)) or not after_gap(block)[first]
        )
        first -= bool(is_heading and has_data(block)[first])
    return block[first:, :].trimmed()


def _heading(grid: Grid, notes: list[str]) -> tuple[int, int]:
    """The heading's first row, and the row after its last."""
    first = int(has_data(grid).argmax())
    below = grid.kinds[first:]
    labels = wordy(below) | ~((below == NUMBER).any(axis=0))
    lead = int(labels.argmin())
    values = ~labels | (np.arange(grid.width) >= lead)

    def merit(row: int) -> tuple[bool, bool, int, int]:
        texts = grid[row, :].texts()
        spread = len({texts[j] for j in np.flatnonzero(values)} - {""})
        return 2 * spread >= (~labels).sum(), any(map(corner, texts[: lead + 2])), spread, -row

    worded = [
        row
        for row in range(max(0, first - 30), first)
        if _is_worded(grid.kinds[row, values]) or (merit(row)[1] and grid.filled[row].sum() > 1)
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
    if grid.height < 2 or grid.width < 2:
        return False
    start = max(lead, 1)
    row, column = grid[0, start:], grid[1:, 0]
    if wordy(row.kinds.T)[0] or (not lead and wordy(grid.kinds[:1].T)[0]):
        return True
    labelled = any(corner(text) for text in grid[0, :start].texts())
    empty = not grid.filled[0, start - 1]
    names_below = wordy(grid.kinds[1:, :start]).any()
    sequence = counts_up(row[:, row.kinds[0] == NUMBER]) and row.filled.all()
    is_heading: Any
    is_sure: Any
    if labelled or (empty and names_below):
        is_heading, is_sure = True, sequence or (row.kinds >= NEAR).any()
    elif empty or (grid.kinds[0, 0] == TEXT and not names_below):
        is_heading = _like_codes(row) and _like_codes(column) and grid.filled[1:].all()
        is_sure = sequence if is_heading else not (empty and grid.filled[1:].all())
    else:
        numbering = grid[0, lead:]
        is_heading = False
        is_sure = not _only_numbering(numbering, grid[1, lead:])
    if not is_sure:
        was, other = ("names", "workloads") if is_heading else ("workloads", "names")
        notes.append(
            f"The numbers in {grid.line(0)} were read as {was}. If they are {other}, say where "
            "the names are."
        )
    return bool(is_heading)


def _like_codes(line: Grid) -> bool:
    values = line.field("value").ravel()
    if len(values) < 2 or not np.isfinite(values).all():
        return False
    return bool((values % 1 == 0).all() and (np.diff(values) > 0).all())


def _only_numbering(line: Grid, beside: Grid) -> bool:
    """Whether a line counts from 0 or 1, and is not merely part of a regular pattern."""
    steps = np.diff(np.nan_to_num(beside.field("value").ravel(), posinf=0, neginf=0))
    return counts_up(line, 3) and line.field("value").flat[0] <= 1 and len(set(steps)) > 1


def _body_rows(grid: Grid, start: int, exact: bool, notes: list[str]) -> Bools:
    """Which rows are people or tasks, and not footnotes, subheadings or a row of units."""
    keep = np.arange(grid.height) >= start
    data, gaps = has_data(grid) & keep, after_gap(grid)
    if not data.any():
        return keep
    last = int(np.flatnonzero(data)[-1])
    left = int(grid.filled[data].any(axis=0).argmax())
    is_named = wordy(grid.kinds[data][:, [left]])[0] or start > 0
    names = grid[data, left][:200, :].texts()
    lone = lone_text(grid) & is_named
    skipped = []
    for row in np.flatnonzero(keep & ~data)[:10_000].tolist():
        text = grid.text(row, int(grid.filled[row].argmax()))
        marked = grid.kinds[row, left + 1 :]
        if row > last and not exact:
            marks_only = marked.any() and TEXT not in marked and grid.filled[row, left]
            beyond = gaps[row] or not keep[row - 1] or role(grid.text(row - 1, left)) == "total"
            if is_named:
                beyond = beyond or not grid.filled[row, left] or is_remark(text, names)
            else:
                beyond = grid.kinds[row, left] == TEXT or gaps[row]
            keep[row] = marks_only or not beyond
        elif (row < last and lone[row] and (gaps[row] or not grid.filled[row, left])) or (
            row == start > 0 and not grid.filled[row, left] and TEXT in marked
        ):
            keep[row] = False
            skipped.append(f'"{text}"')
    if skipped:
        notes.append(f"Left out as subheadings: {listing(skipped)}.")
    # Words under the first column of a table without names must not pass for a footnote.
    if not is_named and not keep[last + 1 :].all():
        after = last + 1
        keep[after] |= not gaps[after] and grid.filled[after].sum() == grid.width > 1
    return keep


def _lead(head: Grid, body: Grid, headings: list[str], notes: list[str]) -> int:
    """How many columns at the left hold names, codes or groups."""
    if not body.height:
        return 0
    words = wordy(body.kinds)
    named = [bool(corner(heading)) for heading in headings[:12]]
    lead = 0
    while lead < min(body.width - 1, 12):
        column = body[:, lead]
        before_names = words[lead + 1] and (head.height > 0 or counts_up(column))
        if lead and head.height:
            # A task may well be called "Project", so a later column needs more than its heading.
            is_label = words[lead] or is_code(headings[lead])
            is_label = is_label and (not tries_numbers(column) or role(headings[lead]) != "")
            is_label = is_label or (named[lead] and not headings[0])
        elif lead:
            is_label = words[lead] and body.height > 1 and not tries_numbers(column)
        else:
            is_label = words[0] or named[0] or before_names or (head.height and not headings[0])
            is_label = is_label and (words[0] or role(headings[0]) not in ("workload", "quantity"))
        if not is_label:
            break
        lead += 1
    if not lead and body.width > 1 and _only_numbering(body[:, 0], body[:, 1]):
        is_label = head.height > 0 and body.height > 4
        was, other = ("names", "workloads") if is_label else ("workloads", "names")
        notes.append(
            f"The numbers in {body.transposed().line(0)} were read as {was}. If they are {other}, "
            "say where the names are."
        )
        return int(is_label)
    return lead
