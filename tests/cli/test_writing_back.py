import pytest

LIST = b"Key;Task;Hours;Owner\r\nA-1;Audit;5;Ana\r\nA-2;Billing;3;Ana\r\nA-3;Close;2;Ben\r\n"


@pytest.fixture(autouse=True)
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "list.csv").write_bytes(LIST)
    yield
    assert (tmp_path / "list.csv").read_bytes() == LIST


def test_both_forms(run, tmp_path):
    flags = "--max-moves 1 --write-back new.csv --write-changes changes.csv"
    code, out, _ = run("solve", "list.csv", *flags.split())
    assert (code, "The owner changes in 1 row of new.csv." in out) == (0, True)
    assert (tmp_path / "new.csv").read_bytes() == LIST.replace(b"3;Ana", b"3;Ben")
    assert (tmp_path / "changes.csv").read_bytes() == b"Key,Task,Owner\r\nA-2,Billing,Ben\r\n"


@pytest.mark.parametrize(
    ("flags", "why"),
    [
        ("--write-back ./list.csv", "is the input file"),
        ("--write-changes list.csv", "is the input file"),
        ("--write-back new.csv --out new.csv", "a file each"),
        ("--write-back new.xlsx", "comes back as text"),
        ("--write-back new.csv --write-changes changes.txt", "must end in .csv"),
    ],
)
def test_refusals_write_nothing(run, tmp_path, flags, why):
    code, _, error = run("solve", "list.csv", *flags.split())
    assert (code, why in error) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["list.csv"]


def test_no_output_replaces_the_file_of_wishes(run, tmp_path):
    wishes = "Name,First choice\nAna,Audit\nBen,Billing\n"
    (tmp_path / "wishes.csv").write_text(wishes)
    for flag in ("--out", "--write-back", "--write-changes"):
        code, _, error = run("solve", "list.csv", "--preferences", "wishes.csv", flag, "wishes.csv")
        assert (code, "is the input file" in error) == (2, True)
    assert (tmp_path / "wishes.csv").read_text() == wishes


def test_a_total_for_today_is_not_given_where_it_would_lack_the_work_of_someone_away(run, tmp_path):
    def total_work(team):
        (tmp_path / "team.csv").write_text(f"Name,FTE,Max load\n{team}")
        out = run("solve", "list.csv", "--team", "team.csv", "--max-moves", 3, "--partial")[1]
        return next(line for line in out.splitlines() if line.startswith("Total work")).split()[2:]

    assert total_work("Ana,1,5\nBen,0,") == ["5", "-"]
    assert total_work("Ana,1,3\nBen,1,2") == ["5", "10"]
