"""Rows and columns that were read, though the workbook's user cannot see them."""

import numpy as np

from fairness.model.text import listing
from fairness.reading.options import Review
from fairness.reading.sheets.grid import Grid


def note_hidden(review: Review, cells: Grid, down: list[str], across: list[str]) -> None:
    """`down` and `across` name the rows and the columns of `cells`."""
    found = []
    for lines, labels in ((cells, down), (cells.transposed(), across)):
        is_hidden = np.zeros(lines.height, bool)
        order = np.argsort(lines.rows)
        places = lines.rows[order]
        for span in cells.hidden[lines.flipped]:
            start, stop = places.searchsorted([span.start, span.stop])
            is_hidden[order[start:stop]] = True
        found += [
            lines.line(i) + f' ("{labels[i][:40]}")' * bool(labels[i])
            for i in np.flatnonzero(is_hidden).tolist()
        ]
    if found:
        review.note(
            f"Hidden in the workbook, but read like the rest: {listing(found)}. Delete whatever "
            "should not count."
        )
