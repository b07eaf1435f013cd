"""Names of people and tasks: as typed, present and distinct."""

import re
from collections import Counter

import numpy as np

from fairness.model.errors import InputError
from fairness.model.text import count, listing
from fairness.reading.amounts import refuse
from fairness.reading.review import Review
from fairness.reading.sheets.cells import BLANK, ERROR, MARK
from fairness.reading.sheets.grid import Grid

_NOBODY: tuple[str, ...] = ("unassigned", "anyone", "anybody", "any", "nobody", "tbd", "?")
_NOBODY += ("not assigned", "all", "everyone", "everybody", "both", "alle", "todos", "tous")
_NOBODY += ("sin asignar", "non assigné", "nicht zugewiesen", "não atribuído", "nadie", "niemand")
_NOBODY += ("team", "the team", "whole team", "all team", "equipo", "equipe", "équipe", "tutti")
_NOBODY += ("iedereen", "wszyscy", "все", "全员", "全員", "cả nhóm", "everyone else")
_NOBODY += ("ambos", "ambas", "beide", "les deux", "entrambi", "оба", "обе")
_NOBODY += ("done", "complete", "completed")
_BETWEEN_NAMES = re.compile(r"\s*(?:[,;&+/\n]| (?:[Aa]nd|und|et|en|og|och|[eyи]) )\s*")


def owners_named(column: Grid) -> list[str]:
    """The name in each cell of a column of owners, or "" where it leaves the task open."""
    cells = zip(column.texts(), column.kinds[:, 0].tolist(), strict=True)
    named = ("" if kind in (BLANK, MARK) or t.lower() in _NOBODY else t for t, kind in cells)
    return [_unbracketed(text) if is_bracketed(text) else text for text in named]


def is_bracketed(text: str) -> bool:
    """Whether a cell is a list as programs write it: [Ana Lee, Ben Fox], ["Ana"] or []."""
    return bool(re.fullmatch(r"\[[^\[\]]*\]", text))


def _unbracketed(text: str) -> str:
    names = (name.strip(" '\"") for name in text[1:-1].split(","))
    return "; ".join(filter(None, names))


def listed_names(text: str) -> list[str]:
    """The parts of a cell such as "Ana, Ben and Cleo", or "Lee, Ana; Fox, Ben"."""
    parts = [part.strip() for part in text.split(";")]
    if len(parts) == 1 or not all(part.count(",") == 1 for part in parts):
        parts = _BETWEEN_NAMES.split(text)
    return [part for part in parts if part and (len(parts) == 1 or part.lower() not in _NOBODY)]


def refuse_errors(review: Review, cells: Grid) -> None:
    """A failed formula is no name."""
    remedy = "Type the name in, or recalculate the file and save it."
    refuse(review, cells, cells.kinds == ERROR, lambda *_: "a name", ", which is an error", remedy)


def complete(review: Review, names: list[str], lines: Grid, word: str) -> list[str]:
    """Name each row of `lines` that has no name, and number the names that repeat."""
    blank = [place for place, name in enumerate(names) if not name.strip()]
    filled = [name if name.strip() else f"{word} {place}" for place, name in enumerate(names, 1)]
    if 0 < len(blank) < len(names):
        where, given = listing(map(lines.line, blank)), listing(filled[place] for place in blank)
        review.doubt(f"A name is missing in {where}, so {given} stands in for it.")
    return distinct(review, filled)


def distinct(review: Review, names: list[str]) -> list[str]:
    taken, seen = set(names), Counter[str]()
    found, renamed = [], []
    for name in names:
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            name = f"{name} ({seen[name]})"
            taken.add(name)
            renamed.append(name)
        found.append(name)
    if renamed:
        review.note(f"Repeated names were kept, and numbered: {listing(renamed)}.")
    return found


def check_team(review: Review, people: list[str]) -> None:
    """Where the file names its people, any that the user gave must be the same."""
    if (team := review.options.people) is None:
        return
    if len(team.names) != len(people) or (team.named and set(team.names) != set(people)):
        given = listing(team.names) if team.named else f"a count of {len(team.names)}"
        raise InputError(
            f"The file already names {count(len(people), 'person', 'people')}, "
            f"{listing(people)}, which differs from the people given ({given}). Give the same "
            f"people or, if the rows are tasks, set the shape{review.how('shape', 'task-list')}."
        )


def note_hidden(review: Review, cells: Grid, down: list[str], across: list[str]) -> None:
    """Name the lines that a workbook's user cannot see. `down` and `across` name all lines."""
    found = []
    for lines, labels in ((cells, down), (cells.transposed(), across)):
        spans = cells.hidden[lines.flipped]
        edges = sorted(edge for span in spans for edge in (span.start, span.stop))
        for i in np.flatnonzero(np.searchsorted(edges, lines.rows, "right") % 2).tolist():
            found.append(f'{lines.line(i)} ("{labels[i][:40]}")' if labels[i] else lines.line(i))
    if found:
        review.doubt(f"Hidden in the workbook, but read like the rest: {listing(found)}.")
