"""Experiments: the paper's figures and tables, computed live."""

import streamlit as st

from fairness.charts.experiments import runs_chart, sweep_chart
from fairness.model.text import listing, number
from fairness.teaching import experiments, paper
from fairness.teaching.run_report import SETTING_LABELS
from fairness.teaching.six_problems import six_problems, six_problems_finding
from fairness.ui.session import workspace
from fairness.ui.teaching import laboratory
from fairness.ui.widgets import chart

REPEATS, SWEEP, TABLES = "Figure 1: repeated runs", "Figure 2: the settings", "Tables 1 and 2"

work = workspace()
st.header("The paper's experiments, run again", anchor=False)
st.caption(
    f"{paper.CREDIT}. Its figures are labelled as the paper's; all others are computed here. z2 is "
    "unfairness."
)
which = st.segmented_control(
    "Experiment",
    [REPEATS, SWEEP, TABLES],
    default=REPEATS,
    required=True,
    key="experiment",
    persist_state="session",
    label_visibility="collapsed",
)
controls = st.container(horizontal=True, vertical_alignment="bottom")
body = st.container(key=f"experiment_{which[:8]}")

if which == REPEATS:
    with controls:
        problem, rules = laboratory.matrix(work, "repeat", "paper_10x10")
        start = laboratory.algorithm("repeat")
        runs, seed = laboratory.runs_and_seed("repeat", "Runs", 50)
    with body:
        found = laboratory.run(work, experiments.repeat, problem, rules, start, runs, seed)
        if found.trials:
            st.markdown(f"**Measured here:** {found.finding()}")
            st.markdown(
                "**The paper's:** three runs on its 10×10 ended at "
                f"{listing(map(number, paper.FIGURE_1_RESULTS))}."
            )
            chart(runs_chart(found), "repeats", "The best unfairness of each run, by generation")
            laboratory.results(
                found.runs_table().iloc[:, 1:], found.runs_table(), "repeated_runs.csv"
            )

elif which == SWEEP:
    with controls:
        problem, rules = laboratory.matrix(work, "sweep", "paper_20x20")
        start = laboratory.algorithm("sweep")
        setting = st.selectbox(
            "Setting",
            list(experiments.SWEEP_VALUES),
            format_func=SETTING_LABELS.__getitem__,
            key="sweep_setting",
            persist_state="session",
            width=200,
        )
        runs, seed = laboratory.runs_and_seed("sweep", "Runs of each", 20)
    with body:
        values = st.pills(
            "Values",
            experiments.SWEEP_VALUES[setting],
            default=experiments.DEFAULT_SWEEP[setting],
            selection_mode="multi",
            format_func="{:g}".format,
            key=f"sweep_values_{setting}",
            persist_state="session",
        )
        if not values:
            st.info("Choose at least one value.")
            st.stop()
        found = laboratory.run(
            work,
            experiments.sweep,
            problem,
            rules,
            start,
            setting,
            tuple(sorted(values)),
            runs,
            seed,
        )
        if found.trials:
            st.markdown(f"**Measured here:** {found.finding()}")
            if printed := experiments.paper_on(found.setting):
                st.markdown(f"**The paper's:** on its 20×20, {printed}.")
            chart(sweep_chart(found), "sweep", "The median for each value, by generation")
            st.caption(
                "The shading holds the middle half of the runs. The other settings are those of "
                "the chosen algorithm. Plans scored include every swap that polish tried."
            )
            laboratory.results(found.summary_table(), found.runs_table(), "settings_sweep.csv")

else:
    with controls:
        runs, seed = laboratory.runs_and_seed("tables", "GA runs of each", 3)
    with body:
        table = laboratory.run(work, six_problems, runs, seed)
        if len(table):
            st.markdown(f"**Measured here:** {six_problems_finding(table)}")
            st.markdown(
                f"**Only problem {paper.PRINTED_PROBLEM} is the paper's own matrix.** It does not "
                "print the other five, so ours are random matrices of the same size and range, "
                "and their z2 can only be compared roughly. Lingo is the commercial solver that "
                "the paper used. The paper's times come from its authors' machine, and its GA "
                "figures from one run each. The "
                "improved GA adds bands and polish, at the same population and generations; its "
                "plans scored include every swap that polish tried."
            )
            laboratory.results(table, table, "six_problems.csv")
