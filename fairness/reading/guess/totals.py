"""Rows and columns that sum up the others."""

import re

import numpy as np

from fairness.model.problem import Bools, Floats
from fairness.model.text import listing
from fairness.reading.options import Review
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import mentions, role

_EXTREMES = {
    **dict.fromkeys(("min", "minimum", "lowest", "fastest", "smallest"), np.fmin),
    **dict.fromkeys(("max", "maximum", "highest", "slowest", "largest"), np.fmax),
}
_EVERYTHING = re.compile(
    r"(all|overall|combined|together|altogether|everyone|everything|(whole|entire) \w+|alle|tous"
    r"|todos|все|全部|全体|all (tasks|jobs|work|items|projects|people|staff|teams|employees)):?"
)
_GROUP = re.compile(r"\b(team|group|dept|department|division|region|squad|crew|gruppe|équipe)\b")


def totals(review: Review, cells: Grid, names: list[str]) -> Bools:
    """Which rows are totals. Only a name can drop a row: 1, 2, 3 is a fair row of workloads."""
    values = np.where(cells.kinds == NUMBER, cells.field("value"), np.nan).clip(-1e300, 1e300)
    lower = [name.lower() for name in names]
    keep = _without_named(values, names)
    extremes, unsure = _extremes(values, lower, keep)
    keep[extremes] = False
    rows = np.flatnonzero(keep)
    sums = rows[_sum_rows(values[rows], any(names))].tolist()
    # "Team North" under its members is a subtotal, unless all rows are teams.
    groups = [row for row in rows if _GROUP.search(lower[row][:60])] if sums else []
    if len(sums) > 1 and sums == groups and cells.width > 1:
        keep[sums], sums = False, []
    for found, what in ((sums, "sums"), (unsure, "least or the greatest")):
        if found:
            lines = listing(f'{cells.line(row)} ("{names[row][:40]}")' for row in found)
            review.doubt(f"The numbers in {lines} are the {what} of others, but were kept.")
    return ~keep


def parents(body: Grid, task: int, size: int, link: int | None) -> Bools:
    """Which rows of a list add up their children: by an outline, a parent's id, or sums alone."""
    values = np.nan_to_num(body.field("value")[:, size])
    below = np.zeros(body.height)
    depths = [_depth(body.raw(i, task), body.text(i, 0)) for i in range(body.height)]
    depths = [depth if body.filled[i, task] else -1 for i, depth in enumerate(depths)]
    above: list[int] = []
    for i, depth in enumerate(depths):
        while above and depths[above[-1]] >= depth:
            above.pop()
        below[above[-1:]] += values[i]
        above.append(i)
    found = np.isclose(values, below)
    for key in range(min(body.width, 12)) if link is not None else ():
        children = np.bincount(body.codes[:, link], values, len(body.cells))[body.codes[:, key]]
        found |= np.isclose(values, children) & body.filled[:, key] & (key != link)
    flat = [body.height - 1 - row for row in _subtotals(values[::-1, None])]
    # Two sums in a short list can be chance.
    found[flat if not found[values > 0].any() and len(flat) > 1 and body.height > 6 else []] = True
    return found & (values > 0)


def _depth(name: str, code: str) -> int:
    """How far a name is indented, or how many parts a number such as 1.2.3 has."""
    outline = re.match(r"\d+(\.[1-9]\d*)*", name) or re.fullmatch(r"\d+(\.\d+)*", code)
    return len(name) - len(name.lstrip(" \t\xa0-–•>")) + (outline[0].count(".") if outline else 0)


def _without_named(values: Floats, names: list[str]) -> Bools:
    """Which rows are left without those whose name, or lack of one, marks them as a total."""
    keep = np.array([role(name) != "total" for name in names], bool)
    is_named, since = any(names), 0
    for row, name in enumerate(names):
        if not keep[row]:
            # Sum and Suma are also names, and a sum is never less than its parts.
            is_less = (values[row] < values[:row][keep[:row]]).any()
            keep[row] = name.lower() in ("sum", "suma") and is_less
        elif mentions(name, "total") or _EVERYTHING.fullmatch(name.lower()):
            least = 1 if mentions(name, "total") else 2
            parts = [values[start:row][keep[start:row]] for start in (0, since)]
            parts += [values[1:][keep[1:]]] * (row == 0 and len(names) > 2)
            keep[row] = not any(_sums(values[row], others, least) for others in parts)
        elif name.lower() in ("supply", "demand"):
            # A transportation model's margins, which say only "one each".
            keep[row] = not (np.nan_to_num(values[row], nan=1) == 1).all()
        elif is_named and not name:
            keep[row] = not _sums(values[row], values[:row][keep[:row]] if row else values[1:], 2)
        since = since if keep[row] else row + 1
    return keep


def _extremes(values: Floats, names: list[str], keep: Bools) -> tuple[list[int], list[int]]:
    """The rows that surely hold each column's least or greatest, and those that may."""
    called = [row for row, name in enumerate(names) if name in _EXTREMES][:20]
    found = []
    for row in called:
        above = [i for i in np.flatnonzero(keep[:row]) if i not in found]
        if len(above) > 1:
            extreme = _EXTREMES[names[row]].reduce(values[above])
            if np.array_equal(values[row], extreme, equal_nan=True):
                found.append(row)
    # Max and Min are also first names, so one of them needs more than a short row.
    is_last = [row for row in found if row == len(names) - 1 or not keep[row + 1]]
    is_pair = len(found) > 1 and found[-1] - found[-2] == 1 and values.shape[1] > 1
    sure = [
        row
        for row in found
        if is_pair or (row > 2 and values.shape[1] > 2) or names[row] in ("minimum", "maximum")
    ]
    return sure, [row for row in is_last if row not in sure and row > 2]


def _sum_rows(values: Floats, is_named: bool) -> list[int]:
    """Rows that add up others, where chance is an unlikely cause."""
    height, width = values.shape
    if is_named:
        for order in (np.arange(height), np.arange(height)[::-1]):
            if found := _subtotals(values[order]):
                return sorted(order[found].tolist())
    for row in (height - 1, 0)[: 1 + is_named] if height > 2 else ():
        # Small whole numbers add up by chance: 1, 2, 3 and 6.
        is_telling = width > 2 or (is_named and np.nansum(values[row]) > 12)
        least = 2 if is_named and width > 3 else 3
        if is_telling and _sums(values[row], np.delete(values, row, axis=0), least):
            return [row]
    return []


def _subtotals(values: Floats) -> list[int]:
    """The rows that each end a group with its sum, if the whole table is made of such groups."""
    running = np.nancumsum(values, axis=0)
    whole = np.nansum(values, axis=1)
    ends: list[int] = []
    start, since = 0, 0.0
    for row, total in enumerate(whole.tolist()):
        if row - start > 1 and abs(total - since) <= 2e-3 * total:
            parts = running[row - 1] - (running[start - 1] if start else 0)
            if _sums(values[row], parts[None], 1):
                ends.append(row)
                start, since = row + 1, 0.0
                continue
        since += total
    # A last group of one, or a grand total, may follow.
    rest = values[start:]
    is_whole = (
        not len(rest)
        or (
            len(rest) == 2 and len(ends) > 1 - (values.shape[1] > 2) and _sums(rest[1], rest[:1], 1)
        )
        or (len(rest) == 1 and _sums(rest[0], values[ends], 2))
    )
    ends += [len(values) - 1] * (is_whole and len(rest) > 0)
    return ends if len(ends) > 1 and (is_whole or values.shape[1] > 2) else []


def _sums(line: np.ndarray, others: np.ndarray, least: int) -> bool:
    filled = ~np.isnan(line)
    if len(others) < least or 2 * filled.sum() < len(line) or not np.nansum(line):
        return False
    # A sum may be taken before its parts are rounded for display.
    slack = np.minimum(2e-3 * np.abs(line), 0.05 * len(others))
    return bool((np.abs(line - np.nansum(others, axis=0)) <= slack)[filled].all())
