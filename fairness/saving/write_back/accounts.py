"""Columns that say again who the owner is, as an account's id, user name or email address."""

import re
from collections import defaultdict

from fairness.model.names import folded
from fairness.reading.names import owners_named
from fairness.reading.sheets.words import plain
from fairness.saving.write_back.table import ListTable

_ACCOUNT_WORD = re.compile(
    r"ids?|e|e?mails?|address|usernames?|user|logins?|handle|account|accountid|display|names?"
)
_SMALL_WORDS = ("s", "de", "la", "le", "du", "der", "des", "del", "do", "da")
_STEM = 6  # letters; "Zugewiesene Person" goes with "ID der zugewiesenen Person"
_BETWEEN = re.compile(r"\s*[,;]\s*")


def account_columns(table: ListTable, owner: int) -> list[int]:
    """Those headed like the owner's ("Assignee Id"), and an "Email" right after it."""
    whose, found = _split(table.heading(owner))[0], list[int]()
    for column in table.columns:
        who, what = _split(table.heading(column))
        if column == owner or column in (table.places.key, *table.places.names):
            continue
        is_named = who and who == whose and what != _split(table.heading(owner))[1]
        is_beside = not who and column - 1 in (owner, *found) and set(what) - {"id", "name"}
        if is_named or (is_beside and _goes_with(table, owner, column)):
            found.append(column)
    return found


def known_accounts(
    table: ListTable, owner: int, column: int, owners: dict[int, list[str]]
) -> dict[str, str]:
    """Folded name -> account, for each name that the file gives exactly one.

    owners: the people in each row. Whoever owns nothing may be found as a reporter or the like.
    """
    seen: dict[str, set[str]] = defaultdict(set)
    for row, people in owners.items():
        text = table.text(row, column)
        accounts = [text] if len(people) == 1 else _BETWEEN.split(text)
        if text and len(accounts) == len(people):
            for person, account in zip(people, accounts, strict=True):
                seen[folded(person)].add(account)
    elsewhere: dict[str, set[str]] = defaultdict(set)
    for names, ids in _like_pairs(table, owner, column):
        for row in table.body:
            if account := table.text(row, ids):
                elsewhere[folded(table.text(row, names))].add(account)
    return {name: min(found) for name, found in (elsewhere | seen).items() if len(found) == 1}


def _split(heading: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Whose a column is, and what it gives of them: ("assign",), ("id",) for "Assignee Id"."""
    words = [word for word in plain(heading).split() if word not in _SMALL_WORDS]
    what = tuple(word for word in words if _ACCOUNT_WORD.fullmatch(word))
    return tuple(word[:_STEM] for word in words if word not in what), what


def _goes_with(table: ListTable, owner: int, column: int) -> bool:
    """Whether each owner has one value in the column, and a row without an owner has none."""
    values: dict[str, set[str]] = defaultdict(set)
    for name, text in zip(
        owners_named(table.cells(owner)), table.cells(column).texts(), strict=True
    ):
        if text:
            values[folded(name)].add(folded(text))
    return "" not in values and all(len(found) == 1 for found in values.values())


def _like_pairs(table: ListTable, owner: int, column: int) -> list[tuple[int, int]]:
    """Other columns of names and accounts, as "Reporter" and "Reporter Id" are."""
    headings = {c: _split(table.heading(c)) for c in table.columns if c not in (owner, column)}
    wanted = _split(table.heading(owner))[1], _split(table.heading(column))[1]
    return [
        (c - 1, c)
        for c, (who, what) in headings.items()
        if who and what == wanted[1] and headings.get(c - 1) == (who, wanted[0])
    ]
