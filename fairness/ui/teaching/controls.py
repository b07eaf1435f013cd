"""The genetic algorithm's sliders, and the list of runs."""

from functools import partial
from typing import Any

import streamlit as st

from fairness.model.settings import GeneticSettings
from fairness.model.text import count
from fairness.teaching import run_report
from fairness.ui.literal import literal
from fairness.ui.session import mirror
from fairness.ui.teaching import playback
from fairness.workspace.genetic.genetic_runs import MOST_KEPT, MOST_RUNS, GeneticRuns, drawn
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.state import Workspace

# Each slider's lowest and highest value, its step, and its line of help.
_SLIDERS: dict[str, tuple[Any, Any, Any, str]] = {
    "bands": (0, 50, 1, "Plans compete and mate only within their band of mean load."),
    "polish": (0, 20, 1, "Each child takes up to this many of its best swaps."),
    "mutation_rate": (0.0, 0.5, 0.005, "The chance that a position mutates."),
    "population": (2, 500, 1, "Plans in each generation."),
    "tournament": (1, 50, 1, "Plans that compete to be a parent."),
    "copy_rate": (0.0, 1.0, 0.01, "The share copied unchanged."),
    "generations": (0, 2_000, 10, "How long a run goes on."),
    "weight": (0.0, 20.0, 0.1, "0 asks for fairness at any cost."),
}


def sliders(work: Workspace) -> None:
    """The two cures, and then the paper's settings."""
    genetic = work.genetic
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Settings", anchor=False, width="content")
        for label, preset in (
            ("Use the improved values", run_report.improved(genetic.settings)),
            ("Reset to the paper's values", GeneticSettings()),
        ):
            st.button(label, on_click=partial(setattr, genetic, "settings", preset))
        st.button("Run these settings", on_click=partial(playback.start, work))
    for names in (list(_SLIDERS)[:4], list(_SLIDERS)[4:]):
        columns = st.columns(4, gap="medium", vertical_alignment="bottom")
        for column, name in zip(columns, names, strict=True):
            low, high, step, hint = _SLIDERS[name]
            value = getattr(genetic.settings, name)
            column.slider(
                f"**{run_report.SETTING_LABELS[name]}**  \n:gray[{hint}]",
                low,
                max(high, value),  # a link or a workbook may hold more
                step=step,
                format="%g" if isinstance(step, float) else None,
                **mirror(f"genetic_{name}", value, partial(_set, genetic, name)),
            )


def _set(genetic: GeneticRuns, name: str, value: float) -> None:
    genetic.change(**{name: value})


def run_list(work: Workspace) -> None:
    """Each finished run, the newest first, to keep or remove."""
    genetic, rules = work.genetic, rules_of(work)
    if hidden := genetic.kept_elsewhere(work.problem, rules):
        st.caption(
            f"{count(hidden, 'kept run')} will show again with the earlier problem and rules."
        )
    if not (entries := genetic.entries(work.problem, rules)):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Your runs", anchor=False, width="content")
        loose = [entry for entry in entries if not entry.kept]
        st.button(
            "Clear the runs",
            help="Removes all that you have not kept.",
            disabled=not loose,
            on_click=partial(genetic.remove, *loose),
        )
    with st.container(gap="xxsmall"):
        for entry, shown in reversed(list(zip(entries, drawn(entries), strict=True))):
            # Streamlit keeps each key's callback for good, so a removed run must give up its key.
            place = entry.shade + 1
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(
                    f':color[■]{{foreground="{shown.colour}"}} '
                    f"**{literal(shown.name)}** · {run_report.result(entry.run)}",
                    help=literal(run_report.all_settings(entry.run)),
                    width="stretch",
                )
                st.checkbox(
                    "Keep",
                    disabled=not genetic.may_keep(entry),
                    **mirror(f"keep_{place}", entry.kept, partial(genetic.keep, entry)),
                )
                st.button(
                    "Remove",
                    key=f"remove_{place}",
                    type="tertiary",
                    on_click=partial(genetic.remove, entry),
                )
    st.caption(
        f"The chart holds {MOST_RUNS} runs; then the oldest makes way, unless you keep it. You can "
        f"keep {MOST_KEPT}, until the page is reloaded or closed. Plans scored include every swap "
        "that polish tried."
    )
