"""Sentences, what-ifs, table edits and addresses: the dashboard's logic, without a dashboard."""

import math

import numpy as np
import pytest

from fairness import GeneticSettings, InputError, Problem, editing, frontier, solve, what_if
from fairness.address import Address, RandomMatrix, parse_address
from fairness.choices import Choices
from fairness.compare import Comparison, proof, why_uneven
from fairness.samples import sample
from fairness.settings import SolveSettings
from fairness.text import percent, shortened, width_of
from tests.brute import every_plan, random_arguments

TEAM = Problem(
    [[2, 6, None], [7, 3, 6], [6, 8, 4]], people=["Ana", "Ben", "Cleo"], tasks=["a", "b", "c"]
)


def against_hungarian(name, goal):
    return Comparison(solve(sample(name), goal), solve(sample(name), "lightest"), "Fairest plan")


def test_the_sentences_carry_the_papers_numbers():
    fairest = against_hungarian("paper_10x10", "fairest")
    assert "86%" in fairest.headline()  # 1 − 56.4 / 415.6
    assert "91% more" in fairest.headline()  # 474 / 248 − 1
    assert fairest.nobody_gains
    balanced = against_hungarian("paper_20x20", "balanced")
    assert balanced.price() == "0.9% more work removes 45% of the unfairness."
    assert not against_hungarian("paper_20x20", "lightest").nobody_gains


def test_only_a_proof_is_called_one():
    problem = sample("paper_20x20")
    assert proof(solve(problem), SolveSettings()) == "Proven: no plan is fairer."
    assert "not proven" in proof(solve(problem, time_limit=0), SolveSettings())


def test_a_percentage_never_rounds_to_all_or_none():
    assert [percent(x) for x in (0, 0.0002, 0.0087, 0.451, 0.997, 0.99999, 1)] == [
        "0%",
        "0.02%",
        "0.9%",
        "45%",
        "99.7%",
        "over 99.9%",
        "100%",
    ]


def test_long_names_are_cut_by_width_and_stay_distinct():
    names = [shortened(f"季度财务报表审计与合规检查 {i}", 16) for i in (1, 2)]
    assert names[0] != names[1]
    assert max(map(width_of, names)) <= 16


def test_no_even_plan_is_claimed_only_when_true():
    claims = 0
    for seed in range(300):
        problem = Problem(**random_arguments(seed, several=bool(seed % 2)))
        if why_uneven(problem):
            claims += 1
            assert all(plan.unfairness for plan in every_plan(problem)), seed
    assert claims > 20


def test_each_choice_on_the_frontier_is_found_again_from_its_settings():
    problem = sample("paper_20x20")
    choices = Choices(frontier(problem), solve(problem, "lowest-peak"))
    assert len(choices.stops) == 40
    for goal, plan in choices.named.items():
        assert plan.total == solve(problem, goal).total
    for plan in choices.plans:
        settings = choices.settings_for(plan, SolveSettings())
        assert solve(problem, settings.goal, max_extra=settings.max_extra).total == plan.total


def test_a_move_swaps_where_people_have_one_task_each():
    before = solve(TEAM, "lightest")
    after = what_if.moved(before, "a", "Ben")
    assert what_if.handovers(before, after) == [("a", "Ana", "Ben"), ("b", "Ben", "Ana")]
    assert (after.total, after.proven) == (17, False)


@pytest.mark.parametrize(
    ("rules", "task", "person", "words"),
    [
        ({}, "c", "Ana", "Ana cannot do c"),
        ({}, "a", "Cleo", "Ana cannot do c, which they would get in exchange"),
        ({}, "a", "Ana", "already does"),
        ({"pinned": {"b": "Ben"}}, "a", "Ben", "b is pinned"),
        ({"max_load": 6}, "a", "Ben", "Ben would carry 7"),
        ({"min_tasks": 1, "max_tasks": 2}, "a", "Ben", "Ana would have 0 tasks"),
        ({"availability": [1, 0, 1]}, "a", "Ben", "Ben is away"),
    ],
)
def test_a_move_that_breaks_a_rule_is_refused(rules, task, person, words):
    problem = Problem(TEAM.workload, people=TEAM.people, tasks=TEAM.tasks, **rules)
    with pytest.raises(InputError, match=words):
        what_if.moved(solve(problem, "lightest"), task, person)


def test_going_away_frees_pins_and_lets_others_take_more():
    away = what_if.with_availability(what_if.with_pin(TEAM, "b", "Ben"), "Ben", 0)
    assert away.pinned == {}
    assert set(solve(away).loads) == {"Ana", "Cleo"}
    assert what_if.with_availability(away, "Ben", None) == TEAM


def test_people_are_renamed_removed_and_added_with_their_pins():
    problem = what_if.with_pin(what_if.with_pin(TEAM, "a", "Ana"), "b", "Ben")
    edits = {
        "edited_rows": {0: {"name": "Anna", "existing": "2"}},
        "deleted_rows": [1],
        "added_rows": [{"name": "Dev"}],
    }
    edited = editing.with_people(problem, editing.edited_rows(editing.people_table(problem), edits))
    assert (edited.people, edited.pinned) == (("Anna", "Cleo", "Dev"), {"a": "Anna"})
    assert edited.workload[2].tolist() == [6, 6, 5]
    assert (edited.existing.tolist(), edited.max_tasks.tolist()) == ([2, 0, 0], [1, 1, 1])


def test_tasks_are_edited_for_a_block_of_people_only():
    block = range(1, 3)
    edits = {
        "edited_rows": {0: {"1": None, "2": "9", "pin": "Cleo"}},
        "added_rows": [{"name": "d", "1": "5"}],
    }
    edited = editing.with_tasks(
        TEAM, editing.edited_rows(editing.tasks_table(TEAM, block), edits), block
    )
    np.testing.assert_array_equal(
        edited.workload[:, [0, 3]].T, [[2, math.nan, 9], [math.nan, 5, math.nan]]
    )
    assert edited.pinned == {"a": "Cleo"}


def test_an_unedited_table_is_the_same_problem():
    for seed in range(40):
        problem = Problem(**random_arguments(seed, several=bool(seed % 2)))
        block = editing.people_blocks(problem)[0]
        assert (
            editing.with_people(problem, editing.edited_rows(editing.people_table(problem), {}))
            == problem
        )
        assert (
            editing.with_tasks(
                problem, editing.edited_rows(editing.tasks_table(problem, block), {}), block
            )
            == problem
        )


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("x", math.nan),
        ("", math.nan),
        ("7,5", 7.5),
        ("1:30", 1.5),
        ("6 h", 6),
        ("1.234", 1.234),
        ("1 200", 1200),
    ],
)
def test_a_typed_cell_reads_as_it_would_in_a_file(typed, value):
    rows = editing.edited_rows(
        editing.tasks_table(TEAM, range(3)), {"edited_rows": {0: {"1": typed}}}
    )
    np.testing.assert_equal(editing.with_tasks(TEAM, rows, range(3)).workload[1, 0], value)


@pytest.mark.parametrize("typed", ["-3", "7o", "1,234", "90 min", "60%", "#REF!"])
def test_a_doubtful_typed_cell_is_refused_by_name(typed):
    rows = editing.edited_rows(
        editing.tasks_table(TEAM, range(3)), {"edited_rows": {0: {"1": typed}}}
    )
    with pytest.raises(InputError, match="for Ben and a"):
        editing.with_tasks(TEAM, rows, range(3))


def test_a_typed_percentage_is_a_share_of_the_teams_full_time():
    problem = Problem(TEAM.workload, availability=[40, 40, 20])
    edits = {"edited_rows": {1: {"availability": "60%"}}, "added_rows": [{"name": "Dev"}]}
    rows = editing.edited_rows(editing.people_table(problem), edits)
    assert editing.with_people(problem, rows).availability.tolist() == [40, 24, 20, 40]


def test_a_repeated_name_is_refused_by_row():
    rows = editing.edited_rows(editing.people_table(TEAM), {"edited_rows": {2: {"name": "Ana"}}})
    with pytest.raises(InputError, match="Rows 1 and 3 are both called Ana"):
        editing.with_people(TEAM, rows)


@pytest.mark.parametrize(
    "address",
    [
        Address(),
        Address("it_team"),
        Address(run_seed=4),
        Address(
            RandomMatrix(3, 7, 1, 9, 5, True), GeneticSettings(mutation_rate=0.05, population=7)
        ),
    ],
)
def test_an_address_comes_back_whole(address):
    assert parse_address(address.query()) == address


@pytest.mark.parametrize(
    "query",
    [
        {"sample": "../x"},
        {"people": "many"},
        {"low": "5"},
        {"low": "-1", "people": "2", "high": "3", "seed": "0"},
        {"copy_rate": "nan"},
        {"generations": "1e9"},
    ],
)
def test_a_damaged_address_is_refused_by_name(query):
    with pytest.raises(InputError, match=next(iter(query))):
        parse_address(query)
