"""Which cells of a list change under a plan, whatever the file's format."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from fairness.model.groups import without_copy_number
from fairness.model.names import finder, folded
from fairness.model.plan import Plan
from fairness.model.text import count, listing
from fairness.reading.names import is_bracketed
from fairness.reading.task_facts import owners_in
from fairness.saving.write_back.accounts import account_columns, known_accounts
from fairness.saving.write_back.table import ListTable


@dataclass
class NewOwners:
    """owner, accounts: the columns that are written. The owner's may be new to the file.

    cells: row -> column -> text, for the rows whose owner changes.
    """

    owner: int
    accounts: list[int] = field(default_factory=list)
    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def new_owners(table: ListTable, plan: Plan) -> NewOwners:
    column = table.places.owner
    found = NewOwners(table.free_column() if column is None else column)
    written = _spellings(table, found, plan)
    cells = table.cells(found.owner)
    before = dict(zip(table.body, owners_in(cells, list(written.values())), strict=True))
    after, emptied = {}, []
    for row, tasks in _tasks_by_row(table, found, plan).items():
        people = [written[plan.assignment[task]] for task in tasks if task in plan.assignment]
        if (names := _changed(before.get(row, []), people, len(tasks))) is not None:
            after[row] = names
            emptied += [] if names else tasks[:1]
    between = _between_names(cells.texts(), before, after)
    filled = list(filter(None, cells.texts()))
    form = "[{}]" if filled and all(map(is_bracketed, filled)) else "{}"
    found.cells = {r: {found.owner: form.format(between.join(after[r]))} for r in sorted(after)}
    if emptied:
        found.notes.append(f"The plan leaves out {listing(emptied, 4)}, so the owner is emptied.")
    if column is not None:
        found.accounts = account_columns(table, column)
    for account in found.accounts:
        known, unknown = known_accounts(table, found.owner, account, before), dict[str, None]()
        for row, names in after.items():
            missing = [name for name in names if folded(name) not in known]
            unknown |= dict.fromkeys(missing)
            accounts = [] if missing else [known[folded(name)] for name in names]
            found.cells[row][account] = between.join(accounts)
        if unknown:
            found.notes.append(
                f'The list gives no single "{table.heading(account)}" for {listing(unknown, 4)}, '
                "so that cell is empty in their new rows. Fill it in before you import the file."
            )
    return found


def _spellings(table: ListTable, found: NewOwners, plan: Plan) -> dict[str, str]:
    """Person -> what to write. Whom the file names keeps that name, which its tracker knows."""
    renamed = table.places.renamed_people
    team = [renamed.get(person, person) for person in plan.problem.people]
    cells = table.cells(found.owner)
    named = {folded(name): name for some in owners_in(cells, team) for name in some}
    spelt = finder([name for some in owners_in(cells, []) for name in some])
    written = {}
    for person, first in zip(plan.problem.people, team, strict=True):
        # A newcomer may have been given the name that somebody else had at first.
        is_theirs = folded(first) in named and (first == person or first not in plan.problem.people)
        written[person] = (spelt(first) or first) if is_theirs else person
    if differ := [
        f"{who} as {name}" for who, name in written.items() if folded(who) != folded(name)
    ]:
        found.notes.append(f"People are written as the list names them: {listing(differ, 4)}.")
    return written


def _tasks_by_row(table: ListTable, found: NewOwners, plan: Plan) -> dict[int, list[str]]:
    """A task stays in its row when it comes to need more people, or fewer."""
    rows = table.places.rows
    whole = {without_copy_number(task): row for task, row in rows.items()}
    tasks, added = defaultdict(list), []
    for task in plan.problem.tasks:
        if (row := rows.get(task, whole.get(without_copy_number(task)))) is None:
            added.append(task)
        else:
            tasks[row].append(task)
    if added:
        found.notes.append(
            f"The file has no row for {count(len(added), 'task')} of the plan, and gains none: "
            f"{listing(added, 4)}."
        )
    return tasks


def _changed(before: list[str], people: list[str], copies: int) -> list[str] | None:
    """The names for a row's cell, or None where it already says the same.

    Names beyond the number of copies played no part in the plan, and stay.
    """
    if len(people) == copies and len(set(people)) == 1:
        people = people[:1]
    if Counter(map(folded, before[:copies])) == Counter(map(folded, people)):
        return None
    return [*people, *(name for name in before[copies:] if people and name not in people)]


def _between_names(
    texts: list[str], before: dict[int, list[str]], after: dict[int, list[str]]
) -> str:
    """What the file puts between two names, unless a name holds it."""
    if any("," in name for names in after.values() for name in names):
        return "; "
    several = (text for text, names in zip(texts, before.values(), strict=True) if len(names) > 1)
    return next((mark[0] for text in several if (mark := re.search("[,;] ?", text))), ", ")
