"""Putting a list's times and wishes to use, or out of use, and adding wishes from a file."""

import io
from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from fairness.model.changing import changed
from fairness.model.problem import Problem, has_preferences, timeline
from fairness.model.text import amount
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns import time_offers, times, wishes
from fairness.reading.columns.other_columns import TIME_ROLES, UNAVAILABLE, WISH_ROLES, OtherColumns
from fairness.reading.review import Doubt
from fairness.reading.wishes.files import looks_like_wishes, read_wishes, sheet_of_wishes
from fairness.report.people import is_unsized
from fairness.workspace.importing.uploads import Upload
from fairness.workspace.workspace import Workspace, once_per_state

# Every upload is looked at for wishes, which must not hold up a large matrix.
_MOST_BYTES = 300_000


def has_times(work: Workspace) -> bool:
    return bool(timeline(work.problem).times)


def offers_times(work: Workspace) -> bool:
    return has_times(work) or bool(_offered_roles(work))


def unused_days_off(work: Workspace) -> list[str]:
    """The headings of the people's columns, such as Leave, that the plan ignores so far."""
    return [heading for heading, role in _offered_roles(work).items() if role == UNAVAILABLE]


@once_per_state
def _offered_roles(work: Workspace) -> dict[str, str]:
    return time_offers.offered_roles(work.problem, work.state.file.columns)


def use_times(work: Workspace, is_on: bool, day_first: bool | None = None) -> None:
    problem, columns = work.problem, work.state.file.columns
    if not is_on:
        is_from_file = columns.having(UNAVAILABLE)
        problem = changed(problem, times=None, **({"unavailable": None} if is_from_file else {}))
        columns = columns.with_roles(dict.fromkeys(columns.having(*TIME_ROLES, UNAVAILABLE)))
        return work.edit(problem, "ignoring the times", columns=columns)
    columns = columns.with_roles(time_offers.offered_roles(problem, columns))
    try:
        problem, columns, notes = times.read_times(problem, columns, day_first=day_first)
    except AmbiguousDateError as error:
        work.screen.date_question = str(error)
    else:
        _edit(work, problem, "keeping times from clashing", notes, columns)


def set_rest(work: Workspace, hours: float) -> None:
    work.edit(changed(work.problem, rest=hours), f"a rest of {amount(hours, 'hours')}")


def offers_durations(work: Workspace) -> bool:
    """Whether the tasks have times, and no sizes of their own."""
    problem = work.problem
    return is_unsized(problem) and len(timeline(problem).times) == len(problem.tasks)


def use_durations(work: Workspace) -> None:
    work.edit(times.with_durations(work.problem, work.problem.tasks), "sizing tasks by duration")


@once_per_state
def offers_wishes(work: Workspace) -> bool:
    """Whether the list has wishes, in its columns or on a sheet, that are not in use."""
    return not has_preferences(work.problem) and bool(
        wishes.offered_roles(work.problem, work.state.file.columns)
        or _sheet(work.state.file.upload)
    )


def use_wishes(work: Workspace) -> None:
    problem, columns, upload = work.problem, work.state.file.columns, work.state.file.upload
    columns = columns.with_roles(wishes.offered_roles(problem, columns))
    problem, notes = wishes.with_wishes(problem, columns)
    if upload and (sheet := _sheet(upload)):
        problem, more = read_wishes(
            _named(upload.name, upload.data), problem, sheet=sheet, columns=columns
        )
        notes += more
    _edit(work, problem, "using the wishes", notes, columns)


def forget_wishes(work: Workspace) -> None:
    columns = work.state.file.columns
    columns = columns.with_roles(dict.fromkeys(columns.having(*WISH_ROLES)))
    work.edit(changed(work.problem, preferences=None), "forgetting the wishes", columns=columns)


def are_wishes(work: Workspace, name: str, data: bytes) -> bool:
    return len(data) <= _MOST_BYTES and looks_like_wishes(
        _named(name, data), work.problem, work.state.file.columns
    )


def add_wishes(work: Workspace, name: str, data: bytes, ranked: bool | None = None) -> None:
    problem, notes = read_wishes(
        _named(name, data), work.problem, ranked=ranked, columns=work.state.file.columns
    )
    _edit(work, problem, f"adding the wishes in {name}", notes)


# Looking through a workbook takes a while, and each redraw asks.
_sheets: WeakKeyDictionary[Upload, str | None] = WeakKeyDictionary()


def _sheet(upload: Upload | None) -> str | None:
    if not (upload and upload.reading and upload.reading.layout and upload.reading.layout.sheet):
        return None
    if upload not in _sheets:
        problem, own = upload.reading.problem, upload.reading.layout.sheet
        _sheets[upload] = sheet_of_wishes(
            io.BytesIO(upload.data), problem, besides=own, columns=upload.reading.columns
        )
    return _sheets[upload]


def _named(name: str, data: bytes) -> io.BytesIO:
    """A file's name is a hint at what it holds."""
    stream = io.BytesIO(data)
    stream.name = name
    return stream


def _edit(
    work: Workspace,
    problem: Problem,
    action: str,
    notes: Sequence[str],
    columns: OtherColumns | None = None,
) -> None:
    work.edit(problem, action, columns=columns)
    file = work.state.file
    work.amend(file=replace(file, notes=tuple(dict.fromkeys((*notes, *file.notes)))))
    work.screen.doubts = tuple(note for note in notes if isinstance(note, Doubt))
    work.toast = next((note for note in notes if not isinstance(note, Doubt)), None)
