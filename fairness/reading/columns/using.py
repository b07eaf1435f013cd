"""Putting other columns to use: when a file is read, and when a team gets its next list."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import compress

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.measures import MAX_MEASURES
from fairness.model.names import finder
from fairness.model.problem import Ints, Problem, arguments, is_task_list
from fairness.model.text import listing
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns import measures, times, wishes
from fairness.reading.columns.capture import capture
from fairness.reading.columns.other_columns import (
    COLUMN_ROLES,
    KIND,
    KIND_WORK,
    MEASURE_ROLES,
    RANKS,
    TERM,
    TIME_ROLES,
    UNAVAILABLE,
    WISH_ROLES,
    WISHES,
    OtherColumns,
    Texts,
)
from fairness.reading.review import Doubt, Note, Review, Subject
from fairness.reading.rules import Parts
from fairness.reading.sheets import words

NO_TIMES_FOR_REST = "The rest has no effect, since the tasks have no times."
_NOT_USED = "Not used: "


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
    limits = (measures.limit_heading(columns, measure.name) for measure in problem.measures)
    if used := list(filter(None, limits)):
        review.note(f"Read as a limit: {_titles(used)}.")
    review.notes[:] = without_used(review.notes, columns, used)
    _note_size_beside_people(review, problem, columns)
    if not review.options.has_controls:
        _note_offers(review, problem, columns)
    return problem


def _with_plain_columns(review: Review, problem: Problem, columns: OtherColumns) -> OtherColumns:
    """Times bring in a column headed Leave, and one person's column of wishes the others'."""
    found = times.offered_absences(columns) if columns.having(*TIME_ROLES) else {}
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


def _titles(headings: Iterable[str], most: int = 8) -> str:
    return listing((f'"{heading}"' for heading in headings), most)


def without_used(
    notes: Iterable[str], columns: OtherColumns, also: Iterable[str] = ()
) -> list[str]:
    """The notes, with no column called unused that has a role by now, or is among `also`."""
    used, found = {*columns.roles, *also}, []
    for note in notes:
        tables = (columns.of_tasks, columns.of_people) if note.startswith(_NOT_USED) else ()
        stale = [table for table in tables if any(f'"{h}"' in note for h in table if h in used)]
        if not stale:
            found.append(note)
        elif rest := [h for h in stale[0] if h not in (*used, measures.TASK_NAMES)]:
            found.append(Note(f"{_NOT_USED}{_titles(rest)}.", Subject.UNUSED))
    return found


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
    timed, wished = times.offered_roles(problem, columns), wishes.offered_roles(problem, columns)
    for offered, use in (
        (timed, "give times, so that nobody is in two places at once"),
        (wished, ""),
    ):
        if roles := {heading: role for heading, role in offered.items() if not ignored(heading)}:
            # One person's column brings in the others'.
            needed = {role: f'"{h}={role}"' for h, role in roles.items() if role in (WISHES, RANKS)}
            flags = [f'"{h}={role}"' for h, role in roles.items() if role not in needed]
            how = review.how("roles", " --role ".join([*flags, *needed.values()]))
            review.note(f"{_titles(roles, 6)} can {use or 'be read as wishes'}{how}.")
    offered = measures.offered_roles(problem, columns.with_roles(timed | wished))
    offered.pop(measures.TASK_NAMES, None)  # it is no column of the file, so it can take no role
    if offered:
        heading, role = next(iter(offered.items()))
        how = review.how("roles", f'"{heading}={role}"')
        review.note(
            f"{_titles(offered, 4)} can be evened out too, with the role measure or kind{how}."
        )


def as_before(
    old: Problem, old_columns: OtherColumns, new: Problem, columns: OtherColumns
) -> tuple[Problem, OtherColumns, list[str]]:
    """A team's new list, with its columns used as the last list's were; and what could not be."""
    old_columns = _with_kinds_in_names(old_columns, columns)
    same, notes = finder([*columns.of_tasks, *columns.of_people]), list[str]()
    roles = {
        same(heading): role
        for heading, role in old_columns.roles.items()
        if same(heading) and same(heading) not in columns.roles
    }
    if columns.day_first is None:
        columns = replace(columns, day_first=old_columns.day_first)
    # The columns of times only make sense together. Each of the others stands alone.
    timed = {h: role for h, role in roles.items() if role in (*TIME_ROLES, UNAVAILABLE)}
    steps = [timed and timed | dict.fromkeys(filter(None, map(same, old_columns.terms())), TERM)]
    steps += [{h: role} for h, role in roles.items() if role in MEASURE_ROLES]
    steps.append({h: role for h, role in roles.items() if role in WISH_ROLES})
    for step in filter(None, steps):
        try:
            new, columns, said = _used_again(old, old_columns, new, columns, step)
        except InputError as error:
            verb = "is" if len(step) == 1 else "are"
            said = [f"{_titles(step)} {verb} not used this time. {error}"]
        notes += said
    return _without_offers(new, columns), columns, notes


def _with_kinds_in_names(before: OtherColumns, now: OtherColumns) -> OtherColumns:
    """A column such as Shift, which was evened out, may now have been read as the tasks' names."""
    is_name = finder(list(now.of_tasks.get(measures.TASK_NAMES, {}).values()))
    for heading in before.having(KIND, KIND_WORK):
        cells = before.of_tasks.get(heading, {})
        if not finder(list(now.of_tasks))(heading) and any(map(is_name, cells.values())):
            named = replace(before, of_tasks={**before.of_tasks, measures.TASK_NAMES: cells})
            return named.with_roles({heading: None, measures.TASK_NAMES: before.roles[heading]})
    return before


def _used_again(
    old: Problem, old_columns: OtherColumns, new: Problem, columns: OtherColumns, roles: Texts
) -> tuple[Problem, OtherColumns, list[str]]:
    """Of the notes, only the doubts and the news are told: the team has heard the rest."""
    columns, (heading, role) = columns.with_roles(roles), next(iter(roles.items()))
    if role in MEASURE_ROLES:
        new = measures.with_measures(new, columns, [heading])
        names = measures.measure_names(old, old_columns, finder([*old_columns.roles])(heading))
        return _with_unused_labels(new, old, names), columns, []
    if role in WISH_ROLES:
        if columns.having(WISHES, RANKS):  # a newcomer has a column too
            columns = columns.with_roles(wishes.offered_own_columns(new, columns))
        new, notes = wishes.with_wishes(new, columns)
        return new, columns, [note for note in notes if isinstance(note, Doubt)]
    away = {
        h: r for h, r in times.offered_absences(columns).items() if h not in old_columns.of_people
    }
    new, columns, _ = times.read_times(new, columns.with_roles(away))
    notes = [f"Read as the times when people cannot work: {_titles(away)}."] if away else []
    has_no_sizes = not new.unit and np.nanmin(new.workload) == np.nanmax(new.workload) == 1
    if has_no_sizes and _is_sized_by_duration(old):
        new = times.with_durations(new, new.tasks)
        notes.append("The size of each task is its duration, as before.")
    return new, columns, notes


def _is_sized_by_duration(problem: Problem) -> bool:
    hours, sizes = times.durations(problem), np.fmax.reduce(arguments(problem)["workload"])
    lengths = [hours.get(task, np.nan) for task in problem.tasks]
    return problem.unit == "hours" and np.allclose(sizes, lengths)


def _without_offers(problem: Problem, columns: OtherColumns) -> Problem:
    """Without the notes that tell how to give a column the role that it now has."""
    notes, flags = arguments(problem)["notes"], [f'"{h}={r}"' for h, r in columns.roles.items()]
    flags += [NO_TIMES_FOR_REST] if columns.having(*TIME_ROLES) else []
    kept = [n for n in without_used(notes, columns) if not any(flag in n for flag in flags)]
    return changed(problem, notes=kept) if kept != list(notes) else problem


def _with_unused_labels(new: Problem, old: Problem, names: list[str]) -> Problem:
    """A period without nights has none, whichever of its tasks were nights before."""
    known = finder([measure.name for measure in new.measures])
    empty = [
        replace(measure, amounts={}, limit=None, carried=None)
        for measure in old.measures
        if measure.name in names and not known(measure.name)
    ]
    return changed(new, measures=[*new.measures, *empty][:MAX_MEASURES]) if empty else new
