"""What the reader has to tell the user: notes, doubts and faults."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Flag, auto
from types import MappingProxyType
from typing import Self, TypeVar

from fairness.model.errors import InputError
from fairness.model.text import count
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.options import Options
from fairness.reading.sheets.grid import Place

MOST_FAULTS, MOST_MARKED = 12, 300
_Said = TypeVar("_Said", bound=str)


class PeopleNeededError(InputError):
    """The file is a list of tasks, and nobody has said who shares them."""


class Subject(Flag):
    """What a note is about, where some code treats it apart from the rest."""

    OTHER = auto()
    CANNOT_DO = auto()
    PRIORITY = auto()
    SKIP = auto()
    UNUSED = auto()
    OFFER = auto()  # columns that could be given a role
    NO_TIMES = auto()  # a rest was given, and the tasks have no times
    NO_SIZES = auto()  # no task has a size, so all count the same
    SOURCE = auto()  # which program a file comes from
    TABLES = auto()  # the file has other tables than the one that was read
    # A list's four answers, and its team.
    TASK = auto()
    ROWS = auto()  # which rows are tasks
    SIZE = auto()
    COUNTED = auto()  # sizes that are no plain numbers
    GAPS = auto()  # some tasks have no size
    ZEROS = auto()  # most sizes are 0
    OWNER = auto()
    FINISHED = auto()
    TEAM = auto()
    # A table that was taken for a list, and looks like something else.
    NO_LIST = auto()
    TICKS = auto()
    FORM = auto()
    SHAPE = auto()  # it could also be a matrix or a long table


class Note(str):
    """A sentence on how a file was read.

    titles: the columns that it calls unused or offers, as it writes them: '"Day"' or 'column F'.
    """

    subject: Subject
    titles: tuple[str, ...]

    def __new__(
        cls, sentence: str, subject: Subject = Subject.OTHER, titles: Iterable[str] = ()
    ) -> Self:
        note = super().__new__(cls, sentence)
        note.subject, note.titles = subject, tuple(titles)
        return note


class Doubt(Note):
    """A note on something that may well be wrong. The dashboard asks before it goes on.

    other_rows: the reading that would settle it the other way, as a row's place -> keep it.
    beside_answer: what is left to say on the card, which shows the answer itself.
    """

    other_rows: Mapping[int, bool] = MappingProxyType({})
    beside_answer: str = ""


def about(subjects: Subject, notes: Iterable[_Said]) -> list[_Said]:
    return [note for note in notes if isinstance(note, Note) and note.subject in subjects]


@dataclass
class Review:
    """One table's notes and faults. Faults are gathered, so that all are reported at once.

    unsized: how many tasks have no size.
    stand_in_size: the size that they were given.
    started: the tasks that look like work in progress.
    needs: what tasks need, where that was not used for want of skills.
    marked: a faulty cell's place on the sheet -> what is wrong with it.
    """

    options: Options
    separator: str = ""
    decimal: str = "."
    notes: list[str] = field(default_factory=list)
    stand_ins: tuple[float, ...] = ()
    unit: str = ""
    unsized: int = 0
    stand_in_size: float | None = None
    started: tuple[str, ...] = ()
    needs: dict[str, str] = field(default_factory=dict)
    columns: OtherColumns = field(default_factory=OtherColumns)
    marked: dict[Place, str] = field(default_factory=dict)
    _faults: list[str] = field(default_factory=list)
    _remedies: dict[str, None] = field(default_factory=dict)
    _total: int = 0

    def how(self, option: str, value: str) -> str:
        return self.options.how(option, value)

    def note(self, sentence: str, subject: Subject = Subject.OTHER) -> None:
        self.notes.append(Note(sentence, subject))

    def doubt(self, sentence: str, subject: Subject = Subject.OTHER) -> None:
        self.notes.append(Doubt(sentence, subject))

    def doubt_column(self, taken: str, subject: Subject, why: str = "") -> None:
        """A doubt on which column was `taken` for one of a list's answers."""
        doubt = Doubt(f"{taken} {why}".strip(), subject)
        doubt.beside_answer = why or "This is a guess."
        self.notes.append(doubt)

    def doubt_rows(self, sentence: str, rows: Iterable[int], *, are_kept: bool) -> None:
        """A doubt on whether these rows are tasks. It ends once the user has chosen for each."""
        doubt = Doubt(sentence, Subject.ROWS)
        doubt.other_rows = {int(row): not are_kept for row in rows if row not in self.options.rows}
        if doubt.other_rows:
            self.notes.append(doubt)

    def fault(
        self, found: list[str], remedy: str, total: int = 0, places: Iterable[Place] = ()
    ) -> None:
        """Record faults, and mark their cells' `places`. `total` also counts those not given."""
        if found:
            self._faults += found
            self._total += total or len(found)
            self._remedies[remedy] = None
            for place, fault in zip(places, found, strict=False):
                self.marked[place] = f"{fault}. {remedy}"

    def check(self) -> None:
        if not self._total:
            return
        cells, rest = self._faults[:MOST_FAULTS], self._total - min(len(self._faults), MOST_FAULTS)
        listed = "; ".join([*cells, f"and {rest:,} more"] if rest else cells)
        remedies = " ".join(self._remedies)
        raise InputError(f"{count(self._total, 'cell')} cannot be used: {listed}. {remedies}")
