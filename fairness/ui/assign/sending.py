"""The ways to send a plan on: the user's own list, a workbook, a CSV file and a message."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from fairness.model.errors import InputError
from fairness.model.text import count
from fairness.report.message import changes_text, message
from fairness.report.story import Story
from fairness.saving.write_back.forms import FilledList, WrittenList
from fairness.saving.writer import csv_bytes, workbook_bytes
from fairness.ui.literal import literal
from fairness.ui.widgets import copyable, uploaded
from fairness.workspace.downloads import download_name, text_suffix
from fairness.workspace.holding import saved
from fairness.workspace.own_list import OwnList
from fairness.workspace.workspace import Workspace


def show(work: Workspace, story: Story) -> None:
    """Nothing is built until it is asked for."""
    box = st.popover("Send or save", icon=":material/download:", key="sending", on_change="rerun")
    if not box.open:
        return
    held = replace(saved(work), settings=story.settings)
    with box:
        with st.container(horizontal=True):
            workbook = partial(workbook_bytes, held, story)
            _download("Excel workbook", workbook, download_name(work, "plan", ".xlsx"), "primary")
            csv = partial(csv_bytes, story.plan)
            _download("Plan as CSV", csv, download_name(work, "plan", ".csv"))
        st.caption(
            "The workbook prints as a page for the team, and brings all of this back when you "
            "upload it."
        )
        if own := work.state.file.own_list:
            _own_list(work, story, own)
        texts = {"Who does what": message(story), "Only the changes": changes_text(story)}
        texts = {name: text for name, text in texts.items() if text}
        for tab, (name, text) in zip(st.tabs(list(texts)), texts.items(), strict=True):
            with tab:
                copyable(text, key=f"copy_{name}")


def _download(
    label: str, data: bytes | Callable[[], bytes], name: str, kind: Any = "secondary"
) -> None:
    st.download_button(label, data, name, type=kind, on_click="ignore", icon=":material/download:")


def _own_list(work: Workspace, story: Story, own: OwnList) -> None:
    if own.data is None:
        _ask_again(work, own)
        return
    files: dict[tuple[str, str], WrittenList] = {}
    notes: list[str] = []
    try:
        filled = FilledList(own.data, own.places, story.plan)
        changes = filled.changes()
        notes += [f"The owner changes in {count(changes.changed, 'row')} of {own.name}."]
        if changes.changed:
            files["Only the changed rows", "changed rows"] = changes
        files = {("Your list, with the new owners", "new owners"): filled.whole()} | files
    except InputError as error:
        notes.append(str(error))
    with st.container(horizontal=True):
        for (label, what), file in files.items():
            suffix = file.suffix or text_suffix(own.name)
            _download(label, file.data, download_name(work, what, suffix))
            notes += file.notes
    st.caption(literal(" ".join(dict.fromkeys(notes))))


def _ask_again(work: Workspace, own: OwnList) -> None:
    key = f"same_list_{own.places.digest}"
    st.file_uploader("Your list, with the new owners: choose it again", key=key)
    if not (file := uploaded(key)):
        st.caption(literal(f"{own.name} was too large for this browser to keep."))
        return
    try:
        work.amend(file=replace(work.state.file, own_list=own.with_file(file.getvalue())))
    except InputError as error:
        st.error(literal(str(error)))
    else:
        st.rerun()
