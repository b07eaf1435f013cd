"""Reading a saved workbook's record of periods back."""

from collections import defaultdict

import numpy as np

from fairness.model.errors import InputError
from fairness.model.periods.record import WORK, ClosedPeriod, PersonInPeriod, Record
from fairness.reading import amounts
from fairness.reading.review import Review
from fairness.reading.saved import format as saved
from fairness.reading.saved.tables import headed, on_sheet, raw
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import LIST_ROOM, Grid
from fairness.reading.sheets.source import Book

_MEASURE = saved.MEASURE_PREFIXES["amounts"]


class LastPeriod(Book):
    """The hidden sheets of the latest closed period, as a workbook of their own."""

    def __init__(self, book: Book) -> None:
        self._book = book
        named = (name for name in book.sheets if name.startswith(saved.LAST))
        self.sheets = tuple(name.removeprefix(saved.LAST) for name in named)

    def grid(self, sheet: str | None, room: int = LIST_ROOM) -> Grid:
        return self._book.grid(f"{saved.LAST}{sheet}", room)


def read_record(review: Review, book: Book) -> Record:
    if saved.RECORD not in book.sheets:
        return ()
    columns = _columns(book, saved.RECORD, saved.PERSON, saved.SHARE, saved.WORK)
    texts = {h: raw(columns[h]) for h in (saved.PERIOD, saved.PERSON, saved.UNIT) if h in columns}
    figures = (saved.SHARE, saved.WORK, saved.WORK_EDITED, saved.WISHES_MET, saved.WISHES_MADE)
    with on_sheet(saved.RECORD):
        numbers = {
            heading: _numbers(review, heading, cells, texts[saved.PERSON])
            for heading, cells in columns.items()
            if heading in figures or heading.startswith((_MEASURE, saved.EDITED))
        }
        review.check()
    entries: dict[str, dict[str, PersonInPeriod]] = defaultdict(dict)
    units = dict(zip(texts[saved.PERIOD], texts.get(saved.UNIT, ()), strict=False))
    for i, (period, person) in enumerate(
        zip(texts[saved.PERIOD], texts[saved.PERSON], strict=True)
    ):
        row = {heading: cells[i] for heading, cells in numbers.items() if not np.isnan(cells[i])}
        if period.strip() and person.strip():
            entries[period][person] = PersonInPeriod(
                row.get(saved.SHARE, 0),
                {WORK: row.get(saved.WORK, 0)} | _after(_MEASURE, row),
                _after(saved.EDITED, row | {saved.EDITED: row.get(saved.WORK_EDITED, 0)}, but=0),
                *(int(row.get(heading, 0)) for heading in (saved.WISHES_MET, saved.WISHES_MADE)),
            )
    tasks = _tasks(book)
    return tuple(
        ClosedPeriod(name, units.get(name, ""), entries[name], tuple(tasks[name]))
        for name in entries
    )


def _after(prefix: str, row: dict[str, float], but: float | None = None) -> dict[str, float]:
    found = {h.removeprefix(prefix): value for h, value in row.items() if h.startswith(prefix)}
    return {quantity: value for quantity, value in found.items() if value != but}


def _columns(book: Book, sheet: str, *needed: str) -> dict[str, Grid]:
    grid = headed(book, sheet, saved.PERIOD)
    columns = {heading: grid[1:, j] for j, heading in enumerate(grid[0, :].texts())}
    if missing := [heading for heading in (saved.PERIOD, *needed) if heading not in columns]:
        raise InputError(f'The sheet "{sheet}" has lost its heading "{missing[0]}". Put it back.')
    return columns


def _numbers(review: Review, heading: str, cells: Grid, people: list[str]) -> list[float]:
    values = np.where(cells.kinds == NUMBER, cells.field("value"), np.nan)
    is_edit = heading == saved.WORK_EDITED or heading.startswith(saved.EDITED)
    is_sound = (np.abs(values) < 1e19) & (is_edit | (values >= 0))
    amounts.refuse(
        review, cells, cells.filled & ~is_sound, people, "", "Write a number of 0 or more."
    )
    return list(values[:, 0].tolist())


def _tasks(book: Book) -> dict[str, list[tuple[str, str]]]:
    found: dict[str, list[tuple[str, str]]] = defaultdict(list)
    if saved.RECORD_OF_TASKS in book.sheets:
        columns = _columns(book, saved.RECORD_OF_TASKS, saved.TASK, saved.PERSON)
        lines = (raw(columns[heading]) for heading in (saved.PERIOD, saved.TASK, saved.PERSON))
        for period, task, person in zip(*lines, strict=True):
            found[period].append((task, person))
    return found
