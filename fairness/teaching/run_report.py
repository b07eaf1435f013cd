"""What is said about genetic runs: their labels, their state, and what to try next."""

from collections.abc import Sequence
from dataclasses import asdict

from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import count, listing, number, percent
from fairness.solvers.genetic.runs import Run, reaches, score

# Each setting's label, which ends in the paper's symbol where it has one, and its short name.
_NAMES = {
    "bands": ("Bands", "bands"),
    "polish": ("Polish", "polish"),
    "mutation_rate": ("Mutation rate β", "β"),
    "population": ("Population |G|", "|G|"),
    "tournament": ("Tournament size s", "s"),
    "copy_rate": ("Copy rate ε", "ε"),
    "generations": ("Generations N", "N"),
    "weight": ("Weight on total work", "weight"),
}
SETTING_LABELS = {name: label for name, (label, _) in _NAMES.items()}
SHORT_NAMES = {name: short for name, (_, short) in _NAMES.items()} | {"seed": "seed"}
PRESETS = {GeneticSettings(): "the paper's", GeneticSettings.improved(): "improved"}
# A run has stalled after so many generations without a better plan.
PATIENCE = 40
HELPED = "No random plan kept every rule, so the exact solver gave the run one to start from."


def labels(runs: Sequence[Run]) -> list[str]:
    """A label for each run: its preset, or else its value of whatever differs between them."""
    values = [_values(run.settings, run.seed) for run in runs]
    varying = [name for name in SHORT_NAMES if len({each[name] for each in values}) > 1]
    usual = _values(GeneticSettings(), 0)
    found = []
    for run, own in zip(runs, values, strict=True):
        names = [name for name in varying if name != "seed"]
        if run.settings in PRESETS:
            parts = [PRESETS[run.settings]]
        else:
            # Beside a preset's name, only what departs from the paper needs saying.
            if not names or any(other.settings in PRESETS for other in runs):
                names = [name for name in SETTING_LABELS if own[name] != usual[name]]
            parts = [_said(name, own[name]) for name in names]
        if "seed" in varying:
            parts.append(_said("seed", run.seed))
        found.append(", ".join(parts))
    return found


def all_settings(run: Run) -> str:
    values = _values(run.settings, run.seed)
    return ", ".join(_said(name, values[name]) for name in SHORT_NAMES)


def changes_since(run: Run, settings: GeneticSettings, seed: int) -> str:
    """A warning if the controls no longer show what the run used."""
    then, now = _values(run.settings, run.seed), _values(settings, seed)
    if not (changed := [name for name in SHORT_NAMES if then[name] != now[name]]):
        return ""
    used = listing((_said(name, then[name]) for name in changed), len(changed))
    return f"The settings have changed since this run, which had {used}. Press Run to try them."


def rules_text(problem: Problem, rules: SolveSettings) -> str:
    """The rules from Assign that a run keeps besides the problem's own."""
    kept = [] if rules.max_moves is None else [f"at most {count(rules.max_moves, 'move')}"]
    if rules.rotate:
        kept.append("nobody repeats a task")
    if rules.partial:
        kept.append("tasks that do not fit are left out")
    said = [f"As on Assign: {listing(kept)}."] if kept else []
    if problem.current and rules.max_moves is None and not rules.rotate:
        said.append("A run may move any number of tasks, until you set a limit on Assign.")
    return " ".join(said)


def status(run: Run) -> str:
    """Where a run stands, as Markdown."""
    return (
        f"**Generation {run.last_generation:,} of {run.settings.generations:,}** · best unfairness "
        f"{number(run.best.unfairness)} · **{count(run.last.distinct, 'distinct plan')}** among "
        f"{run.settings.population:,}"
    )


def result(run: Run) -> str:
    """A finished run's plan and what it cost, in a line."""
    said = (
        f"unfairness {number(run.best.unfairness)} · total {number(run.best.total)} · "
        f"{count(run.last.scored, 'plan')} scored in {1000 * run.last.seconds:,.0f} ms"
    )
    if run.last_generation < run.settings.generations:
        said += f" · stopped at generation {run.last_generation:,}"
    return said


def outlook(run: Run, optimum: Plan) -> str:
    """Whether a run has arrived, has stalled or was still improving, and what to try."""
    if reaches(run.best, optimum, run.settings.weight):
        target = "the proven optimum" if optimum.proven else "the best known plan"
        return f"**Reached {target}** in generation {run.found_at:,}."
    if run.last_generation - run.found_at >= PATIENCE:
        return f"**Stalled:** no better plan since generation {run.found_at:,}. {_advice(run)}"
    if run.last_generation == run.settings.generations:
        return "**Ended short of the optimum** before it stalled. Try more generations."
    return ""


def _advice(run: Run) -> str:
    settings = run.settings
    if settings.tournament == 1:
        return "A tournament of 1 picks parents blindly. Try a larger one."
    if settings.copy_rate > 0.8:
        return "Few children are born. Try a lower copy rate."
    if settings.mutation_rate > 0.15 and not settings.polish:
        return "Mutation undoes what selection finds. Try a lower rate, or polish."
    if not settings.bands and not settings.polish:
        return "Try bands and polish together, as the Improved preset does."
    if not settings.bands:
        return "Polish only perfects the level of total work that it is on. Try bands as well."
    if not settings.polish:
        return "Bands keep many levels of total work alive, but perfect none. Try polish as well."
    return "Try another seed, more mutation or a larger population."


def distance(plan: Plan, optimum: Plan, weight: float) -> str:
    """How far a run's plan is from the exact solver's, in a sentence."""
    ours, best = score(plan, weight), score(optimum, weight)
    figure = "unfairness + weight × total" if weight else "unfairness"
    target = "the proven optimum" if optimum.proven else "the exact solver's best (not proven)"
    if ours < best * (1 - 1e-9):
        return f"Its {figure} of {number(ours)} beats {target}, {number(best)}."
    if reaches(plan, optimum, weight):
        return f"It reached {target}: {figure} {number(best)}."
    share = f" ({percent(ours / best - 1)})" if best else ""
    return (
        f"Its {figure} of {number(ours)} is {number(ours - best)}{share} above {target}, "
        f"{number(best)}."
    )


def _values(settings: GeneticSettings, seed: int) -> dict[str, float]:
    return asdict(settings) | {"seed": seed}


def _said(name: str, value: float) -> str:
    return f"{SHORT_NAMES[name]} {value:.10g}"
