"""Where each task stands in the file that it was read from, so that a plan can go back into it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from fairness.model.names import folded
from fairness.model.problem import Ints
from fairness.reading.layout import Layout
from fairness.reading.options import LONG_TABLE, OWNERS, TASK_LIST
from fairness.reading.rules import Parts
from fairness.reading.sheets import words
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book

_PIN_WORDS = ("pin", "fixed", "must")


@dataclass(frozen=True)
class Places:
    """Rows and columns count from 0, on the sheet as it lies with a task in each row.

    rows: task -> its row. The copies of a task share one.
    flipped: the tasks run across the sheet, so these rows are the sheet's columns.
    heading: the row of the headings, if there is one.
    top, bottom: the table's first and last row, with its headings and the rows left out.
    columns: all of the table's. names, owner, key: those with the tasks' names, owners and keys.
    renamed_people: person -> the name that they had when the file was read, where that differs.
    kind, encoding, separator: as the file's `Book` has them. digest: of its bytes.
    """

    rows: Mapping[str, int]
    flipped: bool
    heading: int | None
    top: int
    bottom: int
    columns: tuple[int, ...]
    names: tuple[int, ...]
    owner: int | None
    key: int | None
    sheet: str | None
    kind: str = ""
    encoding: str | None = None
    separator: str = ""
    digest: str = ""
    renamed_people: Mapping[str, str] = field(default_factory=dict)

    def in_file(self, book: Book) -> "Places":
        opened = replace(self, kind=book.kind, encoding=book.encoding, separator=book.separator)
        return replace(opened, digest=digest_of(book.data))

    def renamed(self, people: Mapping[str, str], tasks: Mapping[str, str]) -> "Places":
        """`people` and `tasks` map the names that have changed to their new ones."""
        taken = set(tasks.values()) - set(tasks)
        rows = {tasks.get(task, task): row for task, row in self.rows.items() if task not in taken}
        first = {now: was for now, was in self.renamed_people.items() if now not in people}
        first |= {new: self.renamed_people.get(old, old) for old, new in people.items()}
        return replace(self, rows=rows, renamed_people={a: b for a, b in first.items() if a != b})


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def places_of(
    sheet: Grid, layout: Layout, parts: Parts, tasks: Sequence[str], origin: Ints
) -> Places | None:
    """None for a long table, where a task has many rows. origin: each task's place in `parts`."""
    if layout.shape == LONG_TABLE:
        return None
    rows = dict(zip(tasks, parts.work.columns[origin].tolist(), strict=True))
    flipped, across = not parts.work.flipped, tuple(column.place for column in layout.columns)
    owner = _owner(layout, parts, flipped)
    if owner is None and layout.shape == TASK_LIST:
        owner = _left_empty_for_owners(sheet, layout)
    if flipped == layout.flipped:
        heading = layout.head[-1] if layout.head else None
        names = tuple(across[j] for j in layout.having("task"))
        top, bottom = layout.head.start if layout.head else layout.body.start, layout.body.stop - 1
        return Places(
            rows, flipped, heading, top, bottom, across, names, owner, layout.keys, layout.sheet
        )
    # A matrix with its people in rows has its tasks' names in the heading.
    heading = next((across[j] for j in layout.having("person")), None)
    lines, names = (*layout.head, *layout.body), tuple(layout.head[-1:])
    return Places(
        rows, flipped, heading, across[0], across[-1], lines, names, owner, None, layout.sheet
    )


def _owner(layout: Layout, parts: Parts, flipped: bool) -> int | None:
    """Today's owners, or else any column headed like them. A column of pins stays as it is."""
    read = [fact for fact in parts.facts if fact.role in OWNERS]
    found = [(f.role != "current", f.heading, int(f.cells.columns[0])) for f in read]
    found.sort(key=lambda entry: entry[0])
    if flipped == layout.flipped:
        unused = (layout.columns[j] for j in layout.having("ignore"))
        found += [(True, c.heading, c.place) for c in unused if words.role(c.heading) in OWNERS]
    for may_be_pins, heading, place in found:
        if not (may_be_pins and folded(heading).startswith(_PIN_WORDS)):
            return place
    return None


def _left_empty_for_owners(sheet: Grid, layout: Layout) -> int | None:
    """A rota that has yet to be filled in has an empty column, headed Nurse or On call."""
    filled = layout.cells(sheet, layout.body).filled
    for j in layout.having("ignore"):
        heading = layout.columns[j].heading
        is_for_people = words.role(heading) == "person" or words.says(heading, "on_duty")
        if is_for_people and not filled[:, j].any() and not words.says(heading, "onlooker"):
            return layout.columns[j].place
    return None
