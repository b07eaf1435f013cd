"""What the command prints: text for people, JSON and CSV for programs."""

import json
import re
from collections.abc import Sequence
from typing import Any

from fairness.model.plan import Plan, tasks_by_person
from fairness.model.problem import size_text
from fairness.model.text import count, number, percent, width_of
from fairness.report.compare import HUNGARIAN, LOAD_NOTE, Comparison, figures, load_is_scaled
from fairness.solvers.trade_off import Frontier

PLAN_FIELDS = ("assignment", "loads", "total", "unfairness", "peak", "proven", "bound")
INCOMPLETE = "The list is not proven complete: other efficient plans may exist."


def plain(text: str) -> str:
    """A name from a file must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda found: ascii(found[0])[1:-1], text)


def plan_text(comparison: Comparison, verdict: str, notes: Sequence[str]) -> str:
    plan, lightest = comparison.plan, comparison.lightest
    held = tasks_by_person(plan)
    summary = [[f.name, number(f.value), number(f.other)] for f in figures(plan, lightest)]
    people = [
        [load.name, number(load.value), number(load.other), ", ".join(held[load.name]) or "-"]
        for load in comparison.loads
    ]
    caveat = [] if lightest.proven else [f"The {HUNGARIAN} is the lightest found, not proven."]
    caveat += [LOAD_NOTE] * load_is_scaled(plan.problem)
    blocks = [
        "\n".join([comparison.headline(), verdict, comparison.winners()]),
        _table([size_text(plan.problem), comparison.name, HUNGARIAN], summary, "<>>"),
        _table(["Person", "Load", "Hungarian", "Tasks"], people, "<>><"),
    ]
    return _with_notes(blocks, [*notes, *caveat])


def plan_json(plan: Plan, lightest: Plan, notes: Sequence[str]) -> str:
    return _json(plan, notes, plan=_fields(plan), lightest=_fields(lightest))


def frontier_text(found: Frontier) -> str:
    lightest = found.plans[0]
    rows = []
    for plan in found.plans:
        against = Comparison(plan, lightest, "")
        figures_shown = [number(plan.total), number(plan.unfairness), number(plan.peak)]
        shares = [percent(against.total.share), percent(abs(against.unfairness.share))]
        rows.append([*figures_shown, *shares, "yes" if plan.proven else "no"])
    head = ["Total", "Unfairness", "Busiest load", "Extra work", "Unfairness removed", "Proven"]
    summary = f"{count(len(rows), 'efficient plan')}. The list is complete."
    if not found.complete:
        summary = f"{count(len(rows), 'plan')}, none of which beats another. {INCOMPLETE}"
    return _with_notes([summary, _table(head, rows, ">>>>>>")], lightest.problem.notes)


def frontier_csv(found: Frontier) -> str:
    rows = [
        f"{p.total:.15g},{p.unfairness:.15g},{p.peak:.15g},{str(p.proven).lower()}"
        for p in found.plans
    ]
    return "\n".join(["total,unfairness,peak,proven", *rows])


def frontier_json(found: Frontier) -> str:
    first = found.plans[0]
    plans = [_fields(plan) for plan in found.plans]
    return _json(first, first.problem.notes, plans=plans, complete=found.complete)


def _fields(plan: Plan) -> dict[str, Any]:
    return {name: getattr(plan, name) for name in PLAN_FIELDS}


def _json(example: Plan, notes: Sequence[str], /, **rest: Any) -> str:
    problem = example.problem
    return json.dumps(
        {"people": problem.people, "tasks": problem.tasks, "notes": notes, **rest}, indent=2
    )


def _with_notes(blocks: list[str], notes: Sequence[str]) -> str:
    remarks = "\n".join(f"Note: {note}" for note in notes)
    return plain("\n\n".join(filter(None, [*blocks, remarks])))


def _table(head: list[str], rows: list[list[str]], sides: str) -> str:
    lines = [[plain(cell).replace("\n", " ") for cell in row] for row in [head, *rows]]
    widths = [max(map(width_of, column)) for column in zip(*lines, strict=True)]

    def padded(cell: str, width: int, side: str) -> str:
        gap = " " * (width - width_of(cell))
        return cell + gap if side == "<" else gap + cell

    return "\n".join("  ".join(map(padded, line, widths, sides)).rstrip() for line in lines)
