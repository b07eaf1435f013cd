"""The reasons behind one plan, each worked out when it is asked for."""

from functools import cached_property

from fairness.model.groups import shown_names
from fairness.model.plan import Plan
from fairness.model.problem import has_preferences
from fairness.model.settings import SolveSettings
from fairness.report.explaining.alternatives import Wording
from fairness.report.explaining.exchanges import Alternatives
from fairness.report.explaining.persons import PersonReason, person_reason
from fairness.report.explaining.tasks import TaskReason, task_reason
from fairness.report.left_out import why_left_out
from fairness.report.people import Portion, portions
from fairness.report.wishes import Wishes


class Explanation:
    def __init__(self, plan: Plan, settings: SolveSettings) -> None:
        self._plan, self._settings = plan, settings
        self._exchanges = Alternatives(plan, rotate=settings.rotate)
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
