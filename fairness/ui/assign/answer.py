"""The top of the Assign page: the answer, how sure it is, and the search behind it."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from fairness.model.plan import Plan
from fairness.model.text import count, listing
from fairness.report.compare import HUNGARIAN, PLAN_NAMES
from fairness.report.story import Story
from fairness.ui import storage
from fairness.ui.literal import literal
from fairness.ui.solving import refuse
from fairness.ui.waiting import WaitingInLine
from fairness.workspace import hands, showing
from fairness.workspace.jobs import Job
from fairness.workspace.state import Workspace

# A plan that keeps improving is redrawn this seldom, and more seldom the more cells it has.
REDRAW_SECONDS, CELLS_A_SECOND = 1.5, 100_000


class Answer:
    """Create it at the top of the page, and call `finish` at the end."""

    def __init__(self, work: Workspace) -> None:
        self._work, self._late = work, list[tuple[Job, Callable[[], object]]]()
        self._seen = shown = showing.now(work)
        self.curve, self._seconds = shown.curve, work.settings.time_limit * work.screen.effort
        with st.container(key="summary", gap="xsmall"):
            if shown.story is None:
                storage.keep(work, "answer")
                if shown.error:
                    refuse(work, shown.error)
                with st.container(horizontal=True, vertical_alignment="center"):
                    st.markdown("Searching for a plan…", width="content")
                    self._waiting = WaitingInLine(shown.running)
                self._wait(0)
            assert shown.story is not None
            self.story = shown.story
            self._tell(shown.story)

    @property
    def searching(self) -> bool:
        return bool(self._seen.running)

    def finish(self) -> None:
        storage.keep(self._work, "answer")
        for job, say in self._late:
            while not job.wait(0.1):
                st.session_state.get("workspace")  # lets Streamlit stop this run for a newer one
            say()
        self._wait(REDRAW_SECONDS + self._work.problem.workload.size / CELLS_A_SECOND)

    def _wait(self, at_least: float) -> None:
        until = time.monotonic() + at_least
        self._waiting.wait(
            self._waiting.time_share(self._seconds),
            lambda: time.monotonic() > until and self._seen.is_outdated(),
        )

    def _tell(self, story: Story) -> None:
        work, shown, comparison = self._work, self._seen, story.comparison
        levels_down = comparison is not None and comparison.nobody_gains
        st.header(literal(story.headline()), anchor=False)
        if work.screen.news:
            st.toast(literal(f"{story.headline()} {story.shortfall()}"), duration=6)
            work.screen.news = False
        with st.container(horizontal=True):
            aside = "" if levels_down else story.aside()
            st.markdown(f"**{literal(story.verdict)}** {literal(aside)}", width="stretch")
            # A fixed width, so that nothing below moves when an offer comes or goes.
            with st.container(key="offers", width=270, horizontal=True, horizontal_alignment="right", vertical_alignment="center"):
                self._offers()
        if levels_down:
            balanced = partial(work.set_settings, goal="balanced")
            offer = "Show the balanced plan" * (story.name != PLAN_NAMES["balanced"])
            _remark(st.warning, story.aside(), offer, balanced)
        if story.left_out:
            lines = [f"{task}: {why}" for task, why in story.left_out[:5]]
            lines += [f"and {len(story.left_out) - 5:,} more"] * (len(story.left_out) > 5)
            items = "".join(f"\n- {literal(line)}" for line in lines)
            st.warning(f"**{literal(story.shortfall())}**{items}")
        if shown.dropped:
            moves = count(
                len(shown.dropped), "move by hand no longer fits", "moves by hand no longer fit"
            )
            st.caption(literal(f"{moves} the rules: {listing(shown.dropped, 4)}."))
        if story.broken_today():
            st.caption(literal(story.broken_today()))
        if story.surplus():
            _remark(
                st.caption, story.surplus(), "Clear the surplus", partial(hands.clear_surplus, work)
            )
        if comparison and not (shown.running or comparison.lightest.proven):
            st.caption(f"The {HUNGARIAN} shown is the lightest found; a lighter one may exist.")
        if not shown.running:
            self._when_done(showing.uneven_job(work, shown, story), self._why_uneven)

    def _offers(self) -> None:
        """What can be done about the search: stop it, prolong it, or take another of its plans."""
        work, shown = self._work, self._seen
        self._waiting = WaitingInLine(shown.running)
        link = partial(st.button, type="tertiary")
        if shown.better:
            link("A better plan was found: show it", on_click=work.hold, args=(shown.better,))
        elif shown.may_improve:
            link("Search longer", on_click=showing.search_longer, args=(work,))
        if work.state.by_hand or (work.chosen and work.chosen.final):
            link("Back to the solver's plan", on_click=work.release)
        elif job := showing.another_job(work, shown):

            def offer(plan: Plan) -> None:
                link("Another plan, as good", on_click=showing.show_another, args=(work, plan))

            self._when_done(job, offer)

    def _why_uneven(self, why: tuple[str, bool]) -> None:
        reason, is_the_default = why
        offer = "Allow several tasks each" * is_the_default
        _remark(st.info, reason, offer, partial(hands.allow_several, self._work))

    def _when_done(self, job: Job, say: Callable[[Any], object]) -> None:
        """Say here what a small job finds, if anything, without holding up the page for it."""
        place = st.empty()

        def fill() -> None:
            if job.error:
                raise job.error
            if job.result:
                with place:
                    say(job.result)

        if job.glimpse(0.03):
            fill()
        else:
            self._late.append((job, fill))


def _remark(box: Callable[..., object], text: str, label: str, act: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        is_box = box != st.caption
        box(literal(text), width="stretch" if is_box else "content")
        if label:
            st.button(label, type="primary" if is_box else "tertiary", on_click=act)
