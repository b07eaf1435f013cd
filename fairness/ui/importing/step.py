"""The import step, and the line that leads back into it."""

from functools import partial

import streamlit as st

from fairness.model.text import count, shortened
from fairness.reading.options import PeopleNeededError
from fairness.ui.importing import questions, sheet
from fairness.ui.literal import literal
from fairness.workspace.import_view import plain, progress, summary
from fairness.workspace.importing import Draft, Upload
from fairness.workspace.opening import open_upload
from fairness.workspace.state import Workspace


def show(work: Workspace, *, with_account: bool) -> None:
    upload = work.state.upload
    if work.imports.waiting:
        _step(work, work.imports.waiting)
    elif with_account and upload:
        _account(work, upload)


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
        st.error(literal(plain(str(upload.error))))
    if draft.doubts:
        st.warning(_bullets(draft.doubts))
    questions.ask(imports, draft)
    sheet.show(imports, draft)
    questions.offer_more(imports, draft)
    if notes := [note for note in draft.reader.review.notes if note not in draft.doubts]:
        st.caption(_bullets(notes))
    if (old := work.state.upload) and old.data is upload.data and _is_edited(work, old):
        st.caption("Reading the table differently drops your edits since. Undo brings them back.")


def _account(work: Workspace, upload: Upload) -> None:
    """One line, which has the gravest note in the open and the others a click away."""
    if not (reading := upload.reading):
        return
    notes, line = reading.problem.notes, f"From the file: {summary(reading)}."
    if (doubts := reading.doubts) and not _is_edited(work, upload):
        first = shortened(plain(doubts[0]).split(". ")[0].rstrip("."), 110)
        line = f":orange[:material/warning:] {literal(first)}."
    with st.container(horizontal=True, vertical_alignment="center", key="import_account"):
        st.caption(line, width="content")
        if notes:
            with st.popover(count(len(notes), "note"), type="tertiary"):
                st.markdown(_bullets([*doubts, *(note for note in notes if note not in doubts)]))
        if reading.layout:
            st.button(
                "Check the cells",
                type="tertiary",
                icon=":material/table_view:",
                on_click=partial(work.imports.reopen, upload),
            )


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
