"""The cells of an xlsx workbook."""

import posixpath
import re
from functools import cache, cached_property
from xml.etree.ElementTree import Element

from fairness.reading.sheets import grid as sheet
from fairness.reading.sheets.archive import Archive, local
from fairness.reading.sheets.cells import UNCALCULATED, Cell
from fairness.reading.sheets.formats import BUILT_IN, Style, date_text, style
from fairness.reading.sheets.grid import LAST_COLUMN, LIST_ROOM, Collector, Grid, too_large

_LAST_ROW = 1_048_576
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


class Xlsx:
    """Sheets are unpacked only when asked for."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links = self._links(main)
        self._shared = dict(links.values())
        self._paths: dict[str, str] = {}
        self.hidden: set[str] = set()
        self._from_1904 = self._stale = False
        for element in archive.elements(main, "sheet", "workbookPr", "calcPr"):
            found = {local(name): value for name, value in element.items()}
            self._from_1904 |= found.get("date1904") in ("1", "true")
            self._stale |= found.get("fullCalcOnLoad") in ("1", "true")
            kind, path = links.get(found.get("id", ""), ("", ""))
            if kind == "worksheet":
                self._paths[name := _unescape(found["name"])] = path
                if found.get("state", "visible") != "visible":
                    self.hidden.add(name)
        self.names = tuple(self._paths)

    def path_of(self, name: str) -> str:
        """Where a sheet is in the archive."""
        return self._paths[name]

    def grid(self, name: str, room: int = LIST_ROOM) -> Grid:
        collector, place, seen = Collector(room), -1, 0
        strings, styles, fonts = self._strings, self._styles, self._fonts
        for row in self._archive.elements(self._paths[name], "row", "col", "mergeCell"):
            is_hidden = row.get("hidden") in ("1", "true")
            if (seen := seen + 1) > _LAST_ROW + LAST_COLUMN:
                raise too_large(f"The sheet has more than {_LAST_ROW:,} rows")
            if row.tag.endswith("col") and is_hidden:
                collector.hide(1, int(row.get("min", 1)) - 1, int(row.get("max", 0)))
            elif ":" in row.get("ref", ""):
                collector.merge(*sheet.parse_range(row.get("ref")))
            if not row.tag.endswith("row"):
                continue
            place = int(row.get("r") or place + 2) - 1
            if is_hidden:
                collector.hide(0, place, place + 1)
            space = row.tag.removesuffix("row")
            value_tag, formula_tag = space + "v", space + "f"
            columns, cells, column = [], [], -1
            for element in row:
                address = element.get("r")
                column = _column(address.rstrip("0123456789")) if address else column + 1
                if not len(element):
                    continue
                kind, stored = element.get("t", "n"), element.findtext(value_tag)
                cell: Cell
                if element[0].tag == formula_tag and self._uncalculated(kind, stored):
                    cell = UNCALCULATED
                elif kind == "n" and stored:
                    shape = styles.get(element.get("s", "0"))
                    cell = shape(float(stored)) if shape else float(stored)
                elif kind == "s" and stored:
                    cell = strings[int(stored)]
                else:
                    cell = _other(kind, stored or "", element.find(space + "is"))
                if kind != "n" and (font := fonts.get(element.get("s", "0"))):
                    collector.style(
                        (place, column), is_bold="b" in font, is_struck="strike" in font
                    )
                columns.append(column)
                cells.append(cell)
            if cells:
                collector.add(place, columns, cells)
        return collector.grid()

    def _uncalculated(self, kind: str, stored: str | None) -> bool:
        # Programs that cannot calculate store nothing, or a zero with a request to recalculate.
        if stored is None:
            return kind != "inlineStr"
        return (not stored and kind != "str") or (stored == "0" and self._stale)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """Identifier -> the kind and the path of each part that `part` refers to."""
        folder, name = posixpath.split(part)
        links = self._archive.elements(posixpath.join(folder, f"_rels/{name}.rels"), "Relationship")
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in links
        }

    @cached_property
    def _strings(self) -> list[str]:
        strings: list[str] = []
        if (part := self._shared.get("sharedStrings", "")).lower() in self._archive.parts:
            for element in self._archive.elements(part, "si"):
                strings.append(_text(element))
                if len(strings) > LIST_ROOM // 3:
                    raise too_large(f"The workbook has more than {LIST_ROOM // 3:,} texts")
        return strings

    @cached_property
    def _styles(self) -> dict[str, Style | None]:
        codes, styles = dict(BUILT_IN), {}
        if (part := self._shared.get("styles", "")).lower() in self._archive.parts:
            for group in self._archive.elements(part, "numFmts", "cellXfs", "cellStyleXfs"):
                numbers = [int(entry.get("numFmtId", 0)) for entry in group]
                if local(group.tag) == "numFmts":
                    codes |= zip(numbers, (e.get("formatCode", "") for e in group), strict=True)
                elif local(group.tag) == "cellXfs":
                    known = {n: style(codes.get(n, ""), self._from_1904) for n in set(numbers)}
                    styles = {str(place): known[n] for place, n in enumerate(numbers)}
        return styles

    @cached_property
    def _fonts(self) -> dict[str, set[str]]:
        """For each style, which of the tags b and strike are switched on in its font."""
        fonts: list[set[str]] = []
        used: list[int] = []
        if (part := self._shared.get("styles", "")).lower() in self._archive.parts:
            for group in self._archive.elements(part, "fonts", "cellXfs"):
                if local(group.tag) == "fonts":
                    fonts = [_switched_on(font) & {"b", "strike"} for font in group]
                else:
                    used = [int(entry.get("fontId", 0)) for entry in group]
        return {str(place): fonts[n] for place, n in enumerate(used) if 0 <= n < len(fonts)}


def _switched_on(font: Element) -> set[str]:
    return {local(tag.tag) for tag in font if tag.get("val") not in ("0", "false")}


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters) or sheet.column_number(letters) >= LAST_COLUMN:
        raise ValueError("no such column")
    return sheet.column_number(letters)


def _other(kind: str, stored: str, inline: Element | None) -> str:
    if inline is not None:
        return _text(inline)
    if kind == "b":
        return "TRUE" if stored == "1" else "FALSE"
    if kind == "e":
        return stored or "#VALUE!"
    return date_text(stored) if kind == "d" else _unescape(stored)


def _text(element: Element) -> str:
    """Plain or rich text, without the reading aids (rPh) of Japanese names."""
    runs = (run for run in element if local(run.tag) != "rPh")
    return "".join(_unescape(t.text or "") for r in runs for t in r.iter() if local(t.tag) == "t")


def _unescape(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
