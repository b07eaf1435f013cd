"""The genetic operators of Cui and He (2022), applied to a whole population at once."""

from typing import NamedTuple

import numpy as np

from fairness.model.problem import Bools, Floats, Ints


class Tournaments(NamedTuple):
    """One row of entrants for each tournament, and its winner."""

    entrants: Ints
    winners: Ints


def tournaments(scores: Floats, count: int, size: int, rng: np.random.Generator) -> Tournaments:
    """Hold `count` tournaments of `size` individuals. The lowest score wins."""
    entrants = rng.integers(len(scores), size=(count, size))
    return Tournaments(entrants, entrants[np.arange(count), scores[entrants].argmin(axis=1)])


def draw_segments(count: int, length: int, rng: np.random.Generator) -> Bools:
    """For each child, the positions from p1 to p2, both drawn at random."""
    one, two = rng.integers(length, size=(2, count, 1))
    positions = np.arange(length)
    return (positions >= np.minimum(one, two)) & (positions <= np.maximum(one, two))


def order_crossover(first: Ints, second: Ints, segments: Bools) -> Ints:
    """Keep `first` outside each segment. Fill it with the missing genes in `second`'s order."""
    offsets = first.shape[1] * np.arange(len(first))[:, None]
    missing = np.empty(first.size, dtype=bool)
    missing[first + offsets] = segments
    children = first.copy()
    children[segments] = second[missing[second + offsets]]
    return children


class Swaps(NamedTuple):
    """In order: which child swaps which position with which."""

    child: Ints
    position: Ints
    partner: Ints


def draw_swaps(count: int, length: int, rate: float, rng: np.random.Generator) -> Swaps:
    """Each position of each child, with probability `rate`, gets a random partner."""
    child, position = np.divmod(np.flatnonzero(rng.random(count * length) < rate), length)
    return Swaps(child, position, rng.integers(length, size=len(child)))


def apply_swaps(children: Ints, swaps: Swaps) -> None:
    """Swap in place. One child's swaps must run in order, so each round takes one of each."""
    child, position, partner = swaps
    turn = np.arange(len(child)) - child.searchsorted(child)
    here, there = child * children.shape[1] + position, child * children.shape[1] + partner
    genes = children.reshape(-1)
    rounds = turn.argsort(kind="stable")
    start = 0
    for size in np.bincount(turn).tolist():
        now = rounds[start : start + size]
        one, other = here[now], there[now]
        genes[one], genes[other] = genes[other], genes[one]
        start += size
