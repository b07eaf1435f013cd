"""The kind of the field `measures`."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fairness.model.errors import InputError
from fairness.model.fields.field import Cells, Field, Kind, Of, Scope
from fairness.model.fields.given import is_list
from fairness.model.fields.kinds import AMOUNT
from fairness.model.measures import MAX_MEASURES, Measure
from fairness.model.names import folded
from fairness.model.text import listing


def parts_of(name: str) -> dict[str, Field]:
    """A measure's attribute -> the field that it is like, with its heading in tables."""
    amounts = f"How much the task counts towards {name}. Blank is 0."
    limit = f"The most {name} that the person may get. Blank means no limit."
    carried = f"Surplus of {name} from earlier periods, for which the person gets less now."
    return {
        "amounts": Field(f"The measure {name}", Of.TASK, AMOUNT, name, amounts),
        "limit": Field(f"The {name} limit", Of.PERSON, AMOUNT, f"Max {name}", limit, math.inf),
        "carried": Field(f"The {name} carried", Of.PERSON, AMOUNT, f"Carried {name}", carried),
    }


class MeasureList(Kind):
    """The team has one cell: its measures, with mappings from names in place of tuples."""

    def stored(self, field: Field, given: Any, scope: Scope) -> tuple[Measure, ...]:
        measures: list[Any] = [] if given is None else list(given) if is_list(given) else [None]
        if not all(isinstance(measure, Measure) for measure in measures):
            example = "such as [Measure('Nights', [1, 0, 1])]"
            raise InputError(f"{field.key} must be a list of Measure, {example}.")
        if len(measures) > MAX_MEASURES:
            raise InputError(
                f"There are {len(measures):,} measures, and the limit is {MAX_MEASURES}. Keep "
                "those that matter most, or merge rare kinds of task."
            )
        times = Counter(folded(measure.name) for measure in measures)
        if repeated := {m.name: None for m in measures if times[folded(m.name)] > 1}:
            raise InputError(f"Two measures are called {listing(repeated)}. Rename one.")
        return tuple(_by_position(measure, scope) for measure in measures)

    def argument(self, stored: tuple[Measure, ...], scope: Scope) -> tuple[Measure, ...]:
        return stored

    def cells(self, field: Field, argument: tuple[Measure, ...], scope: Scope) -> Cells:
        return {"": tuple(by_name(measure, scope) for measure in argument)} if argument else {}

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> tuple[Measure, ...]:
        return tuple(cells.get("", ()))

    def renamed(self, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]) -> Cells:
        def measure_renamed(measure: Measure) -> Measure:
            return replace(
                measure,
                amounts={tasks[t]: v for t, v in measure.amounts.items() if t in tasks},
                limit={people[p]: v for p, v in measure.limit.items() if p in people},
                carried={people[p]: v for p, v in measure.carried.items() if p in people},
            )

        return {row: tuple(map(measure_renamed, cell)) for row, cell in cells.items()}


def _by_position(measure: Measure, scope: Scope) -> Measure:
    parts: dict[str, Any] = {
        key: tuple(AMOUNT.stored(field, getattr(measure, key), scope).tolist())
        for key, field in parts_of(measure.name).items()
    }
    return replace(measure, **parts)


def by_name(measure: Measure, scope: Scope) -> Measure:
    """A problem's measure, with mappings from the names that have a value."""
    parts: dict[str, Any] = {
        key: AMOUNT.cells(field, getattr(measure, key), scope)
        for key, field in parts_of(measure.name).items()
    }
    return replace(measure, **parts)


MEASURES = MeasureList()
