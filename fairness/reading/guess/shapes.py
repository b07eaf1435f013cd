"""Whether a table is a matrix, a long table or a task list, and how much it looks like work."""

import re
from dataclasses import replace

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.names import folded
from fairness.reading.columns.headings import side
from fairness.reading.columns.other_columns import END, RANKS, START, WISHES
from fairness.reading.guess.evidence import is_uneven, tries_numbers, zero_or_one
from fairness.reading.guess.lists.owners import is_name
from fairness.reading.guess.table import Table
from fairness.reading.options import IN_ROWS, LONG_TABLE, MATRIX, OF_PEOPLE, TASK_LIST, Options
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import CLOCK
from fairness.reading.sheets.trackers import MARKDOWN
from fairness.reading.sheets.words import measures_work, numbered, says


def shape_of(table: Table, options: Options) -> str:
    named = list(table.named.values())
    if options.shape or named.count("workload") > 1:
        return (options.shape or MATRIX).replace("-", " ")
    if (table.tracker or table.is_list) and "person" not in named:
        return TASK_LIST
    if WISHES in named or RANKS in named or _has_shifts(table):
        return TASK_LIST
    if {"person", "task"} <= set(named) or pair_columns(table, options):
        return LONG_TABLE
    is_list = table.subject != "person" if "workload" in named else _is_task_list(table, options)
    return TASK_LIST if is_list else MATRIX


def _has_shifts(table: Table) -> bool:
    """Whether its rows start and end at times of day. Start and End are no people."""
    is_clock = (table.body[:50, :].field("unit") == CLOCK).any(axis=0)
    sides = {
        side(heading) for heading, clock in zip(table.headings, is_clock, strict=True) if clock
    }
    return {START, END} <= sides and "person" not in table.named.values()


def doubt(table: Table, options: Options) -> int:
    """0 for a plain table of workloads, and more the less likely it is to be the one."""
    if table.tracker and table.tracker.name == MARKDOWN:
        # Items with no box to tick are as likely to be remarks.
        return 1 if table.body.filled[:, table.known("ended")].any() else 4
    if table.tracker:
        return 0
    shape = shape_of(table, replace(options, shape=None))
    if shape != (given := shape_of(table, options)) and given != MATRIX:
        return 4
    values = [
        j for j in np.flatnonzero(table.numeric) if table.roles[j] not in (*PERSON_NUMBERS, "total")
    ]
    if is_team(table) or not values:
        return 3 + (is_team(table) or shape == MATRIX) + (not table.columns("task", "name"))
    if shape == MATRIX and options.people and not table.lead:
        return 0 if len(options.people.names) in table.body.codes.shape else 5
    if shape == MATRIX and not (table.lead or table.head.height) and table.body.codes.size < 7:
        return 4  # a few bare figures
    if shape == MATRIX:
        is_small = min(table.body.height, len(values)) < 2
        return 2 if zero_or_one(table.body[:, values]) else int(is_small)
    is_sized = shape == LONG_TABLE or any(measures_work(table.headings[j]) for j in values)
    return int(shape != given or not (is_sized and (table.lead or shape == LONG_TABLE)))


def is_team(table: Table, sheet: str | None = None) -> bool:
    """Whether the rows are people, with rules or skills and no workloads."""
    figures = [table.headings[j] for j in np.flatnonzero(table.numeric) if not table.roles[j]]
    figures = [heading for heading in figures if not says(heading, "label", "code")]
    is_titled = words.role(sheet or "") == "person" or says(sheet or "", "group")
    is_ruled = is_titled or (table.columns(*OF_PEOPLE) and not table.columns("workload"))
    # On a sheet called Staff, the first column names them, whatever its heading.
    has_names = table.columns("person", "name") or (is_titled and table.columns(*OF_PEOPLE))
    is_named = has_names and not table.columns("task", "pinned") and not table.tracker
    return bool(is_named and is_ruled and all(map(words.hints_at_rule, figures)))


def counts_people(table: Table, column: int) -> bool:
    """Whether a column such as "Students" says how many, and not who."""
    heading = table.headings[column].lower()
    is_count = bool(re.search(r"^(number|no\.?) of|(s|people|staff|personen)$", heading))
    return is_count and table.roles[column] == "person" and bool(table.numeric[column])


def pair_columns(table: Table, options: Options) -> tuple[int, int] | None:
    """A long table's columns of people and of tasks; None for another shape."""
    body, roles, tasks = table.body, table.roles, table.columns("task")
    people = table.columns("person") or table.columns("name") or table.columns("pinned")
    people = [j for j in people if table.named.get(j, "person") == "person"]
    owners = [j for j in table.columns("current", "pinned") if j not in people]
    if body.width < 3 or not (tasks and people):
        return None if body.width < 3 or owners else _unheaded_pairs(table, options)
    person, task = people[0], tasks[0]
    others = [j for j in np.flatnonzero(table.numeric) if j not in (person, task)]
    plain, again = [j for j in others if not roles[j]], table.repeats(task)
    paired = min(again, body.height - table.variety(person))
    # A matrix can have a column of job titles, or a task that is called "Project".
    is_odd = len(plain) > 1 or "workload" not in roles or not table.repeats(person)
    if plain and is_odd and 3 * paired < body.height and (table.numeric[task] or len(plain) > 1):
        return None
    is_once = not again and bool(body.filled[:, task].all())
    if roles[person] != "person" or owners:
        # In a tracker's export, a project or a story repeats.
        is_list = table.worded.sum() > 3 or _is_other_team(options, body[:, person].texts())
        is_list |= bool(owners or not table.repeats(person)) and 3 * again < body.height
        is_list |= is_once or (roles[person] == "pinned" and 3 * again < body.height)
    else:
        # With each task once, the person is who has it.
        is_open = options.people or options.owners == "current" or not body.filled[:, person].all()
        is_list = is_once and bool(is_open or counts_people(table, person))
    # Only a long table's first column can be written once for each group.
    is_list |= person > task and bool(body.filled[:, person].mean() < 0.75)
    return (person, task) if not is_list and (others or "workload" in roles) else None


def _unheaded_pairs(table: Table, options: Options) -> tuple[int, int] | None:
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
    if table.columns("remark", "priority") or min(map(table.repeats, pair)) < body.height / 3:
        return None
    stated = [roles[j] or numbered(body[:200, j].texts()) for j in pair]
    swap = stated[0] == "task" or stated[1] == "person"
    person, task = pair[swap], pair[not swap]
    # Chores repeat from room to room, and from day to day, but seldom in every pairing.
    is_label = says(table.headings[person], "label") and not says(table.headings[person], "group")
    is_sparse = body.height < table.variety(person) * table.variety(task)
    is_list = (is_label and is_sparse) or _is_other_team(options, table.values(person))
    return None if is_list and roles[task] == "task" else (person, task)


def _is_other_team(options: Options, names: list[str]) -> bool:
    """Whether people were given by name, and none of them is among these."""
    team = options.people
    return bool(team and team.named and set(map(folded, team.names)).isdisjoint(map(folded, names)))


def _is_no_matrix(table: Table) -> bool:
    """Whether what would be its workloads are words, dates, debts, or facts about each task."""
    numeric = np.flatnonzero(table.numeric).tolist()
    if not numeric or table.columns(*PERSON_NUMBERS) or table.worded.sum() < 1 + bool(table.lead):
        return False
    names = [] if table.name_column is None else table.values(table.name_column)[:50]
    if table.subject != "task" and names and all(is_name(n) and n.istitle() for n in names):
        return False
    body, headings = table.body[:500, :], table.headings
    amid = [j for j in range(table.lead, numeric[-1]) if table.worded[j] and not table.roles[j]]
    if any(len(table.values(j)) > 2 and not tries_numbers(body[:, j]) for j in amid):
        return True
    if (body[:, numeric].field("value") < 0).mean(axis=0).max() > 0.3:
        return True
    facts = [
        j
        for j in numeric
        if table.roles[j] == "priority"
        or measures_work(headings[j])
        or headings[j].startswith("%")
        or says(headings[j], "stage", "about_task")
    ]
    is_listed = table.columns("id", "remark", "priority", "pinned", "current")
    return bool(len(numeric) - len(facts) < 2 and facts and is_listed)


def _are_no_workloads(table: Table, size: int, others: list[int]) -> bool:
    """Whether the columns beside a size hold ranks or scores: small, and not following the size."""
    values, sizes = table.body[:, others].field("value"), table.body.field("value")[:, size]
    is_known = ~np.isnan(sizes) & ~np.isnan(values).all(axis=1)
    if len(others) < 2 or is_known.sum() < 3 or not np.ptp(sizes[is_known]):
        return False
    values, sizes = values[is_known], sizes[is_known]
    if (values % 1 > 0).any() or np.nanmax(values) > max(5, *values.shape):
        return False
    return not np.corrcoef(np.nanmean(values, axis=1), sizes)[0, 1] > 0.3


def _is_task_list(table: Table, options: Options) -> bool:
    team, headings, body = options.people, table.headings, table.body
    rows = table.subject if table.lead else "task" if table.columns("task") else ""
    unknown = [j for j in range(body.width) if table.numeric[j] and not table.roles[j]]
    sizes = [j for j in table.columns("workload") if j >= table.lead]
    owners = [j for j in table.columns("pinned", "current") if table.worded[j]]
    is_titled = {"summary", "title"} & {text.lower() for text in headings[: table.lead]}
    measures, is_wordy = [j for j in unknown if measures_work(headings[j])], table.worded.sum() > 2
    is_sized = (sizes or measures) and (is_wordy or (rows != "name" and measures == unknown))
    is_tracked = owners or is_sized or (is_titled and sizes) or (is_wordy and len(unknown) < 2)
    if (is_tracked and rows != "person") or (sizes and table.worded[table.columns("task")].any()):
        rows = "task"
    # The other columns would be people, and nobody is called "Hours spent" or "Sprint".
    sizes += measures if rows == "task" else []
    facts = [j for j in unknown if says(headings[j], "about_task", "stage")]
    explained = sizes + facts if rows == "task" or sizes else []
    plain = [j for j in unknown if j not in explained]
    if rows == "person" or (options.orientation == IN_ROWS and (rows != "task" or not team)):
        return False
    if not table.numeric.any() or (rows == "task" and sizes and zero_or_one(body[:, plain])):
        return bool(sizes) or not options.orientation
    if rows != "name" and not options.orientation and _is_no_matrix(table):
        return True
    if table.subject == "task" and sizes and _are_no_workloads(table, sizes[0], plain):
        return True
    if team and team.named and sizes and not table.lead:
        return _is_other_team(options, headings) and len(team.names) != body.height
    if team and table.lead:
        # A table that does not name the people given is a list.
        down = [] if (j := table.name_column) is None or j in owners else body[:1000, j].texts()
        if team.named:
            return _is_other_team(options, [*down, *(headings[j] for j in unknown)]) or not plain
        if len(team.names) not in ((len(plain), len(unknown)) if rows == "task" else [body.height]):
            return True
    if rows == "task":
        people = [j for j in plain if not words.is_no_size(headings[j])]
        held = set(body[:, owners].texts())
        if any(options.orientation or headings[j] in held for j in plain):
            return False
        if owners or is_uneven(body[:, people]) or len(people) == 1 < len(plain):
            return True
        if sizes:
            is_few = sum(not headings[j].isdigit() for j in people) <= 2  # numbers head days
            return is_few and not (plain and len(headings[sizes[0]]) == 1)
        # One name beside a word such as "Best" may well be two people.
        is_pair = plain and not team and any(not words.is_no_size(headings[j]) for j in facts)
        return len(plain) < 2 and not is_pair and not table.columns(*PERSON_NUMBERS)
    if sizes:
        is_timed = any(words.is_timed(headings[j]) for j in sizes)
        return not plain and (is_timed or len(sizes) + len(unknown) == 1)
    if len(plain) > 1 or table.columns(*PERSON_NUMBERS) or not table.lead:
        return body.width == 1 and team is not None and len(team.names) != body.height
    is_headed = table.head.height and (rows in ("name", "id") or not headings[0])
    return bool(team) or not (is_headed or options.orientation)
