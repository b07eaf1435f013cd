"""Team: edit the people, the tasks, the workload and the rules."""

from functools import partial

import streamlit as st

from fairness.model.what_if import allows_several, with_several
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from fairness.solvers.clashes import plain_clash
from fairness.ui.literal import literal
from fairness.ui.session import mirror, workspace
from fairness.ui.team import editors
from fairness.ui.widgets import XLSX
from fairness.workspace import editing

work = workspace()
problem = work.problem

st.header("Edit the team and its tasks", anchor=False)
st.markdown(
    "Changes take effect at once, on every page. Type in a table's last row to add a person or a "
    "task. To remove one, tick its row at the left and press the bin."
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
    st.button("Start from blank", on_click=lambda: work.open_blank(editing.blank_problem()))
    st.download_button(
        "Save the problem",
        partial(storage_bytes, Saved(problem, work.settings, work.breeder.settings)),
        "team.xlsx",
        XLSX,
        on_click="ignore",
        icon=":material/download:",
        help="A workbook that you can upload here again.",
    )
with st.container():
    if clash := plain_clash(problem):
        st.warning(literal(clash))

st.subheader("People", anchor=False)
editors.people(work)
st.caption("A new person starts with each task's median workload. A blank limit means no limit.")

st.subheader("Tasks and workload", anchor=False)
blocks = editing.people_blocks(problem)
with st.container():
    one_size = editing.is_task_list(problem) and st.toggle(
        "One workload for everyone",
        value=bool(problem.workload.any()),
        key=f"one_size_{work.state.title}",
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
editors.tasks(work, None if one_size else block)
if not one_size:
    st.caption("Each cell is what the task costs that person. Type x for cannot do.")
