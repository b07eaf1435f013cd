"""Where else a task could go, and what each choice would do to people's loads."""

from typing import NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.plan import Plan
from fairness.model.text import number
from fairness.model.what_if import moved
from fairness.report.people import portions

# Each option is checked against every rule, so in a large team only the likeliest are.
MOST_OPTIONS = 40


class Option(NamedTuple):
    """`said` is the effect of giving the task to `person`, or without a plan, why not."""

    person: str
    plan: Plan | None
    said: str


def options(plan: Plan, task: str, *, rotate: bool = False, first: str = "") -> list[Option]:
    """The fairest first, and the refused last. The person called `first` is always among them."""
    problem = plan.problem
    sizes = np.nan_to_num(problem.workload[:, problem.tasks.index(task)], nan=np.inf)
    after = {
        who: plan.loads.get(who, np.inf) + size
        for who, size in zip(problem.people, sizes, strict=True)
    }
    others = [who for who in problem.people if who != plan.assignment.get(task)]
    found = []
    for person in sorted(others, key=lambda who: (who != first, after[who]))[:MOST_OPTIONS]:
        try:
            result = moved(plan, task, person, rotate=rotate)
            found.append(Option(person, result, effect(plan, result)))
        except InputError as error:
            found.append(Option(person, None, str(error)))
    return sorted(found, key=lambda option: option.plan.unfairness if option.plan else np.inf)


def touched(before: Plan, after: Plan) -> set[str]:
    """The people whose tasks differ."""
    return {person for _, person in before.assignment.items() ^ after.assignment.items()}


def effect(before: Plan, after: Plan) -> str:
    """Such as "Ana 14 → 9 hours, Nights 2 → 1; Ben 6 → 11 hours, Nights 0 → 1"."""
    people = touched(before, after)
    return "; ".join(
        f"{new.person} {new.format.bare(old.work)} → {new.format.whole(new.work)}"
        + (new.scaling and f" ({new.scaled_text})")
        + "".join(
            f", {name} {number(was)} → {number(now)}"
            for (name, was), (_, now) in zip(old.measures, new.measures, strict=True)
            if was != now
        )
        for old, new in zip(portions(before, people), portions(after, people), strict=True)
    )
