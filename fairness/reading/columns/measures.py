"""Columns of numbers, of yes and no, or of labels, as measures."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace

from fairness.model.changing import changed
from fairness.model.checks import MAX_VALUE
from fairness.model.errors import InputError
from fairness.model.fields.priorities import rank_of
from fairness.model.measures import MAX_MEASURES, Measure
from fairness.model.names import folded
from fairness.model.problem import Problem, is_task_list, task_sizes
from fairness.model.text import count
from fairness.reading.columns.other_columns import KIND, MEASURE, OtherColumns, Texts
from fairness.reading.columns.terms import tasks_by_term
from fairness.reading.guess import evidence
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import HOURS, MARK, NO, NUMBER, YES, Meaning, meaning

TASK_NAMES = "Kind of task"
# A column is offered with up to this many labels.
_FEW_LABELS = 8
_TICKS = (*YES, "x", "×")
_NO_LIMIT = ("no limit", "unlimited", "any")
_AMOUNTS = "Write a number of 0 or more, yes or no. For a column of labels, use the role kind."


def with_task_names(columns: OtherColumns, names: Texts) -> OtherColumns:
    """A rota's tasks are called Day and Night, so their names are a column of labels too.

    names: task -> its row's name, with whatever tells it from its namesakes in brackets.
    """
    labels = {task: re.sub(r" \(.*\)$", "", name) for task, name in names.items()}
    kinds, rows = len(set(map(folded, labels.values()))), len(set(names.values()))
    if TASK_NAMES in columns.of_tasks or not 1 < kinds <= min(_FEW_LABELS, rows // 2):
        return columns
    return replace(columns, of_tasks={TASK_NAMES: labels, **columns.of_tasks})


def offered_roles(problem: Problem, columns: OtherColumns) -> dict[str, str]:
    """Heading -> role, for each column that could be evened out. The likeliest come first."""
    ranked = []
    for heading, cells in columns.of_tasks.items():
        texts = [cells[task] for task in problem.tasks if task in cells]
        if heading not in columns.roles and (found := _offer(heading, texts, len(problem.tasks))):
            ranked.append((found[0], heading, found[1]))
    return {heading: role for _, heading, role in sorted(ranked, key=lambda offer: offer[0])}


def _offer(heading: str, texts: list[str], tasks: int) -> tuple[int, str] | None:
    """How likely a column is to be wanted, 0 being the most, and its role."""
    labels = {folded(text) for text in texts}
    is_constant = len(labels) == 1 and len(texts) == tasks
    if not texts or is_constant or words.says(heading, "status", "no_measure"):
        return None
    amounts = {_amount(label) for label in labels}
    if None not in amounts and amounts <= {0, 1}:
        return (0, MEASURE) if 1 in amounts else None
    is_number = None not in amounts and not any(":" in label for label in labels)
    if is_number and _is_numbering(amounts, tasks):
        return None
    if is_number and not (words.is_no_size(heading) or words.is_code(heading)):
        return 1, MEASURE
    if any(map(evidence.is_date, labels)) or (is_number and not words.says(heading, "place")):
        return None
    is_few = len(labels) <= min(_FEW_LABELS, max(len(texts) // 2, 1))
    return (2, KIND) if is_few and max(map(len, labels)) <= 40 else None


def _is_numbering(amounts: set[float | None], tasks: int) -> bool:
    """Whether each task has the next number, as beds do. A few could by chance."""
    first = min(amount or 0 for amount in amounts)
    return tasks >= 8 and amounts == {first + place for place in range(tasks)}


def with_measures(problem: Problem, columns: OtherColumns, headings: Iterable[str]) -> Problem:
    """The problem with the further measures that these columns give in their roles."""
    measures = list(problem.measures)
    for heading in headings:
        taken = {folded(measure.name) for measure in measures}
        for name, amounts in _amounts(problem, columns, heading, taken).items():
            measures.append(Measure(name, amounts, limit=_limit(problem, columns, name)))
        if len(measures) > MAX_MEASURES:
            raise InputError(
                f'With "{heading}" there would be {count(len(measures), "measure")}, and the limit '
                f"is {MAX_MEASURES}. Merge its rare labels, or even out fewer columns."
            )
    return changed(problem, measures=measures) if len(measures) > len(problem.measures) else problem


def measure_names(problem: Problem, columns: OtherColumns, heading: str) -> list[str]:
    """The problem's measures that come from a column in use."""
    known = {folded(measure.name): measure.name for measure in problem.measures}
    if columns.roles[heading] == MEASURE:
        spellings = [[heading, _without_question_mark(heading)]]
    else:
        spellings = [
            [f"{heading} {label}", label] for label in _labels(heading, columns.of_tasks[heading])
        ]
    found = (
        next((known[folded(n)] for n in names if folded(n) in known), "") for names in spellings
    )
    return list(filter(None, found))


def _amounts(
    problem: Problem, columns: OtherColumns, heading: str, taken: set[str]
) -> dict[str, dict[str, float]]:
    """Each measure's name, which is none of those `taken`, and its amounts."""
    role = columns.roles[heading]
    cells = {
        t: columns.of_tasks[heading][t] for t in problem.tasks if t in columns.of_tasks[heading]
    }
    if role == MEASURE:
        name = _without_question_mark(heading)
        return {heading if folded(name) in taken else name: _numbers(columns, heading, cells)}
    sizes = dict.fromkeys(problem.tasks, 1.0)
    if role != KIND:
        if not is_task_list(problem):
            raise InputError(
                f'"{heading}" cannot sum the sizes of tasks whose workload depends on the person. '
                "Give it the role kind, which counts them."
            )
        sizes = dict(zip(problem.tasks, task_sizes(problem).tolist(), strict=True))
    found = {}
    for label, tasks in _labels(heading, cells).items():
        # "High" or "3" says nothing without its heading.
        is_vague = sum(map(str.isalpha, label)) < 3 or rank_of(label) is not None
        is_vague = is_vague or folded(label) in (*taken, *YES, *NO)
        found[f"{heading} {label}" if is_vague else label] = {task: sizes[task] for task in tasks}
    return found


def _without_question_mark(heading: str) -> str:
    """A measure's name stands in sentences, where "Night?" would not do."""
    return heading.rstrip("? ") or heading


def _labels(heading: str, cells: Texts) -> dict[str, list[str]]:
    """Each label in its first spelling, and its tasks. A dash is no label."""
    if words.says(heading, "term") and (terms := tasks_by_term(cells)):
        return terms
    spelt: dict[str, str] = {}
    found: dict[str, list[str]] = {}
    for task, text in cells.items():
        if meaning(text)[0] != MARK or folded(text) in ("x", *NO):
            found.setdefault(spelt.setdefault(folded(text), text), []).append(task)
    return found


def _amount(text: str) -> float | None:
    """A tick is 1, and a dash is 0."""
    if text.lower() in _TICKS:
        return 1.0
    cell = Meaning(*meaning(text))
    if cell.kind == MARK or text.lower() in NO:
        return 0.0
    return cell.value if cell.kind == NUMBER and 0 <= cell.value <= MAX_VALUE else None


def _numbers(columns: OtherColumns, heading: str, cells: Texts) -> dict[str, float]:
    found = {name: _amount(text) for name, text in cells.items()}
    amounts = {name: amount for name, amount in found.items() if amount is not None}
    if len(amounts) < len(found):
        raise columns.refusal(heading, (n for n in found if n not in amounts), "", _AMOUNTS)
    units = {name: meaning(cells[name])[4] for name, amount in amounts.items() if amount}
    if len(used := set(units.values()) - {""}) < 2:
        return amounts
    if not set(units.values()) <= HOURS.keys():
        usual = max(sorted(used), key=list(units.values()).count)
        odd = (name for name, unit in units.items() if unit != usual)
        raise columns.refusal(heading, odd, f", while others are in {usual}", "Use one unit.")
    return {name: amounts[name] * HOURS[unit] for name, unit in units.items()}


def limit_heading(columns: OtherColumns, name: str) -> str | None:
    """The column about people that caps a measure: Max Nights, for Nights or Night."""

    def stem(text: str) -> str:
        return words.plain(text).removesuffix("s")

    return next((h for h in columns.of_people if stem(h) == stem(f"max {name}")), None)


def limit_headings(columns: OtherColumns, heading: str, role: str) -> list[str]:
    """The columns about people that would cap the measures which a column gives in this role."""
    names = [heading] if role == MEASURE else _labels(heading, columns.of_tasks[heading])
    return [found for name in names if (found := limit_heading(columns, name))]


def _limit(problem: Problem, columns: OtherColumns, name: str) -> dict[str, float]:
    if (heading := limit_heading(columns, name)) is None:
        return {}
    cells = {who: text for who, text in columns.of_people[heading].items() if who in problem.people}
    found = {who: Meaning(*meaning(t)) for who, t in cells.items() if t.lower() not in _NO_LIMIT}
    if odd := [
        who for who, cell in found.items() if cell.kind != NUMBER or not 0 <= cell.value < math.inf
    ]:
        remedy = "Write a number of 0 or more, or leave the cell empty for no limit."
        raise columns.refusal(heading, odd, "", remedy)
    return {who: cell.value for who, cell in found.items()}
