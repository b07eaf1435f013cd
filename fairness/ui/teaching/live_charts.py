"""The fitness curve and the population, drawn by a script that never blanks them."""

import time
from pathlib import Path

import streamlit as st

from fairness.charts.scene import Scene

_JS, _CSS = (Path(__file__).with_suffix(end).read_text("utf-8") for end in (".js", ".css"))


class LiveCharts:
    """Shows its charts where it is created. `show` replaces them, within the same script run."""

    def __init__(self, charts: list[Scene]) -> None:
        self._mount = st.components.v2.component("live_charts", js=_JS, css=_CSS)
        self._mount(key="live_charts", data={"serial": time.monotonic(), "charts": charts})
        st.html("<style>div:has(> .st-key-relay) { display: none; }</style>")
        self._relay = st.container(key="relay").empty()

    def show(self, charts: list[Scene]) -> None:
        with self._relay:
            self._mount(data={"serial": time.monotonic(), "charts": charts, "relay": True})
