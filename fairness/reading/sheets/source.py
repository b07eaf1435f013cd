"""A path or a file object, opened as sheets of cells. The content decides the format."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Protocol

from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.sheets import markdown, trello
from fairness.reading.sheets.archive import Archive
from fairness.reading.sheets.decoding import decode
from fairness.reading.sheets.delimited import split
from fairness.reading.sheets.grid import LIST_ROOM, Grid, too_large
from fairness.reading.sheets.ods import Ods
from fairness.reading.sheets.xlsx import Xlsx

MAX_BYTES = 25 * 2**20
EXTENSIONS = ("csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "md", "json")

Source = str | os.PathLike[str] | IO[bytes]

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


class Workbook(Protocol):
    names: tuple[str, ...]
    hidden: set[str]

    def grid(self, name: str, room: int = ...) -> Grid: ...


class Book:
    """The sheets of a workbook, or of a text file. Where that has only one, it is nameless.

    name: the file's, without its folder, if that is known.
    kind: "xlsx", "xls", "ods", "trello", "markdown", or "text" for any other table.
    """

    def __init__(
        self, source: Source, encoding: str | None = None, mark: str | None = None
    ) -> None:
        self.data = data = content(source)
        path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
        self.name = Path(str(path)).name
        self._workbook = open_workbook(data)
        self.sheets = self._workbook.names if self._workbook else ()
        self.hidden = self._workbook.hidden if self._workbook else set()
        self.encoding: str | None = None
        self.separator, self.kind = "", type(self._workbook).__name__.lower()
        self.notes: list[str] = []
        if self._workbook is None:
            text, self.encoding, guessed = decode(data, encoding)
            self.kind, self._texts, self.separator, repaired = _text_sheets(self.name, text, mark)
            if self.kind == "markdown":  # like hidden sheets, these are read only when chosen
                others = markdown.other_sheets_of(text)
                self.hidden = others.keys() - self._texts.keys()
                self._texts |= {name: others[name] for name in others if name in self.hidden}
            self.sheets = tuple(self._texts) if len(self._texts) > 1 else ()
            self.notes = guessed + repaired
        elif encoding or mark:
            self.notes = ["A workbook needs no encoding or separator, so none was used."]
        self._grids: dict[str, Grid] = {}

    @property
    def first(self) -> str | None:
        """The first sheet that is not hidden."""
        return next((name for name in self.sheets if name not in self.hidden), None)

    def grid(self, sheet: str | None, room: int = LIST_ROOM) -> Grid:
        if self._workbook is None or sheet is None:
            return self._texts[sheet or next(iter(self._texts))]
        if sheet not in self._grids:
            if sum(grid.codes.size for grid in self._grids.values()) > LIST_ROOM // 2:
                self._grids.clear()
            with _unpacking():
                self._grids[sheet] = self._workbook.grid(sheet, room)
        return self._grids[sheet]

    def find(self, sheet: str | int) -> str | None:
        """The sheet with this name or, failing that, this number."""
        wanted = str(sheet).strip().casefold()
        named = [name for name in self.sheets if name.strip().casefold() == wanted]
        if named and isinstance(sheet, str):
            return sheet if sheet in named else named[0]
        numbered = {str(place): name for place, name in enumerate(self.sheets, 1)}
        if wanted in numbered or named:
            return numbered.get(wanted) or named[0]
        if not self.sheets and wanted == "1":
            return None
        if not self.sheets:
            raise InputError(f"A text file has no sheets, so leave out the sheet {sheet!r}.")
        choices = listing(self.sheets, 30)
        raise InputError(f"The workbook has no sheet {sheet!r}. Its sheets are {choices}.")


def _text_sheets(
    name: str, text: str, mark: str | None
) -> tuple[str, dict[str, Grid], str, list[str]]:
    """The kind of file, its sheets by name, the separator between their cells, and notes."""
    sheets, notes = trello.sheets_of(text)
    if sheets:
        return "trello", sheets, "|", notes
    if not mark and (sheets := markdown.sheets_of(text, is_named_so=name.lower().endswith(".md"))):
        return "markdown", sheets, "|", notes
    grid, separator, notes = split(text, mark)
    return "text", {"": grid}, separator, notes


def content(source: Source) -> bytes:
    """All the bytes. A file object is read from its start, and left where it was."""
    if isinstance(source, str | os.PathLike):
        data = _from_path(source)
    elif hasattr(source, "read"):
        data = _from_stream(source)
    else:
        raise InputError(f"Give a path or a binary file object, not a {type(source).__name__}.")
    if len(data) > MAX_BYTES:
        raise too_large(f"The file is larger than {MAX_BYTES // 2**20} MB")
    if not data:
        raise InputError("The file is empty. Give a row for each person or for each task.")
    return data


def open_workbook(data: bytes) -> Workbook | None:
    """The workbook in these bytes; None if they are no workbook, and so may be text."""
    if not data.startswith((_ZIP, _OLE)):
        return None
    with _unpacking():
        workbook: Workbook
        if data.startswith(_OLE):
            from fairness.reading.sheets.xls import Xls  # xlrd is needed only here

            workbook = Xls(data)
        elif "content.xml" in (archive := Archive(data)).parts:
            workbook = Ods(archive)
        else:
            workbook = Xlsx(archive)
        if not workbook.names:
            raise ValueError("no sheets")
        return workbook


@contextmanager
def _unpacking() -> Iterator[None]:
    """Damage can surface as nearly any exception, from zlib, expat, xlrd or a bad number."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            "The file is damaged, has a password, or is not an xlsx, xls or ods workbook. Open "
            "it in a spreadsheet program and save it again as xlsx or CSV."
        ) from error


def _from_path(source: str | os.PathLike[str]) -> bytes:
    try:
        if (path := Path(source).expanduser()).is_dir():
            raise InputError(f"{path} is a folder. Name a file inside it.")
        with path.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError as error:
        raise InputError(f"There is no file {source}. Check its name and folder.") from error
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{source} cannot be opened: {reason}.") from error


def _from_stream(stream: IO[bytes]) -> bytes:
    advice = 'Give a path, or a file that is open in binary mode ("rb").'
    data = bytearray()
    try:
        place = stream.tell() if getattr(stream, "seekable", bool)() else None
        if place is not None:
            stream.seek(0)
        while len(data) <= MAX_BYTES and (chunk := stream.read(MAX_BYTES + 1 - len(data))):
            data += chunk
        if place is not None:
            stream.seek(place)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"The file object does not give bytes. {advice}") from error
    return bytes(data)
