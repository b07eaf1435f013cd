"""Charts, tables and folded boxes, shown the same way on every page."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from fairness.charts.markup import html_table
from fairness.ui.scripts import mount

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def chart(figure: Any, key: str, alt: str, **options: Any) -> None:
    st.plotly_chart(figure, key=key, alt=alt, config={"displayModeBar": False}, **options)


def table(frame: Any, **options: Any) -> None:
    """A table whose decimals are shown briefly."""
    decimals = frame.select_dtypes("float").columns
    formats = {name: st.column_config.NumberColumn(format="localized") for name in decimals}
    st.dataframe(frame, hide_index=True, column_config=formats, placeholder="", **options)


def text_table(frame: Any) -> None:
    """A table of text. A short one wraps its lines; a long one scrolls."""
    if len(frame) <= 30 and frame.map(len).to_numpy().sum() <= 6_000:
        st.html(html_table(frame.columns, frame.to_numpy()))
    else:
        table(frame)


def copyable(text: str, key: str) -> None:
    """A text to paste elsewhere, with its Copy button."""
    st.code(text, language=None, height=180)
    mount("dom.js", "copy_button.js", "copy_button.css", key=key, data={"text": text})


def download(
    label: str, data: bytes | Callable[[], bytes], name: str, kind: Any = "secondary"
) -> None:
    """The file's ending gives its type."""
    st.download_button(label, data, name, type=kind, on_click="ignore", icon=":material/download:")


def uploaded(key: str) -> UploadedFile | None:
    """The file in an uploader. After a restart, the browser may still name one that is gone."""
    file = st.session_state.get(key)
    return file if isinstance(file, UploadedFile) else None


def folded(kind: Callable[..., Any], label: str, key: str) -> Any:
    """An expander or a popover, to fill only once it has been opened; None until then.

    The browser fetches the code for every widget that it is sent, and the first screen would wait.
    """
    box = kind(label, key=key, on_change="rerun")
    if box.open:
        st.session_state[f"{key}_opened"] = True
    return box if st.session_state.get(f"{key}_opened") else None
