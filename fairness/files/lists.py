"""Tables with one workload in each row: a long table, and a task list."""

import math
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

import numpy as np

from fairness.checks import MAX_TASKS, check_size
from fairness.errors import InputError
from fairness.files import amounts, names, rules
from fairness.files.cells import BLANK, MARK
from fairness.files.grid import Grid
from fairness.files.layout import Table
from fairness.files.matrix import workloads
from fairness.files.options import IN_COLUMNS, MOST_FAULTS, PeopleNeededError, Review
from fairness.files.totals import without_totals
from fairness.files.words import mentions_total, role
from fairness.problem import RULES, Ints, Problem
from fairness.text import count, listing


def read_task_list(review: Review, table: Table) -> Problem:
    """Each task costs everyone the same."""
    worded = [j for j in table.columns("task") if not table.numeric[j]]
    label = worded[0] if worded else table.name_column
    size = _size_column(review, table, {label})
    quantity = next((j for j in table.columns("quantity") if j != size), None)
    owner = next((j for j in table.columns("pinned", "person") if j != label), None)
    _note_unused(review, table, {label, size, quantity, owner})
    body = table.body
    if body.height > 2 * MAX_TASKS:
        check_size(1, body.height)
    found = [""] * body.height if label is None else body[:, label].texts()
    first = body[:, 0].texts()
    found = [
        name or word * (role(word) == "total") for name, word in zip(found, first, strict=True)
    ]
    keep = without_totals(review, body[:, size], found)
    body, found = body[keep, :], [found[i] for i in np.flatnonzero(keep)]
    check_size(1, body.height)
    if label is not None:
        names.refuse_errors(review, body[:, label])
    tasks = names.complete(review, found, body, "Task")

    def whose(i: int, _: int) -> str:
        return tasks[i]

    column, remedy = body[:, size], "Give each task a size of 0 or more, or remove its row."
    amounts.choose_decimal(review, column)
    sizes = amounts.numbers(review, column, whose, remedy)
    amounts.refuse(review, column, np.isin(column.kinds, (BLANK, MARK)), whose, "", remedy)
    amounts.refuse_huge(review, column, sizes, whose, remedy)
    sizes = amounts.in_one_unit(review, column, sizes, whose)
    if (team := review.options.team) is None:
        review.check()
        raise PeopleNeededError(
            f"The file lists {count(len(tasks), 'task')} but no people. Say who shares them, by "
            'name or as a count: --people "Ana,Ben" or --people 8 in the command, or people= in '
            "Python. If each row is a person instead, set the orientation to people in rows."
        )
    people = list(team.names)
    owners = [""] * len(tasks)
    if owner is not None:
        owners = rules.pins(review, body[:, owner], tasks, people)
    origin = np.arange(len(tasks))
    if quantity is not None:
        origin, tasks = rules.copies(review, body[:, quantity], tasks, len(people))
    review.check()
    check_size(len(people), len(tasks))
    return Problem(
        np.tile(sizes[origin, 0], (len(people), 1)),
        people=people,
        tasks=tasks,
        max_tasks=math.inf,
        pinned={task: owners[j] for task, j in zip(tasks, origin, strict=True) if owners[j]},
        notes=review.notes,
    )


def read_long_table(review: Review, table: Table, person: int, task: int) -> Problem:
    """One row for each pair of a person and a task. A missing pair means "cannot do"."""
    if review.options.orientation == IN_COLUMNS:
        person, task = task, person
    if table.roles[person] not in ("person", "name") or table.roles[task] != "task":
        review.note(
            f"The people were taken from {table.title(person)}, and the tasks from "
            f"{table.title(task)}. To swap them, change the orientation."
        )
    size = _size_column(review, table, {person, task})
    ruled = {rule: table.columns(rule)[0] for rule in RULES if table.columns(rule)}
    _note_unused(review, table, {person, task, size, *ruled.values()})
    body = _pair_rows(review, table.body, [person, task], size)
    check_size(1, min(body.height, 1))
    names.refuse_errors(review, body[:, [person, task]])
    (people, rows), (tasks, columns) = (_factors(review, body[:, j]) for j in (person, task))
    check_size(len(people), len(tasks))
    (people, rows), (tasks, columns) = (
        _in_order(people, rows, columns),
        _in_order(tasks, columns, rows),
    )
    names.check_team(review, people)
    amounts.choose_decimal(review, body[:, [size, *ruled.values()]])

    # Each pair's row goes to its place in a matrix, which is then read like any other.
    origin = np.full((len(people), len(tasks) + len(ruled)), -1)
    origin[rows[::-1], columns[::-1]] = np.arange(body.height)[::-1]
    _check_agree(review, body[:, size], origin[rows, columns], people, rows, "pair")
    for place, j in enumerate(ruled.values(), len(tasks)):
        filled = np.flatnonzero(body.filled[:, j])
        origin[rows[filled][::-1], place] = filled[::-1]
        agreed = np.where(body.filled[:, j], origin[rows, place], np.arange(body.height))
        _check_agree(review, body[:, j], agreed, people, rows, "rule")
    if (repeated := body.height - int((origin[:, : len(tasks)] >= 0).sum())) > 0:
        review.note(f"Left out for repeating an earlier pair: {count(repeated, 'row')}.")
    source = np.array([size] * len(tasks) + list(ruled.values()))
    cells = body.gathered(origin, source)
    places = {rule: place for place, rule in enumerate(ruled, len(tasks))}
    headings = tasks + [table.headings[j] for j in ruled.values()]
    workload, found = workloads(review, cells, people, headings, places)
    if missing := int((origin[:, : len(tasks)] < 0).sum()):
        review.note(f"The table has no row for {count(missing, 'pair')} of a person and a task.")
    rules.note_rules(review, {rule: table.headings[j] for rule, j in ruled.items()})
    review.check()
    return Problem(
        workload, people=people, tasks=tasks, notes=review.notes, **rules.rule_arguments(found)
    )


def _size_column(review: Review, table: Table, taken: set[int | None]) -> int:
    free = [j for j in range(table.body.width) if j not in taken]
    numeric = [j for j in free if table.numeric[j]]
    named = [j for j in free if table.roles[j] == "workload"]
    ranked = (
        [j for j in named if j in numeric]
        or named
        or [j for j in numeric if not table.roles[j]]
        or [j for j in numeric if table.roles[j] in ("total", "quantity")]
    )
    if not ranked:
        raise InputError('No column gives the size of the work. Add one, headed "Hours".')
    rivals = [j for j in numeric if j != ranked[0] and table.roles[j] in ("", "workload")]
    if rivals or not named:
        review.note(
            f"The workloads were taken from {table.title(ranked[0])}"
            + (f", not from {listing(map(table.title, rivals))}." if rivals else ".")
        )
    return ranked[0]


def _note_unused(review: Review, table: Table, used: set[int | None]) -> None:
    told = [
        table.numeric[j] and table.roles[j] in ("", "workload") for j in range(table.body.width)
    ]
    if unused := [j for j in range(table.body.width) if j not in used and not told[j]]:
        review.note(f"Not used: {listing(map(table.title, unused))}.")


def _pair_rows(review: Review, body: Grid, columns: list[int], size: int) -> Grid:
    """Without the totals that a pivot table puts between its groups."""
    total = np.zeros(body.height, bool)
    for j, other in (columns, columns[::-1]):
        codes, first = np.unique(body.codes[:, j], return_index=True)
        texts = body[first[:10_000], j].texts()
        named = [code for code, text in zip(codes, texts, strict=False) if role(text) == "total"]
        hinted = [code for code, text in zip(codes, texts, strict=False) if mentions_total(text)]
        total |= np.isin(body.codes[:, j], named)
        total |= np.isin(body.codes[:, j], hinted) & ~body.filled[:, other]
    total |= ~body.filled[:, columns].any(axis=1) & (np.arange(body.height) == body.height - 1)
    if total.any():
        review.note(
            f"Left out as totals: {listing(map(body.line, np.flatnonzero(total).tolist()))}."
        )
    # The grouping column may be written once for each group. The other one may not.
    inner = columns[int(body.filled[~total][:, columns].sum(axis=0).argmax())]
    outer = columns[inner == columns[0]]
    body = body[~total, :]
    bad = ~body.filled[:, [inner]] & body.filled[:, [size]]
    if body.height:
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


def _factors(review: Review, column: Grid) -> tuple[list[str], Ints]:
    """The distinct names in their order of appearance, and each row's place among them."""
    _, first, inverse = np.unique(column.codes[:, 0], return_index=True, return_inverse=True)
    order = np.argsort(first)
    places: dict[str, int] = {}
    found = np.empty(len(first), np.intp)
    found[order] = [places.setdefault(t, len(places)) for t in column[first[order], :].texts()]
    folded: dict[str, str] = {}
    alike = [name for name in places if folded.setdefault(name.casefold(), name) != name]
    if alike:
        pairs = listing(f"{folded[name.casefold()]} / {name}" for name in alike)
        review.note(f"Names that differ only in their capitals were kept apart: {pairs}.")
    return list(places), found[inverse]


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
    try:
        sorter.prepare()
    except CycleError:
        return found, places
    order: list[int] = []
    ready: list[int] = []
    while ready := sorted([*ready, *sorter.get_ready()]):
        order.append(ready.pop(0))
        sorter.done(order[-1])
    return [found[place] for place in order], np.argsort(order)[places]


def _check_agree(
    review: Review, column: Grid, first: Ints, people: list[str], rows: Ints, what: str
) -> None:
    """Refuse a row that says otherwise than row `first`, which is about the same thing."""
    codes, values = column.codes[:, 0], column.field("value")[:, 0]
    units = column.field("unit")[:, 0]
    clash = np.flatnonzero(codes != codes[first])
    same = (values[clash] == values[first[clash]]) & (units[clash] == units[first[clash]])
    clash = clash[~same]
    found = [
        f'{column.address(i, 0)} ({people[rows[i]]}) holds "{column.text(i, 0)}", but '
        f'{column.address(first[i], 0)} holds "{column.text(first[i], 0)}" for the same {what}'
        for i in clash[:MOST_FAULTS]
    ]
    review.fault(found, f"Keep one value for each {what}.", len(clash))
