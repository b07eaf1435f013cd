"""Assign: the answer, the goal, the two plans side by side, and what-ifs."""

from dataclasses import replace

import streamlit as st

from fairness.report.compare import HUNGARIAN, PLAN_NAMES, Comparison, proof
from fairness.report.reasons import why_uneven
from fairness.ui import plan_view
from fairness.ui.assign import goal_controls, what_if_panel
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.solving import Answer
from fairness.workspace.state import Chosen

work = workspace()
settings, chosen = work.settings, work.state.chosen

summary = st.container()
goal_controls.show(work)
with st.container():
    # A plan that the user chose needs only the Hungarian plan beside it.
    answer = Answer(work, replace(settings, goal="lightest") if chosen else settings)

if chosen is None:
    verdict = "Best so far." if answer.searching else proof(answer.plan, settings)
    chosen = Chosen(answer.plan, PLAN_NAMES[settings.goal], verdict)
comparison = Comparison(chosen.plan, answer.lightest, chosen.name)

with summary:
    st.header(literal(comparison.headline()), anchor=False)
    winners = "" if comparison.nobody_gains else comparison.winners()
    st.markdown(f"**{literal(chosen.verdict)}** {literal(winners)}")
    if comparison.nobody_gains:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(comparison.winners()))
            if chosen.name != PLAN_NAMES["balanced"]:
                st.button(
                    "Show the balanced plan",
                    type="primary",
                    on_click=lambda: work.set_settings(goal="balanced"),
                )
    if reason := why_uneven(chosen.plan, work.settings):
        st.info(literal(reason))
    if not (answer.searching or answer.lightest.proven):
        st.caption(f"The {HUNGARIAN} shown is the lightest found; a lighter one may exist.")
    if work.state.chosen:
        st.button("Back to the solver's plan", on_click=work.release)

plan_view.key_figures(comparison)
plan_view.heatmaps(comparison)
plan_view.loads(comparison)
plan_view.who_does_what(comparison)
plan_view.downloads(work, comparison)
what_if_panel.show(work, chosen.plan)
answer.finish()
