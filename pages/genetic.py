"""Genetic algorithm: tune it, watch it, and see how close it gets."""

from dataclasses import replace

import streamlit as st

from fairness.charts.style import GENETIC
from fairness.reading.home import HOME
from fairness.report.compare import GENETIC_NAME, GENETIC_VERDICT
from fairness.report.story import Story
from fairness.solvers.genetic.runs import distance
from fairness.teaching.run_report import runs_table
from fairness.ui import plan_view
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.solving import Answer
from fairness.ui.teaching import playback
from fairness.ui.widgets import table
from fairness.workspace.state import Chosen

work = workspace()

st.header("Watch the paper's genetic algorithm search", anchor=False)
left, right = st.columns([2, 5], gap="medium")
with left:
    playback.sliders(work)
with right:
    playback.buttons(work)
    weight = playback.weight_shown(work)
    with st.container():
        exact = replace(work.settings, goal="fairest", max_extra=None, weight=weight)
        answer = Answer(work, exact, text="Finding the optimum to compare with…")
    curve = playback.Curve(work, answer.plan, answer.lightest)
    st.caption(
        "Fitness is −(unfairness + weight × total). A run plays over a few seconds, however fast "
        "it computes."
        + (
            " This page's address repeats the matrix and the settings for anyone."
            if work.state.source
            else ""
        )
    )

result = st.empty()
if run := curve.finished:
    with result.container():
        story = Story(run.best, GENETIC_NAME, lightest=answer.lightest)
        st.subheader(literal(story.headline()), anchor=False)
        st.markdown(
            f"**{literal(distance(run.best, answer.plan, weight))}** It found this plan in "
            f"generation {run.found_at}. {literal(story.aside())}"
        )
        plan_view.key_figures(story)
        plan_view.heatmaps(story, GENETIC)
        if st.button("Use this plan", help="Makes it the plan on Assign and in the download."):
            work.choose(Chosen(run.best, GENETIC_NAME, GENETIC_VERDICT), "choosing a plan")
            st.switch_page(HOME / "pages" / "assign.py")
        st.subheader("Your runs", anchor=False)
        table(runs_table(work.breeder.runs(work.problem)))
        st.button("Clear the runs", on_click=work.breeder.clear_runs)

curve.play()
answer.finish()
