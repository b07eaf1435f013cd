"""The roles in a task list or a long table, and the rows that are no tasks."""

import re
from typing import Any

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.model.text import listing
from fairness.reading.guess import evidence, progress, shapes
from fairness.reading.guess.misfits import doubt_misfits
from fairness.reading.guess.table import Table
from fairness.reading.guess.totals import parents, totals
from fairness.reading.guess.units import unit_in
from fairness.reading.options import IN_COLUMNS, OF_PEOPLE, OF_TASKS
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.task_facts import PRIORITY_FORMS, ranks_in


def task_list(review: Review, table: Table) -> tuple[dict[int, str], dict[str, Any]]:
    """Each column's role, and the layout's other fields."""
    roles, body = dict(table.named), table.body
    if "task" not in roles.values() and (task := _task_column(table)) is not None:
        roles[task] = "task"
        heading = table.headings[task]
        if table.worded.sum() > 1 and not (words.corner(heading) or words.heads_tasks(heading)):
            review.doubt(f"The tasks were taken from {table.title(task)}.")
    size = _size_column(review, table, roles)
    owners = add_task_facts(review, table, roles)
    task = next((j for j, role in roles.items() if role == "task"), None)
    left_out: dict[int, str] = {}
    if task is not None and body.height <= 2 * MAX_TASKS:
        is_bare = ~body.filled[:, [task, task if size is None else size]].any(axis=1)
        left_out = dict.fromkeys(body.rows[is_bare].tolist(), "for naming no task")
        body = body[~is_bare, :]
    if size is not None and body.height <= 2 * MAX_TASKS:
        link = next((j for j, text in enumerate(table.headings) if "parent" in text.lower()), None)
        is_parent = parents(body, size if task is None else task, size, link)
        left_out |= dict.fromkeys(body.rows[is_parent].tolist(), "for adding up the tasks below")
        if is_parent.any():
            review.doubt(
                "Rows that add up the tasks below them were taken for headings. Check for more."
            )
        body = body[~is_parent, :]
        left_out |= dict.fromkeys(_total_rows(review, body, task, size), "as totals")
    is_sum = size is not None and words.role(table.headings[size]) == "total"
    if is_sum := is_sum and bool({"quantity", "people-needed"} & set(roles.values())):
        review.note("Each total was divided among the task's copies.")
    found = {"left_out": left_out, "owners": owners, "sums_copies": is_sum}
    doubt_misfits(review, table, roles, left_out)
    found |= {"finished": progress.finished(table, roles), "started": progress.started(table)}
    return roles, found | {"keys": _keys(table, roles)}


def long_table(review: Review, table: Table) -> tuple[dict[int, str], dict[str, Any]]:
    roles, body = dict(table.named), table.body
    free = [j for j, said in enumerate(table.roles) if said != "workload" and j not in roles]
    free.sort(key=lambda j: (bool(table.numeric[j]), table.roles[j] == "remark"))
    likely = shapes.pair_columns(table, review.options) or ()
    pair: list[int] = []
    for k, (role, like) in enumerate((("person", "pinned"), ("task", "task"))):
        given = [j for j, said in table.named.items() if said == role]
        others = [j for j in free if j not in table.columns("task") or k]
        found = (*likely[k : k + 1], *table.columns(role, like), *others)
        pair += [*given, *(j for j in found if j not in pair and j in free)][:1]
    if review.options.orientation == IN_COLUMNS and not set(pair) & set(roles):
        pair.reverse()
    roles |= zip(pair, ("person", "task"), strict=False)
    if len(pair) < 2:
        return roles, {}
    if table.roles[pair[0]] not in ("person", "name") or table.roles[pair[1]] != "task":
        person, task = map(table.title, pair)
        review.doubt(f"The people were taken from {person}, and the tasks from {task}.")
    _size_column(review, table, roles)
    for rule in set(OF_PEOPLE) - set(roles.values()):
        roles = dict.fromkeys(table.columns(rule)[:1], rule) | roles
    # A pivot table puts totals between its groups.
    is_total = ~body.filled[:, pair].any(axis=1) & (np.arange(body.height) == body.height - 1)
    for j, other in (pair, pair[::-1]):
        codes, first = np.unique(body.codes[:, j], return_index=True)
        for code, text in zip(codes, body[first[:10_000], j].texts(), strict=False):
            if (is_sure := words.role(text) == "total") or words.mentions(text, "total"):
                is_total |= (body.codes[:, j] == code) & (is_sure | ~body.filled[:, other])
    return roles, {"left_out": dict.fromkeys(body.rows[is_total].tolist(), "as totals")}


def row_names(body: Grid, column: int | None) -> list[str]:
    """A word such as Total is often typed in the first column, whichever column has the names."""
    names = [""] * body.height if column is None else body[:, column].texts()
    pairs = zip(names, body[:, body.columns.argmin()].texts(), strict=True)
    return [word if not name and words.mentions(word, "total") else name for name, word in pairs]


def _total_rows(review: Review, body: Grid, task: int | None, size: int) -> list[int]:
    """A task such as "Fix the cart total" may equal the sum above it by chance.

    A real total leaves blank what describes a task, and ends its list or has fellows.
    """
    names = row_names(body, task)
    rows = np.flatnonzero(totals(review, body[:, size], names)).tolist()
    if len(rows) == 1 and names[row := rows[0]] and words.role(names[row]) != "total":
        is_usual = (body.kinds == TEXT).mean(axis=0) > 0.5
        # "Ana total" beside Ana is a total all the same.
        facts = [text for text in body[row, is_usual].texts() if text != names[row]]
        is_about_all = any(text in names[row] or words.says(text, "everything") for text in facts)
        is_task = facts and (body.kinds[row, is_usual] == TEXT).all() and not is_about_all
        if is_task or (row > 0 and body.filled[row + 1 :, size].any()):
            rows = [] if is_task else rows
            review.doubt(
                f'The size in {body.line(row)} ("{names[row][:40]}") is the sum of others. It was '
                f"taken for a {'total' if rows else 'task'}."
            )
    return body.rows[rows].tolist()


def _task_column(table: Table) -> int | None:
    """Names before codes, tasks before their groups, and then the first."""

    def merit(j: int) -> tuple[Any, ...]:
        heading, said, variety = table.headings[j], table.roles[j], table.variety(j)
        is_code = words.is_code(heading) or evidence.are_codes(table.body[:50, j].texts())
        is_code = is_code or words.says(heading, "code")
        is_hinted = any(words.mentions(heading, kind) for kind in ("task", "name"))
        is_headed = said in ("task", "name") or (is_hinted and not (said or is_code))
        is_varied = 2 * variety > table.body.height
        is_task = said == "task" and not re.search("(?i)pro[jy]e|story|issue", heading)
        known = (is_headed and not words.is_code(heading), not is_code, is_headed)
        size = variety if is_headed else 5 * variety > 4 * table.body.height
        return is_varied or is_task, *known, is_varied, is_task, size, -j

    free = [j for j in range(table.body.width) if j not in table.named]
    kinds = ("", "task", "name", "id", "remark", "total")
    worded = [j for j in free if table.worded[j] and table.roles[j] in kinds]
    worded = [j for j in worded if j < table.lead or not evidence.tries_numbers(table.body[:, j])]
    first = [j for j in free[:1] if table.roles[j] not in ("workload", "quantity")]
    is_sizes = table.body.width == 1 and table.numeric[0]
    return max(worded or ([] if is_sizes else first), key=merit, default=None)


def _size_column(review: Review, table: Table, roles: dict[int, str]) -> int | None:
    """The column of workloads, which also gets its role: the user's, or else the likeliest."""
    if given := [j for j, role in roles.items() if role == "workload"]:
        return given[0]
    body, headings = table.body, table.headings
    free = [j for j in range(body.width) if j not in roles]
    cover = (body.field("value")[:5000] > 0).mean(axis=0)
    numeric = [j for j in free if table.numeric[j]]

    def measures(j: int) -> bool:
        if table.roles[j] or j not in numeric:
            return table.roles[j] == "workload" and (j in numeric or cover[j] > 0)
        is_said = words.measures_work(headings[j]) or unit_in(headings[j]) not in ("", "%")
        # A few logged hours in an export are no sizes, and nor is a "Start time".
        is_rare = words.says(headings[j], "spent") and cover[j] < 0.5
        return is_said and not is_rare and not re.search(r"(?i)\b(id|start|end)\b", headings[j])

    def rank(j: int) -> tuple[bool, ...]:
        """Work to come before work done, full columns before sparse ones, and time first."""
        text = headings[j]
        is_money = words.says(text, "money") or bool(re.search("[$€£¥₽]", text))
        worse = not cover[j], words.says(text, "spent"), is_money, 2 * cover[j] <= cover[best].max()
        return *worse, not words.is_timed(text), not words.says(text, "to_come")

    sized = list(filter(measures, free))
    plain = [j for j in numeric if not table.roles[j] and not words.is_no_size(headings[j])]
    plain = [j for j in plain if not words.measures_work(headings[j])]
    is_alone = len(free) == 1 and not headings[free[0]]
    plain = [j for j in plain if is_alone or not evidence.measures_nothing(body[:, j])]
    plain = [j for j in plain if is_alone or 2 * body.filled[:, j].sum() >= body.height]
    summed, counted = ([j for j in numeric if table.roles[j] == k] for k in ("total", "quantity"))
    timed = [j for j in summed if words.is_timed(headings[j])]
    likely = [j for j in plain if not words.says(headings[j], "about_task")]
    hard = [j for j in plain if words.says(headings[j], "hard")]
    if not (best := sized or timed or hard or likely or plain or summed or counted):
        return None
    roles[size := min(best, key=rank)] = "workload"
    rivals = listing((table.title(j) for j in numeric if j != size and j in sized + plain), 5)
    if rivals or table.roles[size] != "workload":
        is_clear = size in sized and [rank(j)[:4] for j in best].count(rank(size)[:4]) == 1
        others = f", not from {rivals}" if rivals else ""
        said = f"The workloads were taken from {table.title(size)}{others}."
        (review.note if is_clear or is_alone else review.doubt)(said)
    return size


def add_task_facts(review: Review, table: Table, roles: dict[int, str]) -> bool:
    """Give their roles to columns about each task. True if today's plan is a column of owners."""
    owner = None
    found = table.columns(*OF_TASKS, "skills", "person")
    for j in sorted(found, key=lambda j: table.roles[j] == "person"):
        said, column = table.roles[j], table.body[:, j]
        role = {"skills": "needs", "person": "current"}.get(said, said)
        if said == "pinned" and not words.says(table.headings[j], "pin"):
            role = "current"
        is_taken = j in roles or role in roles.values() or not column.filled.any()
        if is_taken or shapes.counts_people(table, j):
            continue
        if role != "priority" or _are_ranks(review, column, table.title(j)):
            roles[j], owner = role, j if role == "current" != said else owner
    return owner is not None and "pinned" not in roles.values()


def _are_ranks(review: Review, column: Grid, title: str) -> bool:
    """A column of other things is passed over. A slip among priorities must be told."""
    odd = [i for i, rank in enumerate(ranks_in(column)) if rank is None]
    if 0 < 2 * len(odd) <= column.filled.sum():
        cells = listing(
            (f'{column.address(i, 0)} holds "{column.text(i, 0)[:40]}"' for i in odd), 3
        )
        review.doubt(f"{title} was not used, because {cells}. {PRIORITY_FORMS}", Subject.PRIORITY)
    return not odd


def _keys(table: Table, roles: dict[int, str]) -> int | None:
    """AB-12 is a better key than a bare number."""
    body = table.body[:50, :]
    free = [j for j in range(body.width) if roles.get(j, "ignore") in ("ignore", "task")]
    coded = [
        j
        for j in free
        if words.is_code(table.headings[j]) or words.says(table.headings[j], "key", "code")
    ]
    full = [j for j in coded if 10 * len(set(body[:, j].texts())) > 7 * body.height]
    j = min(full, key=lambda j: (body.kinds[:, j] == NUMBER).any(), default=None)
    return None if j is None else int(body.columns[j])
