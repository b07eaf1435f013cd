"""What one search minimises."""

import math
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Objective:
    """Minimise `figure` + weight × total, among plans whose total is at most `cap`.

    figure: "regret" is the preference that a plan gives up; see `preferences/scores.py`.
    until: whether any plan will do, or a proven one, or one whose ties are settled too.
    floor: a total below which there is known to be no plan.
    rank: whose tasks the figure "left" counts.
    as_first_released: take only the steps that earlier releases took here, to find the same plan.
    """

    figure: Literal["unfairness", "total", "peak", "moves", "regret", "left"]
    weight: float = 0.0
    cap: float = math.inf
    until: Literal["found", "proven", "settled"] = "settled"
    floor: float = 0.0
    rank: int = 0
    as_first_released: bool = False
