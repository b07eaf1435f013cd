"""Writing tidy sheets in which names stay text and numbers keep every digit."""

import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

from fairness.model.errors import InputError
from fairness.model.text import width_of

DARK, PALE, GREY = "#1F4E5F", "#CDEBDD", "#9AA5AB"
_LONGEST_TEXT = 32_767
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 18, "font_color": DARK},
    "section": {"bold": True, "font_size": 12, "font_color": DARK},
    "remark": {"font_color": "#55636B"},
    "aside": {"font_color": "#55636B", "text_wrap": True, "align": "left", "indent": 1},
    "heading": {"bold": True, "font_color": "white", "bg_color": DARK, "text_wrap": True},
    "name": {"num_format": "@"},
    "right": {"align": "right"},
    "figure": {"num_format": "#,##0.00"},
    "whole": {"num_format": "#,##0"},
    "change": {"num_format": "+0.0%;-0.0%;0%", "align": "right"},
    "chosen": {"bold": True, "bg_color": PALE, "border": 1, "border_color": DARK},
    "barred": {"font_color": GREY, "align": "right"},
    "wrapped": {"text_wrap": True, "valign": "top", "num_format": "@"},
    "indented": {"font_color": "#55636B", "align": "left", "indent": 1},
}
_STYLES |= {
    "heading right": _STYLES["heading"] | {"align": "right"},
    "heading indented": _STYLES["heading"] | {"align": "left", "indent": 1},
}
_HEADINGS = {"name": "heading", "plain": "heading", "indented": "heading indented"}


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
        self.styles = {
            name: self.workbook.add_format({"valign": "top"} | style)
            for name, style in _STYLES.items()
        }

    def sheet(self, name: str, widths: Sequence[float]) -> "Sheet":
        page = self.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        page.set_paper(9)
        page.set_footer("&L&A&RPage &P of &N")
        if sum(widths) > 100:
            page.set_landscape()
        if sum(widths) < 260:
            page.fit_to_pages(1, 0)
        return Sheet(page, self.styles)

    def finish(self) -> bytes:
        self.workbook.close()
        return self._stream.getvalue()


class Sheet:
    """One sheet of a `Document`."""

    def __init__(self, page: Any, styles: dict[str, Any]) -> None:
        self.page, self._styles = page, styles

    def put(self, row: int, column: int, value: str | float | None, style: str = "plain") -> None:
        look = self._styles[style]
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
        for column, (heading, style) in enumerate(zip(headings, styles, strict=True)):
            self.put(top, column, heading, _HEADINGS.get(style, "heading right"))
        if top == 0:
            self.page.freeze_panes(1, 1)
            self.page.repeat_rows(0)
        for row in rows:
            top += 1
            for column, (value, style) in enumerate(zip(row, styles, strict=True)):
                self.put(top, column, value, style)
        return top + 1


def encodable(text: str) -> str:
    """Without any half of a surrogate pair, which no file can hold."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()


def width_for(texts: Iterable[str], least: int = 12) -> float:
    """A column width that shows these texts."""
    longest = max(map(width_of, texts), default=0)
    return min(max(least, math.ceil(1.1 * longest) + 2), 45)
