"""Whether a table is a matrix, a long table or a task list, and how much it looks like work."""

from dataclasses import replace

import numpy as np

from fairness.model.errors import InputError
from fairness.model.given import RULES
from fairness.reading.guess.evidence import wordy, zero_or_one
from fairness.reading.guess.layout import Table
from fairness.reading.options import IN_ROWS, Options
from fairness.reading.sheets.words import (
    corner,
    describes_task,
    heads_tasks,
    is_code,
    measures_work,
    numbered,
    size_rank,
)

MATRIX, LONG_TABLE, TASK_LIST, SAVED = "matrix", "long table", "task list", "saved workbook"


def shape_of(table: Table, options: Options) -> str:
    if options.shape:
        return options.shape.replace("-", " ")
    if _pair_columns(table, options):
        return LONG_TABLE
    is_list = options.column is not None and subject(table) != "person"
    return TASK_LIST if is_list or _is_task_list(table, options) else MATRIX


def doubt(table: Table, shape: str, options: Options) -> int:
    """0 for a plain table of workloads, and more the less likely it is to be the one."""
    if options.column is not None and table.find(options.column) is None:
        return 5
    if options.shape and shape != shape_of(table, replace(options, shape=None)):
        return 4 if shape != MATRIX else max(1, doubt(table, shape, Options()))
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
    heading = table.headings[column]
    found = numbered(table.body[:200, column].texts()) or corner(heading)
    is_shared_out = heads_tasks(heading) and not set(table.roles) & set(RULES)
    return found or "task" * is_shared_out


def counts_people(table: Table, column: int) -> bool:
    """Whether a column such as "Students" says how many, and not who."""
    heading = table.headings[column].lower()
    is_plural = heading.endswith(("s", "people", "staff", "personen")) and not is_code(heading)
    is_count = is_plural or heading.startswith(("number of", "no of", "no. of"))
    return is_count and table.roles[column] == "person" and bool(table.numeric[column])


def long_columns(table: Table, options: Options) -> tuple[int, int]:
    """The columns of people and of tasks, in a table that is known to be a long one."""
    if pair := _pair_columns(table, options):
        return pair
    size = table.find(options.column)
    free = [j for j in range(table.body.width) if j != size and table.roles[j] != "workload"]
    if table.body.width < 3 or len(free) < 2:
        raise InputError(
            "A long table needs three columns: a person, a task and a workload. Add the missing "
            "one, or choose another shape."
        )
    free.sort(key=lambda j: (bool(table.numeric[j]), table.roles[j] == "remark"))
    people = [j for j in table.columns("person", "pinned") if j in free]
    task = next(
        j for j in (*table.columns("task"), *free[1::-1]) if j in free and j not in people[:1]
    )
    return next(j for j in (*people, *free) if j != task), task


def _pair_columns(table: Table, options: Options) -> tuple[int, int] | None:
    """A long table's columns of people and of tasks; None for another shape."""
    body = table.body
    if body.width < 3:
        return None
    tasks = table.columns("task")
    people = table.columns("person") or table.columns("name") or table.columns("pinned")
    if tasks and people and counts_people(table, people[0]) and not _repeats(table, tasks[0]):
        return None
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
    unknown = [j for j in numeric if not table.roles[j]]
    sizes = [j for j in table.columns("workload") if j >= table.lead]
    if sizes and {"summary", "title"} & {text.lower() for text in table.headings[: table.lead]}:
        rows = "task"
    if rows == "task":
        # The other columns would be people, and nobody is called "Hours spent" or "Sprint".
        sizes += [j for j in unknown if measures_work(table.headings[j])]
    plain = [j for j in unknown if j not in sizes]
    if rows == "task" or sizes:
        plain = [j for j in plain if not describes_task(table.headings[j])]
    if sizes and rows == "task":
        headings = {table.headings[j] for j in numeric}
        if team and not headings & set(team.names) and len(team.names) != len(numeric):
            return True
        if plain and len(table.headings[sizes[0]]) == 1:
            return False
        if plain and zero_or_one(table.body[:, plain]):
            return True
        if plain and (headings >= set(team.names) if team else options.orientation):
            return False
        return len(plain) <= 2
    if sizes:
        is_timed = any(not size_rank(table.headings[j])[2] for j in sizes)
        return not plain and (is_timed or len(sizes) + len(unknown) == 1)
    if rows == "task" and len(plain) == 1 and len(unknown) > 1 and team is None:
        return False  # one name beside a word such as "Best" may well be two people
    if len(plain) > 1 or not numeric or any(kind in RULES for kind in table.roles):
        return False
    if not table.lead:
        return table.body.width == 1 and team is not None and len(team.names) != table.body.height
    if team is None and options.orientation:
        return False
    is_titled = table.head.height and (rows in ("name", "id") or not table.headings[0])
    return rows == "task" or team is not None or not is_titled
