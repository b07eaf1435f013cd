"""What the user can tell the reader, checked."""

import csv
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from fairness.model.checks import MAX_PEOPLE, as_float, check_number, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.fields.kinds import Person
from fairness.model.fields.table import PERSON_FIELDS, TASK_FIELDS
from fairness.model.fields.time_kinds import TIMES
from fairness.model.given import is_list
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
# The roles that say something about each person, and about each task.
OF_PEOPLE = tuple(key for key, field in PERSON_FIELDS.items() if field.kind is not TIMES)
OF_TASKS = tuple(key for key, field in TASK_FIELDS.items() if field.kind is not TIMES)
OF_TASKS += ("quantity", "people-needed", *COLUMN_ROLES)
OWNERS = tuple(key for key, field in TASK_FIELDS.items() if isinstance(field.kind, Person))
ROLES = ("task", "person", "workload", "ignore", *OF_TASKS, *OF_PEOPLE, "unit")
_CHOICES: dict[str, tuple[str, ...]] = {"shape": SHAPES, "orientation": ORIENTATIONS}
_CHOICES |= {"names": NAME_PLACES, "values": VALUES, "decimal": (".", ",")}
_CHOICES |= {"stand_ins": ("keep", "cannot-do")}
_SHARE = re.compile(r"(.*?\S)[ :–-]*[ (\[](\d{1,3}(?:\.\d+)?) ?% ?[)\]]?")
_AND = re.compile(r"(?:^| )(?:and|&|und|et|и) ")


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
    has_controls: the user has the dashboard's controls, so messages name no flags.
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
    owners: str = "pinned"
    rows: Mapping[int, bool] = field(default_factory=dict)
    cells: Mapping[tuple[int, int], str] = field(default_factory=dict)
    skills: Mapping[str, Any] = field(default_factory=dict)
    typed: bool = False
    has_controls: bool = False

    def how(self, option: str, value: str) -> str:
        """How an option is given, as an aside to a remedy."""
        flag = {"roles": "role"}.get(option, option).replace("_", "-")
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
    if given is None or (isinstance(given, str) and given == "skip"):
        return given
    is_number = isinstance(given, str) and re.fullmatch(r"[0-9]*\.?[0-9]+", given)
    return check_number('unsized, unless "skip",', float(given) if is_number else given)


def _separator(given: Any) -> str | None:
    named = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}
    mark = named.get(given, given) if isinstance(given, str) else ""
    if given is not None and (len(mark) != 1 or mark in '"\r\n\x01' or mark.isalnum()):
        raise InputError(f'separator must be one character, such as ";", or tab, not {given!r}.')
    return mark or None


def team_of(people: Any, options: Options) -> Team | None:
    """A list of names, a count, or either as text: "Ana, Ben (60%)" or "8"."""
    if people is None:
        return None
    if isinstance(people, str) and re.search(r"(?i)\.(csv|tsv|txt|xlsx?|ods)$", people):
        remedy = f"Give a file as the table of people{options.how('team', people)}."
        raise InputError(f"people takes names or a count. {remedy}")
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
    found = [_SHARE.fullmatch(name[:200]) for name in names]
    shares = tuple(float(part[2]) / 100 if part else None for part in found)
    names = tuple(part[1] if part else name for part, name in zip(found, names, strict=True))
    return Team(names, True, shares if any(found) else ())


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
