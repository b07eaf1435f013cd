"""The sample problems in sample_matrices/."""

import csv
from functools import cache
from typing import NamedTuple

from fairness.model.groups import copy_names
from fairness.model.problem import Problem, changed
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
    "sprint_backlog": Sample("Sprint backlog with owners"),
    "reviews": Sample("Reviewers and papers"),
    "by_hand_3x3": Sample("3×3 to check by hand"),
    "paper_10x10": Sample("The paper's 10×10"),
    "paper_20x20": Sample("The paper's 20×20"),
}
FIRST_SAMPLE = "finance_team"


@cache
def sample(name: str) -> Problem:
    if name == "reviews":
        return _reviews()
    found = read(HOME / "sample_matrices" / f"{name}.csv", people=SAMPLES[name].people)
    if name == "sprint_backlog":
        ranks = {row["Summary"]: row["Priority"] for row in _rows(name)}
        return changed(
            found, pinned=None, current=found.pinned, priority=ranks, unit="points", notes=()
        )
    return changed(found, unit="hours") if name == "task_list" else found


def _rows(name: str) -> list[dict[str, str]]:
    text = (HOME / "sample_matrices" / f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def _reviews() -> Problem:
    team, papers = _rows("reviews_team"), _rows("reviews")
    groups = {
        row["Paper"]: copy_names(row["Paper"], int(row["Reviewers needed"])) for row in papers
    }
    rows = {task: row for row in papers for task in groups[row["Paper"]]}
    return Problem(
        [[float(row["Hours"]) for row in rows.values()]] * len(team),
        people=[row["Reviewer"] for row in team],
        tasks=list(rows),
        availability=[float(row["Availability"].rstrip("%")) / 100 for row in team],
        max_tasks=[int(row["Max tasks"]) for row in team],
        skills={row["Reviewer"]: row["Skills"] for row in team},
        needs={task: row["Needs"] for task, row in rows.items()},
        priority=[row["Priority"] for row in rows.values()],
        apart={paper: group for paper, group in groups.items() if len(group) > 1},
        unit="hours",
    )
