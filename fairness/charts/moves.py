"""Moves from today's plan: the curve of unfairness against their number, and their list."""

from collections.abc import Sequence
from html import escape
from typing import Any

from fairness.model.plan import Plan
from fairness.model.text import count, number
from fairness.report.changes import Change, Changes

MOST_LINES = 300


def curve(plans: Sequence[Plan], shown: Plan, limit: int | None) -> dict[str, Any]:
    """The slider's range and position, a point for each plan, and one for the plan on screen."""
    at = shown.moves if limit is None else limit

    def point(plan: Plan) -> dict[str, Any]:
        said = f"{count(plan.moves, 'move')}: unfairness {number(plan.unfairness)}"
        return {"moves": plan.moves, "unfairness": plan.unfairness, "said": said}

    return {
        "points": [point(plan) for plan in plans],
        "shown": point(shown),
        "least": min(plans[0].moves, at),
        "most": max(plans[-1].moves, at),
        "at": at,
    }


def move_table(changes: Changes) -> str:
    """Task, from and to, as HTML. Forced handovers stand apart, with their reasons."""

    def part(heading: str, lines: Sequence[Change], column: str) -> str:
        rows = [(c.task, c.why or c.before, c.after or "(left out)") for c in lines[:MOST_LINES]]
        if len(lines) > MOST_LINES:
            rows.append((f"and {len(lines) - MOST_LINES:,} more, in the downloads", "", ""))
        head = f"<tr><th>{heading}</th><th>{column}</th><th>To</th></tr>"
        cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
        return head + "".join(f"<tr>{row}</tr>" for row in cells) if lines else ""

    moves, forced = changes.moves, changes.handovers
    body = part(count(len(moves), "move"), moves, "From") + part(
        count(len(forced), "forced handover"), forced, "Why"
    )
    table = f"<table>{body}</table>" if body else "No task changes hands."
    return f'<div class="move-list" tabindex="0" aria-label="The moves">{table}</div>'
