"""A run of the genetic algorithm, computed at full speed and played out over a few seconds."""

import itertools
import time
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from fairness.charts.fitness import fitness_chart
from fairness.charts.population import population_chart
from fairness.charts.scene import SHADES, Landmarks, Scene
from fairness.model.plan import Plan
from fairness.report.compare import is_class_one
from fairness.solvers.genetic.runs import Run, reaches
from fairness.solvers.trade_off import frontier
from fairness.teaching import run_report
from fairness.ui.literal import literal
from fairness.ui.refusals import outcome
from fairness.ui.scripts import mount
from fairness.ui.session import mirror
from fairness.workspace.address import LARGEST_SEED
from fairness.workspace.genetic.genetic_runs import Entry, drawn
from fairness.workspace.searching.jobs import Job
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.state import Workspace

PLAY_SECONDS, FRAME_SECONDS = 5.0, 0.1
# The frontier is only a backdrop here, so it gets little time.
FRONTIER_SECONDS = 3.0
_KEY = "playing"
# Numbers the frames, which a browser may load out of order. A restarted server counts on.
_FRAMES = itertools.count(int(1_000 * time.time()))


@dataclass
class _Playing:
    """A run that is shown up to generation `shown` − 1."""

    entry: Entry
    job: Job
    shown: int = 1
    skipped: bool = False
    played: float = 0.0
    ticked: float = field(default_factory=time.monotonic)

    @property
    def seen(self) -> Entry:
        return replace(self.entry, run=self.entry.run.first(self.shown))

    def advance(self) -> None:
        """The first generations, in which most happens, play slowest. A hitch skips few."""
        before, self.ticked = self.ticked, time.monotonic()
        self.played += min(self.ticked - before, 2 * FRAME_SECONDS)
        share = 1 if self.skipped else (self.played / PLAY_SECONDS) ** 2
        run = self.entry.run
        self.shown = min(len(run.steps), 1 + int(share * run.settings.generations))


def buttons(work: Workspace) -> None:
    playing = _playing(work)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Run", type="primary", icon=":material/play_arrow:", on_click=partial(start, work)
        )
        st.button(
            "Stop", icon=":material/stop:", disabled=not playing, on_click=partial(_stop, work)
        )
        st.button(
            "Skip to the end",
            disabled=not playing,
            on_click=lambda: setattr(playing, "skipped", True),
        )
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            st.markdown("Seed", width="content")
            st.number_input(
                "Seed",
                0,
                LARGEST_SEED,
                width=130,
                label_visibility="collapsed",
                **mirror("run_seed", work.genetic.seed, partial(setattr, work.genetic, "seed")),
            )
        if oldest := work.genetic.next_to_go(work.problem, rules_of(work)):
            st.caption(f"The next run replaces run {oldest.number}, unless you keep it below.")


def weight_shown(work: Workspace) -> float:
    """The weight of the latest run on the chart, which the slider may have left behind."""
    entries = _entries(work)
    return (entries[-1].run if entries else work.genetic).settings.weight


class Stage:
    """Draws the charts and the state of the run where it is created. Call `play` last."""

    def __init__(self, work: Workspace, optimum: Plan, lightest: Plan) -> None:
        self._work, self._optimum, self._lightest = work, optimum, lightest
        playing = self._playing = _playing(work)
        if playing:
            playing.job.claim()
            while not playing.entry.run.steps and not playing.job.wait(0.01):
                pass
            if playing.job.error:
                outcome(work, st.session_state.pop(_KEY).job)
            playing.advance()
        self.same_total = is_class_one(work.problem) and not lightest.left_out
        self._frontier = None if self.same_total else _frontier_job(work)
        self._frontier_due = bool(self._frontier and not self._frontier.done)
        entries = _entries(work)
        self.finished = entries[-1].run if entries and not playing else None
        self.colour = SHADES[entries[-1].shade if entries else 0]

        self._status = st.empty()
        self._draw(entries, relay=False)
        self._relay = st.container(key="relay").empty()
        with st.container(horizontal=True, vertical_alignment="center"):
            self._outlook, offer = st.empty(), st.empty()
        self._say(entries)
        run = self.finished
        missed = run and not reaches(run.best, optimum, run.settings.weight)
        if run and missed and run.settings != run_report.improved(run.settings):
            offer.button(
                "Run the improved algorithm",
                type="primary",
                help="Bands and polish, on the same matrix and seed. Both curves stay.",
                on_click=partial(_start_improved, work, run),
            )

    def play(self) -> None:
        """Play the run to its end, and then fill in the frontier if it is still growing."""
        if playing := self._playing:
            while not (playing.job.done and playing.shown == len(playing.entry.run.steps)):
                time.sleep(FRAME_SECONDS)
                playing.advance()
                self._redraw()
            if st.session_state.get(_KEY) is playing:
                _stop(self._work)
            st.rerun()
        while self._frontier and self._frontier_due:
            self._frontier_due = not self._frontier.wait(2 * FRAME_SECONDS)
            self._redraw()

    def _redraw(self) -> None:
        entries = _entries(self._work)
        with self._relay:
            self._draw(entries, relay=True)
        self._say(entries)

    def _draw(self, entries: list[Entry], *, relay: bool) -> None:
        """A key can be used once in a script run, so later frames go through a hidden relay."""
        serial = next(_FRAMES)
        data = {"serial": serial, "relay": relay, "charts": self._scenes(entries)}
        key = f"frame_{serial}" if relay else "live_charts"
        mount("dom.js", "live_charts.js", "live_charts.css", key=key, data=data)

    def _scenes(self, entries: list[Entry]) -> list[Scene]:
        found = self._frontier and self._frontier.so_far
        plans = found.plans if found else ()
        landmarks = Landmarks(self._optimum, self._lightest, plans, self.same_total)
        runs = drawn(entries)
        settings = (entries[-1].run if entries else self._work.genetic).settings
        return [
            fitness_chart(runs, landmarks, settings.weight, settings.generations),
            population_chart(runs, landmarks),
        ]

    def _say(self, entries: list[Entry]) -> None:
        if not entries:
            self._status.markdown("Press **Run** to watch a population of plans evolve.")
            return
        run, genetic = entries[-1].run, self._work.genetic
        stale = run_report.changes_since(run, genetic.settings, genetic.seed)
        lines = (
            run_report.outlook(run, self._optimum),
            f":gray[{run_report.HELPED}]" * run.helped,
            stale and f":orange[{literal(stale)}]",
        )
        self._status.markdown(run_report.status(run))
        self._outlook.markdown("  \n".join(filter(None, lines)) or "&nbsp;")


def _frontier_job(work: Workspace) -> Job:
    problem, rules = work.problem, rules_of(work)
    search = partial(frontier, problem, time_limit=FRONTIER_SECONDS, **rules.rules)
    return work.jobs.get(
        "backdrop",
        (problem, rules),
        lambda job: search(progress=job.report, cancel=job.cancelled),
        problem.workload.size,
    )


def _entries(work: Workspace) -> list[Entry]:
    """The runs on the chart. One that is playing comes last, as far as it has been seen."""
    playing = _playing(work)
    finished = work.genetic.entries(work.problem, rules_of(work))
    return [*finished, playing.seen] if playing else finished


def _playing(work: Workspace) -> _Playing | None:
    playing: _Playing | None = st.session_state.get(_KEY)
    now = work.problem, rules_of(work)
    if playing and (playing.entry.problem, playing.entry.run.rules) != now:
        _stop(work)
        return None
    return playing


def start(work: Workspace) -> None:
    _stop(work)
    entry = work.genetic.begin(work.problem, rules_of(work))
    job = Job(lambda job: entry.run.record(entry.problem, job.cancelled))
    st.session_state[_KEY] = _Playing(entry, job)


def _start_improved(work: Workspace, missed: Run) -> None:
    work.genetic.settings, work.genetic.seed = run_report.improved(missed.settings), missed.seed
    start(work)


def _stop(work: Workspace) -> None:
    """Keep the run as far as the user has seen it."""
    if playing := st.session_state.pop(_KEY, None):
        playing.job.stop()
        if (seen := playing.seen).run.steps:
            work.genetic.add(seen)
