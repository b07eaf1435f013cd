"""Checks on single arguments, and the limits on a problem's size."""

import math
from decimal import Decimal
from numbers import Real

import numpy as np

from fairness.model.errors import InputError

MAX_PEOPLE = 1_000
MAX_TASKS = 5_000
MAX_CELLS = 1_000_000
# Beyond this, floating point no longer tells whole numbers apart.
MAX_VALUE = 1e15
# Sums that differ by less than this share of their size are equal: 0.1 + 0.2 fits under 0.3.
ROUNDING = 2e-14


def check_size(people: int, tasks: int) -> None:
    """Refuse a problem that is empty or past the limits."""
    if people < 1 or tasks < 1:
        raise InputError("The workload is empty. Give at least one person and one task.")
    for found, limit, what in (
        (people, MAX_PEOPLE, "people"),
        (tasks, MAX_TASKS, "tasks"),
        (people * tasks, MAX_CELLS, "cells (people × tasks)"),
    ):
        if found > limit:
            raise InputError(
                f"There are {found:,} {what}, and the limit is {limit:,}. "
                "Split the work into smaller teams or periods."
            )


def as_float(value: object) -> float | None:
    """The value of a real number; None for anything else, truth values included."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return None
    try:
        return float(value)
    except OverflowError:
        return math.nextafter(math.inf, 0)


def check_number(name: str, value: object, low: float = 0, high: float = MAX_VALUE) -> float:
    """Return `value` as a float, or say what `name` must be."""
    found = as_float(value)
    if found is None or not low <= found <= high:
        raise InputError(f"{name} must be a number {_span(low, high, found)}, not {value!r}.")
    return found


def check_whole(name: str, value: object, low: int = 0, high: float = MAX_VALUE) -> int:
    """Return `value` as an int, or say what `name` must be."""
    found = as_float(value)
    if found is None or not low <= found <= high or not found.is_integer():
        raise InputError(f"{name} must be a whole number {_span(low, high, found)}, not {value!r}.")
    return int(value)  # type: ignore[call-overload]


def check_switch(name: str, value: object) -> bool:
    """Return `value` as a bool. Text such as "no" would count as true, so it is refused."""
    if not any(value is switch for switch in (True, False, np.True_, np.False_)):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def check_seed(seed: object) -> int:
    """Return a seed that numpy accepts."""
    return check_whole("seed", seed, 0, math.inf)


def _span(low: float, high: float, found: float | None) -> str:
    if high == math.inf or (high == MAX_VALUE and not (found is not None and found > high)):
        return f"of {low:,g} or more"
    return f"from {low:,g} to {high:,.0f}"
