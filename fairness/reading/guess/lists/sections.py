"""A task list in sections: one below the other, each under the same headings."""

from dataclasses import replace

import numpy as np

from fairness.reading.guess.shapes import shape_of
from fairness.reading.guess.table import Table, lay_out
from fairness.reading.options import TASK_LIST, Options
from fairness.reading.review import Doubt, Subject
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import measures_work, names_tasks


def joined(grid: Grid, parts: list[Grid], options: Options) -> Table | None:
    """The sheet's first table with the sections that go on from it, if there are any."""
    if len(parts) < 2 or options.names:
        return None
    first = lay_out(parts[0], None, exact=False)
    if not first.head.height or not first.body.height or not _task_columns(first):
        return None
    if shape_of(first, options) != TASK_LIST:
        return None
    sections, task = [first], _task_columns(first)[0]
    seen = set(first.values(task))
    for part in parts[1:]:
        table = lay_out(part, None, exact=False)
        if not _goes_on(sections[-1], first, table):
            break
        names = set(table.values(_task_columns(table)[0]))
        if 2 * len(names & seen) > len(names):
            break  # the same tasks again, as in another week
        sections.append(table)
        seen |= names
    if len(sections) < 2:
        return None
    rows = (grid.rows >= first.whole.rows[0]) & (grid.rows <= sections[-1].whole.rows[-1])
    whole = grid[rows, np.isin(grid.columns, first.whole.columns)].trimmed()
    said = (
        f"{len(sections)} sections with the same headings were read as one list. To read only one, "
        f"give its range, such as {first.whole.extent()}."
    )
    return replace(lay_out(whole, "both", exact=True), notes=[Doubt(said, Subject.ROWS)])


def lies_in(part: Grid, whole: Grid) -> bool:
    return bool(np.isin(part.rows, whole.rows).any() and np.isin(part.columns, whole.columns).any())


def _goes_on(last: Table, first: Table, table: Table) -> bool:
    """Whether a table stands below the last, and most of its headings are those of the first."""
    if not table.body.height or table.whole.rows[0] <= last.whole.rows[-1]:
        return False
    own, wanted = _headed(table), _headed(first)
    is_alike = 2 * len(own & wanted) > len(own) and len(own & wanted) > 1
    # A slip in a heading is no matter, but a column that has moved is.
    has_moved = bool({text for _, text in own - wanted} & {text for _, text in wanted})
    return is_alike and not has_moved and bool(_task_columns(table))


def _task_columns(table: Table) -> list[int]:
    named = [j for j, heading in enumerate(table.headings) if names_tasks(heading)]
    is_sized = bool(table.columns("workload") or any(map(measures_work, table.headings)))
    return table.columns("task") or named or (table.columns("name") if is_sized else [])


def _headed(table: Table) -> set[tuple[int, str]]:
    pairs = zip(table.body.columns.tolist(), table.headings, strict=True)
    return {(place, text.lower()) for place, text in pairs if text}
