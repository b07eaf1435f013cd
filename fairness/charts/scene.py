"""The live charts as plain numbers, for a small script to draw.

Streamlit redraws a Plotly chart from nothing at each update, which flickers. These charts give
every position as a share of the width and height, and the script moves what is already on screen.
A shape's `frames` say how it differs in each frame of a run that is playing.
"""

import base64
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fairness.model.plan import Plan
from fairness.model.problem import Floats
from fairness.model.text import number
from fairness.report import colours
from fairness.solvers.genetic.runs import Run

Scene = dict[str, Any]
# One for each run on a chart. None is the blue of the optimum or the orange of the Hungarian plan.
SHADES = (
    colours.GENETIC,
    "#009E73",
    "#8E6CE0",
    "#A89B1E",
    "#E0524A",
    "#2FB5C4",
    "#9C7550",
    "#8A929C",
)


class Drawn(NamedTuple):
    name: str
    colour: str
    run: Run


class Landmarks(NamedTuple):
    """What runs are measured against. With the `same_total` for all, only the optimum counts."""

    optimum: Plan
    lightest: Plan
    frontier: Sequence[Plan] = ()
    same_total: bool = False

    @property
    def optimum_name(self) -> str:
        return "Proven optimum" if self.optimum.proven else "Best known"


@dataclass(frozen=True)
class Axis:
    """From `start` to `end`, in either order. With a `bend`, it is logarithmic above that value."""

    title: str
    start: float
    end: float
    bend: float = 0.0
    negated: bool = False

    def place(self, values: ArrayLike) -> Floats:
        start, end = self._bent([self.start, self.end])
        if start == end:
            return np.full(np.shape(values), 0.5)
        return 0.04 + 0.92 * (self._bent(values) - start) / (end - start)

    def ticks(self) -> list[tuple[float, str]]:
        low, high = sorted((self.start, self.end))
        if self.bend:
            powers = range(math.floor(math.log10(self.bend)), math.ceil(math.log10(high)) + 1)
            steps = (
                (1, 2, 5)
                if high < 100 * self.bend
                else (1, 3)
                if high < 2_000 * self.bend
                else (1,)
            )
            values = [step * 10.0**power for power in powers for step in steps]
            values = [0.0, *(value for value in values if value >= self.bend / 2)]
        elif high > low:
            unit = 10.0 ** math.floor(math.log10((high - low) / 5))
            step = next(unit * size for size in (1, 2, 5, 10) if 6 * unit * size >= high - low)
            step = max(step, 1) if isinstance(high, int) else step
            values = list(step * np.arange(low // step, high // step + 2))
        else:
            return [(0.5, f"{'−' if self.negated and low else ''}{number(low)}")]
        return [
            (round(float(place), 4), f"{'−' if self.negated and value else ''}{value:,.10g}")
            for value, place in zip(values, self.place(values), strict=True)
            if 0 <= place <= 1
        ]

    def _bent(self, values: ArrayLike) -> Floats:
        values = np.asarray(values, dtype=float)
        return np.log(values + self.bend) if self.bend else values


def bend_for(low: float, high: float) -> float:
    """Unfairness falls through several powers of ten, so a wide range is logarithmic."""
    return max(low / 2, high / 5_000) if high > 8 * low else 0.0


class Chart:
    """Collects shapes, each with a name for the legend."""

    def __init__(self, title: str, x: Axis, y: Axis) -> None:
        self._x, self._y = x, y
        axes = {name: {"title": a.title, "ticks": a.ticks()} for name, a in (("x", x), ("y", y))}
        self.scene: Scene = {"title": title, **axes, "shapes": []}

    def add(self, kind: str, name: str, colour: str, x: ArrayLike, y: ArrayLike) -> None:
        """`kind` is a class in live_charts.css: a line, or a mark at each point."""
        points = self._places(x, y).round(4).tolist()
        self.scene["shapes"].append(
            {"kind": kind, "name": name, "colour": colour, "points": points}
        )

    def grow_last(self, reaches: Sequence[float]) -> None:
        """The line that was added last reaches so far to the right in each frame."""
        places = self._x.place(reaches).round(4).tolist()
        self.scene["shapes"][-1]["frames"] = [{"reach": place} for place in places]

    def move_last(self, frames: Sequence[tuple[ArrayLike, ArrayLike]]) -> None:
        """The marks that were added last stand at these x and y in each frame.

        They are most of a film, and slow to write as JSON. So they are packed as base64: two bytes
        for each place, the low one first.
        """
        places = (self._places(x, y).clip(0, 1) * 0xFFFF for x, y in frames)
        self.scene["shapes"][-1]["frames"] = [
            {"packed": base64.b64encode(each.round().astype("<u2").tobytes()).decode()}
            for each in places
        ]

    def _places(self, x: ArrayLike, y: ArrayLike) -> Floats:
        return np.column_stack([self._x.place(x), self._y.place(y)])
