"""The workload as a heatmap, with each plan's cells marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fairness.model.plan import NOBODY, Plan, owners
from fairness.model.problem import Ints, Problem
from fairness.model.shortening import shortened_apart
from fairness.model.text import amount, number

# Beyond this many cells, only a part of the matrix is drawn.
MOST_CELLS = 12_000
PART_PEOPLE, PART_TASKS = 12, 48
# Lines that can have names.
MOST_NAMED_ROWS, MOST_NAMED_COLUMNS = 60, 35


@dataclass(frozen=True, eq=False)
class View:
    """What two heatmaps share: the people and tasks shown, their order, and the colour range."""

    problem: Problem
    people: Ints
    tasks: Ints
    low: float
    high: float

    @property
    def is_part(self) -> bool:
        return len(self.people) * len(self.tasks) < self.problem.workload.size

    @property
    def tasks_in_rows(self) -> bool:
        """Many tasks read better down the page than across half of it."""
        return len(self.tasks) > max(12, 1.3 * len(self.people))


def is_crowded(problem: Problem) -> bool:
    """Whether the whole matrix is too large for its names to be shown."""
    short, long = sorted(problem.workload.shape)
    return long > MOST_NAMED_ROWS or short > MOST_NAMED_COLUMNS


def view(plan: Plan, other: Plan, focus: str | None = None) -> View:
    """The whole matrix; or the tasks that `focus` has in either plan; or a part that fits."""
    problem, mine, theirs = plan.problem, owners(plan), owners(other)
    people, tasks = np.arange(len(problem.people)), np.arange(len(problem.tasks))
    if focus is not None or problem.workload.size > MOST_CELLS:
        # By default, the people whose load differs most between the two plans.
        moved = sorted(plan.loads, key=lambda name: -abs(plan.loads[name] - other.loads[name]))
        chosen = [
            problem.people.index(name) for name in ([focus] if focus else moved[: PART_PEOPLE // 2])
        ]
        held = [
            np.flatnonzero(np.isin(owner, chosen))[: PART_TASKS // 2] for owner in (mine, theirs)
        ]
        tasks = np.union1d(*held) if sum(map(len, held)) else tasks[:PART_PEOPLE]
        people = np.setdiff1d([*chosen, *mine[tasks], *theirs[tasks]], [NOBODY])
    elif len(tasks) > MOST_NAMED_ROWS and len(tasks) > len(people):
        tasks = np.argsort(mine, kind="stable")
    shown = problem.workload[np.ix_(people, tasks)]
    values = shown[~np.isnan(shown)]
    # Stand-ins such as 999999 would wash out every other cell.
    usual = values[values <= 50 * np.quantile(values, 0.25)] if len(values) else values
    values = usual if usual.any() else np.append(values, 0)
    low, high = float(values.min()), float(values.max())
    return View(problem, people, tasks, *((low, high) if high > low else (0.0, 2 * high or 1.0)))


def heatmaps(shown: View, sides: Sequence[tuple[Plan, str, str]]) -> dict[str, Any]:
    """What the browser draws: the shared cells, and each side's title, colour and chosen cells.

    Cells and choices go by person, then task. The first side is the one that can be clicked.
    """
    problem = shown.problem
    values = problem.workload[np.ix_(shown.people, shown.tasks)]
    shades = ((values - shown.low) / (shown.high - shown.low)).clip(0, 1)
    people, tasks = (
        [problem.people[i] for i in shown.people],
        [problem.tasks[j] for j in shown.tasks],
    )
    widths = (16, 22) if shown.tasks_in_rows else (18, 16)
    pinned = problem.pinned
    texts = {value: number(value) for value in np.unique(values[~np.isnan(values)]).tolist()}
    return {
        "people": [
            {"name": name, "label": label, "away": not problem.availability[i]}
            for i, name, label in zip(
                shown.people, people, shortened_apart(people, widths[0]), strict=True
            )
        ],
        "tasks": [
            {"name": name, "label": label, "pinned": pinned.get(name)}
            for name, label in zip(tasks, shortened_apart(tasks, widths[1]), strict=True)
        ],
        "tasksInRows": shown.tasks_in_rows,
        "mostNamed": [MOST_NAMED_ROWS, MOST_NAMED_COLUMNS],
        "texts": [[texts.get(cell) for cell in row] for row in values.tolist()],
        "shades": np.nan_to_num(shades).round(2).tolist(),
        "scale": [number(shown.low), amount(shown.high, problem.unit)],
        "sides": [
            {"title": title, "colour": colour, "chosen": chosen_cells(shown, plan)}
            for plan, title, colour in sides
        ],
    }


def chosen_cells(shown: View, plan: Plan) -> list[int | None]:
    """For each task shown, the place of its person among the people shown."""
    place = {i: k for k, i in enumerate(shown.people.tolist())}
    return [place.get(i) for i in owners(plan)[shown.tasks].tolist()]
