"""What becomes of a team's measures when it gets a new list."""

from dataclasses import replace

from fairness.model.fields.measure_kind import by_name
from fairness.model.measures import MAX_MEASURES, Measure, counts_tasks
from fairness.model.names import folded
from fairness.model.periods.recurring import Recurring
from fairness.model.problem import Problem, scope_of, sums_sizes


def joined_measures(
    old: Problem, new: Problem, people: tuple[str, ...], again: Recurring, *, is_same_work: bool
) -> list[Measure]:
    """The old measures with the new list's amounts, and then those that only the new list has.

    Where the new list gives no amounts, a task that comes again keeps its own.
    """
    given = {folded(measure.name): by_name(measure, scope_of(new)) for measure in new.measures}
    earlier = again.old_names()
    found = []
    for measure in old.measures:
        before = by_name(measure, scope_of(old))
        amounts = {t: before.amounts[was] for t, was in earlier.items() if was in before.amounts}
        if counts_tasks(measure):
            amounts = dict.fromkeys(new.tasks, 1)
        if sums_sizes(old, measure) and not is_same_work:
            before = replace(before, limit={}, carried={})
        now = given.pop(folded(measure.name), None) or Measure(
            measure.name, amounts, limit={}, carried={}
        )
        found.append(
            replace(
                now,
                limit=now.limit or {p: most for p, most in before.limit.items() if p in people},
                carried=now.carried
                | {p: kept for p, kept in before.carried.items() if p in people},
                importance=measure.importance if now.importance == 1 else now.importance,
            )
        )
    return [*found, *given.values()][:MAX_MEASURES]


def with_other_caps(old: Problem, new: Problem) -> list[str]:
    """The names of the measures in which the new list's caps change or lift somebody's."""
    given = {folded(m.name): by_name(m, scope_of(new)).limit for m in new.measures}
    found = []
    for measure in old.measures:
        before, now = by_name(measure, scope_of(old)).limit, given.get(folded(measure.name))
        if now and any(now.get(who) != most for who, most in before.items() if who in new.people):
            found.append(measure.name)
    return found


def without_amounts(old: Problem, new: Problem, again: Recurring) -> list[str]:
    """The names of the measures in which the new list's new tasks can only count as 0."""
    given = {folded(measure.name) for measure in new.measures}
    if set(again.old_names()) == set(new.tasks):
        return []
    return [m.name for m in old.measures if folded(m.name) not in given and not counts_tasks(m)]
