"""What the reader understood of an upload, and the controls that correct it."""

import io
from functools import partial
from typing import Any

import streamlit as st

from fairness.model.problem import size_text
from fairness.model.text import count, listing, number, shortened
from fairness.reading.reader import ENCODINGS, SHAPES, PeopleNeededError, Reading, sheet_names
from fairness.report import tables
from fairness.ui.literal import literal
from fairness.ui.sidebar import PEOPLE_HELP
from fairness.workspace.importing import Upload
from fairness.workspace.state import Workspace

_CHOICES: dict[str, tuple[str, dict[str, str]]] = {
    "shape": ("Kind of table", {shape: shape.replace("-", " ").capitalize() for shape in SHAPES}),
    "orientation": ("People are in", {"people-in-rows": "Rows", "people-in-columns": "Columns"}),
    "names": (
        "Names are in",
        {
            "both": "First row and column",
            "first-row": "First row",
            "first-column": "First column",
            "none": "No names",
        },
    ),
    "encoding": ("Encoding", {codec: label for label, codec in ENCODINGS.items()}),
    "decimal": ("Decimal mark", {".": "Point: 6.5", ",": "Comma: 6,5"}),
}


def show(work: Workspace, *, with_preview: bool) -> None:
    upload = work.state.upload
    if work.imports.refused:
        _refusal(work, work.imports.refused)
    elif with_preview and upload and upload.reading:
        _understanding(work, upload, upload.reading)


def _refusal(work: Workspace, upload: Upload) -> None:
    if isinstance(upload.error, PeopleNeededError):
        with st.form("people_needed"):
            st.markdown(f"**{literal(upload.name)}** is a task list. Who shares these tasks?")
            st.text_input(
                "Their names", key="needed_people", placeholder="Ana, Ben, Cleo", help=PEOPLE_HELP
            )
            st.form_submit_button(
                "Share them out",
                type="primary",
                on_click=lambda: _reread(
                    work, upload, people=st.session_state["needed_people"].strip() or None
                ),
            )
    else:
        st.error(
            f"**{literal(upload.name)} was not loaded.** The problem below is "
            f"unchanged.\n\n{literal(str(upload.error))}"
        )
    with st.container(horizontal=True):
        with st.expander("Correct how it is read"):
            _corrections(work, upload)
        st.button("Dismiss", on_click=lambda: setattr(work.imports, "refused", None))


def _understanding(work: Workspace, upload: Upload, reading: Reading) -> None:
    problem, edited = reading.problem, reading.problem != work.problem
    place = f"sheet {reading.sheet}, " if reading.sheet else ""
    summary = (
        f"Read as a {reading.shape} of {size_text(problem)}, from {place}cells {reading.cell_range}"
    )
    # Notes stand outside the expander: what was assumed must not need a click.
    if problem.notes and not edited:
        st.info("\n".join(f"- {literal(note)}" for note in problem.notes))
    if reading.stand_ins and not edited:
        st.button(
            literal(f"Treat {listing(map(number, reading.stand_ins), 3)} as “cannot do”"),
            on_click=partial(_reread, work, upload, stand_ins="cannot-do"),
        )
    people = listing((shortened(person, 20) for person in problem.people), 4)
    with st.expander(literal(f"{summary}. The people are {people}. Check or correct")):
        st.dataframe(tables.preview(problem))
        if len(problem.people) > tables.PREVIEW_PEOPLE or len(problem.tasks) > tables.PREVIEW_TASKS:
            st.caption("This is the top left corner. The Team page has every cell.")
        if reading.other_tables:
            st.markdown(f"The file has {count(len(reading.other_tables), 'other table')}:")
            with st.container(horizontal=True):
                for sheet, cells in reading.other_tables[:12]:
                    label = f"Read {sheet}, {cells}" if sheet else f"Read {cells}"
                    st.button(
                        literal(label),
                        on_click=partial(_reread, work, upload, sheet=sheet, cell_range=cells),
                    )
        if edited:
            st.caption(
                "A correction reads the file again, without your edits. Undo brings them back."
            )
        _corrections(work, upload)


def _corrections(work: Workspace, upload: Upload) -> None:
    """An empty control means "detect", and shows what was detected."""
    reading, chosen = upload.reading, upload.overrides
    sheets = reading.sheets if reading else sheet_names(io.BytesIO(upload.data))
    choices = dict(_CHOICES)
    if sheets:
        choices = {"sheet": ("Sheet", {sheet: sheet for sheet in sheets}), **choices}
        del choices["encoding"]
    if reading and len(reading.columns) > 1:
        choices["column"] = ("Workload column", {name: name for name in reading.columns})

    def wired(name: str) -> dict[str, Any]:
        key = f"reader_{name}_{id(upload)}"
        return {
            "key": key,
            "on_change": lambda: _reread(work, upload, **{name: st.session_state[key] or None}),
        }

    columns = (column for _ in range(3) for column in st.columns(3))
    for name, (label, options) in choices.items():
        detected = getattr(reading, name, None)
        automatic = "Automatic"
        if detected and not chosen.get(name):
            automatic += f": {options.get(detected, detected)}"
        labels = {"": automatic, **options}
        index = list(labels).index(chosen[name]) if chosen.get(name) in labels else 0
        next(columns).selectbox(label, list(labels), index, labels.__getitem__, **wired(name))
    next(columns).text_input(
        "Range, with the names",
        chosen.get("cell_range") or "",
        placeholder=f"Automatic: {reading.cell_range}" if reading else "Such as A19:E22",
        **wired("cell_range"),
    )
    next(columns).text_input(
        "People, if the file has none",
        chosen.get("people") or "",
        help=PEOPLE_HELP,
        **wired("people"),
    )


def _reread(work: Workspace, upload: Upload, **changes: Any) -> None:
    if "sheet" in changes:
        changes.setdefault("cell_range", None)
    if changes.keys() & {"cell_range", "shape", "names", "encoding"}:
        changes["column"] = None  # the headings may be others now
    work.open_file(upload.name, upload.data, **(upload.overrides | changes))
