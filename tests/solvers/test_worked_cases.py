"""Small problems whose answers come from trying every plan."""

import json

import pytest

from fairness import InfeasibleError, Problem, solve
from fairness.model.changing import changed
from fairness.model.plan import load_deviation, mean_load
from tests.brute import checked
from tests.solvers.teams import DATA, appointments, from_json, overlap_cases


def cases(*files):
    found = [case for file in files for case in json.loads((DATA / file).read_text())]
    return pytest.mark.parametrize("case", found, ids=[case["name"] for case in found])


CLASH_WORDS = {
    "nobody-can": ["Nobody can do t2"],
    "hidden-clash": ["Only C can do t1 and t3", "1 short", "several tasks per person"],
    "too-few-places": ["7 tasks", "4 places", "3 short"],
    "pin-clash": ["A is pinned to t2", "cannot do"],
    "forced-move": ["at most 1 move", "at least 2 moves"],
    "too-few-people": ["t1, t2 and t3", "Group 1", "only A and B", "1 person short"],
    "together-and-apart": ["t1, t2 and t3 must go to one person", "t1 and t3 must go to different"],
    "over-capacity": ["at least 28", "room for 20"],
    "limit-too-low": ["Heavy limit of A and B", "room for 2", "1 short"],
    "price": ["preference of at least 7", "allow is 6"],
    "rest": ["At hour 12, 3 tasks need 3 people, and 2 are there"],
    "unavailable": ["at most 0 moves", "at least 1 move"],
}


def check_refusal(case, **options):
    with pytest.raises(InfeasibleError) as refusal:
        solve(from_json(case["problem"]), **options)
    assert all(words in str(refusal.value) for words in CLASH_WORDS[case["name"]]), refusal.value


@cases("rules.json")
def test_limits(case):
    if "no_plan" in case:
        check_refusal(case)
    for goal, expected in case.get("expect", {}).items():
        extra = 0.1 if "10%" in goal else None
        plan = solve(Problem(**case["problem"]), goal.split()[0], max_extra=extra)
        assert {key: getattr(plan, key) for key in expected} == pytest.approx(expected, abs=1e-6)
        assert plan.proven


@cases(
    "today.json", "groups.json", "shares.json", "measures.json", "preferences.json", "times.json"
)
def test_each_run_of_a_case(case):
    for run in case["runs"]:
        if run.get("no_plan"):
            check_refusal(case, **run["solve"])
            continue
        plan = solve(from_json(case["problem"]), **run["solve"])
        checked(plan, **{rule: value for rule, value in run["solve"].items() if rule != "goal"})
        found = {key: getattr(plan, key) for key in run["expect"]} | {
            "left_out": len(plan.left_out)
        }
        assert found == pytest.approx(run["expect"], abs=1e-6)
        assert plan.proven


@pytest.mark.parametrize("name", overlap_cases())
def test_tight_groups_that_overlap(name):
    known = overlap_cases()[name]
    plan = solve(known.problem, time_limit=4 if name.startswith("daycap") else 1)
    checked(plan)
    assert load_deviation(plan) <= load_deviation(known) + 0.0025 * mean_load(known)


@pytest.mark.parametrize("options", [{"goal": "lowest-peak"}, {"max_moves": 12}])
def test_a_full_day_of_appointments_is_evened_out_within_the_other_rules(options):
    today = appointments(8, 8, 0, spare_hours=0)
    problem = changed(today.problem, current=today.assignment)
    plan = solve(problem, time_limit=1, **options)
    checked(plan, max_moves=options.get("max_moves"))
    assert plan.peak < today.peak or plan.unfairness < today.unfairness / 2


def test_six_periods_even_out_what_one_cannot():
    problem, work = Problem([[9, 1, 2]] * 3), [0, 0, 0]
    for _ in range(6):
        plan = solve(problem)
        for size, person in zip((9, 1, 2), plan.assignment.values(), strict=True):
            work[problem.people.index(person)] += size
        problem = plan.next_period()
    assert max(work) - min(work) <= 3
