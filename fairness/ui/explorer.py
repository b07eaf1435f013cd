"""The Trade-off page's search, and its two ways to pick a plan."""

import time
from dataclasses import replace
from functools import partial

import streamlit as st

from fairness.charts.trade_off import trade_off_chart
from fairness.model.plan import Plan
from fairness.report.choices import Choices
from fairness.ui.refusals import again_button, outcome
from fairness.ui.session import mirror
from fairness.ui.waiting import Waiting
from fairness.ui.widgets import chart
from fairness.workspace.genetic.genetic_runs import drawn
from fairness.workspace.searching.searches import frontier_job, rules_of, solve_job
from fairness.workspace.state import ANY_MOVES, Selection
from fairness.workspace.workspace import Workspace

SEARCH_SECONDS = 30.0
# A small frontier is complete within the first; a growing one is redrawn no oftener than the
# second.
FIRST_WAIT, REDRAW_SECONDS = 0.4, 1.5


class Explorer:
    """Create it where progress and errors belong, and call `finish` at the end of the page."""

    def __init__(self, work: Workspace) -> None:
        self._work, problem = work, work.problem
        rules = self._rules = rules_of(work)
        search = self._search = frontier_job(work, "frontier", SEARCH_SECONDS)
        peak = solve_job(work.jobs, problem, replace(rules, goal="lowest-peak"))
        search.ends_soon(FIRST_WAIT)
        self._waiting = Waiting([search, peak], "Filling in the curve…", "Stop")
        self._seen = search.latest
        found = outcome(work, search)
        if found is None:
            self._wait(0)
        self.choices = Choices(found, peak.result)
        self.selected = self.choices.current(work.trade_off)
        if search.stopped:
            again_button(search, peak)

    def slider(self) -> None:
        stops = self.choices.stops
        if len(stops) > 1:
            st.select_slider(
                "Extra work I will accept",
                list(stops),
                **mirror(
                    "accepted",
                    self.choices.stop_for(self.selected),
                    lambda stop: self._select(stops.get(stop)),
                ),
            )

    def chart(self) -> None:
        plans = self.choices.plans
        runs = drawn(self._work.genetic.entries(self._work.problem, self._rules))
        # A new key after each click clears the chart's own selection, so that a point can be
        # clicked twice.
        key = f"trade_off_{st.session_state.get('clicks', 0)}"

        def clicked() -> None:
            st.session_state["clicks"] = st.session_state.get("clicks", 0) + 1
            for point in st.session_state[key]["selection"]["points"]:
                if point.get("customdata"):
                    self._select(plans[point["point_index"]])

        figure = trade_off_chart(self.choices, self.selected, runs)
        chart(
            figure, key, "Total work against unfairness", on_select=clicked, selection_mode="points"
        )

    def use_button(self) -> bool:
        """A button that makes the selected plan the current one. Returns whether it was pressed."""
        plan, work = self.selected, self._work
        verdict = self.choices.verdict(plan)
        settings = self.choices.settings_for(plan, work.settings)
        if work.problem.current and settings.max_moves is None:
            settings = replace(settings, max_moves=ANY_MOVES)
        choose = partial(
            work.select, Selection(plan, "Chosen plan", verdict), "choosing a plan", settings
        )
        return st.button(
            "Use this plan",
            type="primary",
            on_click=choose,
            help="Makes it the plan on Assign and in the download.",
        )

    def finish(self) -> None:
        self._wait(REDRAW_SECONDS)

    def _wait(self, at_least: float) -> None:
        until = time.monotonic() + at_least
        self._waiting.wait(
            self._waiting.time_share(SEARCH_SECONDS),
            lambda: self._search.latest is not self._seen and time.monotonic() > until,
        )

    def _select(self, plan: Plan | None) -> None:
        self._work.trade_off = plan
