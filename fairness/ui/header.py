"""The line above every page: which problem this is, and Undo."""

import streamlit as st

from fairness.model.problem import size_text
from fairness.model.what_if import allows_several
from fairness.ui.literal import literal
from fairness.workspace.state import Workspace

_STYLE = """<style>
[data-testid="stMainBlockContainer"] {
    padding: 4.25rem clamp(1rem, 3vw, 3rem) 4rem; max-width: 90rem;
}
[data-testid="stMarkdownContainer"] { overflow-wrap: break-word; }
.st-key-figures [data-testid="stColumn"] { min-width: 9.5rem; }
/* Plotly cannot know the theme, so its labels take the page's text colour. */
.stPlotlyChart :is(.textpoint, .xtick, .ytick, .annotation) text,
.stPlotlyChart text.bartext { fill: currentColor !important; fill-opacity: 1 !important; }
/* On a phone, the values in a heatmap shrink with its cells. */
@media (max-width: 640px) {
    [class*="st-key-heatmap"] .textpoint text {
        transform: scale(0.75); transform-box: fill-box; transform-origin: center;
    }
}
.st-key-figures div:has(> [data-testid="stMetricDelta"]) { flex-wrap: wrap; row-gap: 0; }
/* Each page has its own Stop, which keeps the result. Streamlit's would freeze the page. */
[data-testid="stStatusWidget"] button { display: none; }
.katex-display { overflow-x: auto; overflow-y: hidden; }
</style>"""


def show(work: Workspace, *, with_problem: bool) -> None:
    st.html(_STYLE)
    if with_problem:
        each = "several tasks each" if allows_several(work.problem) else "one task each"
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                f"**{literal(work.state.title)}** · {size_text(work.problem)} · {each}",
                width="stretch",
            )
            if work.history:
                undo_button(work, "undo")
    if work.message:
        st.error(literal(work.message))
        work.message = None


def undo_button(work: Workspace, key: str) -> None:
    st.button(
        "Undo",
        key=key,
        icon=":material/undo:",
        on_click=work.undo,
        disabled=not work.history,
        help=literal(f"Undo {work.state.action}") if work.history else None,
    )
