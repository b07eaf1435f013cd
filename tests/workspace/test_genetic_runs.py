"""Keeping and removing genetic runs."""

from fairness import GeneticSettings, Problem
from fairness.model.settings import SolveSettings
from fairness.workspace.genetic.genetic_runs import MOST_KEPT, MOST_PROBLEMS, MOST_RUNS, GeneticRuns

PROBLEM, RULES = Problem([[1]]), SolveSettings()


def ran(genetic, problem=PROBLEM, rules=RULES):
    genetic.add(entry := genetic.begin(problem, rules))
    return entry


def test_the_oldest_run_that_is_not_kept_makes_way():
    genetic = GeneticRuns(GeneticSettings(), 0)
    entries = [ran(genetic) for _ in range(MOST_RUNS)]
    genetic.keep(entries[0], True)
    assert genetic.next_to_go(PROBLEM, RULES) is entries[1]
    ran(genetic)
    assert [entry.number for entry in genetic.entries(PROBLEM, SolveSettings())] == [
        1,
        *range(3, MOST_RUNS + 2),
    ]
    assert len({entry.shade for entry in genetic.entries(PROBLEM, RULES)}) == MOST_RUNS
    genetic.remove(entries[0])
    assert genetic.next_to_go(PROBLEM, RULES) is None


def test_the_last_two_runs_stay_however_many_are_kept():
    genetic = GeneticRuns(GeneticSettings(), 0)
    for _ in range(20):
        genetic.keep(ran(genetic), True)
    assert [entry.number for entry in genetic.entries(PROBLEM, SolveSettings())] == [
        *range(1, MOST_KEPT + 1),
        19,
        20,
    ]


def test_each_problem_and_its_rules_have_their_own_runs():
    genetic = GeneticRuns(GeneticSettings(), 0)
    kept, loose = ran(genetic), ran(genetic)
    genetic.keep(kept, True)
    ran(genetic, rules=SolveSettings(max_moves=1))
    assert genetic.entries(PROBLEM, RULES) == [kept, loose]
    for size in range(MOST_PROBLEMS):
        ran(genetic, Problem([[2 + size]]))
    assert [entry.number for entry in genetic.entries(PROBLEM, SolveSettings())] == [1]
