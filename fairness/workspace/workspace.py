"""One browser session's workspace: the only writer of its state, with Undo and Redo."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from fairness.model.changing import renamed
from fairness.model.periods.record import renamed_in
from fairness.model.plan import Plan, make_plan, owners
from fairness.model.problem import Problem, wording
from fairness.model.settings import SolveSettings
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.samples import SAMPLES, sample_reading
from fairness.workspace.address import Address, RandomMatrix, public_problem
from fairness.workspace.genetic.genetic_runs import GeneticRuns
from fairness.workspace.importing.uploads import Imports
from fairness.workspace.searching.session_jobs import Jobs
from fairness.workspace.state import FileFacts, Overrides, Selection, State

T = TypeVar("T")

MOST_UNDO_STEPS, MOST_UNDO_CELLS = 50, 5_000_000


@dataclass
class Screen:
    """What has been shown of one state. Each step starts a new one.

    drawn: the plans that pages have drawn, the latest last. An action names the one that it saw.
    alike: the plans shown so far by "Another plan, as good".
    effort: how many times the time limit a search may take.
    longer: the user has asked for that, and so wants what it finds.
    menu: the task whose options the user is looking at, and a person to include; or no
        task, and the person whose menu is open.
    news: what has been announced of a what-if's result. None where there is none to announce.
    doubts: what may be wrong in the file or the columns that the last step has read.
    date_question: what to ask about dates whose day and month could be swapped.
    since: when it began. Its searches may follow one another, and share one progress bar.
    """

    drawn: list[Selection] = field(default_factory=list)
    alike: tuple[Plan, ...] = ()
    effort: int = 1
    longer: bool = False
    menu: tuple[str, str] | None = None
    news: str | None = None
    doubts: tuple[str, ...] = ()
    date_question: str = ""
    since: float = field(default_factory=time.monotonic)


class Workspace:
    _state: State

    def __init__(self, address: Address) -> None:
        self._show(replace(_opened(address.source), settings=address.rules))
        self.genetic = GeneticRuns(address.genetic, address.run_seed)
        self.history: list[State] = []
        self.undone: list[State] = []
        self.jobs = Jobs()
        self.imports = Imports()
        self.message: str | None = None  # an error to show once
        self.toast: str | None = None  # a result to show once
        self.team_to_find: str | None = None  # one just uploaded, which the browser may know
        self.team_to_skip = ""  # one that the user has said it is not
        self.trade_off: Plan | None = None
        self.against_hungarian = False

    @property
    def state(self) -> State:
        return self._state

    @property
    def problem(self) -> Problem:
        return self._state.problem

    @property
    def settings(self) -> SolveSettings:
        return self._state.settings

    @property
    def overrides(self) -> Overrides:
        return self._state.overrides

    @property
    def selected(self) -> Selection | None:
        """The plan that stands in for the solver's. A look at other settings only hides it."""
        selected = self._state.selected
        return selected if selected and selected.settings == self.settings else None

    @property
    def on_screen(self) -> Selection | None:
        """The selected plan, or else the solver's that was drawn last."""
        if self.selected or not self.screen.drawn:
            return self.selected
        return self.screen.drawn[-1]._replace(settings=self.settings)

    def advance(self, action: str, **changes: Any) -> None:
        """Change fields of the state, as a step that Undo can take back."""
        self._remember()
        self._show(replace(self._state, action=action, **changes))

    def amend(self, **changes: Any) -> None:
        """Change fields of the state without a step, and without a new screen."""
        self._state = replace(self._state, **changes)

    def begin(self, state: State) -> None:
        """Turn to another problem, as a step that Undo can take back."""
        self.trade_off, self.against_hungarian = None, False
        self.imports.close(keep_file=state.file.upload is not None)
        self._remember()
        self._show(replace(state, action=f"opening {state.title}"))

    def settle(self, state: State) -> None:
        """Finish the step that `begin` took, so that one Undo takes all of it back."""
        self._show(state)

    def undo(self) -> None:
        if self.history:
            self.undone.append(self._as_shown())
            self._show(self.history.pop())

    def redo(self) -> None:
        if self.undone:
            self.history.append(self._as_shown())
            self._show(self.undone.pop())

    def open(self, source: str | RandomMatrix) -> None:
        self.begin(_opened(source))

    def open_blank(self, problem: Problem) -> None:
        self.begin(State(problem, "New team"))

    def set_settings(self, **changes: Any) -> None:
        # Moves count from today's plan, so a new limit on them, or on wishes, starts from there.
        is_limit = "max_moves" in changes or "min_preference" in changes
        overrides = replace(self.overrides, start={}) if is_limit else self.overrides
        settings = replace(self.settings, **changes)
        self._show(replace(self._state, settings=settings, overrides=overrides))

    def edit(
        self,
        problem: Problem,
        action: str,
        *,
        people: Mapping[str, str] | None = None,
        tasks: Mapping[str, str] | None = None,
        columns: OtherColumns | None = None,
    ) -> None:
        """`people` and `tasks` map old names to new. If only words change, the plan stays.

        columns: the list's other columns, if their roles change too.
        """
        who, what = people or {}, tasks or {}
        if (problem, wording(problem)) == (self.problem, wording(self.problem)) and not columns:
            return
        selected, overrides, settings = None, self.overrides.renamed(who, what), self.settings
        if not _only_renamed(self.problem, problem, who, what):
            overrides = replace(overrides, start={})
            if settings.min_preference is not None:  # the new problem may not allow so many
                self.toast = "This change puts the wishes slider back where it starts."
            settings = replace(settings, min_preference=None)
        elif shown := self.on_screen or self._state.selected:
            selected = shown._replace(plan=make_plan(problem, owners(shown.plan)))
        file = self._state.file.renamed(who, what)
        file = replace(file, columns=columns) if columns else file
        self.advance(
            action,
            problem=problem,
            source=None,
            settings=settings,
            selected=selected,
            overrides=overrides,
            file=file,
            record=renamed_in(self._state.record, who, what),
        )

    def select(
        self,
        selection: Selection,
        action: str,
        settings: SolveSettings | None = None,
        by_hand: Mapping[str, str] | None = None,
    ) -> None:
        """Show a plan that the user picked or edited, and the settings that go with it."""
        before = (self.selected and self.selected.settings_before) or self.settings
        settings = settings or self.settings
        self.advance(
            action,
            selected=selection._replace(settings=settings, settings_before=before),
            settings=settings,
            overrides=replace(self.overrides, by_hand=by_hand or {}),
        )

    def hold(self, selection: Selection | None) -> None:
        """Keep one of the solver's plans on screen, whatever it finds next. This is no step."""
        self.amend(selected=selection and selection._replace(settings=self.settings))

    def release(self) -> None:
        """Drop the selected plan, the settings that came with it, and the moves by hand."""
        self.advance(
            "going back to the solver's plan",
            settings=(self.selected and self.selected.settings_before) or self.settings,
            selected=None,
            overrides=replace(self.overrides, by_hand={}),
        )

    def _show(self, state: State) -> None:
        self._state, self.screen = state, Screen()

    def _as_shown(self) -> State:
        """The state, with the very plan that is on screen."""
        return replace(self._state, selected=self._state.selected or self.on_screen)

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
    if isinstance(source, RandomMatrix):
        return State(public_problem(source), source.title, source)
    file = FileFacts(columns=sample_reading(source).columns)
    return State(public_problem(source), f"Sample: {SAMPLES[source].title}", source, file=file)


def _size(state: State) -> int:
    """In cells of eight bytes."""
    upload = state.file.upload
    return state.problem.workload.size + (len(upload.data) // 8 if upload else 0)


def once_per_state(work_out: Callable[[Workspace], T]) -> Callable[[Workspace], T]:
    """For what every redraw asks, and a large problem takes a while to answer."""
    known: WeakKeyDictionary[State, T] = WeakKeyDictionary()

    @wraps(work_out)
    def answer(work: Workspace) -> T:
        if work.state not in known:
            known[work.state] = work_out(work)
        return known[work.state]

    return answer
