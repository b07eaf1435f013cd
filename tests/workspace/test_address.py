"""Page addresses."""

import pytest

from fairness import GeneticSettings, InputError
from fairness.model.settings import SolveSettings
from fairness.workspace.address import Address, RandomMatrix, parse_address, slips
from fairness.workspace.workspace import Workspace


@pytest.mark.parametrize(
    "address",
    [
        Address(),
        Address("it_team"),
        Address(run_seed=4),
        Address("paper_20x20", GeneticSettings.improved()),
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


def test_a_link_holds_the_rules_that_a_run_keeps():
    address = Address("sprint_backlog", rules=SolveSettings(max_moves=2, partial=True))
    assert address.query() == {"sample": "sprint_backlog", "max_moves": "2", "partial": "1"}
    assert Workspace(parse_address(address.query())).settings == address.rules


def test_a_mistyped_part_of_a_link_is_named_and_a_foreign_one_is_not():
    assert "polsh (did you mean polish?)" in slips({"bands": "2", "polsh": "10"})
    assert not slips({"polish": "1", "utm_source": "mail", "fbclid": "x", "embed": "true"})
