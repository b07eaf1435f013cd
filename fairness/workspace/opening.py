"""From an upload or saved work to the problem on screen."""

from dataclasses import replace
from typing import Any

from fairness.model.problem import is_task_list
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.options import TASK_LIST
from fairness.reading.saved.format import Saved
from fairness.report.compare import PLAN_NAMES
from fairness.workspace import periods
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH, MOST_GENERATIONS
from fairness.workspace.importing import Upload
from fairness.workspace.state import AS_SAVED, Chosen, State, Workspace


def open_file(work: Workspace, name: str, data: bytes, **overrides: Any) -> None:
    """A file that is doubtful, or cannot be read, waits and leaves the problem as it is."""
    upload = work.imports.read(name, data, overrides)
    if "people" not in overrides and (team := _team_for(work, upload)):
        upload = work.imports.read(name, data, overrides | {"team": team, "people": None})
    if upload:
        open_upload(work, upload)


def _team_for(work: Workspace, upload: Upload | None) -> bytes | None:
    """Once the next period has begun, a list that brings no team of its own gets this one."""
    if not (work.state.awaits_list and is_task_list(work.problem)):
        return None
    draft = None if upload else work.imports.waiting
    reading = upload.reading if upload else draft and draft.upload.reading
    layout = reading.layout if reading else draft and draft.reader.layout
    owners = reading.problem.people if reading else ()
    is_ours = not owners or periods.is_same_team(work.problem, owners)
    if layout and layout.shape == TASK_LIST and not layout.team and is_ours:
        return periods.team_table(work.problem, owners)
    return None


def open_upload(work: Workspace, upload: Upload) -> None:
    assert upload.reading is not None
    state, new = work.state, upload.reading.problem
    held = replace(upload.reading.saved or Saved(new), title=upload.name)
    before = state.upload.reading if state.upload and state.upload.data is upload.data else None
    if before and before.problem == new:
        work.imports.close(keep_file=True)  # a second look that changed nothing
    elif upload.reading.saved or not (problem := periods.continued(work.problem, new)):
        open_saved(work, held, upload=upload)
    elif state.awaits_list or (before and state.is_continued):
        held = replace(held, problem=problem, settings=replace(work.settings, max_moves=None))
        open_saved(work, held, upload=upload, away=state.away, is_continued=True)
        work.toast = "The team goes on with this list, and keeps its surplus."
    else:
        open_saved(work, held, upload=upload)
        if state.problem.carried.any():
            work.toast = (
                "This list starts level. To carry the team's surplus over, undo, start the "
                "next period, and upload it again."
            )


def open_saved(work: Workspace, held: Saved, **details: Any) -> None:
    """Show the problem, the settings and the plan that were saved. `details` go to `State`."""
    saved = held.settings, held.genetic or work.breeder.settings
    settings, work.breeder.settings = _within_controls(*saved)
    if (settings, work.breeder.settings) != saved:
        work.message = (
            "Some saved settings were lowered to what the dashboard allows: "
            f"{LONGEST_SEARCH:g} seconds, {MOST_GENERATIONS:,} generations and a seed of "
            f"{LARGEST_SEED:,}."
        )
    state = State(held.problem, held.title or "Saved team", settings=settings, **details)
    if plan := held.plan:
        name = held.plan_name or "Saved plan"
        state = replace(
            state,
            chosen=Chosen(plan, name, AS_SAVED, final=name not in PLAN_NAMES.values()),
            chosen_for=settings,
            by_hand={task: who for task, who in plan.assignment.items() if task in held.by_hand},
        )
    work.begin(state)


def _within_controls(
    solve: SolveSettings, genetic: GeneticSettings
) -> tuple[SolveSettings, GeneticSettings]:
    solve = replace(
        solve, time_limit=min(solve.time_limit, LONGEST_SEARCH), seed=min(solve.seed, LARGEST_SEED)
    )
    return solve, replace(genetic, generations=min(genetic.generations, MOST_GENERATIONS))
