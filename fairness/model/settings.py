"""What a user can choose about a search. Settings check themselves."""

import math
from dataclasses import dataclass
from typing import Any

from fairness.model.checks import (
    MAX_VALUE,
    as_float,
    check_number,
    check_seed,
    check_switch,
    check_whole,
)
from fairness.model.errors import InputError

GOALS = ("fairest", "balanced", "lowest-peak", "lightest")


@dataclass(frozen=True)
class SolveSettings:
    """The arguments of `solve`, kept together so that they can be saved and compared."""

    goal: str = "fairest"
    max_extra: float | None = None
    weight: float = 0.0
    time_limit: float = 10.0
    seed: int = 0
    max_moves: int | None = None
    rotate: bool = False
    partial: bool = False
    min_preference: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.goal, str) or self.goal not in GOALS:
            raise InputError(f"goal must be one of {', '.join(GOALS)}, not {self.goal!r}.")
        if self.max_extra is not None:
            extra = check_number("max_extra", self.max_extra, 0, math.inf)
            _store(self, max_extra=extra if extra < math.inf else None)
        if self.max_moves is not None:
            limitless = as_float(self.max_moves) == math.inf
            _store(self, max_moves=None if limitless else check_whole("max_moves", self.max_moves))
        if self.min_preference is not None:
            if (least := as_float(self.min_preference)) is None or not least <= MAX_VALUE:
                raise InputError(f"min_preference must be a number, not {self.min_preference!r}.")
            _store(self, min_preference=least if least > -math.inf else None)
        _store(
            self,
            rotate=check_switch("rotate", self.rotate),
            partial=check_switch("partial", self.partial),
            weight=check_number("weight", self.weight),
            time_limit=check_number("time_limit", self.time_limit, 0, math.inf),
            seed=check_seed(self.seed),
        )

    @property
    def rules(self) -> dict[str, Any]:
        """The arguments that `frontier` and `evolve` share with `solve`."""
        names = "max_moves", "rotate", "partial", "min_preference"
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True)
class GeneticSettings:
    """The genetic algorithm's settings. The defaults are the paper's.

    population: plans in each generation, |G|.
    tournament: plans drawn, with replacement, for each tournament, s.
    copy_rate: the share of a generation that is copied unchanged, ε.
    mutation_rate: the chance that each position of a child mutates, β.
    generations: generations bred after the first population, N.
    weight: fitness is −(unfairness + weight × total).
    bands: plans compete and mate only within so many bands of mean load. 0 = no bands.
    polish: each child takes up to so many of its best swaps.
    """

    population: int = 100
    tournament: int = 5
    copy_rate: float = 0.1
    mutation_rate: float = 0.015
    generations: int = 200
    weight: float = 0.0
    bands: int = 0
    polish: int = 0

    def __post_init__(self) -> None:
        _store(
            self,
            population=check_whole("population", self.population, 2, 10_000),
            tournament=check_whole("tournament", self.tournament, 1, 1_000),
            copy_rate=check_number("copy_rate", self.copy_rate, 0, 1),
            mutation_rate=check_number("mutation_rate", self.mutation_rate, 0, 1),
            generations=check_whole("generations", self.generations),
            weight=check_number("weight", self.weight),
            bands=check_whole("bands", self.bands, 0, 1_000),
            polish=check_whole("polish", self.polish, 0, 100),
        )

    @classmethod
    def improved(cls) -> "GeneticSettings":
        """The paper's settings with bands and polish, which find far fairer plans together."""
        return cls(bands=20, polish=10)


def _store(settings: object, **values: object) -> None:
    for name, value in values.items():
        object.__setattr__(settings, name, value)
