"""One team saved in many ways. The expected figures come from trying every plan."""

import itertools
import json

import numpy as np
import pytest

from fairness import InputError, solve
from fairness.model.plan import make_plan
from fairness.reading.reader import read
from tests.reading.helpers import DATA

CASES = json.loads((DATA / "cases.json").read_text(encoding="utf-8"))
SHEETS = [
    case | {"file": f"{folder}/{case['file']}"}
    for folder in ("sheets", "lists")
    for case in json.loads((DATA / f"{folder}.json").read_text(encoding="utf-8"))
]
READABLE = [name for name, case in CASES.items() if "refused" not in case]


def every_plan(problem):
    for choice in itertools.product(range(len(problem.people)), repeat=len(problem.tasks)):
        owner = np.array(choice)
        if (np.bincount(owner, minlength=len(problem.people)) <= problem.max_tasks).all():
            plan = make_plan(problem, owner)
            if not np.isnan(plan.total):
                yield round(plan.unfairness, 6), plan.total


@pytest.mark.parametrize("name", READABLE)
def test_a_case_gives_its_names_and_best_plans(name):
    case = CASES[name]
    problem = read(DATA / "cases" / name, people=case["args"][1] if case["args"] else None)
    assert (list(problem.people), list(problem.tasks)) == (case["people"], case["tasks"])
    plans = list(every_plan(problem))
    found = {"fairest": min(plans), "lightest": min(plans, key=lambda plan: plan[::-1])}
    for goal, figures in found.items():
        assert figures == pytest.approx((case[goal]["unfairness"], case[goal]["total"]))


@pytest.mark.parametrize("name", sorted(set(CASES) - set(READABLE)))
def test_a_faulty_case_is_refused_by_name(name):
    with pytest.raises(InputError, match=", ".join(CASES[name]["names"])):
        read(DATA / "cases" / name)


@pytest.mark.parametrize("case", SHEETS, ids=lambda case: case["file"])
def test_a_real_sheet_gives_what_its_author_meant(case):
    path, options = DATA / case["file"], dict(case["read"])
    if "team" in options:
        options["team"] = path.with_name(options["team"])
    if "refused" in case:
        with pytest.raises(InputError, match=".*".join(case["refused"]) or "sizes|a form"):
            read(path, **options)
        return
    problem = read(path, **options)
    workload = np.where(np.isnan(problem.workload), None, problem.workload).tolist()
    found = {
        "people": lambda: list(problem.people),
        "tasks": lambda: list(problem.tasks),
        "workload": lambda: workload,
        "sizes": lambda: workload[0] if workload == workload[:1] * len(workload) else workload,
        "current": lambda: problem.current,
        "owners": lambda: problem.current or problem.pinned,
        "availability": lambda: problem.availability.tolist(),
        "apart": lambda: len(problem.apart),
        "loads": lambda: solve(problem).loads,
        "noted": lambda: [word for word in case["noted"] if word in " ".join(problem.notes)],
    }
    expected = {key: case[key] for key in case.keys() - {"file", "shows", "read"}}
    assert {key: found[key]() for key in expected} == expected


@pytest.mark.parametrize("name", ["clean.csv", "unicode_text.txt", "units.csv"])
def test_a_clean_file_has_no_notes(name):
    assert read(DATA / "cases" / name).notes == ()
