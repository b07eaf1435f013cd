"""From an upload or saved work to the problem on screen."""

from dataclasses import replace
from typing import Any

from fairness.model.names import finder
from fairness.model.periods.carry_over import (
    continued,
    is_same_team,
    is_same_work,
    left_open,
    what_is_lost,
    whole_team,
)
from fairness.model.problem import is_task_list
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.options import TASK_LIST
from fairness.reading.saved.format import Saved
from fairness.report.compare import PLAN_NAMES
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH, MOST_GENERATIONS
from fairness.workspace.importing import import_view
from fairness.workspace.importing.carry_over import offer, sequel_to
from fairness.workspace.importing.uploads import ImportDraft, Upload
from fairness.workspace.state import AS_SAVED, CONTRADICTED, RULES, Selection, State, Workspace


def open_file(work: Workspace, name: str, data: bytes, **overrides: Any) -> None:
    """A file that is doubtful, or cannot be read, waits and leaves the problem as it is."""
    draft = work.imports.draft(name, data, overrides)
    if "people" not in overrides and _is_next_list(work, draft):
        owners = import_view.owners(draft)
        known = {"people": whole_team(work.problem, owners), "skills": work.problem.skills}
        draft = work.imports.draft(name, data, overrides | known)
        named = finder(owners)
        absent = tuple(who for who in work.problem.people if owners and not named(who))
        draft = replace(draft, absent=absent)
    if upload := work.imports.take(draft):
        open_upload(work, upload)


def _is_next_list(work: Workspace, draft: ImportDraft) -> bool:
    """Once the next period has begun, a list that brings no team of its own gets this one."""
    layout = draft.reader.layout
    if not (work.state.awaits_list and layout and layout.shape == TASK_LIST and not layout.team):
        return False
    owners = import_view.owners(draft)
    return is_task_list(work.problem) and (not owners or is_same_team(work.problem, owners))


def open_upload(work: Workspace, upload: Upload) -> None:
    """The same team goes on into its next period unasked. Whatever else it had is offered."""
    assert upload.reading is not None
    state, reading = work.state, upload.reading
    old, new = state.problem, reading.problem
    before = state.upload.reading if state.upload and state.upload.data is upload.data else None
    if before and before.problem == new:
        work.imports.close(keep_file=True)  # a second look that changed nothing
        return
    held = replace(reading.saved or Saved(new), title=upload.name)
    details: dict[str, Any] = {"upload": upload, "started": reading.started, "needs": reading.needs}
    details |= {"notes": tuple(dict.fromkeys((*reading.doubts, *new.notes)))}
    # A second reading takes the first one's place among the recent teams, unless that was edited.
    details |= {"team": state.team} if before and before.problem == old else {}
    if sequel := None if reading.saved else sequel_to(state, new):
        work.toast = what_is_lost(old, new)
        is_next = state.awaits_list or bool(before and state.is_continued)
        goes_on = is_next and is_same_work(old, new)
        if goes_on and (problem := continued(left_open(old, new), new, reading.needs)):
            held = replace(held, problem=problem, settings=sequel.settings)
            details |= {"away": state.away, "is_continued": True}
            work.toast = f"The team and its surplus go on with this list. {work.toast}"
        if is_next or before:  # the import step has shown who is in the team
            sequel = sequel._replace(topics=(RULES, CONTRADICTED))
        if before and not state.sequel:
            sequel = sequel._replace(title="the first reading")
    open_saved(work, held, **details)
    offer(work, sequel)
    work.team_to_find = None if sequel or reading.saved else work.state.team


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
        name = held.plan_name or "Saved plan"
        state = replace(
            state,
            chosen=Selection(plan, name, AS_SAVED, final=name not in PLAN_NAMES.values()),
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
