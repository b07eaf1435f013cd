"""Keeping and removing genetic runs."""

from fairness import GeneticSettings, Problem
from fairness.model.settings import SolveSettings
from fairness.workspace.breeder import MOST_KEPT, MOST_PROBLEMS, MOST_RUNS, Breeder

PROBLEM, RULES = Problem([[1]]), SolveSettings()


def ran(breeder, problem=PROBLEM, rules=RULES):
    breeder.add(entry := breeder.begin(problem, rules))
    return entry


def test_the_oldest_run_that_is_not_kept_makes_way():
    breeder = Breeder(GeneticSettings(), 0)
    entries = [ran(breeder) for _ in range(MOST_RUNS)]
    breeder.keep(entries[0], True)
    assert breeder.next_to_go(PROBLEM, RULES) is entries[1]
    ran(breeder)
    assert [entry.number for entry in breeder.entries(PROBLEM, SolveSettings())] == [
        1,
        *range(3, MOST_RUNS + 2),
    ]
    assert len({entry.shade for entry in breeder.entries(PROBLEM, RULES)}) == MOST_RUNS
    breeder.remove(entries[0])
    assert breeder.next_to_go(PROBLEM, RULES) is None


def test_the_last_two_runs_stay_however_many_are_kept():
    breeder = Breeder(GeneticSettings(), 0)
    for _ in range(20):
        breeder.keep(ran(breeder), True)
    assert [entry.number for entry in breeder.entries(PROBLEM, SolveSettings())] == [
        *range(1, MOST_KEPT + 1),
        19,
        20,
    ]


def test_each_problem_and_its_rules_have_their_own_runs():
    breeder = Breeder(GeneticSettings(), 0)
    kept, loose = ran(breeder), ran(breeder)
    breeder.keep(kept, True)
    ran(breeder, rules=SolveSettings(max_moves=1))
    assert breeder.entries(PROBLEM, RULES) == [kept, loose]
    for size in range(MOST_PROBLEMS):
        ran(breeder, Problem([[2 + size]]))
    assert [entry.number for entry in breeder.entries(PROBLEM, SolveSettings())] == [1]
