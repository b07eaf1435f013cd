"""The questions that are open for the user, in one queue. Each says where it belongs."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from fairness.workspace.editing.slips import Slip, availability_slips, skill_slips, waiting_needs
from fairness.workspace.workspace import Workspace


class About(Enum):
    PEOPLE = auto()
    TASKS = auto()


class Question(NamedTuple):
    """key: differs between questions, so that a double click does not answer the next one too.

    answers: each one's label and what it does, the likely one first. There may be none.
    """

    key: str
    text: str
    answers: dict[str, Callable[[], None]]


def open_questions(work: Workspace, about: About) -> Iterator[Question]:
    problem = work.problem
    if about is About.PEOPLE:
        yield from _about_slips(work, "availability", availability_slips(problem))
        yield from _about_slips(work, "needs", waiting_needs(problem, work.state.file.needs))
    if about is About.TASKS:
        yield from _about_slips(work, "skills", skill_slips(problem))


def _about_slips(work: Workspace, key: str, slips: Iterable[Slip]) -> Iterator[Question]:
    def mend(slip: Slip) -> None:
        if slip.mend:
            work.edit(slip.mend(work.problem), slip.action)

    for place, slip in enumerate(slips):
        answers = {slip.answer: partial(mend, slip)} if slip.mend else {}
        yield Question(f"{key}_{place}", slip.question, dict(answers))
