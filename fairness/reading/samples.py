"""The sample problems in sample_matrices/."""

from functools import cache
from typing import NamedTuple

from fairness.model.problem import Problem
from fairness.reading.home import HOME
from fairness.reading.reader import read


class Sample(NamedTuple):
    title: str
    people: tuple[str, ...] | None = None


# The keys are file names, and appear in page addresses.
SAMPLES = {
    "finance_team": Sample("Finance team, month end"),
    "it_team": Sample("IT team with part-timers"),
    "task_list": Sample("Conference task list", ("Ines", "Jamal", "Kira", "Leo", "Mei")),
    "by_hand_3x3": Sample("3×3 to check by hand"),
    "paper_10x10": Sample("The paper's 10×10"),
    "paper_20x20": Sample("The paper's 20×20"),
}
FIRST_SAMPLE = "finance_team"


@cache
def sample(name: str) -> Problem:
    return read(HOME / "sample_matrices" / f"{name}.csv", people=SAMPLES[name].people)
