"""A file on its way in: its bytes, the user's choices, and how reading it went."""

import csv
import hashlib
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from fairness.model.errors import InputError
from fairness.reading.layout import Layout
from fairness.reading.next_list import about_absent
from fairness.reading.options import MATRIX
from fairness.reading.reader import Reader, Reading
from fairness.reading.review import Doubt

MOST_REMEMBERED, MOST_COLUMNS = 20, 300
_REMEMBERED = ("shape", "orientation", "roles", "skip", "unsized", "values", "people")
# A choice, and the others that mean nothing once it has changed.
_BY_COLUMN = ("roles", "skip", "rows")
_OUTDATES = {
    **dict.fromkeys(
        ("sheet", "separator"), ("cell_range", "shape", "orientation", "cells", *_BY_COLUMN)
    ),
    **dict.fromkeys(("cell_range", "names"), _BY_COLUMN),
    **dict.fromkeys(("shape", "orientation"), ("roles", "rows")),
    "values": ("roles",),
}
_SHARED_ROLES = ("ignore", "together", "apart", "needs", "skills")
_OFFERED = "These are the choices that you last made for the same headings."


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


@dataclass(frozen=True, eq=False)
class ImportDraft:
    """An upload in the import step, with all that the reader found before it stopped.

    asked: doubts that are not the reader's. Any change by the user answers them.
    absent: the people of the team whom the list does not name, until the user gives a team.
    """

    upload: Upload
    reader: Reader
    asked: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()

    @property
    def doubts(self) -> list[str]:
        found = [note for note in self.reader.review.notes if isinstance(note, Doubt)]
        if self.absent:
            found.insert(0, Doubt(f"{about_absent(self.absent)} Remove any who have left."))
        return [*self.asked, *found]


class Imports:
    """One user's files that have not become the problem yet."""

    def __init__(self) -> None:
        self.waiting: ImportDraft | None = (
            None  # in the import step, and no plan is shown meanwhile
        )
        self.uploader = 0  # a new number empties the upload box
        self.remembered: dict[str, Any] = {}  # as JSON: the roles chosen for each set of headings

    def draft(self, name: str, data: bytes, overrides: dict[str, Any]) -> ImportDraft:
        return self._offered(_draft(name, data, overrides))

    def take(self, draft: ImportDraft) -> Upload | None:
        """The upload, if it can become the problem now. If not, it waits."""
        reading = draft.upload.reading
        if reading and (reading.saved or not draft.doubts):
            return draft.upload
        self.waiting = draft
        return None

    def reopen(self, upload: Upload) -> None:
        self.waiting = _draft(upload.name, upload.data, upload.overrides)

    def change(self, **changes: Any) -> None:
        """Read the waiting file again. A choice of None goes back to the guess."""
        if not (draft := self.waiting):
            return
        old = draft.upload
        outdated = {name for change in changes for name in _OUTDATES.get(change, ())}
        kept = {name: value for name, value in old.overrides.items() if name not in outdated}
        overrides = {name: value for name, value in (kept | changes).items() if value is not None}
        if "cells" in changes and draft.reader.layout:
            overrides["sheet"] = draft.reader.layout.sheet  # the cell is on this one
        book = None if changes.keys() & {"encoding", "separator"} else draft.reader.book
        self.waiting = _draft(old.name, old.data, overrides, book)
        if changes.keys() & {"sheet", "cell_range"} or draft.reader.layout is None:
            self.waiting = self._offered(self.waiting)
        if "people" not in changes:
            self.waiting = replace(self.waiting, absent=draft.absent)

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
        again = _draft(old.name, old.data, old.overrides | fixed, draft.reader.book)
        self.waiting = replace(again, absent=draft.absent)

    def keep_row(self, row: int, keep: bool) -> None:
        if self.waiting:
            self.change(rows=self.waiting.upload.overrides.get("rows", {}) | {row: keep})

    def correct(self, row: int, column: int, text: str) -> None:
        """Read another text in the place of one cell. The user's file stays as it is."""
        if self.waiting:
            self.change(
                cells=self.waiting.upload.overrides.get("cells", {}) | {(row, column): text}
            )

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
        if (layout := draft.reader.layout) and (key := _key(layout)):
            given = draft.upload.overrides
            chosen = {name: given[name] for name in _REMEMBERED if name in given}
            if not isinstance(chosen.get("people", ""), str):
                del chosen["people"]  # they were not typed, but came with the next period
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

    def _offered(self, draft: ImportDraft) -> ImportDraft:
        """The draft with the choices last made for its headings, where those still make sense."""
        upload, layout = draft.upload, draft.reader.layout
        if not layout or upload.overrides.get("typed") or not isinstance(self.remembered, dict):
            return draft
        if not isinstance(stored := self.remembered.get(_key(layout)), dict):
            return draft
        chosen = {name: stored[name] for name in _REMEMBERED if name in stored}
        again = _draft(upload.name, upload.data, chosen | upload.overrides, draft.reader.book)
        if not chosen or not again.reader.layout or not isinstance(chosen.get("people", ""), str):
            return draft
        options = again.reader.review.options  # checked, and so in the form that the step edits
        again.upload.overrides["skip"] = {key: list(found) for key, found in options.skip.items()}
        again.upload.overrides["roles"] = dict(options.roles)
        return ImportDraft(again.upload, again.reader, (_OFFERED,))


def column_keys(draft: ImportDraft) -> list[str]:
    """The table's columns as `roles` and `skip` name them: "$A", "$B"."""
    if not (layout := draft.reader.layout):
        return []
    lines = layout.cells(draft.reader.sheet(layout.sheet), range(0)).transposed()
    return ["$" + lines.label(j) for j in range(lines.height)]


def _draft(name: str, data: bytes, overrides: dict[str, Any], book: Any = None) -> ImportDraft:
    team = io.BytesIO(overrides["team"]) if "team" in overrides else None
    reader = Reader()
    reader.book = book  # a mistyped choice must still show the cells
    try:
        reader = Reader(**overrides | {"owners": "current", "team": team, "has_controls": True})
        return ImportDraft(
            Upload(name, data, overrides, reader.read(book or io.BytesIO(data))), reader
        )
    except InputError as error:
        # Without its traceback and cause, the error holds on to no cells.
        return ImportDraft(Upload(name, data, overrides, error=type(error)(str(error))), reader)


def _key(layout: Layout) -> str:
    """What files with the same headings in the same columns share; "" without headings."""
    headings = [(column.place, column.heading.casefold()) for column in layout.columns]
    return hashlib.sha256(repr(headings).encode()).hexdigest()[:16] if layout.head else ""
