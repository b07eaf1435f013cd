"""Assign: the answer, its controls, and the plan to act on."""

import streamlit as st

from fairness.ui import plan_view
from fairness.ui.assign import curves, goal_controls, other_sides, sending, today, views
from fairness.ui.assign.answer import Answer
from fairness.ui.session import workspace

work = workspace()
answer = Answer(work)
story = answer.story
# A matrix with no plan for today is the paper's case, which leads with its figures.
is_plain = story.changes is None and not story.has_fixed_total

with st.container(key="controls", gap="xsmall"):
    curves.show(work, story, answer.shown, curves.chosen(story, answer.shown))
    if not story.has_fixed_total:
        goal_controls.show(work)
    other_sides.show(work)
    if is_plain:
        plan_view.key_figures(story)
    tools = st.container(horizontal=True, vertical_alignment="center")
with tools:
    view = views.choose(work, story)
    curves.switch(story, answer.shown)
    today.controls(work, story)

with st.container():
    views.show(work, story, view, searching=answer.searching)
plan_view.shares(story)
# Rotating tasks is no attempt to improve on today's figures.
if not is_plain and story.other and not (story.has_fixed_total and story.settings.rotate):
    plan_view.key_figures(story)
if view == views.HEATMAPS:
    plan_view.loads(story)
    plan_view.who_does_what(story)

with st.container(horizontal=True) if is_plain else tools:
    sending.show(work, story)
    today.next_period(work, story)
    if story.has_fixed_total:
        goal_controls.more(work, has_fixed_total=True)
answer.finish()
