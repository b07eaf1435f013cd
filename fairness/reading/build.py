"""Cells and a layout to a problem. Nothing is guessed here."""

import itertools
import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from fairness.model.changing import changed
from fairness.model.checks import MAX_TASKS, check_size
from fairness.model.errors import InputError
from fairness.model.fields.skills import split_words
from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.problem import Floats, Problem
from fairness.model.text import count, listing
from fairness.reading import amounts, names, options, task_facts
from fairness.reading.columns import using
from fairness.reading.columns.other_columns import PEOPLE_COLUMN_ROLES
from fairness.reading.layout import Layout, having_value
from fairness.reading.lists import sizes
from fairness.reading.lists.checks import check_result
from fairness.reading.lists.estimates import with_estimates
from fairness.reading.lists.namesakes import told_apart
from fairness.reading.long_table import pair_parts
from fairness.reading.options import ANYTHING, MATRIX, OF_PEOPLE, OF_TASKS, TASK_LIST
from fairness.reading.owners import as_pins, with_team
from fairness.reading.places import Places, places_of
from fairness.reading.review import Review, Subject, about
from fairness.reading.rules import Fact, Parts, beside_rules, of_people
from fairness.reading.sheets.cells import NUMBER, UNITS, unit_word
from fairness.reading.sheets.grid import Grid


def build(
    review: Review, sheet: Grid, layout: Layout, roster: Parts | None
) -> tuple[Problem, Places | None]:
    """roster: the people, and the facts about them, from a table of their own."""
    body = _body(review, sheet, layout)
    if layout.shape == TASK_LIST:
        parts, workload = _listed(review, layout, body)
    else:
        parts = (pair_parts if layout.shape != MATRIX else matrix_parts)(review, layout, body)
        if not parts.tasks:
            raise InputError("The table has no workloads. Choose another shape, sheet or range.")
        amounts.choose_decimal(review, body[:, layout.having("workload", *PERSON_NUMBERS)])
        workload = amounts.workloads(review, *parts[:3])
    parts = with_team(review, layout, parts, roster, sheet)
    people, facts = parts.people, parts.facts
    if review.options.values == "score" and not np.isnan(workload).all():
        workload = np.round(np.nanmax(workload) + np.nanmin(workload) - workload, 12)
        review.note("Higher is better: each workload is the largest + the smallest − the score.")
        review.unit = ""
    workload = beside_rules(review, workload, facts)
    found = of_people(review, [fact for fact in facts if fact.role in OF_PEOPLE], people)
    if (team := review.options.people) and team.shares:
        if "availability" in found:
            raise InputError("Availability is given in the table and beside the names. Keep one.")
        found["availability"] = dict(zip(team.names, team.shares, strict=True))
    if known := {who: has for who, has in review.options.skills.items() if who in people}:
        found.setdefault("skills", known)
    origin, terms = task_facts.of_tasks(review, facts, parts.tasks, people)
    if "skills" not in found and (needs := [f.heading for f in facts if f.role == "needs"]):
        remedy = f"Add a table of people with a Skills column{review.how('team', 'FILE')}."
        # The dashboard says so beside the plan, and its Team page offers them.
        say = review.note if review.options.has_controls else review.doubt
        say(f'"{needs[0]}" was not used, as nobody\'s skills are given. {remedy}')
        review.needs = {t: text for t, text in terms.pop("needs", {}).items() if split_words(text)}
    review.check()
    if layout.sums_copies:
        workload = workload / np.bincount(origin, minlength=len(parts.tasks)).clip(1)
    if layout.shape == TASK_LIST:
        workload, found = workload.repeat(len(people), 0), {"max_tasks": math.inf} | found
    unit = unit_word(review.unit)
    problem = Problem(workload[:, origin], people=people, unit=unit, **found, **terms)
    problem = using.read_columns(review, problem, parts, origin)
    if layout.started:
        is_begun = np.isin(parts.work.columns[origin], layout.started)
        review.started = tuple(itertools.compress(problem.tasks, is_begun))
    task_facts.doubt_skills(review, problem)
    check_result(review, sheet, layout, problem, len(parts.tasks))
    if idle := listing(people[i] for i in np.flatnonzero(np.isnan(workload).all(axis=1))):
        review.doubt(f"{idle} can do no task, but the loads are still compared with theirs.")
    owner = next((fact.heading for fact in facts if fact.role == "current"), "")
    pins = as_pins(review, layout, problem, owner)
    places = places_of(sheet, layout, parts, problem.tasks, origin)
    return changed(problem, **pins, notes=review.notes), places


def _body(review: Review, sheet: Grid, layout: Layout) -> Grid:
    """The rows that count, knowing their units, with notes on the others."""
    body, why = layout.cells(sheet, layout.body), defaultdict(list)
    label = (layout.having("task", "person") or [0])[0]
    is_out = np.isin(body.rows, list(layout.left_out))
    for i in np.flatnonzero(is_out).tolist():
        name = body.text(i, label) or body.text(i, int(body.filled[i].argmax()))
        why[layout.left_out[body.rows[i]]].append(f'{body.line(i)} ("{name[:40]}")')
    for reason, rows in why.items():
        review.note(f"Left out {reason}: {listing(rows, 5)}.")
    body = body[~is_out, :]
    if not body.height:
        raise InputError("Every row is left out. Put some back, or choose another range.")
    if layout.shape == TASK_LIST and body.height > 2 * MAX_TASKS:
        check_size(1, body.height)
    if any(body.hidden):
        used = [j for j, column in enumerate(layout.columns) if column.role != "ignore"]
        headings = [layout.columns[j].heading for j in used]
        names.note_hidden(review, body[:, used], body[:, label].texts(), headings)
    if not review.options.has_controls:  # where there are, finished rows are left out
        _doubt_finished(review, layout, body)
    across = np.array([column.unit for column in layout.columns], object)
    down = [layout.row_units.get(row, "") for row in body.rows.tolist()]
    for j in layout.having("unit"):
        down = [UNITS.get(text.lower(), text.lower()) for text in body[:, j].texts()]
    if not across.any() and not any(down):
        return body
    is_rule = np.isin(
        body.rows, [row for row, role in layout.row_roles.items() if role in PERSON_NUMBERS]
    )
    is_own = (across != "") | [column.role in PERSON_NUMBERS for column in layout.columns]
    if layout.shape != MATRIX and layout.having("unit"):
        is_own[layout.having("workload")] = False
    stated = np.where(is_own & ~is_rule[:, None], across, np.array(down, object)[:, None])
    return replace(body, stated=stated)


def _doubt_finished(review: Review, layout: Layout, body: Grid) -> None:
    is_told = np.zeros(body.height, bool)
    for j, values in layout.finished.items():
        rows = {value: having_value(body[:, j], value) & ~is_told for value in values}
        if left := [value for value in values if rows[value].any()]:
            heading, is_done = layout.columns[j].heading, np.any(list(rows.values()), axis=0)
            signs = "a date" if ANYTHING in left else listing(left)
            skip = review.how("skip", f'"{heading}={left[0]}"')
            review.doubt(
                f"{count(int(is_done.sum()), 'row looks', 'rows look')} finished, with {signs} "
                f'under "{heading}". Finished work can be left out{skip}.',
                Subject.FINISHED,
            )
            is_told |= is_done


def _row_names(review: Review, layout: Layout, body: Grid, role: str) -> list[str]:
    """A name may be spread over columns, as first and last names are."""
    cells = body[:, layout.having(role)]
    names.refuse_errors(review, cells)
    lines = zip(*(cells[:, j].texts() for j in range(cells.width)), strict=True)
    return [" ".join(filter(None, line)) for line in lines] or [""] * body.height


def _facts(layout: Layout, body: Grid, roles: tuple[str, ...]) -> list[Fact]:
    chosen = ((j, layout.columns[j]) for j in layout.having(*roles))
    letters = body.transposed()
    return [Fact(c.role, c.heading or letters.line(j), body[:, j]) for j, c in chosen]


def _check_slips(review: Review, layout: Layout, body: Grid) -> None:
    """Numbers without a heading, just past the workloads, may have slipped there: Audit,7,5."""
    columns, sized = layout.columns, layout.having("workload")
    headed = max((j for j, column in enumerate(columns) if column.heading), default=-1)
    is_tight = review.separator in (",", " ")
    if layout.shape == MATRIX:
        cells = body[:, [j for j in sized if j > headed >= 0]]
        is_slip = is_tight or not cells.filled.all()
    else:
        cells = body[:, [j for j, c in enumerate(columns) if j - 1 in sized and not c.heading]]
        is_slip = is_tight and (headed >= 0 or not cells.filled.all())
    remedy = 'Give the column a heading, or put a cell with a comma in quotes, as in "7,5".'
    bad = (cells.kinds == NUMBER) & bool(is_slip and not review.options.roles)
    amounts.refuse(review, cells, bad, lambda *_: "no heading", "", remedy)
    review.check()


def matrix_parts(review: Review, layout: Layout, body: Grid) -> Parts:
    """Also takes a table of people apart, which is a matrix without tasks."""
    _check_slips(review, layout, body)
    is_turned = layout.orientation == options.IN_COLUMNS
    down = _row_names(review, layout, body, "task" if is_turned else "person")
    roles = [layout.row_roles.get(row, "") for row in body.rows.tolist()]
    rows, columns = [i for i, role in enumerate(roles) if not role], layout.having("workload")
    facts = _facts(layout, body[rows, :], OF_TASKS if is_turned else OF_PEOPLE)
    facts += [Fact(r, down[i], body[i, columns].transposed()) for i, r in enumerate(roles) if r]
    work, people = body[rows, columns], [down[i] for i in rows]
    tasks = [layout.columns[j].heading for j in columns]
    if is_turned:
        work, people, tasks = work.transposed(), tasks, people
    unused = _facts(layout, body[rows, :], ("ignore", *(() if is_turned else PEOPLE_COLUMN_ROLES)))
    others = (unused, []) if is_turned else ([], unused)
    if not people or not tasks:
        return Parts(work, names.complete(review, people, work, "Person"), [], facts, *others)
    check_size(len(people), len(tasks))
    if (team := review.options.people) and not any(people):
        if len(team.names) != len(people):
            has = f"The table has {count(len(people), 'column' if is_turned else 'row')}"
            raise InputError(f"{has}. Give as many people, or set the other orientation.")
        people = list(team.names)
    people = names.complete(review, people, work, "Person")
    tasks = names.complete(review, tasks, work.transposed(), "Task")
    return Parts(work, people, tasks, facts, *others)


def roster_of(review: Review, sheet: Grid, layout: Layout) -> Parts:
    """The people in a table of their own, and the facts about them."""
    review.notes += layout.notes
    return matrix_parts(review, layout, _body(review, sheet, layout))


def _listed(review: Review, layout: Layout, body: Grid) -> tuple[Parts, Floats]:
    """A task list's parts, and its one row of sizes."""
    _check_slips(review, layout, body)
    sized, tasks = layout.having("workload"), _row_names(review, layout, body, "task")
    if form := about(Subject.FORM, review.notes) if not sized else None:
        raise InputError(form[0])
    column = body[:, sized[0]] if sized else body[:, 0].blanked(np.array(True))
    if review.options.has_controls and not review.options.typed:
        column = with_estimates(review, column)
    missing = sizes.without_size(column)
    review.unsized, unsized = int(missing.sum()), sizes.stand_in(review, missing)
    if unsized == "duration":
        unsized = 0.0  # until the columns of times are read
    elif missing.all() and unsized is not None:
        review.note(f"No task has a size, so each was counted as {unsized:g}.", Subject.NO_SIZES)
    elif missing.any() and unsized is not None:
        done = "left out" if unsized == "skip" else f"counted as {unsized:g}"
        which = listing((tasks[i] or body.line(i) for i in np.flatnonzero(missing).tolist()), 5)
        review.note(f"{count(review.unsized, 'task')} with no size, {done}: {which}.")
    if unsized == "skip":
        body, column = body[~missing, :], column[~missing, :]
        tasks = [tasks[i] for i in np.flatnonzero(~missing)]
    check_size(1, len(tasks))
    tasks = names.complete(review, told_apart(review, layout, body, tasks), body, "Task")
    found = sizes.sizes_of(review, column, tasks, unsized)
    facts, unused = _facts(layout, body, OF_TASKS), _facts(layout, body, ("ignore",))
    return Parts(column.transposed(), [], tasks, facts, unused), found.T
