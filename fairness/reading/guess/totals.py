"""Rows and columns that sum up the others."""

import re

import numpy as np

from fairness.model.problem import Bools, Floats
from fairness.model.text import listing
from fairness.reading.review import Review
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import mentions, role, says


def totals(review: Review, cells: Grid, names: list[str]) -> Bools:
    """Which rows are totals. Only a name can drop a row: 1, 2, 3 is a fair row of workloads."""
    values = np.where(cells.kinds == NUMBER, cells.field("value"), np.nan).clip(-1e300, 1e300)
    keep, since, extremes = np.array([role(name) != "total" for name in names], bool), 0, []
    for row, name in enumerate(names if any(names) else ()):
        line = values[row]
        if not keep[row]:
            # Sum and Suma are also names, and a sum is never less than its parts.
            keep[row] = name.lower() in ("sum", "suma") and (line < values[:row][keep[:row]]).any()
        elif not name or mentions(name, "total") or says(name, "everything"):
            parts = [values[start:row][keep[start:row]] for start in (0, since)]
            if row == 0 and len(names) > 2:
                parts.append(values[1:][keep[1:]])
            keep[row] = not any(_sums(line, some, 2 - mentions(name, "total")) for some in parts)
        elif name.lower() in ("supply", "demand"):
            # A transportation model's margins, which say only "one each".
            keep[row] = not (np.nan_to_num(line, nan=1) == 1).all()
        elif says(name, "least", "greatest") and keep[:row].sum() > 1:
            extreme = (np.fmin if says(name, "least") else np.fmax).reduce(values[:row][keep[:row]])
            if np.array_equal(line, extreme, equal_nan=True):
                extremes.append(row)
        since = since if keep[row] else row + 1
    # Max and Min are also first names, so one of them needs more than a short row.
    is_pair = 1 in np.diff(extremes) and cells.width > 1
    for row in extremes:
        keep[row] = not (is_pair or min(row, cells.width) > 2 or names[row].endswith("imum"))
    rows = np.flatnonzero(keep)
    sums = rows[_sum_rows(values[rows], any(names))].tolist()
    # "Team North" under its members is a subtotal, unless all rows are teams.
    if min(len(sums), cells.width) > 1 and sums == [i for i in rows if says(names[i], "group")]:
        keep[sums] = False
    if kept := [row for row in (*sums, *extremes) if keep[row] and (row > 2 or row in sums)]:
        lines = listing(f'{cells.line(row)} ("{names[row][:40]}")' for row in kept)
        review.doubt(f"The numbers in {lines} are the sums or extremes of others, but were kept.")
    return ~keep


def plain_sums(column: Grid) -> Bools:
    """Which sizes add up others, whatever their rows are called, where chance is very unlikely."""
    rows = np.flatnonzero(column.field("value")[:, 0] > 0)
    sums = rows[_sum_rows(column.field("value")[rows].clip(max=1e300), is_named=True)]
    return np.isin(np.arange(column.height), sums) & (len(rows) > 5)


def parents(body: Grid, task: int, size: int, link: int | None) -> Bools:
    """Which rows of a list add up their children: by an outline, a parent's id, or sums alone."""
    values, below = np.nan_to_num(body.field("value")[:, size]), np.zeros(body.height)
    above: list[tuple[int, int]] = []
    for i, code in enumerate(body[:, body.columns.argmin()].texts()):
        name = body.raw(i, task)
        outline = re.match(r"\d+(\.[1-9]\d*)*", name) or re.fullmatch(r"\d+(\.\d+)*", code)
        depth = len(name) - len(name.lstrip(" \t\xa0-–•>")) + (outline or [""])[0].count(".")
        depth = depth if body.filled[i, task] else -1
        above = [*(entry for entry in above if entry[1] < depth), (i, depth)]
        below[[row for row, _ in above[-2:-1]]] += values[i]
    found = np.isclose(values, below)
    for key in range(min(body.width, 12)) if link is not None else ():
        children = np.bincount(body.codes[:, link], values, len(body.cells))[body.codes[:, key]]
        found |= np.isclose(values, children) & body.filled[:, key] & (key != link)
    if not found[values > 0].any():
        rows = body.height - np.isclose(3 * values[-1:], values.sum()).sum()  # no grand total
        found[_heads(body[:rows, :], task, values[:rows])] = True
    return found & (values > 0)


def _heads(body: Grid, task: int, values: Floats) -> list[int]:
    """The rows that each start a group with its sum, if the whole list is made of such groups."""
    is_head, rest = np.zeros(body.height, bool), 0.0
    for i, value in enumerate(values.tolist()):
        is_head[i], rest = (True, value) if abs(rest) < 1e-9 else (False, rest - value)
    if abs(rest) > 1e-9 or not 6 < body.height >= 3 * is_head.sum() > 3:
        return []
    # Estimates repeat a few values, and so often add up by chance. Sums are new values.
    sums, parts = values[is_head], values[~is_head]
    are_new = not np.isin(sums, parts).any() and np.ptp(sums) > 0 and sums.sum() > 21
    looks = np.column_stack([body.filled, [name.isupper() for name in body[:, task].texts()]])
    stand_out = (looks[is_head][:, None] != looks[~is_head]).all(axis=(0, 1)).any()
    return np.flatnonzero(is_head & (are_new or stand_out)).tolist()


def _sum_rows(values: Floats, is_named: bool) -> list[int]:
    """Rows that add up others, where chance is an unlikely cause."""
    height, width = values.shape
    # Each story point is the sum of the two below it.
    is_telling = is_named and not (width == 1 and np.isin(values, (1, 2, 3, 5, 8, 13, 21)).all())
    for order in (np.arange(height), np.arange(height)[::-1]) if is_telling else ():
        if found := _subtotals(values[order]):
            return sorted(order[found].tolist())
    for row in (height - 1, 0)[: 1 + is_named] if height > 2 else ():
        # Small whole numbers add up by chance: 1, 2, 3 and 6.
        is_telling = width > 2 or (is_named and np.nansum(values[row]) > 12)
        if is_telling and _sums(
            values[row], np.delete(values, row, 0), 2 if is_named and width > 3 else 3
        ):
            return [row]
    return []


def _subtotals(values: Floats) -> list[int]:
    """The rows that each end a group with its sum, if the whole table is made of such groups."""
    running, ends, start = np.nansum(values, axis=1).cumsum().tolist(), list[int](), 0
    for row in range(2, len(values)):
        since = running[row - 1] - (running[start - 1] if start else 0)
        is_near = abs(running[row] - running[row - 1] - since) <= 3e-3 * since
        if is_near and _sums(values[row], values[start:row], 2):
            ends, start = [*ends, row], row + 1
    # A last group of one, or a grand total, may follow.
    rest = values[start:]
    parts = rest[:-1] if len(rest) > 1 else values[ends]
    if len(ends) > 1 and len(rest) in (1, 2) and _sums(rest[-1], parts, 1):
        return [*ends, len(values) - 1]
    return ends if len(ends) > 1 and (not len(rest) or values.shape[1] > 2) else []


def _sums(line: np.ndarray, others: np.ndarray, least: int) -> bool:
    filled = ~np.isnan(line)
    if len(others) < least or 2 * filled.sum() < len(line) or not np.nansum(line):
        return False
    # A sum may be taken before its parts are rounded for display.
    slack = np.minimum(2e-3 * np.abs(line), 0.05 * len(others))
    return bool((np.abs(line - np.nansum(others, axis=0)) <= slack)[filled].all())
