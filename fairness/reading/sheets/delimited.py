"""Text to cells: commas, semicolons, tabs, pipes or spaces."""

import csv
import io
import itertools
import math
import re
from collections.abc import Iterator

from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.sheets.cells import MARK, NEAR, NUMBER, TEXT, meaning
from fairness.reading.sheets.grid import LAST_COLUMN, LIST_ROOM, Collector, Grid, too_large
from fairness.reading.sheets.stray_commas import with_commas_quoted
from fairness.reading.sheets.words import role

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(\r\n?|\n)', re.IGNORECASE)
_UNSPLIT = re.compile(r"\d[;\t|,]|[;\t|]\d|\d +\d")
_RULED = re.compile(r"[ |+:]{0,3}(:--|--:|[-=_]{3})[-=_ |+:]*|```\w*")
_MARKUP = re.compile(r"\s*(<\?xml|<!doctype|<html|<table|%PDF|\{\\rtf|\{\s*\"|\[\s*[\[{])", re.I)
_SAMPLE = 60_000
# A last line that no text holds. It ends up inside a cell if a quotation mark is still open.
_END = "\x01"
_BREAK = re.compile(f"[\r\n{_END}]")
_OPEN_QUOTE = (
    'A quotation mark (") in {} opens a cell that runs on over the rows below, or a cell is far '
    "too long. Remove the stray mark, or save the table as xlsx."
)
_LONGEST_LINE = 2_000_000

Rows = Iterator[list[str]]


def split(text: str, separator: str | None = None) -> tuple[Grid, str, list[str]]:
    """The cells, the separator between them, and notes."""
    if _MARKUP.match(text):
        what = "a web page, a document or program data"
        raise InputError(f"The file holds {what}, not a plain table. Save it as xlsx or CSV.")
    if max(text.count("\n"), text.count("\r")) > LIST_ROOM // 2:
        raise too_large(f"The file has more than {LIST_ROOM // 2:,} lines")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
        separator = separator or declared[1].strip('"')
    separator = separator or _separator(text[:_SAMPLE])
    text, mended = with_commas_quoted(text) if separator == "," else (text, [])
    rows = _rows(text, separator)
    try:
        grid, notes = _collect(_quoted(rows, separator) if '"' in text else rows, separator)
    except csv.Error as error:
        raise InputError(_OPEN_QUOTE.format("a row")) from error
    if mended:
        where = f"row {mended[0]}" if len(mended) == 1 else f"rows {listing(map(str, mended), 5)}"
        notes.append(f"In {where}, commas were taken for part of a text, to fit the headings.")
    return grid, separator, notes


def _quoted(rows: Rows, separator: str) -> Rows:
    """Refuse a cell that has swallowed the end of its row, and the lines below it."""
    width = 0
    for place, row in enumerate(rows, 1):
        for column, cell in enumerate(row if _BREAK.search("".join(row)) else ()):
            first, *below = (line.split(separator) for line in cell.splitlines() or [""])
            is_row = column + len(first) == width and any(map(_is_value, first[1:]))
            is_run = len(first) > 1 and {len(line) for line in below[:-1]} == {column + len(first)}
            if cell.endswith(_END) or (below and separator != " " and (is_row or is_run)):
                raise InputError(_OPEN_QUOTE.format(f"row {place}"))
        width = max(width, len(row))
        yield row


def _rows(text: str, separator: str) -> Rows:
    lines: Iterator[str] = map(_bounded, io.StringIO(text, newline=""))
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
        if _aligned(text[:_SAMPLE]):
            return (re.split(" {2,}", line, maxsplit=LAST_COLUMN) for line in lines)
    reader = csv.reader(itertools.chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    rows = filter([_END].__ne__, reader)
    return map(_join_name, rows) if separator == " " else rows


def _bounded(line: str) -> str:
    if len(line) > _LONGEST_LINE:
        raise too_large(f"A line has more than {_LONGEST_LINE:,} characters")
    return line


def _separator(sample: str) -> str:
    """The separator that splits the heading and the other rows alike.

    Of several, the one that frees the most numbers and leaves the fewest stuck together.
    """
    found = {}
    for mark in filter(sample.__contains__, "\t;|, "):
        rows = [row for row in itertools.islice(_rows(sample, mark), 200) if any(row)] or [[]]
        rows = rows[: -1 if len(sample) == _SAMPLE else None] or rows
        cells = list(itertools.chain.from_iterable(rows))
        values = sum(map(_is_value, cells))
        score = values - 2 * sum(not _is_value(c) and bool(_UNSPLIT.search(c)) for c in cells)
        is_alike = len(set(map(len, rows))) == 1 < len(rows[0])
        splits_most = 2 * sum(len(row) > 1 for row in rows) > len(rows)
        if mark != " " and (splits_most or score > 0):
            found[mark] = (is_alike, splits_most, float(score))
        elif mark == " " and 3 * values > len(cells):
            # Titles and names hold spaces too, so spaces need a clear lead.
            is_alike &= any(alike for alike, *_ in found.values())
            found[mark] = (is_alike, splits_most, min(score, score / 2))
    return max(found, key=found.__getitem__, default="\t" if "," in sample else ",")


def _is_value(cell: str) -> bool:
    kind, value, *_ = meaning(cell)
    return kind == MARK or not math.isnan(value)


def _aligned(sample: str) -> bool:
    """Whether runs of spaces separate the columns, so that one space may be part of a name."""
    lines = [re.split(" {2,}", line.strip()) for line in sample.splitlines()[:50]]
    wide = [cells for cells in lines if len(cells) > 1]
    stuck = any(re.fullmatch(r"([\d.,]+|[x-])( ([\d.,]+|[x-]))+", c) for r in wide for c in r)
    return 2 * len(wide) > sum(cells != [""] for cells in lines) and not stuck


def _join_name(row: list[str]) -> list[str]:
    """Put the words before a row's first number back together: they are one name."""
    words = len(list(itertools.takewhile(lambda cell: meaning(cell)[0] == TEXT, row[:8])))
    if 1 < words < len(row) and all(meaning(cell)[0] != TEXT for cell in row[words : words + 8]):
        return [" ".join(row[:words]), *row[words:]]
    return row


def _collect(rows: Rows, separator: str) -> tuple[Grid, list[str]]:
    collector = Collector()
    first = list(itertools.islice(rows, 20))
    notes = _restore_corner(first)
    for place, row in enumerate(itertools.chain(first, rows)):
        if len(row) > LAST_COLUMN and any(row[LAST_COLUMN:]):
            raise too_large(f"Row {place + 1} has more than {LAST_COLUMN:,} cells")
        is_drawn = len(row) == 1 or separator in "| "
        if not any(row) or (is_drawn and all(_RULED.fullmatch(cell) for cell in row if cell)):
            continue
        if not row[-1] or len(row) > LAST_COLUMN:
            row = row[:LAST_COLUMN]
            while not row[-1]:
                row.pop()
        collector.add(place, range(len(row)), row)
    grid = collector.grid()
    if _starts_with_size(grid):
        notes.append(f"The numbers in {grid.line(0)} give the table's size, and were left out.")
        grid = grid[1:, :]
    if separator == " ":
        _check_even(grid)
    return grid, notes


def _starts_with_size(grid: Grid) -> bool:
    """Benchmark files often begin with a line such as "10 100"."""
    if grid.height < 3 or grid.width < 3 or not grid.filled[1:].all():
        return False
    rows, columns = str(grid.height - 1), str(grid.width)
    said = " ".join(grid[0, :].texts()).strip()
    return said in (f"{rows} {columns}", f"{columns} {rows}") or said == rows == columns


def _restore_corner(rows: list[list[str]]) -> list[str]:
    """R, and text lined up with spaces, leave out the empty cell above the names."""
    lines = [row for row in rows if len(row) > 1]
    if len(lines) < 2 or role(lines[0][0]) or not lines[0][0].strip():
        return []
    head, *body = lines
    is_short = all(len(row) == len(head) + 1 and row[-1] for row in body)
    is_named = all(meaning(row[0])[0] >= NEAR > meaning(row[1])[0] for row in body)
    counted = head in ([str(n + start) for n in range(len(head))] for start in (0, 1))
    is_heading = counted or all(meaning(cell)[0] != NUMBER for cell in head)
    if not (is_short and is_named and is_heading):
        return []
    head.insert(0, "")
    return [f"The headings are one cell short, so {head[1]} was put over column B."]


def _check_even(grid: Grid) -> None:
    """Spaces cannot show an empty cell, so a short row leaves its numbers' columns unknown."""
    rows = grid[(grid.kinds == NUMBER).sum(axis=1) * 2 >= grid.filled.sum(axis=1), :]
    while rows.height > 2 and rows.filled[0].sum() == 2 and rows.kinds[0, 0] == TEXT:
        if rows.filled[-1].sum() == 2:
            break
        rows = rows[1:, :]  # a title such as "Week 12"
    ends = rows.width - rows.filled[:, ::-1].argmax(axis=1) if rows.height else []
    for row, end in enumerate(ends):
        if end != ends[0] and rows.rows[row] - rows.rows[row - 1] == 1:
            raise InputError(
                f"The cells are separated by spaces, but {rows.line(row)} has {end} of them and "
                f"{rows.line(0)} has {ends[0]}. Write x where a person cannot do a task, or "
                "separate the cells with commas or tabs."
            )
