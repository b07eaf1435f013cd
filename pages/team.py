"""Team: edit the people, the tasks, the workload and the rules."""

from functools import partial

import streamlit as st

from fairness.model.changing import changed
from fairness.model.fields.table import FIELDS
from fairness.model.problem import is_task_list
from fairness.model.what_if import allows_several, with_several, without_surplus
from fairness.saving.writer import problem_bytes
from fairness.ui.asking import ask
from fairness.ui.session import mirror, workspace
from fairness.ui.team import editors, notices, today
from fairness.ui.widgets import XLSX
from fairness.workspace import periods, plan_actions
from fairness.workspace.downloads import download_name
from fairness.workspace.editing.tasks import blank_problem, people_blocks
from fairness.workspace.questions import About
from fairness.workspace.snapshot import saved

work = workspace()
problem = work.problem

st.header("Edit the team and its tasks", anchor=False)
st.markdown(
    "Changes take effect at once, on every page. Type or paste in a table's last row to add a "
    "person or a task, and press × to remove one."
)
with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
    st.toggle(
        "Allow several tasks per person",
        **mirror(
            "several",
            allows_several(problem),
            lambda on: work.edit(with_several(work.problem, on), "switching the task limit"),
        ),
    )
    if allows_several(problem) or problem.even_counts:
        st.toggle(
            "Even counts too",
            help=FIELDS["even_counts"].help,
            **mirror(
                "even_counts",
                problem.even_counts,
                lambda on: work.edit(
                    changed(work.problem, even_counts=on), "switching even counts"
                ),
            ),
        )
    st.button("Start from blank", on_click=lambda: work.open_blank(blank_problem()))
    st.download_button(
        "Save the problem",
        partial(problem_bytes, saved(work)),
        download_name(work, "team", ".xlsx"),
        XLSX,
        on_click="ignore",
        icon=":material/download:",
        help="A workbook that you can upload here again.",
    )
with st.container(horizontal=True):
    for label, key, example in (("Team", "team_name", "Ward 4"), ("Period", "period", "Week 12")):
        st.text_input(
            f"{label} name",
            placeholder=f"such as {example}",
            width=220,
            **mirror(key, getattr(work.state, key), partial(periods.set_name, work, key)),
        )
warning = st.container()

st.subheader("People", anchor=False)
with editors.people(work):
    if problem != without_surplus(problem):
        st.button("Clear the carried surplus", on_click=plan_actions.clear_surplus, args=(work,))
    if not is_task_list(problem):
        st.caption("A new person starts with each task's median workload.")
ask(work, About.PEOPLE)

st.subheader("Tasks", anchor=False)
blocks = people_blocks(problem)
with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
    one_size = is_task_list(problem) and st.toggle(
        "One workload for everyone",
        value=editors.opened_as_list(work),
        key=f"one_size_{work.state.team}",
        persist_state="session",
    )
    block = blocks[0]
    if len(blocks) > 1 and not one_size:
        block = st.selectbox(
            "People shown",
            blocks,
            format_func=lambda rows: f"{problem.people[rows[0]]} to {problem.people[rows[-1]]}",
            width=360,
        )
    if not one_size:
        st.caption("Each cell is what the task costs that person. Type x for cannot do.")
with editors.tasks(work, None if one_size else block):
    today.show(work)
    editors.new_measure(work)
    unit = st.container(horizontal=True, vertical_alignment="center", width=200)
    unit.caption("Unit", width="content")
    unit.text_input(
        "Unit",
        placeholder="such as hours",
        label_visibility="collapsed",
        width=140,
        **mirror(
            "unit",
            problem.unit,
            lambda word: work.edit(changed(work.problem, unit=word), "changing the unit"),
        ),
    )
ask(work, About.TASKS)

notices.warn(work, warning)
