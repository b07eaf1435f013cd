"""Numbers and names as people write them."""

import random

import pytest

from fairness.model.shortening import shortened, shortened_apart, width_of
from fairness.model.text import amount, number, percent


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


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (15.625, "15.63"),
        (-15.625, "-15.63"),
        (2.675, "2.68"),
        (0.3125, "0.313"),
        (999.995, "1,000"),
    ],
)
def test_halves_round_away_from_zero_as_in_a_spreadsheet(value, shown):
    assert number(value) == shown


def test_amounts_and_percentages():
    assert (amount(1, "hours"), amount(7.5, "hours"), amount(1, "")) == ("1 hour", "7.5 hours", "1")
    assert percent(0.625) == "63%"


def test_shortened_names_show_where_they_differ():
    names = [f"Quarterly compliance review, {side} region office" for side in ("north", "south")]
    north, south, short = shortened_apart([*names, "Audit"], 18)
    assert ("north" in north, "south" in south, short) == (True, True, "Audit")


@pytest.mark.parametrize("most", [8, 16, 22])
def test_any_shortened_names_stay_distinct_and_fit(most):
    rng = random.Random(most)
    for _ in range(150):
        stem = rng.choices("ab 审#1", k=rng.randint(3, 60))
        names = set()
        for _ in range(30):
            letters = stem.copy()
            for _ in range(rng.randint(1, 2)):
                letters[rng.randrange(len(stem))] = rng.choice("ab 审")
            names.add("".join(letters))
        labels = shortened_apart(sorted(names), most)
        assert len(set(labels)) == len(names)
        assert max(map(width_of, labels)) <= most
