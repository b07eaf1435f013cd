"""What a task's card says of it: its time, its place, and what it counts towards."""

from collections.abc import Mapping

from fairness.model.groups import shown_names
from fairness.model.measures import counts_tasks
from fairness.model.problem import Problem, sums_sizes, timeline
from fairness.model.text import number
from fairness.model.times.slots import shown


def task_marks(problem: Problem, places: Mapping[str, str]) -> dict[str, list[str]]:
    """Such as ["Bay A", "Isolation", "Revenue 120"], for each task that has any."""
    found = {task: [places[task]] for task in problem.tasks if places.get(task, task) not in task}
    # "Night (2027-01-09)" needs no mark to say that it is a night.
    kinds = {task: name.partition(" (")[0] for task, name in shown_names(problem).items()}
    for measure in (measure for measure in problem.measures if not counts_tasks(measure)):
        is_label = set(measure.amounts) <= {0, 1} or sums_sizes(problem, measure)
        for task, amount in zip(problem.tasks, measure.amounts, strict=True):
            mark = measure.name if is_label else f"{measure.name} {number(amount)}"
            if amount and mark not in (kinds[task], *found.get(task, ())):
                found.setdefault(task, []).append(mark)
    return found


def task_times(problem: Problem) -> dict[str, str]:
    """Such as "Tue 14 May 22:00–06:00", for each task that has a time."""
    return {task: shown(slots) for task, slots in timeline(problem).times.items()}


def in_time_order(problem: Problem) -> list[int]:
    """The tasks' columns, by term and then by start. Tasks without a time come last."""
    line = timeline(problem)
    if not line.times:
        return list(range(len(problem.tasks)))
    term_place = {term: place for place, term in enumerate(line.terms)}

    def start(j: int) -> tuple[int, int]:
        slots = line.times.get(problem.tasks[j], ())
        starts = ((term_place.get(slot.term, 0), slot.start) for slot in slots)
        return min(starts, default=(len(term_place), 0))

    return sorted(range(len(problem.tasks)), key=start)
