"""Each person's tasks as a file for their calendar."""

from datetime import date
from functools import partial

import streamlit as st

from fairness.model.errors import InputError
from fairness.model.problem import timeline
from fairness.model.text import listing
from fairness.model.times.slots import Scale, term_shown
from fairness.report.story import Story
from fairness.saving.calendar import calendar_bytes, next_monday, undated_terms
from fairness.ui.literal import literal
from fairness.ui.widgets import download
from fairness.workspace.downloads import download_name, zipped
from fairness.workspace.workspace import Workspace

_MOST_WEEKS, _WEEKS_IN_A_TERM = 104, 12


def show(work: Workspace, story: Story) -> None:
    plan, is_weekly = story.plan, timeline(story.plan.problem).scale is Scale.WEEKLY
    busy = {plan.assignment.get(task) for task in story.times}
    people = [person for person in plan.problem.people if person in busy]
    terms = undated_terms(plan.problem)
    firsts: dict[str, date] = {}
    weeks: dict[str, int] = {}
    # Streamlit forgets a widget's value as soon as its box is closed.
    typed = st.session_state.setdefault("calendar_terms", {})
    for term in terms:
        lead = f"{literal(term_shown(term))}: " if term else ""
        with st.container(horizontal=True):
            label = f"{lead}First day"
            place = (work.state.team, work.state.period, term)
            usual = (None if terms[1:] else next_monday(), _WEEKS_IN_A_TERM if term else 1)
            first, length = typed.get(place, usual)
            key = f"calendar_first_{term}"
            st.session_state.setdefault(key, first)
            if first := st.date_input(label, None, key=key):
                firsts[term] = first
            if is_weekly:
                key = f"calendar_weeks_{term}"
                length = weeks[term] = st.number_input(
                    f"{lead}Weeks", 1, _MOST_WEEKS, length, key=key
                )
            typed[place] = (first, length)
    if not people or (terms and not firsts):
        st.caption("Say when a term begins." if people else "Nobody has a task with a time.")
        return
    file = partial(calendar_bytes, plan, first_week=firsts, weeks=weeks, places=story.places)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        person = st.selectbox("Calendar of", people, index=None, placeholder="Everyone")
        try:
            if person:
                download("Calendar", file(person), download_name(work, person, ".ics"))
            else:
                data = zipped({who: file(who) for who in people}, ".ics")
                download("Calendars", data, download_name(work, "calendars", ".zip"))
        except InputError as error:
            st.error(literal(str(error)))
    said = "Each person gets an .ics file, to import into their own calendar."
    if missing := [term_shown(term) for term in terms if term not in firsts]:
        said += f" It leaves out {listing(missing)}, for lack of a date."
    st.caption(literal(said))
