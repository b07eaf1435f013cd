"""The paper's experiments."""

from dataclasses import replace

import numpy as np
import pytest

from fairness import GeneticSettings, evolve
from fairness.model.settings import SolveSettings
from fairness.reading.samples import sample
from fairness.teaching import experiments, paper
from fairness.teaching.six_problems import six_problems, six_problems_finding


class Patient:
    """A watcher that stops an experiment after so many runs."""

    def __init__(self, runs=10**6):
        self.left = runs

    def report(self, share):
        assert 0 <= share < 1
        self.left -= 1

    def cancelled(self):
        return self.left < 0


@pytest.mark.parametrize("setting", ["generations", "bands", "polish"])
def test_a_sweep_reports_what_its_runs_gave(setting):
    problem, start = sample("paper_10x10"), GeneticSettings(generations=10)
    found = experiments.sweep(problem, SolveSettings(), start, setting, [0, 20], 3, 7, Patient())
    finals = [
        list(evolve(problem, replace(start, **{setting: 20}), seed=seed))[-1].best.unfairness
        for seed in (7, 8, 9)
    ]
    summary = found.summary_table()
    assert summary["Median z2"][1] == found.quartiles()[20][1, -1] == np.median(finals)
    assert summary["Median plans scored"][0] == (100 if setting == "generations" else 1100)
    assert len(found.runs_table()) == 6


def test_a_stopped_experiment_counts_only_whole_runs():
    problem, start = sample("paper_10x10"), GeneticSettings()
    found = experiments.sweep(
        problem, SolveSettings(), start, "generations", [5, 20], 9, 0, Patient(3)
    )
    assert [len(trials) for trials in found.trials.values()] == [2, 1]
    table = six_problems(1, 0, Patient(3))
    assert len(table) == 18
    assert "of 3 problems, and the improved one on 3." in six_problems_finding(table)
    third = table.set_index(["Problem", "Method"]).loc[3]
    assert third.loc["Proven optimum", ["z2", "Paper's z2"]].tolist() == pytest.approx([46.2] * 2)
    scored = third["Plans scored"]
    assert scored["Improved GA, median"] > 100 * scored["Paper's GA, median"] == 100 * 20_100


def test_the_papers_range_is_quoted_for_a_setting_of_little_effect():
    for setting, (low, high) in paper.LITTLE_EFFECT.items():
        assert experiments.paper_on(setting) == f"little effect from {low:g} to {high:g}"


def test_the_median_of_two_runs_is_not_said_to_be_a_run():
    settings = GeneticSettings(generations=5)
    found = experiments.repeat(sample("paper_10x10"), SolveSettings(), settings, 2, 0, Patient(9))
    assert "The median z2 was" in found.finding()
