"""A CSV that was typed by hand may have commas in its sentences, and no quotes around them."""

import re
from collections.abc import Iterator

_CELL = re.compile(r' *"(?:[^"]|"")*+"[^,\r\n]*|[^,\r\n]*')
_GOES_ON = re.compile(r" +[^\s\d\"]")
_LONGEST_TEXT = 2_000_000

Span = tuple[int, int]


def with_commas_quoted(text: str) -> tuple[str, list[int]]:
    """The text with quotes around such cells, and the numbers of the rows that have them.

    It takes two signs: the row has more cells than there are headings, and exactly as many once
    each comma before a space and a word is taken for part of a sentence.
    """
    if len(text) > _LONGEST_TEXT or ", " not in text:
        return text, []
    rows = _rows(text)
    headings = [text[start:stop] for start, stop in next(rows, [])]
    if len(headings) < 3 or not all(heading[:1].strip() for heading in headings):
        return text, []
    pieces, done, mended = [], 0, []
    for number, row in enumerate(rows, 2):
        if len(row) <= len(headings):
            continue
        cells = _with_sentences_joined(text, row)
        # What follows the last column may as well be a remark of its own.
        if len(cells) != len(headings) or cells[-1] != row[-1]:
            continue
        mended.append(number)
        for start, stop in sorted(set(cells) - set(row)):
            pieces += [text[done:start], '"', text[start:stop].replace('"', '""'), '"']
            done = stop
    return "".join([*pieces, text[done:]]), mended


def _rows(text: str) -> Iterator[list[Span]]:
    at, row = 0, list[Span]()
    while (at < len(text) or row) and (cell := _CELL.match(text, at)):
        row.append(cell.span())
        at = cell.end() + 1
        if not text.startswith(",", cell.end()):
            yield row
            at, row = at + text.startswith("\r\n", cell.end()), []


def _with_sentences_joined(text: str, row: list[Span]) -> list[Span]:
    cells = row[:1]
    for start, stop in row[1:]:
        before = text[slice(*cells[-1])]
        is_open = any(map(str.isalpha, before)) and not before.lstrip().startswith('"')
        if is_open and _GOES_ON.match(text, start, stop):
            cells[-1] = cells[-1][0], stop
        else:
            cells.append((start, stop))
    return cells
