"""From an upload or saved work to the problem on screen."""

from dataclasses import replace
from typing import Any

from fairness.model.periods.carry_over import carry_over, what_is_dropped
from fairness.model.periods.merging import Occasion, is_same_work
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.columns.using import as_before
from fairness.reading.next_list import known_team
from fairness.reading.saved.format import Saved
from fairness.report.compare import PLAN_NAMES
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH, MOST_GENERATIONS
from fairness.workspace.importing.earlier_team import start_asking, team_before
from fairness.workspace.importing.uploads import Upload
from fairness.workspace.plan_actions import BY_HAND
from fairness.workspace.state import FileFacts, Origin, Overrides, Selection, State, Topic
from fairness.workspace.workspace import Workspace


def open_file(work: Workspace, name: str, data: bytes, **overrides: Any) -> None:
    """A file that is doubtful, or cannot be read, waits and leaves the problem as it is."""
    draft = work.imports.draft(name, data, overrides)
    if work.state.awaits_list and (team := known_team(work.problem, draft.reader)):
        draft = work.imports.draft(name, data, overrides | team.overrides)
        draft = replace(draft, absent=team.absent)
    if upload := work.imports.take(draft):
        open_upload(work, upload)


def open_upload(work: Workspace, upload: Upload) -> None:
    """The same team carries over into its next period unasked. Whatever else it had is offered."""
    assert upload.reading is not None
    state, reading, last = work.state, upload.reading, work.state.file.upload
    old, new = state.problem, reading.problem
    first_reading = last.reading if last and last.data is upload.data else None
    if first_reading and first_reading.problem == new:
        work.imports.close(keep_file=True)  # a second look that changed nothing
        return
    held = replace(reading.saved or Saved(new), title=upload.name)
    notes = tuple(dict.fromkeys((*reading.doubts, *new.notes)))
    file = FileFacts(upload, notes, reading.started, reading.needs, reading.columns)
    overrides = Overrides()
    if earlier := None if reading.saved else team_before(state, new):
        is_next = state.awaits_list or bool(first_reading and state.file.is_carried_over)
        if is_next and is_same_work(old, new):
            used, columns, unused = as_before(old, state.file.columns, new, reading.columns)
            found = carry_over(old, used, reading.needs, rotate=state.settings.rotate)
            held = replace(held, problem=found.problem, settings=earlier.settings)
            file = replace(file, is_carried_over=True, columns=columns)
            overrides, dropped = Overrides(away=earlier.away), [*unused, *found.dropped]
            work.toast = " ".join(["The team and its surplus carry over to this list.", *dropped])
        else:
            dropped = what_is_dropped(old, new, Occasion.SAME_PERIOD)
            work.toast = " ".join(dropped)
        file = replace(file, notes=(*dropped, *notes))  # a toast is soon gone
        if is_next or first_reading:  # the import step has shown who is in the team
            earlier = earlier._replace(topics=(Topic.RULES, Topic.CONTRADICTED))
        if first_reading and not state.earlier:
            earlier = earlier._replace(title="the first reading")
    open_saved(work, held, file=file, overrides=overrides)
    if first_reading and first_reading.problem == old:
        # Among the recent teams, a second reading replaces the first, unless that was edited.
        work.amend(team=state.team)
    start_asking(work, earlier, new)
    work.team_to_find = None if earlier or reading.saved else work.state.team


def open_saved(work: Workspace, held: Saved, **details: Any) -> None:
    """Show the problem, the settings and the plan that were saved. `details` go to `State`."""
    saved = held.settings, held.genetic or work.genetic.settings
    settings, work.genetic.settings = _within_controls(*saved)
    if (settings, work.genetic.settings) != saved:
        work.message = (
            "Some saved settings were lowered to what the dashboard allows: "
            f"{LONGEST_SEARCH:g} seconds, {MOST_GENERATIONS:,} generations and a seed of "
            f"{LARGEST_SEED:,}."
        )
    state = State(held.problem, held.title or "Saved team", settings=settings, **details)
    if plan := held.plan:
        # A workbook says only what its plan was called.
        name = held.plan_name or "Saved plan"
        origins = dict.fromkeys(PLAN_NAMES.values(), Origin.SETTLED) | {BY_HAND: Origin.BY_HAND}
        origin = origins.get(name, Origin.PICKED)
        by_hand = {task: who for task, who in plan.assignment.items() if task in held.by_hand}
        state = replace(
            state,
            selected=Selection(plan, name, "This is the plan as it was saved.", origin, settings),
            overrides=replace(state.overrides, by_hand=by_hand),
        )
    work.begin(state)


def _within_controls(
    solve: SolveSettings, genetic: GeneticSettings
) -> tuple[SolveSettings, GeneticSettings]:
    solve = replace(
        solve, time_limit=min(solve.time_limit, LONGEST_SEARCH), seed=min(solve.seed, LARGEST_SEED)
    )
    return solve, replace(genetic, generations=min(genetic.generations, MOST_GENERATIONS))
