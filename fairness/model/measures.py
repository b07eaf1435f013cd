"""A further amount for each task, to be evened out beside the workload."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from fairness.model.checks import check_number
from fairness.model.errors import InputError
from fairness.model.fields.given import is_list, is_missing, is_pandas

MAX_MEASURES = 24


@dataclass(frozen=True)
class Measure:
    """Something to even out beside the workload, such as nights or revenue.

    A person's load in it is (carried + assigned amount) / availability.

    amounts: each task's amount, whoever does it: a list, or a mapping from tasks with 0 for the
        rest. True and False count as 1 and 0.
    limit: a cap on the amount assigned to a person.
    carried: surplus from earlier periods.
    importance: at 1, being one typical task off counts as much here as in the workload.

    `limit` and `carried` are one value, a list with one value for each person, or a mapping from
    names. In `Problem.measures`, all three have become tuples.

    >>> Measure("Nights", {"Monday late": 1, "Friday late": 1}, limit=2).name
    'Nights'
    """

    name: str
    amounts: Any
    _: KW_ONLY
    limit: Any = None
    carried: Any = None
    importance: float = 1

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError(f"A measure needs a name, such as 'Nights', not {self.name!r}.")
        name = self.name.strip()
        if not (is_list(self.amounts) or isinstance(self.amounts, Mapping)):
            raise InputError(
                f"The amounts of {name} must be a list with a number for each task, or a mapping "
                f"from task names, not {self.amounts!r}."
            )
        amounts = _copied(self.amounts)
        if isinstance(amounts, dict):
            amounts = {task: _amount(name, task, value) for task, value in amounts.items()}
        else:
            amounts = tuple(_amount(name, f"task {j}", v) for j, v in enumerate(amounts, 1))
        self.__dict__.update(
            name=name,
            amounts=amounts,
            limit=_copied(self.limit),
            carried=_copied(self.carried),
            importance=check_number(f"The importance of {name}", self.importance),
        )


def _copied(given: Any) -> Any:
    """So that a caller's later change to a list cannot reach the measure."""
    if is_pandas(given, "Series") and given.index.dtype.kind not in "iu":
        given = given.to_dict()
    if isinstance(given, Mapping):
        return dict(given)
    return tuple(given) if is_list(given) else given


def _amount(name: str, task: object, value: Any) -> float:
    if type(value) is float and 0 < value < 1e9:
        return value
    if isinstance(value, np.generic):
        value = value.item()
    if is_missing(value) or isinstance(value, bool):
        return float(value is True)
    return check_number(f"The amount of {name} for {task}", value) + 0.0


def counts_tasks(measure: Measure) -> bool:
    """Whether a problem's measure is just the number of tasks, so that a new task counts as 1."""
    return all(amount == 1 for amount in measure.amounts)
