"""The flags for today's plan, the next period and too much work."""

import json

import pytest

BACKLOG = (
    "Task,Hours,Owner\na,8,Ana\nb,7,Ana\nc,6,Ana\nd,5,Ana\ne,4,Ben\nf,3,Ben\ng,2,Cleo\nh,1,Cleo"
)


@pytest.fixture
def file(tmp_path):
    def file(text, name="tasks.csv"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return file


def test_a_limit_on_moves_makes_the_owners_todays_plan(run, file):
    assert json.loads(run("solve", file(BACKLOG), "--json")[1])["plan"]["unfairness"] == 302
    out = run("solve", file(BACKLOG), "--max-moves", 1)[1]
    assert out.startswith("Moving 1 task brings the busiest load from 26 to 18 hours.")
    assert "- a: from Ana to Cleo" in out
    assert "Hungarian" not in out
    curve = run("frontier", file(BACKLOG), "--against", "moves", "--csv")[1].splitlines()
    assert curve[:3] == [
        "moves,total,unfairness,peak,proven",
        "0,36,302,26,true",
        "1,36,62,18,true",
    ]


@pytest.mark.parametrize("saved", ["plan.csv", "plan.xlsx"])
def test_an_earlier_plan_is_todays_and_rotates(run, file, tmp_path, saved):
    tasks = [file("Task,Hours\na,9\nb,1\nc,2"), "--people", "Ana,Ben,Cleo", "--json"]
    first = json.loads(run("solve", *tasks, "--out", tmp_path / saved)[1])["plan"]
    again = json.loads(run("solve", *tasks, "--current", tmp_path / saved, "--seed", 5)[1])["plan"]
    assert (again["assignment"], again["moves"]) == (first["assignment"], 0)
    turned = json.loads(run("solve", *tasks, "--current", tmp_path / saved, "--rotate")[1])["plan"]
    assert turned["moves"] == 3
    later = json.loads(run("solve", *tasks, "--current", tmp_path / saved, "--next-period")[1])
    assert first["assignment"]["a"] not in later["plan"]["assignment"].values()


def test_the_default_of_one_task_each_is_named_where_it_costs(run, file):
    team = file("Name,a,b,c,Existing load\nAna,1,1,1,9\nBen,1,1,1,0\nCleo,1,1,1,8")
    notes = " ".join(json.loads(run("solve", team, "--json")[1])["notes"])
    assert ("--several" in notes, "Ana already" in notes) == (True, False)
    plan = json.loads(run("solve", team, "--several", "--json")[1])["plan"]
    assert plan["loads"] == {"Ana": 9, "Ben": 3, "Cleo": 8}


def test_nothing_is_left_out_unasked(run, file):
    team = file("Name,a,b,c,Max load\nAna,5,5,5,5\nBen,5,5,5,5")
    code, _, err = run("solve", team)
    assert (code, "--partial" in err) == (1, True)
    assert len(json.loads(run("solve", team, "--partial", "--json")[1])["plan"]["left_out"]) == 1
    assert "1 task is left out" in run("solve", team, "--partial")[1]


def test_even_counts(run, file):
    tasks = [file("Task,Hours\na,9\nb,1\nc,2\nd,3"), "--people", 2, "--json", "--even-counts"]
    assert json.loads(run("solve", *tasks)[1])["plan"]["peak"] == 10


@pytest.mark.parametrize("flags", [["--max-moves", 2], ["--rotate"], ["--next-period"]])
def test_a_flag_that_needs_todays_plan_says_so(run, file, flags):
    code, _, err = run("solve", file("1,2\n3,4"), *flags)
    assert (code, f"{flags[0]} needs today's plan" in err) == (2, True)


def test_an_earlier_plan_and_a_lists_own_owners_both_count(run, file):
    tasks = file("Task,Hours,Owner\na,9,Ana\nb,1,Ben\nc,2,Ben")
    earlier = ["--current", file("Task,Person\na,Ben\nb,Ana", "plan.csv"), "--max-moves", 0]

    def owners(*flags):
        return json.loads(run("solve", tasks, *earlier, *flags, "--json")[1])["plan"]["assignment"]

    assert owners() == {"a": "Ben", "b": "Ana", "c": "Ben"}
    assert "Today's plan follows --current" in " ".join(run("solve", tasks, *earlier)[1].split())
    # In a new period, the list is the later news.
    assert owners("--next-period") == {"a": "Ana", "b": "Ben", "c": "Ben"}


def test_a_slip_in_a_flag_is_named(run, file):
    assert "--team team.csv" in run("solve", file(BACKLOG), "--people", "team.csv")[2]
    assert "run: fairness solve " in run(file(BACKLOG))[2]
    genetic = ["--method", "genetic", "--copy-rate", 5]
    assert "--copy-rate must" in run("solve", file(BACKLOG), *genetic)[2]
    tasks = file("Task,Hours,Status\na,,Done\nb,2,Open")
    assert (
        '"Don", so none was skipped for it. Did you mean "Done"?'
        in run("solve", tasks, "--skip", "Status=Don")[2]
    )


def test_the_output_replaces_an_earlier_plan_but_no_other_input(run, file, tmp_path):
    tasks, team = file(BACKLOG), file("Name,FTE\nAna,1\nBen,1\nCleo,1", "team.csv")
    export = file("Key,Task,Owner\nW-1,a,Ben", "export.csv")
    for flag, path in (("--team", team), ("--current", export)):
        before = path.read_text()
        code, _, err = run("solve", tasks, flag, path, "--out", path)
        assert (code, "is the input file" in err, path.read_text()) == (2, True, before)
    for path in (tmp_path / "plan.csv", tmp_path / "plan.xlsx"):
        assert run("solve", tasks, "--out", path)[0] == 0
        assert run("solve", tasks, "--current", path, "--out", path)[0] == 0


def test_the_next_period_keeps_the_workbooks_part_time_and_limits(run, file, tmp_path):
    team = file("Name,FTE,Max load\nAna,1,\nBen,0.5,4\nCleo,1,", "team.csv")
    last = tmp_path / "last.xlsx"
    run("solve", file(BACKLOG), "--team", team, "--max-moves", 8, "--out", last)
    said = json.loads(run("solve", file(BACKLOG), "--current", last, "--next-period", "--json")[1])
    sizes = dict(zip("abcdefgh", range(8, 0, -1), strict=True))
    assert sum(sizes[t] for t, who in said["plan"]["assignment"].items() if who == "Ben") <= 4
    kept = "The part time of Ben (50%); The max load of Ben"
    assert kept in " ".join(said["notes"])


def test_a_rota_rotates_although_its_list_keeps_the_first_owners(run, file, tmp_path):
    rota = [file("Task,Hours,Owner\na,1,Ana\nb,4,Ben\nc,6,Cleo"), "--rotate", "--json"]
    rota += ["--out", last := tmp_path / "rota.xlsx"]
    before = json.loads(run("solve", *rota)[1])["plan"]["assignment"]
    for _ in range(3):
        after = json.loads(run("solve", *rota, "--current", last, "--next-period")[1])["plan"]
        assert not after["assignment"].items() & before.items()
        before = after["assignment"]


def test_a_list_without_a_team_is_for_the_team_of_the_earlier_workbook(run, file, tmp_path):
    tasks, last = file("Task,Hours\na,1\nb,4"), tmp_path / "last.xlsx"
    run("solve", tasks, "--people", "Ana,Ben", "--out", last)
    said = json.loads(run("solve", tasks, "--current", last, "--next-period", "--json")[1])
    assert said["people"] == ["Ana", "Ben"]


def test_nothing_is_left_out_by_priorities_that_could_not_be_read(run, file):
    tasks = [file("Task,Hours,Priority\na,1,Low\nb,4,Hihg\nc,2,High"), "--people", 2]
    code, _, err = run("solve", *tasks, "--partial")
    assert (code, 'C3 holds "Hihg"' in err) == (2, True)
    assert run("solve", *tasks)[0] == 0
    assert run("solve", *tasks, "--partial", "--role", "Priority=ignore")[0] == 0


def test_a_group_that_is_too_large_can_be_spread_before_anything_is_left_out(run, file):
    ward = [file("Bed,Acuity,Isolation\na,1,yes\nb,2,yes\nc,2,yes\nd,1,"), "--people", 2]
    code, _, err = run("solve", *ward, "--role", "Isolation=apart")
    assert (code, err.index("the role kind") < err.index("--partial")) == (1, True)
    spread = json.loads(run("solve", *ward, "--role", "Isolation=kind", "--json")[1])["plan"]
    assert [sorted(loads.values()) for loads in spread["measures"].values()] == [[1, 2]]


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("solve --goal lightest --weight 2", "--weight was not used"),
        ("solve --method genetic --time-limit 0", "The time limit ended the run at generation 0"),
        ("solve --max-extra lots", "write a percentage such as 10%"),
        ("frontier", "With 8 tasks pinned"),
    ],
)
def test_the_command_says_what_limits_its_answer(run, file, command, said):
    assert said in "".join(run(*command.split(), file(BACKLOG))[1:])
