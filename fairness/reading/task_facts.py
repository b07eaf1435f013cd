"""What a table says about each task: copies, owners, groups, priority and needs."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from fairness.model.checks import check_size
from fairness.model.fields.kinds import LABELS, RANK, WORDS, Person
from fairness.model.fields.priorities import rank_of
from fairness.model.fields.table import TASK_FIELDS
from fairness.model.groups import copy_names
from fairness.model.names import finder, folded
from fairness.model.problem import Ints, Problem
from fairness.model.text import listing, nearest
from fairness.reading.amounts import numbers, refuse
from fairness.reading.names import distinct, listed_names, owners_named
from fairness.reading.review import Review, Subject
from fairness.reading.rules import Fact
from fairness.reading.sheets.cells import MARK
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import KNOWN

PRIORITY_FORMS = (
    "A priority is a number, lower being more urgent, or a word such as High, Must or P1."
)
_WORDS = {word: level for level, words in KNOWN["levels"].items() for word in words.split()}
_MOSCOW = {"m": "must", "s": "should", "c": "could", "w": "won't"}


def of_tasks(
    review: Review, facts: list[Fact], tasks: list[str], people: list[str]
) -> tuple[Ints, dict[str, Any]]:
    """The task that each copy comes from, and the arguments for `Problem`."""
    times, needed = (_counts(review, facts, role, tasks) for role in ("quantity", "people-needed"))
    check_size(len(people), int((times * needed).sum()))
    origin = np.repeat(np.arange(len(tasks)), times * needed)
    rows = np.repeat(np.arange(len(tasks)), times * (needed > 0)).tolist()
    repeats = zip(tasks, (times * (needed > 0)).tolist(), strict=True)
    whole = distinct(
        review, [f"{t} ({k + 1})" if n > 1 else t for t, n in repeats for k in range(n)]
    )
    groups = {task: copy_names(task, needed[j]) for task, j in zip(whole, rows, strict=True)}
    # Each copy's name, its row, and its place among the people on the task.
    placed = zip(groups.values(), rows, strict=True)
    copies = [(name, j, k) for group, j in placed for k, name in enumerate(group)]
    found: dict[str, Any] = defaultdict(dict, tasks=[name for name, _, _ in copies])
    found["apart"] = {task: group for task, group in groups.items() if len(group) > 1}
    for role, heading, cells in facts:
        texts = cells.blanked(cells.kinds == MARK).texts()
        kind = TASK_FIELDS[role].kind if role in TASK_FIELDS else None
        if isinstance(kind, Person):
            owners = _owners(review, Fact(role, heading, cells), tasks, people, needed)
            found[role] |= {name: owners[j][k] for name, j, k in copies if k < len(owners[j])}
        elif kind is RANK:
            ranks = _priorities(review, cells, tasks)
            found[role] = {name: ranks[j] for name, j, _ in copies}
        elif kind is WORDS:
            found[role] |= {n: f"{found[role].get(n, '')};{texts[j]}" for n, j, _ in copies}
        elif kind is LABELS:
            held = [list(filter(None, map(str.strip, text.split(";")))) for text in texts]
            labels = _spellings([label for some in held for label in some])
            lead = "" if role in heading.lower() else heading
            for name, k, label in ((n, k, label) for n, j, k in copies for label in held[j]):
                # The people on one task differ, so each of them has a group to keep together.
                place = f"(person {k + 1})" if role == "together" and k > 0 else ""
                key = f"{lead} {labels[folded(label)]} {place}".strip()
                found[role].setdefault(key, []).append(name)
    return origin, dict(found)


def _counts(review: Review, facts: list[Fact], role: str, tasks: list[str]) -> Ints:
    if (fact := next((fact for fact in facts if fact.role == role), None)) is None:
        return np.ones(len(tasks), np.intp)
    remedy, whose = "A count must be a whole number of 0 or more.", [f"{t}, {role}" for t in tasks]
    values = numbers(review, fact.cells, whose, remedy)
    refuse(review, fact.cells, (values % 1 > 0) | (fact.cells.kinds == MARK), whose, "", remedy)
    review.check()
    if (values > 1).any() and not review.options.typed:  # a typed list has no such heading
        apart = "" if role == "quantity" else ", for different people"
        review.note(f'"{fact.heading}" gives each task that many numbered copies{apart}.')
    if np.isnan(values).any():
        review.note(f'An empty cell under "{fact.heading}" was read as 1.')
    if dropped := [tasks[j] for j in np.flatnonzero(values == 0)]:
        review.note(f'Left out for a 0 under "{fact.heading}": {listing(dropped)}.')
    return np.nan_to_num(values[:, 0], nan=1).clip(max=1e9).astype(np.intp)


def owners_in(cells: Grid, team: list[str]) -> list[list[str]]:
    """The people in each cell, in one spelling. "Lee, Ana" is two only if one is known alone."""
    texts = owners_named(cells)
    member, alone = finder(team), set(map(folded, texts))
    # No name has three parts, and whoever stands beside a known name is known too.
    cells_parts = [set(map(folded, listed_names(text))) for text in set(texts)]
    # So is each of two full names, and whoever is paired with several others.
    pairs = [set(map(folded, listed_names(text))) for text in set(texts) if "," not in text]
    paired = Counter(name for parts in pairs if len(parts) > 1 for name in parts)
    alone |= {name for name, times in paired.items() if times > 1}
    if any(len(parts) == 1 and " " in min(parts) for parts in cells_parts):  # not "Lee, Ana"
        alone = alone.union(*(parts for parts in cells_parts if all(" " in n for n in parts)))
    if any(len(parts) == 1 for parts in cells_parts):  # beside "Cleo", "Ana,Ben" is two
        unspaced = (text for text in set(texts) if "," in text and " " not in text)
        alone |= {folded(name) for text in unspaced for name in listed_names(text)}
    for _ in range(3):
        alone = alone.union(*(parts for parts in cells_parts if len(parts) > 2 or parts & alone))
    found = []
    for text in texts:
        parts = listed_names(text)
        is_several = ";" in text or "\n" in text
        is_several = is_several or any(member(part) or folded(part) in alone for part in parts)
        found.append(parts if (is_several and not member(text)) or not text else [text])
    first = _spellings([name for names in found for name in names])
    return [[member(name) or first[folded(name)] for name in names] for names in found]


def _spellings(texts: list[str]) -> dict[str, str]:
    return {folded(text): text for text in reversed(texts)}


def _owners(
    review: Review, fact: Fact, tasks: list[str], people: list[str], needed: Ints
) -> list[list[str]]:
    owners, team = owners_in(fact.cells, people), set(people)
    if crowded := [t for t, named, n in zip(tasks, owners, needed, strict=True) if len(named) > n]:
        review.note(f"Of several owners, only the first counts for {listing(crowded, 4)}.")
    if fact.role == "pinned":
        unknown = np.array([[not team.issuperset(named)] for named in owners])
        remedy = f"Pin tasks to {listing(people)}, add the person to the team, or empty the cell."
        refuse(review, fact.cells, unknown, tasks, ", who is not in the team", remedy)
    elif any(owners) and not any(team.intersection(named[:1]) for named in owners):
        said = f'Nobody under "{fact.heading}" is in the team, so no task is held today.'
        review.doubt(said, Subject.TEAM)
        return [[] for _ in owners]
    return owners


def ranks_in(cells: Grid) -> list[float | None]:
    """Each cell's rank: NaN where it gives none, and None where it cannot be read."""
    return [rank_of(word) if word else np.nan for word in _priority_words(cells)]


def _priority_words(cells: Grid) -> list[str]:
    """As typed, but for initials and other languages, which become the English words."""
    texts = cells.blanked(cells.kinds == MARK).texts()
    words = _MOSCOW if {"s", "c", "w"} & set(map(str.lower, texts)) else _WORDS
    return [words.get(text.lower(), "").capitalize() or text for text in texts]


def _priorities(review: Review, cells: Grid, tasks: list[str]) -> list[str | float]:
    values = np.array(ranks := ranks_in(cells), float)
    refuse(review, cells, np.array([[rank is None] for rank in ranks]), tasks, "", PRIORITY_FORMS)
    if 0 < (blank := np.isnan(values)).sum() < len(values):
        review.note("Tasks without a priority count as the least urgent.")
    last = float(np.nanmax(values, initial=0)) + 1
    return [last if gap else word for word, gap in zip(_priority_words(cells), blank, strict=True)]


def doubt_skills(review: Review, problem: Problem) -> None:
    """Name each skill that is needed and that nobody has, with the nearest spelling."""
    known = {skill.casefold(): skill for skills in problem.skills.values() for skill in skills}
    lacking = defaultdict(list)
    for task, needs in problem.needs.items():
        for skill in (skill for skill in needs if skill.casefold() not in known):
            lacking[skill].append(task)
    for skill, tasks in list(lacking.items())[:20]:
        hint = (
            f' The nearest spelling is "{near}".'
            if (near := nearest(skill, known.values()))
            else ""
        )
        review.doubt(f'Nobody has the skill "{skill}", so nobody can do {listing(tasks, 3)}.{hint}')
