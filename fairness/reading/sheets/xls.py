"""The cells of an Excel 97-2003 workbook."""

import io
import struct
from typing import Any

import xlrd  # type: ignore[import-untyped, unused-ignore]
from xlrd.compdoc import CompDoc  # type: ignore[import-untyped, unused-ignore]

from fairness.model.errors import InputError
from fairness.reading.sheets.cells import UNCALCULATED, Cell
from fairness.reading.sheets.formats import BUILT_IN, style
from fairness.reading.sheets.grid import LIST_ROOM, Collector, Grid

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class Xls:
    """xlrd keeps error cells, and with ragged rows a stray cell costs it almost nothing."""

    def __init__(self, data: bytes) -> None:
        if _ENCRYPTED in data:
            raise InputError("The workbook has a password. Save a copy without one.")
        log = io.StringIO()
        container = _Container(data, logfile=log)
        stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        if not stream or stream.startswith(data[:8]):
            raise ValueError("no workbook inside")
        self._book = book = xlrd.open_workbook(
            file_contents=stream,
            logfile=log,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        self.names = tuple(book.sheet_names())
        # Programs that cannot calculate store "" for every formula, and sign as "None".
        self._empty = "" if book.user_name != "None" and _can_give_empty(stream) else UNCALCULATED
        # The public way to ask loads the whole sheet.
        states = zip(self.names, book._sheet_visibility, strict=False)
        self.hidden = {name for name, state in states if state}
        codes = {key: form.format_str or "" for key, form in book.format_map.items()} | BUILT_IN
        self._styles = [style(codes.get(xf.format_key, ""), book.datemode) for xf in book.xf_list]
        fonts = dict(enumerate(book.font_list))
        self._fonts = [fonts.get(xf.font_index) for xf in book.xf_list]

    def grid(self, name: str, room: int = LIST_ROOM) -> Grid:
        sheet, collector = self._book.sheet_by_name(name), Collector(room)
        empty = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
        for row in range(sheet.nrows):
            if used := [j for j, kind in enumerate(sheet.row_types(row)) if kind not in empty]:
                collector.add(row, used, [self._cell(sheet.cell(row, j)) for j in used])
            for j in (j for j in used if sheet.cell_type(row, j) == xlrd.XL_CELL_TEXT):
                if font := self._fonts[sheet.cell_xf_index(row, j)]:
                    collector.style((row, j), is_bold=font.weight > 500, is_struck=font.struck_out)
        for axis, lines in enumerate((sheet.rowinfo_map, sheet.colinfo_map)):
            for place in sorted(place for place, line in lines.items() if line.hidden):
                collector.hide(axis, place, place + 1)
        for top, bottom, left, right in sheet.merged_cells:
            collector.merge([top, bottom - 1], [left, right - 1])
        self._book.unload_sheet(name)
        return collector.grid()

    def _cell(self, cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        if cell.ctype == xlrd.XL_CELL_TEXT:
            return cell.value or self._empty
        shape = self._styles[cell.xf_index]
        return shape(float(cell.value)) if shape else float(cell.value)


def _can_give_empty(stream: bytes) -> bool:
    """Whether the text "" stands in any formula, shared formula or array formula."""
    place = 0
    while place + 4 < len(stream):
        kind, size = struct.unpack_from("<HH", stream, place)
        start, place = place + {0x6: 26, 0x4BC: 14, 0x221: 18}.get(kind, size + 4), place + size + 4
        if b"\x17\x00" in stream[start:place]:
            return True
    return False


class _Container(CompDoc):
    """xlrd follows a damaged file's circular chain of sectors for ever, so look first."""

    def _get_stream(
        self, mem: bytes, base: int, sat: Any, size: int, sector: int, *rest: Any, **named: Any
    ) -> bytes:
        place = sector
        for _ in range(len(sat) + 1):
            if place < 0:
                return super()._get_stream(mem, base, sat, size, sector, *rest, **named)
            place = sat[place]
        raise ValueError("circular chain of sectors")
