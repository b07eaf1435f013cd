"""The live parts of the genetic page: the screens that show a run, and the film that they play."""

import itertools
import time
from collections.abc import Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.charts import film, heatmap
from fairness.charts.scene import Landmarks
from fairness.model.plan import Plan
from fairness.report.compare import has_fixed_total
from fairness.ui import plan_view
from fairness.ui.refusals import refuse
from fairness.ui.scripts import mount
from fairness.ui.waiting import allow_interruption
from fairness.workspace.genetic import workers
from fairness.workspace.genetic.genetic_runs import drawn
from fairness.workspace.genetic.playback import Playback
from fairness.workspace.searching.jobs import WAITING
from fairness.workspace.searching.searches import frontier_job, rules_of
from fairness.workspace.workspace import Workspace

SCREENS = ("status", "fitness", "population", "outlook")
# The frontier is only a backdrop here, so it gets little time.
FRONTIER_SECONDS = 3.0
# Seconds: between looks at the run, between versions of the film, and how long before the
# browser runs out of frames it is sent more.
TICK, FILM_TICK, LEAD = 0.1, 0.5, 0.4
# Numbers the films, which a browser may load out of order. A restarted server counts on.
_SERIALS = itertools.count(int(1_000 * time.time()))


class Stage:
    """Mounts a screen in each of `places`, and the heatmaps here. Call `play` last."""

    def __init__(
        self, work: Workspace, places: Mapping[str, DeltaGenerator], optimum: Plan, lightest: Plan
    ) -> None:
        workers.warm_up()
        self._work, self._optimum, self._lightest = work, optimum, lightest
        self._playback = work.genetic.playing(work.problem, rules_of(work))
        if playback := self._playback:
            playback.job.claim()
            playback.job.ends_soon()
            playback.advance()
            if playback.job.error:
                work.genetic.stop()
                with places["outlook"]:
                    refuse(work, playback.job.error)
        self.same_total = has_fixed_total(work.problem) and not lightest.left_out
        self._frontier = None
        if not self.same_total:
            self._frontier = frontier_job(work, "backdrop", FRONTIER_SECONDS)

        self._about = str(hash(work.problem))
        for part in SCREENS:
            with places[part]:
                self._screen(part, "live_charts.js", "live_charts.css")
        self._focus = plan_view.zoom(work.problem)
        self._screen("heatmaps", "heatmap.js", "live_heatmaps.js", "plan.css")
        is_part = work.problem.workload.size > heatmap.MOST_CELLS and not self._focus
        part = " Only the people whose load differs most are shown." if is_part else ""
        st.caption(plan_view.HEATMAP_KEY + part)
        self._player, self._films = st.container(key="player").empty(), itertools.count()
        self._send()

    def play(self) -> None:
        """Follow the run to its end; or else fill in the frontier, if it is still growing."""
        if playback := self._playback:
            while not playback.is_over:
                time.sleep(TICK)
                allow_interruption()
                playback.advance()
                is_running_out = playback.played + LEAD >= self._sent_seconds
                is_rested = time.monotonic() - self._sent_at >= FILM_TICK
                if is_running_out and is_rested and self._sent_state != _state_of(playback):
                    self._send()
            if not playback.job.error:
                self._work.genetic.stop(playback)
            st.rerun()
        while self._frontier and not self._sent_whole_frontier:
            self._frontier.wait(FILM_TICK)
            allow_interruption()
            if self._frontier.done or self._frontier.so_far is not self._sent_frontier:
                self._send()

    def _screen(self, part: str, *files: str) -> None:
        data = {"part": part, "about": self._about}
        mount("dom.js", "screen.js", *files, key=f"screen_{part}", data=data)

    def _send(self) -> None:
        """Give the browser the film, as far as it has been computed."""
        work, playback, frontier = self._work, self._playback, self._frontier
        self._sent_whole_frontier = not frontier or frontier.done
        found = self._sent_frontier = frontier.so_far if frontier else None
        landmarks = Landmarks(
            self._optimum, self._lightest, found.plans if found else (), self.same_total
        )
        runs = drawn(work.genetic.on_chart(work.problem, rules_of(work)))
        settings = work.genetic.settings_shown(work.problem, rules_of(work))
        frames = playback.frames() if playback else []
        parts = film.film(runs, landmarks, settings, frames, self._focus)
        parts["about"] = self._about
        data: dict[str, Any] = {"film": parts, "run": None, "played": 0, "times": []}
        if playback:
            self._sent_state, self._sent_at = _state_of(playback), time.monotonic()
            self._sent_seconds = playback.time_of(playback.computed.last_generation)
            times = [playback.time_of(generation) for generation in frames]
            data |= {"run": playback.name, "played": playback.played, "times": times}
            if not frames:
                parts |= {"status": film.text(["Starting…"]), "outlook": film.text([])}
            if playback.job.is_waiting:
                parts["status"]["frames"][-1]["text"] = WAITING
        with self._player:
            # A key can be used once in a script run.
            key = f"film_{next(self._films)}"
            mount("player.js", key=key, data=data | {"serial": next(_SERIALS)})


def _state_of(playback: Playback) -> tuple[int, bool]:
    return len(playback.computed.steps), playback.job.is_waiting
