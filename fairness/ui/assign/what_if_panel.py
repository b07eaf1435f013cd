"""What-ifs on the Assign page, and what they changed against the baseline."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from fairness.model import what_if
from fairness.model.plan import Plan
from fairness.model.text import count
from fairness.report import tables
from fairness.ui.header import undo_button
from fairness.ui.literal import literal
from fairness.ui.session import attempt
from fairness.ui.widgets import text_table
from fairness.workspace.state import Chosen, Workspace

_REFUSAL = "what_if_refusal"


def show(work: Workspace, plan: Plan) -> None:
    st.subheader("What if…", anchor=False)
    problem = work.problem
    left, right = st.columns(2)
    person = left.selectbox("Person", problem.people, key="what_if_person", persist_state="session")
    task = right.selectbox("Task", problem.tasks, key="what_if_task", persist_state="session")

    def button(label: str, change: Callable[[Workspace, str, str], None], **options: Any) -> None:
        def act() -> None:
            # The boxes are read now, in case they changed since this page was drawn.
            change(work, st.session_state["what_if_person"], st.session_state["what_if_task"])
            if work.state.baseline is None:
                work.set_baseline(plan)

        st.button(label, on_click=attempt(act, key=_REFUSAL), **options)

    with st.container(horizontal=True):
        if what_if.is_away(problem, person):
            button("Bring back", _bring_back)
        else:
            button("Mark away", _mark_away, help="The person gets no tasks, and is not counted.")
        if problem.pinned.get(task) == person:
            button("Unpin", _unpin)
        else:
            button("Pin", _pin, help="The person must do the task. The rest is planned round it.")
        button("Forbid", _forbid, help="The person cannot do the task.")
        button(
            "Move by hand",
            partial(_move, plan),
            help="Give the task to the person, without planning again.",
        )
        undo_button(work, "undo_what_if")
        st.button(
            "Keep as baseline",
            on_click=work.set_baseline,
            args=(plan,),
            help="Later plans are compared with this one.",
        )
    with st.container():
        if refusal := st.session_state.pop(_REFUSAL, None):
            st.error(literal(refusal))
        if work.state.chosen:
            st.caption(
                "Away, Pin and Forbid plan again from scratch. Pin a task to keep it in place."
            )
        if work.state.baseline:
            _changes(work.state.baseline, plan)


def _changes(baseline: Plan, plan: Plan) -> None:
    moves = tables.handover_table(baseline, plan)
    st.markdown(f"**Against the baseline:** {count(len(moves), 'task')} changed hands.")
    if what_if.allows_several(plan.problem) and not what_if.allows_several(baseline.problem):
        st.info(
            "People may now take several tasks each, unlike in the baseline. You can set limits "
            "on the Team page."
        )
    left, right = st.columns(2)
    with left:
        text_table(tables.movement_table(baseline, plan))
    if len(moves):
        with right:
            text_table(moves)


def _mark_away(work: Workspace, person: str, _: str) -> None:
    problem = work.problem
    if not what_if.is_away(problem, person):
        work.availability_before[person] = problem.availability[problem.people.index(person)]
    work.edit(what_if.with_availability(problem, person, 0), f"marking {person} away")


def _bring_back(work: Workspace, person: str, _: str) -> None:
    if what_if.is_away(work.problem, person):
        before = work.availability_before.get(person)
        work.edit(
            what_if.with_availability(work.problem, person, before), f"bringing {person} back"
        )


def _pin(work: Workspace, person: str, task: str) -> None:
    work.edit(what_if.with_pin(work.problem, task, person), f"pinning {task} to {person}")


def _unpin(work: Workspace, _: str, task: str) -> None:
    work.edit(what_if.with_pin(work.problem, task, None), f"unpinning {task}")


def _forbid(work: Workspace, person: str, task: str) -> None:
    work.edit(what_if.with_forbidden(work.problem, task, person), f"forbidding {task} to {person}")


def _move(plan: Plan, work: Workspace, person: str, task: str) -> None:
    chosen = Chosen(
        what_if.moved(plan, task, person),
        "Hand-edited plan",
        "It keeps every rule, but a better plan may exist.",
    )
    work.choose(chosen, f"moving {task} to {person}")
