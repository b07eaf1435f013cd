"""The XML inside an xlsx or ods file, read a piece at a time and within a budget.

The libraries for these formats either build each sheet as one dense block, so that a stray cell
far away exhausts memory, or hide error cells and uncalculated formulas as blanks.
"""

import io
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, XMLPullParser

from fairness.files.grid import too_large

MAX_UNPACKED = 250_000_000
_MAX_TAGS = 22_000_000
_MAX_ELEMENT = 8_000_000
_CHUNK = 16_384


class Archive:
    """A zip file whose parts share one budget of bytes and of tags."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts = {name.replace("\\", "/").lower(): name for name in self._zip.namelist()}
        self._bytes = self._tags = 0

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """Each element with one of these local names, complete, and emptied after its turn."""
        entry = self._zip.getinfo(self.parts[part.lower()])
        # Only deflate can be unpacked a little at a time. zipfile stops at the declared size.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("unusual compression")
        if self._bytes + entry.file_size > MAX_UNPACKED:
            raise too_large(f"The workbook unpacks to more than {MAX_UNPACKED // 10**6} MB")
        endings = tuple("}" + name for name in names)
        parser: XMLPullParser = XMLPullParser(["end"])
        waiting, tail = 0, b""
        with self._zip.open(entry) as stream:
            while chunk := stream.read(_CHUNK):
                waiting += len(chunk)
                self._bytes += len(chunk)
                self._tags += chunk.count(b"<") + chunk.count(b"/>")
                if waiting > _MAX_ELEMENT or self._tags > _MAX_TAGS:
                    raise too_large("The workbook unpacks to far more than a table needs")
                if b"<!ENTITY" in tail + chunk:
                    raise ValueError("entities can expand without bound")
                tail = chunk[-8:]
                parser.feed(chunk)
                for _, element in parser.read_events():  # type: ignore[misc]
                    if element.tag.endswith(endings):  # type: ignore[union-attr]
                        yield element  # type: ignore[misc]
                        element.clear()  # type: ignore[union-attr]
                        waiting = 0
        parser.close()


def local(name: str) -> str:
    """A tag or attribute without its namespace, which differs between a format's dialects."""
    return name.rpartition("}")[2]
