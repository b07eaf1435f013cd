"""How a field is described, and what every kind of field can do.

A field's values take three forms:

- the argument, as callers give it to `Problem`, and as `arguments` gives it back;
- the stored value, which is checked and frozen;
- cells: the name of each person or task that has a value -> that value, as in a table's column.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from fairness.model.fields.given import Names

Cells = dict[str, Any]


class Scope(NamedTuple):
    """The names that a problem's fields may use."""

    people: Names
    tasks: Names


class Of(Enum):
    """What a field says something about."""

    PERSON, TASK, TEAM = "person", "task", "team"


class NextPeriod(Enum):
    """What becomes of a field's values when the team gets a new list."""

    UNLESS_GIVEN = "They carry over, unless the new list has that field itself."
    MERGED = "They carry over wherever the new list says nothing else."
    ALWAYS = "They replace the new list's, which can only be older."


@dataclass(frozen=True)
class Field:
    """key: the argument of `Problem`, and the role of a column in a file.

    label: its heading in the editors and in saved workbooks, so it must not change.
    default: for a number, the value of a person who has none.
    """

    key: str
    of: Of
    kind: "Kind"
    label: str
    help: str
    default: float = 0.0
    next_period: NextPeriod = NextPeriod.UNLESS_GIVEN

    def rows(self, scope: Scope) -> Names:
        return {Of.PERSON: scope.people, Of.TASK: scope.tasks, Of.TEAM: ("",)}[self.of]


class Kind(ABC):
    """What the kinds share. As it stands, it suits an argument that maps names to values."""

    is_numeric = False

    @abstractmethod
    def stored(self, field: Field, given: Any, scope: Scope) -> Any:
        """The checked and frozen form of an argument."""

    def argument(self, stored: Any, scope: Scope) -> Any:
        return dict(stored)

    def identity(self, stored: Any) -> bytes:
        """Equal for stored values that allow the same plans."""
        return repr(stored).encode()

    def cells(self, field: Field, argument: Any, scope: Scope) -> Cells:
        return dict(argument)

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> Any:
        """The argument that has these cells."""
        return cells

    def renamed(self, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]) -> Cells:
        """The cells, with the people and tasks in them under new names. One without has gone."""
        return cells

    def text(self, cell: Any) -> str:
        return str(cell)
