"""What is allowed, but probably a slip: availability on two scales, and skills that nobody has."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from fairness.model.changing import changed
from fairness.model.fields.skills import split_words
from fairness.model.groups import shown_names
from fairness.model.problem import Floats, Problem
from fairness.model.text import listing, nearest, number, percent

_LARGEST_SHARE, _FAR_LARGER = 1.5, 5
_LONGEST_WEEK = 48
_MOST_SKILLS = 5


class Slip(NamedTuple):
    """A question and, where there is a likely answer, the words for it and the edit."""

    question: str
    answer: str = ""
    action: str = ""
    mend: Callable[[Problem], Problem] | None = None


def on_one_scale(availability: Floats) -> Floats:
    """What was probably meant where shares of 1 stand beside percentages or hours."""
    small = (availability > 0) & (availability <= _LARGEST_SHARE)
    large = availability > _LARGEST_SHARE
    if not small.any() or not large.any() or availability[large].min() < _FAR_LARGER:
        return availability
    most = availability.max()
    if (availability == 1).any() and large.sum() <= small.sum() and most <= 100:
        return np.where(large, availability / 100, availability)
    return np.where(
        small, availability * (100 if _LONGEST_WEEK < most < 100 else most), availability
    )


def availability_slips(problem: Problem) -> Iterator[Slip]:
    given = problem.availability
    meant = on_one_scale(given)
    if not (odd := np.flatnonzero(meant != given)).size:
        return
    least = np.where(given > 0, given, np.inf).argmin()
    most = given.argmax()
    shown = percent if meant.max() <= _LARGEST_SHARE else number
    mended = listing((f"{shown(meant[i])} for {problem.people[i]}" for i in odd), 4)
    yield Slip(
        f"Beside {problem.people[most]}'s availability of {number(given[most])}, "
        f"{problem.people[least]}'s {number(given[least])} counts as "
        f"{percent(given[least] / given[most])} of full time. Did you mean {mended}?",
        f"Use {mended}",
        "putting availability on one scale",
        lambda problem: changed(problem, availability=on_one_scale(problem.availability)),
    )


def skill_slips(problem: Problem) -> Iterator[Slip]:
    has = {skill.casefold(): skill for theirs in problem.skills.values() for skill in theirs}
    missing: dict[str, tuple[str, list[str]]] = {}
    names = shown_names(problem)
    for task, needed in problem.needs.items():
        for skill in needed:
            if skill.casefold() not in has:
                missing.setdefault(skill.casefold(), (skill, []))[1].append(names[task])
    for key, (skill, tasks) in list(missing.items())[:_MOST_SKILLS]:
        needing = listing(dict.fromkeys(tasks), 4)
        fact = f'Nobody has the skill "{skill}", which is needed for {needing}.'
        if meant := nearest(skill, has.values()):
            action = f'changing the need "{skill}" to "{meant}"'
            yield Slip(
                f'{fact} Did you mean "{meant}"?', f'Use "{meant}"', action, _respelt(key, meant)
            )
        else:
            yield Slip(f"{fact} Add it to someone's skills, or remove the need.")


def waiting_needs(problem: Problem, given: Mapping[str, str]) -> Iterator[Slip]:
    """A file's needs are set aside while nobody has skills, since no plan could meet them."""
    needs = {task: given[task] for task in problem.tasks if task in given}
    if needs and not problem.needs:
        skills = dict.fromkeys(skill for text in needs.values() for skill in split_words(text))
        said = f"The file's tasks need {listing(skills, 6)}, but that is not used yet."
        if problem.skills:
            action = "using the file's needs"
            yield Slip(said, "Use the file's needs", action, partial(changed, needs=needs))
        else:
            yield Slip(f"{said} First give the people their skills, under Add a rule for people.")


def _respelt(key: str, meant: str) -> Callable[[Problem], Problem]:
    def mend(problem: Problem) -> Problem:
        needs = {
            task: [meant if skill.casefold() == key else skill for skill in needed]
            for task, needed in problem.needs.items()
        }
        return changed(problem, needs=needs)

    return mend
