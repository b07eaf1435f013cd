"""What each person gets under a plan. Real work comes first; a scaled load says that it is."""

from collections.abc import Container, Mapping
from dataclasses import dataclass

import numpy as np

from fairness.model.groups import shown_names, task_count
from fairness.model.plan import NOBODY, Plan, assigned_amounts, assigned_work, owners, task_work
from fairness.model.problem import Problem, shares
from fairness.model.text import WorkFormat, count, number, percent, signed
from fairness.report.marks import in_time_order


@dataclass(frozen=True)
class Portion:
    """One person's part of a plan.

    share: their availability, as a share of the largest. 0 means away.
    availability: as the user gave it, such as "60%" or "24 of 40". Empty if it goes without saying.
    full_time: what loads are scaled to: "full time", or the largest availability, such as "80%".
    tasks: each task's name as shown, and its workload, in the order of their times.
    keys: the problem's own names for those tasks.
    measures: each measure's name, and the amount assigned to them.
    work: existing plus assigned work, which is what `max_load` limits.
    load: work plus carried surplus, scaled to full time, which is what a plan evens out.
    format: how amounts of work are written for the whole team.
    """

    person: str
    share: float
    availability: str
    full_time: str
    tasks: tuple[tuple[str, float], ...]
    keys: tuple[str, ...]
    measures: tuple[tuple[str, float], ...]
    existing: float
    carried: float
    work: float
    load: float
    unit: str
    format: WorkFormat

    @property
    def name(self) -> str:
        """Such as "Ana", "Ben (60%)" or "Cleo (away)"."""
        return f"{self.person} ({self.availability})" if self.availability else self.person

    @property
    def scaling(self) -> str:
        """How the load differs from the work, in words. Empty where they are the same."""
        parts = ["with carried surplus"] if self.carried > 0 else []
        if self.share < 1:
            parts.append(f"scaled to {self.full_time}")
        return ", ".join(parts) if self.share else ""

    @property
    def short_scaling(self) -> str:
        return self.scaling and ("scaled" if self.share < 1 else "with surplus")

    @property
    def scaled_text(self) -> str:
        """Such as "12.5 scaled to full time"; empty where the load is the work."""
        return f"{self.format.bare(self.load)} {self.scaling}" if self.scaling and self.load else ""

    @property
    def measure_texts(self) -> list[str]:
        """Such as ["Nights 2", "Weekends 0"]."""
        return [f"{name} {number(value)}" for name, value in self.measures]

    @property
    def text(self) -> str:
        """Such as "9 hours", or "7.5 hours (12.5 scaled to full time)"."""
        return self.format.whole(self.work) + (self.scaled_text and f" ({self.scaled_text})")


def size_text(problem: Problem) -> str:
    """Such as "8 people × 40 tasks"."""
    people = count(len(problem.people), "person", "people")
    return f"{people} × {count(task_count(problem), 'task')}"


def is_unsized(problem: Problem) -> bool:
    """Whether the tasks came without sizes, so that each counts as 1."""
    work = problem.workload
    return not problem.unit and bool(((work == 1) | np.isnan(work)).all())


def load_unit(problem: Problem) -> str:
    """Without sizes, a load is a number of tasks."""
    return "tasks" if is_unsized(problem) and not problem.existing.any() else problem.unit


def load_format(plan: Plan) -> WorkFormat:
    return WorkFormat.of(task_work(plan).tolist(), load_unit(plan.problem))


def signed_work(change: float, written: WorkFormat) -> str:
    """Such as "+2.5" or "−1 h 20 min"."""
    if not written.has_minutes:
        return signed(change)
    sign = "" if not round(60 * change) else "+" if change > 0 else "−"
    return sign + written.bare(abs(change))


def availability_texts(problem: Problem) -> tuple[list[str], str]:
    """Each person's availability as it was given, and a name for the largest."""
    values, largest = problem.availability.tolist(), float(problem.availability.max())
    if set(values) <= {0, largest}:
        return ["" if value else "away" for value in values], "full time"
    # Small numbers are shares of full time. Larger ones may be hours, days or percentages.
    whole = 1 if largest <= 1.5 else 100 if largest == 100 else None

    def text(value: float) -> str:
        if value == (whole or largest):
            return ""
        return percent(value / whole) if whole else f"{number(value)} of {number(largest)}"

    return [text(value) if value else "away" for value in values], text(largest) or "full time"


def portions(plan: Plan, people: Container[str] | None = None) -> list[Portion]:
    """One for each person, those who are away included; or for just some people."""
    problem, names = plan.problem, shown_names(plan.problem)
    owner, sizes = owners(plan).tolist(), task_work(plan).tolist()
    held: list[list[int]] = [[] for _ in problem.people]
    for j in in_time_order(problem):
        if owner[j] != NOBODY:
            held[owner[j]].append(j)
    amounts = {m.name: assigned_amounts(plan, m).tolist() for m in problem.measures}
    share, work = shares(problem).tolist(), (problem.existing + assigned_work(plan)).tolist()
    given, full_time = availability_texts(problem)
    written = WorkFormat.of(sizes, problem.unit)
    return [
        Portion(
            person,
            share[i],
            given[i],
            full_time,
            tuple((names[problem.tasks[j]], sizes[j]) for j in held[i]),
            tuple(problem.tasks[j] for j in held[i]),
            tuple((name, each[i]) for name, each in amounts.items()),
            float(problem.existing[i]),
            float(problem.carried[i]),
            work[i],
            plan.loads.get(person, 0.0),
            problem.unit,
            written,
        )
        for i, person in enumerate(problem.people)
        if people is None or person in people
    ]


def load_headings(parts: list[Portion]) -> tuple[str, str]:
    """Headings for real work, and for the load; the second is empty where they never differ."""
    words = _words(parts)
    unit = parts[0].unit
    return unit[:1].upper() + unit[1:] or ("Work" if words else "Load"), words and f"Load, {words}"


def people_by_task(plan: Plan, instead: Mapping[str, str] | None = None) -> dict[str, list[str]]:
    """Each task once, with its people: none if it is left out, several if it takes several.

    instead: task -> person, to use in place of the plan's assignment.
    """
    assignment = plan.assignment if instead is None else instead
    found: dict[str, list[str]] = {}
    for task, name in shown_names(plan.problem).items():
        found.setdefault(name, []).extend(filter(None, [assignment.get(task)]))
    return found


def scaling(*plans: Plan, busiest_only: bool = False) -> str:
    """How the loads of these plans differ from real work, in words. Empty where they do not."""
    teams = [portions(plan) for plan in plans]
    return _words([busiest(team) for team in teams] if busiest_only else teams[0])


def busiest(team: list[Portion]) -> Portion:
    """Of equals, one whose load needs no explaining."""
    return max(team, key=lambda part: (part.load, not part.scaling))


def _words(parts: list[Portion]) -> str:
    words = {word for part in parts for word in part.scaling.split(", ") if word}
    return ", ".join(sorted(words, reverse=True))
