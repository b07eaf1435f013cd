"""Reading a saved workbook's plan back, and checking that it still fits the edited sheets."""

from dataclasses import replace

from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.names import finder
from fairness.model.plan import plan_from
from fairness.model.problem import arguments
from fairness.model.text import count, number
from fairness.reading.saved import format as saved
from fairness.reading.saved.format import Saved
from fairness.reading.saved.tables import headed, raw
from fairness.reading.sheets.source import Book


def with_saved_plan(contents: Saved, book: Book) -> Saved:
    """`contents` with the workbook's plan or, where that is no longer a valid one, with a note."""
    if saved.PLAN not in book.sheets:
        return contents
    try:
        rows = plan_rows(book)
        pairs = _checked_assignment(contents, rows)
    except InputError as error:
        notes = (*arguments(contents.problem)["notes"], f"The saved plan was set aside. {error}")
        return replace(contents, problem=changed(contents.problem, notes=notes), plan_name="")
    what, who = finder(contents.problem.tasks), finder(contents.problem.people)
    moved = {
        what(row[saved.TASK])
        for row in rows
        if row[saved.BY_HAND]
        or who(row.get(saved.AS_SAVED, row[saved.PERSON])) != who(row[saved.PERSON])
    }
    name = contents.plan_name
    if saved.PINS in book.sheets and saved.SUMMARY in book.sheets:
        name = "".join(raw(book.grid(saved.SUMMARY)[:1, :1]))  # version 1 has it as the title
    by_hand = tuple(task for task in pairs if task in moved)
    return replace(
        contents, plan=plan_from(contents.problem, pairs), plan_name=name, by_hand=by_hand
    )


def plan_rows(book: Book) -> list[dict[str, str]]:
    grid = headed(book, saved.PLAN, saved.PERSON)
    headings = grid[0, :].texts()
    rows = (dict(zip(headings, raw(grid[i, :]), strict=True)) for i in range(1, grid.height))
    blank = dict.fromkeys((saved.PERSON, saved.BY_HAND, saved.LEFT_OUT), "")
    return [blank | row for row in rows if row.get(saved.TASK)]


def _checked_assignment(contents: Saved, rows: list[dict[str, str]]) -> dict[str, str]:
    """Task -> person, in the problem's order, if that is a plan for it under its settings."""
    problem, settings = contents.problem, contents.settings
    what, who = finder(problem.tasks), finder(problem.people)
    pairs = {what(row[saved.TASK]): row[saved.PERSON] for row in rows}
    if "" in pairs or len(pairs) != len(rows) or len(pairs) != len(problem.tasks):
        raise InputError("The list of tasks has changed since.")
    plan = plan_from(problem, {task: who(person) for task, person in pairs.items()})
    may_go = {what(row[saved.TASK]) for row in rows if row[saved.LEFT_OUT] and settings.partial}
    faults = [f"{pairs[task]} cannot take {task}" for task in plan.left_out if pairs[task]]
    faults += [f"Nobody has {t}" for t in plan.left_out if not pairs[t] and t not in may_go]
    faults += [breach.does for breach in breaches(plan, rotate=settings.rotate)]
    if settings.max_moves is not None and plan.moves > settings.max_moves:
        faults.append(f"It has {count(plan.moves, 'move')}, over the limit of {settings.max_moves}")
    if settings.min_preference is not None and plan.preference < settings.min_preference - 1e-9:
        faults.append(f"Its preference is under the least of {number(settings.min_preference)}")
    if faults:
        raise InputError(f"{faults[0]}.")
    return plan.assignment
