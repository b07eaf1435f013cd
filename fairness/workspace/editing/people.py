"""The table of people: their rules and their skills."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fairness.model.checks import check_number, check_size, check_whole
from fairness.model.given import LABELS, NO_LIMIT, RULES
from fairness.model.problem import Problem, arguments, changed, renamed
from fairness.reading.typed_cell import typed_number
from fairness.workspace.editing.rows import (
    NAME,
    Edit,
    EditorColumn,
    EditorTable,
    Row,
    action_of,
    in_cell,
    making_way,
    names_of,
    text_of,
)
from fairness.workspace.editing.slips import on_one_scale

SKILLS = "skills"
_HELP = {
    "availability": "Working time, such as 1 and 0.6, 40 and 24, or 60%. 0 means away.",
    "existing": "Work that the person already carries.",
    "min_tasks": "The fewest tasks that the person must get.",
    "max_tasks": "The most tasks that the person may get. Blank means no limit.",
    "max_load": "A cap on existing plus assigned work. Blank means no limit.",
    "carried": "Surplus from earlier periods, for which the person gets less now.",
}


def people_table(problem: Problem) -> EditorTable:
    used = {rule: bool((getattr(problem, rule) != RULES[rule]).any()) for rule in RULES}
    # One task each is the switch above the table, and needs no column.
    used |= {"availability": True, "max_tasks": used["max_tasks"] and any(problem.max_tasks != 1)}
    skills = problem.skills
    columns = [
        EditorColumn(NAME, "Person", wanted=True),
        *(
            EditorColumn(rule, LABELS[rule], _HELP[rule], numeric=True, used=used[rule])
            for rule in RULES
        ),
        EditorColumn(
            SKILLS,
            "Skills",
            "Such as SQL, French. A task goes only to someone with all that it needs.",
            used=bool(skills or problem.needs),
        ),
    ]
    rows = {
        person: {NAME: person, SKILLS: ", ".join(skills.get(person, ()))}
        | {rule: text_of(getattr(problem, rule)[i]) for rule in RULES}
        for i, person in enumerate(problem.people)
    }
    return EditorTable(columns, rows)


def with_people(problem: Problem, rows: Sequence[Row]) -> Edit:
    """A new person starts full time, with each task's median workload."""
    names = names_of(rows, "person")
    check_size(len(rows), len(problem.tasks))
    kept = {row.origin: name for row, name in zip(rows, names, strict=True) if row.origin}
    base = renamed(problem, people=making_way(kept, problem.people, names))
    given = arguments(base)
    places = [problem.people.index(row.origin) if row.origin else None for row in rows]

    rules = {rule: _values(problem, rule, rows, names, places) for rule in RULES}
    untouched = all(
        limit in (math.inf, problem.max_tasks[0]) if i is None else limit == problem.max_tasks[i]
        for i, limit in zip(places, rules["max_tasks"], strict=True)
    )
    if untouched and given["max_tasks"] is None:
        rules["max_tasks"] = None
    elif untouched and (problem.max_tasks == 1).all():
        rules["max_tasks"] = 1
    skills = {
        name: row.typed.get(SKILLS, given["skills"].get(name))
        for row, name in zip(rows, names, strict=True)
    }
    usual = pd.DataFrame(given["workload"]).median().to_numpy() if None in places else None
    workload = np.array([usual if i is None else given["workload"][i] for i in places])
    edited = changed(base, workload=workload, people=names, skills=skills, **rules)
    action = action_of(people_table(problem), rows, names, "people")
    return Edit(edited, action, names, {old: new for old, new in kept.items() if old != new}, {})


def _values(
    problem: Problem, rule: str, rows: Sequence[Row], names: list[str], places: list[int | None]
) -> Any:
    full_time = float(on_one_scale(problem.availability).max()) if rule == "availability" else None
    blank = full_time or RULES[rule]
    values = [blank if i is None else getattr(problem, rule)[i] for i in places]
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        if (text := row.typed.get(rule)) is None:
            continue
        whose = f"{name}'s {LABELS[rule].lower()}"
        with in_cell(place, rule):
            if not text.strip() or (blank == math.inf and text.strip().lower() == NO_LIMIT):
                value = blank
            elif math.isnan(value := typed_number(text, whose, hundred_percent=full_time)):
                value = RULES[rule] * (rule != "availability")  # x or a dash: none, or away
            elif rule.endswith("_tasks"):
                check_whole(whose, value)
            else:
                check_number(whose, value)
        values[place] = value
    return values
