"""Choosing among the columns of a long table or a task list."""

from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.guess.layout import Table
from fairness.reading.options import Review
from fairness.reading.sheets.words import describes_task, measures_work, size_rank


def size_column(review: Review, table: Table, taken: set[int | None]) -> int:
    """The column of workloads: the one that the user chose, or else the likeliest."""
    free = [j for j in range(table.body.width) if j not in taken]
    numeric = [j for j in free if table.numeric[j]]
    is_chosen = review.options.column is not None
    size = _chosen(review, table, free) if is_chosen else _likeliest(table, free, numeric)
    labels = {j: table.headings[j] for j in sorted({*numeric, size})}
    labels = {
        j: text if text and table.find(text) == j else table.letter(j) for j, text in labels.items()
    }
    review.column, review.columns = labels[size], tuple(labels.values())
    rivals = [j for j in numeric if j != size and table.roles[j] in ("", "workload")]
    if not is_chosen and (rivals or table.roles[size] != "workload"):
        review.note(
            f"The workloads were taken from {table.title(size)}"
            + (f", not from {listing(map(table.title, rivals))}." if rivals else ".")
        )
    return size


def _chosen(review: Review, table: Table, free: list[int]) -> int:
    wanted = review.options.column
    if (size := table.find(wanted)) is None or size not in free:
        why = "is not in the table" if size is None else "holds the names"
        choices = listing((table.title(j) for j in free if table.numeric[j]), 20)
        raise InputError(
            f'The column "{wanted}" {why}. Give the heading or the letter of a column of numbers'
            + (f": {choices}." if choices else ".")
        )
    return size


def _likeliest(table: Table, free: list[int], numeric: list[int]) -> int:
    named = [j for j in free if table.roles[j] == "workload"]
    plain = [j for j in numeric if not table.roles[j]]
    ranked = (
        [j for j in numeric if measures_work(table.headings[j])]
        or named
        or [j for j in numeric if table.roles[j] == "total" and not size_rank(table.headings[j])[2]]
        or [j for j in plain if not describes_task(table.headings[j])]
        or plain
        or [j for j in numeric if table.roles[j] == "total"]
        or [j for j in numeric if table.roles[j] == "quantity"]
        or [j for j in free if not table.roles[j] and j >= table.lead]
    )
    if not ranked:
        raise InputError('No column gives the size of the work. Add one, headed "Hours".')
    return min(ranked, key=lambda j: size_rank(table.headings[j]))


def note_unused(review: Review, table: Table, used: set[int | None]) -> None:
    """Name the columns that were left out, unless `size_column` did."""
    told = [
        table.numeric[j] and table.roles[j] in ("", "workload") and review.options.column is None
        for j in range(table.body.width)
    ]
    used = used | {table.unit_column}
    if unused := [j for j in range(table.body.width) if j not in used and not told[j]]:
        review.note(f"Not used: {listing(map(table.title, unused))}.")
