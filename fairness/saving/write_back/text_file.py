"""New cells in a text file, with every other byte as it was."""

import codecs
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fairness.model.errors import InputError
from fairness.reading.sheets.grid import Place
from fairness.reading.sheets.stray_commas import with_commas_quoted

_START = re.compile(r'\ufeff*("?sep=."?[,;\t]*(\r\n?|\n))?', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n?|\n")
_RULE = re.compile(r" *:?-+:? *")
_NUMBER = re.compile(r"-?[\d.,]+")
_BIG_ENDIAN = (codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


class Splice(NamedTuple):
    """The characters from `start` up to `stop` give way to `text`."""

    start: int
    stop: int
    text: str


def with_cells(
    data: bytes, encoding: str, separator: str, cells: Mapping[Place, str], *, is_markdown: bool
) -> bytes:
    """A cell past the end of its row lengthens the row, and a row past the last one is added."""
    codec = _exact_codec(data, encoding)
    text = data.decode(codec, "surrogateescape")
    if separator == "," and not is_markdown:
        # These cells were read whole, and without quotes no other program would read them so.
        start = found.end() if (found := _START.match(text)) else 0
        rows, mended = with_commas_quoted(text[start:])
        text = text[:start] + rows
        data = text.encode(codec, "surrogateescape") if mended else data
    for cell in set(cells.values()):
        _check_encodable(cell, codec)
    dialect = _Markdown(text) if is_markdown else _Delimited(text, separator)
    pieces, done, offset = [], 0, 0
    # Some code pages have two codes for one character, so the old bytes are copied, not encoded.
    for start, stop, new in dialect.splices(cells):
        kept, dropped = (
            len(part.encode(codec, "surrogateescape"))
            for part in (text[done:start], text[start:stop])
        )
        pieces += [data[offset : offset + kept], new.encode(codec)]
        done, offset = stop, offset + kept + dropped
    return b"".join([*pieces, data[offset:]])


class _Delimited:
    """Finds cells as the `csv` module does, but with their places in the text."""

    def __init__(self, text: str, separator: str) -> None:
        self.text, self.separator = text, separator
        self.end = len(text.rstrip("\x00\x1a"))
        rest = f"[^{re.escape(separator)}\r\n]*"
        self.cell = re.compile(rf' *"(?:[^"]|"")*+"{rest}|{rest}')

    def rows(self) -> Iterator[list[re.Match[str]]]:
        start = _START.match(self.text)
        at, row = start.end() if start else 0, list[re.Match[str]]()
        while (at < self.end or row) and (cell := self.cell.match(self.text, at, self.end)):
            row.append(cell)
            at = cell.end() + 1
            if not self.text.startswith(self.separator, cell.end()):
                yield row
                at, row = at + self.text.startswith("\r\n", cell.end()), []

    def splices(self, cells: Mapping[Place, str]) -> Iterator[Splice]:
        by_row: dict[int, dict[int, str]] = {}
        for (place, column), new in sorted(cells.items()):
            by_row.setdefault(place, {})[column] = new
        place, row = -1, list[re.Match[str]]()
        for place, row in enumerate(self.rows()):
            if place in by_row:
                yield from self.in_row(row, by_row.pop(place))
        line_end = found[0] if (found := _LINE_END.search(self.text)) else "\r\n"
        for added in range(place + 1, max(by_row, default=place) + 1):
            new_cells = by_row.get(added, {})
            texts = (new_cells.get(j, "") for j in range(max(new_cells, default=0) + 1))
            line = self.separator.join(self.written(text, "", row) for text in texts)
            yield Splice(row[-1].end(), row[-1].end(), line_end + line)

    def in_row(self, row: list[re.Match[str]], cells: dict[int, str]) -> Iterator[Splice]:
        for column, new in cells.items():
            if column < len(row) and (new or row[column][0].strip(' "')):
                yield Splice(*row[column].span(), self.written(new, row[column][0], row))
        for column in range(len(row), max(cells) + 1):
            new = self.written(cells.get(column, ""), "", row)
            yield Splice(row[-1].end(), row[-1].end(), self.separator + new)

    def written(self, new: str, old: str, row: list[re.Match[str]]) -> str:
        """In quotes where it must be, or where the file has them without need."""
        texts = [text for cell in row if (text := cell[0].strip()) and not _NUMBER.fullmatch(text)]
        models = texts if all(text.startswith('"') for text in texts) else [old.strip()]
        is_habit = any(text[:1] == '"' and not self.needs_quotes(text[1:-1]) for text in models)
        if self.needs_quotes(new) or is_habit:
            new = '"' + new.replace('"', '""') + '"'
        return old[: len(old) - len(old.lstrip(" "))] + new

    def needs_quotes(self, text: str) -> bool:
        return any(mark in text for mark in (self.separator, '"', "\r", "\n"))


class _Markdown(_Delimited):
    """Bars between the cells, and perhaps round them. A backslash takes the place of quotes."""

    def __init__(self, text: str) -> None:
        super().__init__(text, "|")
        self.cell = re.compile(r"(?:\\\||[^|\r\n])*")

    def in_row(self, row: list[re.Match[str]], cells: dict[int, str]) -> Iterator[Splice]:
        is_closed = len(row) > 1 and not row[-1][0].strip()
        if is_closed and not row[0][0].strip():
            row = row[:-1]  # a new cell goes before the closing bar
        return super().in_row(row, cells)

    def written(self, new: str, old: str, row: list[re.Match[str]]) -> str:
        if not new and not old and all(_RULE.fullmatch(c[0]) for c in row if c[0].strip()):
            new = "---"
        new = " ".join(new.replace("|", "\\|").splitlines())
        return f" {new} ".ljust(len(old))


def _exact_codec(data: bytes, encoding: str) -> str:
    """One that takes a byte-order mark for a character, and writes none by itself."""
    name = codecs.lookup(encoding).name.removesuffix("-sig")
    if name in ("utf-16", "utf-32"):
        return f"{name}-be" if data.startswith(_BIG_ENDIAN) else f"{name}-le"
    return name


def _check_encodable(text: str, codec: str) -> None:
    try:
        text.encode(codec)
    except UnicodeError as error:
        raise InputError(
            f'The list\'s encoding, {codec}, cannot hold "{text}". Save the list as UTF-8 and read '
            "it again, spell the name another way, or take only the changed rows."
        ) from error
