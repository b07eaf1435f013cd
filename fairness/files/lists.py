"""Choosing among the columns of a long table or a task list."""

from fairness.errors import InputError
from fairness.files.layout import Table
from fairness.files.options import Review
from fairness.text import listing


def size_column(review: Review, table: Table, taken: set[int | None]) -> int:
    free = [j for j in range(table.body.width) if j not in taken]
    numeric = [j for j in free if table.numeric[j]]
    named = [j for j in free if table.roles[j] == "workload"]
    ranked = (
        [j for j in named if j in numeric]
        or named
        or [j for j in numeric if not table.roles[j]]
        or [j for j in numeric if table.roles[j] in ("total", "quantity")]
    )
    if not ranked:
        raise InputError('No column gives the size of the work. Add one, headed "Hours".')
    rivals = [j for j in numeric if j != ranked[0] and table.roles[j] in ("", "workload")]
    if rivals or not named:
        review.note(
            f"The workloads were taken from {table.title(ranked[0])}"
            + (f", not from {listing(map(table.title, rivals))}." if rivals else ".")
        )
    return ranked[0]


def note_unused(review: Review, table: Table, used: set[int | None]) -> None:
    told = [
        table.numeric[j] and table.roles[j] in ("", "workload") for j in range(table.body.width)
    ]
    if unused := [j for j in range(table.body.width) if j not in used and not told[j]]:
        review.note(f"Not used: {listing(map(table.title, unused))}.")
