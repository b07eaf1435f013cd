"""The top of the Assign page: the answer, how sure it is, and the search behind it."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.model.plan import Plan
from fairness.model.text import count, listing
from fairness.report.compare import HUNGARIAN, PLAN_NAMES
from fairness.report.story import Story
from fairness.ui import storage
from fairness.ui.assign import curves, other_sides
from fairness.ui.literal import literal
from fairness.ui.notices import Notice
from fairness.ui.refusals import refuse
from fairness.ui.session import attempt
from fairness.ui.waiting import TICK, Waiting, allow_interruption, watch
from fairness.workspace import plan_actions
from fairness.workspace.editing import measures, wishes_and_times
from fairness.workspace.importing.import_view import file_remarks
from fairness.workspace.questions import About, open_questions
from fairness.workspace.searching import showing
from fairness.workspace.searching.jobs import Job
from fairness.workspace.workspace import Workspace

# A plan that keeps improving is redrawn after this long, then less often, and later if it is large.
REDRAW_SECONDS, CELLS_A_SECOND = 0.45, 100_000
# A job that ends this soon after its start is waited for.
SHORT_WAIT = 0.7
MOST_LINES = 3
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
        work, shown = self._work, self.shown
        st.header(literal(story.headline()), anchor=False)
        self._announce(story)
        notices = list(self._notices(story))
        is_asking = any(open_questions(work, About.PLAN)) or storage.has_notice(work)
        first = notices.pop(0) if notices and not (notices[0].is_minor or is_asking) else None
        aside = story.aside(with_wishes=curves.chosen(story, shown) != curves.WISHES)
        if first and first.text == story.aside():
            aside = ""
        with st.container(key="verdict", horizontal=True, gap="small"):
            st.markdown(f"**{literal(story.verdict)}** {literal(aside)}", width="stretch")
            with st.container(key="offers", horizontal=True, width="content"):
                fold = st.container(width="content")
                self._offers()
        if story.comparison and work.state.source:
            st.container(key="terms").caption(TERMS)
        if first:
            first.show()
        # Why the plan is uneven takes a search, so it comes last, and is in the open if nothing is.
        job = None if shown.running else showing.uneven_job(work, shown, story)
        with fold:
            box = _fold(notices) if notices else None
        if job and box and (first or is_asking):
            with box:
                self._when_done(job, lambda why: self._why_uneven(why).show(is_folded=True))
        elif job and (first or is_asking):
            with fold:
                self._when_done(job, lambda why: _fold([self._why_uneven(why)]))
        elif job:
            self._when_done(job, lambda why: self._why_uneven(why).show())

    def _notices(self, story: Story) -> Iterator[Notice]:
        """The gravest first."""
        work, shown, comparison = self._work, self.shown, story.comparison
        doubt, assumed = file_remarks(work)
        if story.left_out:
            lines = [f"{task}: {why}" for task, why in story.left_out[:MOST_LINES]]
            if len(story.left_out) > MOST_LINES:
                lines.append(f"and {len(story.left_out) - MOST_LINES:,} more, on the board")
            yield Notice(st.warning, story.shortfall(), lines=lines)
        if comparison and comparison.nobody_gains:
            offer = "" if story.name == PLAN_NAMES["balanced"] else "Show the balanced plan"
            yield Notice(
                st.warning, story.aside(), offer, partial(work.set_settings, goal="balanced")
            )
        if unused := wishes_and_times.unused_days_off(work):
            use = attempt(partial(wishes_and_times.use_times, work, True))
            said = f'This plan ignores the days off under "{unused[0]}".'
            yield Notice(st.warning, said, "Use the times and days off", use)
        for heading, label in list(measures.unused_limits(work).items())[:1]:
            use = attempt(partial(measures.tick_too, work, label))
            said = f'This plan ignores the caps under "{heading}".'
            yield Notice(st.warning, said, "Use the caps", use)
        if doubt:
            yield Notice(st.warning, doubt)
        if shown.dropped:
            moves = count(len(shown.dropped), "move")
            yield Notice(
                st.caption, f"{moves} by hand could not be kept: {listing(shown.dropped, 4)}."
            )
        started = plan_actions.started(work).items()
        if moving := [task for task, who in started if story.plan.assignment.get(task) != who]:
            said = f"Already started, but moved in this plan: {listing(moving, 3)}."
            yield Notice(
                st.caption, said, "Pin started tasks", partial(plan_actions.pin_started, work)
            )
        for said in filter(None, (story.broken_today(), assumed)):
            yield Notice(st.caption, said)
        if comparison and not (shown.running or comparison.lightest.proven):
            yield Notice(
                st.caption, f"The {HUNGARIAN} shown is the lightest found; a lighter one may exist."
            )
        if story.surplus():
            clear = partial(plan_actions.clear_surplus, work)
            yield Notice(st.caption, story.surplus(), "Clear the surplus", clear, is_minor=True)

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

    def _why_uneven(self, why: tuple[str, bool]) -> Notice:
        reason, is_the_default = why
        if is_the_default:
            allow = partial(plan_actions.allow_several, self._work)
            return Notice(st.info, reason, "Allow several tasks each", allow)
        return Notice(st.caption, reason)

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


def _fold(notices: list[Notice]) -> DeltaGenerator:
    box = st.popover("Notes", type="tertiary")
    with box:
        for notice in notices:
            notice.show(is_folded=True)
    return box
