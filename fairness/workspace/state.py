"""Everything that one browser session holds, and the changes that pages can make to it."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.samples import SAMPLES, sample
from fairness.reading.saved.format import Saved
from fairness.workspace.address import (
    LARGEST_SEED,
    LONGEST_SEARCH,
    MOST_GENERATIONS,
    Address,
    RandomMatrix,
)
from fairness.workspace.breeder import Breeder
from fairness.workspace.importing import Imports, Upload
from fairness.workspace.jobs import Jobs

MOST_UNDO_STEPS, MOST_UNDO_CELLS = 50, 5_000_000


class Chosen(NamedTuple):
    """A plan to show, what to call it, and what is known about how good it is."""

    plan: Plan
    name: str
    verdict: str


@dataclass(frozen=True, eq=False)
class State:
    """What Undo steps back through.

    source: the sample or random matrix that the problem still equals, if any.
    chosen: a plan picked or edited by the user, which stands in for the solver's.
    settings_before: the settings that choosing it replaced.
    action: what led here, in words.
    """

    problem: Problem
    title: str
    source: str | RandomMatrix | None = None
    upload: Upload | None = None
    settings: SolveSettings = field(default_factory=SolveSettings)
    chosen: Chosen | None = None
    settings_before: SolveSettings | None = None
    baseline: Plan | None = None
    action: str = ""


class Workspace:
    def __init__(self, address: Address) -> None:
        self.state = _opened(address.source)
        self.breeder = Breeder(address.genetic, address.run_seed)
        self.history: list[State] = []
        self.jobs = Jobs()
        self.imports = Imports()
        self.message: str | None = None  # an error to show once
        self.trade_off: Plan | None = None
        self.availability_before: dict[str, float] = {}

    @property
    def problem(self) -> Problem:
        return self.state.problem

    @property
    def settings(self) -> SolveSettings:
        return self.state.settings

    def set_settings(self, **changes: Any) -> None:
        """New settings call for the solver's plan again. Undo brings back a chosen plan."""
        state = replace(self.state, settings=replace(self.settings, **changes), chosen=None)
        if self.state.chosen:
            self._advance(replace(state, action="going back to the solver's plan"))
        self.state = state

    def set_baseline(self, plan: Plan | None) -> None:
        self.state = replace(self.state, baseline=plan)

    def open(self, source: str | RandomMatrix) -> None:
        self._start(_opened(source))

    def open_blank(self, problem: Problem) -> None:
        self._start(State(problem, "New team"))

    def open_file(self, name: str, data: bytes, **overrides: Any) -> None:
        """A file that cannot be read leaves the problem as it is."""
        if upload := self.imports.read(name, data, overrides):
            self.open_upload(upload)

    def open_upload(self, upload: Upload) -> None:
        reading = upload.reading
        assert reading is not None
        held = reading.saved or Saved(reading.problem)
        saved = held.settings, held.genetic or self.breeder.settings
        settings, self.breeder.settings = _within_controls(*saved)
        if (settings, self.breeder.settings) != saved:
            self.message = (
                "Some saved settings were lowered to what the dashboard allows: "
                f"{LONGEST_SEARCH:g} seconds, {MOST_GENERATIONS:,} generations and a seed of "
                f"{LARGEST_SEED:,}."
            )
        self._start(State(reading.problem, upload.name, None, upload, settings))

    def edit(self, problem: Problem, action: str) -> None:
        if problem != self.problem:
            self._advance(
                replace(self.state, problem=problem, source=None, chosen=None, action=action)
            )

    def choose(self, chosen: Chosen, action: str, settings: SolveSettings | None = None) -> None:
        state = self.state
        before = state.settings_before if state.chosen else state.settings
        state = replace(state, chosen=chosen, settings=settings or state.settings)
        self._advance(replace(state, settings_before=before, action=action))

    def release(self) -> None:
        """Drop a chosen plan, and the settings that came with it."""
        self.set_settings(**asdict(self.state.settings_before or self.settings))

    def undo(self) -> None:
        if self.history:
            self.state = self.history.pop()

    def _start(self, state: State) -> None:
        self.trade_off, self.availability_before = None, {}
        self.imports.close(keep_file=state.upload is not None)
        self._advance(replace(state, action=f"opening {state.title}"))

    def _advance(self, state: State) -> None:
        self.history = [*self.history, self.state][-MOST_UNDO_STEPS:]
        while len(self.history) > 1 and sum(map(_size, self.history)) > MOST_UNDO_CELLS:
            del self.history[0]
        self.state = state


def _opened(source: str | RandomMatrix) -> State:
    if isinstance(source, RandomMatrix):
        return State(source.problem(), source.title, source)
    return State(sample(source), f"Sample: {SAMPLES[source].title}", source)


def _within_controls(
    solve: SolveSettings, genetic: GeneticSettings
) -> tuple[SolveSettings, GeneticSettings]:
    solve = replace(
        solve, time_limit=min(solve.time_limit, LONGEST_SEARCH), seed=min(solve.seed, LARGEST_SEED)
    )
    return solve, replace(genetic, generations=min(genetic.generations, MOST_GENERATIONS))


def _size(state: State) -> int:
    """In cells of eight bytes."""
    return state.problem.workload.size + (len(state.upload.data) // 8 if state.upload else 0)
