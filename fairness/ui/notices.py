"""What a page has to tell beside its answer: the gravest in the open, the rest a click away."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from fairness.ui.literal import literal


class Notice(NamedTuple):
    """box: st.warning, st.info or st.caption. lines: a list under the text.

    label, act: a button beside it.
    is_minor: it is never the one in the open.
    """

    box: Callable[..., Any]
    text: str
    label: str = ""
    act: Callable[[], None] | None = None
    lines: Sequence[str] = ()
    is_minor: bool = False

    def show(self, *, is_folded: bool = False) -> None:
        text = literal(self.text) + "".join(f"\n- {literal(line)}" for line in self.lines)
        box = st.markdown if is_folded else self.box
        is_plain = box in (st.caption, st.markdown)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            box(text, width="content" if is_plain else "stretch")
            if self.label:
                st.button(self.label, type="tertiary" if is_plain else "primary", on_click=self.act)
