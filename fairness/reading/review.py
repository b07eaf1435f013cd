"""What the reader has to tell the user: notes, doubts and faults."""

from dataclasses import dataclass, field

from fairness.model.errors import InputError
from fairness.model.text import count
from fairness.reading.options import Options

MOST_FAULTS, MOST_MARKED = 12, 300


class PeopleNeededError(InputError):
    """The file is a list of tasks, and nobody has said who shares them."""


class Doubt(str):
    """A note on something that may well be wrong. The dashboard asks before it goes on."""


@dataclass
class Review:
    """One table's notes and faults. Faults are gathered, so that all are reported at once.

    unsized: how many tasks have no size.
    started: the tasks that look like work in progress.
    needs: what tasks need, where that was not used for want of skills.
    marked: the address of a faulty cell -> what is wrong with it.
    """

    options: Options
    separator: str = ""
    decimal: str = "."
    notes: list[str] = field(default_factory=list)
    stand_ins: tuple[float, ...] = ()
    unit: str = ""
    unsized: int = 0
    started: tuple[str, ...] = ()
    needs: dict[str, str] = field(default_factory=dict)
    marked: dict[str, str] = field(default_factory=dict)
    _faults: list[str] = field(default_factory=list)
    _remedies: dict[str, None] = field(default_factory=dict)
    _total: int = 0

    def note(self, sentence: str) -> None:
        self.notes.append(sentence)

    def doubt(self, sentence: str) -> None:
        self.notes.append(Doubt(sentence))

    def fault(self, found: list[str], remedy: str, total: int = 0) -> None:
        """Record faults, each after its cell's address. `total` also counts those not given."""
        if found:
            self._faults += found
            self._total += total or len(found)
            self._remedies[remedy] = None
            for fault in found:
                address = " ".join(fault.split(" ", 2)[: 1 + fault.startswith("line ")])
                self.marked[address] = f"{fault}. {remedy}"

    def check(self) -> None:
        if not self._total:
            return
        cells, rest = self._faults[:MOST_FAULTS], self._total - min(len(self._faults), MOST_FAULTS)
        listed = "; ".join(cells + [f"and {rest:,} more"] * (rest > 0))
        remedies = " ".join(self._remedies)
        raise InputError(f"{count(self._total, 'cell')} cannot be used: {listed}. {remedies}")
