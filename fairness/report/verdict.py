"""What is known about how good a plan is, in a sentence."""

from fairness.model.plan import Plan, ties_settled
from fairness.model.problem import has_preferences
from fairness.model.settings import SolveSettings
from fairness.model.text import count, number, percent
from fairness.report.compare import has_fixed_total

UNPROVEN = "Not proven: a better plan may exist."


def proof(plan: Plan, settings: SolveSettings, among: str = "") -> str:
    """For a plan from `solve`. `among` narrows its rivals further, as in "that keeps your move"."""
    goal, limits = settings.goal, [among]
    if settings.max_moves is not None and plan.problem.current:
        most = settings.max_moves
        limits.append(f"with at most {count(most, 'move')}" if most else "without a move")
    if settings.min_preference is not None:
        limits.append("that meets wishes as well")
    if settings.max_extra is not None and goal != "lightest":
        limits.append(f"within +{percent(settings.max_extra)} total work")
    if 2 * len(plan.problem.pinned) > len(plan.problem.tasks):
        limits.append(f"that keeps the {count(len(plan.problem.pinned), 'pin')}")
    if plan.left_out:
        limits.append("that leaves out as little")
    limits = list(filter(None, limits))
    clauses = [limit for limit in limits if limit.startswith("that ")]
    phrases = [limit for limit in limits if limit not in clauses]
    rivals = " ".join(filter(None, ["plan", " and ".join(phrases), " and ".join(clauses)]))
    weighted = goal == "balanced" or (goal == "fairest" and settings.weight > 0)
    if plan.proven:
        if goal == "fairest" and not (weighted or plan.unfairness):
            rivals = "plan"
        claim = {
            "fairest": "scores better at this weight" if weighted else "is fairer",
            "balanced": "strikes this balance better",
            "lowest-peak": "gives the busiest person less",
            "lightest": "has less total work",
        }[goal]
        # Under rotation, tasks are meant to move.
        counts_moves = not (among or settings.rotate)
        return f"Proven: no {rivals} {claim}{_open_tie(plan, goal, counts_moves=counts_moves)}."
    if weighted or not plan.bound:
        return "Best found, not proven: a better plan may exist."
    name, own = {
        "fairest": ("an unfairness", plan.unfairness),
        "lowest-peak": ("a busiest load", plan.peak),
        "lightest": ("a total", plan.total),
    }[goal]
    if len(limits) > 1:
        rivals = "plan within these limits"
    bound = f"no {rivals} can have {name} below {number(plan.bound)}"
    return f"Best found, not proven: {bound}, and this one has {number(own)}."


def _open_tie(plan: Plan, goal: str, *, counts_moves: bool) -> str:
    if ties_settled(plan):
        return ""
    if goal == "lightest" and plan.unfairness:
        return ", though a fairer one with as little may exist"
    if goal != "lightest" and (plan.left_out or not has_fixed_total(plan.problem)):
        return ", though a lighter one may exist"
    if not (plan.moves and counts_moves):
        return ""
    if has_preferences(plan.problem):
        return ", though one that meets more wishes may exist"
    return ", though one with fewer moves may exist"
