"""Within one block of a sheet: which row is the heading, and which columns hold names."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.problem import Bools
from fairness.reading.guess import evidence
from fairness.reading.guess.evidence import counts_up, has_data, is_remark, lone_text, wordy
from fairness.reading.guess.heading import doubtful_line, heading_rows, only_numbering
from fairness.reading.sheets.cells import NEAR, NUMBER, TEXT, UNITS
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.trackers import Tracker, under
from fairness.reading.sheets.words import corner, heads_tasks, is_code, numbered, role, says


@dataclass(frozen=True)
class Table:
    """A table without its titles and footnotes.

    head: the heading rows, which may be none.
    headings: one for each column; "" where there is none.
    lead: how many columns at the left hold names.
    named: the roles that the user gave to columns.
    tracker: the program whose export it is, if that is known.
    is_list: it was found as a list, and is nothing else unless the user says so.
    """

    whole: Grid
    head: Grid
    body: Grid
    headings: list[str]
    lead: int
    notes: list[str]
    named: Mapping[int, str] = field(default_factory=dict)
    tracker: Tracker | None = None
    is_list: bool = False

    @cached_property
    def roles(self) -> list[str]:
        """What each heading says, unless the user has said otherwise."""
        found = [role(heading) for heading in self.headings]
        is_about_people = "task" not in found and ("person" in found or "name" in found)
        has_sizes = "workload" in found
        # Numbers under "Skills", or words under "Frequency", are something else.
        for j, said in enumerate(found):
            is_odd = said in ("quantity", "people-needed") and self.worded[j]
            is_odd |= said == "quantity" and _is_in_days(self.headings[j])
            # Beside a column of sizes, groups may well be numbered.
            is_worded = said == "skills" or (said in ("together", "apart") and not has_sizes)
            if is_odd or (is_worded and self.numeric[j]):
                found[j] = ""
            elif not said and role(self.headings[j].split("/")[0]) == "pinned" and self.worded[j]:
                found[j] = "pinned"  # "Owner / volunteer"
            elif not said and is_about_people and says(self.headings[j], "least_work"):
                found[j] = "min_load"  # in a list of tasks, "Min hours" is an estimate
        return [self.named.get(j, said) for j, said in enumerate(found)]

    @cached_property
    def worded(self) -> Bools:
        return wordy(self.body.kinds)

    @cached_property
    def numeric(self) -> Bools:
        """For each column, whether it is meant to hold amounts."""
        found = has_data(self.body.transposed()) & ~self.worded
        found[: self.lead] = False
        for j, said in self.named.items():
            found[j] = said in ("workload", "quantity", *PERSON_NUMBERS)
        return found

    @cached_property
    def name_column(self) -> int | None:
        """Of several leading columns, the one with names rather than codes or groups."""

        def merit(j: int) -> tuple[bool, bool, bool, bool, int]:
            share, heading = self.variety(j) / self.body.height, self.headings[j]
            is_name = not is_code(heading) and bool(self.worded[j])
            return share > 0.5, is_name, share > 0.8, bool(corner(heading)), -j

        given = [j for j, said in self.named.items() if said in ("person", "task")]
        free = (j for j in range(self.lead) if j not in self.named)
        return max(given or free, key=merit, default=None)

    @cached_property
    def subject(self) -> str:
        """What the rows say that they are: "person", "task", "name", "id" or ""."""
        if (j := self.name_column) is None:
            return ""
        names = self.body[:200, j].texts()
        found = self.named.get(j) or numbered(names) or corner(self.headings[j])
        if 2 * sum(len(name.split()) > 4 for name in names) > len(names):
            return found if role(self.headings[j]) == "person" else "task"  # these are sentences
        if found == "person" and self.lead > 2 and 2 * self.repeats(j) > len(names):
            return "task"  # a matrix has each person once, so these are owners
        is_shared_out = heads_tasks(self.headings[j]) and not self.columns(*PERSON_NUMBERS)
        return found or ("task" if is_shared_out else "")

    def columns(self, *roles: str) -> list[int]:
        """The columns with one of these roles: names before codes, tasks before their groups."""
        found = [j for j, kind in enumerate(self.roles) if kind in roles]
        if len(found) > 1 and {"task", "person"} & set(roles):
            found.sort(key=lambda j: (is_code(self.headings[j]), -self.variety(j)))
        return sorted(found, key=lambda j: j not in self.named)

    def variety(self, column: int) -> int:
        """How many different cells a column has."""
        return len(np.unique(self.body.codes[self.body.filled[:, column], column]))

    def repeats(self, column: int) -> int:
        return int(self.body.filled[:, column].sum()) - self.variety(column)

    def known(self, part: str) -> list[int]:
        """A known export's columns for one of the parts in trackers.toml, such as "owner"."""
        return under(self.headings, getattr(self.tracker, part)) if self.tracker else []

    def values(self, column: int) -> list[str]:
        """A column's different texts, in the order in which they first come."""
        return list(filter(None, dict.fromkeys(self.body[:5000, column].texts())))

    def holds_dates(self, column: int) -> bool:
        return any(map(evidence.is_date, self.body[:200, column].texts()))

    def key(self, column: int) -> str:
        """A column as an option names it."""
        return self.headings[column] or self.body.transposed().label(column)

    def title(self, column: int) -> str:
        """A column as a note refers to it."""
        heading = self.headings[column]
        return f'"{heading}"' if heading else self.head.transposed().line(column)


def lay_out(
    block: Grid, names: str | None, exact: bool, *, starts_with_heading: bool = False
) -> Table:
    """Take a block apart. With `exact`, the user chose it, so all of its rows belong."""
    notes: list[str] = []
    grid = block if exact or starts_with_heading else _without_titles(block)
    if starts_with_heading or names in ("first-column", "none"):
        top, bottom = 0, int(starts_with_heading)
    else:
        top, bottom = heading_rows(grid, notes)
    if names in ("both", "first-row") and (not bottom or (exact and top)):
        top, bottom = 0, 1
    if top and bottom - top == 1 and _has_groups(grid, top):
        top -= 1
    grid = grid[top:, :]
    rows = _body_rows(grid, bottom - top, exact)
    rows[: bottom - top] = True
    grid = grid[rows, grid.filled[rows].any(axis=0)]
    head, body = grid[: bottom - top, :], grid[bottom - top :, :]
    headings = [next(filter(None, head[::-1, j].texts()), "") for j in range(grid.width)]
    if head.height > 1:
        headings = _with_groups(headings, head[-2, :].texts())
    if names in (None, "both") and (order := _names_first(body, headings)):
        head, body, headings = head[:, order], body[:, order], [headings[j] for j in order]
    lead = 0 if names in ("first-row", "none") else _lead(head, body, headings, notes)
    lead = max(lead, names in ("both", "first-column"))
    return Table(grid, head, body, headings, lead, [] if names else notes)


def _is_in_days(heading: str) -> bool:
    """Whether a heading gives the time between repeats, as "Frequency (days)" does."""
    return says(heading, "interval") and bool(re.search(r"(?i)[(\[](in )?(days|weeks)", heading))


def _with_groups(headings: list[str], above: list[str]) -> list[str]:
    """Join each heading that repeats to the merged one above it: "Audit Q1", "Billing Q1"."""
    uses, found, group = Counter(headings), [], ""
    for over, text in zip(above, headings, strict=True):
        group = over or group
        is_joined = text and uses[text] > 1 and group not in ("", text) and role(text) != "total"
        found.append(f"{group} {text}" if is_joined else text)
    return found


def _has_groups(grid: Grid, row: int) -> bool:
    """Whether the row above a heading tells its repeated names apart."""
    headings = grid[row, :].texts()
    joined = _with_groups(headings, grid[row - 1, :].texts())
    return len(set(joined)) > len(set(headings)) and grid.filled[row - 1].sum() > 1


def _names_first(body: Grid, headings: list[str]) -> list[int]:
    """The columns with the names moved to the front, if they stand behind the numbers."""
    words = np.flatnonzero(wordy(body.kinds)).tolist()
    named = [j for j in words if corner(headings[j])]
    if (
        not named
        or words[0] == 0
        or named[0] > max(words[:2])
        or corner(headings[0])
        or not headings[0]
    ):
        return []
    return [named[0], *(j for j in range(body.width) if j != named[0])]


def _without_titles(block: Grid) -> Grid:
    first = int((~lone_text(block)).argmax())
    numeric = (block.kinds[first:] == NUMBER).any(axis=0)
    # Over the only column of numbers, a lone text is its heading.
    if first and numeric.sum() == 1 and block.filled[first - 1, numeric].any():
        is_close = role(block.text(first - 1, 0)) or not evidence.after_gap(block)[first]
        first -= bool((block.width > 1 or is_close) and has_data(block)[first])
    return block[first:, :].trimmed()


def _body_rows(grid: Grid, start: int, exact: bool) -> Bools:
    """Which rows are people or tasks, and not footnotes, subheadings or a row of units."""
    keep = np.arange(grid.height) >= start
    if start:  # a heading may be repeated
        keep &= has_data(grid) | (grid.codes != grid.codes[start - 1]).any(axis=1)
    data, gaps, lone = has_data(grid) & keep, evidence.after_gap(grid), lone_text(grid)
    if not data.any():
        return keep
    last = int(np.flatnonzero(data)[-1])
    left = int(grid.filled[data].any(axis=0).argmax())
    is_named = wordy(grid.kinds[data][:, [left]])[0] or (
        start > 0 and (corner(grid.text(start - 1, left)) or not grid.filled[start - 1, left])
    )
    names = grid[np.flatnonzero(data)[:200], left].texts()
    # A lone figure with a label such as "Hourly rate" is a footnote too.
    while is_named and not exact and last > start + 1 and grid.filled[last].sum() == 2:
        if grid.filled[last - 1].sum() < 4 or not is_remark(grid.text(last, left), names[:-1]):
            break
        keep[last], last = False, last - 1
    numeric = (grid.kinds[data] == NUMBER).any(axis=0) & ~(worded := wordy(grid.kinds[data]))
    # Several texts, and none in the place of a number, are a task that has no size yet.
    is_entry = (grid.filled.sum(axis=1) > 1) & ~(grid.kinds[:, numeric] == TEXT).any(axis=1)
    is_usual = worded & (grid.filled[data].mean(axis=0) > 0.5) & (np.arange(grid.width) > left)
    is_inner = grid.filled[:, is_usual].sum(axis=1)
    for row in np.flatnonzero(keep & ~data)[:10_000].tolist():
        text = grid.text(row, int(grid.filled[row].argmax()))
        has_name, rest = grid.filled[row, left], grid.kinds[row, left + 1 :]
        if row < last:
            is_subheading = lone[row] and (gaps[row] or not has_name) and not is_inner[row]
            is_units = row == start > 0 and not grid.filled[row, :left].any()
            is_units = is_units and _is_units(grid[row, left:])
            keep[row] = not (is_named and (is_subheading or is_units))
        elif not exact and not is_entry[row] and not (has_name and rest.any() and TEXT not in rest):
            is_apart = gaps[row] or not keep[row - 1] or role(grid.text(row - 1, left)) == "total"
            is_word = grid.kinds[row, left] == TEXT and (" " in text or is_remark(text, []))
            # Without names, a full row of words is more likely a row of typos than a footnote.
            is_typos = (grid.width > 1 and grid.filled[row].all()) or not is_word
            is_name = has_name and not is_remark(text, names)
            keep[row] = not is_apart and (is_name if is_named else is_typos)
    return keep


def _is_units(row: Grid) -> bool:
    """Whether a row under the heading has no name, or only units such as "h"."""
    first, *rest = (text.strip("()[]").lower() for text in row.texts())
    is_bare = not any(map(str.isalnum, first)) and row.kinds[0, 0] != TEXT and NEAR not in row.kinds
    return is_bare or (any(rest) and all(text in UNITS for text in rest if text))


def _lead(head: Grid, body: Grid, headings: list[str], notes: list[str]) -> int:
    """How many columns at the left hold names, codes or groups."""
    if not body.height or body.width < 2:
        return 0
    words = wordy(body.kinds)
    if not words[0] and not _numbers_name(head, body, headings[0], words[1], notes):
        return 0
    lead = 1
    while lead < min(body.width - 1, 12):
        heading, kind = headings[lead], role(headings[lead])
        is_text = kind or (body.height > 1 and not evidence.tries_numbers(body[:, lead]))
        # A task may well be called "Project", so a later column needs more than such a heading.
        follows_index = corner(heading) and not headings[0] and not words[0]
        follows_group = lead == 1 and not heading and headings[2] and not body.filled[:, 0].all()
        is_name = (words[lead] and is_text) or is_code(heading) or follows_index or follows_group
        if kind in (*PERSON_NUMBERS, "workload") or not is_name:
            break
        lead += 1
    return lead


def _numbers_name(head: Grid, body: Grid, heading: str, names_next: bool, notes: list[str]) -> bool:
    """Whether a first column of numbers holds names or codes all the same."""
    column = body[:, 0]
    if role(heading) in ("workload", "quantity"):
        return False
    if is_code(heading) or corner(heading) in ("name", "person") or (head.height and not heading):
        return True
    if names_next and (head.height or counts_up(column[:3, :])):
        return True
    if corner(heading) or says(heading, "code"):
        is_label, is_sure = True, counts_up(column, 1) or bool((column.kinds >= NEAR).any())
    elif only_numbering(column, body[:, 1]):
        is_label, is_sure = head.height > 0 and body.height > 4, False
    else:
        return False
    if not is_sure:
        notes.append(doubtful_line(body.transposed().line(0), is_label))
    return is_label
