"""Why a task is with its person: who else cannot take it, and what the best change would do."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from fairness.model.text import listing
from fairness.report.explaining.alternatives import Alternative, Wording, about, best
from fairness.report.explaining.exchanges import CANNOT_DO, PIN, Alternatives, Obstacle, Outcomes

_MOST_NAMES = 5
_PLURALS = {"is": "are", "lacks": "lack"}


@dataclass(frozen=True)
class TaskReason:
    """blocked: each other person who cannot take it -> the rule, and whom that rule is about.

    alternative: the best move or swap that the rules allow.
    """

    lines: tuple[str, ...]
    blocked: Mapping[str, tuple[Obstacle, str]] = field(default_factory=dict)
    alternative: Alternative | None = None


def task_reason(exchanges: Alternatives, wording: Wording, task: str) -> TaskReason:
    """For a task that has a person."""
    problem, owner = exchanges.plan.problem, exchanges.plan.assignment[task]
    j = problem.tasks.index(task)
    bundle = int(exchanges.bundle[j])
    together = exchanges.tasks_in(bundle)
    mates = [other for other in together if other != task]
    facts = [f"It goes with {wording.named(mates)}."] if mates else []
    if pinned := [other for other in together if other in problem.pinned]:
        which = "It" if task in pinned else wording.named(pinned[:1])
        return TaskReason((" ".join([*facts, f"{which} is pinned to {owner}."]),))
    if problem.current.get(task) == owner:
        facts.append(f"{owner} has it today.")
    if score := problem.preferences[problem.people.index(owner), j]:
        scores = problem.preferences[exchanges.share > 0, j]
        if score < 0:
            facts.append(f"{owner} would rather not have it.")
        elif score == scores.max() > scores.min():
            facts.append(f"Nobody wants it more than {owner}.")
    sizes = problem.workload[exchanges.share > 0, j]
    if problem.workload[problem.people.index(owner), j] == np.nanmin(sizes) < np.nanmax(sizes):
        facts.append(f"Nobody does it with less work than {owner}.")
    found = exchanges.of_bundle(bundle)
    blocked = _blocked(exchanges, found)
    other = best(exchanges, found, found.obstacle < 0, wording.settings)
    lines = (
        " ".join(facts),
        _who_cannot(exchanges, blocked, together),
        _change(wording, other, mates),
    )
    return TaskReason(tuple(filter(None, lines)), blocked, other)


def _blocked(exchanges: Alternatives, found: Outcomes) -> dict[str, tuple[Obstacle, str]]:
    """As for a move by hand, whoever may hold only one task would hand theirs back."""
    problem, blocked = exchanges.plan.problem, {}
    is_move = found.taker.gives == exchanges.nothing
    tried = np.flatnonzero(is_move | (problem.max_tasks[found.taker.person] == 1))
    # Swaps come after moves, and so take their places.
    for taker, k in dict(zip(found.taker.person[tried].tolist(), tried, strict=True)).items():
        if found.obstacle[k] >= 0:
            stopped = found.giver.person[k] if found.stops_giver[k] else taker
            obstacle = exchanges.obstacles[found.obstacle[k]]
            blocked[problem.people[taker]] = obstacle, problem.people[stopped]
    return blocked


def _who_cannot(
    exchanges: Alternatives, blocked: Mapping[str, tuple[Obstacle, str]], tasks: list[str]
) -> str:
    problem, owner = exchanges.plan.problem, exchanges.plan.assignment[tasks[0]]
    needs = {need.casefold(): need for task in tasks for need in problem.needs.get(task, ())}
    skills, what = problem.skills, "one of these" if tasks[1:] else "it"
    groups: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for person, (obstacle, stopped) in blocked.items():
        words = about(obstacle, what if stopped == person else "a task that comes in exchange")
        if obstacle.rule == PIN:
            words = "would get a task in exchange that is pinned to another"
        has = {skill.casefold() for skill in skills.get(person, ())}
        lacks = [need for key, need in needs.items() if key not in has]
        if obstacle.rule == CANNOT_DO and stopped == person and lacks:
            words = f"lacks {listing(lacks, 3)}"
        groups[words, stopped == person].append(person)
    said = []
    for (words, is_theirs), people in groups.items():
        names = listing(people, _MOST_NAMES)
        is_everyone = len(people) == len(problem.people) - 1 > 2
        if not is_theirs:
            names = "anyone else" if is_everyone else names
            said.append(f"It cannot just go to {names}, as {owner} {words}.")
        elif is_everyone:
            said.append(f"Everyone else {words}.")
        else:
            said.append(f"{names} {_plural(words) if people[1:] else words}.")
    return " ".join(said)


def _plural(words: str) -> str:
    verb, _, rest = words.partition(" ")
    return f"{_PLURALS.get(verb, verb)} {rest}"


def _change(wording: Wording, other: Alternative | None, mates: list[str]) -> str:
    subject = "them" if mates else "it"
    if other is None:
        return f"The rules allow no move or swap of {subject}."
    if other.unfairness <= 0:
        return wording.sentence(other, subject)
    return wording.less_fair(other, f"move or swap of {subject}", subject)
