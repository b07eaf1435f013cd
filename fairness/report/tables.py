"""Plans and problems as tables to show."""

import numpy as np
import pandas as pd

from fairness.model.given import LABELS, RULES
from fairness.model.plan import Plan, assigned_work, owners, task_work, tasks_by_person
from fairness.model.problem import Problem, shares
from fairness.model.text import number, signed
from fairness.model.what_if import handovers
from fairness.report.compare import HUNGARIAN, Figure, figures, load_is_scaled

PREVIEW_PEOPLE, PREVIEW_TASKS = 8, 12


def by_person(plan: Plan, lightest: Plan) -> pd.DataFrame:
    """All text. Assigned work gets a column where part time or existing load sets it apart."""
    problem, held, pinned = plan.problem, tasks_by_person(plan), plan.problem.pinned
    rows = []
    for person, share, work in zip(
        problem.people, shares(problem), assigned_work(plan), strict=True
    ):
        if not share:
            rows.append((person, "", "", "", "(away)"))
            continue
        load = Figure(person, plan.loads[person], lightest.loads[person])
        tasks = ", ".join(task + " (pinned)" * (task in pinned) for task in held[person])
        name = person if share == 1 else f"{person} ({share:.0%})"
        rows.append(
            (name, number(work), number(load.value), signed(load.change), tasks or "(no task)")
        )
    table = pd.DataFrame(rows, columns=["Person", "Work", "Load", "Change", "Tasks"])
    return table if load_is_scaled(problem) else table.drop(columns="Work")


def by_task(plan: Plan, lightest: Plan) -> pd.DataFrame:
    problem, pinned = plan.problem, plan.problem.pinned
    return pd.DataFrame(
        {
            "Task": problem.tasks,
            "Person": [
                who + " (pinned)" * (task in pinned) for task, who in plan.assignment.items()
            ],
            "Workload": task_work(plan),
            f"In the {HUNGARIAN}": [problem.people[i] for i in owners(lightest)],
        }
    )


def handover_table(baseline: Plan, plan: Plan) -> pd.DataFrame:
    rows = [
        (task, before or "(new task)", after or "(removed)")
        for task, before, after in handovers(baseline, plan)
    ]
    return pd.DataFrame(rows, columns=["Task", "Was with", "Now with"])


def movement_table(baseline: Plan, plan: Plan) -> pd.DataFrame:
    rows = [
        (f.name, number(f.other), number(f.value), signed(f.change))
        for f in figures(plan, baseline)
    ]
    return pd.DataFrame(rows, columns=["Figure", "Baseline", "Now", "Change"])


def preview(problem: Problem) -> pd.DataFrame:
    """The top left corner of the workload, and every rule that anyone has."""
    corner = problem.workload[:PREVIEW_PEOPLE, :PREVIEW_TASKS]
    cells = [["×" if np.isnan(cell) else f"{cell:,.10g}" for cell in row] for row in corner]
    table = pd.DataFrame(cells, problem.people[:PREVIEW_PEOPLE], problem.tasks[:PREVIEW_TASKS])
    for rule, label in LABELS.items():
        values = getattr(problem, rule)
        usual = 1 if rule == "max_tasks" and (values == 1).all() else RULES[rule]
        if (values != usual).any():
            shown = [
                "no limit" if value == np.inf else number(value)
                for value in values[:PREVIEW_PEOPLE]
            ]
            table[f"{label} (rule)"] = shown
    return table
