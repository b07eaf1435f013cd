"""A table with a row for each pair of a person and a task."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

import numpy as np

from fairness.model.checks import MAX_TASKS, check_size
from fairness.model.errors import InputError
from fairness.model.names import folded
from fairness.model.problem import Ints
from fairness.model.text import count, listing
from fairness.reading import amounts, names
from fairness.reading.layout import Layout
from fairness.reading.options import OF_PEOPLE, OF_TASKS
from fairness.reading.review import MOST_MARKED, Review
from fairness.reading.rules import Fact, Parts
from fairness.reading.sheets.grid import Grid, too_large


def pair_parts(review: Review, layout: Layout, body: Grid) -> Parts:
    """Each pair's row goes to its place in a matrix. A missing pair means "cannot do"."""
    if not all(found := [layout.having(role) for role in ("person", "task", "workload")]):
        raise InputError("A long table needs three columns with the roles person, task, workload.")
    person, task, size = (columns[0] for columns in found)
    body = _named(review, body, [person, task], size)
    names.refuse_errors(review, body[:, [person, task]])
    people, rows = _factors(review, body[:, person], body.codes[:, task])
    tasks, columns = _factors(review, body[:, task], body.codes[:, person])
    check_size(len(people), len(tasks))
    people, rows = _in_order(people, rows, columns)
    tasks, columns = _in_order(tasks, columns, rows)
    origin = np.full((len(people), len(tasks)), -1)
    first = np.unique(rows * len(tasks) + columns, return_index=True)[1]
    origin[rows[first], columns[first]] = first
    _agree(review, body[:, size], origin[rows, columns], people, rows)
    if repeated := body.height - len(first):
        review.note(f"Left out for repeating an earlier pair: {count(repeated, 'row')}.")
    if missing := origin.size - len(first):
        review.note(f"The table has no row for {count(missing, 'pair')} of a person and a task.")
    facts = []
    for j in layout.having(*OF_PEOPLE, *OF_TASKS):
        _, heading, role, _ = layout.columns[j]
        named, lines = (people, rows) if role in OF_PEOPLE else (tasks, columns)
        source = np.unique(lines, return_index=True)[1]
        filled = np.flatnonzero(body.filled[:, j])
        first = filled[np.unique(lines[filled], return_index=True)[1]]
        source[lines[first]] = first
        agreed = np.where(body.filled[:, j], source[lines], np.arange(body.height))
        _agree(review, body[:, j], agreed, named, lines)
        facts.append(Fact(role, heading, body[source, j]))
    return Parts(body.gathered(origin, np.full(len(tasks), size)), people, tasks, facts)


def _named(review: Review, body: Grid, columns: list[int], size: int) -> Grid:
    """The rows with both names. The grouping column may be written once for each group."""
    inner = columns[int(body.filled[:, columns].sum(axis=0).argmax())]
    outer = columns[inner == columns[0]]
    bad = ~body.filled[:, [inner]] & body.filled[:, [size]]
    grouped = outer < inner and (~body.filled[:, outer]).mean() > 0.25 and body.filled[0, outer]
    remedy = "Name a person and a task in each row."
    for j, empty in ((inner, bad), (outer, ~body.filled[:, [outer]] & (not grouped))):
        amounts.refuse(review, body[:, j], empty, lambda *_: "a name", "", remedy)
    review.check()
    source = np.maximum.accumulate(np.arange(body.height) * body.filled[:, outer])
    if not body.filled[:, outer].all():
        review.note(f"An empty cell in {body.transposed().line(outer)} repeats the name above it.")
    codes = body.codes.copy()
    codes[:, outer] = codes[source, outer]
    return replace(body, codes=codes)[body.filled[:, inner], :]


def _factors(review: Review, column: Grid, others: Ints) -> tuple[list[str], Ints]:
    """The distinct names in their order of appearance, and each row's place among them.

    Spellings such as "ANA" and "Ana." are one name, unless both pair with the same `others`.
    """
    _, first, inverse = np.unique(column.codes[:, 0], return_index=True, return_inverse=True)
    if len(first) > 4 * MAX_TASKS:
        raise too_large(f"The table has {len(first):,} names in one column")
    order, spelt, uses = np.argsort(first).tolist(), column[first, :].texts(), np.bincount(inverse)

    def merged(key: Callable[[str], str]) -> tuple[list[str], Ints]:
        groups: dict[str, list[int]] = {}
        for code in order:
            groups.setdefault(key(spelt[code]), []).append(code)
        places = np.empty(len(first), np.intp)
        for place, codes in enumerate(groups.values()):
            places[codes] = place
        return [spelt[max(codes, key=uses.item)] for codes in groups.values()], places[inverse]

    strict, loose = merged(str), merged(folded)
    if len(loose[0]) == len(strict[0]):
        return strict
    pairs = [len(np.unique(others.astype(np.intp) * len(first) + p)) for _, p in (strict, loose)]
    variants = listing(sorted(set(strict[0]) - set(loose[0])))
    if pairs[0] != pairs[1]:
        review.note(f"Kept apart from names that are spelt nearly the same: {variants}.")
        return strict
    review.note(f"These were read as other spellings of a name in the same column: {variants}.")
    return loose


def _in_order(found: list[str], places: Ints, groups: Ints) -> tuple[list[str], Ints]:
    """The one order that all groups follow, if any: a pair may be missing from the first group."""
    by_group = np.argsort(groups, kind="stable")
    line, same = places[by_group], np.diff(groups[by_group]) == 0
    steps = np.unique((line[:-1] * len(found) + line[1:])[same])
    if len(steps) > 50 * len(found):
        return found, places
    sorter = TopologicalSorter(dict.fromkeys(range(len(found)), ()))
    for before, after in (divmod(step, len(found)) for step in steps.tolist()):
        sorter.add(after, before)
    with suppress(CycleError):
        sorter.prepare()
    order: list[int] = []
    ready: list[int] = []
    while ready := sorted([*ready, *sorter.get_ready()]):
        order.append(ready.pop(0))
        sorter.done(order[-1])
    order = order if len(order) == len(found) else sorted(range(len(found)))
    return [found[place] for place in order], np.argsort(order)[places]


def _agree(review: Review, column: Grid, first: Ints, names: list[str], rows: Ints) -> None:
    """Refuse a row that says otherwise than row `first`, which is about the same thing."""
    codes, values = column.codes[:, 0], column.field("value")[:, 0]
    units = amounts.units_of(column)[:, 0]
    clash = np.flatnonzero((codes != codes[first]) | (units != units[first]))
    clash = clash[(values[clash] != values[first[clash]]) | (units[clash] != units[first[clash]])]
    found = [
        f'{column.address(i, 0)} ({names[rows[i]]}) holds "{column.text(i, 0)}", but '
        f'{column.address(first[i], 0)} holds "{column.text(first[i], 0)}"'
        for i in clash[:MOST_MARKED]
    ]
    remedy = "Keep one value for each pair, and one for each rule."
    review.fault(found, remedy, len(clash), (column.place(i, 0) for i in clash))
