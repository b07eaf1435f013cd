"""Whether a table is a matrix, a long table or a task list, and how much it looks like work."""

import numpy as np

from fairness.files.layout import Table
from fairness.files.lines import wordy, zero_or_one
from fairness.files.options import IN_ROWS, Options
from fairness.files.words import corner, numbered
from fairness.problem import RULES

MATRIX, LONG_TABLE, TASK_LIST, SAVED = "matrix", "long table", "task list", "saved workbook"


def shape_of(table: Table, options: Options) -> str:
    if pair_columns(table, options):
        return LONG_TABLE
    return TASK_LIST if _is_task_list(table, options) else MATRIX


def doubt(table: Table, shape: str) -> int:
    """0 for a plain table of workloads, and more the less likely it is to be the one."""
    values = [j for j in np.flatnonzero(table.numeric) if table.roles[j] not in (*RULES, "total")]
    if not values and shape == MATRIX:
        return 3
    if shape == MATRIX and zero_or_one(table.body[:, values]):
        return 2
    if shape == MATRIX:
        return int(table.body.height < 2 or len(values) < 2)
    return int(shape == TASK_LIST and not table.columns("task", "workload"))


def subject(table: Table) -> str:
    """What the rows say that they are: "person", "task", "name", "id" or ""."""
    if (column := table.name_column) is None:
        return ""
    return numbered(table.body[:200, column].texts()) or corner(table.headings[column])


def pair_columns(table: Table, options: Options) -> tuple[int, int] | None:
    """A long table's columns of people and of tasks; None for another shape."""
    body = table.body
    if body.width < 3:
        return None
    tasks = table.columns("task")
    people = table.columns("person") or table.columns("name") or table.columns("pinned")
    if not (tasks and people):
        return _unheaded_pairs(table)
    person, task = people[0], tasks[0]
    others = [j for j in np.flatnonzero(table.numeric) if j not in (person, task)]
    plain = [j for j in others if not table.roles[j]]
    if plain and (len(plain) > 1 or "workload" not in table.roles or not _repeats(table, person)):
        # A matrix can have a column of job titles, or a task that is called "Project".
        paired = min(
            _repeats(table, task), _repeats(table, person) + int((~body.filled[:, person]).sum())
        )
        if 3 * paired < body.height and (table.numeric[task] or len(plain) > 1):
            return None
    if not _repeats(table, task) and body.filled[:, task].all():
        # Each task once: a task list, whose other column says who must do it.
        is_open = not body.filled[:, person].all() or options.team is not None
        if is_open or table.roles[person] != "person":
            return None
    elif table.roles[person] == "pinned" and 3 * _repeats(table, task) < body.height:
        return None
    return (person, task) if others or "workload" in table.roles else None


def _repeats(table: Table, column: int) -> int:
    return int(table.body.filled[:, column].sum()) - table.variety(column)


def _unheaded_pairs(table: Table) -> tuple[int, int] | None:
    """Two columns of repeating names beside one of numbers, whatever their headings."""
    body, roles = table.body, table.roles
    pair = np.flatnonzero(wordy(body.kinds)).tolist()
    if len(pair) != 2 or table.numeric.sum() != 1:
        # Numbered rooms or machines pass for names only under a heading such as "Minutes".
        pair = [j for j, kind in enumerate(roles) if kind != "workload"]
        if body.width != 3 or len(pair) != 2 or "task" in roles or "quantity" in roles:
            return None
        if len(np.unique(body.codes[:, pair], axis=0)) < body.height or body.height < 4:
            return None
    if "remark" in roles or not all(3 * _repeats(table, j) >= body.height for j in pair):
        return None
    stated = [roles[j] or numbered(body[:200, j].texts()) for j in pair]
    swap = stated[0] == "task" or stated[1] == "person"
    return pair[swap], pair[not swap]


def _is_task_list(table: Table, options: Options) -> bool:
    team, rows = (
        options.team,
        "task" if table.columns("task") and not table.lead else subject(table),
    )
    if any(not table.numeric[j] for j in table.columns("task")):
        rows = "task" if "workload" in table.roles else rows
    elif not table.lead:
        rows = ""
    if rows == "person" or (options.orientation == IN_ROWS and (rows != "task" or team is None)):
        return False
    numeric = np.flatnonzero(table.numeric).tolist()
    plain = [j for j in numeric if not table.roles[j]]
    sizes = [j for j in table.columns("workload") if j >= table.lead]
    if sizes and rows == "task":
        headings = {table.headings[j] for j in numeric}
        if team and not headings & set(team.names) and len(team.names) != len(numeric):
            return True
        if plain and team is None and options.orientation:
            return False
        return len(plain) <= 2 and not (plain and len(table.headings[sizes[0]]) == 1)
    if sizes:
        return len(sizes) == 1 and not plain
    if len(plain) > 1 or not numeric or any(kind in RULES for kind in table.roles):
        return False
    if not table.lead:
        return table.body.width == 1 and team is not None and len(team.names) != table.body.height
    if team is None and options.orientation:
        return False
    is_titled = table.head.height and (rows in ("name", "id") or not table.headings[0])
    return rows == "task" or team is not None or not is_titled
