"""Figures printed by Cui and He (2022), "Fair Assignment Problem and Its Genetic Algorithm"."""

from typing import NamedTuple

CREDIT = (
    "Yunting Cui and Shengxue He, “Fair Assignment Problem and Its Genetic Algorithm”, "
    "Hans Publishers, 2022, CC BY 4.0"
)
# Figure 1: the unfairness at which its three runs on the 10×10 ended.
FIGURE_1_RESULTS = (56.4, 56.4, 68.5)
# Figure 2: the mutation rates that it compares on the 20×20, and the one that it found best.
FIGURE_2_RATES, FIGURE_2_BEST_RATE = (0.005, 0.015, 0.05), 0.015
# The ranges over which it reports that the other settings matter little.
LITTLE_EFFECT = {
    "population": (20, 200),
    "tournament": (3, 30),
    "copy_rate": (0.1, 0.5),
    "generations": (200, 500),
}


class TableRow(NamedTuple):
    """One problem of Tables 1 and 2. Lingo found no plan for the last three."""

    size: int
    low: int
    high: int
    genetic_unfairness: float
    genetic_mean: float
    lingo_unfairness: float | None = None
    lingo_mean: float | None = None
    lingo_seconds: float | None = None


TABLE = (
    TableRow(10, 20, 40, 8.1, 22.7, 8.1, 22.7, 15),
    TableRow(15, 20, 60, 57.6, 43.6, 42.4, 39.8, 411),
    TableRow(20, 30, 90, 107.2, 80.8, 46.2, 39.3, 2137),
    TableRow(25, 30, 90, 120.0, 66.6),
    TableRow(30, 10, 100, 346.3, 81.7),
    TableRow(35, 20, 70, 130.97, 52.83),
)
# The only one of the six whose matrix is printed.
PRINTED_PROBLEM = 3
