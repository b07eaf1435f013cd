"""The card on which a list's reading is confirmed: four answers, and then the team."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from fairness.model.checks import MAX_VALUE
from fairness.model.text import count
from fairness.reading.review import Doubt
from fairness.ui.importing import controls
from fairness.ui.literal import literal
from fairness.ui.session import mirror
from fairness.workspace.importing.card import (
    NO_COLUMN,
    Card,
    CardAnswer,
    heading_choice,
    other_readings,
    pick_column,
    pick_finished,
)
from fairness.workspace.importing.uploads import ImportDraft, Imports


def show(imports: Imports, draft: ImportDraft, card: Card) -> None:
    _where(imports, draft)
    with st.container(border=True):
        with st.container(key="import_answers"):
            with st.container():
                _column(imports, "task", "Which column is the task?", card.task)
                _other_rows(imports, draft, card.task)
                controls.with_keys(imports, draft)
            with st.container():
                _column(imports, "workload", "Which is its size?", card.size)
                if draft.reader.review.unsized and card.size.chosen != [NO_COLUMN]:
                    _unsized(imports, draft)
            with st.container():
                _column(imports, "current", "Who has it today?", card.owner)
            with st.container():
                _finished(imports, card.finished)
        controls.team(imports, draft)
        _doubts(card.team_doubts)


def _where(imports: Imports, draft: ImportDraft) -> None:
    """The sheet and the row of headings, where there is a choice."""

    def store(row: str) -> None:
        imports.change(heading_row=int(row))

    headings = heading_choice(draft)
    if not (headings or (draft.reader.book and draft.reader.book.sheets[1:])):
        return
    with st.container(horizontal=True):
        controls.sheet(imports, draft)
        if headings:
            st.selectbox(
                "Headings",
                headings.options,
                format_func=headings.options.__getitem__,
                width=360,
                **mirror("import_headings", headings.chosen[0], store, is_choice=True),
            )


def _column(imports: Imports, role: str, label: str, answer: CardAnswer) -> None:
    store = partial(pick_column, imports, role)
    wired = mirror(f"import_{role}", answer.chosen[0], store, is_choice=True)
    st.selectbox(label, answer.options, format_func=answer.options.__getitem__, **wired)
    _beneath(answer)


def _finished(imports: Imports, answer: CardAnswer) -> None:
    st.multiselect(
        "Which rows are finished?",
        answer.options,
        format_func=answer.options.__getitem__,
        placeholder="None",
        help="Pick a status, or single tasks, to leave out. Their owners stay in the team.",
        **mirror("import_finished", answer.chosen, partial(pick_finished, imports), is_choice=True),
    )
    _beneath(answer, "Left out:")


def _beneath(answer: CardAnswer, *lead: str) -> None:
    if answer.examples:
        st.caption("  \n".join([*lead, *map(literal, answer.examples)]))
    _doubts(answer.doubts)


def _doubts(doubts: Sequence[Doubt]) -> None:
    if doubts:
        said = " ".join(doubt.beside_answer or doubt for doubt in doubts)
        st.caption(f":orange[:material/help:] {literal(said)}")


def _other_rows(imports: Imports, draft: ImportDraft, answer: CardAnswer) -> None:
    """One click turns round what was decided for the doubtful rows."""
    for label, rows in other_readings(answer, is_typed=draft.reader.review.options.typed).items():
        st.button(label, on_click=partial(imports.keep_rows, rows))


def _unsized(imports: Imports, draft: ImportDraft) -> None:
    review, labels = draft.reader.review, {"size": "Count them as", "skip": "Leave them out"}

    def store(choice: str) -> None:
        imports.change(unsized="skip" if choice == "skip" else None)

    st.selectbox(
        f"{count(review.unsized, 'task')} with no size",
        labels,
        format_func=labels.__getitem__,
        **mirror("import_unsized", "skip" if review.options.unsized == "skip" else "size", store),
    )
    if review.stand_in_size is not None:
        wired = mirror("import_size", review.stand_in_size, lambda new: imports.change(unsized=new))
        label = "Size of a task that has none"
        st.number_input(
            label, 0.0, MAX_VALUE, step=1.0, format="%g", label_visibility="collapsed", **wired
        )
