"""The roles in a task list or a long table."""

from typing import Any

import numpy as np

from fairness.model.text import listing
from fairness.reading.guess import shapes
from fairness.reading.guess.lists import progress
from fairness.reading.guess.lists.misfits import doubt_misfits
from fairness.reading.guess.lists.owners import holds_flags, owners_by_value
from fairness.reading.guess.lists.rows import no_tasks
from fairness.reading.guess.lists.sizes import holds_intervals, size_column
from fairness.reading.guess.lists.task_names import task_columns
from fairness.reading.guess.table import Table
from fairness.reading.names import is_bracketed
from fairness.reading.options import IN_COLUMNS, OF_PEOPLE, OF_TASKS, OWNERS
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.task_facts import PRIORITY_FORMS, ranks_in


def task_list(review: Review, table: Table) -> tuple[dict[int, str], dict[str, Any]]:
    """Each column's role, and the layout's other fields."""
    roles = dict(table.named)
    if table.tracker:
        review.note(f"This was read as an export from {table.tracker.name}.", Subject.SOURCE)
    if "task" not in roles.values():
        roles |= dict.fromkeys(task_columns(review, table), "task")
    size = size_column(review, table, roles, is_list=True)
    owners = _add_owners(review, table, roles, add_task_facts(review, table, roles))
    left_out = no_tasks(review, table, [j for j, role in roles.items() if role == "task"], size)
    is_sum = size is not None and words.role(table.headings[size]) == "total"
    if is_sum := is_sum and bool({"quantity", "people-needed"} & set(roles.values())):
        review.note("Each total was divided among the task's copies.")
    doubt_misfits(review, table, roles, left_out)
    return roles, {
        "left_out": left_out,
        "owners": owners,
        "sums_copies": is_sum,
        "finished": progress.finished(review, table, roles),
        "started": progress.started(table, roles),
        "keys": _keys(table, roles),
    }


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
    size_column(review, table, roles, is_list=False)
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


def _add_owners(review: Review, table: Table, roles: dict[int, str], may_pin: bool) -> bool:
    """Look further for today's plan. True if it is a column of owners, which may also be pins.

    Only a heading such as Owner over plain names can mean pins.
    """
    if "current" in review.options.lacking:
        return False
    if not set(OWNERS) & set(roles.values()):
        if table.tracker:
            known = [j for j in table.known("owner") if table.body.filled[:, j].any()]
            roles |= {j: "current" for j in known[:1] if j not in roles}
        elif (owner := owners_by_value(review, table, roles)) is not None:
            roles[owner] = "current"
        return False
    for j in (j for j, role in roles.items() if role == "current" and j not in table.named):
        if any(map(is_bracketed, table.values(j))):
            return False
        rivals = [k for k in table.columns("pinned", "current", "person") if k not in roles]
        rivals = [k for k in rivals if table.worded[k] and table.roles[k] != "person"]
        is_vague = table.roles[j] == "person" and words.says(table.headings[j], "onlooker")
        if (rivals or is_vague) and not table.tracker:
            review.doubt_column(f"The owners were taken from {table.title(j)}.", Subject.OWNER)
    return may_pin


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
        is_other = role == "current" and table.tracker and j not in table.known("owner")
        if is_taken or is_other or role in review.options.lacking or shapes.counts_people(table, j):
            continue
        if role == "current" and holds_flags(table, j):
            continue  # "Assigned" may ask whether, and not to whom
        if role == "quantity" and _are_intervals(review, table, j):
            continue
        if role != "priority" or _are_ranks(review, column, table.title(j)):
            roles[j], owner = role, j if role == "current" != said else owner
    return owner is not None and "pinned" not in roles.values()


def _are_intervals(review: Review, table: Table, column: int) -> bool:
    if not holds_intervals(table, column):
        return False
    remedy = review.how("roles", f'"{table.key(column)}=quantity"')
    review.doubt(
        f"{table.title(column)} looks like the days between repeats, and was not used. If it is "
        f"how many times each task is done, say so{remedy}."
    )
    return True


def _are_ranks(review: Review, column: Grid, title: str) -> bool:
    """A column of other things is passed over. A slip among priorities must be told."""
    odd = [i for i, rank in enumerate(ranks_in(column)) if rank is None]
    if 0 < 2 * len(odd) <= column.filled.sum():
        cells = listing(
            (f'{column.address(i, 0)} holds "{column.text(i, 0)[:40]}"' for i in odd), 3
        )
        # Priorities matter only once work is left out, which is no reason to stop an upload.
        say = review.note if review.options.has_controls else review.doubt
        say(f"{title} was not used, because {cells}. {PRIORITY_FORMS}", Subject.PRIORITY)
    return not odd


def _keys(table: Table, roles: dict[int, str]) -> int | None:
    """AB-12 is a better key than a bare number."""
    if known := [j for j in table.known("key") if table.body.filled[:, j].any()]:
        return int(table.body.columns[known[0]])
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
