"""From a table's cells to its other columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fairness.model.text import exactly
from fairness.reading import amounts
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.review import Review
from fairness.reading.rules import Fact
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid

# An export may have hundreds of columns, and long descriptions that could serve for nothing.
_MOST_UNUSED, _LONGEST_UNUSED = 60, 120


class _Captured(NamedTuple):
    cells: dict[str, dict[str, str]]
    roles: dict[str, str]
    addresses: dict[str, Mapping[str, str]]


@dataclass(frozen=True, eq=False)
class _Addresses(Mapping[str, str]):
    """Name -> its cell's address. Few are ever asked for, so none is worked out before."""

    cells: Grid
    rows: Mapping[str, int]

    def __getitem__(self, name: str) -> str:
        return self.cells.address(self.rows[name], 0)

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


def capture(
    review: Review,
    of_tasks: Sequence[Fact],
    of_people: Sequence[Fact],
    tasks: dict[str, int],
    people: Sequence[str],
) -> OtherColumns:
    """`tasks` gives each task's row in its facts. The copies of a task share one."""
    first = _captured(review, of_tasks, tasks, ())
    second = _captured(review, of_people, {who: i for i, who in enumerate(people)}, [*first.cells])
    roles, addresses = first.roles | second.roles, first.addresses | second.addresses
    return OtherColumns(first.cells, second.cells, roles, addresses)


def _captured(
    review: Review, facts: Sequence[Fact], rows: dict[str, int], taken: Sequence[str]
) -> _Captured:
    found, room = _Captured({}, {}, {}), _MOST_UNUSED
    for role, title, cells in facts:
        is_used = role != "ignore"
        if not (is_used or (room and cells.filled.any())):
            continue
        texts = _texts(review, cells, is_used)
        if not is_used and np.median([len(text) for text in texts if text]) > _LONGEST_UNUSED:
            continue
        heading, place = title, 1
        while heading in found.cells or heading in taken:
            place += 1
            heading = f"{title} ({place})"
        found.cells[heading] = {name: texts[i] for name, i in rows.items() if texts[i]}
        if is_used:
            found.roles[heading] = role
        else:
            room -= 1
        found.addresses[heading] = _Addresses(
            replace(cells, cells=(), meanings=cells.meanings[:0].copy()), rows
        )
    return found


def _texts(review: Review, cells: Grid, is_used: bool) -> list[str]:
    """As typed, but for numbers such as 1,234, which only the whole column can settle."""
    texts = cells.texts()
    unclear = np.flatnonzero(cells.field("either")[:, 0] & (cells.kinds[:, 0] == NUMBER))
    if len(unclear):
        own = Review(review.options, review.separator)
        amounts.choose_decimal(own, cells)
        values = amounts.numbers(own, cells, texts)[:, 0]
        if is_used:
            review.notes += own.notes
        for i in unclear[~np.isnan(values[unclear])].tolist():
            texts[i] = f"{exactly(values[i])} {cells.field('unit')[i, 0]}".strip()
    return texts
