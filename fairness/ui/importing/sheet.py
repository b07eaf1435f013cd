"""The user's own cells, where they point at what each column and row is."""

from pathlib import Path

import streamlit as st

from fairness.workspace import import_view
from fairness.workspace.importing import Draft, Imports

_CSS, _JS = (Path(__file__).with_suffix(kind).read_text("utf-8") for kind in (".css", ".js"))
_KEY = "import_sheet"


def show(imports: Imports, draft: Draft) -> None:
    if (data := import_view.sheet(draft)) is None:
        return

    def set_role() -> None:
        if (chosen := st.session_state[_KEY].get("role")) and chosen["key"] in keys:
            imports.set_role(chosen["key"], chosen["role"])

    def keep_row() -> None:
        if chosen := st.session_state[_KEY].get("row"):
            imports.keep_row(int(chosen["row"]), bool(chosen["keep"]))

    def correct() -> None:
        if chosen := st.session_state[_KEY].get("cell"):
            row, column = map(int, chosen["place"])
            imports.correct(row, column, str(chosen["text"]))

    keys = import_view.columns(draft)
    html = '<div class="jumps"></div><div class="frame" tabindex="0"></div>'
    component = st.components.v2.component("fairness_sheet", html=html, css=_CSS, js=_JS)
    component(
        key=_KEY, data=data, on_role_change=set_role, on_row_change=keep_row, on_cell_change=correct
    )
