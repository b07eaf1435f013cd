"""What one user holds, as frozen values. Only `Workspace` replaces them."""

import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from fairness.model.checks import MAX_TASKS, MAX_VALUE
from fairness.model.periods.record import Record
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import SolveSettings
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.saved.format import Saved
from fairness.workspace.address import RandomMatrix
from fairness.workspace.importing.uploads import Upload
from fairness.workspace.own_list import OwnList

# Here, no `max_moves` means "the fewest that get most of the gain". This one means any number.
ANY_MOVES = MAX_TASKS
# Likewise, no `min_preference` means "the most that keeps the loads about even". This means any.
ANY_WISHES = -MAX_VALUE
BY_HAND = "Hand-edited plan"
AWAITS_LIST_SECONDS = 6 * 3_600


class Origin(Enum):
    """Where a plan on screen comes from."""

    SEARCHING = auto()  # the best so far of a search that is running
    SOLVER = auto()
    REPLANNED = auto()  # by a what-if, from the plan before it
    SETTLED = auto()  # the solver's, which the user has since saved or added a rule to
    PICKED = auto()  # from the trade-off or a genetic run
    BY_HAND = auto()


class Selection(NamedTuple):
    """A plan to show, what to call it, and a sentence on how good it is.

    settings: once it is the selected plan, the settings under which it stands in for the solver's.
    settings_before: the settings that selecting it replaced.
    """

    plan: Plan
    name: str
    verdict: str
    origin: Origin = Origin.PICKED
    settings: SolveSettings | None = None
    settings_before: SolveSettings | None = None

    @property
    def is_users(self) -> bool:
        """Whether the user picked or edited it, so that no search competes with it."""
        return self.origin in (Origin.PICKED, Origin.BY_HAND)


@dataclass(frozen=True)
class Overrides:
    """What the user has done on top of the problem.

    by_hand: task -> person, for the user's own moves. Later plans keep them where they can.
    start: task -> person, for the plan that a what-if replans from, unless that is today's.
    away: what the availability of each person who was marked away had been.
    suspended_pins: task -> person, for the pins of those people.
    """

    by_hand: Mapping[str, str] = field(default_factory=dict)
    start: Mapping[str, str] = field(default_factory=dict)
    away: Mapping[str, float] = field(default_factory=dict)
    suspended_pins: Mapping[str, str] = field(default_factory=dict)

    def renamed(self, people: Mapping[str, str], tasks: Mapping[str, str]) -> "Overrides":
        def owners(pairs: Mapping[str, str]) -> dict[str, str]:
            return {tasks.get(task, task): people.get(who, who) for task, who in pairs.items()}

        away = {people.get(who, who): before for who, before in self.away.items()}
        return Overrides(
            owners(self.by_hand), owners(self.start), away, owners(self.suspended_pins)
        )


@dataclass(frozen=True, eq=False)
class FileFacts:
    """What is known of the file that the problem came from. A reload loses only the upload.

    notes, started, needs, columns: as in the upload's `Reading`.
    own_list: what it takes to write a plan back into the file.
    """

    upload: Upload | None = None
    notes: tuple[str, ...] = ()
    started: tuple[str, ...] = ()
    needs: Mapping[str, str] = field(default_factory=dict)
    columns: OtherColumns = field(default_factory=OtherColumns)
    own_list: OwnList | None = None

    def renamed(self, people: Mapping[str, str], tasks: Mapping[str, str]) -> "FileFacts":
        started = tuple(tasks.get(task, task) for task in self.started)
        needs = {tasks.get(task, task): text for task, text in self.needs.items()}
        columns, own = self.columns.renamed(people, tasks), self.own_list
        own = own and replace(own, places=own.places.renamed(people, tasks))
        return replace(self, started=started, needs=needs, columns=columns, own_list=own)


class EarlierTeam(NamedTuple):
    """The team that was open when a list arrived, until the user has said what that list is.

    team: its key among the browser's recent teams, if the list may take its place there.
    has_just_begun: its period has been started, and was waiting for a list.
    is_read_again: the list is that team's own, read in another way.
    is_lent: the list was read with that team's people. It does not name those `unnamed`.
    names_people: the list's people are its own or the user's, so they say whose list it is.
    is_recent: the team was not on screen, but found among the browser's recent ones.
    """

    held: Saved
    team: str = ""
    has_just_begun: bool = False
    is_read_again: bool = False
    is_lent: bool = False
    unnamed: tuple[str, ...] = ()
    names_people: bool = True
    is_recent: bool = False

    @property
    def is_this_period(self) -> bool:
        return self.has_just_begun or self.is_read_again


@dataclass(frozen=True, eq=False)
class State:
    """What Undo steps back through.

    source: the sample or random matrix that the problem still equals, if any.
    selected: a plan that stands in for the solver's.
    team_name, period, record, pins_started, last: as in `Saved`.
    begun_at: when the open period was started without a list of its own, in Unix time.
    action: what led here, in words.
    team: stays the same from opening a problem through all its edits.
    """

    problem: Problem
    title: str
    source: str | RandomMatrix | None = None
    settings: SolveSettings = field(default_factory=SolveSettings)
    selected: Selection | None = None
    overrides: Overrides = field(default_factory=Overrides)
    file: FileFacts = field(default_factory=FileFacts)
    earlier: EarlierTeam | None = None
    team_name: str = ""
    period: str = ""
    record: Record = ()
    pins_started: bool = False
    last: Saved | None = None
    begun_at: float = 0.0
    action: str = ""
    team: str = field(default_factory=lambda: secrets.token_hex(8))

    @property
    def awaits_list(self) -> bool:
        """Whether the period has just been started. One that has been in use a while has not."""
        return time.time() - self.begun_at < AWAITS_LIST_SECONDS
