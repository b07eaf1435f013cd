"""The cells of an OpenDocument spreadsheet."""

import re
from xml.etree.ElementTree import Element

from fairness.reading.sheets.archive import Archive, local
from fairness.reading.sheets.cells import ERROR, UNCALCULATED, Cell, meaning
from fairness.reading.sheets.formats import date_text, duration, measure, share, unit_shown
from fairness.reading.sheets.grid import LAST_COLUMN, LIST_ROOM, Collector, Grid, too_large

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_TYPE, _VALUE, _FORMULA = _OFFICE + "value-type", _OFFICE + "value", _TABLE + "formula"
_REPEAT, _PARAGRAPH = _TABLE + "number-columns-repeated", _TEXT + "p"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


class Ods:
    """All sheets are in one part, so all are read at once and share one sheet's room."""

    def __init__(self, archive: Archive) -> None:
        self._sheets: dict[str, Collector] = {}
        self.hidden: set[str] = set()
        invisible = set()
        room, place, column = LIST_ROOM, 0, 0
        collector = Collector(room)
        wanted = ("table-row", "table-column", "style")
        for element in archive.elements("content.xml", *wanted, group="table"):
            is_hidden = element.get(_TABLE + "visibility", "visible") != "visible"
            if element.tag == _TABLE + "table-row":
                repeats = int(element.get(_TABLE + "number-rows-repeated", 1))
                columns, cells = _row(element)
                for again in range(repeats if cells else 0):
                    collector.add(place + again, columns, cells)
                if is_hidden and cells:
                    collector.hide(0, place, place + repeats)
                place += repeats
            elif element.tag == _TABLE + "table-column":
                start, column = column, column + int(element.get(_REPEAT, 1))
                if is_hidden and 0 <= start < column <= LAST_COLUMN:
                    collector.hide(1, start, column)
            elif element.tag == _TABLE + "table":
                self._sheets[name := element.get(_TABLE + "name", "")] = collector
                if element.get(_TABLE + "style-name") in invisible:
                    self.hidden.add(name)
                if len(self._sheets) > 5_000:
                    raise too_large("The workbook has more than 5,000 sheets")
                room, place, column = room - len(collector), 0, 0
                collector = Collector(room)
            elif any(part.get(_TABLE + "display") == "false" for part in element):
                invisible.add(element.get(_STYLE + "name"))
        self.names = tuple(self._sheets)

    def grid(self, name: str, room: int = LIST_ROOM) -> Grid:
        if len(self._sheets[name]) > room:
            raise too_large(f"The sheet has more than {room:,} cells")
        return self._sheets[name].grid()


def _row(row: Element) -> tuple[list[int], list[Cell]]:
    columns: list[int] = []
    cells: list[Cell] = []
    column = 0
    for element in row:
        end = column + max(1, int(element.get(_REPEAT, 1)))
        if element.tag != _TABLE + "covered-table-cell" and (cell := _cell(element)) != "":
            if end > LAST_COLUMN:
                raise too_large(f"A row has more than {LAST_COLUMN:,} cells")
            columns += range(column, end)
            cells += [cell] * (end - column)
        column = end
    return columns, cells


def _cell(element: Element) -> Cell:
    kind, stored = element.get(_TYPE), element.get(_VALUE)
    if element.get(_FORMULA):
        # A failed formula can carry the value 0, with the error only in its text.
        text = _paragraphs(element)
        if text in ("TRUE", "FALSE") or (meaning(text)[0] == ERROR and text[:2] != "##"):
            return text
        if element.find(_PARAGRAPH) is None and not any(
            local(name).endswith("value") for name in element.attrib
        ):
            return UNCALCULATED
    if stored and kind in ("float", "currency", "percentage"):
        if kind == "percentage":
            return share(float(stored))
        code = element.findtext(_PARAGRAPH, "")
        if not (code[:1].isdigit() and code[-1:].isdigit()) and (unit := unit_shown(code)):
            return measure(unit, float(stored))
        is_padded = code.startswith("0") and code.isdigit() and float(code) == float(stored)
        return code if is_padded else float(stored)
    if kind == "time" and (time := _DURATION.fullmatch(element.get(_OFFICE + "time-value", ""))):
        parts = zip(time.groups("0")[1:], (86_400, 3600, 60, 1), strict=True)
        return duration(sum(float(part) * size for part, size in parts) * (-1 if time[1] else 1))
    if kind == "date":
        return date_text(element.attrib[_OFFICE + "date-value"])
    if kind == "boolean":
        return element.attrib[_OFFICE + "boolean-value"].upper()
    return _paragraphs(element) or element.get(_OFFICE + "string-value", "")


def _paragraphs(element: Element) -> str:
    """A cell's own text. Its comment is nested deeper, and is left out."""
    return "\n".join(map(_text, element.findall(_PARAGRAPH)))


def _text(element: Element) -> str:
    if element.tag == _TEXT + "s":
        return " " * min(int(element.get(_TEXT + "c", 1)), 20)
    spacing = {"tab": "\t", "line-break": "\n"}.get(local(element.tag), "")
    inner = "".join(_text(child) + (child.tail or "") for child in element)
    return spacing + (element.text or "") + inner
