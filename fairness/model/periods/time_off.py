"""Time off at the turn of a period: rest that is still owed, and days off that are over."""

from fairness.model.changing import changed
from fairness.model.names import finder
from fairness.model.plan import Plan
from fairness.model.problem import Problem, timeline
from fairness.model.times.slots import Scale, Slot, in_order


def rest_owed(last: Plan, problem: Problem) -> dict[str, Slot]:
    """Person -> the start of the new period, while they still work or rest after the last one.

    Only those whom that keeps from a task are named. A pin is the user's decision, and stands.
    """
    before, now = timeline(last.problem), timeline(problem)
    if not before.scale is now.scale is Scale.CALENDAR:
        return {}
    named, free = finder(problem.people), dict[str, int]()
    for task, person in last.assignment.items():
        for slot in before.times.get(task, ()):
            if slot.start >= now.start:
                return {}  # the new list does not follow the last, but goes over its days again
            if slot.scale is Scale.CALENDAR and (who := named(person)):
                free[who] = max(free.get(who, 0), slot.end + now.rest)
    starts = [
        min((s.start for s in now.times.get(task, ()) if s.scale is Scale.CALENDAR), default=None)
        for task in problem.tasks
    ]
    owed = {}
    for i, who in enumerate(problem.people):
        too_early = [
            task
            for task, start, is_barred in zip(problem.tasks, starts, now.barred[i], strict=True)
            if start is not None and start < free.get(who, 0) and not is_barred
        ]
        if too_early and problem.availability[i] and who not in map(problem.pinned.get, too_early):
            owed[who] = Slot(now.start, free[who], Scale.CALENDAR)
    return owed


def with_rest_owed(last: Plan, problem: Problem) -> Problem:
    """That rest becomes time off, so the user can see it and change it."""
    own = timeline(problem).unavailable
    more = {
        who: in_order([*own.get(who, ()), slot]) for who, slot in rest_owed(last, problem).items()
    }
    return changed(problem, unavailable={**own, **more}) if more else problem


def without_past_time_off(old: Problem, new: Problem) -> Problem:
    """`old` without the dates off that end before the first of the new tasks."""
    own, now = timeline(old).unavailable, timeline(new)
    if now.scale is not Scale.CALENDAR:
        return old
    kept = {
        who: tuple(s for s in slots if s.scale is not Scale.CALENDAR or s.end > now.start)
        for who, slots in own.items()
    }
    if kept == own:
        return old
    return changed(old, unavailable={who: slots for who, slots in kept.items() if slots})
