"""What the user can tell the reader, checked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fairness.model.checks import check_number, check_switch, check_whole
from fairness.model.errors import InputError
from fairness.model.fields.given import is_list
from fairness.model.fields.kinds import Person
from fairness.model.fields.table import PERSON_FIELDS, TASK_FIELDS
from fairness.model.fields.time_kinds import TIMES
from fairness.model.text import listing
from fairness.reading.columns.other_columns import COLUMN_ROLES
from fairness.reading.sheets.decoding import ENCODINGS
from fairness.reading.sheets.grid import parse_range

ORIENTATIONS = IN_ROWS, IN_COLUMNS = ("people-in-rows", "people-in-columns")
NAME_PLACES = ("both", "first-row", "first-column", "none")
SHAPES = ("matrix", "long-table", "task-list")
VALUES = ("workload", "score", "can-do")
MATRIX, LONG_TABLE, TASK_LIST = "matrix", "long table", "task list"
ANYTHING = "*"  # to `skip`, any cell that is not empty
NO_HEADINGS = -1  # as a `heading_row`: the first row is a task already
# The roles that say something about each person, and about each task.
OF_PEOPLE = tuple(key for key, field in PERSON_FIELDS.items() if field.kind is not TIMES)
OF_TASKS = tuple(key for key, field in TASK_FIELDS.items() if field.kind is not TIMES)
OF_TASKS += ("quantity", "people-needed", *COLUMN_ROLES)
OWNERS = tuple(key for key, field in TASK_FIELDS.items() if isinstance(field.kind, Person))
ROLES = ("task", "person", "workload", "ignore", *OF_TASKS, *OF_PEOPLE, "unit")
_CHOICES: dict[str, tuple[str, ...]] = {"shape": SHAPES, "orientation": ORIENTATIONS}
_CHOICES |= {"names": NAME_PLACES, "values": VALUES, "decimal": (".", ",")}
_CHOICES |= {"stand_ins": ("keep", "cannot-do")}


@dataclass(frozen=True)
class Team:
    """The people that the user gave. `named` is false if that was only a count."""

    names: tuple[str, ...]
    named: bool
    shares: tuple[float | None, ...] = ()


@dataclass(frozen=True)
class Options:
    """The overrides of `read`, checked. None means "detect".

    owners: the role of a column headed like Owner, where pins are possible.
    rows: a row's place on the sheet -> whether to keep it.
    cells: a cell's row and column on the sheet -> the text that corrects it.
    skills: those of the people given, should the file name none.
    typed: the text comes from `typed_task_list`.
    has_controls: the user can see and change the reading, as in the dashboard. Messages then name
        no flags, and the reader proposes what it would otherwise leave to them: it leaves out
        finished rows, gives tasks with no size one, and tells tasks with one name apart.
    lacking: the roles that no column is guessed to have.
    finished: a heading -> the values under it that mark finished work, in place of the guess.
    heading_row: the place on the sheet of a list's headings, or `NO_HEADINGS`.
    stacked: every column is a list of tasks of its own.
    """

    people: Team | None = None
    sheet: str | int | None = None
    cell_range: str | None = None
    orientation: str | None = None
    names: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    stand_ins: str = "keep"
    shape: str | None = None
    column: str | None = None
    roles: Mapping[str, str] = field(default_factory=dict)
    skip: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    unsized: str | float | None = None
    values: str | None = None
    separator: str | None = None
    team: Any = None
    preferences: Any = None
    ranked: bool = False
    rest: Any = None
    day_first: bool | None = None
    owners: str = "pinned"
    rows: Mapping[int, bool] = field(default_factory=dict)
    cells: Mapping[tuple[int, int], str] = field(default_factory=dict)
    skills: Mapping[str, Any] = field(default_factory=dict)
    typed: bool = False
    has_controls: bool = False
    lacking: Sequence[str] = ()
    finished: Mapping[str, tuple[str, ...]] | None = None
    heading_row: int | None = None
    stacked: bool = False

    def how(self, option: str, value: str) -> str:
        """How an option is given, as an aside to a remedy."""
        flag = {"roles": "role", "cell_range": "range"}.get(option, option).replace("_", "-")
        return "" if self.has_controls else f" (--{flag} {value}, or {option}= in Python)"

    def __post_init__(self) -> None:
        if isinstance(self.shape, str):
            self.__dict__["shape"] = self.shape.replace(" ", "-")
        if self.column is not None and not (isinstance(self.column, str) and self.column.strip()):
            raise InputError(f"column must be a heading or a column's letter, not {self.column!r}.")
        for name, choices in _CHOICES.items():
            value, known = getattr(self, name), " or ".join(map(repr, choices))
            if value is not None and not (isinstance(value, str) and value in choices):
                raise InputError(f"{name} must be {known}, not {value!r}.")
        self.__dict__.update(
            roles={key: _role(key, role) for key, role in _by_column("roles", self.roles)},
            skip={key: _texts(values) for key, values in _by_column("skip", self.skip)},
            unsized=_unsized(self.unsized),
            separator=_separator(self.separator),
        )
        self.__dict__["lacking"] = _texts(self.lacking)
        if self.finished is not None:
            given = _by_column("finished", self.finished)
            self.__dict__["finished"] = {key: _texts(values) for key, values in given}
        self.__dict__["ranked"] = check_switch("ranked", self.ranked)
        if self.day_first is not None:
            self.__dict__["day_first"] = check_switch("day_first", self.day_first)
        if self.cell_range is not None:
            parse_range(self.cell_range)
        if self.sheet is not None and not isinstance(self.sheet, str):
            object.__setattr__(self, "sheet", check_whole("sheet", self.sheet, 1))
        if self.encoding is not None:
            try:
                object.__setattr__(self, "encoding", ENCODINGS.get(self.encoding, self.encoding))
                "a".encode(self.encoding)
            except (LookupError, TypeError, ValueError) as error:
                remedy = "Use a name such as utf-8, cp1252, cp1251, gbk or shift_jis."
                raise InputError(f"The encoding {self.encoding!r} is unknown. {remedy}") from error


def _by_column(option: str, given: Any) -> list[tuple[str, Any]]:
    if not isinstance(given, Mapping | None):
        example = {"Assignee": "current"} if option == "roles" else {"Status": "Done"}
        raise InputError(f"{option} must map headings to values, such as {example}.")
    return [(str(key), value) for key, value in (given or {}).items()]


def _role(key: str, given: Any) -> str:
    for role in ROLES:
        if re.split("[-_ ]", role) == re.split("[-_ ]", str(given).strip().lower()):
            return role
    raise InputError(f'roles gives "{key}" the role {given!r}. Use one of {listing(ROLES, 30)}.')


def _texts(given: Any) -> tuple[str, ...]:
    values = given if is_list(given) or isinstance(given, set) else [given]
    return tuple(f"{v:.15g}" if type(v) is float else "" if v is None else str(v) for v in values)


def _unsized(given: Any) -> str | float | None:
    if given is None or (isinstance(given, str) and given in ("skip", "duration")):
        return given
    is_number = isinstance(given, str) and re.fullmatch(r"[0-9]*\.?[0-9]+", given)
    return check_number(
        'unsized, unless "skip" or "duration",', float(given) if is_number else given
    )


def _separator(given: Any) -> str | None:
    named = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}
    mark = named.get(given, given) if isinstance(given, str) else ""
    if given is not None and (len(mark) != 1 or mark in '"\r\n\x01' or mark.isalnum()):
        raise InputError(f'separator must be one character, such as ";", or tab, not {given!r}.')
    return mark or None
