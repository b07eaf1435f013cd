"""What a manager gets back, and how it reaches the disk."""

import io
import os

import numpy as np
import openpyxl
import pytest

from fairness import InputError
from fairness.model.plan import make_plan
from fairness.model.problem import changed
from fairness.reading.saved.format import Saved
from fairness.report.story import Story
from fairness.saving.templates import templates
from fairness.saving.writer import check_destination, csv_bytes, save, workbook_bytes
from tests.reading.helpers import TEAM, reading

NAMED = changed(TEAM, people=["=1+1", "Björn", "@x", "Dev"], availability=[1, 1, 1, 0])


def plan(*owner, proven=False):
    return make_plan(NAMED, np.array(owner), proven=proven)


def opened(proven=False):
    data = workbook_bytes(
        Saved(NAMED, plan=plan(0, 1, 2, proven=proven), plan_name="Fairest plan"),
        Story(plan(0, 1, 2), "Fairest plan", lightest=plan(2, 1, 0)),
    )
    return openpyxl.load_workbook(io.BytesIO(data))


def test_the_summary_compares_with_the_lightest_plan():
    rows = {row[0]: row[1:3] for row in opened()["Plan"].values}
    # Loads of 6.5, 5.5 and 6 against 4, 5.5 and 5.
    assert rows["Total work"] == (18, 14.5)
    assert rows["Unfairness"] == pytest.approx((0.5, 7 / 6))
    assert (rows["=1+1"], rows["Dev (away)"]) == ((6.5, 4), (None, None))
    assert any("for 24% more total work" in str(text) for text in rows)


def test_only_a_proven_plan_is_called_proven():
    assert "Proven" in opened(proven=True)["Plan"]["A2"].value
    assert "proven" not in opened()["Plan"]["A2"].value.lower()


def test_tasks_are_listed_and_marked_and_no_name_is_a_formula():
    book = opened()
    assert list(book["Who does what"].values)[1][:3] == ("=1+1", "Audit", 6.5)
    marked = [c.coordinate for row in book["Workload"]["B2:D5"] for c in row if c.font.bold]
    assert marked == ["B2", "C3", "D4"]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_the_csv_opens_in_excel_with_names_as_text():
    expected = "task,person,workload\r\nAudit,'=1+1,6.5\r\nBilling,Björn,5.5\r\nHiring,'@x,6\r\n"
    assert csv_bytes(plan(0, 1, 2)) == expected.encode("utf-8-sig")


def test_the_csv_lists_what_is_left_out_last_and_gives_it_no_work():
    assert csv_bytes(plan(-1, 1, 2)).endswith(b"Hiring,'@x,6\r\nAudit,,0\r\n")


def test_each_template_reads_back_as_its_shape():
    shapes = [reading(data, people=3).shape for data in templates().values()]
    assert shapes == ["matrix", "long table", "task list"]


def test_the_input_is_never_the_destination(tmp_path):
    source = tmp_path / "team.csv"
    source.write_text("1")
    (tmp_path / "soft.csv").symlink_to(source)
    (tmp_path / "hard.csv").hardlink_to(source)
    for name in ("team.csv", "soft.csv", "hard.csv", f"../{tmp_path.name}/team.csv"):
        with pytest.raises(InputError, match="is the input file"):
            check_destination(tmp_path / name, source)


@pytest.mark.parametrize(
    ("name", "said"),
    [("plan.pdf", "must end in"), ("no/plan.csv", "no folder"), ("folder.csv", "is a folder")],
)
def test_a_bad_destination_is_refused(tmp_path, name, said):
    (tmp_path / "folder.csv").mkdir()
    with pytest.raises(InputError, match=said):
        check_destination(tmp_path / name, tmp_path / "team.csv")


def test_saving_replaces_the_whole_file_or_nothing(tmp_path, monkeypatch):
    path = tmp_path / "plan.CSV"
    check_destination(path, tmp_path / "team.csv")
    save(path, b"first")
    save(path, b"second")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        save(path, b"third")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"second")
