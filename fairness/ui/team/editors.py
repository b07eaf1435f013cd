"""The Team page's editable tables. A rule has a column once it is used, or has been asked for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.model.problem import Problem, is_task_list
from fairness.ui.scripts import mount
from fairness.ui.session import attempt
from fairness.ui.widgets import folded
from fairness.workspace.editing.draft import TableDraft
from fairness.workspace.editing.measures import add_blank
from fairness.workspace.editing.people import SKILLS, people_table, with_people
from fairness.workspace.editing.rows import Edit, EditorTable, Row
from fairness.workspace.editing.task_cells import NEEDS
from fairness.workspace.editing.tasks import blank_problem, tasks_table, with_tasks
from fairness.workspace.workspace import Workspace

# st.data_editor loses the cursor whenever its data changes, as it does with each new row.
_SCRIPT = ("table.js", "table.css")


@dataclass
class _Editors:
    """shows: the problem that the drafts belong to. columns: the keys of those on screen."""

    team: str
    shows: Problem
    is_list: bool
    drafts: dict[str, TableDraft] = field(default_factory=dict)
    columns: set[str] = field(default_factory=set)


def people(work: Workspace) -> DeltaGenerator:
    """Draw the table, and return the row of controls under it."""
    edit = partial(with_people, day_first=work.state.file.columns.day_first)
    return _show(work, "People", "person", people_table(work.problem), edit)


def tasks(work: Workspace, block: range | None) -> DeltaGenerator:
    """Draw the table, and return the row of controls under it."""
    table = tasks_table(work.problem, block)
    return _show(work, "Tasks", "task", table, partial(with_tasks, block=block))


def new_measure(work: Workspace) -> None:
    # A new key closes the box once it has been used.
    key = f"new_measure_{len(work.problem.measures)}"
    if box := folded(st.popover, "Even out something else", f"box_{key}"):
        box.text_input(
            "Its name. It gets a column for each task's amount.",
            placeholder="such as Nights",
            key=key,
            on_change=attempt(lambda: add_blank(work, st.session_state[key])),
        )


def opened_as_list(work: Workspace) -> bool:
    """A matrix stays one, even when an edit happens to make its workloads alike."""
    return _editors(work).is_list


def _editors(work: Workspace) -> _Editors:
    editors: _Editors | None = st.session_state.get("team_editors")
    if editors is None or editors.team != work.state.team:
        is_list = is_task_list(work.problem) and work.problem != blank_problem()
        editors = _Editors(work.state.team, work.problem, is_list)
        st.session_state["team_editors"] = editors
    if editors.shows != work.problem:
        editors.shows, editors.drafts = work.problem, {}
    return editors


def _show(
    work: Workspace,
    title: str,
    word: str,
    table: EditorTable,
    apply: Callable[[Problem, list[Row]], Edit],
) -> DeltaGenerator:
    editors = _editors(work)
    draft = editors.drafts.setdefault(word, TableDraft())
    # A column stays when its last cell is emptied, since the cursor may be in it.
    editors.columns |= {column.key for column in table.columns if column.used}
    shown = [column for column in table.columns if column.key in editors.columns]
    others = {column.label: column.key for column in table.columns if column not in shown}

    def heard(sent: dict[str, Any]) -> None:
        if editors.shows != work.problem:
            return
        if edit := draft.receive(sent, partial(apply, work.problem)):
            work.edit(edit.problem, edit.action, people=edit.people, tasks=edit.tasks)
            editors.shows = work.problem

    def ask() -> None:
        asked = others[st.session_state[f"team_{word}_rule"]]
        editors.columns |= {SKILLS, NEEDS} if asked in (SKILLS, NEEDS) else {asked}

    view = draft.view(table, shown) | {"title": title, "word": word}
    mount(*_SCRIPT, key=f"team_{word}_table", data=view, heard=heard)
    controls = st.container(horizontal=True, vertical_alignment="center")
    if others:
        controls.menu_button(
            f"Add a rule for {title.lower()}",
            list(others),
            key=f"team_{word}_rule",
            on_click=ask,
            icon=":material/add:",
        )
    return controls
