"""What both tables are made of: columns, rows of text, and what the user typed into them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from fairness.model.errors import InputError
from fairness.model.problem import Problem, task_sizes
from fairness.model.text import WorkFormat, count, exactly

NAME = "name"


class EditorColumn(NamedTuple):
    """used: whether the problem has such a rule. wanted: a new row waits for this cell."""

    key: str
    label: str
    help: str = ""
    numeric: bool = False
    used: bool = True
    wanted: bool = False
    options: Sequence[str] = ()


class EditorTable(NamedTuple):
    """Every column that there could be, and for each name its cells by the columns' keys."""

    columns: list[EditorColumn]
    rows: dict[str, dict[str, str]]


class Row(NamedTuple):
    """A row after editing: the name that it had (None if it is new), and the cells typed into."""

    origin: str | None
    typed: Mapping[str, str]


class Edit(NamedTuple):
    """The edited problem, the edit in words, each row's name, and old name -> new name."""

    problem: Problem
    action: str
    names: list[str]
    people: dict[str, str]
    tasks: dict[str, str]


class CellError(InputError):
    """A fault in one cell, which the table can mark."""

    def __init__(self, message: str, place: int, column: str) -> None:
        super().__init__(message)
        self.place, self.column = place, column


@contextmanager
def in_cell(place: int, column: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(str(error), place, column) from error


def has_minutes(problem: Problem) -> bool:
    return WorkFormat.of(task_sizes(problem).tolist(), problem.unit).has_minutes


def workload_text(value: float, *, as_clock: bool = False) -> str:
    """x is "cannot do". as_clock: to the nearest minute, as in 1:20, which a cell can read back."""
    if math.isnan(value):
        return "x"
    if as_clock and (minutes := round(60 * value)):
        return f"{minutes // 60}:{minutes % 60:02}"
    return exactly(value)


def names_of(rows: Sequence[Row], word: str) -> list[str]:
    if not rows:
        raise InputError(
            f"There must be at least one {word}. Add another before removing this one."
        )
    names = [row.typed[NAME].strip() if NAME in row.typed else row.origin or "" for row in rows]
    first: dict[str, int] = {}
    for place, name in enumerate(names):
        if not name:
            message = f"The {word} in row {place + 1} has no name. Type one, or remove the row."
            raise CellError(message, place, NAME)
        if (other := first.setdefault(name, place)) != place:
            message = f"Rows {other + 1} and {place + 1} are both called {name}. Rename one."
            raise CellError(message, place if NAME in rows[place].typed else other, NAME)
    return names


def making_way(
    kept: Mapping[str, str], before: Sequence[str], after: Iterable[str]
) -> dict[str, str]:
    """Old name -> new name, with a spare name for a removed row whose own is taken over."""
    found, taken = dict(kept), {*before, *after}
    for name in set(before).intersection(after).difference(kept):
        found[name] = name
        while found[name] in taken:
            found[name] += " (removed)"
        taken.add(found[name])
    return found


def action_of(table: EditorTable, rows: Sequence[Row], names: Sequence[str], plural: str) -> str:
    """The edit in words, for Undo."""
    labels = {column.key: column.label for column in table.columns}
    kept = {row.origin for row in rows}
    steps = [f"removing {name}" for name in table.rows if name not in kept]
    for (origin, typed), name in zip(rows, names, strict=True):
        if origin is None:
            steps.append(f"adding {name}")
            continue
        if name != origin:
            steps.append(f"renaming {origin} to {name}")
        cells = table.rows[origin]
        steps += [
            f'changing "{labels[key]}" for {name}'
            for key, text in typed.items()
            if key != NAME and text != cells.get(key, text)
        ]
    return steps[0] if len(steps) == 1 else f"{count(len(steps), 'edit')} to the {plural}"
