"""A file on its way in: its bytes, the user's choices, and how reading it went."""

import csv
import hashlib
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fairness.model.errors import InputError
from fairness.reading.options import MATRIX, TASK_LIST
from fairness.reading.reader import Reader, Reading
from fairness.reading.review import Doubt, Subject

MOST_REMEMBERED, MOST_COLUMNS, _MOST_CONFIRMED = 20, 300, 30
_REMEMBERED = (
    *("shape", "orientation", "roles", "lacking", "skip", "finished", "unsized", "values"),
    *("people", "day_first", "stacked"),
)
# A doubt on one of these is settled for as long as the same column has this role.
_ROLE_IN_DOUBT = {Subject.TASK: "task", Subject.OWNER: "current"}
_ROLE_IN_DOUBT |= dict.fromkeys((Subject.SIZE, Subject.COUNTED, Subject.GAPS), "workload")
# A choice, and the others that mean nothing once it has changed.
_BY_COLUMN = ("roles", "lacking", "skip", "finished", "rows")
_AS_A_LIST = ("heading_row", "stacked")
_OUTDATES = {
    **dict.fromkeys(
        ("sheet", "separator"),
        ("cell_range", "shape", "orientation", "cells", *_AS_A_LIST, *_BY_COLUMN),
    ),
    **dict.fromkeys(("cell_range", "names"), ("heading_row", *_BY_COLUMN)),
    **dict.fromkeys(
        ("shape", "orientation"), ("roles", "lacking", "finished", "rows", *_AS_A_LIST)
    ),
    "heading_row": ("cell_range", "names", *_BY_COLUMN),
    "stacked": ("cell_range", "names", "cells", *_BY_COLUMN),
    "values": ("roles",),
}
_SHARED_ROLES = ("ignore", "together", "apart", "needs", "skills")
OFFERED = "These are the choices that you last made for the same headings."


@dataclass(frozen=True, eq=False)
class Upload:
    """A file or pasted text, the user's choices, and how reading it went.

    overrides: the keywords of `load`, with the bytes of a table of people as `team`.
    """

    name: str
    data: bytes
    overrides: dict[str, Any]
    reading: Reading | None = None
    error: InputError | None = None
    is_as_before: bool = False  # read with the choices last made for its headings

    @property
    def has_lent_team(self) -> bool:
        """Whether it is read with the people of the open team. Those who are typed are text."""
        return not isinstance(self.overrides.get("people", ""), str)


@dataclass(frozen=True, eq=False)
class ImportDraft:
    """An upload in the import step, with all that the reader found before it stopped."""

    upload: Upload
    reader: Reader

    @property
    def is_list(self) -> bool:
        return bool(self.reader.layout and self.reader.layout.shape == TASK_LIST)

    @property
    def doubts(self) -> list[Doubt]:
        return [note for note in self.reader.review.notes if isinstance(note, Doubt)]

    @property
    def strangers(self) -> list[str]:
        """Those who have tasks in the list, and are not among the people who were typed."""
        if not (reading := self.upload.reading) or self.reader.roster:
            return []
        problem = reading.problem
        return [who for who in dict.fromkeys(problem.current.values()) if who not in problem.people]


class Imports:
    """One user's files that have not become the problem yet."""

    def __init__(self) -> None:
        self.waiting: ImportDraft | None = None  # no plan is shown meanwhile
        self.shows_cells = False  # beneath a list's card
        self.of_another_team: bytes | None = None  # a file that the user has said so of
        self.uploader = 0  # a new number empties the upload box
        self.remembered: dict[str, Any] = {}  # as JSON: what was chosen for each set of headings

    def draft(self, name: str, data: bytes, overrides: dict[str, Any]) -> ImportDraft:
        return self._offered(_draft(name, data, overrides))

    def take(self, draft: ImportDraft) -> Upload | None:
        """The upload, if it can become the problem now. If not, it waits."""
        reading = draft.upload.reading
        if reading and (reading.saved or self._is_settled(draft)):
            return draft.upload
        self.waiting, self.shows_cells = draft, bool(draft.reader.review.marked)
        return None

    def _is_settled(self, draft: ImportDraft) -> bool:
        """Whether nothing is in doubt that the user has not confirmed for these headings."""
        if not draft.is_list:
            return not draft.doubts and not draft.upload.is_as_before
        if draft.upload.is_as_before and draft.strangers:
            return False
        confirmed = self._stored(draft).get("confirmed")
        known = confirmed if isinstance(confirmed, list) else []
        return all(_mark(draft, doubt) in known for doubt in draft.doubts)

    def reopen(self, upload: Upload) -> None:
        self.waiting, self.shows_cells = _draft(upload.name, upload.data, upload.overrides), True

    def change(self, **changes: Any) -> None:
        """Read the waiting file again. A choice of None goes back to the guess."""
        if not (draft := self.waiting):
            return
        old = draft.upload
        outdated = {name for change in changes for name in _OUTDATES.get(change, ())}
        kept = {name: value for name, value in old.overrides.items() if name not in outdated}
        overrides = {name: value for name, value in (kept | changes).items() if value is not None}
        if changes.keys() & {"cells", *_AS_A_LIST} and draft.reader.layout:
            overrides["sheet"] = draft.reader.layout.sheet  # these choices are about this one
        book = None if changes.keys() & {"encoding", "separator"} else draft.reader.book
        self.waiting = _draft(old.name, old.data, overrides, book)
        if changes.keys() & set(_AS_A_LIST) and self.waiting.reader.layout is None:
            self.waiting = draft  # that would leave no task, and no card to take it back on
        elif changes.keys() & {"sheet", "cell_range"} or draft.reader.layout is None:
            self.waiting = self._offered(self.waiting)

    def set_role(self, key: str, role: str, *, shared: bool = False) -> None:
        """Give one column a role. Any other that has it loses it, unless it can be shared."""
        if not (draft := self.waiting) or not (layout := draft.reader.layout):
            return
        roles = dict(zip(column_keys(draft), (c.role for c in layout.columns), strict=True))
        if not (shared or role in _SHARED_ROLES or (role, layout.shape) == ("workload", MATRIX)):
            roles = {other: "ignore" if had == role else had for other, had in roles.items()}
        if len(roles) > MOST_COLUMNS:
            roles = {k: roles[k] for k in draft.upload.overrides.get("roles", ()) if k in roles}
        # Once a role is set, the reader must not turn to another table or shape.
        fixed = {"sheet": layout.sheet, "shape": layout.shape, "roles": roles | {key: role}}
        fixed |= {"orientation": layout.orientation} if layout.shape == MATRIX else {}
        old = draft.upload
        self.waiting = _draft(old.name, old.data, old.overrides | fixed, draft.reader.book)

    def answer(self, role: str, key: str | None) -> None:
        """Say which of a list's columns has a role, or that none has. The rest is still guessed."""
        if not (draft := self.waiting) or not (layout := draft.reader.layout):
            return
        given = draft.upload.overrides
        roles = {other: had for other, had in given.get("roles", {}).items() if had != role}
        lacking = [other for other in given.get("lacking", ()) if other != role]
        changes = {"sheet": layout.sheet, "shape": layout.shape}
        if role == "workload":
            changes["unsized"] = None  # it was in another column's unit
        if key is None:
            lacking.append(role)
        else:
            roles[key] = role
        overrides = given | changes | {"roles": roles, "lacking": lacking}
        self.waiting = _draft(draft.upload.name, draft.upload.data, overrides, draft.reader.book)

    def keep_rows(self, rows: Mapping[int, bool]) -> None:
        """rows: a row's place on the sheet -> whether it is kept."""
        if self.waiting:
            self.change(rows=self.waiting.upload.overrides.get("rows", {}) | dict(rows))

    def correct(self, row: int, column: int, text: str) -> None:
        """Read another text in the place of one cell. The user's file stays as it is."""
        if self.waiting:
            self.change(
                cells=self.waiting.upload.overrides.get("cells", {}) | {(row, column): text}
            )

    def empty_faulty_cells(self) -> None:
        if draft := self.waiting:
            emptied = dict.fromkeys(draft.reader.review.marked, "")
            self.change(cells=draft.upload.overrides.get("cells", {}) | emptied)

    def skip(self, key: str, values: Sequence[str]) -> None:
        """Leave out the rows that have one of these values in this column."""
        if self.waiting:
            skip = self.waiting.upload.overrides.get("skip", {}) | {key: list(values)}
            self.change(skip={key: values for key, values in skip.items() if values})

    def set_team(self, table: Sequence[Sequence[str]]) -> None:
        """A typed table of people, with its headings first. Empty lines say nothing."""
        head, *rows = [row for row in table if any(map(str.strip, row))]
        used = [j for j in range(len(head)) if not j or any(row[j].strip() for row in rows)]
        stream = io.StringIO()
        csv.writer(stream).writerows([row[j] for j in used] for row in (head, *rows))
        self.change(team=b"sep=,\n" + stream.getvalue().encode(errors="replace"), people=None)

    def confirm(self) -> Upload | None:
        """The waiting upload, if it can become the problem. Its choices are remembered."""
        if not (draft := self.waiting) or not draft.upload.reading:
            return None
        if key := _key(draft):
            given = draft.upload.overrides
            chosen = {name: given[name] for name in _REMEMBERED if given.get(name) is not None}
            if not isinstance(chosen.get("people", ""), str):
                del chosen["people"]  # they were not typed, but lent by the open team
            if named := _task_keys(draft) & set(chosen.get("finished", ())):
                # A task that is finished now may well be due again in the next list.
                signs = {k: v for k, v in chosen.pop("finished").items() if k not in named}
                chosen |= {"finished": signs} if signs else {}
            if any(doubt.subject is Subject.OWNER for doubt in draft.doubts) and draft.is_list:
                # In the next list the column may be empty, with no names to know it by.
                chosen["roles"] = _owner_roles(draft) | chosen.get("roles", {})
            if draft.is_list and draft.doubts:
                lasting = (doubt for doubt in draft.doubts if doubt.subject is not Subject.ZEROS)
                chosen["confirmed"] = [_mark(draft, doubt) for doubt in lasting][:_MOST_CONFIRMED]
            rest = self.remembered.items() if isinstance(self.remembered, dict) else ()
            entries = [entry for entry in rest if entry[0] != key]
            if chosen and len(repr(chosen)) < 10_000:
                entries.append((key, chosen))
            self.remembered = dict(entries[-MOST_REMEMBERED:])
        return draft.upload

    def close(self, *, keep_file: bool) -> None:
        """Another problem has been opened, or the import was cancelled."""
        self.waiting = None
        self.uploader += not keep_file

    def _stored(self, draft: ImportDraft) -> dict[str, Any]:
        """What was last chosen for a draft's headings. A browser kept it, perhaps badly."""
        stored = self.remembered.get(_key(draft)) if isinstance(self.remembered, dict) else None
        return stored if isinstance(stored, dict) else {}

    def _offered(self, draft: ImportDraft) -> ImportDraft:
        """The draft with the choices last made for its headings, where those still make sense."""
        upload, stored = draft.upload, self._stored(draft)
        chosen = {name: stored[name] for name in _REMEMBERED if name in stored}
        if not chosen or not isinstance(chosen.get("people", ""), str):
            return draft
        if chosen.get("stacked") and draft.reader.layout and draft.reader.layout.sheet:
            chosen["sheet"] = draft.reader.layout.sheet
        again = _draft(upload.name, upload.data, chosen | upload.overrides, draft.reader.book)
        if not again.reader.layout:
            return draft
        options = again.reader.review.options  # checked, and so in the form that the step edits
        again.upload.overrides["skip"] = {key: list(found) for key, found in options.skip.items()}
        again.upload.overrides.update(roles=dict(options.roles), lacking=list(options.lacking))
        return ImportDraft(replace(again.upload, is_as_before=True), again.reader)


def column_keys(draft: ImportDraft) -> list[str]:
    """The table's columns as `roles` and `skip` name them: "$A", "$B"."""
    if not (layout := draft.reader.layout):
        return []
    lines = layout.cells(draft.reader.sheet(layout.sheet), range(0)).transposed()
    return ["$" + lines.label(j) for j in range(lines.height)]


def _task_keys(draft: ImportDraft) -> set[str]:
    keys, layout = column_keys(draft), draft.reader.layout
    return {keys[j] for j in layout.having("task")} if layout else set()


def _owner_roles(draft: ImportDraft) -> dict[str, str]:
    keys, layout = column_keys(draft), draft.reader.layout
    return {keys[j]: "current" for j in layout.having("current")} if layout else {}


def _draft(name: str, data: bytes, overrides: dict[str, Any], book: Any = None) -> ImportDraft:
    team = io.BytesIO(overrides["team"]) if "team" in overrides else None
    stream = io.BytesIO(data)
    stream.name = name
    reader = Reader()
    reader.book = book  # a mistyped choice must still show the cells
    try:
        reader = Reader(**overrides | {"owners": "current", "team": team, "has_controls": True})
        return ImportDraft(Upload(name, data, overrides, reader.read(book or stream)), reader)
    except InputError as error:
        # Without its traceback and cause, the error holds on to no cells.
        return ImportDraft(Upload(name, data, overrides, error=type(error)(str(error))), reader)


def _key(draft: ImportDraft) -> str:
    """What files with the same headings in the same columns share; "" without headings."""
    layout = draft.reader.layout
    if not layout or not layout.head or draft.upload.overrides.get("typed"):
        return ""
    if draft.upload.overrides.get("stacked"):
        # Its headings are ours. The next file is first read as it stands, and known by its own.
        if "heading_row" in draft.upload.overrides:
            return ""
        return _key(_draft(draft.upload.name, b"", {"sheet": layout.sheet}, draft.reader.book))
    return _digest([(column.place, column.heading.casefold()) for column in layout.columns])


def _mark(draft: ImportDraft, doubt: Doubt) -> str:
    """What a doubt is known by, should next week's list raise it again."""
    assert draft.reader.layout
    if role := _ROLE_IN_DOUBT.get(doubt.subject):
        return _digest([doubt.subject.name, draft.reader.layout.having(role)])
    if doubt.subject is Subject.TABLES:  # its words hold the list's length, which changes
        layout = draft.reader.layout
        return _digest([layout.sheet, [sheet for sheet, _ in layout.others]])
    return _digest(str(doubt))


def _digest(value: Any) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
