"""What one search minimises."""

import math
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Objective:
    """Minimise `figure` + weight × total, among plans whose total is at most `cap`.

    until: whether any plan will do, or a proven one, or one whose ties are settled too.
    floor: a total below which there is known to be no plan.
    rank: whose tasks the figure "left" counts.
    lists: whether the method for small teams may be used.
    """

    figure: Literal["unfairness", "total", "peak", "moves", "left"]
    weight: float = 0.0
    cap: float = math.inf
    until: Literal["found", "proven", "settled"] = "settled"
    floor: float = 0.0
    rank: int = 0
    lists: bool = True
