"""The ways to start: a file, a sample, pasted cells, a task list, a random matrix, or nothing."""

from functools import cache, partial

import streamlit as st

from fairness.model.errors import InputError
from fairness.reading.samples import SAMPLES
from fairness.reading.sheets.source import EXTENSIONS
from fairness.reading.typed.task_list import typed_task_list
from fairness.saving.templates import templates
from fairness.ui import random_matrix
from fairness.ui.importing.controls import PEOPLE_HELP
from fairness.ui.scripts import mount
from fairness.ui.session import attempt, mirror
from fairness.ui.widgets import folded, uploaded
from fairness.workspace.importing.opening import open_file
from fairness.workspace.workspace import Workspace


def show(work: Workspace, page: str) -> None:
    st.header("⚖️ fairness", anchor=False)
    st.file_uploader(
        "Upload tasks or workloads",
        type=[extension.lstrip(".") for extension in EXTENSIONS],
        key=_upload_key(work),
        help="A task list or a tracker's export; or what each task costs each person.",
    )
    source = work.state.source
    st.selectbox(
        "Or open a sample",
        list(SAMPLES),
        index=None,
        format_func=lambda name: SAMPLES[name].title,
        placeholder="Choose a sample",
        **mirror(
            "sample",
            source if isinstance(source, str) else None,
            partial(_sample, work),
        ),
    )
    for key, (label, fill) in _FOLDED.items():
        if box := folded(st.expander, label, key):
            with box:
                fill(work)
    waiting = work.imports.waiting
    opened = f"{page} {work.state.team} {id(waiting and waiting.upload.data)}"
    mount(
        "close_sidebar.js",
        key="close_sidebar",
        data={"opened": opened, "alert": bool(work.message)},
    )


def take_upload(work: Workspace) -> None:
    """Open a new file. A callback would be lost whenever another run overtook its own."""
    file = uploaded(key := _upload_key(work))
    now, before = (key, file and file.file_id), st.session_state.get("upload_taken", (key, None))
    st.session_state["upload_taken"] = now
    if file and now != before:
        open_file(work, file.name, file.getvalue())
    elif now != before and key == before[0]:
        work.imports.close(keep_file=True)


def _upload_key(work: Workspace) -> str:
    return f"upload_{work.imports.uploader}"


def _paste_form(work: Workspace) -> None:
    with st.form("paste", border=False):
        st.text_area("Cells copied from a spreadsheet", key="pasted")
        st.form_submit_button("Use these cells", on_click=attempt(partial(_paste, work)))


def _list_form(work: Workspace) -> None:
    with st.form("task_list", border=False):
        st.text_area(
            "A task on each line, with its hours if you know them",
            key="listed",
            placeholder="Audit, 9\nBilling, 7.5\nHiring, 6",
        )
        st.text_input("People", key="listed_people", placeholder="Ana, Ben, Cleo", help=PEOPLE_HELP)
        st.form_submit_button("Share out these tasks", on_click=attempt(partial(_task_list, work)))


def _template_buttons(_: Workspace) -> None:
    for name, data in _templates().items():
        st.download_button(
            name, data, name, on_click="ignore", type="tertiary", icon=":material/download:"
        )


_FOLDED = {
    "box_paste": ("Paste cells", _paste_form),
    "box_list": ("Type a task list", _list_form),
    "box_random": ("Generate a random matrix", random_matrix.sidebar_form),
    "box_templates": ("Download a template", _template_buttons),
}

_templates = cache(templates)


def _sample(work: Workspace, name: str | None) -> None:
    if name:
        work.open(name)


def _paste(work: Workspace) -> None:
    if not st.session_state["pasted"].strip():
        raise InputError("The box is empty. Copy the cells with their names, and paste them in.")
    open_file(work, "Pasted cells", st.session_state["pasted"].encode(errors="replace"))


def _task_list(work: Workspace) -> None:
    tasks, people = st.session_state["listed"], st.session_state["listed_people"]
    team = {"people": people} if people.strip() else {}
    open_file(work, "Task list", typed_task_list(tasks), shape="task-list", typed=True, **team)
