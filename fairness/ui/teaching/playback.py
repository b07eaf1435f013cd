"""The genetic algorithm's controls, and a run played out over a few seconds."""

import time
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from fairness.charts.fitness import FitnessChart
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.text import number
from fairness.solvers.genetic.runs import SETTING_LABELS, Run
from fairness.ui.session import mirror
from fairness.ui.solving import outcome
from fairness.workspace.address import LARGEST_SEED
from fairness.workspace.jobs import Job
from fairness.workspace.state import Workspace

PLAY_SECONDS, FRAME_SECONDS = 5.0, 0.1
_KEY = "playing"
# Each slider's lowest and highest value, its step, and its line of help.
_SLIDERS: dict[str, tuple[Any, Any, Any, str]] = {
    "population": (2, 500, 1, "Plans in each generation."),
    "tournament": (1, 50, 1, "Plans that compete to be a parent."),
    "copy_rate": (0.0, 1.0, 0.01, "The share copied unchanged."),
    "mutation_rate": (0.0, 0.5, 0.005, "The chance that a position mutates."),
    "generations": (0, 2_000, 10, "How long a run goes on."),
    "weight": (0.0, 20.0, 0.1, "0 asks for fairness at any cost."),
}


@dataclass
class _Playing:
    """A run that is computed at full speed, and shown up to generation `shown` − 1."""

    problem: Problem
    run: Run
    job: Job
    shown: int = 1
    skipped: bool = False
    started: float = field(default_factory=time.monotonic)

    def advance(self) -> Run:
        share = 1 if self.skipped else (time.monotonic() - self.started) / PLAY_SECONDS
        self.shown = min(len(self.run.seconds), 1 + int(share * self.run.settings.generations))
        return self.run.first(self.shown)


def sliders(work: Workspace) -> None:
    for name, (low, high, step, hint) in _SLIDERS.items():
        value = getattr(work.breeder.settings, name)
        st.slider(
            f"**{SETTING_LABELS[name]}**  \n:gray[{hint}]",
            low,
            max(high, value),  # a link or a workbook may hold more
            step=step,
            format="%g" if isinstance(step, float) else None,
            **mirror(f"genetic_{name}", value, partial(_set, work, name)),
        )


def buttons(work: Workspace) -> None:
    playing = _playing(work)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button(
            "Run", type="primary", icon=":material/play_arrow:", on_click=partial(_start, work)
        )
        st.button(
            "Stop", icon=":material/stop:", disabled=not playing, on_click=partial(_stop, work)
        )
        st.button(
            "Skip to the end",
            disabled=not playing,
            on_click=lambda: setattr(playing, "skipped", True),
        )
        st.number_input(
            "Seed",
            0,
            LARGEST_SEED,
            width=130,
            **mirror("run_seed", work.breeder.seed, partial(setattr, work.breeder, "seed")),
        )
        st.button("Reset to the paper's values", on_click=work.breeder.reset)


def weight_shown(work: Workspace) -> float:
    """The weight of the run that is on the chart, which the slider may have left behind."""
    if playing := _playing(work):
        return playing.run.settings.weight
    return next(
        (run.settings for run in reversed(work.breeder.runs(work.problem).values())),
        work.breeder.settings,
    ).weight


class Curve:
    """Draws the fitness chart where it is created. Call `play` last."""

    def __init__(self, work: Workspace, optimum: Plan, lightest: Plan) -> None:
        self._work, self._playing = work, _playing(work)
        earlier = work.breeder.runs(work.problem)
        self.finished: Run | None = None
        if self._playing:
            self._playing.job.claim()
            while not self._playing.run.seconds and not self._playing.job.wait(0.01):
                pass
            if self._playing.job.error:
                outcome(work, st.session_state.pop(_KEY).job)
            run = self._playing.advance()
        else:
            run = self.finished = earlier.pop(max(earlier)) if earlier else None  # type: ignore[assignment]
        generations = (run.settings if run else work.breeder.settings).generations
        self._chart = FitnessChart(run, earlier, optimum, lightest, weight_shown(work), generations)
        self._status, self._place = st.empty(), st.empty()
        self._draw(run)

    def play(self) -> None:
        if not (playing := self._playing):
            return
        while not (playing.job.done and playing.shown == len(playing.run.seconds)):
            time.sleep(FRAME_SECONDS)
            self._draw(playing.advance())
        if st.session_state.get(_KEY) is playing:
            _stop(self._work)
        st.rerun()

    def _draw(self, run: Run | None) -> None:
        if run is None:
            self._status.markdown("Press **Run** to watch the fitness curve grow.")
        else:
            self._status.markdown(
                f"**Generation {run.last_generation:,} of {run.settings.generations:,}** · best "
                f"unfairness {number(run.best.unfairness)} · computing time "
                f"{1000 * run.seconds[-1]:,.0f} ms"
            )
        self._place.vega_lite_chart(
            self._chart.rows(run),
            self._chart.spec,
            width="stretch",
            alt="Best and mean fitness by generation",
        )


def _set(work: Workspace, name: str, value: float) -> None:
    work.breeder.change(**{name: value})


def _playing(work: Workspace) -> _Playing | None:
    playing: _Playing | None = st.session_state.get(_KEY)
    if playing and playing.problem != work.problem:
        _stop(work)
        return None
    return playing


def _start(work: Workspace) -> None:
    _stop(work)
    problem, run = work.problem, Run(work.breeder.settings, work.breeder.seed)
    st.session_state[_KEY] = _Playing(
        problem, run, Job(lambda job: run.record(problem, job.cancelled))
    )


def _stop(work: Workspace) -> None:
    """Keep the run as far as the user has seen it."""
    if playing := st.session_state.pop(_KEY, None):
        playing.job.stop()
        if (seen := playing.run.first(playing.shown)).seconds:
            work.breeder.add_run(seen)
