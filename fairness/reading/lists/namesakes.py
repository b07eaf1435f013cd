"""Tasks that share a name, told apart by another column: "Vacuum (Hall)", "Vacuum (Stairs)"."""

import re
from collections import Counter

from fairness.reading.columns.other_columns import TIME_ROLES
from fairness.reading.layout import Layout
from fairness.reading.review import Review
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid

_LONGEST, _MOST_COLUMNS = 40, 60


def told_apart(review: Review, layout: Layout, body: Grid, tasks: list[str]) -> list[str]:
    """The dashboard adds the cells to the names. `read` keeps the names, and says how to."""
    uses = Counter(tasks)
    if not (rows := [i for i, task in enumerate(tasks) if task and uses[task] > 1]):
        return tasks
    cells = body[rows, :]
    # A column has one role, so `read` cannot be told to put a column of times in the names.
    roles = ("ignore", "together", "apart", *(TIME_ROLES if review.options.has_controls else ()))
    if not (columns := _telling(layout, cells, [tasks[i] for i in rows], roles)):
        return tasks
    titles = layout.titles(body, columns)
    if not review.options.has_controls:
        told = {(tasks[i], *cells[k, columns].texts()) for k, i in enumerate(rows)}
        if len(told) < len(rows):
            return tasks
        heading = layout.columns[columns[0]].heading or "LETTER"
        remedy = review.how("roles", f'"{heading}=task"')
        review.note(
            f"Some tasks share a name. {titles} can tell them apart: give the role task to both "
            f"that and the names' column{remedy}."
        )
        return tasks
    review.note(f"Tasks that share a name are told apart by {titles}.")
    found = list(tasks)
    for k, i in enumerate(rows):
        if detail := ", ".join(filter(None, cells[k, columns].texts())):
            detail = re.sub(r"(\d\d:\d\d):00\b", r"\1", detail)  # a workbook's times have seconds
            # "Audit (2)" would look like the second of two.
            found[i] += f" (#{detail})" if detail.isdigit() else f" ({detail})"
    return found


def _is_label(layout: Layout, column: int) -> bool:
    """Whether a column's numbers name something, as those of tickets, rooms and weeks do."""
    place, heading, *_ = layout.columns[column]
    return place == layout.keys or words.is_code(heading) or words.says(heading, "label", "place")


def _telling(layout: Layout, cells: Grid, names: list[str], roles: tuple[str, ...]) -> list[int]:
    """Up to two columns that tell the most tasks apart. A status would not last the week."""
    free = [
        j
        for j in layout.having(*roles)
        if j not in layout.finished and not words.says(layout.columns[j].heading, "status")
    ]
    free = [j for j in free if NUMBER not in cells.kinds[:, j] or _is_label(layout, j)]
    texts = {j: cells[:, j].texts() for j in free[:_MOST_COLUMNS]}
    texts = {j: column for j, column in texts.items() if max(map(len, column)) <= _LONGEST}
    chosen: list[int] = []

    def distinct(columns: list[int]) -> int:
        return len(set(zip(names, *(texts[j] for j in columns), strict=True)))

    def merit(j: int) -> tuple[int, bool, bool, bool, int]:
        is_key, is_worded = layout.columns[j].place == layout.keys, NUMBER not in cells.kinds[:, j]
        return distinct([*chosen, j]), is_key and is_worded, is_worded, is_key, -j

    while texts and len(chosen) < 2 and merit(best := max(texts, key=merit))[0] > distinct(chosen):
        chosen.append(best)
    return chosen
