"""A table with a row for each person and a column for each task, or the other way round."""

from dataclasses import replace

import numpy as np

from fairness.model.checks import MAX_CELLS, MAX_TASKS, check_size
from fairness.model.errors import InputError
from fairness.model.given import LABELS, RULES
from fairness.model.problem import Floats, Problem
from fairness.model.text import count, listing
from fairness.reading import amounts, names, rules, stand_ins
from fairness.reading.guess import oddities
from fairness.reading.guess.evidence import tries_numbers
from fairness.reading.guess.layout import Table
from fairness.reading.guess.shapes import subject
from fairness.reading.guess.totals import without_totals
from fairness.reading.options import IN_COLUMNS, IN_ROWS, Review
from fairness.reading.sheets.cells import MARK, NEAR, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import is_code, numbered, role


def read_matrix(review: Review, table: Table) -> tuple[Problem, str]:
    """The problem, and which way round the table was read."""
    if table.body.height > 2 * MAX_TASKS or table.body.codes.size > 1.2 * MAX_CELLS:
        check_size(table.body.height, table.body.width - table.lead)
    columns = _value_columns(review, table)
    cells, across = table.body[:, columns], [table.headings[j] for j in columns]
    down = _row_names(review, table)
    rows = without_totals(review, cells, down)
    kept = without_totals(review, cells[rows, :].transposed(), across)
    cells, down, across = cells[rows, kept], _pick(down, rows), _pick(across, kept)
    names.refuse_errors(review, table.head[:, np.array(columns, int)[kept]])
    _check_headed(review, cells, across)
    _note_gaps(review, table)

    orientation = review.options.orientation or _orientation(review, table, down, across)
    if orientation == IN_COLUMNS:
        cells, down, across = cells.transposed(), across, down
    amounts.choose_decimal(review, cells)
    return _problem(review, cells, down, across), orientation


def workloads(
    review: Review, cells: Grid, people: list[str], headings: list[str], ruled: dict[str, int]
) -> tuple[Floats, dict[str, Floats]]:
    """The workloads and the rules. `ruled` gives each rule's column; the others are tasks."""
    tasks = [j for j in range(cells.width) if j not in ruled.values()]
    work = cells[:, tasks]

    def whose(i: int, j: int) -> str:
        return f"{people[i]}, {headings[order[j]]}"

    timed = [rule for rule in ruled if rule in rules.IN_WORK_UNITS]
    order = tasks + [ruled[rule] for rule in timed]
    values = amounts.numbers(review, work, whose)
    found = {
        rule: rules.rule_values(review, cells[:, j], rule, people) for rule, j in ruled.items()
    }
    together = np.column_stack([values, *(found[rule] for rule in timed)])
    finite = np.where(np.isinf(together), np.nan, together)
    if cells.stated is not None and not amounts.units_of(work)[values > 0].any():
        # "Max hours" beside plain workloads says nothing new.
        cells = replace(cells, stated=np.where(cells.stated == "h", "", cells.stated))
    together = np.where(
        np.isinf(together), together, amounts.in_one_unit(review, cells[:, order], finite, whose)
    )
    found |= {rule: together[:, len(tasks) + place] for place, rule in enumerate(timed)}
    amounts.note_cannot_do(review, work)
    values = stand_ins.settle(review, together[:, : len(tasks)])
    amounts.refuse_huge(review, work, values, whose, amounts.CANNOT_DO)
    return values, found


def _problem(review: Review, cells: Grid, down: list[str], across: list[str]) -> Problem:
    """With people in rows. A rule is then a column, and a quantity or a pin is a row."""
    ruled: dict[str, int] = {}
    for j, heading in enumerate(across):
        if (rule := role(heading)) in RULES and ruled.setdefault(rule, j) != j:
            raise InputError(
                f'"{across[ruled[rule]]}" and "{heading}" both give the '
                f"{LABELS[rule].lower()}. Remove one, or rename it if it is a task."
            )
    extra = {role(name): i for i, name in enumerate(down) if role(name) in ("quantity", "pinned")}
    if "pinned" in extra and (cells.kinds[extra["pinned"]] == NUMBER).any():
        del extra["pinned"]
    rows = [i for i in range(cells.height) if i not in extra.values()]
    rows = oddities.real_people(review, cells, down, rows)
    columns = [j for j in range(cells.width) if j not in ruled.values()]
    if not rows or not columns:
        raise InputError(
            "The table has headings, totals or rules, but no workloads. Give a row for each "
            "person and a column for each task, or choose another sheet or range."
        )
    check_size(len(rows), len(columns))
    people = _people(review, [down[i] for i in rows], cells[rows, :], len(columns))
    lines = cells[:, columns].transposed()
    tasks = names.complete(review, [across[j] for j in columns], lines, "Task")
    labels = dict(zip(columns, tasks, strict=True))
    headings = [labels.get(j, heading) for j, heading in enumerate(across)]
    workload, found = workloads(review, cells[rows, :], people, headings, ruled)
    rules.note_rules(review, {rule: across[j] for rule, j in ruled.items()})
    oddities.note_names(review, people, tasks)
    oddities.note_oddities(review, cells[rows, columns], people, workload)

    owners = [""] * len(tasks)
    if "pinned" in extra:
        owners = rules.pins(review, lines[:, extra["pinned"]], tasks, people)
    origin = np.arange(len(tasks))
    if "quantity" in extra:
        origin, tasks = rules.copies(review, lines[:, extra["quantity"]], tasks, len(people))
    _hint_at_names(review, cells, down, across)
    review.check()
    return Problem(
        workload[:, origin],
        people=people,
        tasks=tasks,
        pinned={task: owners[j] for task, j in zip(tasks, origin, strict=True) if owners[j]},
        notes=review.notes,
        **rules.rule_arguments(found),
    )


def _pick(texts: list[str], keep: np.ndarray) -> list[str]:
    return [texts[place] for place in np.flatnonzero(keep)]


def _value_columns(review: Review, table: Table) -> list[int]:
    """All columns after the names, but for those that hold remarks."""
    body = table.body
    numeric = np.flatnonzero(table.numeric)
    texts, marks, numbers = ((body.kinds == kind).sum(axis=0) for kind in (TEXT, MARK, NUMBER))
    lists_tasks = subject(table) == "task"
    columns: list[int] = []
    remarks = [j for j in range(table.lead) if j != table.name_column]
    for j in range(table.lead, body.width):
        is_known = table.roles[j] in ("remark", "person", "name", "id", "task")
        is_remark = not numbers[j] and (
            texts[j] > 0 or (table.roles[j] == "remark" and not marks[j])
        )
        if is_remark and not is_known:
            # Words in a task's column are faults. Only words beside the table can be remarks.
            is_beside = len(numeric) > 0 and j > numeric[-1] and texts[j] > marks[j]
            is_remark = is_beside and body.height > 1 and not tries_numbers(body[:, j])
            is_remark = is_remark and table.roles[j] not in (*RULES, "pinned")
            is_remark = is_remark and (table.head.height > 0 or texts[j] > 1)
        if (
            j == table.unit_column
            or (table.roles[j] == "remark" and lists_tasks)
            or (table.lead and is_code(table.headings[j]))
        ):
            is_remark = True
        (remarks if is_remark else columns).append(j)
    surname = _surname_column(table)
    if remarks := [j for j in remarks if j not in (surname, table.unit_column)]:
        review.note(f"Left out, as no workloads: {listing(map(table.title, remarks))}.")
    return columns


def _surname_column(table: Table) -> int | None:
    """The other half of a name that is split over two columns."""
    halves = ("first name", "last name", "surname", "given name", "family name")
    found = [j for j in range(table.lead) if table.headings[j].lower().replace("_", " ") in halves]
    others = [j for j in found if j != table.name_column]
    return others[0] if len(found) == 2 and len(others) == 1 else None


def _row_names(review: Review, table: Table) -> list[str]:
    if (column := table.name_column) is None:
        return [""] * table.body.height
    surname = _surname_column(table)
    parts = table.body[:, [column] if surname is None else sorted((column, surname))]
    names.refuse_errors(review, parts)
    found = [" ".join(parts[i, :].texts()).strip() for i in range(parts.height)]
    # "Total" is often typed in the first column, whichever column has the names.
    first = table.body[:, 0].texts()
    return [name or word * (role(word) == "total") for name, word in zip(found, first, strict=True)]


def _check_headed(review: Review, cells: Grid, headings: list[str]) -> None:
    """Cells past the last heading usually mean that a row has slipped to the right."""
    if any(headings) and not headings[-1]:
        start = max(j for j, heading in enumerate(headings) if heading) + 1
        beyond = cells[:, start:]
        if not beyond.filled.all() or review.separator in (",", " "):
            remedy = (
                "Give the column a heading, or remove these cells. In a file that is separated "
                'by commas or spaces, a cell that holds one needs quotes, as in "6,5".'
            )
            amounts.refuse(review, beyond, beyond.filled, lambda *_: "no heading", "", remedy)
            review.check()


def _note_gaps(review: Review, table: Table) -> None:
    """Without names, an empty line could also be a person or a task with only blanks."""
    for lines, is_named in ((table.body, table.lead), (table.body.transposed(), table.head.height)):
        steps = np.diff(lines.rows)
        if not is_named and (steps > 1).any():
            after = listing(map(lines.line, np.flatnonzero(steps > 1).tolist()))
            review.note(f"The table was read on across the empty cells after {after}.")


def _orientation(review: Review, table: Table, down: list[str], across: list[str]) -> str:
    team = review.options.team
    has_rules = [any(role(name) in RULES for name in line) for line in (down, across)]
    rows, columns = subject(table), numbered(across)
    if team and team.named and set(team.names) <= set(down):
        return IN_ROWS
    if team and team.named and set(team.names) <= set(across):
        reason = "the people given are in its heading"
    elif numbered(down) == "person" or (columns == "task" and numbered(down) != "task"):
        return IN_ROWS
    elif rows == "task":
        reason = "its first column lists tasks"
    elif rows != "person" and columns == "person":
        reason = "its heading lists people"
    elif rows != "person" and has_rules == [True, False]:
        reason = "its rules are in rows"
    else:
        return IN_ROWS
    review.note(f"The table was read with people in columns, because {reason}.")
    return IN_COLUMNS


def _people(review: Review, found: list[str], lines: Grid, tasks: int) -> list[str]:
    team = review.options.team
    if team is None or any(found):
        people = names.complete(review, found, lines, "Person")
        names.check_team(review, people)
        return people
    if len(team.names) != len(found):
        line = "column" if lines.flipped else "row"
        turn = " If the table is the other way round, set its orientation."
        raise InputError(
            f"{count(len(team.names), 'person was', 'people were')} given, but the table has "
            f"{count(len(found), line)}. Give one for each {line}."
            + turn
            * (len(team.names) == tasks)
        )
    return list(team.names)


def _hint_at_names(review: Review, cells: Grid, down: list[str], across: list[str]) -> None:
    """Words in an outer line were refused as typos, but they could be names."""
    worded = cells.kinds >= NEAR
    if (worded[0].any() and not any(across)) or (worded[:, 0].any() and not any(down)):
        review.advise("If the first row or column holds names, say where the names are.")
