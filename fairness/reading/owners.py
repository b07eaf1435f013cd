"""Who is in the team, and whether the owners in a list are pins or today's plan."""

from collections import Counter
from typing import Any

import numpy as np

from fairness.model.breaches import breaches
from fairness.model.errors import InputError
from fairness.model.names import finder, folded
from fairness.model.plan import plan_from
from fairness.model.problem import Problem
from fairness.model.text import count, listing
from fairness.reading import names, task_facts
from fairness.reading.layout import Layout
from fairness.reading.options import OWNERS
from fairness.reading.review import PeopleNeededError, Review, Subject
from fairness.reading.rules import Parts
from fairness.reading.sheets.grid import Grid
from fairness.reading.typed.team import doubt_asides


def with_team(
    review: Review, layout: Layout, parts: Parts, roster: Parts | None, sheet: Grid
) -> Parts:
    """The parts with their people: the table's, those given, those listed apart, or the owners."""
    team, people = review.options.people, parts.people
    if people:
        names.check_team(review, people)
    people = people or (list(team.names) if team else roster.people if roster else [])
    if roster:
        listed = finder(roster.people)
        if absent := [name for name in people if not listed(name)]:
            raise InputError(f"The table of people has no row for {listing(absent)}. Add them.")
        rows = [roster.people.index(listed(name)) for name in people]
        if others := [name for i, name in enumerate(roster.people) if i not in rows]:
            review.doubt(f"In the table of people, but not in this team: {listing(others)}.")
        parts.facts.extend(fact._replace(cells=fact.cells[rows, :]) for fact in roster.facts)
        others_of_people = [f._replace(cells=f.cells[rows, :]) for f in roster.other_of_people]
        parts = parts._replace(other_of_people=[*parts.other_of_people, *others_of_people])
    if people:
        in_file = (text for f in parts.facts if f.role in OWNERS for text in f.cells.texts())
        doubt_asides(review, [*parts.people, *(roster.people if roster else ()), *in_file])
        return parts._replace(people=people)
    review.check()
    owned = [task_facts.owners_in(fact.cells, []) for fact in parts.facts if fact.role in OWNERS]
    # Whoever has only finished or unsized tasks is in the team too, and has the most room.
    body = layout.cells(sheet, layout.body)
    body = body[~np.isin(body.rows, layout.no_tasks), :]
    named = [*owned, *(task_facts.owners_in(body[:, j], []) for j in layout.having(*OWNERS))]
    spelt = [(folded(n), n) for cells in named for some in cells for n in some]
    people = list((dict(spelt) | dict(reversed(spelt))).values())
    is_whole = any(map(all, owned))
    is_open = any(f.role == "current" for f in parts.facts) and not _may_pin(review, layout)
    if len(people) < 2 or not (is_whole or is_open):
        raise PeopleNeededError(
            f"The file lists {count(len(parts.tasks), 'task')} but "
            + (f"names a person for only some ({listing(people)}). " if people else "no people. ")
            + f"Say who shares them, by name or as a count{review.how('people', 'Ana,Ben')}."
        )
    said = f"The team was taken from the list: {listing(people)}. Anyone without a task is missing."
    # Where few tasks have an owner and someone is seen just once, others may not be seen at all.
    is_most = any(2 * sum(map(bool, cells)) >= len(cells) for cells in named)
    seen = Counter(folded(n) for cells in named[len(owned) :] for some in cells for n in some)
    (review.note if is_most or min(seen.values(), default=0) > 1 else review.doubt)(
        said, Subject.TEAM
    )
    return parts._replace(people=people)


def _may_pin(review: Review, layout: Layout) -> bool:
    return layout.owners and review.options.owners == "pinned"


def as_pins(review: Review, layout: Layout, problem: Problem, heading: str) -> dict[str, Any]:
    """The changes that turn owners into pins, where that is wanted and would not be refused."""
    if problem.pinned:
        pins = listing((f"{task} to {who}" for task, who in problem.pinned.items()), 4)
        review.note(f"Tasks that name a person were pinned: {pins}.")
    if not (owners := problem.current):
        return {}
    plan, is_whole = plan_from(problem, owners), len(owners) == len(problem.tasks)
    # The other tasks can still make up a count or a group.
    faults = [b for b in breaches(plan) if is_whole or b.key[0] not in ("min tasks", "together")]
    if faults or len(plan.assignment) < len(owners) or not _may_pin(review, layout):
        review.note(f'"{heading}" was read as today\'s plan, so its tasks may move.')
        return {}
    stuck = ", so none can move" if is_whole else ""
    remedy = review.how("roles", f'"{heading}=current"')
    review.note(
        f'Tasks that name a person under "{heading}" were pinned{stuck}. To start from them as '
        f"today's plan, give the column the role current{remedy}."
    )
    return {"pinned": owners, "current": None}
