"""Charts and tables, shown the same way on every page."""

from typing import Any

import streamlit as st

from fairness.charts.markup import html_table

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
