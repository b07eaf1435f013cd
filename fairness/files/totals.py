"""Rows and columns that sum up the others."""

import numpy as np

from fairness.files.cells import NUMBER
from fairness.files.grid import Grid
from fairness.files.options import Review
from fairness.files.words import mentions_total, role
from fairness.problem import Bools
from fairness.text import listing

_EXTREMES = {"min": np.fmin, "minimum": np.fmin, "max": np.fmax, "maximum": np.fmax}


def without_totals(review: Review, cells: Grid, names: list[str]) -> Bools:
    """Which rows to keep. Only a name can drop a row: 1, 2, 3 is a fair row of workloads."""
    values = np.where(cells.kinds == NUMBER, cells.field("value"), np.nan).clip(-1e300, 1e300)
    keep = np.array([role(name) != "total" for name in names], bool)
    is_named, since = any(names), 0
    for row, name in enumerate(names):
        is_last = row == len(names) - 1 or role(names[row + 1]) == "total"
        if not keep[row]:
            # Sum and Suma are also names, and a sum is never less than its parts.
            is_less = (values[row] < values[:row][keep[:row]]).any()
            keep[row] = name.lower() in ("sum", "suma") and is_less
        elif mentions_total(name):
            starts = (0, since)
            keep[row] = not any(_sums(values[row], values[s:row][keep[s:row]], 1) for s in starts)
        elif name.lower() in _EXTREMES and keep[:row].sum() > 2:
            # Max and Min are also first names.
            extreme = _EXTREMES[name.lower()].reduce(values[:row][keep[:row]])
            keep[row] = cells.width < 3 or not np.array_equal(values[row], extreme, equal_nan=True)
        elif name.lower() in ("supply", "demand"):
            # A transportation model's margins, which say only "one each".
            keep[row] = not (np.nan_to_num(values[row], nan=1) == 1).all()
        elif is_named and not name:
            keep[row] = not _sums(values[row], values[:row][keep[:row]], 2)
        elif is_last and cells.width > 2 and _sums(values[row], values[:row][keep[:row]], 3):
            review.note(
                f"The numbers in {cells.line(row)} are the sums of the others, but were kept. If "
                'they are totals, call them "Total" or leave them out of the range.'
            )
        since = since if keep[row] else row + 1
    if not keep.all():
        dropped = [f'"{names[i]}"' if names[i] else "no name" for i in np.flatnonzero(~keep)]
        lines = map(cells.line, np.flatnonzero(~keep).tolist())
        found = listing(f"{line} ({name})" for line, name in zip(lines, dropped, strict=True))
        review.note(f"Left out as totals: {found}.")
    return keep


def _sums(line: np.ndarray, others: np.ndarray, least: int) -> bool:
    filled = ~np.isnan(line)
    if len(others) < least or 2 * filled.sum() < len(line) or not np.nansum(line):
        return False
    # A sum may be taken before its parts are rounded for display.
    slack = np.minimum(2e-3 * np.abs(line), 0.05 * len(others))
    return bool((np.abs(line - np.nansum(others, axis=0)) <= slack)[filled].all())
