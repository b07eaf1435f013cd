"""The one way into the next period, and the words for what carries over and what does not."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any

import numpy as np

from fairness.model.changing import changed, from_cells
from fairness.model.fields.field import Of
from fairness.model.fields.kinds import LABELS, PERSON, Amount
from fairness.model.fields.table import FIELDS, PERSON_FIELDS, TASK_FIELDS
from fairness.model.measures import Measure
from fairness.model.names import finder
from fairness.model.periods.merging import (
    Occasion,
    forbidden,
    is_outdated,
    means_the_same,
    merged,
    own_cells,
    without_replaced,
)
from fairness.model.periods.next_measures import with_other_caps, without_amounts
from fairness.model.periods.recurring import recurring
from fairness.model.problem import Problem, arguments, scope_of, shares, task_sizes, timeline
from fairness.model.text import amount, listing, number, percent
from fairness.model.times.slots import Scale

# Beside the fields, forbidden pairs can be kept or not.
FORBIDDEN = "forbidden"


def carry_over(
    old: Problem,
    new: Problem,
    occasion: Occasion,
    needs: Mapping[str, str],
    *,
    with_absent: bool = False,
    against_file: bool = False,
) -> tuple[Problem, list[str]]:
    """A team's new list with all that carries over, and sentences on what does not.

    For the next period, `old` comes from `Plan.next_period`. The other arguments are `merged`'s.
    """
    offered = without_replaced(old, new, occasion)
    problem = merged(
        offered, new, occasion, needs, with_absent=with_absent, against_file=against_file
    )
    if problem is None:
        return new, ["Everyone in this list was away, so nothing carries over."]
    dropped = what_is_dropped(old, new, occasion)
    gaps = [task for task in problem.current if task not in new.current]
    if new.current and gaps and occasion is Occasion.NEXT_PERIOD:
        dropped.append(
            f"This list has no owner for {listing(gaps, 3)}, so today's plan takes the last "
            "period's."
        )
    ruled = {who for key in PERSON_FIELDS for who in _effective_cells(old, key)}
    if left := [who for who in old.people if who in ruled and not finder(problem.people)(who)]:
        dropped.append(f"No longer in the team, so any rules and surplus go: {listing(left)}.")
    return problem, dropped


def what_is_added(new: Problem, problem: Problem) -> dict[str, str]:
    """A field's key -> a phrase for what `problem` has there and `new` lacks."""
    named, found = finder(new.people), {}
    for key, field in FIELDS.items():
        theirs = _effective_cells(new, key)
        added = {}
        for name, cell in _effective_cells(problem, key).items():
            there = named(name) if field.of is Of.PERSON else name
            if _is_new(key, cell, theirs.get(there)):
                added[name] = cell
        found[key] = "; ".join(_phrases(key, added))
    barred = set(forbidden(new))
    pairs = [(who, task) for who, task in forbidden(problem) if (named(who), task) not in barred]
    found[FORBIDDEN] = listing((f"{who} cannot do {task}" for who, task in pairs), 3)
    return {key: phrase for key, phrase in found.items() if phrase}


def surplus_in(problem: Problem, measure: Measure) -> str:
    """Such as "in Nights, Ana 1 and Ben 2"; empty where nobody has any."""
    ahead = who_is_ahead(zip(problem.people, measure.carried, strict=True), number, 4)
    return f"in {measure.name}, {ahead}" if ahead else ""


def who_is_ahead(
    surpluses: Iterable[tuple[str, float]], write: Callable[[float], str], most: int
) -> str:
    """Such as "Ana 3, Ben 2 and 4 other people". After a figure, "4 more" reads as an amount."""
    ahead = [(who, more) for who, more in surpluses if write(more) != write(0)]
    others = []
    if len(ahead) > most:
        others = [f"{len(ahead) - most + 1:,} other people"]
        ahead = sorted(ahead, key=lambda pair: -pair[1])[: most - 1]
    return listing([*(f"{who} {write(more)}" for who, more in ahead), *others], most)


def without_fields(problem: Problem, keys: Container[str]) -> Problem:
    """The problem with these fields cleared. Whoever is away stays so."""
    cleared: dict[str, Any] = from_cells(
        {key: {} for key in FIELDS if key in keys}, scope_of(problem)
    )
    if "availability" in keys:
        cleared["availability"] = np.sign(problem.availability)
    if "max_tasks" in keys:
        cleared["max_tasks"] = None
    if FORBIDDEN in keys:
        workload = arguments(problem)["workload"]
        cleared["workload"] = np.where(np.isnan(workload), task_sizes(problem), workload)
    return changed(problem, **cleared) if cleared else problem


def what_is_dropped(old: Problem, new: Problem, occasion: Occasion) -> list[str]:
    """Sentences on the old rules that cannot carry over to `new`."""
    again, named = recurring(old, new), finder(new.people)
    offered, unlike, replaced = without_replaced(old, new, occasion), [], []
    for key, field in FIELDS.items():
        later = named if field.of is Of.PERSON else again.same.get
        cells = {name: cell for name, cell in _effective_cells(old, key).items() if later(name)}
        if not means_the_same(key, old, new):
            unlike += _phrases(key, cells)
        elif not _effective_cells(offered, key):
            # The least urgent tasks have no effective cell, but the file gives theirs too.
            given = new.tasks if key == "priority" else _effective_cells(new, key)
            replaced += _phrases(key, {n: c for n, c in cells.items() if later(n) not in given})
    said = [
        f"The file's {field.label.lower()} is not used: the last period's plan gives it."
        for key, field in FIELDS.items()
        if is_outdated(key, old, new, occasion)
        and _effective_cells(new, key) not in ({}, _effective_cells(old, key))
    ]
    if unlike:
        counted = "The work is counted differently"
        if old.unit and new.unit and old.unit != new.unit:
            counted = f"This list is in {new.unit} and the last was in {old.unit}"
        said.append(f"{counted}, so this does not carry over: {'; '.join(unlike)}.")
    if capped := with_other_caps(old, new):
        replaced.append(f"the earlier caps on {listing(capped, 3)}")
    if replaced:
        said.append(f"The file has its own rules, in place of: {'; '.join(replaced)}.")
    # A date belongs to its period, and so is not lost with the task's name.
    no_rules = ("current", "times") if timeline(old).scale is Scale.CALENDAR else ("current",)
    keys = [key for key in TASK_FIELDS if key not in no_rules]
    ruled = {task for key in keys for task in _effective_cells(offered, key)}
    ruled |= {task for _, task in forbidden(old)}
    if unclear := [task for task in again.unclear if task in ruled]:
        said.append(f"Rules on {listing(unclear, 3)} are dropped: several tasks share that name.")
    if names := without_amounts(old, new, again):
        said.append(f"This list gives no {listing(names, 3)}, so its new tasks count as 0 there.")
    return said


def _effective_cells(problem: Problem, key: str) -> dict[str, Any]:
    """A field's cells where they make a difference to a plan."""
    if key == "availability":
        pairs = zip(problem.people, shares(problem).tolist(), strict=True)
        return {who: share for who, share in pairs if share != 1}
    if key == "priority":
        ranks = zip(problem.tasks, problem.priority.tolist(), strict=True)
        last = problem.priority.max()
        return {task: rank for task, rank in ranks if rank < last}
    cells = own_cells(problem, key)
    if FIELDS[key].kind is LABELS:
        labels = Counter(label for some in cells.values() for label in some)
        return {t: some for t, some in cells.items() if any(labels[label] > 1 for label in some)}
    return cells


def _is_new(key: str, cell: Any, other: Any) -> bool:
    if other is None:
        return True
    if isinstance(FIELDS[key].kind, Amount):
        return not np.isclose(cell, other)
    return key not in ("current", "pinned") and cell != other


def _phrases(key: str, cells: Mapping[str, Any]) -> list[str]:
    field = FIELDS[key]
    if not cells:
        return []
    if key == "availability":
        given = (f"{who} ({percent(share)})" for who, share in cells.items() if share)
        return [f"the part time of {listing(given, 3)}"] if any(cells.values()) else []
    if key == "current":
        return ["today's plan"]
    if key == "measures":
        names = [measure.name for measure in cells[""]]
        capped = [measure.name for measure in cells[""] if measure.limit]
        caps = f", with the caps on {listing(capped, 3)}" if capped else ""
        return [f"evening out {listing(names, 3)}{caps}"]
    if key == "unavailable":
        return [f"the time off of {listing(cells, 3)}"]
    if key == "times":
        return ["nobody in two places at once"]
    if key == "rest":
        return [f"a rest of {amount(cells[''], 'hours')} between tasks"]
    if field.kind is PERSON:
        return [listing((f"{task} {field.label.lower()} {who}" for task, who in cells.items()), 3)]
    if field.kind is LABELS:
        return [f"keeping {listing(cells, 3)} {field.label.lower()}"]
    if field.of is Of.TEAM:
        return [field.label.lower()]
    return [f"the {field.label.lower()} of {listing(cells, 3)}"]
