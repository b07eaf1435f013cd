"""The Team page's editable tables."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from fairness.model.errors import InputError
from fairness.model.given import LABELS
from fairness.model.problem import Problem
from fairness.ui.literal import literal
from fairness.workspace import editing
from fairness.workspace.state import Workspace

_RULE_HELP = {
    "availability": "Working time, such as 1 and 0.6, 40 and 24, or 60%. 0 means away.",
    "existing": "Work that the person already carries.",
    "min_tasks": "The fewest tasks that the person must get.",
    "max_tasks": "The most tasks that the person may get. Blank means no limit.",
    "carried": "Surplus from earlier periods, for which the person gets less now.",
    "max_load": "A cap on existing plus assigned work. Blank means no limit.",
}

_number_column = partial(st.column_config.TextColumn, alignment="right")


@dataclass
class _Editor:
    """An editor records edits against the table that it started from, `base`.

    It is started afresh only when it no longer shows the problem, since that loses the cursor.
    """

    base: Problem
    shows: Problem | None
    layout: Hashable
    version: int
    error: str | None = None


def people(work: Workspace) -> None:
    columns: dict[str, Any] = {
        editing.NAME: st.column_config.TextColumn("Person", required=True, pinned=True)
    }
    for rule, label in LABELS.items():
        columns[rule] = _number_column(label, help=_RULE_HELP[rule])
    _edit(work, "people", None, editing.people_table, editing.with_people, columns)


def tasks(work: Workspace, block: range | None) -> None:
    names = work.problem.people
    columns: dict[str, Any] = {
        editing.NAME: st.column_config.TextColumn("Task", required=True, pinned=True),
        editing.PIN: st.column_config.SelectboxColumn("Pinned to", options=names),
        editing.SIZE: _number_column("Workload", required=True),
    }
    columns |= {str(i): _number_column(names[i]) for i in block or ()}
    _edit(
        work,
        "tasks",
        block,
        partial(editing.tasks_table, block=block),
        partial(editing.with_tasks, block=block),
        columns,
    )


def _edit(
    work: Workspace,
    name: str,
    layout: Hashable,
    table_of: Callable[[Problem], pd.DataFrame],
    apply: Callable[[Problem, list[editing.Row]], Problem],
    columns: dict[str, Any],
) -> None:
    old: _Editor | None = st.session_state.get(f"{name}_editor")
    # Streamlit forgets an editor's edits when its page is left.
    if (
        old
        and (old.shows, old.layout) == (work.problem, layout)
        and f"{name}_{old.version}" in st.session_state
    ):
        editor = old
    else:
        editor = _Editor(work.problem, work.problem, layout, old.version + 1 if old else 0)
    st.session_state[f"{name}_editor"] = editor
    key, table = f"{name}_{editor.version}", table_of(editor.base)

    def store() -> None:
        rows = editing.edited_rows(table, st.session_state[key])
        try:
            problem = apply(editor.base, rows)
        except InputError as error:
            editor.error = str(error)
            st.toast(literal(editor.error))  # the top of a long table may be out of sight
            return
        work.edit(problem, f"editing the {name}")
        editor.error = None
        editor.shows = work.problem if editing.shows(rows, table_of(problem)) else None

    with st.container():
        if editor.error:
            st.error(
                literal(f"{editor.error} Edits to this table take effect once that is put right.")
            )
    st.data_editor(
        table,
        key=key,
        on_change=store,
        num_rows="dynamic",
        hide_index=True,
        column_config=columns,
        placeholder="",
        height="content" if len(table) <= 15 else 560,
    )
