"""The kinds of field. Each checks, stores, renames and formats its values."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import MAX_VALUE, as_float, check_number, check_switch, check_whole
from fairness.model.errors import InputError
from fairness.model.fields.field import Cells, Field, Kind, Of, Scope
from fairness.model.fields.given import Floats, Names, is_list, is_missing, is_pandas
from fairness.model.fields.priorities import MEDIUM, rank_of
from fairness.model.fields.skills import split_words
from fairness.model.text import count, exactly, listing


class Amount(Kind):
    """A number for each person, in the unit of the workloads."""

    is_numeric = True

    def checked(self, name: str, value: Any) -> float:
        """One value. `name` is what an error calls it."""
        return check_number(name, value)

    def stored(self, field: Field, given: Any, scope: Scope) -> Floats:
        if _is_one_value(given):
            return np.full(len(field.rows(scope)), self._value(field, field.key, given))
        pairs = zip(field.rows(scope), _one_each(field, given, scope), strict=True)
        return np.array([self._value(field, f"{field.key} of {who}", v) for who, v in pairs])

    def _value(self, field: Field, name: str, value: Any) -> float:
        if isinstance(value, np.generic | np.ndarray):
            value = value.item()
        if is_missing(value) or as_float(value) == field.default:
            return field.default
        return self.checked(name, value) + 0.0

    def argument(self, stored: Floats, scope: Scope) -> Floats:
        return stored

    def identity(self, stored: Floats) -> bytes:
        return stored.tobytes()

    def cells(self, field: Field, argument: Floats | None, scope: Scope) -> Cells:
        pairs = () if argument is None else zip(field.rows(scope), argument, strict=True)
        return {who: float(value) for who, value in pairs if value != field.default}

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> Any:
        return [cells.get(who, field.default) for who in scope.people]

    def text(self, cell: float) -> str:
        """A blank is no limit."""
        return "" if cell == math.inf else exactly(cell)


class Count(Amount):
    """A number of tasks for each person."""

    def checked(self, name: str, value: Any) -> float:
        return check_whole(name, value)


class Availability(Amount):
    """Working time, on any one scale."""

    def stored(self, field: Field, given: Any, scope: Scope) -> Floats:
        if not _is_one_value(given):
            given = _one_each(field, given, scope)
        found = super().stored(field, given, scope)
        pairs = zip(scope.people, given, strict=True) if is_list(given) else ()
        if found.max() > 1 and (gaps := [who for who, value in pairs if is_missing(value)]):
            raise InputError(
                f"availability is missing for {listing(gaps)}, and the others' does not say what "
                "full time is. Give it for everyone, or as shares of 1."
            )
        if not found.any():
            raise InputError("Everyone is away: availability is 0 for all. Raise it for someone.")
        if (tiny := (found > 0) & (found < 1e-6 * found.max())).any():
            raise InputError(
                f"availability of {scope.people[tiny.argmax()]} is under a millionth of the "
                "largest. Use one unit for everyone, and 0 for a person who is away."
            )
        return found


class Person(Kind):
    """A member of the team for each task."""

    def stored(self, field: Field, given: Any, scope: Scope) -> tuple[tuple[str, str], ...]:
        if is_pandas(given, "Series"):
            given = given.to_dict()
        if not isinstance(given, Mapping | None):
            example = "such as {'Audit': 'Ana'}"
            raise InputError(f"{field.key} must map task names to people, {example}.")
        found = self._checked(field, given or {}, scope)
        return tuple((task, found[task]) for task in scope.tasks if task in found)

    def _checked(self, field: Field, given: Mapping[Any, Any], scope: Scope) -> Cells:
        found = {str(task): str(person) for task, person in given.items()}
        check_known(field, found, scope.tasks, "task")
        check_known(field, found.values(), scope.people, "person")
        return found

    def renamed(self, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]) -> Cells:
        return {task: people[who] for task, who in cells.items() if who in people}


class TodaysPerson(Person):
    """Today's plan may be older than the team and the list, and so name leavers and old tasks."""

    def _checked(self, field: Field, given: Mapping[Any, Any], scope: Scope) -> Cells:
        found = todays_pairs(given)
        if set(scope.people).isdisjoint(map(found.get, scope.tasks)):
            # A plan with nothing in common with the problem is a mistake, not an older plan.
            super()._checked(field, found, scope)
        return found

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> Cells:
        return {} if set(scope.people).isdisjoint(cells.values()) else cells

    def renamed(self, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]) -> Cells:
        """A leaver stays, so that their handovers can name them."""
        return {task: people.get(who, who) for task, who in cells.items()}


def todays_pairs(given: Any) -> dict[str, str]:
    """Task -> person, without the blanks."""
    pairs = () if given is None else given.items()
    return {str(task): str(who) for task, who in pairs if not is_missing(who) and str(who).strip()}


class Labels(Kind):
    """Groups of tasks. The argument maps each label to its tasks; a task's cell has its labels."""

    def stored(self, field: Field, given: Any, scope: Scope) -> tuple[tuple[str, Names], ...]:
        if given is None:
            return ()
        if is_list(given):
            given = {f"Group {place}": group for place, group in enumerate(given, 1)}
        if not isinstance(given, Mapping) or not all(map(_is_collection, given.values())):
            example = "such as [['Audit', 'Billing']]"
            raise InputError(f"{field.key} must be a list of groups of task names, {example}.")
        found = {str(label): set(map(str, group)) for label, group in given.items()}
        check_known(field, set().union(*found.values()), scope.tasks, "task")
        place = {task: j for j, task in enumerate(scope.tasks)}
        ordered = {label: sorted(map(place.__getitem__, g)) for label, g in found.items() if g}
        return tuple(
            (label, tuple(scope.tasks[j] for j in ordered[label]))
            for label in sorted(ordered, key=lambda label: (ordered[label], label))
        )

    def cells(self, field: Field, argument: Any, scope: Scope) -> Cells:
        return _inverted(argument)

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> Any:
        return _inverted(cells)

    def text(self, cell: Names) -> str:
        return "; ".join(cell)


class Words(Kind):
    """A few words for each person or task, such as skills."""

    def stored(self, field: Field, given: Any, scope: Scope) -> tuple[tuple[str, Names], ...]:
        rows, word = field.rows(scope), field.of.value
        if is_pandas(given, "Series"):
            given = given.to_dict()
        if not isinstance(given, Mapping | None):
            example = f"such as {{{rows[0]!r}: 'SQL'}}"
            raise InputError(f"{field.key} must map {word} names to skills, {example}.")
        found = {}
        for name, cell in (given or {}).items():
            parts = cell if _is_collection(cell) else [] if is_missing(cell) else [cell]
            words = {word for part in parts for word in split_words(str(part))}
            found[str(name)] = tuple(sorted(words, key=lambda word: (word.casefold(), word)))
        check_known(field, found, rows, word)
        return tuple((name, found[name]) for name in rows if found.get(name))

    def text(self, cell: Names) -> str:
        return ", ".join(cell)


class Ranks(NamedTuple):
    """Each task's rank, and the words for those that were given as words."""

    values: Floats
    words: tuple[tuple[str, str], ...]


class Rank(Kind):
    """How urgent each task is: a number, lower being more urgent, or a word such as High."""

    is_numeric = True

    def checked(self, name: str, value: Any) -> float:
        rank = rank_of(value) if isinstance(value, str) else as_float(value)
        if rank is None or not abs(rank) <= MAX_VALUE:
            raise InputError(
                f"{name} must be a number (lower is more urgent) or a word such as High, Must or "
                f"P1, not {value!r}."
            )
        return rank

    def stored(self, field: Field, given: Any, scope: Scope) -> Ranks:
        values = [given] * len(scope.tasks) if _is_one_value(given) else None
        pairs = list(zip(scope.tasks, values or _one_each(field, given, scope), strict=True))
        words = tuple((task, value.strip()) for task, value in pairs if is_word(value))
        # The usual 1 would put a task without a word ahead of one marked High.
        usual = MEDIUM if words else field.default
        found = [
            usual if is_missing(value) else self.checked(f"{field.key} of {task}", value)
            for task, value in pairs
        ]
        return Ranks(np.array(found) + 0.0, words)

    def argument(self, stored: Ranks, scope: Scope) -> Cells:
        ranks = zip(scope.tasks, stored.values.tolist(), strict=True)
        return {t: rank for t, rank in ranks if stored.words or rank != 1} | dict(stored.words)

    def identity(self, stored: Ranks) -> bytes:
        return stored.values.tobytes()

    def text(self, cell: str | float) -> str:
        return cell if isinstance(cell, str) else exactly(cell)


def is_word(value: Any) -> bool:
    return isinstance(value, str) and any(letter.isalpha() for letter in value)


class Switch(Kind):
    """On or off, for the whole team."""

    def stored(self, field: Field, given: Any, scope: Scope) -> bool:
        return check_switch(field.key, given)

    def argument(self, stored: bool, scope: Scope) -> bool:
        return stored

    def cells(self, field: Field, argument: bool, scope: Scope) -> Cells:
        return {"": True} if argument else {}

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> bool:
        return bool(cells)


AMOUNT, COUNT, AVAILABILITY = Amount(), Count(), Availability()
PERSON, TODAYS_PERSON = Person(), TodaysPerson()
LABELS, WORDS, RANK, SWITCH = Labels(), Words(), Rank(), Switch()


def _is_one_value(given: Any) -> bool:
    return not (is_list(given) or isinstance(given, Mapping))


def _one_each(field: Field, given: Any, scope: Scope) -> list[Any]:
    """A value for each row, from a list or from a mapping that may leave some out."""
    rows, word = field.rows(scope), field.of.value
    if is_pandas(given, "Series") and given.index.dtype.kind not in "iu":
        given = given.to_dict()
    if isinstance(given, Mapping):
        named = {str(name): value for name, value in given.items()}
        check_known(field, named, rows, word)
        return [named.get(name) for name in rows]
    if len(values := list(given)) != len(rows):
        has = count(len(rows), word, "people" if field.of is Of.PERSON else "")
        raise InputError(
            f"{field.key} has {count(len(values), 'value')} for {has}. Give one value, one for "
            f"each {word}, or a mapping from names."
        )
    return values


def _inverted(lists: Mapping[str, Iterable[str]]) -> dict[str, Names]:
    found: dict[str, list[str]] = {}
    for key, items in lists.items():
        for item in items:
            found.setdefault(item, []).append(key)
    return {item: tuple(keys) for item, keys in found.items()}


def _is_collection(value: object) -> bool:
    return is_list(value) or isinstance(value, set)


def check_known(field: Field, named: Iterable[str], known: Names, word: str) -> None:
    if unknown := sorted(set(named) - set(known)):
        raise InputError(
            f"{field.key} names the unknown {word} {listing(unknown)}. Use one of {listing(known)}."
        )
