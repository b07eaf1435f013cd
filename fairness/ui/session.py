"""The tie between a browser session and its workspace: the address, and controls that mirror it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from fairness.model.errors import InputError
from fairness.workspace.address import Address, parse_address, slips
from fairness.workspace.searching.searches import rules_of
from fairness.workspace.workspace import Workspace

# A mirrored widget's keys are used in turn, since Streamlit keeps each key's callback for good.
KEYS_PER_WIDGET = 4


def workspace() -> Workspace:
    """This session's workspace. A new session starts from the page address."""
    if "workspace" not in st.session_state:
        try:
            work = Workspace(parse_address(st.query_params.to_dict()))
            work.message = slips(st.query_params.to_dict())
        except InputError as error:
            work = Workspace(Address())
            work.message = f"This link cannot be used, so a sample is shown. {error}"
        st.session_state["workspace"] = work
    found: Workspace = st.session_state["workspace"]
    return found


def keep_address(work: Workspace) -> None:
    """Put a sample or random matrix in the address, and keep everything else out of it."""
    source = work.state.source
    query = (
        {}
        if source is None
        else Address(source, work.genetic.settings, work.genetic.seed, rules_of(work)).query()
    )
    if st.query_params.to_dict() != query:
        st.query_params.from_dict(query)


def mirror(
    key: str, value: Any, store: Callable[[Any], object], *, is_choice: bool = False
) -> dict[str, Any]:
    """Arguments that make a widget show `value`, and pass the user's changes to `store`.

    The workspace stays the one truth, so settings survive page switches, Undo and uploads.

    is_choice: one click sets it, as for any switch. A redraw that was on its way can take a click
    back, so every run repeats the value. That would disturb typing, or stepping a slider.
    """
    state, name, touched = st.session_state, key, f"{key}_touched"
    key = _key_to_show(name, value)

    def changed() -> None:
        if key != _current_key(name):
            return
        state[touched] = not (is_choice or isinstance(value, bool))
        store(state[key])

    if isinstance(value, int | float) and not isinstance(value, bool):
        # A number is also the widget's default, so it is sent only when it changes here. Then no
        # redraw can take back a slider that its user has just moved.
        if state.get(key, value) != value:
            state[key] = value
        return {"key": key, "on_change": changed, "value": value}
    if key not in state or state[key] != value:
        state[touched] = False
    # A browser that has yet to draw the widget sees only the latest run, so each run repeats it.
    if not state.get(touched):
        state[key] = value
    return {"key": key, "on_change": changed}


def _key_to_show(name: str, value: Any) -> str:
    """The widget gets a new key whenever something else has changed its value.

    Each request repeats every widget's value. One that left the browser before the change arrived
    would look like the user changing it back: Run, right after a preset, would undo the preset.
    """
    state = st.session_state
    shown = state.get(_current_key(name), value)
    if shown != value and state.get(f"{name}_drawn", value) != value:
        state[f"{name}_turn"] = (state.get(f"{name}_turn", 0) + 1) % KEYS_PER_WIDGET
    state[f"{name}_drawn"] = value
    return _current_key(name)


def _current_key(name: str) -> str:
    turn = st.session_state.get(f"{name}_turn")
    return f"{name}#{turn}" if turn else name


def attempted(store: Callable[[Any], object]) -> Callable[[Any], None]:
    """For `mirror`: a change that is refused is explained at the top of the page."""
    return lambda value: attempt(lambda: store(value))()


def attempt(action: Callable[[], object], *, key: str | None = None) -> Callable[[], None]:
    """A callback whose refusal is shown at the top of the page, or else stored under `key`."""

    def callback() -> None:
        try:
            action()
        except InputError as error:
            if key:
                st.session_state[key] = str(error)
            else:
                workspace().message = str(error)

    return callback
