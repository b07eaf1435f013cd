"""Genetic algorithm: tune it, watch it, and see how close it gets."""

from dataclasses import replace

import streamlit as st

from fairness.reading.home import HOME
from fairness.report.compare import GENETIC_NAME, GENETIC_VERDICT
from fairness.report.story import Story
from fairness.teaching import run_report
from fairness.ui import plan_view, random_matrix
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.teaching import controls
from fairness.ui.teaching.optimum import Optimum
from fairness.ui.teaching.stage import SCREENS, Stage
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.state import Selection

work = workspace()
rules = rules_of(work)
weight = work.genetic.settings_shown(work.problem, rules).weight

# page.css arranges these parts, for a laptop or for a phone.
with st.container(key="live"), st.container(key="live_grid"):
    with st.container(key="live_title"):
        st.header("Watch a genetic algorithm search", anchor=False)
    with st.container(key="live_matrix"):
        random_matrix.row_form(work)
    with st.container(key="live_controls", gap="xsmall"):
        controls.show(work)
    places = {part: st.container(key=f"live_{part}") for part in SCREENS}
    with st.container(key="live_notes", gap="xsmall"):
        controls.notes(work)
        exact = replace(work.settings, goal="fairest", max_extra=None, weight=weight, **rules.rules)
        optimum = Optimum(work, exact)
with st.container():
    stage = Stage(work, places, optimum.plan, optimum.lightest)

result = st.empty()
entries = work.genetic.entries(work.problem, rules)
if entries and not work.genetic.playing(work.problem, rules):
    with result.container():
        run = entries[-1].run
        story = Story(run.best, GENETIC_NAME, lightest=optimum.lightest, settings=rules)
        st.subheader(literal(story.headline()), anchor=False)
        st.markdown(
            f"**{literal(run_report.distance(run.best, optimum.plan, weight))}** It found this "
            f"plan in generation {run.found_at}. {literal(story.aside())} "
            + literal(story.shortfall())
        )
        plan_view.key_figures(story)
        if st.button("Use this plan", help="Makes it the plan on Assign and in the download."):
            work.select(Selection(run.best, GENETIC_NAME, GENETIC_VERDICT), "choosing a plan")
            st.switch_page(HOME / "pages" / "assign.py")
with st.container():
    controls.run_list(work)

said = [
    "Fitness is −(unfairness + weight × total). A run plays over a few seconds, however fast it "
    "computes.",
    run_report.rules_text(work.problem, rules),
]
if stage.same_total:
    said.append("All plans here have the same total, so bands mostly just hold back repeats.")
if work.state.source:
    said.append("This page's address repeats the matrix and the settings for anyone.")
st.caption(" ".join(said))

stage.play()
optimum.finish()
