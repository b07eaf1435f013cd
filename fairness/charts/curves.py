"""What a slider buys: the curve of unfairness against moves, or against wishes met."""

from collections.abc import Sequence
from typing import Any

from fairness.model.plan import Plan
from fairness.model.text import count, number
from fairness.report.measures import load_span
from fairness.report.wishes import Wishes


def against_moves(plans: Sequence[Plan], shown: Plan, limit: int | None) -> dict[str, Any]:
    """The slider's range and position, a point for each plan, and one for the plan on screen."""
    at = shown.moves if limit is None else limit

    def point(plan: Plan) -> dict[str, Any]:
        return _point(
            plan, plan.moves, f"{count(plan.moves, 'move')}: unfairness {number(plan.unfairness)}"
        )

    return {
        "points": [point(plan) for plan in plans],
        "shown": point(shown),
        "least": min(plans[0].moves, at),
        "most": max(plans[-1].moves, at),
        "at": at,
        "words": {
            "lead": "Move at most",
            "one": "task",
            "many": "tasks",
            "axis": "number of moves",
        },
    }


def against_wishes(plans: Sequence[Plan], shown: Plan) -> dict[str, Any]:
    """The slider has a stop for each plan. If people only avoid tasks, it counts those."""
    at = max((k for k, plan in enumerate(plans) if plan.preference <= shown.preference), default=0)
    words = {"lead": "Meet", "one": "wish", "many": "wishes", "axis": "wishes met"}
    counts = [Wishes(plan).met for plan in (*plans, shown)]
    if not any(counts):
        words = {"lead": "Give out", "one": "unwanted task", "many": "unwanted tasks"}
        words["axis"] = "unwanted tasks"
        counts = [Wishes(plan).unwanted for plan in (*plans, shown)]
    counts[at] = counts[-1]
    # A few first choices can outweigh many third ones, so a later stop may meet fewer wishes.
    is_scale = counts[:-1] in (sorted(counts[:-1]), sorted(counts[:-1], reverse=True))
    if not is_scale:
        words["axis"] = "how well wishes are met"

    def point(plan: Plan, place: int) -> dict[str, Any]:
        said = filter(None, [Wishes(plan).first_choices, f"loads {load_span(plan, 'from ')}"])
        return _point(plan, place, "; ".join(said))

    return {
        "points": [point(plan, place) for place, plan in enumerate(plans)],
        "shown": point(shown, at),
        "least": 0,
        "most": len(plans) - 1,
        "at": at,
        "counts": counts[:-1],
        "ticks": None if is_scale else [0, len(plans) - 1],
        "words": words,
    }


def _point(plan: Plan, x: int, said: str) -> dict[str, Any]:
    return {"x": x, "unfairness": plan.unfairness, "said": said, "label": number(plan.unfairness)}
