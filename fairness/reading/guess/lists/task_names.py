"""Which column of a list names the tasks."""

import re
from typing import Any

import numpy as np

from fairness.reading.guess import evidence
from fairness.reading.guess.lists.owners import is_name
from fairness.reading.guess.table import Table
from fairness.reading.guess.units import unit_in
from fairness.reading.options import OWNERS
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NO, NUMBER, TEXT, YES

_NO_SIGN = (
    "No heading says that these rows are tasks. If they are something else, such as costs or "
    "results, this file holds no work to share."
)


def task_columns(review: Review, table: Table) -> list[int]:
    if known := [j for j in table.known("task") if j not in table.named]:
        return known
    if (task := _likeliest(table, review.options.has_controls)) is None:
        return []
    if _are_numbered(table, first := int(table.body.columns.argmin()), task):
        review.doubt_column(f"The tasks were taken from {table.title(first)}.", Subject.TASK)
        return [first]
    said = f"The tasks were taken from {table.title(task)}."
    is_only = table.body.width == 1 or _is_only_choice(table, task)
    if not (_is_plain_list(table) or is_only or review.options.typed):
        review.doubt_column(said, Subject.TASK, _NO_SIGN)
    elif _has_rival(table, task):
        review.doubt_column(said, Subject.TASK)
    elif not _is_headed(table.headings[task]) and table.worded.sum() > 1:
        is_plain = words.describes_tasks(table.headings[task]) or is_only
        (review.note if is_plain else review.doubt_column)(said, Subject.TASK)
    return _outline(table, task) if review.options.has_controls else [task]


def _outline(table: Table, task: int) -> list[int]:
    """The column with its neighbours, if names are indented by moving them a column to the right.

    Only the first of these has a heading, and no row has a name in two of them. Or the next is
    headed Subtask, and goes on where the first is empty.
    """
    found = [task]
    while found[0] and not table.headings[found[0]] and _is_level(table, found[0] - 1, found):
        found.insert(0, found[0] - 1)
    for j in range(task + 1, table.body.width):
        is_deeper = not table.headings[j] and _is_level(table, j, found)
        if not (is_deeper or _holds_subtasks(table, j, task)):
            break
        found.append(j)
    return found


def _is_level(table: Table, column: int, others: list[int]) -> bool:
    if column in table.named or table.numeric[column] or TEXT not in table.body.kinds[:, column]:
        return False
    filled = table.body.filled
    return not (filled[:, column] & filled[:, others].any(axis=1)).any()


def _holds_subtasks(table: Table, column: int, task: int) -> bool:
    heading, filled = table.headings[column], table.body.filled
    is_headed = heading.lower().startswith("sub") and words.names_tasks(heading)
    return bool(is_headed and (filled[:, column] & ~filled[:, task]).sum() > 1)


def _is_plain_list(table: Table) -> bool:
    """Whether a heading is that of tasks, or the others say how large they are or who has them."""
    headings = [heading for heading in table.headings if len(heading) <= 60]
    if table.tracker or any(words.names_tasks(h) or words.says(h, "titles") for h in headings):
        return True
    kinds = {words.kind_in_list(text) for text in headings if not words.says(text, "money")}
    kinds |= {"size" for text in headings if unit_in(text) in ("h", "min")}
    kinds |= {"due" for text in headings if words.says(text, "due")}
    return "size" in kinds or len(kinds & {"task", "owner", "status", "priority", "due"}) > 1


def _is_headed(heading: str) -> bool:
    is_said = words.corner(heading) in ("task", "name") or words.heads_tasks(heading)
    return is_said or words.names_tasks(heading) or words.mentions(heading, "task")


def _is_title(table: Table, column: int) -> bool:
    heading = words.plain(table.headings[column])
    return heading.endswith("title") or (table.roles[column] == "name" and heading != "name")


def _is_group(heading: str) -> bool:
    """Whether a heading may as well name what several tasks belong to."""
    return bool(re.search("(?i)pro[jy]e|stor(y|ie)|issue|feature|backlog", heading))


def _has_rival(table: Table, task: int) -> bool:
    """Whether a column that varies as much is headed as well, or most of these names repeat."""
    do_repeat = 2 * table.variety(task) <= table.body.height
    is_task = table.roles[task] == "task" and not _is_group(table.headings[task])
    is_sure = is_task or _is_title(table, task)
    for j in np.flatnonzero(table.worded).tolist():
        heading = table.headings[j]
        is_taken = j == task or j in table.named or table.roles[j] in (*OWNERS, "person")
        if is_taken or words.is_code(heading) or table.holds_dates(j):
            continue
        is_headed = table.roles[j] == "task" and not (is_sure and _is_group(heading))
        could_name = do_repeat and not words.says(heading, "label", "status")
        if is_sure and (table.roles[j] or table.variety(j) == table.variety(task)):
            could_name = False
        if table.variety(j) >= table.variety(task) and (could_name or is_headed):
            return True
    return False


def _are_numbered(table: Table, first: int, labels: int) -> bool:
    """Whether the first column numbers beds or the like, and the words are only a few labels."""
    heading, label, height = table.headings[first], table.headings[labels], table.body.height
    if not heading or table.roles[first] or words.is_code(heading) or words.measures_work(heading):
        return False
    if table.roles[labels] or words.mentions(label, "task") or words.heads_tasks(label):
        return False
    if 2 * table.variety(labels) > height or table.variety(first) < height:
        return False
    are_short = all(len(text.split()) < 3 for text in table.values(labels))
    if not (are_short and all(text.isdecimal() for text in table.values(first))):
        return False
    # Unless they rise, the only numbers are more likely sizes.
    do_rise = (np.diff(table.body.field("value")[:, first]) > 0).all()
    return bool(do_rise or np.delete(table.numeric, first).any())


def _is_only_choice(table: Table, task: int) -> bool:
    """Whether the rows have owners, and no other column has words that could tell them apart."""
    owners, height = table.columns(*OWNERS), table.body.height
    varied = [
        j
        for j in np.flatnonzero(table.worded).tolist()
        if j not in owners and 2 * table.variety(j) > height and not table.holds_dates(j)
        if not evidence.are_codes(table.body[:50, j].texts())
    ]
    return bool(owners) and varied == [task] and 5 * table.variety(task) > 4 * height


def _likeliest(table: Table, may_repeat: bool) -> int | None:
    """Names before codes, tasks before their groups, and then the first.

    may_repeat: titles that repeat will be told apart, and so beat a column that varies more.
    """
    # A template's numbered but empty rows say nothing about any column.
    height = max(1, int(table.body.filled[:, table.worded].any(axis=1).sum()))
    is_titled = any(table.worded[j] for j in table.columns("name"))

    def merit(j: int) -> tuple[Any, ...]:
        heading, said, variety = table.headings[j], table.roles[j], table.variety(j)
        is_code = words.is_code(heading) or evidence.are_codes(table.body[:50, j].texts())
        is_code = is_code or words.says(heading, "code") or words.plain(heading).startswith("id ")
        is_code = is_code or all(words.says(text, "section") for text in table.values(j)[:20])
        is_hinted = any(words.mentions(heading, kind) for kind in ("task", "name"))
        is_hinted = is_hinted or words.names_tasks(heading)
        is_headed = said in ("task", "name") or (is_hinted and not (said or is_code))
        is_varied = 2 * variety > height
        is_task = said == "task" and not _is_group(heading)
        return (
            not _is_something_else(table, j, may_repeat),
            not (is_titled and _holds_paragraphs(table, j)),
            is_varied or is_task or (may_repeat and _is_title(table, j) and variety > 3),
            not _is_remark(table, j),
            is_headed and not words.is_code(heading),
            not is_code,
            is_headed,
            is_varied,
            is_task,
            variety if is_headed or not is_varied else 5 * variety > 4 * height,
            -j,
        )

    free = [j for j in range(table.body.width) if j not in table.named]
    kinds = ("", "task", "name", "id", "remark", "total")
    worded = [j for j in free if table.worded[j] and table.roles[j] in kinds]
    worded = [j for j in worded if j < table.lead or not _tries_numbers(table, j)]
    worded = [j for j in worded if words.plain(table.headings[j]) != "status"]
    worded = [j for j in worded if not {v.lower() for v in table.values(j)} <= {*YES, *NO}]
    first = [j for j in free[:1] if table.roles[j] not in ("workload", "quantity")]
    is_sizes = table.body.width == 1 and table.numeric[0]
    return max(worded or ([] if is_sizes else first), key=merit, default=None)


def _is_something_else(table: Table, column: int, may_repeat: bool) -> bool:
    """Whether a column holds a status or an owner, or dates where another has phrases."""
    heading = table.headings[column]
    if words.plain(heading) == "status" or words.says(heading, "assignee"):
        return not words.mentions(heading, "task")
    if table.roles[column] == "task" or not table.holds_dates(column):
        return False
    unknown = [j for j in np.flatnonzero(table.worded).tolist() if not table.roles[j]]
    if may_repeat and any(words.names_tasks(table.headings[j]) for j in unknown if j != column):
        return True
    undated = (j for j in unknown if not table.holds_dates(j))
    phrased = (j for j in undated if not any(map(is_name, table.values(j))))
    return any(2 * table.variety(j) > table.variety(column) for j in phrased)


def _tries_numbers(table: Table, column: int) -> bool:
    """Such as "4 or 5", but not "1.2 Paint the fence"."""
    texts = table.values(column)[:50]
    are_phrases = 2 * sum(len(re.findall(r"[^\W\d]{3,}", text)) > 1 for text in texts) > len(texts)
    return not are_phrases and evidence.tries_numbers(table.body[:, column])


def _holds_paragraphs(table: Table, column: int) -> bool:
    texts = table.values(column)[:50]
    return 2 * sum(len(text) > 200 for text in texts) > len(texts)


def _is_remark(table: Table, column: int) -> bool:
    """With no headings, phrases in lower case that stand after the numbers describe a task."""
    if table.head.height or not (table.body.kinds[:, :column] == NUMBER).all(axis=0).any():
        return False
    texts = table.values(column)[:50]
    return table.worded[0] and all(text[0].islower() and text.count(" ") > 2 for text in texts)
