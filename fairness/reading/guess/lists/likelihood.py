"""Tables that would pass for a matrix or a long table, but are more likely lists of tasks.

Only the dashboard proposes them as lists, since it can ask.
"""

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.reading.guess.labels import names_nobody, rows_are_phrases
from fairness.reading.guess.lists.owners import is_name
from fairness.reading.guess.shapes import pair_columns, shape_of
from fairness.reading.guess.table import Table
from fairness.reading.options import LONG_TABLE, MATRIX, Options
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import CLOCK, NEAR, NUMBER

AS_A_LIST = "This was read as a list, with a task in each row, and not as each person's workloads."
_ROWS = 200


def is_likely_list(table: Table, options: Options) -> bool:
    """Never where the user has said what the table or any of its columns is."""
    is_told = options.shape or options.orientation or options.values or table.named
    if is_told or not options.has_controls or table.body.height < 3:
        return False
    shape = shape_of(table, options)
    if shape == LONG_TABLE:
        return _has_few_pairs(table, options)
    return shape == MATRIX and not table.columns(*PERSON_NUMBERS) and _describes_tasks(table)


def _has_few_pairs(table: Table, options: Options) -> bool:
    """A long table has few other words, and gives most tasks once for each of several people."""
    if not (pair := pair_columns(table, options)):
        return False
    height, others = table.body.height, set(np.flatnonzero(table.worded).tolist()) - set(pair)
    pairs = len(np.unique(table.body.codes[:, list(pair)], axis=0))
    is_grid = height == pairs > 0.7 * table.variety(pair[0]) * table.variety(pair[1])
    units = table.body[:_ROWS, table.columns("workload")].field("unit")
    is_sized_grid = is_grid and units.size and CLOCK not in units
    for j in (j for j in others if 2 * table.variety(j) > height and not is_sized_grid):
        if words.names_tasks(table.headings[j]) or table.holds_dates(j):
            return True  # each row is a task of its own, or the duty of one day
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
    heads_people = len(others) > 1 and all(map(_heads_person, others))
    is_coded = any(letter.isdigit() for heading in others for letter in heading)
    may_have_owners = len(worded) > 1 and (is_coded or not heads_people or table.subject != "task")
    if may_have_owners and any(_holds_owners(table, j, has_tasks) for j in worded):
        return True
    if heads_people and table.subject == "task":
        return False
    if not sizes and _are_alike(table, [j for j in numeric if j not in facts]):
        return False
    has_status = any(words.says(table.headings[j], "status") for j in worded)
    beside_names = table.body.kinds[:, max(table.lead, 1) :]
    signs = (
        has_tasks and (facts or has_status) and not heads_people,
        names_nobody(table) and _holds_phrases(table, table.name_column or 0),
        0 < len(sizes) < len(numeric) < 4 and rows_are_phrases(table),
        table.subject != "name" and (beside_names >= NEAR).sum() > (beside_names == NUMBER).sum(),
        len(worded) > max(2, len(numeric)),
        len(facts) > len(others),
        facts and (len(worded) > 1 or table.columns("pinned", "current", "priority")),
        len(numeric) < 3 and any(_holds_phrases(table, j) for j in worded[1:]),
    )
    return any(signs)


def _are_alike(table: Table, columns: list[int]) -> bool:
    """Whether several columns are full of numbers on one scale, as people's workloads are."""
    values = table.body[:_ROWS, columns].field("value")
    if len(columns) < 3 or (values > 0).mean(axis=0).min() < 0.8:
        return False
    typical = np.nanmedian(values, axis=0)
    return bool(typical.max() <= 3 * typical.min())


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


def _heads_person(heading: str) -> bool:
    """A heading such as Target Pages has a name's capitals too."""
    parts = heading.split()
    is_figure = any(words.says(part, "about_task", "spent", "burndown") for part in parts)
    return _is_proper_name(heading) and not is_figure


def _is_fact(table: Table, column: int, has_tasks: bool) -> bool:
    """Whether a heading is that of a size, a rank or progress, and no person's or task's name."""
    heading = table.headings[column]
    if table.roles[column] in ("priority", "pinned", "current") or heading.startswith("%"):
        return True
    if has_tasks and (words.is_no_size(heading) or words.says(heading, "hard")):
        return True  # beside a column of tasks, the others would be people
    has_range = all(
        any(words.says(h, end) for h in table.headings) for end in ("least", "greatest")
    )
    if has_range and words.says(heading, "least", "greatest"):
        return True
    # "Audit hours" and "Ana (h)" head a matrix.
    is_one_word = " " not in heading
    is_size = words.role(heading) == "workload" or (is_one_word and words.says(heading, "effort"))
    return is_size or words.says(heading, "stage", "about_task", "status")


def _holds_phrases(table: Table, column: int) -> bool:
    texts = table.values(column)[:_ROWS]
    is_varied = 2 * len(texts) > min(table.body.height, _ROWS)
    return is_varied and 2 * sum(len(text.split()) > 3 for text in texts) > len(texts)
