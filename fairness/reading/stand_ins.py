"""Huge numbers, such as 999999, that people write for "cannot do"."""

import re

import numpy as np

from fairness.model.problem import Floats
from fairness.model.text import count, listing
from fairness.reading.options import Review, how


def find(workload: Floats) -> tuple[float, ...]:
    """The few largest values, if they stand far above all others and look made up."""
    top = np.unique(workload[workload > 0])[-5:].tolist()
    for place in range(1, len(top)):
        if all(value >= _lead(value) * top[place - 1] for value in top[place:]):
            return tuple(top[place:])
    return ()


def _lead(value: float) -> float:
    """How many times the largest ordinary value this one must be."""
    if re.fullmatch("99+", f"{value:.0f}") and value.is_integer():
        return 3 if value > 99 else 5
    return 10 if re.fullmatch("1000+", f"{value:.0f}") or value > 1e15 else 1000


def settle(review: Review, workload: Floats) -> Floats:
    """Keep the stand-ins or replace them, as the user chose, and say which."""
    found = find(workload)
    replace = review.options.stand_ins == "cannot-do"
    if not found:
        if replace:
            review.note('No number looks like a stand-in for "cannot do", so all were kept.')
        return workload
    where = np.isin(workload, found)
    what = f"{listing(f'{value:.15g}' for value in found)} ({count(int(where.sum()), 'cell')})"
    if replace:
        review.note(f'The stand-in {what} was read as "cannot do".')
        return np.where(where, np.nan, workload)
    review.stand_ins = found
    review.doubt(
        f'{what} looks like a stand-in for "cannot do", but was kept as a workload. '
        f"If that is what it means, say so{how('stand_ins', 'cannot-do')}."
    )
    return workload
