"""The user's own file, kept so that a plan can go back into it, also after a reload."""

import base64
import zlib
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from fairness.model.errors import InputError
from fairness.model.plan import Plan
from fairness.model.text import count
from fairness.reading.places import Places, digest_of
from fairness.reading.sheets.source import MAX_BYTES
from fairness.saving.write_back.forms import FilledList, WrittenList
from fairness.workspace.importing.uploads import Upload

# Packed. A browser has about 5 MB for its eight teams; a larger file is asked for again.
MOST_KEPT_BYTES = 150_000


@dataclass(frozen=True, eq=False)
class OwnList:
    """data: None once a reload has lost it."""

    name: str
    places: Places
    data: bytes | None

    def with_file(self, data: bytes) -> "OwnList":
        """Rows are known by their places, so only the very same file will do."""
        if digest_of(data) != self.places.digest:
            raise InputError(
                f"This is not the list that the plan was made from. Choose {self.name} as it was "
                "then, or upload the newer list in the sidebar and plan again."
            )
        return replace(self, data=data)

    def written(self, plan: Plan) -> tuple[WrittenList | None, WrittenList | None, list[str]]:
        """The whole list and its changed rows, each if it can be written; and notes."""
        whole, changes, notes = None, None, []
        try:
            filled = FilledList(self.data or b"", self.places, plan)
            changes = filled.changes()
            notes = [f"The owner changes in {count(changes.changed, 'row')} of {self.name}."]
            whole = filled.whole()
        except InputError as error:
            notes.append(str(error))
        notes += [note for file in (whole, changes) if file for note in file.notes]
        return whole, changes, list(dict.fromkeys(notes))

    @cached_property
    def record(self) -> dict[str, Any]:
        """As JSON, for the browser to keep."""
        found = {"name": self.name, "places": asdict(self.places)}
        if self.data and len(self.data) <= 20 * MOST_KEPT_BYTES:
            packed = zlib.compress(self.data)
            if len(packed) <= MOST_KEPT_BYTES:
                found["data"] = base64.b64encode(packed).decode()
        return found


def own_list(upload: Upload) -> OwnList | None:
    """None for a typed list, a long table or a saved workbook."""
    if not upload.reading or not upload.reading.places or upload.overrides.get("typed"):
        return None
    return OwnList(upload.name, upload.reading.places, upload.data)


def own_list_from(record: Any) -> OwnList | None:
    """It comes from the browser, so any part of it may be damaged."""
    try:
        found = OwnList(str(record["name"]), _places(**record["places"]), None)
    except (AttributeError, KeyError, TypeError, ValueError):
        return None
    try:
        packed = base64.b64decode(record["data"])
        return found.with_file(zlib.decompressobj().decompress(packed, MAX_BYTES))
    except (KeyError, TypeError, ValueError, zlib.error):
        return found


def _places(*, columns: Any, names: Any, **others: Any) -> Places:
    places = Places(columns=tuple(columns), names=tuple(names), **others)
    numbers = [*places.rows.values(), places.top, places.bottom, *columns, *names]
    numbers += [n for n in (places.heading, places.owner, places.key) if n is not None]
    texts = [places.sheet or "", places.encoding or "", places.separator, places.digest]
    texts += [places.kind, *places.renamed_people.values()]
    is_sound = all(type(n) is int and n >= 0 for n in numbers) and bool(columns)
    if not is_sound or not all(isinstance(text, str) for text in texts):
        raise ValueError("damaged")
    return places
