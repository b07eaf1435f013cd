"""Everything that one browser session holds, and the changes that pages can make to it."""

import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fairness.model.checks import MAX_TASKS
from fairness.model.plan import Plan, make_plan, owners
from fairness.model.problem import Problem, renamed, wording
from fairness.model.settings import SolveSettings
from fairness.reading.samples import SAMPLES
from fairness.workspace.address import Address, RandomMatrix, public_problem
from fairness.workspace.genetic.genetic_runs import GeneticRuns
from fairness.workspace.importing.uploads import Imports, Upload
from fairness.workspace.searching.jobs import Jobs

MOST_UNDO_STEPS, MOST_UNDO_CELLS = 50, 5_000_000
# Here, no `max_moves` means "the fewest that get most of the gain". This one means any number.
ANY_MOVES = MAX_TASKS
AS_SAVED = "This is the plan as it was saved."
UNMOVED = "The plan already kept that rule, so it stays as it was."
TOPICS = RULES, ABSENT, CONTRADICTED = ("rules", "absent", "contradicted")


class Selection(NamedTuple):
    """A plan to show, what to call it, and what is known about how good it is.

    final: the user picked or edited it. Otherwise it is the solver's, and a search may beat it.
    """

    plan: Plan
    name: str
    verdict: str
    final: bool = True


class EarlierTeam(NamedTuple):
    """The team as it was before an upload, for as long as there are questions about it.

    topics: those that the user has not answered, in the order of asking.
    """

    problem: Problem
    title: str
    settings: SolveSettings
    away: Mapping[str, float]
    topics: tuple[str, ...] = TOPICS


class Question(NamedTuple):
    """What to ask about a `EarlierTeam`, and the problem that a yes would give."""

    topic: str
    text: str
    problem: Problem


@dataclass(frozen=True, eq=False)
class State:
    """What Undo steps back through.

    source: the sample or random matrix that the problem still equals, if any.
    chosen: a plan that stands in for the solver's while the settings are `chosen_for`.
    settings_before: the settings that choosing it replaced.
    by_hand: task -> person, for the user's own moves. Later plans keep them where they can.
    start: task -> person, for the plan that a what-if replans from, unless that is today's.
    away: what the availability of each person who was marked away had been.
    let_go: task -> person, for the pins that lapsed when their person was marked away.
    awaits_list: the next period has begun, so the next upload is this team's new tasks.
    is_continued: the upload was such a list.
    sequel: what the team had before the upload, and may keep.
    notes, started, needs: as in the upload's `Reading`, which a reload does not bring back.
    action: what led here, in words.
    team: stays the same from opening a problem through all its edits.
    """

    problem: Problem
    title: str
    source: str | RandomMatrix | None = None
    upload: Upload | None = None
    settings: SolveSettings = field(default_factory=SolveSettings)
    chosen: Selection | None = None
    chosen_for: SolveSettings | None = None
    settings_before: SolveSettings | None = None
    by_hand: Mapping[str, str] = field(default_factory=dict)
    start: Mapping[str, str] = field(default_factory=dict)
    away: Mapping[str, float] = field(default_factory=dict)
    let_go: Mapping[str, str] = field(default_factory=dict)
    awaits_list: bool = False
    is_continued: bool = False
    sequel: EarlierTeam | None = None
    notes: tuple[str, ...] = ()
    started: tuple[str, ...] = ()
    needs: Mapping[str, str] = field(default_factory=dict)
    action: str = ""
    team: str = field(default_factory=lambda: secrets.token_hex(8))


@dataclass
class Screen:
    """What has been shown of one state. Any change of state starts a new one.

    drawn: the plans that pages have drawn, the latest last. An action names the one that it saw.
    alike: the plans shown so far by "Another plan, as good".
    effort: how many times the time limit a search may take.
    longer: the user has asked for that, and so wants what it finds.
    asked: the task whose options the user is looking at, and a person to include.
    news: what has been announced of a what-if's result. None where there is none to announce.
    since: when it began. Its searches may follow one another, and share one progress bar.
    questions: those about the state's `sequel`, once they have been worked out.
    """

    drawn: list[Selection] = field(default_factory=list)
    alike: tuple[Plan, ...] = ()
    effort: int = 1
    longer: bool = False
    asked: tuple[str, str] | None = None
    news: str | None = None
    questions: list[Question] | None = None
    since: float = field(default_factory=time.monotonic)


class Workspace:
    def __init__(self, address: Address) -> None:
        self.state, self.screen = replace(_opened(address.source), settings=address.rules), Screen()
        self.genetic = GeneticRuns(address.genetic, address.run_seed)
        self.history: list[State] = []
        self.undone: list[State] = []
        self.jobs = Jobs()
        self.imports = Imports()
        self.message: str | None = None  # an error to show once
        self.toast: str | None = None  # a result to show once
        self.team_to_find: str | None = None  # a team just uploaded, which the browser may know
        self.trade_off: Plan | None = None
        self.against_hungarian = False

    @property
    def problem(self) -> Problem:
        return self.state.problem

    @property
    def settings(self) -> SolveSettings:
        return self.state.settings

    @property
    def chosen(self) -> Selection | None:
        """The plan that stands in for the solver's. A look at other settings only hides it."""
        return self.state.chosen if self.state.chosen_for == self.settings else None

    @property
    def on_screen(self) -> Selection | None:
        return self.chosen or next(reversed(self.screen.drawn), None)

    def set_settings(self, **changes: Any) -> None:
        # Moves count from today's plan, so a new limit on them starts from there.
        start = {} if "max_moves" in changes else self.state.start
        self._become(replace(self.state, settings=replace(self.settings, **changes), start=start))

    def open(self, source: str | RandomMatrix) -> None:
        self.begin(_opened(source))

    def open_blank(self, problem: Problem) -> None:
        self.begin(State(problem, "New team"))

    def edit(
        self,
        problem: Problem,
        action: str,
        *,
        people: Mapping[str, str] | None = None,
        tasks: Mapping[str, str] | None = None,
    ) -> None:
        """`people` and `tasks` map old names to new. If only words change, the plan stays."""
        state, who, what = self.state, people or {}, tasks or {}
        if (problem, wording(problem)) == (self.problem, wording(self.problem)):
            return

        def translated(pairs: Mapping[str, str]) -> dict[str, str]:
            return {what.get(task, task): who.get(name, name) for task, name in pairs.items()}

        chosen, start = None, {}
        if _only_renamed(self.problem, problem, who, what):
            start = translated(state.start)
            if chosen := self.on_screen or state.chosen:
                chosen = chosen._replace(plan=make_plan(problem, owners(chosen.plan)))
        self.advance(
            action,
            problem=problem,
            source=None,
            chosen=chosen,
            chosen_for=self.settings if self.on_screen else state.chosen_for,
            by_hand=translated(state.by_hand),
            start=start,
            let_go=translated(state.let_go),
            started=tuple(what.get(task, task) for task in state.started),
            needs={what.get(task, task): text for task, text in state.needs.items()},
            away={who.get(name, name): before for name, before in state.away.items()},
        )

    def choose(self, chosen: Selection, action: str, settings: SolveSettings | None = None) -> None:
        """Show a whole plan that the user picked, and the settings that go with it."""
        before = self.state.settings_before if self.chosen else None
        settings = settings or self.settings
        self.advance(
            action,
            chosen=chosen,
            chosen_for=settings,
            settings=settings,
            settings_before=before or self.settings,
            by_hand={},
        )

    def hold(self, chosen: Selection | None) -> None:
        """Keep one of the solver's plans on screen, whatever it finds next. This is no step."""
        self.state = replace(self.state, chosen=chosen, chosen_for=self.settings)

    def release(self) -> None:
        """Drop a chosen plan, the settings that came with it, and the moves by hand."""
        before = self.state.settings_before if self.chosen else None
        self.advance(
            "going back to the solver's plan",
            settings=before or self.settings,
            settings_before=None,
            chosen=None,
            by_hand={},
        )

    def advance(self, action: str, **changes: Any) -> None:
        """Take a step that Undo can take back."""
        self._remember()
        self._become(replace(self.state, action=action, **changes))

    def undo(self) -> None:
        if self.history:
            self.undone.append(self._as_shown())
            self._become(self.history.pop())

    def redo(self) -> None:
        if self.undone:
            self.history.append(self._as_shown())
            self._become(self.undone.pop())

    def begin(self, state: State) -> None:
        """Turn to another problem, as a step that Undo can take back."""
        self.trade_off, self.against_hungarian = None, False
        self.imports.close(keep_file=state.upload is not None)
        self._remember()
        self._become(replace(state, action=f"opening {state.title}"))

    def _become(self, state: State) -> None:
        self.state, self.screen = state, Screen()

    def _as_shown(self) -> State:
        """The state, with the very plan that is on screen."""
        if self.state.chosen or not self.on_screen:
            return self.state
        return replace(self.state, chosen=self.on_screen, chosen_for=self.settings)

    def _remember(self) -> None:
        self.history, self.undone = [*self.history, self._as_shown()][-MOST_UNDO_STEPS:], []
        while len(self.history) > 1 and sum(map(_size, self.history)) > MOST_UNDO_CELLS:
            del self.history[0]


def _only_renamed(
    old: Problem, new: Problem, who: Mapping[str, str], what: Mapping[str, str]
) -> bool:
    people, tasks = (who.get(n, n) for n in old.people), (what.get(n, n) for n in old.tasks)
    return (tuple(people), tuple(tasks)) == (new.people, new.tasks) and renamed(
        old, who, what
    ) == new


def _opened(source: str | RandomMatrix) -> State:
    title = source.title if isinstance(source, RandomMatrix) else f"Sample: {SAMPLES[source].title}"
    return State(public_problem(source), title, source)


def _size(state: State) -> int:
    """In cells of eight bytes."""
    return state.problem.workload.size + (len(state.upload.data) // 8 if state.upload else 0)
