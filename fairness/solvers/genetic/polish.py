"""Polish: a child takes its best swap, again and again, until none helps."""

from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model

# Swaps that a child looks at in one step: all of them up to 35 people, and a sample beyond.
MOST_SWAPS = 600
# Children polished at once. More would leave the processor's cache.
BATCH = 100


class Effects(NamedTuple):
    """What swaps would do, with a row for each plan and a column for each swap.

    A swap changes two people's loads. `before` and `after` hold them, less the plan's mean load.
    `shares` are those two people's, or None where everyone's is 1.
    `work`, the unfairness in `measures` and `breaches` are changes. None means no change.
    """

    before: tuple[Floats, Floats]
    after: tuple[Floats, Floats]
    shares: tuple[Floats, Floats] | None
    work: Floats | None
    measures: Floats | None
    breaches: Floats | None


class Swappable(Protocol):
    """Genes in which one of the first `length` positions can swap with any of `partners`."""

    length: int
    partners: int
    batch: int
    model: Model

    def effects(self, genes: Ints, one: Ints, other: Ints, weighed: bool) -> Effects: ...
    def swap(self, genes: Ints, plans: Ints, one: Ints, other: Ints) -> None: ...


def polish(
    encoding: Swappable, children: Ints, steps: int, weight: float, rng: np.random.Generator
) -> int:
    """Change `children` in place. Returns how many plans were scored on the way.

    The best swap is the one that mends most of the broken rules, and then gains most fitness.
    """
    scored = 0
    for start in range(0, len(children) * (encoding.partners > 1), encoding.batch):
        active = np.arange(start, min(start + encoding.batch, len(children)))
        for _ in range(steps):
            one, other = _pairs(encoding.length, encoding.partners, rng)
            effects = encoding.effects(children[active], one, other, bool(weight))
            scored += len(active) * len(one)
            best, helps = _best(effects, encoding.model.full_timers, weight)
            active, best = active[helps], best[helps]
            if not len(active):
                break
            encoding.swap(children, active, one[best], other[best])
    return scored


def growth(over: ArrayLike, change: ArrayLike) -> Floats:
    """How much further past a limit a change takes what is `over` it by so much, or under it."""
    return np.maximum(np.add(over, change), 0) - np.maximum(over, 0)


def _best(effects: Effects, full_timers: float, weight: float) -> tuple[Ints, Ints]:
    """Each plan's best swap, and the plans that it helps."""
    (a, b), (c, d) = effects.before, effects.after
    sa, sb, sc, sd = a, b, c, d
    if effects.shares is not None:
        one, other = effects.shares
        sa, sb, sc, sd = one * a, other * b, one * c, other * d
    shift, squares = sc + sd - sa - sb, sa * a + sb * b
    change = sc * c + sd * d - squares - shift * shift / full_timers
    if effects.work is not None:
        change += weight * effects.work
    if effects.measures is not None:
        change += effects.measures
        squares = squares + np.abs(effects.measures).max(axis=1, keepdims=True)
    mends = np.zeros(len(change), dtype=bool)
    if effects.breaches is not None:
        least = effects.breaches.min(axis=1, keepdims=True, initial=0)
        change[effects.breaches > least + 1e-12] = np.inf
        mends = least[:, 0] < -1e-12
    best = change.argmin(axis=1)
    chosen = np.arange(len(change)), best
    return best, np.flatnonzero(mends | (change[chosen] < -1e-9 * squares[chosen]))


def _pairs(length: int, partners: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
    if length * partners - length * (length + 1) // 2 <= MOST_SWAPS:
        return _every_pair(length, partners)
    one = rng.integers(length, size=MOST_SWAPS)
    return one, (one + rng.integers(1, partners, MOST_SWAPS)) % partners


@lru_cache(maxsize=8)
def _every_pair(length: int, partners: int) -> tuple[Ints, Ints]:
    one, other = np.triu_indices(length, 1, partners)
    return one, other
