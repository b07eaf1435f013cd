import json
import os
import subprocess
import sys
import time

import pytest

from fairness import Problem, read
from fairness.cli.terminal import Progress
from fairness.reading.home import HOME
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes

PAPER = str(HOME / "sample_matrices" / "paper_10x10.csv")


def test_json_has_the_documented_fields_and_repeats(run):
    code, out, err = run("solve", PAPER, "--json")
    found = json.loads(out)
    assert (code, err, list(found)) == (0, "", ["people", "tasks", "notes", "plan", "lightest"])
    assert list(found["plan"]) == [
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
    assert (found["plan"]["total"], found["lightest"]["total"]) == (474, 248)
    assert run("solve", PAPER, "--json")[1] == out


@pytest.mark.parametrize(
    ("flags", "total"),
    [
        (["--goal", "balanced"], 261),
        (["--max-extra", "5%"], 260),
        (["--max-extra", "0.05"], 260),
        (["--weight", "1000"], 248),
    ],
)
def test_flags_reach_the_solver(run, flags, total):
    assert json.loads(run("solve", PAPER, "--json", *flags)[1])["plan"]["total"] == total


def test_the_text_admits_when_nobody_gains(run):
    assert "Nobody is better off" in run("solve", PAPER)[1]


def test_the_genetic_method_follows_its_seed_and_proves_nothing(run):
    plans = [
        json.loads(run("solve", PAPER, "--json", "--method", "genetic", "--seed", seed)[1])["plan"]
        for seed in (1, 1, 2)
    ]
    assert plans[0] == plans[1] != plans[2]
    assert not plans[0]["proven"]


def test_a_saved_workbook_brings_its_settings_back(run, tmp_path):
    saved = tmp_path / "plan.xlsx"
    first = run("solve", PAPER, "--goal", "balanced", "--json", "--out", saved)[1]
    assert read(saved) == read(PAPER)
    assert json.loads(run("solve", saved, "--json")[1])["plan"] == json.loads(first)["plan"]
    assert run("solve", saved, "--out", saved)[0] == 2


def test_the_frontier_in_three_forms(run):
    assert "9 efficient plans" in run("frontier", PAPER)[1]
    assert run("frontier", PAPER, "--csv")[1].splitlines()[1] == "248,415.6,41,true"
    found = json.loads(run("frontier", PAPER, "--json")[1])
    assert (len(found["plans"]), found["complete"]) == (9, True)


@pytest.mark.parametrize(
    ("content", "flags", "code", "words"),
    [
        ("Name,a,b\nAna,1,x\nBen,2,x", [], 1, "Nobody can do b"),
        ("Name,a,b\nAna,1,7o\nBen,2,3", [], 2, "7o"),
        ("Task,Hours\na,1\nb,2", [], 2, "--people"),
        ("1,2\n3,4", ["--max-extra", "10"], 2, "such as 10%"),
        ("1,2\n3,4", ["--time-limit", "-1"], 2, "time_limit"),
        ("1,2\n3,4", ["--method", "genetic", "--goal", "balanced"], 2, "fairest plan only"),
        ("1,2\n3,4", ["--out", "plan.pdf"], 2, ".xlsx or .csv"),
    ],
)
def test_refusals_go_to_standard_error(run, tmp_path, content, flags, code, words):
    (tmp_path / "team.csv").write_text(content)
    found, out, err = run("solve", tmp_path / "team.csv", *flags)
    assert (found, out) == (code, "")
    assert words in err


def test_names_cannot_crash_or_steer_a_terminal(tmp_path):
    problem = Problem([[1, 2], [2, 3]], people=["A\x1b[2Jna", "张伟"])
    (tmp_path / "team.xlsx").write_bytes(storage_bytes(Saved(problem)))
    command = [sys.executable, "-m", "fairness", "solve", tmp_path / "team.xlsx"]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert b"\\u5f20" in out
    assert b"A\\x1b[2Jna" in out


def test_a_terminal_gets_a_progress_line(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with Progress(10) as progress:
        progress.text, seen = "3 plans", ""
        for _ in range(200):
            time.sleep(0.05)
            if "3 plans" in (seen := seen + capsys.readouterr().err):
                break
    assert "of 10 s: 3 plans" in seen


def test_explain_gives_a_reason_for_each_person_and_task(run, tmp_path):
    (path := tmp_path / "list.csv").write_text("Task,Hours\nAudit,5\nBilling,3\nClose,1\n")
    flags = "solve", path, "--people", "Ana,Ben", "--explain"
    reasons = json.loads(run(*flags, "--json")[1])["reasons"]
    assert [*reasons["people"], *reasons["tasks"]] == ["Ana", "Ben", "Audit", "Billing", "Close"]
    assert reasons["people"]["Ana"].startswith("Ana's fair share is 4.5 hours")
    printed = run(*flags)[1]
    assert all(text in printed for some in reasons.values() for text in some.values())
