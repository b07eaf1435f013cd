"""The plans that a genetic run is measured against."""

import streamlit as st

from fairness.model.plan import Plan
from fairness.model.settings import SolveSettings
from fairness.ui.refusals import again_button, outcome
from fairness.ui.waiting import Waiting
from fairness.workspace.searching.searches import lightest_job, solve_job
from fairness.workspace.workspace import Workspace


class Optimum:
    """The plan for some settings and the Hungarian plan, or the best of each so far.

    Create it where progress and errors belong, and call `finish` at the end of the page.
    """

    def __init__(self, work: Workspace, settings: SolveSettings) -> None:
        lightest, job = lightest_job(work), solve_job(work.jobs, work.problem, settings)
        lightest.ends_soon()
        job.ends_soon()
        self._time_limit = settings.time_limit
        # The bar comes first, so that a job that ends while the page is drawn still causes a rerun.
        self._waiting = Waiting([job, lightest], "Finding the optimum to compare with…")
        self.lightest: Plan = outcome(work, lightest)
        self.plan: Plan = outcome(work, job)
        if self.plan is None or self.lightest is None:
            self._waiting.wait(
                self._waiting.time_share(self._time_limit),
                lambda: bool(job.latest and lightest.latest),
            )
        if job.stopped or lightest.stopped:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption("The search was cancelled. This is the best it found.", width="content")
                again_button(job, lightest)

    def finish(self) -> None:
        self._waiting.wait(self._waiting.time_share(self._time_limit))
