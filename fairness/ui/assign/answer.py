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
from fairness.ui.assign import other_sides
from fairness.ui.literal import literal
from fairness.ui.refusals import refuse
from fairness.ui.waiting import TICK, Waiting, allow_interruption, watch
from fairness.workspace import plan_actions
from fairness.workspace.searching import showing
from fairness.workspace.searching.jobs import Job
from fairness.workspace.workspace import Workspace

# A plan that keeps improving is redrawn after this long, then less often, and later if it is large.
REDRAW_SECONDS, CELLS_A_SECOND = 0.45, 100_000
# A job that ends this soon after its start is waited for.
SHORT_WAIT = 0.7
# Shown with samples and random matrices, where people first meet these words.
TERMS = (
    "The **Hungarian plan** is the one with the least total work, however uneven. **Unfairness** "
    "is how far apart people's loads are: 0 means that all have the same."
)


class Answer:
    """Create it at the top of the page, and call `finish` at the end."""

    def __init__(self, work: Workspace) -> None:
        self._work, self._late = work, list[tuple[Job, Callable[[], None]]]()
        self.shown = shown = showing.now(work)
        self._seconds = work.settings.time_limit * work.screen.effort
        self.searching = bool(shown.running)
        with st.container(key="summary", gap="xsmall"):
            if shown.story is None:
                storage.keep(work, "answer")
                if shown.error:
                    refuse(work, shown.error, beside=partial(other_sides.show, work))
                waiting = Waiting(shown.running, "Searching for a plan…")
                waiting.wait(waiting.time_share(self._seconds), shown.is_outdated)
                st.rerun()
            self.story = shown.story
            self._tell(shown.story)

    def finish(self) -> None:
        work, shown = self._work, self.shown
        storage.keep(work, "answer")
        for job, say in self._late:
            while not job.wait(TICK):
                allow_interruption()
            say()
        if shown.running and all(job.ends_soon(SHORT_WAIT) for job in shown.running):
            st.rerun()
        pause = REDRAW_SECONDS * min(len(work.screen.drawn), 3)
        until = time.monotonic() + pause + work.problem.workload.size / CELLS_A_SECOND
        with self._bar:
            watch(
                shown.running,
                work.screen.since,
                self._seconds,
                lambda: time.monotonic() > until and shown.is_outdated(),
            )

    def _announce(self, story: Story) -> None:
        """The answer may be out of sight. A first, rough one is not worth announcing."""
        screen, said = self._work.screen, f"{story.headline()} {story.shortfall()}"
        is_time = not self.searching or (len(screen.drawn) > 1 and not screen.news)
        if screen.news not in (None, said) and is_time:
            st.toast(literal(said), duration=6)
            screen.news = said

    def _tell(self, story: Story) -> None:
        work, shown, comparison = self._work, self.shown, story.comparison
        levels_down = comparison is not None and comparison.nobody_gains
        st.header(literal(story.headline()), anchor=False)
        self._announce(story)
        text, offers = st.columns([3, 1])
        aside = "" if levels_down else story.aside()
        text.markdown(f"**{literal(story.verdict)}** {literal(aside)}")
        with offers.container(key="offers", horizontal=True, horizontal_alignment="right"):
            self._offers()
        if comparison and work.state.source:
            st.container(key="terms").caption(TERMS)
        if levels_down:
            balanced = partial(work.set_settings, goal="balanced")
            offer = "" if story.name == PLAN_NAMES["balanced"] else "Show the balanced plan"
            _remark(st.warning, story.aside(), offer, balanced)
        if story.left_out:
            lines = [f"{task}: {why}" for task, why in story.left_out[:5]]
            if len(story.left_out) > 5:
                lines.append(f"and {len(story.left_out) - 5:,} more")
            items = "".join(f"\n- {literal(line)}" for line in lines)
            st.warning(f"**{literal(story.shortfall())}**{items}")
        if shown.dropped:
            moves = count(len(shown.dropped), "move")
            st.caption(literal(f"{moves} by hand could not be kept: {listing(shown.dropped, 4)}."))
        if story.broken_today():
            st.caption(literal(story.broken_today()))
        if moving := [
            t
            for t, who in plan_actions.started(work).items()
            if story.plan.assignment.get(t) != who
        ]:
            said = f"Already started, but moved in this plan: {listing(moving, 3)}."
            _remark(
                st.caption, said, "Pin all started tasks", partial(plan_actions.pin_started, work)
            )
        if story.surplus():
            _remark(
                st.caption,
                story.surplus(),
                "Clear the surplus",
                partial(plan_actions.clear_surplus, work),
            )
        if comparison and not (shown.running or comparison.lightest.proven):
            st.caption(f"The {HUNGARIAN} shown is the lightest found; a lighter one may exist.")
        if not shown.running:
            self._when_done(showing.uneven_job(work, shown, story), self._why_uneven)

    def _offers(self) -> None:
        """What can be done about the search: stop it, prolong it, or take another of its plans."""
        work, shown = self._work, self.shown
        link = partial(st.button, type="tertiary")
        if shown.better:
            link(
                "Show the better plan found",
                on_click=showing.take_better,
                args=(work, shown.better),
            )
        elif shown.may_improve:
            link("Search longer", on_click=showing.search_longer, args=(work,))
        if work.overrides.by_hand or (work.selected and work.selected.is_users):
            link("Back to the solver's plan", on_click=work.release)
        elif job := showing.another_job(work, shown):

            def offer(plan: Plan) -> None:
                link("Another plan, as good", on_click=showing.show_another, args=(work, plan))

            self._when_done(job, offer)
        self._bar = st.container(width="content")

    def _why_uneven(self, why: tuple[str, bool]) -> None:
        reason, is_the_default = why
        offer = "Allow several tasks each" if is_the_default else ""
        _remark(st.info, reason, offer, partial(plan_actions.allow_several, self._work))

    def _when_done(self, job: Job, say: Callable[[Any], object]) -> None:
        """Say here what a small job finds, if anything, without holding up the page for it."""
        place = st.empty()

        def fill() -> None:
            if job.error:
                raise job.error
            if job.result:
                with place:
                    say(job.result)

        if job.ends_soon(0.03):
            fill()
        else:
            self._late.append((job, fill))


def _remark(box: Callable[..., object], text: str, label: str, act: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        is_box = box != st.caption
        box(literal(text), width="stretch" if is_box else "content")
        if label:
            st.button(label, type="primary" if is_box else "tertiary", on_click=act)
