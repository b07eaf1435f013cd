"""The sample problems in sample_matrices/."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from fairness.model.changing import changed
from fairness.model.problem import Problem
from fairness.reading.home import HOME
from fairness.reading.reader import Reading, load


class Sample(NamedTuple):
    title: str
    people: tuple[str, ...] | None = None
    unit: str = ""
    roles: Mapping[str, str] | None = None
    rest: float | None = None
    unsized: str | None = None


# The keys are file names, and appear in page addresses.
SAMPLES = {
    "finance_team": Sample("Finance team, month end", unit="hours"),
    "it_team": Sample("IT team with part-timers", unit="hours"),
    "task_list": Sample("Conference task list", ("Ines", "Jamal", "Kira", "Leo", "Mei")),
    "sprint_backlog": Sample("Sprint backlog with owners"),
    "reviews": Sample("Reviewers and papers"),
    "ward": Sample(
        "Hospital ward",
        unit="acuity points",
        roles={"Isolation": "measure", "Admission": "measure"},
    ),
    "teaching_load": Sample(
        "Teaching load with wishes",
        roles={"Term": "term", "Days": "day", "Time": "time"},
    ),
    "rota": Sample(
        "A month's rota: nights, weekends and leave",
        roles={"Date": "day", "Start": "start", "End": "end"}
        | {"Nights": "measure", "Weekends": "measure"},
        rest=11,
        unsized="duration",
    ),
    "by_hand_3x3": Sample("3×3 to check by hand"),
    "paper_10x10": Sample("The paper's 10×10"),
    "paper_20x20": Sample("The paper's 20×20"),
}
FIRST_SAMPLE = "finance_team"


@cache
def sample_reading(name: str) -> Reading:
    """A file of the same name that ends in _team lists its people, and _wishes their wishes."""
    folder = HOME / "sample_matrices"
    path, team, wishes = (folder / f"{name}{end}.csv" for end in ("", "_team", "_wishes"))
    return load(
        path,
        people=SAMPLES[name].people,
        roles=SAMPLES[name].roles,
        team=team if team.exists() else None,
        preferences=wishes if wishes.exists() else None,
        rest=SAMPLES[name].rest,
        unsized=SAMPLES[name].unsized,
        orientation="people-in-rows" if name.startswith("paper") else None,
        owners="current",
    )


@cache
def sample(name: str) -> Problem:
    found = sample_reading(name).problem
    return changed(found, unit=SAMPLES[name].unit or found.unit)
