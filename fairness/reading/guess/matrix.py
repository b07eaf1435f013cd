"""The roles in a matrix or a table of people, and which way round a matrix lies."""

from typing import Any

import numpy as np

from fairness.model.checks import MAX_CELLS, MAX_TASKS, check_size
from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.text import listing
from fairness.reading.guess import evidence
from fairness.reading.guess.lists.roles import add_task_facts
from fairness.reading.guess.lists.rows import row_names
from fairness.reading.guess.table import Table
from fairness.reading.guess.totals import totals
from fairness.reading.guess.units import unit_columns
from fairness.reading.options import IN_COLUMNS, IN_ROWS, OF_PEOPLE, OF_TASKS
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import MARK, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import numbered, role


def matrix(review: Review, table: Table) -> tuple[dict[int, str], dict[str, Any]]:
    """Each column's role, and the layout's other fields."""
    body, options = table.body, review.options
    if body.height > 2 * MAX_TASKS or body.codes.size > 1.2 * MAX_CELLS:
        check_size(body.height, body.width - table.lead)
    down, units = row_names(body, table.name_column), unit_columns(table)
    columns = [j for j in range(body.width) if j not in units and _holds_values(table, j)]
    is_total = totals(review, body[:, columns], down)
    across = [table.headings[j] for j in columns]
    is_sum = totals(review, body[~is_total, columns].transposed(), across)
    columns = [j for j, out in zip(columns, is_sum, strict=True) if not out or j in table.named]
    way = options.orientation or _orientation(review, table, down, across)
    roles = dict.fromkeys(_name_columns(table), "task" if way == IN_COLUMNS else "person")
    roles |= table.named
    owners = way == IN_COLUMNS and add_task_facts(review, table, roles)
    for j in table.columns(*OF_PEOPLE) if way == IN_ROWS else ():
        roles.setdefault(j, table.roles[j])
    roles = dict.fromkeys(columns, "workload") | roles
    columns = [j for j in columns if roles[j] == "workload"]

    left_out = dict.fromkeys(body.rows[is_total].tolist(), "as totals")
    row_roles, gap = {}, False
    gaps, has_numbers = evidence.after_gap(body), evidence.has_data(body[:, columns])
    for i, (row, name) in enumerate(zip(body.rows.tolist(), down, strict=True)):
        said, gap = options.roles.get(name, role(name)), gap or gaps[i]
        is_fact = said in (OF_PEOPLE if way == IN_COLUMNS else OF_TASKS)
        if is_fact and not (has_numbers[i] and said in ("pinned", "current", "skills")):
            row_roles[row] = said
        elif said == "skills" and not has_numbers[i]:
            row_roles[row] = "needs"
        elif said == "ignore" or (way == IN_ROWS and gap and all(map(_is_about_tasks, down[i:]))):
            left_out.setdefault(row, "as figures about the tasks")
    sizes = [j for j in columns if j not in table.named and words.measures_work(table.headings[j])]
    if way == IN_COLUMNS and len(sizes) < len(columns):
        columns = sorted({*columns} - {*sizes})
        roles |= dict.fromkeys(sizes, "ignore")
        if sizes:
            remedy = review.how("shape", "task-list")
            review.doubt(
                f"The workloads were taken from the people's columns, not from "
                f"{table.title(sizes[0])}. If that gives each task's size, say so{remedy}."
            )
    rows = np.flatnonzero(~np.isin(body.rows, [*left_out, *row_roles])).tolist()
    lines = [down[i] for i in rows], [table.headings[j] for j in columns]
    _doubt_names(review, *(lines[::-1] if way == IN_COLUMNS else lines))
    _doubt_cells(review, table, body[rows, columns], way)
    fields = {"orientation": way, "left_out": left_out, "row_roles": row_roles, "owners": owners}
    return roles, fields


def team(table: Table) -> dict[int, str]:
    """The roles in a table of people. Hours there can only be what each one has to give."""
    named = _name_columns(table) if table.subject in ("person", "name") else []
    named = named or table.columns("person", "name")[:1] or _name_columns(table) or [0]
    roles = {j: table.roles[j] for j in table.columns(*OF_PEOPLE)} | dict.fromkeys(named, "person")
    if "availability" not in roles.values():
        roles |= dict.fromkeys(table.columns("workload")[:1], "availability")
    return {**roles, **table.named}


def _holds_values(table: Table, j: int) -> bool:
    """Whether a column holds numbers or attempts at them, and not names, codes or remarks."""
    if j in table.named or j < table.lead:
        return j in table.named and bool(table.numeric[j])
    said, kinds = table.roles[j], table.body.kinds[:, j]
    is_remark = said in ("remark", "priority")
    if (is_remark and table.subject == "task") or (table.lead and words.is_code(table.headings[j])):
        return False
    texts, marks, numbers = ((kinds == kind).sum() for kind in (TEXT, MARK, NUMBER))
    if numbers < len(kinds) and evidence.are_labels(table.body[:50, j].texts()):
        return False
    if numbers or said in PERSON_NUMBERS or not (texts or (is_remark and not marks)):
        return True
    if said and said not in ("workload", "total", "quantity"):
        return False
    # Words in a task's column are faults. Only words beside the table can be remarks.
    is_beside = table.numeric[:j].any() and not table.numeric[j:].any() and texts > marks
    is_beside &= len(kinds) > 1 and (table.head.height > 0 or texts > 1)
    return not is_beside or evidence.tries_numbers(table.body[:, j])


def _name_columns(table: Table) -> list[int]:
    """The column of names, or the two over which they are split."""
    found = [j for j in range(table.lead) if words.says(table.headings[j], "name_half")]
    one = [] if table.name_column is None else [table.name_column]
    return found if len(found) == 2 and table.name_column in found else one


def _orientation(review: Review, table: Table, down: list[str], across: list[str]) -> str:
    team = review.options.people
    given = set(team.names) if team and team.named else {None}
    has_rules = [any(role(name) in PERSON_NUMBERS for name in line) for line in (down, across)]
    rows, columns, say = table.subject, numbered(across), review.note
    if given <= set(down):
        return IN_ROWS
    if given <= set(across):
        reason = "the people given are in its heading"
    elif rows == "person" or (columns == "task" and numbered(down) != "task"):
        return IN_ROWS
    elif rows == "task":
        reason = "its first column lists tasks"
        # A list with several figures for each task looks much the same.
        is_odd = table.worded.sum() > 1 or table.body.filled.mean() < 0.8
        if columns != "person" and (is_odd or any(map(str.islower, across))):
            say = review.doubt
    elif columns == "person":
        reason = "its heading lists people"
    elif has_rules == [True, False]:
        reason = "its rules are in rows"
    else:
        is_counted = team and len(team.names) == len(down) != len(across)
        is_named = rows == "name" and table.worded.sum() < 3
        if not (is_named or has_rules[1] or is_counted) and table.body.codes.size > 1:
            review.doubt(
                "Nothing says which way round the table lies, so each row was read as a person. "
                "If the rows are tasks, set the orientation"
                f"{review.how('orientation', IN_COLUMNS)}."
            )
        return IN_ROWS
    say(f"The table was read with people in columns, because {reason}.")
    return IN_COLUMNS


def _is_about_tasks(name: str) -> bool:
    """Whether a supposed person's name sounds like a fact about each task instead."""
    if (found := role(name)) in ("remark", "workload", "priority"):
        return len(name) > 1
    return not found and (words.says(name, "about_task", "stage") or words.measures_work(name))


def _doubt_names(review: Review, people: list[str], tasks: list[str]) -> None:
    if 0 < len(odd := [task for task in tasks if words.hints_at_rule(task)]) < len(tasks):
        review.doubt(f"Read as tasks: {listing(odd)}. If one is no task, give it another role.")
    is_range = {name.lower() for name in people} == {"min", "max"}
    if odd := [name for name in people if is_range or _is_about_tasks(name)]:
        remedy = (
            f"If the table is a list of tasks, set the shape{review.how('shape', 'task-list')}."
        )
        review.doubt(f"Read as people: {listing(odd)}. {remedy}")


def _doubt_cells(review: Review, table: Table, cells: Grid, way: str) -> None:
    if evidence.zero_or_one(cells) and not review.options.values:
        review.doubt(
            "The table holds only 0 and 1, which were read as workloads. They can also say who "
            f"can do what{review.how('values', 'can-do')}.",
            Subject.TICKS,
        )
    if (cells.width if way == IN_ROWS else cells.height) == 1 < cells.codes.size:
        review.doubt(
            f"The table was read as one task, not as a list{review.how('shape', 'task-list')}."
        )
    is_narrow = 1 < cells.width < 4 and cells.height > 4 * cells.width and table.worded.sum() > 1
    if is_narrow and table.subject == "name" and not review.options.shape:
        remedy = review.how("shape", "task-list")
        review.doubt(f"Each row was read as a person. If each is a task, say so{remedy}.")
    if cells.width == 3 and cells.height > 3:
        counts = [len(np.unique(cells.codes[:, part], axis=0)) for part in ([0], [1], [0, 1])]
        if counts[0] * counts[1] == counts[2] == cells.height and min(counts) > 1:
            review.doubt(
                f"The three columns may be a long table{review.how('shape', 'long-table')}."
            )
    # Without names, an empty line could also be a person or a task with only blanks.
    for lines, is_named in ((table.body, table.lead), (table.body.transposed(), table.head.height)):
        if not is_named and (gaps := np.flatnonzero(np.diff(lines.rows) > 1).tolist()):
            review.doubt(f"The table was read on after {listing(map(lines.line, gaps))}.")
