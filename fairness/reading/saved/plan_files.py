"""Today's plan from a file: a saved workbook, a plan's CSV, or any table of tasks and people."""

import re
from collections import defaultdict

from fairness.model.checks import MAX_VALUE
from fairness.model.errors import InputError
from fairness.model.groups import copy_names, shared_tasks, without_copy_number
from fairness.model.names import finder
from fairness.model.problem import Problem
from fairness.model.text import listing
from fairness.reading.names import owners_named
from fairness.reading.saved import format as saved
from fairness.reading.saved.plans import plan_rows
from fairness.reading.saved.tables import is_saved, raw
from fairness.reading.sheets.source import Book, Source
from fairness.reading.sheets.words import heads_tasks, role

CSV_HEADINGS = ["task", "person", "workload"]
# In a plan's CSV, an apostrophe before such a name keeps it from running as a formula.
FORMULA = re.compile(r"\s*[-=+@＝＋－＠]")
_OWNERS = re.compile(r"(current|today'?s?|new) ?(owner|person|assignee)?|(now with|to|reviewers?)")


def read_plan(source: Source, problem: Problem | None = None) -> dict[str, str]:
    """Task -> person, from a saved workbook or any table with a task and a person column.

    A task in several rows, or with a list of people, becomes the copies of a task for several.
    problem: what the plan is for. Its names are then matched whatever their case and spacing.
    """
    book = Book(source)
    if not is_saved(book):
        rows = _listed(book, problem)
    elif saved.PLAN in book.sheets:
        rows = [(row[saved.TASK], row[saved.PERSON]) for row in plan_rows(book)]
    else:
        raise InputError("This workbook holds a problem, but no plan. Choose one with a plan.")
    what, who = (finder(problem.tasks), finder(problem.people)) if problem else (str, str)
    shared = shared_tasks(problem) if problem else {}
    whole = finder(list(shared))
    people: dict[str, list[str]] = defaultdict(list)
    for task, person in rows:
        # An earlier plan may have given the task to another number of people.
        name = what(task) or whole(task) or whole(without_copy_number(task)) or task
        parts = _split(person) if name in shared and not who(person) else [person]
        people[name] += [who(part) or part for part in parts if part]
    plan: dict[str, str] = {}
    for task, named in people.items():
        named = list(dict.fromkeys(named))
        if len(named) > 1 and problem and what(task):
            raise InputError(f"The plan gives {task} to {listing(named)}. Give it to one person.")
        plan |= zip(shared.get(task) or copy_names(task, len(named)), named, strict=False)
    if not plan:
        raise InputError("The plan gives no task to anyone. Fill in its column of people.")
    if problem and not any(what(task) and who(person) for task, person in plan.items()):
        raise InputError(
            "The plan gives none of these tasks to anyone in this team: it shares "
            f"{listing(plan, 4)} among {listing(dict.fromkeys(plan.values()), 4)}. Choose a plan "
            "with the same names."
        )
    return plan


def sizes_in_plan(source: Source) -> dict[str, float]:
    """Task -> workload, if this is a plan's CSV as fairness writes it. Otherwise empty."""
    book = Book(source)
    grid = book.grid(next(iter(book.sheets), None))
    if not grid.height or raw(grid[0, :]) != CSV_HEADINGS:
        return {}
    pairs = zip(raw(grid[1:, 0]), grid[1:, 2].field("value")[:, 0].tolist(), strict=True)
    return {
        _without_apostrophe(task): size for task, size in pairs if task and 0 <= size <= MAX_VALUE
    }


def _split(people: str) -> list[str]:
    return [name.strip() for name in re.split("[;\n]" if ";" in people else "[,&\n]| and ", people)]


def _listed(book: Book, problem: Problem | None) -> list[tuple[str, str]]:
    """The first table with both columns: by their cells if there is a problem, else by heading."""
    lines = ([*problem.tasks, *shared_tasks(problem)], problem.people) if problem else ()
    known = list(map(finder, lines))
    for sheet in [name for name in book.sheets or [None] if name not in book.hidden]:
        grid = book.grid(sheet)
        for top in range(min(grid.height, 20)):
            headings = grid[top, :200].texts()
            ranks = [
                [rank(heading) for heading in headings]
                for rank in (_task_likelihood, _person_likelihood)
            ]
            if not all(map(any, ranks)):
                continue
            body = grid[top + 1 :, :]
            # Of Key and Summary, or of Owner and Reviewer, take the one with the problem's names.
            for rank, find in zip(ranks, known, strict=False):
                for j in (j for j, fits in enumerate(rank) if fits):
                    rank[j] += 10 * any(map(find, body[:, j].texts()))
            task, person = (rank.index(max(rank)) for rank in ranks)
            if task == person:
                continue
            if raw(grid[top, :]) == CSV_HEADINGS:
                pairs = zip(raw(body[:, task]), raw(body[:, person]), strict=True)
                return [
                    (_without_apostrophe(task), _without_apostrophe(person))
                    for task, person in pairs
                    if task
                ]
            several = re.search(r"people|(?<!\')s$", headings[person].lower())
            found, cells = [], owners_named(body[:, person])
            for name, cell in zip(body[:, task].texts(), cells, strict=True):
                owners = _split(cell) if several and not (known and known[1](cell)) else [cell]
                found += [
                    (_without_apostrophe(name), _without_apostrophe(owner))
                    for owner in owners
                    if name
                ]
            return found
    raise InputError(
        "No plan was found in the file. A plan has a column headed Task and one headed Person, "
        "as the CSV that fairness writes has."
    )


def _task_likelihood(heading: str) -> int:
    return {"task": 3, "name": 2, "id": 1}.get(role(heading), 2 * heads_tasks(heading))


def _person_likelihood(heading: str) -> int:
    other = 2 if _OWNERS.fullmatch(heading.lower()) else int(heading.lower() == "name")
    return {"person": 3, "pinned": 2, "current": 2}.get(role(heading), other)


def _without_apostrophe(name: str) -> str:
    return name[1:] if name.startswith("'") and FORMULA.match(name, 1) else name
