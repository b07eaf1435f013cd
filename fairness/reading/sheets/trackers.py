"""Exports that are known by their headings. They are described in trackers.toml."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fairness.reading.sheets.words import plain

# Service desks add "Time to resolution" and "Time in status", in English whatever the language.
_TIME_ELAPSED = "time (to|status)"


@dataclass(frozen=True)
class Tracker:
    """One entry of trackers.toml, which explains the fields."""

    name: str
    known_by: Sequence[str]
    task: Sequence[str]
    key: Sequence[str] = ()
    owner: Sequence[str] = ()
    sizes: Mapping[str, str] = field(default_factory=dict)
    no_sizes: str = ""
    unit: str = ""
    status: Sequence[str] = ()
    ended: Sequence[str] = ()
    only: Sequence[str] = ()

    def size_unit(self, heading: str) -> str:
        """The unit of one of its sizes; "" for any other heading. Σ adds the subtasks' sizes."""
        own = plain(heading.removeprefix("Σ "))
        return next((unit for size, unit in self.sizes.items() if plain(size) == own), "")

    def is_no_size(self, heading: str) -> bool:
        patterns = filter(None, (self.no_sizes, _TIME_ELAPSED))
        return any(re.search(pattern, plain(heading)) for pattern in patterns)


_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
TRACKERS = {name: Tracker(name, **entry) for name, entry in _TABLE.items()}
MARKDOWN = "Markdown"


def recognise(headings: Sequence[str]) -> Tracker | None:
    there = set(map(plain, headings))
    fitting = (t for t in TRACKERS.values() if there.issuperset(map(plain, t.known_by)))
    return next((t for t in fitting if not there.isdisjoint(map(plain, t.task))), None)


def under(headings: Sequence[str], wanted: Sequence[str]) -> list[int]:
    """The first column under each of the wanted headings that is there, in their order."""
    there = list(map(plain, headings))
    return [there.index(text) for text in map(plain, wanted) if text in there]
