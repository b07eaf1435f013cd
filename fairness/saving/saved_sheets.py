"""The sheets that are read back. Each has only the columns that the problem uses."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

from fairness.model.fields.field import Of
from fairness.model.fields.given import NO_LIMIT
from fairness.model.fields.kinds import LABELS, RANK
from fairness.model.fields.measure_kind import parts_of
from fairness.model.fields.table import FIELDS, PERSON_FIELDS, PERSON_NUMBERS, TASK_FIELDS
from fairness.model.plan import Plan, owners, task_work
from fairness.model.problem import Problem, arguments, cells_of, has_preferences
from fairness.model.settings import GOALS, GeneticSettings, SolveSettings
from fairness.model.text import listing
from fairness.reading.saved import format as saved
from fairness.reading.saved.format import Saved
from fairness.reading.saved.optional_parts import is_of_measure
from fairness.saving.document import Document, Sheet, width_for
from fairness.saving.record_sheets import write_record

Columns = Mapping[str, Sequence[Any]]

_MEANINGS = {
    "goal": f"One of {', '.join(GOALS)}",
    "max_extra": "Above the lightest total: 0.1 allows 10% more work",
    "weight": "What a unit of total work counts against unfairness",
    "time_limit": "In seconds",
    "seed": "The same seed repeats a search",
    "max_moves": "How many tasks may be taken from the person who has them today",
    "min_preference": "The least sum of the scores of people's wishes",
    "rotate": "Whether nobody may keep a task that they have today",
    "partial": "Whether the least urgent tasks may wait when there is too much work",
    "even_counts": "Whether everyone gets their share of the number of tasks",
    "rest": "The fewest hours between two tasks of one person",
    "importance": "At 1, one typical task counts as much in this measure as in the workload",
    "role": "How this column of the team's next list is used",
    "period": "The name of the period that this plan is for",
    "pins_started": "Whether each new list's tasks in progress stay with their owners",
    "unit": "What workloads are counted in",
    "population": "Plans in each generation",
    "tournament": "Plans drawn for each tournament",
    "copy_rate": "The share of a generation that is copied unchanged",
    "mutation_rate": "The chance that each position mutates",
    "generations": "Generations after the first",
}
# These say nothing to a manager until they are changed.
_UNTOUCHED = [
    (name, getattr(SolveSettings(), name))
    for name in ("max_extra", "weight", "time_limit", "seed", "min_preference")
]

_ADVICE = (
    f"Edit the sheets {saved.WORKLOAD}, {saved.TEAM}, {saved.TASKS} and {saved.SETTINGS}, and open "
    "this file in fairness to plan again.",
    f"On {saved.WORKLOAD}, x means cannot do, and a shaded cell is part of the plan.",
    f"{saved.TEAM} takes the columns {listing((f.label for f in PERSON_FIELDS.values()), 99)}.",
    f"{saved.TASKS} takes the columns {listing((f.label for f in TASK_FIELDS.values()), 99)}.",
    f'A measure is a column such as "Measure: Nights" on {saved.TASKS}, and "Max: Nights" on '
    f"{saved.TEAM} caps it.",
)


def write_plan(document: Document, contents: Saved, plan: Plan, beside: Columns) -> None:
    """A row for each task, by person. `beside` has further columns, in the order of the tasks."""
    problem, moved = plan.problem, set(contents.by_hand)
    people = [plan.assignment.get(task) for task in problem.tasks]
    work = task_work(plan).tolist()
    columns = {
        saved.PERSON: people,
        saved.TASK: problem.tasks,
        "Workload": [size if who else None for size, who in zip(work, people, strict=True)],
    } | _used(
        {
            saved.LEFT_OUT: ["" if who else saved.YES for who in people],
            saved.BY_HAND: [saved.YES if task in moved else "" for task in problem.tasks],
            **beside,
        }
    )
    # Hidden, so that a person typed over in a spreadsheet program is known for a move by hand.
    columns[saved.AS_SAVED] = people
    order = (owners(plan) % (len(problem.people) + 1)).argsort(kind="stable").tolist()
    sheet = _table(
        document, saved.PLAN, {h: [cells[j] for j in order] for h, cells in columns.items()}
    )
    last = len(columns) - 1
    sheet.page.set_column(last, last, None, None, {"hidden": True})
    sheet.page.autofilter(0, 0, len(order), last)


def write_problem(document: Document, contents: Saved) -> None:
    _workload(document, contents.problem, arguments(contents.problem)["workload"], contents.plan)
    problem, others = contents.problem, contents.columns
    away = {saved.WHEN_BACK: [contents.away.get(who) for who in problem.people]}
    started = {saved.STARTED: [saved.YES if t in contents.started else None for t in problem.tasks]}
    people = {**_people_columns(problem), **_of_measures(problem, Of.PERSON), **_used(away)}
    tasks = {**_task_columns(problem), **_of_measures(problem, Of.TASK), **_used(started)}
    _table(document, saved.TEAM, people)
    _table(document, saved.TASKS, tasks)
    if has_preferences(problem):
        _wishes(document, problem)
    _settings(document, contents)
    _texts(document, saved.OTHER_OF_TASKS, saved.TASK, problem.tasks, others.of_tasks)
    _texts(document, saved.OTHER_OF_PEOPLE, saved.PERSON, problem.people, others.of_people)
    write_record(document, contents.record)
    if last := contents.last:
        document.hide_further_sheets(saved.LAST)
        if last.plan:
            write_plan(document, last, last.plan, {})
        write_problem(document, last)


def _used(columns: Columns) -> dict[str, Sequence[Any]]:
    return {h: cells for h, cells in columns.items() if any(c not in (None, "") for c in cells)}


def _table(document: Document, name: str, columns: Columns) -> Sheet:
    texts = [[cell for cell in cells if isinstance(cell, str)] for cells in columns.values()]
    widths = [width_for([heading, *some]) for heading, some in zip(columns, texts, strict=True)]
    numeric = {field.label: "right" for field in FIELDS.values() if field.kind.is_numeric}
    numeric["Workload"] = "figure"
    numeric |= {heading: "right" for heading in columns if is_of_measure(heading)}
    styles = [numeric.get(heading, "listed" if j else "name") for j, heading in enumerate(columns)]
    sheet = document.sheet(name, widths)
    sheet.table(0, list(columns), styles, zip(*columns.values(), strict=True))
    return sheet


def _texts(
    document: Document,
    name: str,
    first: str,
    rows: Sequence[str],
    columns: Mapping[str, Mapping[str, str]],
) -> None:
    if columns:
        sheet = document.sheet(name, [width_for(rows), *(width_for([h], 12) for h in columns)])
        lines = ([row, *(cells.get(row) for cells in columns.values())] for row in rows)
        sheet.table(0, [first, *columns], ["name"] + ["listed"] * len(columns), lines)


def _matrix_sheet(document: Document, name: str, problem: Problem) -> Sheet:
    widths = [min(width_for([task], 8), 22) for task in problem.tasks]
    sheet = document.sheet(name, [width_for(problem.people), *widths])
    sheet.table(0, [saved.PERSON, *problem.tasks], ["name"] + ["right"] * len(widths), [])
    return sheet


def _wishes(document: Document, problem: Problem) -> None:
    sheet = _matrix_sheet(document, saved.WISHES, problem)
    for i, (person, scores) in enumerate(zip(problem.people, problem.preferences, strict=True)):
        sheet.put(i + 1, 0, person, "name")
        for j in scores.nonzero()[0].tolist():
            sheet.put(i + 1, j + 1, float(scores[j]), "plain")


def _of_measures(problem: Problem, of: Of) -> Columns:
    """A measure always has its column of amounts. Its limit and its surplus have one if used."""
    columns = {}
    for measure in problem.measures:
        for part, field in parts_of(measure.name).items():
            cells = [None if value == field.default else value for value in getattr(measure, part)]
            if field.of is of and (of is Of.TASK or any(cell is not None for cell in cells)):
                columns[saved.MEASURE_PREFIXES[part] + measure.name] = cells
    return columns


def _workload(document: Document, problem: Problem, workload: Any, plan: Plan | None) -> None:
    chosen = owners(plan).tolist() if plan else [-1] * len(problem.tasks)
    sheet = _matrix_sheet(document, saved.WORKLOAD, problem)
    for i, (person, row) in enumerate(zip(problem.people, workload, strict=True)):
        sheet.put(i + 1, 0, person, "name")
        for j, value in enumerate(row.tolist()):
            if math.isnan(value):
                sheet.put(i + 1, j + 1, "x", "barred")
            else:
                sheet.put(i + 1, j + 1, value, "chosen" if chosen[j] == i else "plain")


def _people_columns(problem: Problem) -> Columns:
    columns: dict[str, Sequence[Any]] = {saved.PERSON: problem.people}
    # Max tasks that are not given are automatic, which is not the same as no limit.
    always = (
        ["availability"]
        if arguments(problem)["max_tasks"] is None
        else ["availability", "max_tasks"]
    )
    for key, field in PERSON_FIELDS.items():
        if not (cells := cells_of(problem, key)) and key not in always:
            continue
        if key in PERSON_NUMBERS:
            values = getattr(problem, key).tolist()
            columns[field.label] = [NO_LIMIT if value == math.inf else value for value in values]
        else:
            columns[field.label] = [field.kind.text(cells.get(who, ())) for who in problem.people]
    return columns


def _task_columns(problem: Problem) -> Columns:
    tasks = problem.tasks
    columns: dict[str, Sequence[Any]] = {saved.TASK: tasks}
    for key, field in TASK_FIELDS.items():
        if not (cells := cells_of(problem, key)):
            continue
        if field.kind is LABELS:
            for place, labels in enumerate(zip_longest(*(cells.get(t, ()) for t in tasks)), 1):
                columns[f"{field.label} {place}" if place > 1 else field.label] = labels
        elif field.kind is RANK:
            columns[field.label] = [cells.get(task, field.default) for task in tasks]
        else:
            columns[field.label] = [
                field.kind.text(cells[t]) if t in cells else None for t in tasks
            ]
    return columns


def _settings(document: Document, contents: Saved) -> None:
    about = {
        "title": contents.title,
        "plan_name": contents.plan_name,
        "unit": contents.problem.unit,
        "even_counts": contents.problem.even_counts,
        "rest": contents.problem.rest or "",
        "team_name": contents.team_name,
        "period": contents.period,
        "pins_started": contents.pins_started or "",
    }
    genetic = asdict(contents.genetic or GeneticSettings())
    rows = [
        (labels[name], _setting(value), _MEANINGS.get(name))
        for values, labels in (
            (asdict(contents.settings), saved.SOLVE_LABELS),
            (about, saved.ABOUT_LABELS),
            (genetic if genetic != asdict(GeneticSettings()) else {}, saved.GENETIC_LABELS),
        )
        for name, value in values.items()
        if value != "" and not (labels is saved.SOLVE_LABELS and (name, value) in _UNTOUCHED)
    ]
    rows += [
        (saved.IMPORTANCE + measure.name, measure.importance, _MEANINGS["importance"])
        for measure in contents.problem.measures
    ]
    rows += [
        (saved.ROLE + heading, role, _MEANINGS["role"])
        for heading, role in contents.columns.roles.items()
    ]
    if contents.columns.day_first is not None:
        rows.append(
            (saved.DAY_FIRST, _setting(contents.columns.day_first), "Whether 3/4 is 3 April")
        )
    rows.append((saved.VERSION_LABEL, saved.VERSION, "Leave this as it is"))
    sheet = document.sheet(
        saved.SETTINGS, [28, width_for([contents.title, contents.plan_name], 14), 66]
    )
    end = sheet.table(0, ["Setting", "Value", "Meaning"], ["plain", "right", "aside"], rows)
    for row, sentence in enumerate(_ADVICE, end + 1):
        sheet.put(row, 0, sentence, "remark")


def _setting(value: Any) -> Any:
    if isinstance(value, bool):
        return saved.YES if value else saved.NO
    if value is None or value == math.inf:
        return NO_LIMIT
    # A spreadsheet keeps only 15 digits of a number.
    return str(value) if isinstance(value, int) and value >= 10**15 else value
