"""A list's four answers, as the import step shows them: the task, size, owner and finished rows."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from fairness.model.shortening import shortened
from fairness.model.text import amount, count
from fairness.reading.guess.lists.misfits import EVERY_COLUMN
from fairness.reading.layout import Layout, having_value
from fairness.reading.names import owners_named
from fairness.reading.options import ANYTHING, NO_HEADINGS, TASK_LIST
from fairness.reading.reader import Reading
from fairness.reading.review import Doubt, Subject, about
from fairness.reading.sheets.cells import NUMBER, unit_word
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import kind_in_list, says
from fairness.workspace.importing.uploads import (
    MOST_COLUMNS,
    ImportDraft,
    Imports,
    column_keys,
)

NO_COLUMN, ALL_COLUMNS, ONE_COLUMN = "none", "all", "one"
# The doubts that stand beside each answer, and so nowhere else.
_SUBJECTS = {
    "task": Subject.TASK | Subject.ROWS,
    "workload": Subject.SIZE | Subject.COUNTED | Subject.GAPS | Subject.ZEROS,
    "current": Subject.OWNER,
    "finished": Subject.FINISHED,
    "team": Subject.TEAM,
}
ON_THE_CARD = reduce(or_, _SUBJECTS.values())
_WITHOUT = {"workload": "Each task counts as 1", "current": "Nobody yet"}
_PLAIN = re.compile(r"[0-9]{1,12}(\.[0-9]{1,2})?")
_EXAMPLES, _MOST_STATES, _MOST_SIGNS, _MOST_ROWS, _MOST_TITLES = 3, 15, 300, 100, 20


class CardAnswer(NamedTuple):
    """options: what can be picked -> its label. examples: the user's own values, as picked."""

    options: dict[str, str]
    chosen: list[str]
    examples: list[str]
    doubts: list[Doubt]


class Card(NamedTuple):
    task: CardAnswer
    size: CardAnswer
    owner: CardAnswer
    finished: CardAnswer
    team_doubts: list[Doubt]


def card_of(draft: ImportDraft) -> Card | None:
    """None for anything but a task list."""
    layout = draft.reader.layout
    if not layout or layout.shape != TASK_LIST:
        return None
    body = layout.cells(draft.reader.sheet(layout.sheet), layout.body)
    body = body[~np.isin(body.rows, layout.no_tasks), :][:10_000, :]
    columns = _Columns(draft, layout, body)
    task, size, owner = map(columns.answer, ("task", "workload", "current"))
    return Card(task, size, owner, columns.finished(), about(_SUBJECTS["team"], draft.doubts))


def open_doubts(reading: Reading) -> list[str]:
    """The doubts that stay beside the plan. Those on a card were confirmed, but for sizes of 0."""
    is_list = reading.layout and reading.layout.shape == TASK_LIST
    confirmed = (ON_THE_CARD | Subject.SHAPE | Subject.TABLES) & ~Subject.ZEROS
    settled = about(confirmed if is_list else Subject.TABLES, reading.doubts)
    return [doubt for doubt in reading.doubts if doubt not in settled]


def other_readings(answer: CardAnswer, *, is_typed: bool = False) -> dict[str, dict[int, bool]]:
    """A button's label -> the doubtful rows that it puts back, or leaves out."""
    found = {}
    for doubt in answer.doubts:
        if rows := dict(doubt.other_rows):
            first = f"line {min(rows)}" if is_typed else f"row {min(rows) + 1}"
            them = count(len(rows), "line" if is_typed else "row")
            what = first if len(rows) == 1 else f"{them}, from {first}"
            found[f"Put back {what}" if any(rows.values()) else f"Leave out {what}"] = rows
    return found


def heading_choice(draft: ImportDraft) -> CardAnswer | None:
    """The rows that could hold a list's headings. None where they are beyond doubt."""
    layout, options = draft.reader.layout, draft.reader.review.options
    if not layout or layout.flipped or options.typed or options.stacked:
        return None
    is_known = any(kind_in_list(layout.columns[j].heading) for j in layout.having("task"))
    if is_known and options.heading_row is None:
        return None
    sheet, now = draft.reader.sheet(layout.sheet), layout.head[-1] if layout.head else NO_HEADINGS
    labels = {str(NO_HEADINGS): "There are none"}
    is_near_top = np.arange(sheet.height) < min(_MOST_TITLES, sheet.height - 1)
    for i in np.flatnonzero(is_near_top | (sheet.rows == now)).tolist():
        texts = ", ".join(filter(None, sheet[i, :MOST_COLUMNS].texts()))
        labels[str(sheet.rows[i])] = shortened(f"Row {sheet.label(i)}: {texts}"[:200], 50)
    return CardAnswer(labels, [str(now)], [], [])


def pick_column(imports: Imports, role: str, key: str) -> None:
    if key in (ALL_COLUMNS, ONE_COLUMN):
        imports.change(stacked=key == ALL_COLUMNS or None)
    else:
        imports.answer(role, None if key == NO_COLUMN else key)


def pick_finished(imports: Imports, signs: Sequence[str]) -> None:
    """Each sign is a column's key, an equals sign and a value."""
    finished: dict[str, list[str]] = {}
    for key, _, value in (sign.partition("=") for sign in signs):
        finished.setdefault(key, []).append(value)
    imports.change(finished=finished)


class _Columns:
    """The columns of a list, with the rows that are tasks, whether finished or not."""

    def __init__(self, draft: ImportDraft, layout: Layout, body: Grid) -> None:
        self.doubts, self.layout, self.body = draft.doubts, layout, body
        self.options = draft.reader.review.options
        self.open = body[~np.isin(body.rows, list(layout.left_out)), :]
        self.shown = self._shown_rows()
        self.keys = column_keys(draft)
        self.uses = Counter(column.heading for column in layout.columns)
        self.offered = np.flatnonzero(body.filled.any(axis=0)).tolist()

    def title(self, j: int) -> str:
        """A heading that is missing, or that repeats, needs its letter."""
        heading, letter = self.layout.columns[j].heading, self.keys[j][1:]
        if heading and self.uses[heading] == 1:
            return shortened(heading[:200], 50)
        first = next(filter(None, self.body[:50, j].texts()), "")
        return shortened(f"Column {letter}: {heading or first}"[:200], 50)

    def answer(self, role: str) -> CardAnswer:
        layout = self.layout
        taken = sorted(layout.having(role), key=lambda j: layout.columns[j].place == layout.keys)
        has_numbers = np.asarray((self.body.kinds == NUMBER).any(axis=0))
        # Numbers come first for a size, and words for the others.
        ranked = sorted(self.offered, key=lambda j: has_numbers[j] != (role == "workload"))
        options = {NO_COLUMN: _WITHOUT.get(role, "No names")} if role != "task" or not taken else {}
        options |= {self.keys[j]: self.title(j) for j in (*taken[:1], *ranked[:MOST_COLUMNS])}
        chosen = self.keys[taken[0]] if taken else NO_COLUMN
        if role == "task" and self.options.stacked:
            options, chosen = (
                {ALL_COLUMNS: EVERY_COLUMN, ONE_COLUMN: "Only one column"},
                ALL_COLUMNS,
            )
        elif role == "task" and len(self.offered) > 1 and not self.options.typed:
            options[ALL_COLUMNS] = EVERY_COLUMN
        doubts = about(_SUBJECTS[role], self.doubts)
        return CardAnswer(options, [chosen], self._examples(role, taken), doubts)

    def _shown_rows(self) -> Grid:
        """A few open rows. Those with every answer filled in, and that differ, come first."""
        rows = self.open[:_MOST_ROWS, :]
        gaps = (~rows.filled[:, self.layout.having("workload", "current")]).sum(axis=1).tolist()
        seen, ranks = set[str](), []
        for i, name in enumerate(self._names(rows)):
            owner = " ".join(rows[i, self.layout.having("current")].texts())
            ranks.append((gaps[i], name in seen, owner in seen, i))
            seen |= {name, owner}
        return rows[sorted(i for *_, i in sorted(ranks)[:_EXAMPLES]), :]

    def _examples(self, role: str, taken: list[int]) -> list[str]:
        """Each answer shows the same rows, so that they can be read across."""
        if not taken:
            return []
        found = self._names(self.shown) if role == "task" else self.shown[:, taken[0]].texts()
        if role == "current":
            found = owners_named(self.shown[:, taken[0]])
        if role == "workload" and (unit := unit_word(self.layout.columns[taken[0]].unit)):
            found = [amount(float(t), unit) if _PLAIN.fullmatch(t) else t for t in found]
        return [shortened(text[:200], 30) or "–" for text in found]

    def _names(self, rows: Grid) -> list[str]:
        cells = rows[:500, self.layout.having("task")]
        return [" ".join(filter(None, cells[i, :].texts())) for i in range(cells.height)]

    def finished(self) -> CardAnswer:
        """Any value of a column with only a few can mark finished work, as can a filled cell.

        After these come the tasks by name, for a list that has no sign or marks it by colour.
        """
        layout, options = self.layout, dict[str, str]()
        chosen = [(j, value) for j, values in layout.finished.items() for value in values]
        free = [j for j in self.offered if layout.columns[j].role == "ignore"]
        free.sort(key=lambda j: not says(layout.columns[j].heading, "status"))
        signs = [*chosen, *((j, value) for j in free[:MOST_COLUMNS] for value in self._signs(j))]
        signs = list(dict.fromkeys(signs))[: max(_MOST_SIGNS, len(chosen))]
        for j in layout.having("task"):
            signs += [(j, name) for name in self.open[:_MOST_SIGNS, j].texts() if name]
        for j, value in dict.fromkeys(signs):
            rows = int(having_value(self.body[:, j], value).sum())
            shown = "Anything" if value == ANYTHING else shortened(value[:200], 30)
            label = f"{shown} ({rows:,}) in {self.title(j)}"  # a narrow picker cuts off the end
            is_one_task = rows == 1 and layout.columns[j].role == "task"
            options[f"{self.keys[j]}={value}"] = (
                shortened(value[:200], 60) if is_one_task else label
            )
        done = self.body[layout.is_finished(self.body), :]
        examples = [shortened(name[:200], 30) for name in self._names(done[:_EXAMPLES, :])]
        if done.height > _EXAMPLES:
            examples[-1] = f"and {count(done.height - _EXAMPLES + 1, 'more', 'more')}"
        picked = [f"{self.keys[j]}={value}" for j, value in chosen]
        return CardAnswer(options, picked, examples, about(_SUBJECTS["finished"], self.doubts))

    def _signs(self, j: int) -> list[str]:
        values = list(dict.fromkeys(self.body[:, j].texts()))
        few = [value for value in values if value] if len(values) <= _MOST_STATES else []
        return [*few, ANYTHING] if "" in values and len(values) > 2 else few
