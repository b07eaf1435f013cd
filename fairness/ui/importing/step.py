"""The import step, and the line that leads back into it."""

from functools import partial
from typing import Any

import streamlit as st

from fairness.model.text import count, shortened
from fairness.reading.review import PeopleNeededError
from fairness.ui.importing import questions
from fairness.ui.literal import literal
from fairness.ui.scripts import mount
from fairness.workspace.import_view import fault, plain, progress, sheet, summary
from fairness.workspace.importing import Draft, Imports, Upload, column_keys
from fairness.workspace.opening import open_upload, refuse_sequel, sequel, take_sequel
from fairness.workspace.state import Workspace


def show(work: Workspace, *, with_account: bool) -> None:
    upload = work.state.upload
    if work.imports.waiting:
        _step(work, work.imports.waiting)
    elif with_account:
        if upload:
            _account(work, upload)
        _sequel(work)


def _step(work: Workspace, draft: Draft) -> None:
    upload, imports = draft.upload, work.imports
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None):
            st.caption(f"Check how **{literal(upload.name)}** is read")
            st.header(literal(progress(draft)), anchor=False)
        st.button("Discard", on_click=partial(_cancel, work))
        st.button(
            "Use this table",
            type="primary",
            disabled=not upload.reading,
            on_click=partial(_confirm, work),
        )
    if upload.error and not isinstance(upload.error, PeopleNeededError):
        st.error(literal(fault(draft)))
    if draft.doubts:
        st.warning(_bullets(draft.doubts))
    questions.ask(imports, draft)
    _sheet(imports, draft)
    questions.offer_more(imports, draft)
    if notes := [note for note in draft.reader.review.notes if note not in draft.doubts]:
        st.caption(_bullets(notes))
    if (old := work.state.upload) and old.data is upload.data and _is_edited(work, old):
        st.caption("Reading the table differently drops your edits since. Undo brings them back.")


def _sheet(imports: Imports, draft: Draft) -> None:
    """The user's own cells, where they point at what each column and row is."""

    def heard(said: dict[str, Any]) -> None:
        match said:
            case {"key": key, "role": str(role)} if key in column_keys(draft):
                imports.set_role(key, role)
            case {"row": int(row), "keep": bool(keep)}:
                imports.keep_row(row, keep)
            case {"cell": [int(row), int(column)], "text": str(text)}:
                imports.correct(row, column, text)

    if data := sheet(draft):
        mount("dom.js", "sheet.js", "sheet.css", key="import_sheet", data=data, heard=heard)


def _account(work: Workspace, upload: Upload) -> None:
    """One line, which has the gravest note in the open and the others a click away."""
    if not (reading := upload.reading):
        return
    notes, line = reading.problem.notes, f"From the file: {summary(reading)}."
    is_edited = _is_edited(work, upload)
    if (doubts := reading.doubts) and not is_edited:
        first = shortened(plain(doubts[0]).split(". ")[0].rstrip("."), 110)
        line = f":orange[:material/warning:] {literal(first)}."
    with st.container(horizontal=True, vertical_alignment="center", key="import_account"):
        st.caption(line, width="content")
        if notes:
            with st.popover(count(len(notes), "note"), type="tertiary"):
                if is_edited:
                    st.caption("About the file as it was read, before any later change.")
                st.markdown(_bullets([*doubts, *(note for note in notes if note not in doubts)]))
        if reading.layout:
            st.button(
                "Check the cells",
                type="tertiary",
                icon=":material/table_view:",
                on_click=partial(work.imports.reopen, upload),
            )


def _sequel(work: Workspace) -> None:
    if offer := sequel(work):
        question, answers = st.columns([2, 1], vertical_alignment="center")
        lead = "" if work.state.is_continued else "Is this the same team? "
        question.warning(literal(f"{lead}This file lacks {offer.keeps}."))
        with answers.container(horizontal=True):
            st.button("Keep all that", type="primary", on_click=take_sequel, args=(work,))
            st.button("Do without", on_click=refuse_sequel, args=(work,))


def _is_edited(work: Workspace, upload: Upload) -> bool:
    return bool(upload.reading and upload.reading.problem != work.problem)


def _bullets(notes: list[str]) -> str:
    return "\n".join("- " * (len(notes) > 1) + literal(plain(note)) for note in notes)


def _confirm(work: Workspace) -> None:
    if upload := work.imports.confirm():
        open_upload(work, upload)


def _cancel(work: Workspace) -> None:
    old, draft = work.state.upload, work.imports.waiting
    work.imports.close(keep_file=bool(old and draft and old.data is draft.upload.data))
