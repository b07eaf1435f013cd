"""Whether what was read makes sense. A reading can obey every heading and still be nonsense."""

import re
from itertools import combinations

import numpy as np

from fairness.model.names import finder, folded
from fairness.model.problem import Problem, arguments
from fairness.model.text import count, listing
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.lists.misfits import doubt_board, for_several_columns
from fairness.reading.layout import AS_SUBHEADINGS, NAMELESS, Layout
from fairness.reading.options import OWNERS, TASK_LIST
from fairness.reading.review import Review, Subject
from fairness.reading.sheets.cells import NO, TEXT, YES, shown
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import says

_MOST_COPIES = 4  # for each row, on average, before it is worth a look
_MOST_COMPARED, _ROWS_BELOW = 100, 30
_SEVERAL = re.compile(r".+(/|\+|&| and |,.*,).+|\S+ \S+, \S+ \S+|\S+,\S+")


def check_result(review: Review, sheet: Grid, layout: Layout, problem: Problem, rows: int) -> None:
    """rows: how many tasks there were before any were copied."""
    _check_sizes(review, layout, problem)
    if layout.shape == TASK_LIST:
        _check_copies(review, sheet, layout, len(problem.tasks), rows)
        _check_coverage(review, sheet, layout)
        _check_stages(review, sheet, layout)
        _check_people(review, layout, problem)
        if review.options.has_controls:
            _check_dropped(review, sheet, layout)
            _check_nameless(review, sheet, layout)


def _check_sizes(review: Review, layout: Layout, problem: Problem) -> None:
    workload = arguments(problem)["workload"]
    if not (workload > 0).any():
        review.doubt(
            "Every size is 0, so any plan would look perfectly even. Take the sizes from another "
            f"column{review.how('column', 'HEADING')}, or count each task as 1.",
            Subject.ZEROS,
        )
    elif layout.shape == TASK_LIST and 2 * (zeros := int((workload[0] == 0).sum())) > len(
        problem.tasks
    ):
        said = f"{zeros:,} of {count(len(problem.tasks), 'task')} have a size of 0"
        review.doubt(f"{said}, and count for nothing.", Subject.ZEROS)


def _check_copies(review: Review, sheet: Grid, layout: Layout, tasks: int, rows: int) -> None:
    columns = layout.having("quantity", "people-needed")
    if columns and tasks > _MOST_COPIES * rows:
        remedy = review.how("roles", f'"{layout.columns[columns[0]].heading}=ignore"')
        review.doubt(
            f"{count(rows, 'row')} became {count(tasks, 'task')}, because "
            f"{layout.titles(sheet, columns)} was read as a number of copies. If it is not, "
            f"leave that column out{remedy}."
        )


def _check_coverage(review: Review, sheet: Grid, layout: Layout) -> None:
    """Rows that the user left out, or that are finished, are accounted for."""
    options, body = review.options, layout.cells(sheet, layout.body)
    unasked = [row for row in layout.no_tasks if row not in options.rows]
    used = int((~np.isin(body.rows, unasked)).sum())
    # A template's empty rows still have a box to tick, or a running number.
    is_worded = (sheet.kinds == TEXT) & ~np.isin(sheet.codes, _ticks(sheet))
    there = int((is_worded.any(axis=1) | (sheet.filled.sum(axis=1) > 2)).sum())
    if not (options.cell_range or layout.flipped or layout.others) and there > max(8, 3 * used):
        review.doubt(
            f"Only {used:,} of the sheet's {there:,} rows were taken for tasks. If there are more, "
            f"point at their names{review.how('roles', 'HEADING=task')} or give the table's range"
            f"{review.how('cell_range', 'A1:D70')}.",
        )


def _check_stages(review: Review, sheet: Grid, layout: Layout) -> None:
    """A board's columns may be headed below a title that was taken for the heading."""
    for i in range(min(sheet.height, 5)):
        texts = sheet[i, :30].texts()
        has_all = all(any(says(t, stage) for t in texts) for stage in ("open", "started", "done"))
        if has_all and sheet.rows[i] not in layout.head:
            doubt_board(review)
            return


def _ticks(sheet: Grid) -> list[int]:
    codes = np.unique(sheet.codes[sheet.kinds == TEXT]).tolist()
    return [code for code in codes if shown(sheet.cells[code]).lower() in (*YES, *NO)]


def _check_dropped(review: Review, sheet: Grid, layout: Layout) -> None:
    """A task with nothing beside its name looks just like a subheading, or like a footnote."""
    is_alone = (
        all(name != layout.sheet for name, _ in layout.others) and not review.options.cell_range
    )
    stop = layout.body.stop + (_ROWS_BELOW if is_alone else 0)
    cells = layout.cells(sheet, range(layout.body.start, stop))
    below = cells[cells.rows >= layout.body.stop, layout.having("task")[:1]].trimmed()
    rows = [row for row, why in layout.left_out.items() if why == AS_SUBHEADINGS]
    # Further down, one line is a footnote, and several may be tasks.
    rows += below.rows.tolist() if below.height > 1 else [layout.body.stop]
    named = cells[np.isin(cells.rows, rows), layout.having("task")[:1]].trimmed()
    named = named[[not (t.endswith(":") or says(t, "section")) for t in named.texts()], :]
    if dropped := [f'"{name[:40]}"' for name in named.texts()]:
        review.doubt_rows(
            f"Not taken for tasks: {listing(dropped, 4)}.", named.rows, are_kept=False
        )


def _check_nameless(review: Review, sheet: Grid, layout: Layout) -> None:
    """Many rows with no name, and a phrase in another column, may be tasks of another level."""
    body = layout.cells(sheet, layout.body)[:_MOST_COMPARED, :]
    nameless = body[
        np.isin(body.rows, [r for r, why in layout.left_out.items() if why == NAMELESS]), :
    ]
    rows = [
        i
        for i in range(nameless.height)
        if any(t.count(" ") > 1 and not is_date(t) for t in nameless[i, :].texts())
    ]
    if len(rows) > max(3, body.height / 4):
        review.doubt(
            f"{count(len(rows), 'row')}, from {nameless.line(rows[0])}, have words in other "
            f"columns only, and were left out. They may be tasks. {for_several_columns(review)}",
            Subject.TASK,
        )


def _check_people(review: Review, layout: Layout, problem: Problem) -> None:
    if sum(map(bool, map(finder(problem.people), problem.tasks))) > len(problem.tasks) / 2:
        remedy = review.how("roles", "HEADING=task")
        said = f"The tasks have the people's names. Point at the column of tasks{remedy}."
        review.doubt(said, Subject.TASK)
    if review.options.people or not layout.having(*OWNERS):
        return
    # A backslash may join two people of the team, but it also stands in a login such as HQ\ana.
    joined = [n for n in problem.people if "\\" in n and set(n.split("\\")) & set(problem.people)]
    # Work may be shared between teams, but a team among people is no person.
    are_teams = 2 * sum(says(name, "group") for name in problem.people) > len(problem.people)
    people = [name for name in problem.people if not (are_teams and says(name, "group"))]
    if odd := [f'"{name[:40]}"' for name in people if _is_odd(name) or name in joined]:
        review.doubt(
            f"Taken for one person each: {listing(odd, 5)}. If they are not, give the team"
            f"{review.how('people', 'Ana,Ben')}.",
            Subject.TEAM,
        )
    pairs = combinations(problem.people[:_MOST_COMPARED], 2)
    if alike := [f"{one} and {other}" for one, other in pairs if _are_alike(one, other)]:
        review.doubt(f"{alike[0]} may be one person, but were taken for two.", Subject.TEAM)


def _are_alike(one: str, other: str) -> bool:
    """A slip of one letter, or a first name beside the whole name. Numbers are no slips."""
    short, long = sorted((folded(one[:60]), folded(other[:60])), key=len)
    if re.search(r"\d", short + long):
        return False
    is_slip = len(short) > 3 and any(long[:k] + long[k + 1 :] == short for k in range(len(long)))
    return is_slip or long.startswith(f"{short} ")


def _is_odd(name: str) -> bool:
    is_worded = any(map(str.isalpha, name)) and not is_date(name) and len(name.split()) < 7
    is_label = says(name, "everything", "everyone", "group", "done", "open")
    is_label |= name.lower().startswith("all ")
    return not is_worded or is_label or bool(_SEVERAL.fullmatch(name[:200]))
