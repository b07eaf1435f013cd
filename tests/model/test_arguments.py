"""Arguments as programs have them: pandas objects, masked arrays, and near misses."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from fairness import InputError, Problem

NAMES = {"people": ["Ana", "Ben"], "tasks": ["a", "b"]}


def problem(**given):
    return Problem(**{"workload": [[2, 8], [8, 3]], **NAMES, **given})


@pytest.mark.parametrize(
    ("argument", "mapping"),
    [
        ("pinned", {"b": "Ana"}),
        ("skills", {"Ben": "SQL"}),
        ("needs", {"b": "SQL"}),
        ("times", {"b": "Mon 9-11"}),
    ],
)
def test_a_series_is_a_mapping(argument, mapping):
    assert problem(**{argument: pd.Series(mapping)}) == problem(**{argument: mapping}) != problem()


def test_the_columns_of_wishes_go_by_their_names():
    meant = [[0, 1], [2, 0]]
    frame = pd.DataFrame({"b": [1, 0], "a": [0, 2]})
    assert problem(preferences=frame).preferences.tolist() == meant
    rows = {"Ana": frame.iloc[0], "Ben": frame.iloc[1]}
    assert problem(preferences=rows).preferences.tolist() == meant


def test_other_forms_of_one_value():
    masked = np.ma.masked_equal([[2, 0], [8, 3]], 0)
    assert problem(workload=masked) == problem(workload=[[2, None], [8, 3]])
    assert problem(workload=pd.DataFrame([[2, 8], [8, 3]])) == problem()
    assert problem(rest=timedelta(minutes=90)).rest == 1.5
    assert problem(notes="From HR").notes == ("From HR",)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"workload": [2, 8]}, r"give \[sizes\] \* the number of people"),
        ({"workload": np.ones((2, 2), "m8[h]")}, "Convert them to hours"),
        ({"existing": 10**400}, "existing must be a number from 0"),
        ({"availability": [1, 1e-9]}, "availability of Ben is under a millionth"),
        ({"unit": 3}, "unit must be a word"),
        ({"times": ["Mon 9-11"]}, "times must map task names to times"),
        ({"times": {"a": (3, "soon")}}, "not both dates, ISO text or numbers"),
        ({"times": {"a": "hours 5 to 3"}}, "does not end after it starts"),
        ({"times": {"a": "hours 1.2.3 to 4"}}, "its hours are no numbers"),
        ({"times": {"a": "Mon to 2026-05-14"}}, "between a weekday and a date"),
        ({"times": {"a": "- Mon"}}, "in an order that cannot be read"),
        (
            {
                "times": {"a": date(2026, 5, 1), "b": date(2046, 5, 1)},
                "unavailable": {"Ana": "9:00-11:00"},
            },
            "more than ten years apart",
        ),
    ],
)
def test_a_near_miss_is_refused_with_its_remedy(given, said):
    with pytest.raises(InputError, match=said):
        problem(**given)
