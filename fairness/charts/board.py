"""A plan as a board: a column for each person with their load, and a card for each task."""

import math
from typing import Any

import numpy as np

from fairness.model.groups import bundles, shown_names
from fairness.model.plan import Plan, task_work
from fairness.model.problem import Problem, timeline
from fairness.model.text import WorkFormat, listing, number
from fairness.model.times.slots import Scale, moment_of, shown
from fairness.model.today import able
from fairness.report.marks import in_time_order
from fairness.report.options import options, touched
from fairness.report.people import Portion, is_unsized, load_format, people_by_task, portions
from fairness.report.story import Story


def gauge(part: Portion, written: WorkFormat) -> dict[str, Any]:
    """What heads a column: real work first, then the load that the plan evens out."""
    return {
        "work": written.whole(part.work),
        "scaled": part.scaled_text,
        "load": part.load,
        "measures": [[name, number(value)] for name, value in part.measures],
    }


def board(story: Story, by_hand: set[str]) -> dict[str, Any]:
    plan, problem = story.plan, story.plan.problem
    names, pinned, current = shown_names(problem), problem.pinned, problem.current
    shared_by, why = people_by_task(plan), dict(story.left_out)
    cards: dict[str | None, list[dict[str, Any]]] = {who: [] for who in (*problem.people, None)}
    sizes = dict(zip(problem.tasks, task_work(plan).tolist(), strict=True))
    has_sizes, written = not is_unsized(problem), load_format(plan)
    for task in (problem.tasks[j] for j in in_time_order(problem)):
        person = plan.assignment.get(task)
        others = [who for who in shared_by[names[task]] if who != person]
        moved = bool(current) and current.get(task) != person
        notes = [
            (f"from {current[task]}" if task in current else "new") if moved and person else "",
            f"with {listing(others, 4)}" if others and person else "",
            "pinned" if task in pinned else "by hand" if task in by_hand else "",
            "" if person else why.get(task) or why.get(names[task], ""),
        ]
        cards[person].append(
            {
                "name": task,
                "label": names[task],
                "size": written.bare(sizes[task]) if person and has_sizes else "",
                "when": story.times.get(task, ""),
                "marks": story.marks.get(task, []),
                "note": " · ".join(filter(None, notes)),
                "moved": bool(moved and person),
                "pinned": pinned.get(task),
            }
        )
    # Where tasks rotate, today's plan is only the last period's owners, and nobody's load.
    other = None if story.settings.rotate and not story.comparison else story.other
    known = (
        {p.person: p for p in portions(other) if p.person not in story.unknown.values()}
        if other
        else {}
    )
    was = "Hungarian" if story.comparison else "today"
    columns, absences = [], timeline(problem).unavailable
    for i, part in enumerate(story.portions):
        old, least, most = known.get(part.person), problem.min_load[i], problem.max_load[i]
        notes = [
            f"{was} {written.bare(old.work)}" if old else "",
            f"includes {written.bare(part.existing)} existing" if part.existing else "",
            f"min {written.bare(least)}" if least else "",
            f"max {written.bare(most)}" if most < math.inf else "",
            # A line that began with "Nights 3" would read as what the person has.
            *(
                f"max\N{NO-BREAK SPACE}{m.name} {number(m.limit[i])}"
                for m in problem.measures
                if m.limit[i] < math.inf
            ),
        ]
        columns.append(
            {
                "name": part.person,
                "label": part.name,
                "away": not part.share,
                "gauge": gauge(part, written),
                "before": old.load if old else None,
                "note": " · ".join(filter(None, notes)),
                "wishes": story.wishes.of[part.person].text if story.wishes else "",
                "absences": shown(absences.get(part.person, ())),
                # Unless there are times, what has changed hands comes first, where it is seen.
                "cards": sorted(cards[part.person], key=lambda c: not (c["moved"] or story.times)),
            }
        )
    longest = max(plan.peak, other.peak if other else 1.25 * plan.peak) or 1
    return {"columns": columns, "leftOut": cards[None], "longest": longest}


def offers(plan: Plan, task: str, person: str, *, rotate: bool) -> dict[str, Any]:
    """For the menu on a task, and for its drop: each option's effect, or why it is refused."""
    column = able(plan.problem)[:, plan.problem.tasks.index(task)]
    found: list[dict[str, Any]] = []
    written = load_format(plan)
    for option in options(plan, task, rotate=rotate, first=person):
        can = bool(column[plan.problem.people.index(option.person)])
        found.append({"person": option.person, "said": option.said, "able": can})
        if after := option.plan:
            found[-1]["tasks"] = dict(after.assignment.items() - plan.assignment.items())
            found[-1]["gauges"] = {
                p.person: gauge(p, written) for p in portions(after, touched(plan, after))
            }
    scores = plan.problem.preferences[:, plan.problem.tasks.index(task)]
    signs = dict(zip(plan.problem.people, np.sign(scores).tolist(), strict=True))
    listed = {plan.assignment.get(task), *(option["person"] for option in found)}
    wishes = [[who, sign] for who, sign in signs.items() if who in listed or sign]
    is_pinned = _is_held_by_pin(plan.problem, task)
    return {"task": task, "options": found, "wishes": wishes, "pinned": is_pinned}


def _is_held_by_pin(problem: Problem, task: str) -> bool:
    """Whether the task is pinned, or belongs together with one that is."""
    bundle = dict(zip(problem.tasks, bundles(problem).tolist(), strict=True))
    return any(bundle[pinned] == bundle[task] for pinned in problem.pinned)


def calendar(problem: Problem) -> dict[str, str] | None:
    """What the menu on a person needs to ask when they are away. None if tasks have no times."""
    line = timeline(problem)
    if line.scale is Scale.CALENDAR:
        first, last = (moment_of(edge).date().isoformat() for edge in (line.start, line.end - 1))
        return {"first": first, "last": last}
    examples = {
        Scale.WEEKLY: "Fri, or Mon 9-12",
        Scale.DAILY: "12:00-14:00",
        Scale.HOURS: "hours 8 to 12",
    }
    return line.scale and {"example": f"such as {examples[line.scale]}"}
