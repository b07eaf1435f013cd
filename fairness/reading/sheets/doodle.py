"""A Doodle poll's grid to a plain matrix of who can do what.

Its heading has a row of months, one of days and often one of times. A month or a day is written
only over its first column. Then come the people, with OK or (OK), and a row of counts.
"""

from dataclasses import replace

import numpy as np

from fairness.reading.sheets.cells import UNCALCULATED, understand
from fairness.reading.sheets.grid import Grid

# Older polls store "no" as an empty text, which looks like a formula with no value.
_NO = ("", "?", UNCALCULATED)
_ANSWERS = {"OK", "(OK)", *_NO}


def is_poll(sheet: Grid) -> bool:
    has_link = any("doodle.com/" in text for text in sheet[:3, :1].texts())
    return has_link and sheet.width > 1 and len(_head(sheet)) > 0


def flattened(sheet: Grid) -> Grid:
    """The poll with one row of headings and its people, all in their places on the sheet."""
    head = _head(sheet)
    parts, headings = [""] * len(head), ["Participant"]
    for j in range(1, sheet.width):
        written = sheet[head, j].texts()
        start = next((k for k, text in enumerate(written) if text), len(head))
        parts[start:] = written[start:]
        # "Tue 5", "June 2018", "7:00 PM"
        ordered = [*parts[1::-1], *parts[2:]]
        headings.append(" ".join(filter(None, ordered)) if any(written) else "")
    people = []
    for i in range(head[-1] + 1, sheet.height):
        if sheet.rows[i] > sheet.rows[i - 1] + 1 or not set(sheet[i, 1:].texts()) <= _ANSWERS:
            break
        people.append(i)
    table = sheet[[head[-1], *people], :]
    codes = np.where(np.isin(table.texts(), _NO).reshape(table.codes.shape), 0, table.codes)
    codes[0] = len(sheet.cells) + np.arange(len(headings))
    meanings = np.concatenate([sheet.meanings, understand(list(headings))])
    return replace(table, cells=[*sheet.cells, *headings], meanings=meanings, codes=codes).trimmed()


def _head(sheet: Grid) -> list[int]:
    """The heading's rows start at the fourth, and have nothing above the names."""
    rows = []
    for i in np.flatnonzero(sheet.rows[:10] >= 3).tolist():
        if sheet.filled[i, 0]:
            break
        rows.append(i)
    return rows
