"""The XML inside an xlsx or ods file, read a piece at a time and within a budget.

The libraries for these formats either build each sheet as one dense block, so that a stray cell
far away exhausts memory, or hide error cells and uncalculated formulas as blanks.
"""

import io
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from fairness.model.errors import InputError
from fairness.reading.sheets.grid import too_large

MAX_UNPACKED = 250_000_000
_MAX_TAGS = 15_000_000
_MAX_TEXT = 30_000_000
_MAX_ELEMENT = 8_000_000
_MAX_UNUSED = 1_000_000
_MAX_DEPTH = 100
_CHUNK = 16_384


class Archive:
    """A zip file whose parts share one budget of bytes and of tags."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts = {name.replace("\\", "/").lower(): name for name in self._zip.namelist()}
        self._bytes = self._tags = 0

    def elements(self, part: str, *names: str, group: str = "") -> Iterator[Element]:
        """Each element with one of these local names. Nothing is kept after its turn.

        group: a name whose elements come too, after those inside them, with only their attributes.
        """
        wanted = tuple("}" + name for name in names)
        builder = TreeBuilder()
        holder = builder.start("holder", {})
        parser = XMLParser(target=builder)
        waiting = unused = 0
        for chunk in self._chunks(part):
            parser.feed(chunk)
            waiting += len(chunk)
            for element in _finished(holder, wanted):
                unused += not element.tag.endswith(wanted)
                for found in _among(element, wanted, group):
                    yield found
                    waiting = 0
            if waiting > _MAX_ELEMENT or unused > _MAX_UNUSED:
                raise _bloated()
        parser.close()
        yield from _among(holder, wanted, group)

    def check_size(self) -> None:
        """Before all parts are unpacked at once."""
        if sum(entry.file_size for entry in self._zip.infolist()) > MAX_UNPACKED:
            raise _bloated()

    def _chunks(self, part: str) -> Iterator[bytes]:
        entry = self._zip.getinfo(self.parts[part.lower()])
        # Only deflate can be unpacked a little at a time. zipfile stops at the declared size.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("unusual compression")
        if self._bytes + entry.file_size > MAX_UNPACKED:
            raise too_large(f"The workbook unpacks to more than {MAX_UNPACKED // 10**6} MB")
        tail = b""
        with self._zip.open(entry) as stream:
            while chunk := stream.read(_CHUNK):
                self._bytes += len(chunk)
                self._tags += chunk.count(b"<") + chunk.count(b"/>")
                if self._tags > _MAX_TAGS or self._bytes > _MAX_TEXT + 50 * self._tags:
                    raise _bloated()
                if b"<!ENTITY" in tail + chunk:
                    raise ValueError("entities can expand without bound")
                tail = chunk[-8:]
                yield chunk


def _bloated() -> InputError:
    return too_large("The workbook unpacks to far more than a table needs")


def _finished(parent: Element, wanted: tuple[str, ...]) -> Iterator[Element]:
    """Detach what is complete from a growing tree: at each level, all but the last child."""
    for _ in range(_MAX_DEPTH):
        if not len(parent) or parent.tag.endswith(wanted):
            return
        yield from parent[:-1]
        del parent[:-1]
        parent = parent[0]
    raise ValueError("nested too deeply")


def _among(element: Element, wanted: tuple[str, ...], group: str) -> Iterator[Element]:
    if element.tag.endswith(wanted):
        yield element
        return
    for child in element:
        yield from _among(child, wanted, group)
    if local(element.tag) == group:
        yield element


def local(name: str) -> str:
    """A tag or attribute without its namespace, which differs between a format's dialects."""
    return name.rpartition("}")[2]
