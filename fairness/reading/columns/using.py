"""Putting a list's other columns to use when it is read, and offering those that have no role."""

from itertools import compress

import numpy as np

from fairness.model.errors import InputError
from fairness.model.names import finder
from fairness.model.problem import Ints, Problem, is_task_list
from fairness.model.text import listing
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns import measures, time_offers, times, wishes
from fairness.reading.columns.capture import capture
from fairness.reading.columns.notes import limits_in_use, quoted, still_true
from fairness.reading.columns.other_columns import (
    COLUMN_ROLES,
    MEASURE_ROLES,
    RANKS,
    TIME_ROLES,
    WISHES,
    OtherColumns,
)
from fairness.reading.review import Note, Review, Subject
from fairness.reading.rules import Parts
from fairness.reading.sheets import words


def read_columns(review: Review, problem: Problem, parts: Parts, origin: Ints) -> Problem:
    """The problem with all that the table's other columns give. They stay in `review.columns`.

    origin: for each of the problem's tasks, its row among the parts' tasks.
    """
    of_tasks = [*(f for f in parts.facts if f.role in COLUMN_ROLES), *parts.other_of_tasks]
    rows = dict(zip(problem.tasks, origin.tolist(), strict=True))
    columns = capture(review, of_tasks, parts.other_of_people, rows, problem.people)
    columns = measures.with_task_names(columns, {t: parts.tasks[row] for t, row in rows.items()})
    review.columns = columns = _with_plain_columns(review, problem, columns)
    problem, columns, notes = _with_times(review, problem, columns)
    if review.options.unsized == "duration":
        has_none = np.isnan(parts.work.field("value")).all(axis=0)[origin]
        problem = _with_durations(review, problem, list(compress(problem.tasks, has_none)))
    problem = measures.with_measures(problem, columns, columns.having(*MEASURE_ROLES))
    problem, said = wishes.with_wishes(problem, columns)
    review.columns = columns
    review.notes += [*notes, *said]
    if problem.measures:
        review.note(f"Evened out too: {listing(measure.name for measure in problem.measures)}.")
    if used := limits_in_use(problem, columns):
        review.note(f"Read as a limit: {listing(quoted(used))}.")
    review.notes[:] = still_true(review.notes, problem, columns)
    _note_size_beside_people(review, problem, columns)
    if not review.options.has_controls:
        _note_offers(review, problem, columns)
    return problem


def _with_plain_columns(review: Review, problem: Problem, columns: OtherColumns) -> OtherColumns:
    """Times bring in a column headed Leave, and one person's column of wishes the others'."""
    found = time_offers.offered_absences(columns) if columns.having(*TIME_ROLES) else {}
    if columns.having(WISHES, RANKS):
        found |= wishes.offered_own_columns(problem, columns)
        if review.options.ranked:
            found = {h: RANKS if r == WISHES else r for h, r in {**columns.roles, **found}.items()}
    ignored = finder([h for h, role in review.options.roles.items() if role == "ignore"])
    return columns.with_roles({h: role for h, role in found.items() if not ignored(h)})


def _with_times(review: Review, problem: Problem, columns: OtherColumns) -> times.Timed:
    try:
        return times.read_times(problem, columns, day_first=review.options.day_first)
    except AmbiguousDateError as error:
        if review.options.has_controls:
            raise
        how = "--day-first or --month-first, or day_first= in Python"
        raise AmbiguousDateError(f"{str(error).removesuffix('.')} ({how}).") from error


def _with_durations(review: Review, problem: Problem, tasks: list[str]) -> Problem:
    if not tasks:
        return problem
    if not times.durations(problem):
        raise InputError(
            "A task's duration comes from its times. Give columns the role time, or the roles "
            f"start and end{review.how('roles', 'HEADING=time')}."
        )
    which = "each task" if len(tasks) == len(problem.tasks) else listing(tasks, 5)
    review.note(f"The size of {which} is its duration.")
    return times.with_durations(problem, tasks)


def _note_size_beside_people(review: Review, problem: Problem, columns: OtherColumns) -> None:
    """A list with a column of scores for each person looks just like a matrix."""
    sizes = [h for h in columns.of_tasks if h not in columns.roles and words.role(h) == "workload"]
    if sizes and not is_task_list(problem):
        how = review.how("roles", f'"{problem.people[0]}={WISHES}"')
        review.note(
            f'If "{sizes[0]}" has the sizes and the numbers under the names are wishes, give one '
            f"of those columns that role{how}."
        )


def _note_offers(review: Review, problem: Problem, columns: OtherColumns) -> None:
    """Nothing here is ever guessed, so a note names the option."""
    ignored = finder([h for h, role in review.options.roles.items() if role == "ignore"])
    timed, wished = (
        time_offers.offered_roles(problem, columns),
        wishes.offered_roles(problem, columns),
    )
    for offered, use in (
        (timed, "give times, so that nobody is in two places at once"),
        (wished, "be read as wishes"),
    ):
        if roles := {heading: role for heading, role in offered.items() if not ignored(heading)}:
            # One person's column brings in the others'.
            needed = {role: f'"{h}={role}"' for h, role in roles.items() if role in (WISHES, RANKS)}
            flags = [f'"{h}={role}"' for h, role in roles.items() if role not in needed]
            how = review.how("roles", " --role ".join([*flags, *needed.values()]))
            _offer(review, quoted(roles), 6, f"{use}{how}")
    offered = measures.offered_roles(problem, columns.with_roles(timed | wished))
    offered.pop(measures.TASK_NAMES, None)  # it is no column of the file, so it can take no role
    if offered:
        heading, role = next(iter(offered.items()))
        how = review.how("roles", f'"{heading}={role}"')
        use = "be evened out too, with the role measure or kind"
        _offer(review, quoted(offered), 4, f"{use}{how}")


def _offer(review: Review, titles: list[str], most: int, use: str) -> None:
    review.notes.append(Note(f"{listing(titles, most)} can {use}.", Subject.OFFER, titles))
