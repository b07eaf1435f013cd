"""The import step's controls. Each one shows only where the file has a use for it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from fairness.model.shortening import shortened
from fairness.model.text import count, listing, number
from fairness.reading.layout import Layout
from fairness.reading.options import ANYTHING, IN_COLUMNS, IN_ROWS, LONG_TABLE, MATRIX, TASK_LIST
from fairness.reading.review import PeopleNeededError, Subject, about
from fairness.reading.sheets.decoding import ENCODINGS
from fairness.reading.sheets.source import EXTENSIONS
from fairness.ui.literal import literal
from fairness.ui.session import mirror
from fairness.ui.widgets import uploaded
from fairness.workspace.importing import import_view
from fairness.workspace.importing.uploads import ImportDraft, Imports

PEOPLE_HELP = "Names with commas between them, or just how many. Ben (60%) works part time."
_KINDS = {
    "A task": (TASK_LIST, None),
    "A person, with tasks across": (MATRIX, IN_ROWS),
    "A task, with people across": (MATRIX, IN_COLUMNS),
    "A person and a task": (LONG_TABLE, None),
}
_VALUES = {"workload": "Work: low is good", "score": "Scores: high is good", "can-do": "Yes or no"}
_NAMES = {"both": "First row and column", "first-row": "First row", "first-column": "First column"}
_SEPARATORS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Pipe", " ": "Spaces"}


def sheet(imports: Imports, draft: ImportDraft) -> None:
    reader, layout = draft.reader, draft.reader.layout
    if reader.book and len(sheets := reader.book.sheets) > 1:
        shown = layout.sheet if layout else draft.upload.overrides.get("sheet")
        st.selectbox("Sheet", sheets, None, width=180, **_wired(imports, "sheet", shown))


def ask(imports: Imports, draft: ImportDraft) -> None:
    """Above the cells of anything but a list: what the table is."""
    layout, chosen = draft.reader.layout, draft.upload.overrides
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sheet(imports, draft)
        if layout:
            kind(imports, layout)
            wired = _wired(imports, "values", draft.reader.review.options.values or "workload")
            st.selectbox(
                "The cells are", _VALUES, format_func=_VALUES.__getitem__, width=200, **wired
            )
        if "people" in chosen:
            _people(imports, draft)


def team(imports: Imports, draft: ImportDraft) -> None:
    """Who shares a list."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _people(imports, draft)
        _team_table(imports, draft)
    if isinstance(draft.upload.error, PeopleNeededError):
        st.info("Say who shares these tasks: type their names, or how many they are.")
    if more := draft.strangers:
        add = partial(imports.change, people=import_view.people_text(draft, more))
        st.button(literal(f"Add {listing(more, 3)} to the team"), on_click=add)


def offer_more(imports: Imports, draft: ImportDraft) -> None:
    """Below the cells, folded away: rows by value, a table of people, and how the file is read."""
    layout = draft.reader.layout
    with st.container(horizontal=True):
        if layout:
            with st.popover("Leave out rows by value"):
                _by_value(imports, draft)
        if not draft.is_list and (layout or "team" in draft.upload.overrides):
            _team_table(imports, draft)
        with st.popover("Range and format"):
            _format(imports, draft)


def _wired(imports: Imports, name: str, value: Any, store: Any = None) -> dict[str, Any]:
    store = store or (lambda new: imports.change(**{name: new or None}))
    return mirror(f"import_{name}", value, store)


def kind(imports: Imports, layout: Layout) -> None:
    def store(label: str) -> None:
        imports.change(shape=_KINDS[label][0], orientation=_KINDS[label][1])

    now = (layout.shape, layout.orientation if layout.shape == MATRIX else None)
    shown = next(label for label, kind in _KINDS.items() if kind == now)
    st.selectbox("Each row is", _KINDS, width=240, **_wired(imports, "kind", shown, store))


def _people(imports: Imports, draft: ImportDraft) -> None:
    def store(text: str) -> None:
        imports.change(people=text.strip() or None)

    st.text_input(
        "Who shares these tasks?",
        placeholder="Ana, Ben (60%), Cleo",
        help=PEOPLE_HELP,
        **_wired(imports, "people", import_view.people_text(draft), store),
    )


def remedies(imports: Imports, draft: ImportDraft) -> None:
    """One click for each doubt that has a usual answer."""
    layout, buttons = draft.reader.layout, dict[str, Callable[[], None]]()
    if about(Subject.TICKS, draft.doubts):
        read = partial(imports.change, shape=MATRIX, values="can-do")
        buttons["Read it as who can do what"] = read
    if layout and (shape := layout.other_shape) and about(Subject.SHAPE, draft.doubts):
        buttons["Read it as a table of workloads"] = partial(imports.change, shape=shape)
    if draft.is_list and (faulty := len(draft.reader.review.marked)):
        buttons[f"Read {count(faulty, 'faulty cell')} as empty"] = imports.empty_faulty_cells
    if found := draft.reader.review.stand_ins:
        label = f"Treat {listing(map(number, found), 3)} as “cannot do”"
        buttons[label] = partial(imports.change, stand_ins="cannot-do")
    for name, cells in (
        [place for place in layout.others if place[0] == layout.sheet][:6] if layout else ()
    ):
        buttons[f"Read {cells} instead"] = partial(imports.change, sheet=name, cell_range=cells)
    if buttons:
        with st.container(horizontal=True, vertical_alignment="center"):
            for label, action in buttons.items():
                st.button(literal(label), on_click=action)


def with_keys(imports: Imports, draft: ImportDraft) -> None:
    """A ticket's key in its name lasts from list to list, whatever its summary."""

    def store(on: bool) -> None:
        imports.set_role(key, "task" if on else "ignore", shared=True)

    if found := import_view.key_column(draft):
        key, column = found
        label = literal(f'Add "{shortened(column.heading, 30)}" to the names')
        st.checkbox(label, **_wired(imports, "keys", column.role == "task", store))


def _by_value(imports: Imports, draft: ImportDraft) -> None:
    columns, skip = import_view.columns(draft), draft.upload.overrides.get("skip", {})
    likely = next((key for key in skip if key in columns), None)
    start: Any = list(columns).index(likely) if likely else None
    key: str | None = st.selectbox(
        "Column", columns, start, columns.__getitem__, placeholder="Choose", width=300
    )
    if key:
        rows = dict.fromkeys(skip.get(key, ()), 0) | import_view.values_in(draft, key)
        names = {"": "Blank", ANYTHING: "Anything"}
        st.multiselect(
            "Leave out the rows with",
            rows,
            format_func=lambda value: f"{names.get(value, value[:60])} ({rows[value]:,})",
            width=300,
            **_wired(imports, f"skip_{key}", list(skip.get(key, ())), partial(imports.skip, key)),
        )


def _team_table(imports: Imports, draft: ImportDraft) -> None:
    def upload() -> None:
        if file := uploaded(key):
            imports.change(team=file.getvalue(), people=None)

    table = pd.DataFrame(import_view.team_table(draft), dtype="string")
    box = st.popover("Availability, limits and skills")
    with box.form("import_team", border=False, width=640):
        edited = st.data_editor(table, num_rows="dynamic", hide_index=True, placeholder="")
        if st.form_submit_button("Use these people"):
            imports.set_team([list(edited.columns), *edited.fillna("").to_numpy().tolist()])
            st.rerun()
    key = f"import_team_{imports.uploader}"
    box.file_uploader("Or upload a table of people", EXTENSIONS, key=key, on_change=upload)
    if "team" in draft.upload.overrides:
        box.button("Drop the table of people", on_click=partial(imports.change, team=None))


def _format(imports: Imports, draft: ImportDraft) -> None:
    """An empty control means "detect"."""
    book, chosen = draft.reader.book, draft.upload.overrides
    wired = _wired(imports, "cell_range", chosen.get("cell_range", ""))
    st.text_input("Range, with the headings", placeholder="Such as A19:E22", width=300, **wired)
    choices = {
        "names": ("Names are in", _NAMES | {"none": "No names"}),
        "decimal": ("Decimal mark", {".": "Point: 6.5", ",": "Comma: 6,5"}),
    }
    if not (book and book.sheets):
        choices["separator"] = ("Separator", _SEPARATORS)
        choices["encoding"] = ("Encoding", {codec: label for label, codec in ENCODINGS.items()})
    for name, (label, options) in choices.items():
        labels = {"": "Automatic", **options}
        wired = _wired(imports, name, chosen.get(name, ""))
        st.selectbox(label, labels, format_func=labels.__getitem__, width=300, **wired)
