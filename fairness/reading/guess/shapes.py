"""Whether a table is a matrix, a long table or a task list, and how much it looks like work."""

from dataclasses import replace

import numpy as np

from fairness.model.given import RULES
from fairness.reading.guess.evidence import zero_or_one
from fairness.reading.guess.table import Table
from fairness.reading.layout import LONG_TABLE, MATRIX, OF_PEOPLE, TASK_LIST
from fairness.reading.names import folded
from fairness.reading.options import IN_ROWS, Options
from fairness.reading.sheets import words
from fairness.reading.sheets.words import corner, describes_task, is_code, measures_work, numbered


def shape_of(table: Table, options: Options) -> str:
    if options.shape:
        return options.shape.replace("-", " ")
    named = list(table.named.values())
    if named.count("workload") > 1:
        return MATRIX
    if {"person", "task"} <= set(named) or pair_columns(table, options):
        return LONG_TABLE
    if "workload" in named:
        return MATRIX if subject(table) == "person" else TASK_LIST
    return TASK_LIST if _is_task_list(table, options) else MATRIX


def doubt(table: Table, shape: str, options: Options) -> int:
    """0 for a plain table of workloads, and more the less likely it is to be the one."""
    if options.shape and shape != shape_of(table, replace(options, shape=None)):
        return 4 if shape != MATRIX else max(1, doubt(table, shape, Options()))
    values = [j for j in np.flatnonzero(table.numeric) if table.roles[j] not in (*RULES, "total")]
    if is_team(table) or not values:
        return 3 + (is_team(table) or shape == MATRIX) + (not table.columns("task", "name"))
    if shape == MATRIX and zero_or_one(table.body[:, values]):
        return 2
    if shape == MATRIX:
        return int(table.body.height < 2 or len(values) < 2)
    is_headed = table.columns("task", "workload") or any(map(measures_work, table.headings))
    return int(shape == TASK_LIST and not (is_headed and table.lead))


def is_team(table: Table, sheet: str | None = None) -> bool:
    """Whether the rows are people, with rules or skills and no workloads."""
    is_titled = words.role(sheet or "") == "person" or words.mentions(sheet or "", "team")
    figures = [table.headings[j] for j in np.flatnonzero(table.numeric) if not table.roles[j]]
    if not table.columns("person", "name") or table.columns("task", "pinned"):
        return False
    if not all(map(words.hints_at_rule, figures)):
        return False
    has_rules = any(said in OF_PEOPLE for said in table.roles)
    return is_titled or (has_rules and not table.columns("workload"))


def subject(table: Table) -> str:
    """What the rows say that they are: "person", "task", "name", "id" or ""."""
    if (column := table.name_column) is None:
        return ""
    heading, names = table.headings[column], table.body[:200, column].texts()
    found = table.named.get(column) or numbered(names) or corner(heading)
    # Nobody's name is a sentence.
    is_wordy = 2 * sum(len(name.split()) > 4 for name in names) > len(names)
    if found in ("", "name", "id") and is_wordy:
        return "task"
    is_shared_out = words.heads_tasks(heading) and not set(table.roles) & set(RULES)
    return found or "task" * is_shared_out


def counts_people(table: Table, column: int) -> bool:
    """Whether a column such as "Students" says how many, and not who."""
    heading = table.headings[column].lower()
    is_plural = heading.endswith(("s", "people", "staff", "personen")) and not is_code(heading)
    is_count = is_plural or heading.startswith(("number of", "no of", "no. of"))
    return is_count and table.roles[column] == "person" and bool(table.numeric[column])


def pair_columns(table: Table, options: Options) -> tuple[int, int] | None:
    """A long table's columns of people and of tasks; None for another shape."""
    body = table.body
    if body.width < 3 or {"current", "pinned"} & set(table.named.values()):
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
    if table.columns("pinned") and table.roles[person] != "pinned":
        return None
    if _is_other_team(options, body[:, person].texts()) and table.roles[person] != "person":
        return None
    if not _repeats(table, task) and body.filled[:, task].all():
        # Each task once: a task list, whose other column says who must do it.
        is_open = not body.filled[:, person].all() or options.people is not None
        if is_open or options.owners == "current" or table.roles[person] != "person":
            return None
    elif table.roles[person] == "pinned" and 3 * _repeats(table, task) < body.height:
        return None
    if table.roles[person] != "person" and table.worded.sum() > 3:
        return None  # a tracker's export, in which a project or a story repeats
    return (person, task) if others or "workload" in table.roles else None


def _repeats(table: Table, column: int) -> int:
    return int(table.body.filled[:, column].sum()) - table.variety(column)


def _unheaded_pairs(table: Table) -> tuple[int, int] | None:
    """Two columns of repeating names beside one of numbers, whatever their headings."""
    body, roles = table.body, table.roles
    pair = np.flatnonzero(table.worded).tolist()
    if len(pair) != 2 or table.numeric.sum() != 1:
        # Numbered rooms or machines pass for names only under a heading such as "Minutes".
        pair = [j for j, kind in enumerate(roles) if kind != "workload"]
        if body.width != 3 or len(pair) != 2 or "task" in roles or "quantity" in roles:
            return None
        if len(np.unique(body.codes[:, pair], axis=0)) < body.height or body.height < 4:
            return None
    if {"remark", "priority"} & set(roles) or not all(
        3 * _repeats(table, j) >= body.height for j in pair
    ):
        return None
    stated = [roles[j] or numbered(body[:200, j].texts()) for j in pair]
    swap = stated[0] == "task" or stated[1] == "person"
    return pair[swap], pair[not swap]


def _is_other_team(options: Options, names: list[str]) -> bool:
    """Whether people were given by name, and none of them is among these."""
    team = options.people
    return bool(team and team.named and set(map(folded, team.names)).isdisjoint(map(folded, names)))


def _is_uneven(table: Table, columns: list[int]) -> bool:
    """Whether one column's numbers dwarf another's, as no two people's workloads do."""
    values = table.body[:, columns].field("value")
    least, most = np.fmin.reduce(values), np.fmax.reduce(values)
    varies = (least < most) | (most < 999)  # and is no stand-in for "cannot do"
    smallest = most[most > 0].min(initial=np.inf)
    return table.body.height > 2 and bool((varies & (least > 10 * smallest)).any())


def _is_task_list(table: Table, options: Options) -> bool:
    team, headings, body = options.people, table.headings, table.body
    rows = subject(table) if table.lead else "task" * bool(table.columns("task"))
    numeric = np.flatnonzero(table.numeric).tolist()
    unknown = [j for j in numeric if not table.roles[j]]
    sizes = [j for j in table.columns("workload") if j >= table.lead]
    is_titled = {"summary", "title"} & {text.lower() for text in headings[: table.lead]}
    owners = [j for j in table.columns("pinned", "current") if table.worded[j]]
    if (sizes and any(table.worded[j] for j in table.columns("task"))) or (
        rows != "person" and (owners or (is_titled and (sizes or table.worded.sum() > 2)))
    ):
        rows = "task"
    if rows == "person" or (options.orientation == IN_ROWS and (rows != "task" or team is None)):
        return False
    if not numeric:
        return not options.orientation
    if rows == "task":
        # The other columns would be people, and nobody is called "Hours spent" or "Sprint".
        sizes += [j for j in unknown if measures_work(headings[j])]
    plain = [j for j in unknown if j not in sizes]
    if rows == "task" or sizes:
        plain = [j for j in plain if not describes_task(headings[j])]
    if sizes and plain and zero_or_one(body[:, plain]) and rows == "task":
        return True
    if team and table.lead:
        # A table that does not name the people given is a list.
        down = [] if (j := table.name_column) is None or j in owners else body[:1000, j].texts()
        if team.named:
            return _is_other_team(options, [*down, *(headings[j] for j in numeric)]) or not plain
        if len(team.names) not in ((len(plain), len(unknown)) if rows == "task" else [body.height]):
            return True
    if rows == "task":
        named = {name for j in owners for name in body[:, j].texts()}
        if plain and (options.orientation or named & {headings[j] for j in plain}):
            return False
        people = [j for j in plain if not words.is_no_size(headings[j])]
        if (
            owners
            or _is_uneven(table, people)
            or (len(people) < min(2, len(plain)) and len(plain) > 1 and people)
        ):
            return True
        if sizes:
            return len(people) <= 2 and not (plain and len(headings[sizes[0]]) == 1)
        if len(plain) == 1 and len(unknown) > 1 and team is None:
            return not describes_task(headings[plain[0]]) and any(map(words.is_no_size, headings))
    elif sizes:
        is_timed = any(not words.size_rank(headings[j])[2] for j in sizes)
        return not plain and (is_timed or len(sizes) + len(unknown) == 1)
    if len(plain) > 1 or any(kind in RULES for kind in table.roles):
        return False
    if not table.lead:
        return body.width == 1 and team is not None and len(team.names) != body.height
    if team is None and options.orientation:
        return False
    is_headed = table.head.height and (rows in ("name", "id") or not headings[0])
    return rows == "task" or team is not None or not is_headed
