"""The common step of some values, where they have one."""

import math
from fractions import Fraction

import numpy as np

from fairness.model.problem import Floats


def grid_of(values: Floats) -> float:
    """The largest step that divides all `values`: whole numbers, decimals or minutes. Else 0."""
    for scale in (1, 100, 9_000, 9_000_000):
        # The first few values rule out most scales without a pass over the whole matrix.
        for part in (values[:16], values):
            steps = part * scale
            whole = np.rint(steps)
            if not ((np.abs(steps - whole) <= 1e-15 * steps) & (steps < 1e13)).all():
                break
        else:
            return float(np.gcd.reduce(whole.astype(np.int64))) / scale
    return 0.0


def unfairness_step(grid: float, before: Floats, share: Floats) -> float:
    """A step that divides every unfairness, where amounts on a grid add to `before`. Else 0.

    Unfairness is also Σ share × share′ × (load − load′)² over pairs of people, by Σ share.
    """
    load_step = grid and grid_of(np.append(grid / share, before / share))
    return (load_step * grid_of(share)) ** 2 / float(share.sum())


def common_step(steps: list[float]) -> float:
    """A step that divides all of these, if their ratios are simple fractions. Else 0."""
    if not all(steps):
        return 0.0
    ratios = [step / steps[0] for step in steps]
    fractions = [Fraction(ratio).limit_denominator(100_000) for ratio in ratios]
    if any(
        abs(ratio - near) > 1e-14 * ratio for ratio, near in zip(ratios, fractions, strict=True)
    ):
        return 0.0
    return steps[0] / math.lcm(*(fraction.denominator for fraction in fractions))
