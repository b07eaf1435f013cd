"""The two forms of a list with its new owners: the whole file, and only the rows that changed."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from fairness.model.errors import InputError
from fairness.model.plan import Plan
from fairness.model.text import listing
from fairness.reading.places import Places
from fairness.reading.reader import Reading
from fairness.reading.saved.plan_files import FORMULA
from fairness.reading.sheets import words
from fairness.reading.sheets.grid import Grid, Place, column_letters
from fairness.saving.document import encodable
from fairness.saving.write_back import text_file, workbooks
from fairness.saving.write_back.owners import new_owners
from fairness.saving.write_back.table import ListTable

_OTHER_FORM = "Take only the changed rows, or save the list as CSV or xlsx and read that."
_HANDLE = re.compile(r"@\w[\w.-]*([,;] ?@\w[\w.-]*)*")
_KEY_HEADINGS = ("url", "work item type")


@dataclass(frozen=True)
class WrittenList:
    """data: the file's bytes. suffix: its ending, or "" where it is text like the original.

    changed: how many rows have another owner. notes: what to know before using the file.
    """

    data: bytes
    suffix: str
    changed: int
    notes: tuple[str, ...]


def places_in(reading: Reading) -> Places:
    if reading.places is None:
        what = "A saved workbook" if reading.saved else "A long table or a poll"
        raise InputError(
            f"{what} is no list with a row for each task, so it cannot be written back."
        )
    return reading.places


class FilledList:
    """A file, where its tasks stand in it, and a plan for them."""

    def __init__(self, data: bytes, places: Places, plan: Plan) -> None:
        self.table = ListTable(data, places)
        self.new = new_owners(self.table, plan)

    def whole(self) -> WrittenList:
        """The user's own file, with nothing changed but the owners and their accounts."""
        table, places, cells = self.table, self.table.places, self._cells
        notes, suffix = list(self.new.notes), ""
        if places.owner is None:
            line = "row" if places.flipped else "column"
            notes.append(f"The list has no {line} of owners, so it gains one.")
        if places.encoding:
            notes += _about_apostrophes(cells.values())
            cells = {place: _as_plain_text(text) for place, text in cells.items()}
            data = self._as_text(cells)
        elif places.kind == "xlsx":
            self._refuse_merged(cells)
            data, has_formulas = workbooks.xlsx_with_cells(table.data, places.sheet or "", cells)
            suffix = ".xlsm" if b"vbaProject.bin" in data else ".xlsx"
            if has_formulas and cells:
                notes.append("Formulas show their old results until the workbook is recalculated.")
        else:
            notes.append(
                "An xls or ods file comes back as xlsx, with the values of every sheet in their "
                "places. Formatting, formulas, charts and comments are lost, and dates, times and "
                "percentages become text. To keep them, save the list as xlsx and read that."
            )
            # The copy has no merged cells, so each of their rows needs its owner.
            columns = (self.new.owner, *self.new.accounts)
            merged = {(r, c): table.text(r, c) for c in columns for r in table.merged_rows(c)}
            data = workbooks.values_with_cells(table.book, places.sheet, merged | cells)
            return WrittenList(data, ".xlsx", len(self.new.cells), tuple(notes))
        self._check(data, cells)
        return WrittenList(data, suffix, len(self.new.cells), tuple(notes))

    def changes(self) -> WrittenList:
        """The changed rows with their keys, names and owners, as CSV with commas, in UTF-8."""
        table, new, places = self.table, self.new, self.table.places
        keys = [column for column in table.columns if self._is_key(column)]
        needed = {*keys, *places.names, new.owner, *new.accounts}
        # Without a key, any column may be what tells two rows apart.
        columns = sorted(needed if keys else needed | set(table.columns))
        headings = {column: table.heading(column) for column in columns}
        headings[new.owner] = headings[new.owner] or table.owner_heading()
        rows = [list(headings.values())]
        rows += [
            [cells.get(c, table.text(r, c)) for c in columns] for r, cells in new.cells.items()
        ]
        stream = io.StringIO()
        csv.writer(stream).writerows(map(_as_plain_text, row) for row in rows)
        notes = (*new.notes, *_about_apostrophes(text for row in rows for text in row))
        return WrittenList(encodable(stream.getvalue()).encode(), ".csv", len(new.cells), notes)

    @cached_property
    def _cells(self) -> dict[Place, str]:
        """What to write, by its place in the file. A new column runs through the whole table."""
        table, places, owner = self.table, self.table.places, self.new.owner
        cells = {}
        if places.owner is None:
            cells = {(row, owner): "" for row in table.body}
            if places.heading is not None:
                cells[places.heading, owner] = table.owner_heading()
        for row, texts in self.new.cells.items():
            cells |= {(row, c): text for c, text in texts.items() if text != table.text(row, c)}
        return {table.place(*place): text for place, text in cells.items()}

    def _as_text(self, cells: dict[Place, str]) -> bytes:
        table, places = self.table, self.table.places
        is_markdown = places.kind == "markdown"
        if places.kind == "trello":
            raise InputError(f"A Trello board's JSON cannot be written back. {_OTHER_FORM}")
        if is_markdown and not self._has_bars():
            raise InputError(f"Of a Markdown page, only a table can be written back. {_OTHER_FORM}")
        if places.separator == " ":
            raise InputError(
                f"Columns that are set off by spaces cannot be written back. {_OTHER_FORM}"
            )
        if is_markdown and places.owner is None and places.heading is not None:
            cells = cells | {table.place(places.heading + 1, self.new.owner): ""}
        return text_file.with_cells(
            table.data, places.encoding or "", places.separator, cells, is_markdown=is_markdown
        )

    def _has_bars(self) -> bool:
        """Whether the tasks' lines are a table's, and not the items of a list."""
        table = self.table
        lines = table.data.decode(table.places.encoding or "", "replace").splitlines()
        return all("|" in "".join(lines[row : row + 1]) for row in table.places.rows.values())

    def _is_key(self, column: int) -> bool:
        heading = self.table.heading(column)
        if words.plain(heading) in _KEY_HEADINGS or column == self.table.places.key:
            return True
        is_code = words.is_code(heading) or words.says(heading, "key")
        return is_code and self.table.places.key is None

    def _refuse_merged(self, cells: dict[Place, str]) -> None:
        """A name in a merged cell would stand for its other rows too, or not be seen."""
        for column in (self.new.owner, *self.new.accounts):
            for row in self.table.merged_rows(column):
                if (row, column) in cells:
                    raise InputError(
                        f"This file cannot be written back: cell {column_letters(column)}{row + 1} "
                        "is merged with other rows. Take only the changed rows, or unmerge the "
                        "cells, give each row its owner and read the file again."
                    )

    def _check(self, data: bytes, cells: dict[Place, str]) -> None:
        """Read the new file, and refuse it unless just the intended cells have changed."""
        places = replace(self.table.places, flipped=False)
        wanted = _texts(self.table.book.grid(places.sheet)) | cells
        try:
            found = _texts(ListTable(data, places).book.grid(places.sheet))
        except InputError as error:
            raise InputError(f"This file cannot be written back. {_OTHER_FORM}") from error
        for row, column in sorted(wanted.keys() | found.keys()):
            if found.get((row, column), "").split() != wanted.get((row, column), "").split():
                raise InputError(
                    f"This file cannot be written back: cell {column_letters(column)}{row + 1} "
                    f"would not come out right, as happens where cells are merged. {_OTHER_FORM}"
                )


def _as_plain_text(text: str) -> str:
    """An apostrophe keeps a formula from running. A handle such as @ana, or -5, is none."""
    is_harmless = _HANDLE.fullmatch(text) or re.fullmatch(r"[-+]?[\d.,]*", text)
    return "'" + text if FORMULA.match(text) and not is_harmless else text


def _texts(grid: Grid) -> dict[Place, str]:
    rows, columns = grid.rows.tolist(), grid.columns.tolist()
    places = ((row, column) for row in rows for column in columns)
    return {place: text for place, text in zip(places, grid.texts(), strict=True) if text}


def _about_apostrophes(texts: Iterable[str]) -> list[str]:
    if not (marked := listing(dict.fromkeys(t[:40] for t in texts if _as_plain_text(t) != t), 3)):
        return []
    return [f"An apostrophe keeps a spreadsheet program from running these as formulas: {marked}."]
