"""From an upload to the problem on screen."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from fairness.model.changing import renamed
from fairness.model.errors import InputError
from fairness.model.names import finder
from fairness.model.periods.merging import is_same_team
from fairness.model.problem import is_task_list
from fairness.reading.next_list import lent_team, unnamed_in
from fairness.reading.saved.format import Saved
from fairness.workspace.editing.tasks import blank_problem
from fairness.workspace.editing.wishes_and_times import add_wishes, are_wishes
from fairness.workspace.importing.uploads import Upload
from fairness.workspace.own_list import own_list
from fairness.workspace.snapshot import open_saved, saved
from fairness.workspace.state import EarlierTeam, FileFacts
from fairness.workspace.workspace import Workspace


def open_file(work: Workspace, name: str, data: bytes, **overrides: Any) -> None:
    """A file that is doubtful, or cannot be read, waits. The team's wishes are added to it."""
    is_for_team = not (overrides or work.state.earlier or work.imports.of_another_team is data)
    if is_for_team and are_wishes(work, name, data):
        work.imports.close(keep_file=False)
        try:
            add_wishes(work, name, data)
        except InputError as error:
            work.message = f"{name} looks like this team's wishes, but cannot be used. {error}"
        return
    draft, team = work.imports.draft(name, data, overrides), _open_team(work, data)
    if team and "people" not in overrides:
        names = _new_names(work, team, draft.reader.owners())
        as_listed = renamed(team.held.problem, {now: was for was, now in names.items()})
        if lent := lent_team(as_listed, draft.reader):
            draft = work.imports.draft(name, data, overrides | lent)
    if upload := work.imports.take(draft):
        open_upload(work, upload)


def open_upload(work: Workspace, upload: Upload) -> None:
    """Beside a team that is open, a list waits for the answer to `arrival`'s question."""
    assert upload.reading is not None
    state, reading, last = work.state, upload.reading, work.state.file.upload
    new = reading.problem
    first_reading = last.reading if last and last.data is upload.data else None
    if first_reading and first_reading.problem == new:
        work.imports.close(keep_file=True)  # a second look that changed nothing
        return
    held = reading.saved or Saved(new, columns=reading.columns, started=reading.started)
    notes = tuple(dict.fromkeys((*reading.doubts, *new.notes)))
    file = FileFacts(upload, notes, held.started, reading.needs, held.columns, own_list(upload))
    is_untouched = first_reading and first_reading.problem == state.problem and not state.record
    earlier = None if reading.saved or is_untouched else _open_team(work, upload.data)
    names = _new_names(work, earlier, new.people) if earlier else {}
    called = [names.get(who, who) for who in new.people]
    if earlier and names and is_same_team(earlier.held.problem, called):
        new, file = renamed(new, names), file.renamed(names, {})
        held = replace(held, problem=new, columns=file.columns)
    if earlier and (is_task_list(new) or is_same_team(earlier.held.problem, new.people)):
        earlier = earlier._replace(
            is_read_again=bool(first_reading),
            is_lent=upload.has_lent_team,
            unnamed=unnamed_in(reading) if upload.has_lent_team else (),
            names_people=bool(reading.owners) or not upload.has_lent_team,
        )
    else:
        earlier = None
    open_saved(work, replace(held, title=upload.name), file=file, earlier=earlier)
    if is_untouched:  # among the recent teams, a second reading replaces the first
        work.amend(team=state.team, team_name=state.team_name)
    is_answered = first_reading or upload.data is work.imports.of_another_team
    work.team_to_find = None if earlier or reading.saved or is_answered else work.state.team


def _new_names(work: Workspace, team: EarlierTeam, listed: Sequence[str]) -> dict[str, str]:
    """A name in the list -> what the user has since called that person. A tracker keeps the old."""
    own, in_list, in_team = (
        work.state.file.own_list,
        finder(listed),
        finder(team.held.problem.people),
    )
    return {
        spelt: now
        for now, was in (own.places.renamed_people.items() if own else ())
        if (spelt := in_list(was)) and in_team(now) == now and not (in_list(now) or in_team(was))
    }


def _open_team(work: Workspace, data: bytes) -> EarlierTeam | None:
    """The user's own team, which this file may belong to. A sample is nobody's."""
    state = work.state
    if data is work.imports.of_another_team or state.source or state.problem == blank_problem():
        return None
    return state.earlier or EarlierTeam(saved(work), state.team, state.awaits_list)
