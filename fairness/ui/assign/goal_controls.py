"""The choice of goal on the Assign page."""

import streamlit as st

from fairness.model.checks import MAX_VALUE
from fairness.model.fields.given import NO_LIMIT
from fairness.model.settings import GOALS
from fairness.model.text import percent
from fairness.ui.assign.other_sides import wishes_file
from fairness.ui.session import mirror
from fairness.ui.widgets import folded
from fairness.workspace import plan_actions
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH
from fairness.workspace.workspace import Workspace

_GOAL_HELP = """
- **Fairest**: the most even loads, whatever that costs.
- **Balanced**: the most evenness for the least extra work.
- **Lowest peak**: the least for the busiest person.
- **Lightest**: the least total work. This is the Hungarian plan.
"""
_EXTRAS = [step / 100 for step in (*range(21), 25, 30, 40, 50, 75, 100)]


def show(work: Workspace) -> None:
    settings = work.settings
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.segmented_control(
            "Goal",
            GOALS,
            required=True,
            format_func=lambda goal: goal.replace("-", " ").capitalize(),
            help=_GOAL_HELP,
            **mirror(
                "goal", settings.goal, lambda goal: work.set_settings(goal=goal), is_choice=True
            ),
        )
        stops: dict[str, float | None] = {}
        for extra in sorted({*_EXTRAS, settings.max_extra or 0}):
            if _label(extra) not in stops or extra == settings.max_extra:
                stops[_label(extra)] = extra
        stops[NO_LIMIT] = None
        st.select_slider(
            "Extra total work allowed",
            list(stops),
            disabled=settings.goal == "lightest",
            help="Only plans within this much of the Hungarian plan's total are considered.",
            width=290,
            **mirror(
                "max_extra",
                _label(settings.max_extra),
                lambda stop: work.set_settings(max_extra=stops[stop]),
            ),
        )
        more(work)


def more(work: Workspace, *, has_fixed_total: bool = False) -> None:
    """Where every plan has the same total, only these controls can do anything."""
    settings = work.settings
    if not (box := folded(st.popover, "More", "box_more")):
        return
    with box:
        if has_fixed_total:
            st.toggle(
                "Lowest peak first",
                help="The least for the busiest person, even if the others are less even.",
                **mirror(
                    "peak_first",
                    settings.goal == "lowest-peak",
                    lambda on: work.set_settings(goal="lowest-peak" if on else "fairest"),
                ),
            )
        else:
            st.number_input(
                "Weight on total work",
                0.0,
                MAX_VALUE,
                step=0.5,
                format="%g",
                disabled=settings.goal != "fairest",
                help="The fairest goal minimises unfairness + weight × total.",
                **mirror(
                    "weight", settings.weight, lambda weight: work.set_settings(weight=weight)
                ),
            )
        _rules(work)
        wishes_file(work)
        st.number_input(
            "Time limit, seconds",
            0.0,
            LONGEST_SEARCH,
            step=5.0,
            format="%g",
            **mirror(
                "time_limit",
                settings.time_limit,
                lambda limit: work.set_settings(time_limit=limit),
            ),
        )
        if has_fixed_total and not settings.seed:
            return
        st.number_input(
            "Search seed",
            0,
            LARGEST_SEED,
            help="Another seed deals ties out differently, and may find a better unproven plan.",
            **mirror("seed", settings.seed, lambda seed: work.set_settings(seed=seed)),
        )


def _rules(work: Workspace) -> None:
    """The switches that the problem has a use for."""
    settings = work.settings
    if settings.partial:
        st.toggle(
            "Leave out what does not fit",
            **mirror("partial", True, lambda on: work.set_settings(partial=on)),
        )
    if work.problem.current:
        st.toggle(
            "Nobody repeats a task",
            **mirror(
                "rotate", settings.rotate, lambda on: work.set_settings(rotate=on, max_moves=None)
            ),
        )
        st.button("Forget today's plan", on_click=plan_actions.forget_today, args=(work,))


def _label(extra: float | None) -> str:
    return NO_LIMIT if extra is None else f"+{percent(extra)}"
