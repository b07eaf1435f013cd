"""From an upload or saved work to the problem on screen."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.problem import Problem, arguments, is_task_list
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import listing
from fairness.reading.names import finder
from fairness.reading.options import TASK_LIST
from fairness.reading.saved.format import Saved
from fairness.report.compare import PLAN_NAMES
from fairness.workspace import import_view
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH, MOST_GENERATIONS
from fairness.workspace.importing import Draft, Upload
from fairness.workspace.periods import continued, is_same_team, whole_team
from fairness.workspace.state import AS_SAVED, Chosen, Sequel, State, Workspace


def open_file(work: Workspace, name: str, data: bytes, **overrides: Any) -> None:
    """A file that is doubtful, or cannot be read, waits and leaves the problem as it is."""
    draft = work.imports.draft(name, data, overrides)
    if "people" not in overrides and (team := _team_for(work, draft)):
        known = {"people": team, "skills": work.problem.skills}
        draft = work.imports.draft(name, data, overrides | known)
    if upload := work.imports.take(draft):
        open_upload(work, upload)


def _team_for(work: Workspace, draft: Draft) -> list[str]:
    """Once the next period has begun, a list that brings no team of its own gets this one."""
    layout = draft.reader.layout
    if not (work.state.awaits_list and layout and layout.shape == TASK_LIST and not layout.team):
        return []
    owners = import_view.owners(draft)
    is_ours = is_task_list(work.problem) and (not owners or is_same_team(work.problem, owners))
    return whole_team(work.problem, owners) if is_ours else []


def open_upload(work: Workspace, upload: Upload) -> None:
    """The same team goes on into its next period unasked. At any other time, that is offered."""
    assert upload.reading is not None
    state, reading = work.state, upload.reading
    new = reading.problem
    before = state.upload.reading if state.upload and state.upload.data is upload.data else None
    if before and before.problem == new:
        work.imports.close(keep_file=True)  # a second look that changed nothing
        return
    held = replace(reading.saved or Saved(new), title=upload.name)
    is_next = state.awaits_list or bool(before and state.is_continued)
    problem = None
    if not reading.saved and state.source is None:
        problem = continued(work.problem, new, reading.needs, with_absent=not is_next)
    settings = replace(work.settings, max_moves=None)
    if problem and is_next:
        held = replace(held, problem=problem, settings=settings)
        open_saved(work, held, upload=upload, away=state.away, is_continued=True)
        work.toast = "The team goes on with this list, and keeps its rules and its surplus."
    elif problem and (rules := _rules_added(new, problem)):
        keeps = f"what {state.title} had: {'; '.join(rules)}"
        offer = Sequel(problem, settings, state.away, keeps)
        open_saved(work, held, upload=upload, sequel=offer)
    else:
        open_saved(work, held, upload=upload)


def _rules_added(new: Problem, problem: Problem) -> list[str]:
    """In words, what `problem` has that `new` lacks."""

    def kinds(of: Problem) -> dict[str, object]:
        limited = (of.max_load < math.inf) | (of.max_tasks < len(of.tasks)) | (of.min_tasks > 0)
        return {
            "part time or absence": np.ptp(of.availability),
            "existing load": of.existing.any(),
            "limits": limited.any() or of.even_counts,
            "carried surplus": of.carried.any(),
            "skills": of.skills,
            "pins": len(of.pinned) > len(new.pinned),
            "forbidden pairs": is_task_list(of) and np.isnan(arguments(of)["workload"]).any(),
            "groups of tasks": of.together or of.apart,
            "a plan": of.current,
        }

    had, named = kinds(new), finder(new.people)
    absent = [who for who in problem.people if not named(who)]
    rules = [kind for kind, used in kinds(problem).items() if used and not had[kind]]
    return rules + [listing(absent, 3)] * bool(absent)


def sequel(work: Workspace) -> Sequel | None:
    """The offer stands until the uploaded problem is edited."""
    reading = work.state.upload and work.state.upload.reading
    return work.state.sequel if reading and reading.problem == work.problem else None


def take_sequel(work: Workspace) -> None:
    if offer := sequel(work):
        work.advance(
            "keeping the team's rules",
            problem=offer.problem,
            settings=offer.settings,
            away=offer.away,
            is_continued=True,
            chosen=None,
        )


def refuse_sequel(work: Workspace) -> None:
    work.state = replace(work.state, sequel=None)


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
