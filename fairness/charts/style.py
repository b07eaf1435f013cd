"""The colours and layout that all charts share. Greys are translucent, to suit both themes."""

import html
from typing import Any

import plotly.graph_objects as go

from fairness.model.shortening import shortened, shortened_apart
from fairness.report import colours

FAIR, HUNGARIAN, GENETIC = colours.FAIR, colours.HUNGARIAN, colours.GENETIC
GREY = colours.GREY
CLEAR = "rgba(0,0,0,0)"
# For series that are not plans. Dashes tell them apart too.
SERIES = ("#C7629B", "#009E73", "#8A929C", "#56B4E9", "#D55E00", "#8E7CC3", "#A89B1E", "#8C6D4F")
DASHES = ("solid", "dash", "dot", "dashdot")


def label(name: str, most: int = 200) -> str:
    """A user's name as literal text: Plotly reads labels as HTML, and some as LaTeX.

    Streamlit also replaces #000001 and its like with theme colours, anywhere in a figure.
    """
    escaped = html.escape(shortened(name, most), quote=False)
    return escaped.replace("#", "&#35;").replace("$", "&#36;").replace("%{", "&#37;{")


def faint(colour: str, opacity: float) -> str:
    red, green, blue = (int(colour[start : start + 2], 16) for start in (1, 3, 5))
    return f"rgba({red},{green},{blue},{opacity})"


def figure(traces: list[Any], height: int, **layout: Any) -> go.Figure:
    shared = {
        "height": height,
        "margin": {"l": 4, "r": 12, "t": 8, "b": 4},
        "legend": {"orientation": "h", "y": 1, "yanchor": "bottom", "x": 0},
        "dragmode": False,
        "hovermode": "closest",
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
    }
    return go.Figure(traces, shared | layout)


def named_axis(names: list[str], most: int, **options: Any) -> dict[str, Any]:
    """Whole-number positions with names as tick text, so that "1" or "2024-01" stay names."""
    return {
        "tickvals": list(range(len(names))),
        "ticktext": [label(name) for name in shortened_apart(names, most)],
        "showgrid": False,
        "zeroline": False,
        "automargin": True,
        "fixedrange": True,
        "ticks": "",
        "ticklabeloverflow": "allow",
    } | options
