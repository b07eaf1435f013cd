"""The ways to send a plan on: the user's own list, a workbook, a CSV file, a message, calendars."""

from dataclasses import replace
from functools import partial

import streamlit as st

from fairness.model.errors import InputError
from fairness.report.message import changes_text, message
from fairness.report.story import Story
from fairness.saving.writer import csv_bytes, workbook_bytes
from fairness.ui.assign import calendars
from fairness.ui.literal import literal
from fairness.ui.widgets import copyable, download, uploaded
from fairness.workspace.downloads import download_name, text_suffix
from fairness.workspace.own_list import OwnList
from fairness.workspace.snapshot import saved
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
            download("Excel workbook", workbook, download_name(work, "plan", ".xlsx"), "primary")
            csv = partial(csv_bytes, story.plan)
            download("Plan as CSV", csv, download_name(work, "plan", ".csv"))
        st.caption(
            "The workbook prints as a page for the team, and brings all of this back when you "
            "upload it."
        )
        if own := work.state.file.own_list:
            _own_list(work, story, own)
        texts = {"Who does what": message(story), "Only the changes": changes_text(story)}
        texts = {name: text for name, text in texts.items() if text}
        tabs = st.tabs([*texts, "Calendars"] if story.times else list(texts))
        for tab, (name, text) in zip(tabs, texts.items(), strict=False):
            with tab:
                copyable(text, key=f"copy_{name}")
        if story.times:
            with tabs[-1]:
                calendars.show(work, story)


def _own_list(work: Workspace, story: Story, own: OwnList) -> None:
    if own.data is None:
        _ask_again(work, own)
        return
    # The page runs again at each click in this box, and a long list takes a moment to write.
    if st.session_state.get("written_for") != (own, story.plan):
        st.session_state["written"] = own.written(story.plan)
        st.session_state["written_for"] = (own, story.plan)
    whole, changes, notes = st.session_state["written"]
    with st.container(horizontal=True):
        if whole:
            name = download_name(work, "new owners", whole.suffix or text_suffix(own.name))
            download("Your list, with the new owners", whole.data, name)
        if changes and changes.changed:
            name = download_name(work, "changed rows", changes.suffix)
            download("Only the changed rows", changes.data, name)
    st.caption(literal(" ".join(notes)))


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
