"""One user's genetic settings and runs."""

from dataclasses import dataclass, replace
from typing import Any

from fairness.charts.scene import SHADES, Drawn
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.solvers.genetic.runs import Run
from fairness.teaching.run_report import labels
from fairness.workspace.genetic.playback import Playback

# On one chart. Two places are never kept, so that a run and the next can always be compared.
MOST_RUNS, MOST_KEPT = 8, 6
# Runs that are not kept are remembered for so many problems, so that Undo brings them back.
MOST_PROBLEMS = 4


@dataclass(eq=False)
class RunOnChart:
    """A run on a problem. No two entries on one chart have the same `shade`."""

    number: int
    shade: int
    problem: Problem
    run: Run
    kept: bool = False


class GeneticRuns:
    def __init__(self, settings: GeneticSettings, seed: int) -> None:
        self.settings, self.seed = settings, seed
        self._entries: list[RunOnChart] = []
        self._started = 0
        self._playing: tuple[RunOnChart, Playback] | None = None

    def start(self, problem: Problem, rules: SolveSettings) -> None:
        """Play a run with the present settings. One that is playing stops where it is."""
        self.stop()
        entry = self.begin(problem, rules)
        self._playing = entry, Playback(problem, entry.run)

    def stop(self, only: Playback | None = None) -> None:
        """Keep the run that is playing, as far as its user has seen it.

        only: stop no other run. A newer script may have started one meanwhile.
        """
        if (playing := self._playing) and only in (None, playing[1]):
            (entry, playback), self._playing = playing, None
            playback.advance()
            playback.job.abandoned = True
            if (run := playback.seen).steps:
                self.add(replace(entry, run=run))

    def playing(self, problem: Problem, rules: SolveSettings) -> Playback | None:
        """A run on another problem, or under other rules, is stopped."""
        entry, playback = self._playing or (None, None)
        if entry and (entry.problem, entry.run.rules) != (problem, rules):
            self.stop()
            return None
        return playback

    def on_chart(self, problem: Problem, rules: SolveSettings) -> list[RunOnChart]:
        """The finished runs, and then as much as has been computed of the one that is playing."""
        playback, entries = self.playing(problem, rules), self.entries(problem, rules)
        if playback and playback.computed.steps and (playing := self._playing):
            entries.append(replace(playing[0], run=playback.computed))
        return entries

    def settings_shown(self, problem: Problem, rules: SolveSettings) -> GeneticSettings:
        """Those of the latest run, which the sliders may have left behind; else the sliders'."""
        if playback := self.playing(problem, rules):
            return playback.computed.settings
        entries = self.entries(problem, rules)
        return entries[-1].run.settings if entries else self.settings

    def entries(self, problem: Problem, rules: SolveSettings) -> list[RunOnChart]:
        """The finished runs that can share a chart, oldest first."""
        return [e for e in self._entries if e.problem == problem and e.run.rules == rules]

    def kept_elsewhere(self, problem: Problem, rules: SolveSettings) -> int:
        here = self.entries(problem, rules)
        return sum(entry.kept and entry not in here for entry in self._entries)

    def next_to_go(self, problem: Problem, rules: SolveSettings) -> RunOnChart | None:
        """The run whose place the next one takes, if the chart is full."""
        entries = self.entries(problem, rules)
        return next(e for e in entries if not e.kept) if len(entries) >= MOST_RUNS else None

    def begin(self, problem: Problem, rules: SolveSettings) -> RunOnChart:
        """Make room for a run with the present settings. `add` it once it has ended."""
        if oldest := self.next_to_go(problem, rules):
            self.remove(oldest)
        shade = min(set(range(MOST_RUNS)) - {e.shade for e in self.entries(problem, rules)})
        self._started += 1
        return RunOnChart(self._started, shade, problem, Run(self.settings, self.seed, rules))

    def add(self, entry: RunOnChart) -> None:
        entries = [*self._entries, entry]
        charts = dict.fromkeys((e.problem, e.run.rules) for e in reversed(entries))
        recent = list(charts)[:MOST_PROBLEMS]
        self._entries = [e for e in entries if e.kept or (e.problem, e.run.rules) in recent]

    def may_keep(self, entry: RunOnChart) -> bool:
        kept = sum(other.kept for other in self.entries(entry.problem, entry.run.rules))
        return entry.kept or kept < MOST_KEPT

    def keep(self, entry: RunOnChart, kept: bool) -> None:
        entry.kept = kept and self.may_keep(entry)

    def remove(self, *entries: RunOnChart) -> None:
        self._entries = [entry for entry in self._entries if entry not in entries]

    def change(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)


def drawn(entries: list[RunOnChart]) -> list[Drawn]:
    """Each run with the name and the colour that it has on every chart."""
    return [
        Drawn(f"Run {entry.number}: {label}", SHADES[entry.shade], entry.run)
        for entry, label in zip(entries, labels([entry.run for entry in entries]), strict=True)
    ]
