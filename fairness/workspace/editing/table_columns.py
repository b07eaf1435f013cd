"""A problem as two tables, of people and of tasks: a column for each field and each measure."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fairness.model.changing import from_cells
from fairness.model.fields.field import Cells, Field, Of, Scope
from fairness.model.fields.measure_kind import by_name, parts_of
from fairness.model.fields.table import FIELDS
from fairness.model.measures import Measure
from fairness.model.problem import Problem, cells_of, scope_of


def measure_key(part: str, name: str) -> str:
    """The key of a measure's column. `part` is "amounts", "limit" or "carried"."""
    return f"{part}:{name}"


def columns_of(problem: Problem, of: Of) -> dict[str, Field]:
    """Each column's key -> what it holds."""
    found = dict(FIELDS)
    for name in (measure.name for measure in problem.measures):
        found |= {measure_key(part, name): field for part, field in parts_of(name).items()}
    return {key: field for key, field in found.items() if field.of is of}


def column_cells(problem: Problem, key: str) -> Cells:
    """The name of each person or task that has a value in this column -> that value."""
    if key in FIELDS:
        return cells_of(problem, key)
    part, _, name = key.partition(":")
    measure = next(measure for measure in problem.measures if measure.name == name)
    return dict(getattr(by_name(measure, scope_of(problem)), part))


def from_columns(problem: Problem, cells: Mapping[str, Cells], scope: Scope) -> dict[str, Any]:
    """The arguments that give these columns these cells, in a problem with the names of `scope`."""

    def edited(measure: Measure) -> Measure:
        named, parts = by_name(measure, scope_of(problem)), dict[str, Any]()
        for part, field in parts_of(measure.name).items():
            given, rows = cells.get(measure_key(part, measure.name)), set(field.rows(scope))
            given = getattr(named, part) if given is None else given
            parts[part] = {name: value for name, value in given.items() if name in rows}
        return replace(measure, **parts)

    found = from_cells({key: cells[key] for key in cells if key in FIELDS}, scope)
    return found | {"measures": [edited(measure) for measure in problem.measures]}
