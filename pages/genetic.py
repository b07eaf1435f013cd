"""Genetic algorithm: tune it, watch it, and see how close it gets."""

from dataclasses import replace

import streamlit as st

from fairness.reading.home import HOME
from fairness.report.compare import GENETIC_NAME, GENETIC_VERDICT
from fairness.report.story import Story
from fairness.teaching import run_report
from fairness.ui import plan_view
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.teaching import controls, playback
from fairness.ui.teaching.optimum import Optimum
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.state import Chosen

work = workspace()

st.header("Watch a genetic algorithm search", anchor=False)
playback.buttons(work)
weight, rules = playback.weight_shown(work), rules_of(work)
with st.container():
    exact = replace(work.settings, goal="fairest", max_extra=None, weight=weight, **rules.rules)
    optimum = Optimum(work, exact)
stage = playback.Stage(work, optimum.plan, optimum.lightest)
controls.sliders(work)
st.caption(
    "Fitness is −(unfairness + weight × total). A run plays over a few seconds, however fast it "
    f"computes. {run_report.rules_text(work.problem, rules)}"
    + " All plans here have the same total, so bands mostly just hold back repeats of a plan."
    * stage.same_total
    + " This page's address repeats the matrix and the settings for anyone."
    * bool(work.state.source)
)
with st.container():
    controls.run_list(work)

result = st.empty()
if run := stage.finished:
    with result.container():
        story = Story(run.best, GENETIC_NAME, lightest=optimum.lightest, settings=rules)
        st.subheader(literal(story.headline()), anchor=False)
        st.markdown(
            f"**{literal(run_report.distance(run.best, optimum.plan, weight))}** It found this "
            f"plan in generation {run.found_at}. {literal(story.aside())} "
            + literal(story.shortfall())
        )
        if stale := run_report.changes_since(run, work.genetic.settings, work.genetic.seed):
            st.caption(literal(stale))
        plan_view.key_figures(story)
        plan_view.heatmaps(story, stage.colour)
        if st.button("Use this plan", help="Makes it the plan on Assign and in the download."):
            work.choose(Chosen(run.best, GENETIC_NAME, GENETIC_VERDICT), "choosing a plan")
            st.switch_page(HOME / "pages" / "assign.py")

stage.play()
optimum.finish()
