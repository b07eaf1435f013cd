"""Using the columns of a team's next list as those of its last list were used."""

from dataclasses import replace

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.measures import MAX_MEASURES
from fairness.model.names import finder
from fairness.model.problem import Problem, arguments
from fairness.model.text import listing
from fairness.reading.columns import measures, time_offers, times, wishes
from fairness.reading.columns.notes import quoted, still_true
from fairness.reading.columns.other_columns import (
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
from fairness.reading.review import Doubt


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
            said = [f"{listing(quoted(step))} {verb} not used this time. {error}"]
        notes += said
    given = arguments(new)["notes"]
    if (kept := still_true(given, new, columns)) != list(given):
        new = changed(new, notes=kept)
    return new, columns, notes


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
        h: r
        for h, r in time_offers.offered_absences(columns).items()
        if h not in old_columns.of_people
    }
    new, columns, _ = times.read_times(new, columns.with_roles(away))
    notes = [f"Read as the times when people cannot work: {listing(quoted(away))}."] if away else []
    has_no_sizes = not new.unit and np.nanmin(new.workload) == np.nanmax(new.workload) == 1
    if has_no_sizes and times.is_sized_by_duration(old):
        new = times.with_durations(new, new.tasks)
        notes.append("The size of each task is its duration, as before.")
    return new, columns, notes


def _with_unused_labels(new: Problem, old: Problem, names: list[str]) -> Problem:
    """A period without nights has none, whichever of its tasks were nights before."""
    known = finder([measure.name for measure in new.measures])
    empty = [
        replace(measure, amounts={}, limit=None, carried=None)
        for measure in old.measures
        if measure.name in names and not known(measure.name)
    ]
    return changed(new, measures=[*new.measures, *empty][:MAX_MEASURES]) if empty else new
