"""The tables on one sheet: where the user or a known export says, or else by its blocks."""

from collections.abc import Iterator
from dataclasses import replace

from fairness.reading.guess.blocks import blocks
from fairness.reading.guess.heading import list_heading
from fairness.reading.guess.lists.finding import headed_list, widened
from fairness.reading.guess.lists.sections import joined, lies_in
from fairness.reading.guess.plain_work import is_plain_work
from fairness.reading.guess.table import Table, lay_out
from fairness.reading.options import (
    NO_HEADINGS,
    Options,
)
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.trackers import recognise
from fairness.reading.sheets.words import role

UNASKED = Options(has_controls=True)
_MOST_TITLES = 8


def tables_on(grid: Grid, options: Options) -> list[Table]:
    """The dashboard looks again, by the headings, where a sheet shows no plain table of work."""
    tables = list(_tables(grid, options))
    is_told = options.cell_range or options.names or options.typed or options.values
    is_list = options.stacked or options.heading_row is not None
    if not options.has_controls or is_told or is_list or options.shape not in (None, "task-list"):
        return tables
    if any(is_plain_work(table, UNASKED) for table in tables):
        return widened(grid, tables)
    if not (found := headed_list(grid, tables)):
        return tables
    return [found, *(table for table in tables if not lies_in(table.whole, found.whole))]


def _tables(grid: Grid, options: Options) -> Iterator[Table]:
    grid = grid.within(options.cell_range) if options.cell_range else grid
    if options.typed:  # every line is a task
        yield lay_out(grid, "both" if grid.width > 1 else "first-row", exact=True)
        return
    if options.stacked or options.heading_row is not None:
        yield from _below_headings(grid, 0 if options.stacked else options.heading_row or 0)
        return
    if export := _export(grid, options):
        yield export
        return
    parts = [grid] if options.cell_range else _blocks(grid)
    if options.has_controls and (whole := joined(grid, parts, options)):
        yield whole
        parts = [part for part in parts if not lies_in(part, whole.whole)]
        if not parts:
            return
    for block in (block for block in parts or [grid.trimmed()] if block.height):
        table = lay_out(block, options.names, exact=bool(options.cell_range))
        if options.shape in (None, "task-list") and _lies_across(table):
            table = lay_out(table.whole.transposed(), "both", exact=True)
        if table.body.height and (table.whole.height > 1 or table.numeric.any()):
            yield table


def _below_headings(grid: Grid, row: int) -> Iterator[Table]:
    """The list whose headings the user has pointed at, if there is anything below them."""
    rows = grid[grid.rows >= row, :].trimmed()
    if row == NO_HEADINGS:
        table = lay_out(rows, "first-column", exact=True)
    elif rows.height > 1:
        table = lay_out(rows, "both", exact=False, starts_with_heading=True)
    else:
        return
    if table.body.height:
        yield replace(table, is_list=True, tracker=recognise(table.headings))


def _blocks(grid: Grid) -> list[Grid]:
    """Blocks hold numbers. A list with none may stand below a title that has some."""
    found, row = list(blocks(grid)), list_heading(grid)
    if not found or row is None:
        return found
    are_titles = all(part.height < 3 and part.rows[-1] < grid.rows[row] for part in found)
    return [grid[row:, :].trimmed()] if are_titles else found


def _export(grid: Grid, options: Options) -> Table | None:
    """The rows from a known export's headings down. Empty rows do not end it."""
    if options.shape not in (None, "task-list") or options.names in ("first-column", "none"):
        return None
    for row in range(min(grid.height - 1, _MOST_TITLES)):
        if tracker := recognise([text for text in grid[row, :].texts() if not text.isdigit()]):
            rows, exact = grid[row:, :].trimmed(), bool(options.cell_range)
            table = lay_out(rows, "both", exact, starts_with_heading=True)
            return replace(table, tracker=tracker) if table.body.height else None
    return None


def _lies_across(table: Table) -> bool:
    """Whether this is a task list with its tasks side by side, over a row of hours."""
    if not (table.lead and table.head.height) or table.body.height > 3 or table.body.width < 3:
        return False
    roles = [role(name) for name in table.body[:, 0].texts()]
    is_list = roles.count("workload") == 1 and set(roles) <= {"workload", "quantity", "pinned"}
    return is_list and table.roles[0] != "person" and "workload" not in table.roles
