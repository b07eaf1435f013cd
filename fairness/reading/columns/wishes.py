"""Columns of a list, or of its table of people, as wishes."""

from collections.abc import Iterator

from fairness.model.errors import InputError
from fairness.model.problem import Problem
from fairness.model.text import listing
from fairness.reading.columns import headings
from fairness.reading.columns.other_columns import (
    AVOIDS,
    PREFERS,
    RANKS,
    WISH_ROLES,
    WISHES,
    OtherColumns,
)
from fairness.reading.wishes.answers import UNWANTED, WANTED, AnswerKind, answer_in
from fairness.reading.wishes.entries import (
    Known,
    WishEntry,
    known_names,
    look_like_ranks,
    with_entries,
)


def with_wishes(problem: Problem, columns: OtherColumns) -> tuple[Problem, list[str]]:
    """The problem with the columns' wishes over those that it has, and notes on them."""
    if not (used := columns.having(*WISH_ROLES)):
        return problem, []
    known, notes = known_names(problem, columns), list[str]()
    for roles in ((WISHES,), (RANKS,), (PREFERS, AVOIDS)):
        entries = [e for h in columns.having(*roles) for e in _entries(known, columns, h)]
        if entries:
            problem, said = with_entries(problem, known, entries, ranked=roles == (RANKS,))
            notes += said
    titles = listing(f'"{heading}"' for heading in used)
    return problem, [f"Read as wishes: {titles}.", *notes]


def _entries(known: Known, columns: OtherColumns, heading: str) -> Iterator[WishEntry]:
    role, addresses = columns.roles[heading], columns.addresses.get(heading, {})
    if role in (WISHES, RANKS):
        if heading not in columns.of_tasks or not known.people.find(heading):
            raise InputError(
                f'"{heading}" has the role {role}, which is for a column of the list that is named '
                f"after one of the team: {listing(known.people.known)}. For a column of names, "
                "use the role prefers or avoids."
            )
        yield from _own_answers(known, columns, heading)
        return
    is_of_tasks = heading in columns.of_tasks
    cells = columns.of_tasks[heading] if is_of_tasks else columns.of_people[heading]
    down, across = known[::-1] if is_of_tasks else known
    for own in (name for name in down.known if name in cells):
        for other in across.split(cells[own]):
            person, task = (other, own) if is_of_tasks else (own, other)
            answer = WANTED if role == PREFERS else UNWANTED
            yield WishEntry(person, task, answer, addresses.get(own, ""), is_of_tasks)


def _own_answers(known: Known, columns: OtherColumns, heading: str) -> list[WishEntry]:
    cells, addresses = columns.of_tasks[heading], columns.addresses.get(heading, {})
    tasks = (task for task in known.tasks.known if task in cells)
    return [WishEntry(heading, task, cells[task], addresses.get(task, ""), True) for task in tasks]


def offered_roles(problem: Problem, columns: OtherColumns) -> dict[str, str]:
    """Heading -> role, for each unused column that holds wishes."""
    known, found = known_names(problem, columns), dict[str, str]()
    for cells, names in ((columns.of_tasks, known.people), (columns.of_people, known.tasks)):
        for heading in (heading for heading in cells if heading not in columns.roles):
            if role := headings.wish_role(heading):
                typed = (name for text in cells[heading].values() for name in names.split(text))
                found |= {heading: role} if any(map(names.find, typed)) else {}
    return found | offered_own_columns(problem, columns)


def offered_own_columns(problem: Problem, columns: OtherColumns) -> dict[str, str]:
    """The unused columns that are named after people and hold answers, all in one role."""
    known, answers = known_names(problem), {}
    for heading, cells in columns.of_tasks.items():
        if heading not in columns.roles and known.people.find(heading):
            kinds = [answer_in(text).kind for text in cells.values()]
            if 2 * kinds.count(AnswerKind.UNKNOWN) <= len(kinds):
                answers[heading] = _own_answers(known, columns, heading)
    # The copies of a task share one cell.
    entries = {e.address or e: e for some in answers.values() for e in some}
    in_use = [columns.roles[heading] for heading in columns.having(WISHES, RANKS)]
    role = in_use[0] if in_use else RANKS if look_like_ranks([*entries.values()]) else WISHES
    return dict.fromkeys(answers, role)
