"""What a user does to the plan on screen: moves by hand, what-ifs, and the step to next period."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fairness.model import what_if
from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.fields.table import FIELDS
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import Problem, has_preferences, timeline
from fairness.model.text import listing
from fairness.model.times.slots import shown
from fairness.model.today import holders
from fairness.report.options import effect
from fairness.workspace.editing.typed import typed_value
from fairness.workspace.searching import showing
from fairness.workspace.state import ANY_MOVES, ANY_WISHES, BY_HAND, Origin, Overrides, Selection
from fairness.workspace.workspace import Workspace

_WISHES = {1: "wanted", -1: "unwanted", 0: "neither wanted nor unwanted"}


def perform(work: Workspace, action: Mapping[str, Any]) -> None:
    """Do what the user asked for on the board or a heatmap, to the plan that they saw there."""
    task, person = action.get("task"), action.get("person") or None
    plan, problem = showing.plan_acted_on(work, action["plan"]), work.problem
    if plan is None or task not in (None, *problem.tasks) or person not in (None, *problem.people):
        raise InputError("The plan has changed meanwhile. Try again.")
    match action["kind"], task, person:
        case "ask", str(task), _:
            work.screen.menu = (task, person or "")
        case "ask", None, str(person):
            work.screen.menu = ("", person)
        case "move", str(task), str(person):
            move(work, plan, task, person)
        case "pin", str(task), str(person):
            pin(work, plan, task, person)
        case "unpin", str(task), _:
            unpin(work, plan, task)
        case "forbid", str(task), str(person):
            forbid(work, plan, task, person)
        case "away", _, str(person):
            mark_away(work, plan, person)
        case "back", _, str(person):
            bring_back(work, plan, person)
        case "unavailable", _, str(person):
            mark_unavailable(work, plan, person, str(action.get("when", "")))
        case "wish", str(task), str(person) if action.get("sign") in _WISHES:
            mark_wish(work, task, person, action["sign"])


def move(work: Workspace, plan: Plan, task: str, person: str) -> None:
    """Give a task to a person, and plan nothing again. Limits on moves and wishes give way."""
    after, settings = what_if.moved(plan, task, person, rotate=work.settings.rotate), work.settings
    if settings.max_moves is not None:
        settings = replace(settings, max_moves=max(settings.max_moves, after.moves))
    if settings.min_preference is not None:
        settings = replace(settings, min_preference=min(settings.min_preference, after.preference))
    moves = dict(after.assignment.items() - plan.assignment.items())
    edited = Selection(after, BY_HAND, "Edited by hand: it keeps every rule.", Origin.BY_HAND)
    work.select(edited, f"moving {task} to {person}", settings, {**work.overrides.by_hand, **moves})
    work.toast = f"{task} is now with {person}. {effect(plan, after)}."


def mark_away(work: Workspace, plan: Plan, person: str) -> None:
    problem, overrides = work.problem, work.overrides
    if before := float(problem.availability[problem.people.index(person)]):
        pins = {task: who for task, who in problem.pinned.items() if who == person}
        overrides = replace(
            overrides,
            away={**overrides.away, person: before},
            suspended_pins={**overrides.suspended_pins, **pins},
        )
        without = what_if.with_availability(problem, person, 0)
        _replan(work, plan, without, f"marking {person} away", overrides)


def mark_unavailable(work: Workspace, plan: Plan, person: str, when: str) -> None:
    """Add to a person's time off or, with no text, clear it."""
    day_first = work.state.file.columns.day_first
    slots = typed_value(work.problem, FIELDS["unavailable"], person, when, day_first)
    action = f"marking {person} away {shown(slots)}" if slots else f"clearing {person}'s time off"
    if slots:
        slots += timeline(work.problem).unavailable.get(person, ())
    _replan(work, plan, what_if.with_absences(work.problem, person, slots), action)


def mark_wish(work: Workspace, task: str, person: str, sign: int) -> None:
    problem = what_if.with_wish(work.problem, task, person, sign)
    work.edit(problem, f"marking {task} {_WISHES[sign]} by {person}")
    work.screen.news = ""


def bring_back(work: Workspace, plan: Plan, person: str) -> None:
    """With their availability, and those of their pins that nothing contradicts by now."""
    if not what_if.is_away(work.problem, person):
        return
    overrides, before = work.overrides, work.history[-1] if work.history else None
    problem = what_if.with_availability(work.problem, person, overrides.away.get(person))
    pins = {task: who for task, who in overrides.suspended_pins.items() if who == person}
    free = plan_from(problem, pins).assignment.keys() - {*problem.pinned, *overrides.by_hand}
    problem = changed(problem, pinned=problem.pinned | {t: person for t in pins if t in free})
    others = {task: who for task, who in overrides.suspended_pins.items() if who != person}
    _replan(
        work, plan, problem, f"bringing {person} back", replace(overrides, suspended_pins=others)
    )
    was_shown = before and before.selected and before.selected.settings == work.settings
    if before and was_shown and before.problem == problem:
        start = before.overrides.start
        work.amend(selected=before.selected, overrides=replace(work.overrides, start=start))
    elif person in problem.current.values():
        # What was handed out is theirs again today, and would count as moves.
        work.amend(overrides=replace(work.overrides, start={}))


def pin(work: Workspace, plan: Plan, task: str, person: str) -> None:
    problem = what_if.with_pin(work.problem, task, person)
    _add_rule(work, plan, problem, f"pinning {task} to {person}")


def started(work: Workspace) -> dict[str, str]:
    """Task -> person, for the work in progress that a plan could still take from its owner."""
    problem = work.problem
    loose = set(work.state.file.started) - {*problem.pinned, *work.overrides.by_hand}
    held = zip(problem.tasks, holders(problem), strict=True) if loose else ()
    return {task: problem.people[i] for task, i in held if task in loose and i >= 0}


def pin_started(work: Workspace) -> None:
    """From now on, in each new list of this team too."""
    problem = changed(work.problem, pinned=work.problem.pinned | started(work))
    work.edit(problem, "pinning the started tasks")
    work.amend(pins_started=True)


def unpin(work: Workspace, plan: Plan, task: str) -> None:
    _replan(work, plan, what_if.with_pin(work.problem, task, None), f"unpinning {task}")


def forbid(work: Workspace, plan: Plan, task: str, person: str) -> None:
    problem = what_if.with_forbidden(work.problem, task, person)
    _add_rule(work, plan, problem, f"forbidding {task} to {person}")


def plan_afresh(work: Workspace) -> None:
    settings = replace(work.settings, max_moves=ANY_MOVES, min_preference=None)
    overrides = replace(work.overrides, start={})
    work.advance("planning afresh", settings=settings, overrides=overrides, selected=None)


def make_today(work: Workspace, plan: Plan) -> None:
    problem = changed(work.problem, current=plan.assignment)
    _begin(work, problem, "making this today's plan", max_moves=None, rotate=False)


def forget_today(work: Workspace) -> None:
    problem = changed(work.problem, current=None)
    _begin(work, problem, "forgetting today's plan", max_moves=None, rotate=False)


def switch(work: Workspace, action: str, **settings: Any) -> None:
    """Change settings as a step that Undo can take back."""
    work.advance(action, settings=replace(work.settings, **settings))


def clear_surplus(work: Workspace) -> None:
    work.edit(what_if.without_surplus(work.problem), "clearing the carried surplus")


def allow_several(work: Workspace) -> None:
    work.edit(what_if.with_several(work.problem, True), "allowing several tasks each")


def _begin(work: Workspace, problem: Problem, action: str, **settings: Any) -> None:
    work.advance(
        action,
        problem=problem,
        source=None,
        settings=replace(work.settings, **settings),
        selected=None,
        overrides=Overrides(away=work.overrides.away),
    )
    work.screen.news = ""


def _add_rule(work: Workspace, plan: Plan, problem: Problem, action: str) -> None:
    """A plan that keeps the new rule stays as it is. A cap on extra work may shift with a rule."""
    seen, settings, same = work.on_screen, work.settings, plan_from(problem, plan.assignment)
    is_kept = same.assignment == plan.assignment and not breaches(same, rotate=settings.rotate)
    if not (seen and is_kept) or settings.max_extra is not None:
        return _replan(work, plan, problem, action)
    held = seen._replace(plan=same, origin=seen.origin if seen.is_users else Origin.SETTLED)
    if seen.origin is not Origin.BY_HAND:
        held = held._replace(verdict="The plan already kept that rule, so it stays as it was.")
    work.advance(action, problem=problem, source=None, selected=held)


def _replan(
    work: Workspace, plan: Plan, problem: Problem, action: str, overrides: Overrides | None = None
) -> None:
    """Plan again from the plan on screen, which becomes today's plan if there is none."""
    pins = work.problem.pinned.items()
    if freed := [f"{task} ({who})" for task, who in pins if task not in problem.pinned]:
        work.toast = f"No longer pinned: {listing(freed, 4)}."
    if not problem.current:
        problem = changed(problem, current=plan.assignment)
    settings = work.settings
    if settings.max_moves == ANY_MOVES:
        settings = replace(settings, max_moves=None)
    if has_preferences(problem):  # few moves keep most of the wishes, and the rest may be lost
        settings = replace(settings, min_preference=ANY_WISHES)
    start = {} if plan.assignment == problem.current else plan.assignment
    overrides = replace(overrides or work.overrides, start=start)
    work.advance(
        action, problem=problem, source=None, settings=settings, selected=None, overrides=overrides
    )
    work.screen.news = ""
