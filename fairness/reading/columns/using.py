"""Putting other columns to use: when a file is read, and when a team gets its next list."""

from dataclasses import replace

from fairness.model.errors import InputError
from fairness.model.measures import MAX_MEASURES
from fairness.model.names import finder
from fairness.model.problem import Ints, Problem, changed
from fairness.model.text import listing
from fairness.reading.columns import measures
from fairness.reading.columns.capture import capture
from fairness.reading.columns.other_columns import COLUMN_ROLES, MEASURE_ROLES, OtherColumns
from fairness.reading.review import Review, Subject, about
from fairness.reading.rules import Parts


def read_columns(review: Review, problem: Problem, parts: Parts, origin: Ints) -> Problem:
    """The problem with all that the table's other columns give. They stay in `review.columns`.

    origin: for each of the problem's tasks, its row among the parts' tasks.
    """
    of_tasks = [*(f for f in parts.facts if f.role in COLUMN_ROLES), *parts.other_of_tasks]
    rows = dict(zip(problem.tasks, origin.tolist(), strict=True))
    columns = capture(review, of_tasks, parts.other_of_people, rows, problem.people)
    problem = measures.with_measures(problem, columns, columns.having(*MEASURE_ROLES))
    review.columns = columns
    if problem.measures:
        review.note(f"Evened out too: {listing(measure.name for measure in problem.measures)}.")
    limits = (measures.limit_heading(columns, measure.name) for measure in problem.measures)
    _note_used(review, columns, list(filter(None, limits)), "a limit")
    if not review.options.has_controls:
        _note_offers(review, problem, columns)
    return problem


def _note_used(review: Review, columns: OtherColumns, headings: list[str], what: str) -> None:
    """Some columns about people turn out to have a use only once the tasks are known."""
    if not headings:
        return
    titles = [f'"{heading}"' for heading in headings]
    outdated = [n for n in about(Subject.UNUSED, review.notes) if any(t in n for t in titles)]
    review.notes = [note for note in review.notes if note not in outdated]
    review.note(f"Read as {what}: {listing(titles)}.")
    if outdated and (
        rest := [f'"{h}"' for h in columns.of_people if h not in (*headings, *columns.roles)]
    ):
        review.note(f"Not used: {listing(rest)}.", Subject.UNUSED)


def _note_offers(review: Review, problem: Problem, columns: OtherColumns) -> None:
    """Nothing here is ever guessed, so a note names the option."""
    if offered := measures.offered_roles(problem, columns):
        heading, role = next(iter(offered.items()))
        how = review.how("roles", f'"{heading}={role}"')
        titles = listing((f'"{heading}"' for heading in offered), 4)
        review.note(f"{titles} can be evened out too, with the role measure or kind{how}.")


def as_before(
    old: Problem, old_columns: OtherColumns, new: Problem, columns: OtherColumns
) -> tuple[Problem, OtherColumns, list[str]]:
    """A team's new list, with its columns used as the last list's were; and what could not be."""
    same, notes = finder([*columns.of_tasks, *columns.of_people]), []
    for heading, role in old_columns.roles.items():
        if not same(heading) or same(heading) in columns.roles:
            continue
        with_role = columns.with_roles({same(heading): role})
        try:
            new = measures.with_measures(new, with_role, [same(heading)])
        except InputError as error:
            notes.append(f'"{heading}" is not used this time. {error}')
            continue
        columns = with_role
        new = _with_unused_labels(new, old, measures.measure_names(old, old_columns, heading))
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
