"""Tables that would pass for a matrix or a long table, but are more likely lists of tasks.

Only the dashboard proposes them as lists, since it can ask.
"""

import re

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.lists.owners import is_name
from fairness.reading.guess.shapes import doubt, is_team, pair_columns, shape_of
from fairness.reading.guess.table import Table
from fairness.reading.options import LONG_TABLE, MATRIX, TASK_LIST, Options
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import ERROR, NEAR, NUMBER

AS_A_LIST = "This was read as a list, with a task in each row, and not as each person's workloads."
_ROWS, _COLUMNS, _MANY_CELLS = 200, 60, 200_000
_PROGRESS = re.compile(r"(?i)sprints?|phase|ideal( \w+)?|burn ?down( \w+)?")


def is_likely_list(table: Table, options: Options) -> bool:
    """Never where the user has said what the table or any of its columns is."""
    is_told = options.shape or options.orientation or options.values or table.named
    if is_told or not options.has_controls or table.body.height < 3:
        return False
    shape = shape_of(table, options)
    if shape == LONG_TABLE:
        return _has_few_pairs(table, options)
    return shape == MATRIX and not table.columns(*PERSON_NUMBERS) and _describes_tasks(table)


def is_plain_work(table: Table, options: Options) -> bool:
    """Whether it is plainly a list of tasks or a table of workloads, as a legend is not."""
    if table.tracker or table.body.codes.size > _MANY_CELLS:
        return doubt(table, options) < 2
    shape = TASK_LIST if is_likely_list(table, options) else shape_of(table, options)
    if shape == TASK_LIST:
        if is_progress_report(table):
            return False
        varied = (j for j in np.flatnonzero(table.worded).tolist() if table.variety(j) > 2)
        kinds = set(map(words.kind_in_list, table.headings[:_COLUMNS]))
        named = [
            table.headings[j] for j in varied if words.kind_in_list(table.headings[j]) == "task"
        ]
        is_tracked = "owner" in kinds and not kinds.isdisjoint(("status", "size"))
        # "Name" alone could head anything.
        is_named = any(words.plain(text) != "name" for text in named) or (named and len(kinds) > 2)
        return bool(is_named or is_tracked) and not is_team(table)
    cells = table.body.kinds[:, table.numeric]
    is_dense = (cells == NUMBER).sum() > max(3, 2 * (cells == ERROR).sum())
    is_whole = table.name_column is None or table.body.filled[:, table.name_column].mean() > 0.5
    if not table.head.height:  # then it may be a few rows of something else
        is_whole = cells.shape[1] > 2 and table.body.filled.all() and table.lead < 2
    is_work = doubt(table, options) == 0 and not (is_progress_report(table) or names_nobody(table))
    return bool(is_dense and is_whole and is_work)


def is_progress_report(table: Table) -> bool:
    """Whether it holds figures for each sprint, or a burndown, as often stand beside a list."""
    names = table.values(0)[:_ROWS]
    is_by_sprint = 2 * sum(words.says(name, "section") for name in names) > len(names)
    is_headed = any(map(_PROGRESS.fullmatch, [*table.headings, *names]))
    return table.worded.sum() < 2 and (is_by_sprint or is_headed)


def names_nobody(table: Table) -> bool:
    """Whether a matrix has labels, and neither those of its rows nor of its columns are people."""
    if table.subject == "person" or not table.head.height:
        return False
    across = [table.headings[j] for j in np.flatnonzero(table.numeric)[:_ROWS].tolist()]
    if table.name_column is None:  # its rows could be people, but figures are no tasks either
        return len(across) > 2 and 2 * sum(map(_is_figure, across)) > len(across)
    return not any(map(_could_be_people, (table.values(table.name_column)[:_ROWS], across)))


def _is_figure(label: str) -> bool:
    return words.measures_work(label) or words.says(label, "about_task", "period", "burndown")


def _could_be_people(labels: list[str]) -> bool:
    """Codes and numbers could be, and so could a name with a remark in brackets."""

    def is_no_person(label: str) -> bool:
        name = re.sub(r"\s*[(\[].*", "", label)
        first, *rest = name.split() or [""]
        is_phrase = len(rest) > 3 or (
            len(rest) > 1 and first[0].isupper() and rest[-1][0].islower()
        )
        return _is_figure(name) or is_phrase or is_date(name)

    labels = list(filter(None, labels))
    return not labels or 2 * sum(map(is_no_person, labels)) <= len(labels)


def _has_few_pairs(table: Table, options: Options) -> bool:
    """A long table has few other words, and gives most tasks once for each of several people."""
    if not (pair := pair_columns(table, options)):
        return False
    height, others = table.body.height, set(np.flatnonzero(table.worded).tolist()) - set(pair)
    for j in (j for j in others if 2 * table.variety(j) > height):
        if words.names_tasks(table.headings[j]) or table.holds_dates(j):
            return True  # each row is a task of its own, or the duty of one day
    pairs = len(np.unique(table.body.codes[:, list(pair)], axis=0))
    has_status = any(words.says(heading, "status") for heading in table.headings)
    is_few = pairs < 1.5 * table.variety(pair[1]) or (has_status and pairs < height)
    return bool(is_few and table.worded.sum() > 3)


def _describes_tasks(table: Table) -> bool:
    """Whether its columns hold words and facts, where a matrix has a number for each pair."""
    if not table.worded.any():  # numbered rooms, say, each with its minutes
        is_numbered = words.says(table.headings[0], "place") and not table.repeats(0)
        return is_numbered and len(table.columns("workload")) == 1
    if _rows_are_people(table):
        return False
    worded = np.flatnonzero(table.worded).tolist()
    numeric = [j for j in np.flatnonzero(table.numeric).tolist() if table.roles[j] != "total"]
    has_tasks = any(words.names_tasks(table.headings[j]) for j in worded)
    facts = [j for j in numeric if _is_fact(table, j, has_tasks)]
    sizes = [j for j in numeric if words.measures_work(table.headings[j])]
    if has_tasks and len(sizes) < len(numeric):  # if all are, they may be "Ana (h)" and "Ben (h)"
        facts = sorted({*facts, *sizes})
    others = [table.headings[j] for j in numeric if j not in facts]
    if any(_holds_owners(table, j, has_tasks) for j in worded) and len(worded) > 1:
        return True
    heads_people = len(others) > 1 and all(map(_is_proper_name, others))
    if heads_people and table.subject == "task":
        return False
    has_status = any(words.says(table.headings[j], "status") for j in worded)
    beside_names = table.body.kinds[:, max(table.lead, 1) :]
    signs = (
        has_tasks and (facts or has_status) and not heads_people,
        names_nobody(table) and _holds_phrases(table, table.name_column or 0),
        table.subject != "name" and (beside_names >= NEAR).sum() > (beside_names == NUMBER).sum(),
        len(worded) > max(2, len(numeric)),
        len(facts) > len(others),
        facts and (len(worded) > 1 or table.columns("pinned", "current", "priority")),
        len(numeric) < 3 and any(_holds_phrases(table, j) for j in worded[1:]),
    )
    return any(signs)


def _holds_owners(table: Table, column: int, has_tasks: bool) -> bool:
    """A matrix has each person once, and its owners would be among its headings."""
    if table.roles[column] == "person":
        return 3 * table.repeats(column) > table.body.height
    names = table.values(column)[:_ROWS]
    is_headed = has_tasks and words.says(table.headings[column][:40], "doer")
    return is_headed and any(map(is_name, names)) and set(table.headings).isdisjoint(names)


def _rows_are_people(table: Table) -> bool:
    """Whether a column names a different person in nearly every row."""
    for j in np.flatnonzero(table.worded).tolist():
        if 5 * table.variety(j) < 4 * table.body.height:
            continue
        is_lead = j == table.name_column and table.subject != "task"
        if table.roles[j] == "person" or (is_lead and table.subject == "person"):
            return True
        if is_lead and all(map(_is_proper_name, table.values(j)[:_ROWS])):
            return True
    return False


def _is_proper_name(text: str) -> bool:
    return is_name(text) and text.istitle()


def _is_fact(table: Table, column: int, has_tasks: bool) -> bool:
    """Whether a heading is that of a size, a rank or progress, and no person's or task's name."""
    heading = table.headings[column]
    if table.roles[column] in ("priority", "pinned", "current") or heading.startswith("%"):
        return True
    if has_tasks and (words.is_no_size(heading) or words.says(heading, "hard")):
        return True  # beside a column of tasks, the others would be people
    # "Audit hours" and "Ana (h)" head a matrix.
    is_size = words.role(heading) == "workload" or (
        " " not in heading and words.says(heading, "effort")
    )
    return is_size or words.says(heading, "stage", "about_task", "status")


def _holds_phrases(table: Table, column: int) -> bool:
    texts = table.values(column)[:_ROWS]
    is_varied = 2 * len(texts) > min(table.body.height, _ROWS)
    return is_varied and 2 * sum(len(text.split()) > 3 for text in texts) > len(texts)
