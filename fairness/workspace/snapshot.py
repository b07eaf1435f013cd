"""From a workspace to all that a workbook holds, and back."""

from dataclasses import replace
from typing import Any

from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.saved.format import Saved
from fairness.report.compare import PLAN_NAMES
from fairness.workspace.address import LARGEST_SEED, LONGEST_SEARCH, MOST_GENERATIONS
from fairness.workspace.state import BY_HAND, FileFacts, Origin, Overrides, Selection, State
from fairness.workspace.workspace import Workspace


def saved(work: Workspace) -> Saved:
    state, shown = work.state, work.on_screen
    pairs = zip(state.problem.people, state.problem.availability, strict=True)
    away = [who for who, availability in pairs if not availability and who in state.overrides.away]
    held = Saved(
        state.problem,
        state.settings,
        work.genetic.settings,
        title=state.title,
        columns=state.file.columns,
        team_name=state.team_name,
        period=state.period,
        record=state.record,
        away={who: state.overrides.away[who] for who in away},
        started=state.file.started,
        pins_started=state.pins_started,
        last=state.last,
    )
    if shown is None:
        return held
    by_hand = tuple(
        t for t, who in shown.plan.assignment.items() if work.overrides.by_hand.get(t) == who
    )
    return replace(held, plan=shown.plan, plan_name=shown.name, by_hand=by_hand)


def state_from(held: Saved) -> State:
    state = State(
        held.problem,
        held.title or "Saved team",
        settings=held.settings,
        overrides=Overrides(away=held.away),
        file=FileFacts(started=held.started, columns=held.columns),
        team_name=held.team_name,
        period=held.period,
        record=held.record,
        pins_started=held.pins_started,
        last=held.last,
    )
    if not (plan := held.plan):
        return state
    # A workbook says only what its plan was called.
    name = held.plan_name or "Saved plan"
    origins = dict.fromkeys(PLAN_NAMES.values(), Origin.SETTLED) | {BY_HAND: Origin.BY_HAND}
    verdict, origin = "This is the plan as it was saved.", origins.get(name, Origin.PICKED)
    by_hand = {task: who for task, who in plan.assignment.items() if task in held.by_hand}
    return replace(
        state,
        selected=Selection(plan, name, verdict, origin, held.settings),
        overrides=replace(state.overrides, by_hand=by_hand),
    )


def open_saved(work: Workspace, held: Saved, **details: Any) -> None:
    """Show the problem, the settings and the plan that were saved. `details` go to `State`."""
    given = held.settings, held.genetic or work.genetic.settings
    settings, work.genetic.settings = _within_controls(*given)
    if (settings, work.genetic.settings) != given:
        work.message = (
            "Some saved settings were lowered to what the dashboard allows: "
            f"{LONGEST_SEARCH:g} seconds, {MOST_GENERATIONS:,} generations and a seed of "
            f"{LARGEST_SEED:,}."
        )
    work.begin(replace(state_from(replace(held, settings=settings)), **details))


def _within_controls(
    solve: SolveSettings, genetic: GeneticSettings
) -> tuple[SolveSettings, GeneticSettings]:
    solve = replace(
        solve, time_limit=min(solve.time_limit, LONGEST_SEARCH), seed=min(solve.seed, LARGEST_SEED)
    )
    return solve, replace(genetic, generations=min(genetic.generations, MOST_GENERATIONS))
