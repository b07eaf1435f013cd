"""What the experiments share: a matrix to run on, a Run button, progress, and a download."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import rounded
from fairness.reading.samples import SAMPLES
from fairness.teaching.experiments import ALGORITHMS
from fairness.ui.refusals import outcome
from fairness.ui.waiting import Waiting
from fairness.ui.widgets import table
from fairness.workspace.address import LARGEST_SEED, public_problem
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.workspace import Workspace

_CURRENT = "current"


def matrix(work: Workspace, name: str, first: str) -> tuple[Problem, SolveSettings]:
    """The problem to run on, and the rules that go with it."""
    options = [first, *({"paper_10x10", "paper_20x20"} - {first}), _CURRENT]
    choice = st.selectbox(
        "Matrix",
        options,
        format_func=lambda option: (
            "The current problem" if option == _CURRENT else SAMPLES[option].title
        ),
        key=f"{name}_matrix",
        persist_state="session",
        width=200,
    )
    if choice == _CURRENT:
        return work.problem, rules_of(work)
    return public_problem(choice), SolveSettings()


def algorithm(name: str) -> GeneticSettings:
    key = f"{name}_algorithm"
    return ALGORITHMS[
        st.selectbox("Algorithm", list(ALGORITHMS), key=key, persist_state="session", width=160)
    ]


def runs_and_seed(name: str, label: str, runs: int) -> tuple[int, int]:
    return (
        st.number_input(
            label, 1, 200, runs, key=f"{name}_runs", persist_state="session", width=140
        ),
        st.number_input(
            "First seed", 0, LARGEST_SEED, 0, key=f"{name}_seed", persist_state="session", width=140
        ),
    )


def run(work: Workspace, experiment: Callable[..., Any], *arguments: Hashable) -> Any:
    """The experiment's result. The first runs by itself; later ones wait for the Run button."""
    name = experiment.__name__
    asked, turn = st.session_state.setdefault(f"{name}_asked", (arguments, 0))
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Run", type="primary", icon=":material/play_arrow:"):
            asked, turn = st.session_state[f"{name}_asked"] = arguments, turn + 1
        if asked != arguments:
            st.caption("The results below are for the earlier settings. Press Run.")
    problem = next((part for part in asked if isinstance(part, Problem)), None)
    job = work.jobs.get(name, problem, (asked, turn), partial(experiment, *asked))
    job.ends_soon()
    Waiting([job], "Running…", "Stop").wait(lambda: job.latest or 0.0)
    result = outcome(work, job)
    if job.stopped:
        st.info("Stopped. Only the runs that had finished are counted.")
    return result


def results(shown: pd.DataFrame, download: pd.DataFrame, file_name: str) -> None:
    shown = shown.map(lambda cell: rounded(cell, 2) if isinstance(cell, float) else cell)
    table(shown, height="content" if len(shown) <= 36 else "auto")
    data = download.to_csv(index=False, float_format="%.10g").encode("utf-8-sig")
    st.download_button(
        "Results as CSV", data, file_name, "text/csv", on_click="ignore", icon=":material/download:"
    )
