"""The questions that are open for the user, in one queue. Each says where it belongs."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from fairness.workspace.editing.slips import Slip, availability_slips, skill_slips, waiting_needs
from fairness.workspace.editing.wishes_and_times import use_times
from fairness.workspace.workspace import Workspace


class About(Enum):
    PLAN = auto()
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
    if about is About.PLAN and (text := work.screen.date_question):
        orders = {"The day is first": True, "The month is first": False}
        yield Question(
            "dates",
            text,
            {label: partial(use_times, work, True, is_day) for label, is_day in orders.items()},
        )
    if about is About.PLAN and (doubts := work.screen.doubts):
        seen = partial(setattr, work.screen, "doubts", ())
        yield Question("doubts", "\n".join(doubts), {"OK": seen})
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
