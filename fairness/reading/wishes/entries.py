"""Wishes one by one, from whatever table, and the problem that they give."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.problem import Problem, arguments
from fairness.model.text import count, fault_list, listing, signed
from fairness.reading.columns.headings import heads_codes
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.review import Doubt, Note
from fairness.reading.wishes.answers import BY_HEADING, AnswerKind, AnswerScale, answer_in, scale_of
from fairness.reading.wishes.names import Names

_MOST_FAULTS = 8
_REMEDY = "A wish is a number, a rank such as 1st, or Yes, Maybe, No or Conflict."


class WishEntry(NamedTuple):
    """The names and the answer as they were typed. address: the cell's, if it is known.

    is_one_task: the task is just the one of this name, and not its copies and namesakes too.
    """

    person: str
    task: str
    answer: str
    address: str = ""
    is_one_task: bool = False


class Known(NamedTuple):
    people: Names
    tasks: Names

    def tasks_of(self, entry: WishEntry) -> list[str]:
        return [entry.task] if entry.is_one_task else self.tasks.find(entry.task)


def known_names(problem: Problem, columns: OtherColumns | None = None) -> Known:
    """With the list's other `columns`, a task is also known by its code or its key."""
    codes = [
        (task, cells[task])
        for heading, cells in (columns.of_tasks.items() if columns else ())
        if heads_codes(heading)
        for task in problem.tasks
        # A bare number among the wishes is a score or a rank.
        if any(map(str.isalpha, cells.get(task, "")))
    ]
    return Known(Names(problem.people, "person"), Names(problem.tasks, "task", codes))


def look_like_ranks(entries: Sequence[WishEntry]) -> bool:
    """Whether nearly everyone's numbers run 1, 2, 3, with none used twice."""
    numbers = defaultdict(list)
    for entry in entries:
        if (answer := answer_in(entry.answer)).kind is AnswerKind.NUMBER:
            numbers[entry.person].append(answer.value)
    runs = [sorted(some) == list(range(1, len(some) + 1)) for some in numbers.values()]
    return any(len(some) > 1 for some in numbers.values()) and sum(runs) >= 0.8 * len(runs)


def with_entries(
    problem: Problem, known: Known, entries: Sequence[WishEntry], *, ranked: bool
) -> tuple[Problem, list[str]]:
    """The problem with these wishes over those that it has, and notes on how they were read."""
    used = [e for e in entries if known.people.find(e.person) and known.tasks.find(e.task)]
    scale = scale_of(dict.fromkeys(entry.answer for entry in used), ranked=ranked)
    _check(used, scale)
    row, column = ({n: k for k, n in enumerate(names)} for names in (problem.people, problem.tasks))
    given: dict[tuple[int, int], WishEntry] = {}
    twice = []
    # A wish for one copy of a task goes before one for all of them.
    for entry in sorted(used, key=lambda entry: -len(known.tasks_of(entry))):
        tasks = known.tasks_of(entry)
        for cell in ((row[known.people.find(entry.person)[0]], column[task]) for task in tasks):
            earlier = given.get(cell, entry)
            is_other = scale.scores[earlier.answer] != scale.scores[entry.answer]
            if is_other and known.tasks_of(earlier) == tasks:
                twice.append(f"{entry.person} for {entry.task}")
            given[cell] = entry
    preferences, workload = problem.preferences.copy(), arguments(problem)["workload"].copy()
    for cell, entry in given.items():
        preferences[cell] = (score := scale.scores[entry.answer]) or 0
        if score is None:
            workload[cell] = np.nan
    notes = [
        *known.people.notes(entry.person for entry in entries),
        *known.tasks.notes(entry.task for entry in entries),
    ]
    if twice:
        said = listing(dict.fromkeys(twice), 4)
        notes.append(Doubt(f"Of two different answers, the last counts: {said}."))
    lost = np.isnan(workload).all(axis=0) & ~np.isnan(problem.workload).all(axis=0)
    if lost.any():
        tasks = [problem.tasks[j] for j in np.flatnonzero(lost)]
        notes.append(Doubt(f"By these answers, nobody can do {listing(tasks, 4)}."))
    notes = [*_about_scale(scale, ranked), *notes]
    return changed(problem, preferences=preferences, workload=workload), notes


def _check(entries: Sequence[WishEntry], scale: AnswerScale) -> None:
    bad = {e.address or e: e for e in entries if e.answer in scale.faults}
    said = []
    for entry in bad.values():
        whose = f"{entry.person}, {entry.task}"
        where = f"{entry.address} ({whose})" if entry.address else whose
        said.append(f'{where} holds "{entry.answer[:40]}", {scale.faults[entry.answer]}')
    if bad:
        lead = count(len(bad), "wish", "wishes")
        raise InputError(f"{lead} cannot be used: {fault_list(said, _MOST_FAULTS)}. {_REMEDY}")


def _about_scale(scale: AnswerScale, ranked: bool) -> list[str]:
    """What each kind of answer counts for."""
    kinds = {text: answer_in(text).kind for text in scale.scores}
    as_ranks = (AnswerKind.RANK, AnswerKind.NUMBER) if ranked else (AnswerKind.RANK,)
    said = []
    if ranks := [text for text in kinds if kinds[text] in as_ranks]:
        best = (scale.scores[ranks[0]] or 0) + answer_in(ranks[0]).value - 1
        said.append(f"a first choice is {signed(best)}, and each later one a point less")
    elif AnswerKind.NUMBER in kinds.values():
        said.append("a higher number is more wanted")
    worded = {
        text.casefold(): scale.scores[text]
        for text, kind in kinds.items()
        if kind in (AnswerKind.WORD, AnswerKind.CROSS, AnswerKind.CANNOT_DO)
        and text not in BY_HEADING
    }
    for word, score in sorted(worded.items(), key=lambda pair: (pair[1] is None, -(pair[1] or 0))):
        said.append(f'"{word}" ' + ("bars the task" if score is None else f"is {signed(score)}"))
    return [Note(f"Among the wishes, {'; '.join(said)}.")] if said else []
