"""The genetic algorithm's controls, and the list of runs."""

from functools import partial
from typing import Any

import streamlit as st

from fairness.model.text import count
from fairness.teaching import run_report
from fairness.ui.literal import literal
from fairness.ui.session import mirror
from fairness.workspace.address import LARGEST_SEED
from fairness.workspace.genetic.genetic_runs import MOST_KEPT, MOST_RUNS, GeneticRuns, drawn
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.workspace import Workspace

# Each slider's lowest and highest value, its step, and its line of help.
_SLIDERS: dict[str, tuple[Any, Any, Any, str]] = {
    "population": (2, 500, 1, "The number of plans in each generation."),
    "generations": (0, 2_000, 10, "How long a run goes on."),
    "mutation_rate": (0.0, 0.5, 0.005, "The chance that each position of a child mutates."),
    "tournament": (1, 50, 1, "The number of plans that compete to be a parent."),
    "copy_rate": (0.0, 1.0, 0.01, "The share of a generation that is copied unchanged."),
    "weight": (0.0, 20.0, 0.1, "How much total work counts. 0 asks for fairness at any cost."),
    "bands": (0, 50, 1, "Plans compete and mate only within their band of mean load."),
    "polish": (0, 20, 1, "Each child takes up to this many of its best swaps."),
}
_PRESETS = {name.capitalize(): settings for settings, name in run_report.PRESETS.items()}


def show(work: Workspace) -> None:
    _buttons(work)
    _preset_and_seed(work.genetic)
    with st.container(key="sliders"):
        for name in _SLIDERS:
            _slider(work.genetic, name)


def _buttons(work: Workspace) -> None:
    genetic = work.genetic
    playback = genetic.playing(work.problem, rules_of(work))
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Run",
            type="primary",
            icon=":material/play_arrow:",
            on_click=lambda: genetic.start(work.problem, rules_of(work)),
        )
        st.button("Stop", icon=":material/stop:", disabled=not playback, on_click=genetic.stop)
        skip = playback.skip if playback else None
        st.button("Skip to the end", disabled=not playback, on_click=skip)


def _preset_and_seed(genetic: GeneticRuns) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        with st.container(gap="xxsmall", width="content", key="presets"):
            st.caption("Set every slider to")
            # Buttons, since a stale choice that a browser repeated would reset the sliders.
            with st.container(horizontal=True, gap="xxsmall"):
                for name, settings in _PRESETS.items():
                    st.button(
                        name,
                        key=f"preset_{name}",
                        icon=":material/check:" if settings == genetic.settings else None,
                        on_click=partial(setattr, genetic, "settings", settings),
                    )
        st.number_input(
            "Seed",
            0,
            LARGEST_SEED,
            width=80,
            help="The same seed and settings always give the same run.",
            **mirror("run_seed", genetic.seed, partial(setattr, genetic, "seed")),
        )


def _slider(genetic: GeneticRuns, name: str) -> None:
    low, high, step, hint = _SLIDERS[name]
    value = getattr(genetic.settings, name)
    st.slider(
        run_report.SETTING_LABELS[name],
        low,
        max(high, value),  # a link or a workbook may hold more
        step=step,
        format="%g" if isinstance(step, float) else None,
        help=hint,
        **mirror(f"genetic_{name}", value, lambda new: genetic.change(**{name: new})),
    )


def notes(work: Workspace) -> None:
    """What to know before the next run."""
    genetic, rules = work.genetic, rules_of(work)
    if genetic.playing(work.problem, rules) or not (
        entries := genetic.entries(work.problem, rules)
    ):
        return
    run = entries[-1].run
    said = [run_report.changes_since(run, genetic.settings, genetic.seed)]
    if run.helped:
        said.append(run_report.HELPED)
    if oldest := genetic.next_to_go(work.problem, rules):
        said.append(f"The next run replaces run {oldest.number}, unless you keep it below.")
    if any(said):
        st.caption(literal(" ".join(said)))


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
