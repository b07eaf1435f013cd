"""The best of many moves and swaps, and the sentence that says what it would do."""

import re
from dataclasses import dataclass

import numpy as np

from fairness.model.problem import Bools
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, number
from fairness.report.explaining.exchanges import PIN, Alternatives, Obstacle, Outcomes, Side
from fairness.report.people import load_format

EQUALLY_FAIR = "Several plans are equally fair, and this is one."


@dataclass(frozen=True)
class Alternative:
    """One move or swap. `tasks` would go from `giver` to `taker`, and `back` the other way.

    unfairness, total, preference, moves: how the plan's figures would change.
    raises_peak: only under the goal that minds that.
    obstacle: a rule that it would break. stopped: for whom.
    effect: on the two people, such as "Ana 14 → 9 hours; Ben 6 → 11 hours".
    """

    tasks: tuple[str, ...]
    back: tuple[str, ...]
    giver: str
    taker: str
    unfairness: float
    total: float
    preference: float
    moves: int
    raises_peak: bool
    obstacle: Obstacle | None
    stopped: str
    effect: str


def best(
    exchanges: Alternatives, found: Outcomes, among: Bools, settings: SolveSettings
) -> Alternative | None:
    """Fairer comes before as fair, and that before less fair. Within each of the first two, those
    that cost nothing else come first. Then the fairest wins, and a move before a swap.
    """
    if not len(places := np.flatnonzero(among)):
        return None
    raises_peak = found.raises_peak & (settings.goal == "lowest-peak")
    costs = (found.total > 0) | (found.preference < 0) | (found.moves > 0) | raises_peak
    for key in (np.sign(found.unfairness), costs & (found.unfairness <= 0), found.unfairness):
        places = places[key[places] == key[places].min()]
    k, people = int(places[0]), exchanges.plan.problem.people
    giver, taker = people[found.giver.person[k]], people[found.taker.person[k]]
    return Alternative(
        tuple(exchanges.tasks_in(found.taker.gets[k])),
        tuple(exchanges.tasks_in(found.taker.gives[k])),
        giver,
        taker,
        float(found.unfairness[k]),
        float(found.total[k]),
        float(found.preference[k]),
        int(found.moves[k]),
        bool(raises_peak[k]),
        exchanges.obstacles[found.obstacle[k]] if found.obstacle[k] >= 0 else None,
        giver if found.stops_giver[k] else taker,
        _effect(exchanges, found, k),
    )


def _effect(exchanges: Alternatives, found: Outcomes, k: int) -> str:
    problem, written, said = exchanges.plan.problem, exchanges.format, []
    for side in (found.giver, found.taker):
        one, parts = Side(*(values[k : k + 1] for values in side)), []
        for standing, cells in zip(exchanges.standings, exchanges.amounts, strict=True):
            before = standing.has[one.person[0]]
            after = before + one.change(cells)[0]
            if number(before) == number(after):
                continue
            if standing is exchanges.standings[0]:
                parts.append(f"{written.bare(before)} → {written.whole(after)}")
            else:
                parts.append(f"{standing.name} {number(before)} → {number(after)}")
        if parts:
            said.append(f"{problem.people[one.person[0]]} {', '.join(parts)}")
    return "; ".join(said)


class Wording:
    """Sentences about the alternatives to one plan. names: task -> its name as shown."""

    def __init__(
        self, exchanges: Alternatives, settings: SolveSettings, names: dict[str, str]
    ) -> None:
        self.plan, self.settings, self.names = exchanges.plan, settings, names

    def named(self, tasks: tuple[str, ...] | list[str], most: int = 3) -> str:
        return listing((self.names[task] for task in tasks), most)

    def action(self, other: Alternative, subject: str = "") -> str:
        """Such as "moving Audit from Ana to Ben". `subject` replaces the task and its giver."""
        tasks = self.named(other.tasks)
        if not other.back:
            return f"moving {subject or f'{tasks} from {other.giver}'} to {other.taker}"
        given = subject or f"{other.giver}'s {tasks}"
        return f"swapping {given} for {other.taker}'s {self.named(other.back)}"

    def sentence(self, other: Alternative, subject: str = "") -> str:
        """For an alternative that is fairer, or as fair."""
        action = self.action(other, subject)
        action, effect = action[0].upper() + action[1:], other.effect and f" ({other.effect})"
        if other.obstacle:
            return f"{action} would be fairer, but {self._obstacle(other, other.obstacle)}."
        said = f"{action} would be {'fairer' if other.unfairness else 'just as fair'}{effect}"
        if costs := self._costs(other):
            return f"{said}, but would {listing(costs)}."
        return (
            f"{said}, and no rule is against it." if other.unfairness else f"{said}. {EQUALLY_FAIR}"
        )

    def less_fair(self, closest: Alternative, changes: str, subject: str = "") -> str:
        """For the best of some `changes`, where even that is less fair."""
        effect = closest.effect and f" ({closest.effect})"
        action = self.action(closest, subject)
        return f"Every allowed {changes} is less fair. The closest is {action}{effect}."

    def _obstacle(self, other: Alternative, obstacle: Obstacle) -> str:
        tasks = other.tasks if other.stopped == other.taker else other.back
        if obstacle.rule == PIN:
            task = next(task for task in tasks if task in self.plan.problem.pinned)
            return f"{self.names[task]} is pinned to {self.plan.problem.pinned[task]}"
        return f"{other.stopped} {about(obstacle, self.one_of(tasks))}"

    def one_of(self, tasks: tuple[str, ...] | list[str]) -> str:
        return f"one of {self.named(tasks)}" if tasks[1:] else self.named(tasks)

    def _costs(self, other: Alternative) -> list[str]:
        plan, settings, costs = self.plan, self.settings, []
        if other.total > 0:
            costs.append(f"add {load_format(plan).whole(other.total)} to the team's work")
        if other.raises_peak:
            costs.append("raise the largest load")
        if other.preference < 0:
            costs.append("meet wishes less well")
        if other.moves > 0:
            moves, most = plan.moves + other.moves, settings.max_moves
            limit = f", over the limit of {most:,}" if most is not None and moves > most else ""
            costs.append(
                f"make {count(moves, 'move')} from today's plan{limit or f', not {plan.moves:,}'}"
            )
        return costs


def about(obstacle: Obstacle, what: str) -> str:
    """The obstacle's words, with `what` in the place of "it" or "then"."""
    if what == "it" or obstacle.words.endswith(f"their {obstacle.rule}"):
        return obstacle.words
    fill = {"it": what, "then": f"during {what}"}
    return re.sub(r"\b(it|then)\b", lambda word: fill[word[0]], obstacle.words)
