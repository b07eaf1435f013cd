"""What is said about runs."""

from dataclasses import replace

import pytest

from fairness import GeneticSettings, solve
from fairness.model.settings import SolveSettings
from fairness.reading.samples import sample
from fairness.solvers.genetic.runs import Run
from fairness.teaching import run_report

PAPER, IMPROVED = GeneticSettings(), GeneticSettings.improved()
SMALL = GeneticSettings(population=30)


@pytest.mark.parametrize(
    "runs",
    [
        {"the paper's": (PAPER, 0), "improved": (IMPROVED, 0), "|G| 30": (SMALL, 0)},
        {"the paper's, seed 1": (PAPER, 1), "the paper's, seed 2": (PAPER, 2)},
        {"β 0.015": (SMALL, 5), "β 0.2": (replace(SMALL, mutation_rate=0.2), 5)},
        {"improved": (IMPROVED, 0), "bands 20": (replace(IMPROVED, polish=0), 0)},
        {"|G| 30": (SMALL, 4)},
    ],
)
def test_runs_are_labelled_by_what_differs(runs):
    assert run_report.labels([Run(*run) for run in runs.values()]) == list(runs)


def test_a_result_says_which_settings_have_changed_since():
    run = Run(PAPER, 3)
    assert not run_report.changes_since(run, PAPER, 3)
    assert "had |G| 100 and seed 3." in run_report.changes_since(run, SMALL, 4)


def test_a_run_is_said_to_stall_only_once_it_has():
    problem = sample("finance_team")
    optimum, run = solve(problem), Run(PAPER, 0).record(problem, lambda: False)
    assert run.found_at == 4
    assert not run_report.outlook(run.first(44), optimum)
    assert "since generation 4. Try bands and polish" in run_report.outlook(run.first(45), optimum)
    for settings, said in (
        (replace(PAPER, generations=3), "Try more generations"),
        (replace(IMPROVED, generations=45), "Reached the proven optimum"),
    ):
        assert said in run_report.outlook(Run(settings, 0).record(problem, lambda: False), optimum)


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"tournament": 1}, "picks parents blindly"),
        ({"copy_rate": 0.9}, "Try a lower copy rate"),
        ({"mutation_rate": 0.5}, "Try a lower rate, or polish"),
        ({"bands": 5}, "Try polish as well"),
    ],
)
def test_a_stalled_run_gets_advice_on_its_own_settings(changes, advice, monkeypatch):
    monkeypatch.setattr(run_report, "PATIENCE", 0)
    problem = sample("paper_20x20")
    run = Run(replace(SMALL, generations=2, **changes), 0).record(problem, lambda: False)
    assert advice in run_report.outlook(run, solve(problem))


def test_a_run_names_the_rules_that_it_keeps():
    rules = SolveSettings(rotate=True, partial=True)
    assert run_report.rules_text(sample("by_hand_3x3"), rules) == (
        "As on Assign: nobody repeats a task and tasks that do not fit are left out."
    )


def test_a_run_can_beat_a_search_that_was_cut_short():
    problem = sample("paper_20x20")
    said = run_report.distance(solve(problem), solve(problem, time_limit=0), 0)
    assert said.startswith("Its unfairness of 46.2 beats the exact solver's best (not proven)")
