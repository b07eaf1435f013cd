"""The reasons behind one plan, each worked out when it is asked for."""

from functools import cached_property

from fairness.model.errors import InputError
from fairness.model.groups import shown_names
from fairness.model.plan import Plan
from fairness.model.problem import has_preferences
from fairness.model.settings import SolveSettings
from fairness.report.explaining.alternatives import Wording
from fairness.report.explaining.exchanges import Exchanges
from fairness.report.explaining.persons import PersonReason, person_reason
from fairness.report.explaining.tasks import TaskReason, task_reason
from fairness.report.left_out import why_left_out
from fairness.report.people import Portion, portions
from fairness.report.wishes import Wishes


def explain(
    plan: Plan,
    *,
    person: str | None = None,
    task: str | None = None,
    goal: str = "fairest",
    max_moves: int | None = None,
    rotate: bool = False,
    min_preference: float | None = None,
) -> str:
    """Why a person has their share of a plan, or why a task is with its person. Give one of them.

    The other arguments are those that `solve` was given. Each reason is about single moves and
    swaps from this plan, so it holds whether or not the plan is proven.

    >>> from fairness import Problem, solve
    >>> problem = Problem([[5, 3], [5, None]], people=["Ana", "Ben"], tasks=["Audit", "Billing"])
    >>> print(explain(solve(problem), person="Ben"))
    Ben's fair share is 4: the team's 8, divided among 2 people.
    They get 5 in 1 task: 1 more than their share.
    The rules allow no move or swap that gives Ben less work.
    """
    if not isinstance(plan, Plan):
        raise InputError(f"Give a plan from solve, not a {type(plan).__name__}.")
    settings = SolveSettings(
        goal, max_moves=max_moves, rotate=rotate, min_preference=min_preference
    )
    explanation = Explanation(plan, settings)
    if person is not None and task is None and person in plan.problem.people:
        return "\n".join(explanation.person(person).lines)
    if task is not None and person is None and task in plan.problem.tasks:
        return "\n".join(explanation.task(task).lines)
    if (person is None) == (task is None):
        raise InputError("Give either a person or a task to explain.")
    missing = f"person {person!r}" if task is None else f"task {task!r}"
    raise InputError(f"The plan has no {missing}. Give the name as the problem has it.")


class Explanation:
    def __init__(self, plan: Plan, settings: SolveSettings) -> None:
        self._plan, self._settings = plan, settings
        self._exchanges = Exchanges(plan, rotate=settings.rotate)
        self._wording = Wording(self._exchanges, settings, shown_names(plan.problem))
        self._wishes = Wishes(plan) if has_preferences(plan.problem) else None

    def person(self, name: str) -> PersonReason:
        wishes = self._wishes.of[name].text if self._wishes else ""
        return person_reason(self._exchanges, self._wording, self._portions[name], wishes)

    def task(self, name: str) -> TaskReason:
        if name in self._plan.assignment:
            return task_reason(self._exchanges, self._wording, name)
        return TaskReason((f"It is left out. {self._left_out[name]}.",))

    @cached_property
    def _portions(self) -> dict[str, Portion]:
        return {part.person: part for part in portions(self._plan)}

    @cached_property
    def _left_out(self) -> dict[str, str]:
        return why_left_out(self._plan, self._settings)
