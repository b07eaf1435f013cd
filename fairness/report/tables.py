"""Plans as tables to show."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fairness.model.groups import shown_names
from fairness.model.plan import task_work
from fairness.model.shortening import shortened
from fairness.report.compare import HUNGARIAN, Figure, figure_format, figures
from fairness.report.people import (
    busiest,
    load_format,
    load_headings,
    people_by_task,
    portions,
    signed_work,
)
from fairness.report.story import Story


class KeyFigure(NamedTuple):
    """All text. `change` and `beside` are empty where there is nothing to compare with.

    scaled: the load that the plan evens out, where that is not `value`.
    """

    name: str
    value: str
    change: str
    beside: str
    scaled: str = ""


def key_figures(story: Story) -> list[KeyFigure]:
    """The busiest person's real work comes first, and a scaled figure says that it is."""
    plan, other = story.plan, None if story.unknown else story.other
    was = "Hungarian" if story.comparison else "Today"

    def as_text(figure: Figure) -> KeyFigure:
        written = figure_format(figure, plan)
        return KeyFigure(
            figure.name,
            written.bare(figure.value),
            signed_work(figure.change, written) if figure.change else "",
            f"{was}: {written.bare(figure.other)}" if other else "",
        )

    total, peak, gap, unfairness = map(as_text, figures(plan, other or plan))
    if story.has_fixed_total or (
        other and not story.comparison and other.left_out != plan.left_out
    ):
        total = total._replace(change="", beside="")
    if (most := busiest(story.portions)).scaling:
        work = most.format.bare(most.work)
        peak = peak._replace(value=work, scaled=f"{peak.value} {most.short_scaling}")
        if any(part.work > most.work for part in story.portions):
            peak = peak._replace(name=f"{peak.name}: {shortened(most.person, 20)}")
    if other and (scaling := busiest(portions(other)).short_scaling):
        peak = peak._replace(beside=f"{peak.beside} {scaling}")
    if words := {part.short_scaling for part in story.portions} - {""}:
        gap = gap._replace(name=f"Gap in load, {min(words, key=len)}")
    return [total, peak, gap, unfairness]


def by_person(story: Story) -> pd.DataFrame:
    """All text. Work is real; the load gets a column where part time or surplus sets it apart."""
    problem, other = story.plan.problem, story.other
    names = shown_names(problem)
    pinned = {(names[task], who) for task, who in problem.pinned.items()}
    rows, unknown = [], set(story.unknown.values())
    for part, old in zip(story.portions, portions(other or story.plan), strict=True):
        tasks = ", ".join(_marked(t, (t, part.person) in pinned) for t, _ in part.tasks)
        more = Figure("", part.work, old.work).change
        shown = (
            part.format.bare(part.work),
            part.format.bare(part.load),
            "" if part.person in unknown else signed_work(more, part.format),
        )
        cells = (*shown, ", ".join(story.extras(part)), tasks or "(no task)")
        rows.append((part.name, *(cells if part.share else [""] * len(cells))))
    load, scaled = load_headings(story.portions)
    change = f"Against {'Hungarian' if story.comparison else 'today'}"
    table = pd.DataFrame(rows, columns=["Person", load, scaled, change, "Also", "Tasks"])
    used = {scaled: scaled, change: other, "Also": problem.measures or story.wishes}
    return table.drop(columns=[name for name in used if not used[name]])


def by_task(story: Story) -> pd.DataFrame:
    """Each task once, with its people."""
    plan, problem = story.plan, story.plan.problem
    names, people = shown_names(problem), people_by_task(plan)
    pinned = {(names[task], who) for task, who in problem.pinned.items()}
    sizes = {names[t]: size for t, size in zip(problem.tasks, task_work(plan), strict=True) if size}
    # Minutes stay numbers, so that the column can be sorted.
    size_heading, factor = ("Minutes", 60) if load_format(plan).has_minutes else ("Workload", 1)
    columns = {
        "Task": list(people),
        "Person": [
            ", ".join(_marked(who, (task, who) in pinned) for who in team) or "(left out)"
            for task, team in people.items()
        ],
        size_heading: [
            factor * sizes.get(task, 0.0 if team else np.nan) for task, team in people.items()
        ],
    }
    marks = {task: ", ".join(some) for task, some in story.marks.items()}
    for heading, cells in {"When": story.times, "Marks": marks}.items():
        if by_name := {names[task]: cell for task, cell in cells.items()}:
            columns[heading] = [by_name.get(task, "") for task in people]
    if story.other:
        # Today's owners include those who are away or gone, whom no plan has.
        owners = story.other.assignment if story.comparison else problem.current
        heading = f"In the {HUNGARIAN}" if story.comparison else "Today"
        columns[heading] = [", ".join(team) for team in people_by_task(plan, owners).values()]
    return pd.DataFrame(columns)


def _marked(name: str, is_pinned: bool) -> str:
    return f"{name} (pinned)" if is_pinned else name
