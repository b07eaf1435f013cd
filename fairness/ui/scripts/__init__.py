"""Small scripts that run in the browser, where Streamlit has no widget. They need no build step."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

_FOLDER = Path(__file__).parent


@cache
def _joined(files: tuple[str, ...], suffix: str) -> str | None:
    parts = [(_FOLDER / file).read_text("utf-8") for file in files if file.endswith(suffix)]
    return "\n".join(parts) or None


def mount(*files: str, key: str, data: Any, heard: Callable[[Any], object] | None = None) -> None:
    """Run the .js and .css files in this folder as one component.

    `heard` is called, before the next run, with what the script passes to
    `setTriggerValue("said", ...)`.
    """

    def callback() -> None:
        if heard and (said := st.session_state.get(key, {}).get("said")) is not None:
            heard(said)

    name = "fairness_" + "_".join(Path(file).stem for file in files)
    component = st.components.v2.component(
        name, js=_joined(files, ".js"), css=_joined(files, ".css")
    )
    component(key=key, data=data, on_said_change=callback)
