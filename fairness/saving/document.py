"""Writing tidy sheets in which names stay text and numbers keep every digit."""

import io
import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from fairness.model.errors import InputError
from fairness.model.shortening import width_of
from fairness.model.text import number

DARK, PALE, GREY = "#1F4E5F", "#CDEBDD", "#9AA5AB"
_LONGEST_TEXT = 32_767
_EMPTY_ROW = 9_999
_LINE_HEIGHT, _MOST_LINES = 15, 27
_FAINT = "#55636B"
_TEXT = {"text_wrap": True, "num_format": "@"}
_HEADING = {"bold": True, "font_color": "white", "bg_color": DARK, "text_wrap": True}
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 18, "font_color": DARK},
    "section": {"bold": True, "font_size": 12, "font_color": DARK},
    "remark": {"font_color": _FAINT},
    "wrapped": {"text_wrap": True},
    "note": {"text_wrap": True, "font_color": _FAINT},
    "name": _TEXT,
    "person": _TEXT | {"bold": True},
    "listed": _TEXT | {"align": "left", "indent": 1},
    "aside": _TEXT | {"font_color": _FAINT, "align": "left", "indent": 1},
    "right": {"align": "right"},
    "figure": {"align": "right"},
    "sum": {"align": "right", "bold": True},
    "faint": {"align": "right", "font_color": _FAINT},
    "chosen": {"bold": True, "bg_color": PALE, "border": 1, "border_color": DARK},
    "barred": {"font_color": GREY, "align": "right"},
}
# These show a number as a sentence does. The cell keeps all its digits.
_ROUNDED = ("figure", "sum", "faint")
_STYLES |= {
    f"{name} heading": _HEADING | {key: style[key] for key in ("align", "indent") if key in style}
    for name, style in _STYLES.items()
}


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and a float can need 17."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()


class Document:
    """A workbook in memory."""

    def __init__(self) -> None:
        import xlsxwriter  # slow to load, and needed only here

        self._stream = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._stream, {"in_memory": True})
        self._formats: dict[tuple[str, bool, str], Any] = {}
        self._prefix = ""

    def format(self, style: str, ruled: bool, digits: str) -> Any:
        """A named style, perhaps with a rule above the cell and a format for its number."""
        if (key := (style, ruled, digits)) not in self._formats:
            look = {"valign": "top"} | _STYLES[style]
            look |= {"top": 1, "top_color": GREY} if ruled else {}
            look |= {"num_format": digits} if digits else {}
            self._formats[key] = self.workbook.add_format(look)
        return self._formats[key]

    def sheet(self, name: str, widths: Sequence[float]) -> "Sheet":
        page = self.workbook.add_worksheet(self._prefix + name)
        if self._prefix:
            page.hide()
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        page.set_paper(9)
        if sum(widths) > 120:
            page.set_landscape()
        if sum(widths) < 260:
            page.fit_to_pages(1, 0)
        return Sheet(page, self, widths)

    def hide_further_sheets(self, prefix: str) -> None:
        """From now on, new sheets are hidden, and their names start with `prefix`."""
        self._prefix = prefix

    def print_first_sheet_only(self) -> None:
        """A sheet cannot be marked as not for printing, but its print area can be an empty cell."""
        for page in self.workbook.worksheets()[1:]:
            page.print_area(_EMPTY_ROW, 0, _EMPTY_ROW, 0)

    def finish(self) -> bytes:
        self.workbook.close()
        return self._stream.getvalue()


class Sheet:
    """One sheet of a `Document`."""

    def __init__(self, page: Any, document: Document, widths: Sequence[float]) -> None:
        self.page, self._document, self.widths = page, document, widths

    def put(
        self,
        row: int,
        column: int,
        value: str | float | None,
        style: str = "plain",
        *,
        ruled: bool = False,
    ) -> None:
        digits = _digits(value) if style in _ROUNDED and isinstance(value, int | float) else ""
        look = self._document.format(style, ruled, digits)
        if value is None or value == "":
            self.page.write_blank(row, column, None, look)
        elif not isinstance(value, str):
            self.page.write_number(row, column, _Exact(value), look)
        elif len(value) > _LONGEST_TEXT:
            raise InputError(f"The name {value[:20]}... is too long for a workbook. Shorten it.")
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter would pass this on as its own markup for rich text.
            self.page.write_rich_string(row, column, value[0], value[1], value[2:], look)
        else:
            self.page.write_string(row, column, encodable(value), look)

    def table(
        self,
        top: int,
        headings: Sequence[str],
        styles: Sequence[str],
        rows: Iterable[Sequence[Any]],
    ) -> int:
        """Write a table with a style for each column, and return the row after it."""
        self.row(top, headings, [f"{style} heading" for style in styles])
        if top == 0:
            self.page.freeze_panes(1, 1)
        for values in rows:
            top += 1
            self.row(top, values, styles)
        return top + 1

    def row(
        self, row: int, values: Sequence[Any], styles: Sequence[str], *, ruled: bool = False
    ) -> int:
        """Write a row, as high as its wrapped texts need, and return how many lines that is."""
        lines = 1
        for column, (value, style) in enumerate(zip(values, styles, strict=True)):
            self.put(row, column, value, style, ruled=ruled)
            if isinstance(value, str) and _STYLES[style].get("text_wrap"):
                lines = max(lines, _lines(value, self.widths[column]))
        if lines > 1:
            self.page.set_row(row, lines * _LINE_HEIGHT)
        return lines

    def across(self, row: int, text: str, style: str) -> int:
        """Write one text across all columns, and return how many lines it takes."""
        lines = _lines(text, 1.1 * sum(self.widths))
        self.page.merge_range(row, 0, row, len(self.widths) - 1, "")
        self.put(row, 0, text, style)
        self.page.set_row(row, lines * _LINE_HEIGHT + 2)
        return lines


def _lines(text: str, width: float) -> int:
    """How many lines a text wraps to. Not every spreadsheet program fits a row to its text."""
    room, needed = (width - 1) / 1.1, width_of(text)
    if needed <= room and "\n" not in text:
        return 1
    letters = max(1, int(room * len(text) / max(needed, 1)))
    lines = sum(len(textwrap.wrap(line, letters)) or 1 for line in text[:3_000].splitlines())
    return min(lines, _MOST_LINES)


def _digits(value: float) -> str:
    """The number format that shows a value as `number` writes it."""
    mantissa, _, exponent = number(value).partition("e")
    places = len(mantissa.partition(".")[2])
    decimals = "." + "0" * places if places else ""
    return f"0{decimals}E+00" if exponent else f"#,##0{decimals}"


def encodable(text: str) -> str:
    """Without any half of a surrogate pair, which no file can hold."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()


def width_for(texts: Iterable[str], least: int = 12) -> float:
    """A column width that shows these texts."""
    longest = max(map(width_of, texts), default=0)
    return min(max(least, math.ceil(1.1 * longest) + 2), 45)
