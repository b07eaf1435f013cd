"""What the command prints: text for people, JSON and CSV for programs."""

import json
import re
from collections.abc import Sequence
from typing import Any

from fairness.model.plan import Plan
from fairness.model.shortening import width_of
from fairness.model.text import count, number, percent
from fairness.report.compare import HUNGARIAN, Comparison, figure_format, figures
from fairness.report.message import changes_text
from fairness.report.people import load_format, load_headings, portions, scaling, size_text
from fairness.report.story import Story
from fairness.report.wishes import Wishes
from fairness.solvers.trade_off import Frontier

PLAN_FIELDS = (
    "assignment",
    "loads",
    "total",
    "unfairness",
    "peak",
    "proven",
    "bound",
    "moves",
    "left_out",
    "measures",
    "preference",
)
# The columns that a frontier's table has no use for.
_LEFT_OUT = {
    "total": ("Moves", "Preference", "Wishes met"),
    "moves": ("Preference", "Wishes met", "Extra work"),
    "preference": ("Moves", "Extra work", "Unfairness removed"),
}
INCOMPLETE = "The list is not proven complete: other efficient plans may exist."


def plain(text: str) -> str:
    """A name from a file must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda found: ascii(found[0])[1:-1], text)


def plan_text(story: Story, notes: Sequence[str], *, explain: bool = False) -> str:
    opening = [story.headline(), story.verdict, story.aside(), story.shortfall()]
    opening += [story.broken_today(), story.surplus()]
    blocks = [
        "\n".join(filter(None, opening)),
        changes_text(story),
        _figures(story),
        _people(story),
    ]
    if explain:
        reasons, owners = _reasons(story), story.plan.assignment
        tasks = (f"{t} ({owners.get(t, 'nobody')}): {why}" for t, why in reasons["tasks"].items())
        blocks += ["\n".join(reasons["people"].values()), "\n".join(tasks)]
    if story.comparison and not story.comparison.lightest.proven:
        notes = [*notes, f"The {HUNGARIAN} is the lightest found, not proven."]
    return _with_notes(blocks, notes)


def _figures(story: Story) -> str:
    if story.other is None:
        return ""
    rows = [
        [figure.name, *map(figure_format(figure, story.plan).bare, (figure.value, figure.other))]
        for figure in figures(story.plan, story.other)
    ]
    if scaling(story.plan, story.other):
        rows[1][0] += f", {scaling(story.plan, story.other)}"
    # Today's total lacks the tasks that have no owner, or whose owner is away.
    if not story.comparison and story.other.left_out not in ((), story.plan.left_out):
        rows[0][2] = "-"
    if story.has_fixed_total and not story.plan.left_out:
        del rows[0]
    return _table([size_text(story.plan.problem), story.name, story.other_name], rows, "<>>")


def _people(story: Story) -> str:
    work, scaled = load_headings(story.portions)
    was = "Hungarian" if story.comparison else "Today"
    rows = [["Person", work, was if story.other else "", scaled]]
    rows[0] += [*story.plan.measures, "Wishes" if story.wishes else "", "Tasks"]
    for part, old in zip(story.portions, portions(story.other or story.plan), strict=True):
        tasks = [
            f"{task} ({story.times[key]})" if key in story.times else task
            for key, (task, _) in zip(part.keys, part.tasks, strict=True)
        ]
        values = [*map(part.format.bare, (part.work, old.work, part.load))]
        values += [number(value) for _, value in part.measures]
        wishes = story.wishes.of[part.person].text if story.wishes else ""
        if part.share:
            rows.append([part.name, *values, wishes, ", ".join(tasks) or "-"])
    head, *lines = ([cell for cell, used in zip(row, rows[0], strict=True) if used] for row in rows)
    return _table(head, lines, f"<{'>' * (len(head) - 2)}<")


def plan_json(story: Story, notes: Sequence[str], *, explain: bool = False) -> str:
    assert story.lightest is not None
    notes = [*notes, *filter(None, [story.broken_today()])]
    parts: dict[str, Any] = {"plan": _fields(story.plan), "lightest": _fields(story.lightest)}
    if explain:
        parts["reasons"] = _reasons(story)
    return _json(story.plan, notes, **parts)


def _reasons(story: Story) -> dict[str, dict[str, str]]:
    problem, explanation = story.plan.problem, story.explanation
    return {
        "people": {name: " ".join(explanation.person(name).lines) for name in problem.people},
        "tasks": {name: " ".join(explanation.task(name).lines) for name in problem.tasks},
    }


def frontier_text(found: Frontier, against: str) -> str:
    first = found.plans[0]
    rows, written = [], load_format(first)
    for plan in found.plans:
        change = Comparison(plan, first, "")
        row = {
            "Moves": str(plan.moves),
            "Preference": number(plan.preference),
            "Wishes met": str(Wishes(plan).met) if against == "preference" else "",
            "Total": written.bare(plan.total),
            "Unfairness": number(plan.unfairness),
            "Busiest load": written.bare(plan.peak),
            "Extra work": percent(change.total.share),
            "Unfairness removed": percent(abs(change.unfairness.share)),
            "Proven": "yes" if plan.proven else "no",
        }
        rows.append({heading: row[heading] for heading in row if heading not in _LEFT_OUT[against]})
    table = _table(list(rows[0]), [list(row.values()) for row in rows], ">" * len(rows[0]))
    summary = f"{count(len(rows), 'efficient plan')}. The list is complete."
    if not found.complete:
        summary = f"{count(len(rows), 'plan')}, none of which beats another. {INCOMPLETE}"
    if pins := len(first.problem.pinned):
        summary = f"With {count(pins, 'task')} pinned: {summary}"
    return _with_notes([summary, table], first.problem.notes)


def frontier_csv(found: Frontier, against: str) -> str:
    fields = ["total", "unfairness", "peak"]
    if against not in fields:
        fields.insert(0, against)
    rows = [
        [*(f"{getattr(plan, name):.15g}" for name in fields), str(plan.proven).lower()]
        for plan in found.plans
    ]
    return "\n".join(map(",".join, [[*fields, "proven"], *rows]))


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
