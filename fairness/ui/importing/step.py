"""The import step, and the line that leads back into it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from fairness.reading.columns.notes import still_true
from fairness.reading.review import PeopleNeededError, about
from fairness.ui.importing import arrival, card, controls
from fairness.ui.literal import literal
from fairness.ui.scripts import mount
from fairness.ui.session import mirror
from fairness.workspace.importing.arrival import open_question
from fairness.workspace.importing.card import ON_THE_CARD, card_of
from fairness.workspace.importing.import_view import assumptions, fault, progress, sheet, summary
from fairness.workspace.importing.opening import open_upload
from fairness.workspace.importing.uploads import OFFERED, ImportDraft, Imports, Upload, column_keys
from fairness.workspace.workspace import Workspace


def show(work: Workspace) -> None:
    if work.imports.waiting:
        _step(work, work.imports.waiting)
    elif question := open_question(work):
        arrival.show(work, question)


def _step(work: Workspace, draft: ImportDraft) -> None:
    upload, imports = draft.upload, work.imports
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None, key="import_title"):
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
    answers = card_of(draft)
    on_card = about(ON_THE_CARD, draft.doubts) if answers else []
    if doubts := [d for d in draft.doubts if d not in on_card and d != draft.reader.fault]:
        st.warning(_bullets(doubts))
    if upload.is_as_before:
        st.caption(OFFERED)
    if answers:
        controls.remedies(imports, draft)
        card.show(imports, draft, answers)
        store = partial(setattr, imports, "shows_cells")
        wired = mirror("import_shows_cells", imports.shows_cells, store)
        st.toggle("Show all cells and notes", **wired)
    else:
        controls.ask(imports, draft)
        controls.remedies(imports, draft)
    if not answers or imports.shows_cells:
        if answers and draft.reader.layout and not upload.overrides.get("typed"):
            controls.kind(imports, draft.reader.layout)
        _sheet(imports, draft)
        controls.offer_more(imports, draft)
        if notes := [note for note in draft.reader.review.notes if note not in draft.doubts]:
            st.caption(_bullets(notes))
    if (old := work.state.file.upload) and old.data is upload.data and _is_edited(work, old):
        st.caption("Reading the table differently drops your edits since. Undo brings them back.")


def _sheet(imports: Imports, draft: ImportDraft) -> None:
    """The user's own cells, where they point at what each column and row is."""

    def heard(said: dict[str, Any]) -> None:
        match said:
            case {"key": key, "role": str(role)} if key in column_keys(draft):
                imports.set_role(key, role)
            case {"row": int(row), "keep": bool(keep)}:
                imports.keep_rows({row: keep})
            case {"cell": [int(row), int(column)], "text": str(text)}:
                imports.correct(row, column, text)

    if data := sheet(draft):
        mount("dom.js", "sheet.js", "sheet.css", key="import_cells", data=data, heard=heard)


def account(work: Workspace) -> None:
    """The notes on how the problem was read, and the way back into the import step."""
    file = work.state.file
    upload, notes = file.upload, still_true(file.notes, work.problem, file.columns)
    reading = upload.reading if upload else None
    if not (reading or notes):
        return
    with st.popover("How it was read", type="tertiary"):
        if upload and reading:
            st.markdown(literal(f"{summary(reading)}. {assumptions(upload, work.problem)}"))
        if notes:
            st.markdown(_bullets(notes))
        if upload and reading and reading.layout:
            reopen = partial(work.imports.reopen, upload)
            st.button("Check the cells", icon=":material/table_view:", on_click=reopen)


def _is_edited(work: Workspace, upload: Upload) -> bool:
    return bool(upload.reading and upload.reading.problem != work.problem)


def _bullets(notes: Sequence[str]) -> str:
    bullet = "- " if len(notes) > 1 else ""
    return "\n".join(bullet + literal(note) for note in notes)


def _confirm(work: Workspace) -> None:
    if upload := work.imports.confirm():
        open_upload(work, upload)


def _cancel(work: Workspace) -> None:
    old, draft = work.state.file.upload, work.imports.waiting
    work.imports.close(keep_file=bool(old and draft and old.data is draft.upload.data))
