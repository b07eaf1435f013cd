"""Finding the wishes on a sheet, by the names of people and tasks that it holds.

Every table has a column of names that says whose row it is. Each other column of use is headed
by a name of the other kind and holds answers, as in a grid; or it holds such names, as a form's
"First choice" and a long table's "Task" do.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from fairness.model.shortening import shortened
from fairness.model.text import listing
from fairness.reading.columns import headings
from fairness.reading.columns.other_columns import AVOIDS
from fairness.reading.review import Doubt, Note
from fairness.reading.sheets import words
from fairness.reading.sheets.grid import Grid
from fairness.reading.wishes import forms
from fairness.reading.wishes.answers import (
    CANNOT_DO,
    UNWANTED,
    WANTED,
    AnswerKind,
    answer_in,
    rank_in,
)
from fairness.reading.wishes.entries import Known, WishEntry
from fairness.reading.wishes.names import Names

_MOST_KEY_COLUMNS, _MOST_HEAD_ROWS, _SAMPLE = 30, 12, 300
# A form heads each line of a grid with its question: "How keen are you? [Statistics]".
_AFTER_QUESTION = re.compile(r"(?s).*?(?:\[(.+)\]|(?:[?:]|\s[-–])\s+(.+))")
_ORDERED = re.compile(r"(?i)\b(rank\w*|in order|order of)\b")


@dataclass
class WishTable:
    """people: those who have a row or a column, even an empty one.

    titles: the headings and the text above them, which may say what the answers are.
    unused: the headings of the columns that give no wishes.
    is_asked: a heading asks for wishes, as "First choice" does.
    is_form: each row has the time at which it was sent.
    only_pairs: it only puts people beside tasks, as a list with owners or a plan does.
    """

    rows_are_people: bool
    entries: list[WishEntry] = field(default_factory=list)
    people: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    is_asked: bool = False
    is_form: bool = False
    only_pairs: bool = False
    notes: list[str] = field(default_factory=list)


def wishes_on(sheet: Grid, known: Known) -> WishTable | None:
    """With people in rows or with tasks in rows: as a form, or else as finds the most wishes."""
    sheet = sheet.trimmed()
    texts = sheet.texts()
    rows = [texts[k : k + sheet.width] for k in range(0, len(texts), sheet.width or 1)]
    found = []
    for down, across in (known, known[::-1]):
        if keys := _key_columns(rows, down):
            reader = _TableReader(sheet, rows, keys, down, across)
            table = reader.read()
            matched = sum(
                bool(known.people.find(entry.person) and known.tasks.find(entry.task))
                for entry in table.entries
            )
            if matched:
                # With numbers for names, only a heading tells which is which.
                is_said = words.corner(reader.headings[keys[0]]) != across.word
                found.append(((table.is_asked or table.is_form, matched, is_said), table))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _key_columns(rows: list[list[str]], down: Names) -> list[int]:
    """The column with the most known names, or the two that hold first and last names."""
    width, sample = min(len(rows[0]) if rows else 0, _MOST_KEY_COLUMNS), rows[: 10 * _SAMPLE]
    choices = [[j] for j in range(width)]
    choices += [[j, j + 1] for j in range(width - 1)] if down.word == "person" else []

    def merit(keys: list[int]) -> tuple[bool, int, bool]:
        names = {_name(row, keys) for row in sample if all(row[j] for j in keys)}
        matched = len({tuple(found) for name in names if (found := down.find(name))})
        said = {words.corner(row[keys[0]]) for row in sample[:_MOST_HEAD_ROWS]}
        is_headed = bool(said & {down.word, "name"}) and 2 * matched >= len(names) - 1
        return matched > 0 and is_headed, matched, len(keys) == 1

    merits = [merit(keys) for keys in choices]
    return choices[merits.index(max(merits))] if merits and max(merits)[1] else []


def _name(row: list[str], keys: list[int]) -> str:
    return " ".join(filter(None, (row[j] for j in keys)))


class _TableReader:
    def __init__(
        self, sheet: Grid, rows: list[list[str]], keys: list[int], down: Names, across: Names
    ) -> None:
        self.sheet, self.rows, self.keys, self.down, self.across = sheet, rows, keys, down, across
        self.table = WishTable(down.word == "person")
        top = self._heading_row()
        self.headings = rows[top] if top >= 0 else [""] * sheet.width
        self.body = [i for i in range(top + 1, len(rows)) if not self._is_total(i)]
        self.table.titles = [text for row in rows[: max(top, 0)] for text in row if text]
        self.table.titles.append(self.headings[keys[0]])
        self.table.is_form = down.word == "person" and any(map(forms.is_timestamp, self.headings))

    def _heading_row(self) -> int:
        """Of the rows above the first known name, the likeliest; -1 if there is none."""
        first = next(i for i, row in enumerate(self.rows) if self.down.find(_name(row, self.keys)))

        def is_entry(i: int) -> bool:
            """Whether a row has names where the rows below do. Its own name may be misspelt."""
            below = self.rows[first : first + _MOST_HEAD_ROWS]
            for j in (j for j, text in enumerate(self.rows[i][:_SAMPLE]) if self.across.find(text)):
                texts = (row[j] for row in below if answer_in(row[j]).kind is AnswerKind.UNKNOWN)
                if any(map(self.across.find, texts)):
                    return True
            return False

        def merit(i: int) -> tuple[int, int]:
            row = list(filter(None, self.rows[i][:_SAMPLE]))
            return sum(bool(self._headed(t) or rank_in(t) or words.role(t)) for t in row), len(row)

        above = [i for i in range(min(first, _MOST_HEAD_ROWS)) if not is_entry(i)]
        # A row with one text is a title, unless that heads the only column of answers.
        above = [i for i in above if merit(i)[1] > 1 or any(map(self._headed, self.rows[i]))]
        return max(above, key=merit, default=-1)

    def _is_total(self, i: int) -> bool:
        name = _name(self.rows[i], self.keys)
        return not self.down.find(name) and words.role(name) == "total"

    def _headed(self, heading: str) -> str:
        """The known name in a heading, as it is typed there."""
        return next(filter(self.across.find, (heading, _after_question(heading))), "")

    def _cells(self, j: int) -> list[str]:
        return [self.rows[i][j] for i in self.body[: 10 * _SAMPLE] if self.rows[i][j]][:_SAMPLE]

    def _holds_answers(self, j: int) -> bool:
        kinds = [answer_in(text).kind for text in self._cells(j)]
        return 2 * kinds.count(AnswerKind.UNKNOWN) < len(kinds)

    def _named_in(self, j: int) -> int:
        """How many known names a column holds; 0 if it is mostly about something else."""
        cells = [names for text in self._cells(j) if (names := self.across.split(text))]
        is_known = [any(map(self.across.find, names)) for names in cells]
        if 2 * sum(is_known) < len(cells) and not (any(is_known) and _asks(self.headings[j])):
            return 0
        return len({name for names in cells for name in names if self.across.find(name)})

    def read(self) -> WishTable:
        free = [j for j in range(self.sheet.width) if j not in self.keys]
        grid = {j: name for j in free if (name := self._headed(self.headings[j]))}
        rest = [j for j in free if j not in grid]
        named = {j: found for j in rest if (found := self._named_in(j))}
        if not grid:
            self._number_choices(list(named))
        # A choice is asked for even if every name under it is misspelt.
        ranks = [j for j in rest if rank_in(self.headings[j]) and not self._holds_answers(j)]
        asked = sorted({*ranks, *(j for j in named if _asks(self.headings[j]))})
        if grid:
            grid |= {j: _after_question(self.headings[j]) for j in rest if self._is_stray(j, asked)}
            used = [*grid, *asked]
            self._read_rows(grid, asked)
        elif named and (pair := self._long_columns(named, asked, rest)):
            used = list(pair)
            self._read_long(*pair)
        else:
            used = asked or (list(named) if len(named) == 1 else [])
            self._read_rows({}, used)
            is_answered = self.table.rows_are_people and (asked or self.table.is_form)
            self.table.only_pairs = not is_answered
        self.table.is_asked = bool(asked) and self.table.rows_are_people
        self.table.unused = [self.headings[j] for j in free if j not in used and self._cells(j)]
        if passed := [
            self._title(j) for j in named if j not in used and not self._holds_answers(j)
        ]:
            said = f"Not read as wishes, since the heading does not ask for any: {listing(passed)}."
            self.table.notes.append(Doubt(said))
        others = (j for j in free if j not in (*used, *named) and self._cells(j))
        if asking := [self._title(j) for j in others if _asks(self.headings[j])]:
            self.table.notes.append(
                Note(f"Not used, for holding no known name: {listing(asking)}.")
            )
        return self.table

    def _number_choices(self, named: list[int]) -> None:
        """Tasks side by side under no heading, or under 1, 2, 3, are choices in their order."""
        is_bare = not any(self.headings[j].strip("0123456789#.") for j in named)
        if len(named) > 1 and is_bare and self.table.rows_are_people:
            titles = listing(map(self._title, named), 4)
            self.table.notes.append(Doubt(f"Read as choices, the best first: {titles}."))
            self.headings = list(self.headings)
            for place, j in enumerate(named, 1):
                self.headings[j] = f"Choice {place}"

    def _title(self, j: int) -> str:
        heading = self.headings[j]
        return f'"{shortened(heading, 60)}"' if heading else self.sheet.transposed().line(j)

    def _is_stray(self, j: int, asked: list[int]) -> bool:
        """Whether a column of a grid has answers under a name that is not known."""
        heading = self.headings[j]
        is_other = words.role(heading) or words.is_code(heading) or j in asked
        return bool(heading and not is_other and self._holds_answers(j))

    def _long_columns(
        self, named: dict[int, int], asked: list[int], rest: list[int]
    ) -> tuple[int, int] | None:
        """A long table's column of names, and its column of answers."""
        name = max(
            named, key=lambda j: (words.role(self.headings[j]) == self.across.word, named[j])
        )
        answers = [j for j in rest if j != name and self._holds_answers(j)]
        answers = [j for j in answers if not words.is_code(self.headings[j])]
        headed = [j for j in answers if says_wishes(self.headings[j])]
        rivals = set(asked if headed else named) - {name, *answers}
        if name in asked or rivals or not (headed or len(answers) == 1):
            return None
        is_listed = any(len(self.across.split(text)) > 1 for text in self._cells(name))
        return None if is_listed and not headed else (name, (headed or answers)[0])

    def _read_long(self, name: int, answer: int) -> None:
        self.table.titles.append(self.headings[answer])
        kind = Note if says_wishes(self.headings[answer]) else Doubt
        self.table.notes.append(kind(f"The wishes were taken from {self._title(answer)}."))
        for i in self.body:
            self._add(i, answer, self.rows[i][name], self.rows[i][answer])

    def _read_rows(self, grid: dict[int, str], lists: list[int]) -> None:
        rows = self.body
        # With one plain column of tasks, a person has a row for each wish.
        has_one_row = grid or len(lists) > 1 or any(rank_in(self.headings[j]) for j in lists)
        if self.table.rows_are_people and (has_one_row or self.table.is_form):
            who = {i: tuple(self.down.find(_name(self.rows[i], self.keys))) for i in rows}
            rows, repeated = forms.latest(self.rows, self.headings, who)
            if repeated:
                said = f"Only the latest answer counts for {listing(repeated)}."
                self.table.notes.append(Note(said))
        self.table.titles += {self.headings[j].replace(name, "") for j, name in grid.items()}
        copies_across = _told_apart(grid, self.across)
        if not self.table.rows_are_people:
            self.table.people += grid.values()
        copies_down = (
            _told_apart({i: _name(self.rows[i], self.keys) for i in rows}, self.down)
            if grid
            else {}
        )
        for i in rows:
            for j, name in grid.items():
                self._add(i, j, name, self.rows[i][j], copies_down.get(i) or copies_across.get(j))
            # If a form has one task as both the first and the third choice, the first counts.
            listed = [(j, *pair) for j in lists for pair in self._listed(i, j)]
            for j, name, answer in forms.best_ranks(listed):
                self._add(i, j, name, answer)
        for j in (j for j in lists if rank_in(self.headings[j]) is None):
            said = f"What stands under {self._title(j)} was read as {self._answer(j)}."
            self.table.notes.append(Note(said) if _asks(self.headings[j]) else Doubt(said))

    def _answer(self, j: int) -> str:
        heading = self.headings[j]
        if headings.says(heading, "cannot"):
            return CANNOT_DO
        is_against = headings.wish_role(heading) == AVOIDS or headings.says(heading, "not")
        return UNWANTED if is_against else WANTED

    def _listed(self, i: int, j: int) -> Iterator[tuple[str, str]]:
        """Each name in a cell, and the answer that the heading gives it."""
        answer, rank = self._answer(j), rank_in(self.headings[j])
        is_ordered = self.table.rows_are_people and _ORDERED.search(self.headings[j])
        for place, name in enumerate(self.across.split(self.rows[i][j]), 1):
            is_ranked = answer == WANTED and (rank or is_ordered)
            yield name, f"choice {rank or place}" if is_ranked else answer

    def _add(self, i: int, j: int, other: str, answer: str, copy: str | None = None) -> None:
        """copy: the one task that is meant, among several of one name."""
        own = _name(self.rows[i], self.keys) or f"({self.sheet.line(i)} has none)"
        person, task = (own, other) if self.table.rows_are_people else (other, own)
        if self.table.people[-1:] != [person]:
            self.table.people.append(person)
        if answer and answer_in(answer).kind is not AnswerKind.NOTHING:
            entry = WishEntry(person, copy or task, answer, self.sheet.address(i, j), bool(copy))
            self.table.entries.append(entry)


def says_wishes(title: str) -> bool:
    """Whether a heading, or the name of a sheet or a file, announces wishes."""
    return bool(headings.wish_role(title)) or headings.says(title, "answer")


def says_ranks(title: str) -> bool:
    return headings.says(title, "rank")


def _asks(heading: str) -> bool:
    """Whether a heading over names says how they are wanted."""
    is_said = headings.wish_role(heading) or headings.says(heading, "cannot")
    return bool(is_said or rank_in(heading) or headings.says(heading, "choice"))


def _after_question(heading: str) -> str:
    match = _AFTER_QUESTION.fullmatch(heading)
    return (match[1] or match[2]).strip() if match else heading


def _told_apart(names: dict[int, str], known: Names) -> dict[int, str]:
    """Where lines repeat a name just as the list's tasks do, each line is one of those tasks."""
    uses, seen, found = Counter(names.values()), Counter[str](), {}
    for place, name in names.items():
        if 1 < uses[name] == len(known.find(name)):
            found[place] = known.find(name)[seen[name]]
            seen[name] += 1
    return found
