"""The flags that say how to read a file."""

import json

import pytest


@pytest.fixture
def solved(run, tmp_path):
    tasks = (
        "Task~Guess~State~Owner~Needs\na~6~Open~Ana~\nb~~Open~Ana~SQL\nc~2~Done~Ben~\nd~1~Gone~Ana~"
    )
    (tmp_path / "tasks.txt").write_text(tasks)
    (tmp_path / "team.csv").write_text("Name,Skills\nAna,SQL\nBen,SQL")
    always = ("--separator", "~", "--unsized", "5", "--team", str(tmp_path / "team.csv"), "--json")
    return lambda *flags: run("solve", str(tmp_path / "tasks.txt"), *always, *flags)


@pytest.mark.parametrize(
    ("flags", "loads"),
    [
        ((), [0, 11]),
        (("--role", "Owner=current"), [5, 6]),
        (("--max-moves", "1"), [5, 6]),
        (("--max-moves", "0"), [0, 11]),
        (("--rotate",), [0, 11]),
    ],
)
def test_owners_move_only_as_todays_plan(solved, flags, loads):
    code, out, _ = solved("--skip", "State=Done", "--skip", "State=Gone", *flags)
    found = json.loads(out)
    assert (code, found["tasks"], sorted(found["plan"]["loads"].values())) == (0, ["a", "b"], loads)
    assert ("pinned" in " ".join(found["notes"])) == (not flags)


@pytest.mark.parametrize("flag", ["--role", "--skip"])
def test_a_pair_without_its_sign_is_explained(solved, flag):
    code, _, err = solved(flag, "Owner")
    assert code == 2
    assert f"{flag} takes a heading and a value" in err
