"""New cells in a workbook. An xlsx file is edited in place; of the others, the values are copied.

A library that loads and saves a workbook drops what it does not know, such as charts and pivot
tables. So only the cells' own XML is replaced here, and every other part is copied as it is.
"""

import io
import re
import zipfile
from collections.abc import Mapping
from xml.sax.saxutils import escape

from fairness.model.errors import InputError
from fairness.reading.sheets.archive import Archive
from fairness.reading.sheets.cells import UNCALCULATED, Formatted, shown
from fairness.reading.sheets.grid import Place, column_letters, column_number, parse_range
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.xlsx import Xlsx
from fairness.saving.document import Document, encodable, width_for

_ROW, _CELL = (
    re.compile(rf"<((?:\w+:)?){tag}(\s[^>]*?)?(?:/>|>(.*?)</\1{tag}>)", re.DOTALL)
    for tag in ("row", "c")
)
_FORMULA = re.compile(r"<(\w+:)?f[\s>/]")
_DATA_END = re.compile(r"</((?:\w+:)?)sheetData>")
_DIMENSION = re.compile(r'(<(?:\w+:)?dimension ref=")([A-Z]+\d+:[A-Z]+\d+)')
_CALCULATED_BY = re.compile(rb'(<(?:\w+:)?calcPr\b[^>]*\bcalcId=")\d+')
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\]|^'|'$")


def xlsx_with_cells(data: bytes, sheet: str, cells: Mapping[Place, str]) -> tuple[bytes, bool]:
    """The workbook, and whether it has formulas, whose stored results may now be out of date."""
    archive, stream, has_formulas = Archive(data), io.BytesIO(), False
    path = archive.parts[Xlsx(archive).path_of(sheet).lower()]
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        archive.check_size()
        for entry in old.infolist():
            part = old.read(entry)
            if entry.filename == path:
                part = _sheet_with(part.decode(), cells).encode()
            elif entry.filename.endswith("workbook.xml"):
                # A workbook that claims an older calculation is worked out afresh when opened.
                part = _CALCULATED_BY.sub(rb"\g<1>0", part)
            if "worksheets/" in entry.filename:
                has_formulas |= bool(_FORMULA.search(part.decode(errors="replace")))
            new.writestr(entry, part)
    return stream.getvalue(), has_formulas


def values_with_cells(book: Book, sheet: str | None, cells: Mapping[Place, str]) -> bytes:
    """A new xlsx workbook with the values of every sheet, each in its place."""
    document = Document()
    for number, name in enumerate(book.sheets, 1):
        grid, values = book.grid(name), dict[Place, str | float]()
        for i, j in zip(*grid.filled.nonzero(), strict=True):
            cell = grid.cells[grid.codes[i, j]]
            if isinstance(cell, Formatted):
                cell = cell.value if cell.text == shown(cell.value) else cell.text
            values[grid.place(i, j)] = cell
        values |= cells if name == sheet else {}
        texts: dict[int, list[str]] = {}
        for (_, column), value in values.items():
            texts.setdefault(column, []).append(str(value))
        widths = [width_for(texts.get(j, ())) for j in range(max(texts, default=0) + 1)]
        is_valid = 0 < len(name) <= 31 and not _NOT_IN_A_NAME.search(name)
        page = document.sheet(name if is_valid else f"Sheet {number}", widths)
        for (row, column), value in values.items():
            page.put(row, column, "" if value == UNCALCULATED else value)
        if name in book.hidden and name != sheet and number > 1:
            page.page.hide()
    return document.finish()


def _sheet_with(xml: str, cells: Mapping[Place, str]) -> str:
    waiting: dict[int, dict[int, str]] = {}
    for (row, column), text in sorted(cells.items()):
        waiting.setdefault(row, {})[column] = text
    place = -1

    def new_rows(prefix: str, before: float) -> str:
        rows = [row for row in waiting if row < before] if waiting else []
        return "".join(_row_with(prefix, f' r="{r + 1}"', "", r, waiting.pop(r)) for r in rows)

    def edited(row: re.Match[str]) -> str:
        nonlocal place
        prefix, attributes, inner = row.groups("")
        place = int(_attribute(attributes, "r") or place + 2) - 1
        above = new_rows(prefix, place) if next(iter(waiting), place) < place else ""
        if place not in waiting:
            return above + row[0]
        return above + _row_with(prefix, attributes, inner, place, waiting.pop(place))

    def widened(found: re.Match[str]) -> str:
        (top, bottom), (left, right) = parse_range(found[2])
        last = max([bottom, *(r for r, _ in cells)]), max([right, *(c for _, c in cells)])
        return f"{found[1]}{_address(top, left)}:{_address(*last)}"

    xml = _ROW.sub(edited, _DIMENSION.sub(widened, xml, count=1))
    return _DATA_END.sub(lambda end: new_rows(end[1], float("inf")) + end[0], xml, count=1)


def _row_with(prefix: str, attributes: str, inner: str, row: int, new: dict[int, str]) -> str:
    """A new cell at the end of the row looks like its neighbour, as a new heading should."""
    found, styles, column = {}, {}, -1
    for cell in _CELL.finditer(inner):
        address = _attribute(cell[2] or "", "r")
        column = column_number(address.rstrip("0123456789")) if address else column + 1
        found[column], styles[column] = cell[0], _attribute(cell[2] or "", "s")
    for column, text in new.items():
        if _FORMULA.search(found.get(column, "")):
            raise InputError(
                f"Cell {_address(row, column)} holds a formula, which a new owner would replace. "
                "Turn that column into plain values, or take only the changed rows."
            )
        style = styles.get(column, styles.get(column - 1) if column > max(found, default=0) else "")
        head = f'{prefix}c r="{_address(row, column)}"' + (f' s="{style}"' if style else "")
        safe = escape(_UNWRITABLE.sub(lambda c: f"_x{ord(c[0]):04X}_", encodable(text)))
        value = f'<{prefix}is><{prefix}t xml:space="preserve">{safe}</{prefix}t></{prefix}is>'
        found[column] = f'<{head} t="inlineStr">{value}</{prefix}c>' if text else f"<{head}/>"
    attributes = re.sub(r'\sspans="[^"]*"', "", attributes)
    cells = "".join(found[column] for column in sorted(found))
    return f"<{prefix}row{attributes}>{cells}{_CELL.sub('', inner)}</{prefix}row>"


def _attribute(attributes: str, name: str) -> str:
    found = re.search(rf"""\s{name}=["']([^"']*)""", attributes)
    return found[1] if found else ""


def _address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"
