"""Which wishes a plan meets, in people's terms."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fairness.model.plan import Plan, owners
from fairness.model.text import count, listing
from fairness.model.wishes import wish_counts, wished
from fairness.report.measures import how_even, load_span, scaling_clause

_CHOICES = ("their first choice", "a first or second choice", "one of their first three choices")
_ORDINALS = ("first", "second", "third")


class PersonsWishes(NamedTuple):
    """choices: each task of theirs that they wished for -> its place among their scores, from 1.

    is_ranked: whether they want some tasks more than others.
    unwanted: the tasks of theirs that they would rather not have.
    """

    asked: int
    choices: dict[str, int]
    is_ranked: bool
    unwanted: tuple[str, ...]

    @property
    def text(self) -> str:
        """Such as "2 of 3 wishes, 1 unwanted"; empty for someone with nothing to tell."""
        met = (
            f"{len(self.choices):,} of {count(self.asked, 'wish', 'wishes')}" if self.asked else ""
        )
        unwanted = f"{len(self.unwanted):,} unwanted" if self.unwanted else ""
        return ", ".join(filter(None, [met, unwanted]))

    @property
    def has_favourite(self) -> bool:
        """Whether "first choice" means anything: not of someone who wants several tasks alike."""
        return self.is_ranked or self.asked == 1

    def mark(self, task: str) -> str:
        """Such as "wanted", "second choice" or "unwanted"."""
        if task not in self.choices:
            return "unwanted" if task in self.unwanted else ""
        place = self.choices[task]
        is_told = self.is_ranked and place <= len(_ORDINALS)
        return f"{_ORDINALS[place - 1]} choice" if is_told else "wanted"


@dataclass(frozen=True)
class Wishes:
    plan: Plan

    @cached_property
    def of(self) -> dict[str, PersonsWishes]:
        """For each person. A wish for a task that takes several people is one wish."""
        problem, owner = self.plan.problem, owners(self.plan)
        tasks, counts = np.array(problem.tasks, object), wish_counts(self.plan)
        found = {}
        for i, (scores, wants) in enumerate(zip(problem.preferences, wished(problem), strict=True)):
            levels, has = np.unique(scores[wants]), owner == i
            places = len(levels) - levels.searchsorted(scores[wants & has])
            found[problem.people[i]] = PersonsWishes(
                counts[i][1],
                dict(zip(tasks[wants & has], places.tolist(), strict=True)),
                len(levels) > 1,
                tuple(tasks[has & (scores < 0)]),
            )
        return found

    @property
    def met(self) -> int:
        return sum(len(person.choices) for person in self.of.values())

    @property
    def unwanted(self) -> int:
        return sum(len(person.unwanted) for person in self.of.values())

    @property
    def tally(self) -> str:
        """Such as "18 of 22 wishes met, 1 unwanted task"."""
        asked = sum(person.asked for person in self.of.values())
        parts = [f"{self.met:,} of {count(asked, 'wish', 'wishes')} met"] if asked else []
        if self.unwanted:
            parts.append(count(self.unwanted, "unwanted task"))
        return ", ".join(parts) or "Nobody has an unwanted task"

    @property
    def first_choices(self) -> str:
        """Such as "4 first choices"; empty where nobody ranks their wishes."""
        people = [person for person in self.of.values() if person.has_favourite]
        firsts = sum(place == 1 for person in people for place in person.choices.values())
        return count(firsts, "first choice") if any(p.is_ranked for p in people) else ""

    def sentence(self) -> str:
        """Such as "18 of 22 wishes met; everyone has a first or second choice."."""
        asking = {who: person for who, person in self.of.items() if person.asked}
        if without := [who for who, person in asking.items() if not person.choices]:
            return f"{self.tally}; {listing(without)} {'get' if without[1:] else 'gets'} none."
        if len(asking) < 2:
            return f"{self.tally}."
        everyone = "everyone" if len(asking) == len(self.plan.loads) else "everyone who asked"
        worst = max(min(person.choices.values()) for person in asking.values())
        is_told = self.first_choices and all(person.has_favourite for person in asking.values())
        if is_told and worst <= len(_CHOICES):
            return f"{self.tally}; {everyone} has {_CHOICES[worst - 1]}."
        return f"{self.tally}; {everyone} has at least one."


def more_to_be_had(plan: Plan, most: Plan) -> str:
    """What the plan with the most preference gives, beside this one. Empty if it is no better."""
    if most.preference <= plan.preference:
        return ""
    more = Wishes(most).met - Wishes(plan).met
    gain = f"{count(more, 'more wish', 'more wishes')} can be met"
    gain = gain if more > 0 else "People can get more of what they want most"
    said = f"{gain}, with loads {load_span(most, 'from ')}{scaling_clause(most)}."
    return f"{said} That would leave {how_even(most)}." if most.problem.measures else said
