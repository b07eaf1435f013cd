"""Solving for a page: in the background, remembered, and with a plan to show meanwhile."""

from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from fairness.model.errors import InfeasibleError, InputError
from fairness.model.plan import Plan
from fairness.model.settings import SolveSettings
from fairness.model.what_if import allows_several, with_several
from fairness.reading.home import HOME
from fairness.solvers.goals import hungarian, solve
from fairness.ui.header import undo_button
from fairness.ui.literal import literal
from fairness.ui.waiting import Waiting, settle
from fairness.workspace.jobs import Job
from fairness.workspace.state import Workspace

TEAM_PAGE = HOME / "pages" / "team.py"
REFUSALS = (InfeasibleError, InputError, TimeoutError)


def solve_job(work: Workspace, settings: SolveSettings) -> Job:
    problem = work.problem
    if settings.goal != "fairest":
        settings = replace(settings, weight=0.0)
    if settings.goal == "lightest":
        settings = replace(settings, max_extra=None)

    def run(job: Job) -> Plan:
        if settings.goal == "lightest":
            return hungarian(problem, settings, job.report, job.cancelled)
        return solve(problem, **asdict(settings), progress=job.report, cancel=job.cancelled)

    kind = "lightest" if settings.goal == "lightest" else "plan"
    return work.jobs.get(kind, (problem, settings), run, problem.workload.size)


def outcome(work: Workspace, job: Job) -> Any:
    """A job's result, or its latest. A refusal is explained, and ends the page."""
    if job.error is None:
        return job.result if job.done else job.latest
    if not isinstance(job.error, REFUSALS):
        raise job.error
    st.error(literal(str(job.error)))
    with st.container(horizontal=True, vertical_alignment="center"):
        if "several tasks per person" in str(job.error) and not allows_several(work.problem):
            st.button(
                "Allow several tasks per person",
                type="primary",
                on_click=lambda: work.edit(
                    with_several(work.problem, True), "allowing several tasks"
                ),
            )
        if isinstance(job.error, TimeoutError):
            again_button(job)
        if work.history:
            undo_button(work, "undo_refused")
        st.page_link(TEAM_PAGE, label="Change the team and its rules")
    st.stop()


def again_button(*jobs: Job) -> None:
    def forget() -> None:
        for job in jobs:
            job.abandoned = job.stopped or job.error is not None

    st.button("Search again", on_click=forget)


class Answer:
    """The plan for some settings and the Hungarian plan, or the best of each so far.

    Create it where progress and errors belong, and call `finish` at the end of the page.
    """

    def __init__(
        self,
        work: Workspace,
        settings: SolveSettings,
        *,
        text: str = "Searching for a better plan…",
    ) -> None:
        lightest = solve_job(work, replace(settings, goal="lightest"))
        job = solve_job(work, settings)
        settle(lightest, job)
        self._time_limit = settings.time_limit
        # The bar comes first, so that a job that ends while the page is drawn still causes a rerun.
        self.searching = not (job.done and lightest.done)
        self._waiting = Waiting([job, lightest], text)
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
