"""What each release promised to programs and links. Entries are added here, and never changed."""

import inspect
import json

import pytest

import fairness
from fairness.cli import main
from fairness.reading.home import HOME
from fairness.workspace.address import Address, RandomMatrix, parse_address

SAMPLES = HOME / "sample_matrices"
# Arguments after the star may come in any order, and more may join them.
SIGNATURES = {
    "Frontier": "plans, complete",
    "Generation": "number, best, best_fitness, mean_fitness",
    "GeneticSettings": "population=100, tournament=5, copy_rate=0.1, mutation_rate=0.015, "
    "generations=200, weight=0.0, bands=0, polish=0",
    "Measure": "name, amounts, *, limit=None, carried=None, importance=1",
    "Problem": "workload, *, people=None, tasks=None, availability=None, existing=None, "
    "min_tasks=None, max_tasks=None, max_load=None, pinned=None, notes=(), current=None, "
    "carried=None, together=(), apart=(), priority=None, even_counts=False, skills=None, "
    "needs=None, unit='', min_load=None, measures=(), preferences=None, times=None, rest=0, "
    "unavailable=None",
    "evolve": "problem, settings=GeneticSettings(), *, seed=0, max_moves=None, rotate=False, "
    "partial=False, min_preference=None",
    "frontier": "problem, *, time_limit=30.0, progress=None, cancel=None, against='total', "
    "max_moves=None, rotate=False, partial=False, min_preference=None",
    "random_problem": "people, tasks=None, *, low, high, seed, same_total=False",
    "read": "source, *, people=None, sheet=None, cell_range=None, orientation=None, names=None, "
    "encoding=None, decimal=None, stand_ins='keep', shape=None, column=None, roles=None, "
    "skip=None, unsized=None, values='workload', separator=None, team=None, "
    "preferences=None, ranked=False, rest=0, day_first=None",
    "solve": "problem, goal='fairest', *, max_extra=None, weight=0.0, time_limit=10.0, seed=0, "
    "progress=None, cancel=None, max_moves=None, rotate=False, partial=False, min_preference=None",
}
READER_FLAGS = """--people --sheet --range --shape --column --orientation --names --encoding
    --decimal --stand-ins --role --skip --unsized --values --separator --team
    --preferences --ranked --rest --day-first --month-first"""
RULE_FLAGS = """--current --max-moves --rotate --no-rotate --next-period --partial --no-partial
    --several --even-counts --min-preference"""
FLAGS = {
    "": "--version --port --host --no-browser",
    "solve": f"""--goal --max-extra --weight --method --time-limit --seed --json --out --improved
        --bands --polish --population --tournament --copy-rate --mutation-rate --generations
        --explain --write-back --write-changes {RULE_FLAGS} {READER_FLAGS}""",
    "frontier": f"--time-limit --csv --json --against {RULE_FLAGS} {READER_FLAGS}",
}
PLAN = [
    "assignment",
    "loads",
    "total",
    "unfairness",
    "peak",
    "proven",
    "bound",
    "moves",
    "left_out",
    "measures",
    "preference",
]


def test_the_public_names():
    assert set(fairness.__all__) == {*SIGNATURES, "Plan", "InputError", "InfeasibleError"}
    assert issubclass(fairness.InputError, ValueError)
    assert issubclass(fairness.InfeasibleError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: 0", vars(fairness))).parameters
    today = inspect.signature(getattr(fairness, name)).parameters
    for place, old in enumerate(released.values()):
        assert (today[old.name].kind, today[old.name].default) == (old.kind, old.default)
        assert old.kind == old.KEYWORD_ONLY or list(today)[place] == old.name
    added = [new for new in today.values() if new.name not in released]
    assert all(new.default is not new.empty or new.kind == new.VAR_KEYWORD for new in added)


def test_attributes():
    plan = fairness.solve(fairness.Problem([[2, 8], [8, 3]]))
    assert all(hasattr(plan, name) for name in (*PLAN, "problem", "next_period"))
    assert list(plan.to_frame()) == ["task", "person", "workload"]
    assert all(
        hasattr(plan.problem, name) for name in inspect.signature(fairness.Problem).parameters
    )


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    assert set(FLAGS[command].split()) <= set(capsys.readouterr().out.replace(",", " ").split())


def test_json_fields(capfd):
    def printed(command):
        assert main([command, str(SAMPLES / "by_hand_3x3.csv"), "--json"]) == 0
        return json.loads(capfd.readouterr().out)

    one, every = printed("solve"), printed("frontier")
    assert {"people", "tasks", "notes", "plan", "lightest"} <= set(one)
    assert {"people", "tasks", "notes", "plans", "complete"} <= set(every)
    for plan in (one["plan"], one["lightest"], *every["plans"]):
        assert set(PLAN) <= set(plan)


def test_the_query_of_a_page_address():
    query = {"people": 5, "tasks": 7, "low": 20, "high": 60, "seed": 3, "same_total": 1}
    genetic = {"population": 30, "tournament": 2, "copy_rate": 0.2, "mutation_rate": 0.05}
    genetic |= {"generations": 9, "weight": 2, "bands": 4, "polish": 1}
    found = parse_address({k: str(v) for k, v in (query | genetic | {"run_seed": 8}).items()})
    assert found == Address(RandomMatrix(**query), fairness.GeneticSettings(**genetic), 8)
    rules = parse_address({"max_moves": "2", "rotate": "1", "partial": "1"}).rules.rules
    assert rules.items() >= {"max_moves": 2, "rotate": True, "partial": True}.items()
    samples = "finance_team it_team task_list by_hand_3x3 paper_10x10 paper_20x20"
    for name in f"{samples} sprint_backlog reviews".split():
        assert parse_address({"sample": name}).source == name


def test_the_paths_of_the_pages(monkeypatch):
    import streamlit as st

    from tests.ui.app import App

    paths, navigation = set(), st.navigation

    def recorded(pages, **options):
        paths.update(page.url_path for page in pages)
        return navigation(pages, **options)

    monkeypatch.setattr(st, "navigation", recorded)
    App()
    assert {"", "team", "trade-off", "genetic", "experiments", "how-it-works"} <= paths


def test_a_seeds_genetic_run():
    run = list(fairness.evolve(fairness.read(SAMPLES / "paper_20x20.csv"), seed=7))
    assert [generation.mean_fitness for generation in run[::50]] == pytest.approx(
        [-5914.56, -961.1745, -457.1005, -694.1865, -673.4345]
    )
    rows = [int(person.split()[-1]) for person in run[-1].best.assignment.values()]
    assert rows == [4, 12, 8, 7, 13, 6, 15, 5, 19, 3, 16, 14, 20, 11, 9, 18, 10, 1, 2, 17]
