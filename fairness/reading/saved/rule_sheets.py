"""Reading back a saved workbook's two sheets of rules: one for people, and one for tasks."""

from collections import defaultdict
from typing import Any

import numpy as np

from fairness.model.errors import InputError
from fairness.model.fields import kinds
from fairness.model.fields.priorities import rank_of
from fairness.model.fields.table import FIELDS, PERSON_NUMBERS, TASK_FIELDS
from fairness.model.fields.time_kinds import TIMES
from fairness.model.names import finder
from fairness.model.problem import Bools, Floats
from fairness.model.text import listing, number
from fairness.reading import amounts, rules
from fairness.reading.review import Review
from fairness.reading.saved import format as saved
from fairness.reading.saved import optional_parts
from fairness.reading.saved.format import PINS, TEAM, WORKLOAD
from fairness.reading.saved.tables import on_sheet, raw
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import role

_UNUSED = 'The column "{}" on the sheet "{}" is no rule, and was not used.'


def read_team_rules(
    review: Review, team: Grid, people: list[str]
) -> tuple[dict[str, Any], Floats | None, Bools]:
    """Returns the other rules as arguments, each person's max tasks, and whose is automatic."""
    listed = raw(team[1:, 0])
    rows = [row + 1 if (row := _find(name, listed)) is not None else -1 for name in people]
    new = [name for name, row in zip(people, rows, strict=True) if row < 0]
    gone = [name for row, name in enumerate(listed, 1) if row not in rows and name.strip()]
    if new and gone:
        raise InputError(
            f'The sheet "{TEAM}" lists {listing(gone)}, but the sheet "{WORKLOAD}" has '
            f"{listing(new)} instead. Use the same names on both."
        )
    if new:
        review.note(f'The sheet "{TEAM}" has no row for {listing(new)}, so the defaults apply.')
    if gone:
        review.note(f'Left out for having no row on the sheet "{WORKLOAD}": {listing(gone)}.')
    found, automatic = {}, np.zeros(len(people), bool)
    texts: dict[str, Any] = {}
    for j, heading in enumerate(team[0, :].texts()[1:], 1):
        column = team.gathered(np.array(rows)[:, None], np.array([j]))
        if heading.lower() == FIELDS["skills"].label.lower():
            texts["skills"] = dict(zip(people, raw(column), strict=True))
            continue
        if heading.lower() == FIELDS["unavailable"].label.lower():
            cells = ((who, column[i, :]) for i, who in enumerate(people))
            texts["unavailable"] = {
                who: optional_parts.times_in(review, cell, who) for who, cell in cells
            }
            continue
        if optional_parts.is_read_here(heading):
            continue
        if (rule := role(heading)) not in PERSON_NUMBERS:
            review.note(_UNUSED.format(heading, TEAM))
            continue
        if rule == "availability":
            is_new = np.array(rows) < 0
            known = [name for name, row in zip(people, rows, strict=True) if row >= 0]
            shares = rules.availabilities(review, column[~is_new, :], known, saved=True)
            found[rule] = _with_newcomers(review, shares, is_new, people)
            continue
        if rule == "max_tasks":
            automatic = np.array([text.lower() in (saved.AUTOMATIC, "") for text in column.texts()])
            column = column.blanked(automatic[:, None])
        found[rule] = rules.rule_values(review, column, rule, people)
    with on_sheet(TEAM):
        review.check()
    limits = found.pop("max_tasks", None)
    given = {rule: values for rule, values in found.items() if not np.isnan(values).all()}
    return given | texts, limits, automatic


def _with_newcomers(review: Review, values: Floats, is_new: Bools, people: list[str]) -> Floats:
    """The values of the people who are not new, spread out. The new ones get the largest."""
    if np.isnan(values).all():
        return np.full(len(people), np.nan)
    found = np.full(len(people), np.nanmax(values) or 1.0)
    if new := [people[i] for i in np.flatnonzero(is_new).tolist()]:
        review.note(f"{listing(new)} got the team's largest availability, {number(found[0])}.")
    found[~is_new] = values
    return found


def read_task_rules(
    review: Review, grid: Grid, sheet: str, people: list[str], tasks: list[str]
) -> dict[str, Any]:
    """The rules that name tasks, as arguments. Version 1 has only pins, under any heading."""
    labels = {field.label.lower(): key for key, field in TASK_FIELDS.items()}
    headings = [FIELDS["pinned"].label][: grid.width - 1] if sheet == PINS else grid[0, 1:].texts()
    what, who = finder(tasks), finder(people)
    body = grid[1:, :]
    listed = [what(name) for name in raw(body[:, 0])]
    is_renamed = not set(tasks) <= set(listed)
    found: dict[str, dict[str, Any]] = defaultdict(dict)
    unknown, gone = np.zeros(body.codes.shape, bool), dict[str, None]()
    for j, heading in enumerate(headings, 1):
        if optional_parts.is_read_here(heading):
            unknown[:, 0] |= (
                body.filled[:, j] & body.filled[:, 0] & [is_renamed and not t for t in listed]
            )
            continue
        if not (rule := labels.get(heading.lower().rstrip(" 0123456789"))):
            review.note(_UNUSED.format(heading, sheet))
            continue
        for i in np.flatnonzero(body.filled[:, j] & body.filled[:, 0]).tolist():
            task, value = listed[i], body.raw(i, j)
            kind = FIELDS[rule].kind
            given: Any = who(value) if kind is kinds.PERSON else value
            if kind is TIMES:
                given = optional_parts.times_in(review, body[i, j], body.text(i, 0))
            if kind is kinds.RANK:
                is_number = body.kinds[i, j] == NUMBER
                word = None if rank_of(value) is None else value
                given = body[i, j].field("value")[0, 0] if is_number else word
            unknown[i, 0] |= not task and (is_renamed or kind is kinds.PERSON)
            unknown[i, j] = kind is kinds.PERSON and not given
            if not task:
                gone[body.text(i, 0)] = None
            elif given is None:
                remedy = "A priority is a number, or a word such as High, Must or P1."
                review.fault([f'{body.address(i, j)} ({task}) holds "{value[:40]}"'], remedy)
            elif kind is kinds.LABELS:
                found[rule].setdefault(value, []).append(task)
            elif found[rule].setdefault(task, given) != given:
                fault = f"{body.address(i, j)} gives {task} a second {heading}"
                review.fault([fault], "Give each task one row.")
    why = f', which is not on the sheet "{WORKLOAD}"'
    remedy = "Correct the name, or delete its row."
    amounts.refuse(review, body, unknown, lambda _, j: "person" if j else "task", why, remedy)
    review.check()
    if gone:
        review.note(f'Left out for having no column on the sheet "{WORKLOAD}": {listing(gone)}.')
    if found["current"] and not set(found["current"].values()) & set(people):
        review.note("Today's plan names nobody in the team, and was not used.")
        del found["current"]
    return found


def _find(name: str, listed: list[str]) -> int | None:
    if name in listed:
        return listed.index(name)
    return next((row for row, other in enumerate(listed) if other.strip() == name.strip()), None)
