"""A sample or a random matrix, and the genetic settings, as the query of a page address.

Nothing that a user uploads or types into a table can be written here.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any
from weakref import WeakValueDictionary

from fairness.model.checks import MAX_TASKS, check_whole
from fairness.model.errors import InputError
from fairness.model.generate import random_problem
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import listing, nearest
from fairness.reading.samples import FIRST_SAMPLE, SAMPLES, sample

# The largest values that the dashboard's controls accept.
MOST_GENERATIONS, LARGEST_SEED, LARGEST_WORKLOAD = 10_000, 2**32 - 1, 10**12
LONGEST_SEARCH = 600.0


@dataclass(frozen=True)
class RandomMatrix:
    """The arguments of `random_problem`. The defaults are those of the paper's problem 3."""

    people: int = 20
    tasks: int = 20
    low: int = 30
    high: int = 90
    seed: int = 0
    same_total: bool = False

    def problem(self) -> Problem:
        check_whole("high", self.high, 0, LARGEST_WORKLOAD)
        check_whole("seed", self.seed, 0, LARGEST_SEED)
        return random_problem(**asdict(self))

    @property
    def title(self) -> str:
        kind = (
            "Class 1 matrix" if self.same_total and self.people == self.tasks else "Random matrix"
        )
        return f"{kind}, {self.low} to {self.high}, seed {self.seed}"


_public: WeakValueDictionary[int, Problem] = WeakValueDictionary()


def public_problem(source: str | RandomMatrix) -> Problem:
    """A sample, by its name, or a random matrix. Anyone can open it by its address."""
    problem = source.problem() if isinstance(source, RandomMatrix) else sample(source)
    _public[id(problem)] = problem
    return problem


def is_public(problem: Problem) -> bool:
    """Whether this very object came from `public_problem`. An equal upload is still private."""
    return _public.get(id(problem)) is problem


@dataclass(frozen=True)
class Address:
    """`source` is a sample's name or a random matrix. `rules` are those that a run keeps."""

    source: str | RandomMatrix = FIRST_SAMPLE
    genetic: GeneticSettings = GeneticSettings()  # noqa: RUF009 (it is frozen)
    run_seed: int = 0
    rules: SolveSettings = SolveSettings()  # noqa: RUF009

    def query(self) -> dict[str, str]:
        values: dict[str, Any] = {}
        if isinstance(self.source, RandomMatrix):
            values = asdict(self.source)
        elif self != Address():
            values = {"sample": self.source}
        usual = Address()._settings()
        values |= {name: value for name, value in self._settings().items() if value != usual[name]}
        return {name: str(int(v) if isinstance(v, bool) else v) for name, v in values.items()}

    def _settings(self) -> dict[str, Any]:
        return asdict(self.genetic) | {"run_seed": self.run_seed} | self.rules.rules


def slips(query: Mapping[str, str]) -> str:
    """A warning about parts that look mistyped. Others, such as a mailer adds, are ignored."""
    known = ["sample", *asdict(RandomMatrix()), *Address()._settings()]
    meant = {name: nearest(name, known, 0.75) for name in query if name not in known}
    said = [f"{name} (did you mean {near}?)" for name, near in meant.items() if near]
    return f"Part of this link was not used: {listing(said)}." if said else ""


def parse_address(query: Mapping[str, str]) -> Address:
    """Whatever the query leaves out has its default."""

    def numbers(kind: Any) -> dict[str, Any]:
        return {
            field.name: _number(query, field.name) for field in fields(kind) if field.name in query
        }

    source: str | RandomMatrix = query.get("sample", FIRST_SAMPLE)
    if given := numbers(RandomMatrix):
        if missing := [name for name in ("people", "low", "high", "seed") if name not in given]:
            remedy = "A run's seed is run_seed." if list(given) == ["seed"] else "Copy it whole."
            raise InputError(f"It has {listing(given)} but not {listing(missing)}. {remedy}")
        whole = {name: check_whole(name, value) for name, value in given.items()}
        whole.setdefault("tasks", whole["people"])
        same_total = bool(whole.pop("same_total", 0))
        source = RandomMatrix(**whole, same_total=same_total)
    elif source not in SAMPLES:
        raise InputError(f"sample must be one of {', '.join(SAMPLES)}.")
    genetic = GeneticSettings(**numbers(GeneticSettings))
    check_whole("generations", genetic.generations, 0, MOST_GENERATIONS)
    run_seed = _number(query, "run_seed") if "run_seed" in query else 0
    rules: dict[str, Any] = {
        name: check_whole(name, _number(query, name), 0, MAX_TASKS if name == "max_moves" else 1)
        for name in SolveSettings().rules
        if name in query and name != "min_preference"
    }
    rules |= {name: bool(value) for name, value in rules.items() if name != "max_moves"}
    if "min_preference" in query:
        rules["min_preference"] = _number(query, "min_preference")
    run_seed = check_whole("run_seed", run_seed, 0, LARGEST_SEED)
    return Address(source, genetic, run_seed, SolveSettings(**rules))


def _number(query: Mapping[str, str], name: str) -> float:
    try:
        value = float(query[name])
        return int(value) if value.is_integer() else value
    except ValueError:
        raise InputError(f"{name} must be a number, not {query[name][:40]!r}.") from None
