"""What the user can tell the reader, and what the reader has to tell the user."""

import csv
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from fairness.model.checks import MAX_PEOPLE, as_float, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.text import count
from fairness.reading.sheets.decoding import ENCODINGS
from fairness.reading.sheets.grid import parse_range

ORIENTATIONS = IN_ROWS, IN_COLUMNS = ("people-in-rows", "people-in-columns")
NAME_PLACES = ("both", "first-row", "first-column", "none")
SHAPES = ("matrix", "long-table", "task-list")
MOST_FAULTS = 50
_AND = re.compile(r"(?:^| )(?:and|&|und|et|и) ")


class PeopleNeededError(InputError):
    """The file is a list of tasks, and nobody has said who shares them."""


@dataclass(frozen=True)
class Team:
    """The people that the user gave. `named` is false if that was only a count."""

    names: tuple[str, ...]
    named: bool


@dataclass(frozen=True)
class Options:
    """The overrides of `read`, checked. None means "detect"."""

    team: Team | None = None
    sheet: str | int | None = None
    cell_range: str | None = None
    orientation: str | None = None
    names: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    stand_ins: str = "keep"
    shape: str | None = None
    column: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.shape, str) and self.shape.replace(" ", "-") in SHAPES:
            object.__setattr__(self, "shape", self.shape.replace(" ", "-"))
        if self.column is not None and not (isinstance(self.column, str) and self.column.strip()):
            raise InputError(f"column must be a heading or a column's letter, not {self.column!r}.")
        for name, choices in (
            ("shape", SHAPES),
            ("orientation", ORIENTATIONS),
            ("names", NAME_PLACES),
            ("decimal", (".", ",")),
            ("stand_ins", ("keep", "cannot-do")),
        ):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, str) and value in choices):
                raise InputError(
                    f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}."
                )
        if self.cell_range is not None:
            parse_range(self.cell_range)
        if self.sheet is not None and not isinstance(self.sheet, str):
            object.__setattr__(self, "sheet", check_whole("sheet", self.sheet, 1))
        if self.encoding is not None:
            try:
                object.__setattr__(self, "encoding", ENCODINGS.get(self.encoding, self.encoding))
                "a".encode(self.encoding)
            except (LookupError, TypeError, ValueError) as error:
                raise InputError(
                    f"The encoding {self.encoding!r} is unknown. Use a name such as utf-8, "
                    "cp1252, cp1251, gbk or shift_jis."
                ) from error


def team_of(people: Any) -> Team | None:
    """A list of names, a count, or either as text: "Ana, Ben" or "8"."""
    if people is None:
        return None
    if isinstance(people, str):
        is_count = re.fullmatch(r"[-+]?[0-9]{1,15}(\.[0-9]*)?", people.strip())
        people = float(people) if is_count else _split(people)
    if (size := as_float(people)) is not None:
        size = check_whole("people", int(size) if size.is_integer() else size, 1, MAX_PEOPLE)
        return Team(tuple(f"Person {place}" for place in range(1, size + 1)), named=False)
    if not isinstance(people, Iterable) or isinstance(people, bytes | Mapping | set):
        raise InputError(f"people must be a list of names or a count, not {people!r}.")
    names = tuple("" if name is None else str(name) for name in people)
    if not names:
        raise InputError("people is empty. Give names, such as Ana,Ben, or a count.")
    check_size(len(names), 1)
    return Team(names, named=True)


def _split(text: str) -> list[str]:
    """With a name on each line, or with semicolons, a comma can be part of a name."""
    text = text.strip()
    if re.search("[\r\n\t;]", text):
        names = [name.strip().rstrip(",") for name in re.split("[\r\n\t;]", text)]
    else:
        names = next(csv.reader([re.sub("[，、]", ",", text[:100_000])], skipinitialspace=True), [])
        # "Ana, Ben and Cleo". Quotes keep a name such as "Sales and Marketing" whole.
        if names and not text.endswith('"') and sum(len(_AND.findall(n)) for n in names) == 1:
            names[-1:] = _AND.split(names[-1])
    return [name.strip() for name in names if name.strip()]


@dataclass
class Review:
    """One table's notes and faults. Faults are gathered, so that all are reported at once."""

    options: Options
    separator: str = ""
    decimal: str = "."
    notes: list[str] = field(default_factory=list)
    stand_ins: tuple[float, ...] = ()
    column: str | None = None
    columns: tuple[str, ...] = ()
    _faults: list[str] = field(default_factory=list)
    _remedies: dict[str, None] = field(default_factory=dict)
    _total: int = 0

    def note(self, sentence: str) -> None:
        self.notes.append(sentence)

    def fault(self, found: list[str], remedy: str, total: int = 0) -> None:
        """Record faulty cells. `total` counts them all where `found` has only the first."""
        if found:
            self._faults += found
            self._total += total or len(found)
            self.advise(remedy)

    def advise(self, remedy: str) -> None:
        """Add a remedy to the refusal, should there be one."""
        self._remedies[remedy] = None

    def check(self) -> None:
        if not self._total:
            return
        cells = self._faults[:MOST_FAULTS]
        if self._total > len(cells):
            cells.append(f"and {self._total - len(cells):,} more")
        raise InputError(
            f"{count(self._total, 'cell')} cannot be used: {'; '.join(cells)}. "
            + " ".join(self._remedies)
        )
