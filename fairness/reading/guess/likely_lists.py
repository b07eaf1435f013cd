"""Tables that would pass for a matrix or a long table, but are more likely lists of tasks.

Only the dashboard proposes them as lists, since it can ask.
"""

import re

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.reading.guess.people import is_name
from fairness.reading.guess.shapes import pair_columns, shape_of
from fairness.reading.guess.table import Table
from fairness.reading.options import LONG_TABLE, MATRIX, Options
from fairness.reading.sheets import words

AS_A_LIST = "This was read as a list, with a task in each row, and not as each person's workloads."
_ROWS = 200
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


def is_progress_report(table: Table, options: Options) -> bool:
    """Whether it holds figures for each sprint, or a burndown, as often stand beside a list."""
    if not options.has_controls or options.shape or table.worded.sum() > 1:
        return False
    names = table.values(0)[:_ROWS]
    is_by_sprint = bool(names) and all(words.says(name, "section") for name in names)
    is_headed = any(map(_PROGRESS.fullmatch, [*table.headings, *names]))
    return (is_by_sprint or is_headed) and shape_of(table, options) == MATRIX


def _has_few_pairs(table: Table, options: Options) -> bool:
    """A long table has few other words, and gives most tasks once for each of several people."""
    if not (pair := pair_columns(table, options)) or table.worded.sum() < 4:
        return False
    pairs = len(np.unique(table.body.codes[:, list(pair)], axis=0))
    has_status = any(words.says(heading, "status") for heading in table.headings)
    return pairs < 1.5 * table.variety(pair[1]) or (has_status and pairs < table.body.height)


def _describes_tasks(table: Table) -> bool:
    """Whether its columns hold words and facts, where a matrix has a number for each pair."""
    if _rows_are_people(table) or not table.worded.any():
        return False
    numeric = [j for j in np.flatnonzero(table.numeric).tolist() if table.roles[j] != "total"]
    facts = [j for j in numeric if _is_fact(table, j)]
    others = [table.headings[j] for j in numeric if j not in facts]
    if len(others) > 1 and table.subject == "task" and all(map(_is_proper_name, others)):
        return False
    # A matrix has each person once, so people who come again and again are owners.
    has_owners = any(3 * table.repeats(j) > table.body.height for j in table.columns("person"))
    if has_owners and table.worded.sum() > 1:
        return True
    is_wordy = table.worded.sum() > max(2, len(numeric))
    is_described = any(_holds_phrases(table, j) for j in np.flatnonzero(table.worded)[1:].tolist())
    is_measured = len(facts) > len(others) or (bool(facts) and table.worded.sum() > 1)
    is_tracked = bool(facts and table.columns("pinned", "current", "priority"))
    return bool(is_wordy or is_measured or is_tracked or (is_described and len(numeric) < 3))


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


def _is_fact(table: Table, column: int) -> bool:
    """Whether a heading is that of a size, a rank or progress, and no person's or task's name."""
    heading = table.headings[column]
    if table.roles[column] in ("priority", "pinned", "current") or heading.startswith("%"):
        return True
    # "Audit hours" and "Ana (h)" head a matrix.
    return words.role(heading) == "workload" or words.says(heading, "stage", "about_task")


def _holds_phrases(table: Table, column: int) -> bool:
    texts = table.values(column)[:_ROWS]
    is_varied = 2 * len(texts) > min(table.body.height, _ROWS)
    return is_varied and 2 * sum(len(text.split()) > 3 for text in texts) > len(texts)
