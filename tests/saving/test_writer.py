"""What a manager gets back, and how it reaches the disk."""

import io
import os

import numpy as np
import openpyxl
import pytest

from fairness import InputError, Problem, solve
from fairness.model.changing import changed
from fairness.model.plan import make_plan, plan_from
from fairness.model.settings import SolveSettings
from fairness.reading.saved.format import Saved
from fairness.report.story import Story
from fairness.saving.templates import templates
from fairness.saving.writer import check_destination, csv_bytes, save, workbook_bytes
from tests.reading.helpers import TEAM, reading

NAMED = changed(TEAM, people=["=1+1", "Björn", "@x", "Dev"], availability=[1, 1, 1, 0])


def plan(*owner):
    return make_plan(NAMED, np.array(owner))


def opened(story):
    held = Saved(story.plan.problem, story.settings, title="Week 12")
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(held, story)))


def rows_of(sheet):
    return [tuple(cell for cell in row if cell is not None) for row in sheet.values if any(row)]


MATRIX = Story(plan(0, 1, 2), "Fairest plan", "Not proven.", lightest=plan(2, 1, 0))
SPRINT = Problem(
    [[7.5, 4, 3, 2, 40]] * 3,
    people=["Ana", "Ben", "Cy"],
    tasks=["Audit", "Billing", "Calls", "Desk", "Epic"],
    availability=[1, 0.48, 0],
    max_tasks=9,
    max_load=[12, 9, 9],
    current={"Audit": "Ana", "Billing": "Ana", "Calls": "Cy", "Desk": "Ana"},
    unit="hours",
)
REPLANNED = Story(
    plan_from(SPRINT, {"Audit": "Ben", "Billing": "Ana", "Calls": "Ana", "Desk": "Ana"}),
    "Fairest plan",
    settings=SolveSettings(partial=True),
)


def test_the_first_page_says_who_does_what_with_real_hours_first():
    rows = rows_of(opened(REPLANNED).worksheets[0])
    assert rows[2] == (f"{REPLANNED.headline()} {REPLANNED.aside()} {REPLANNED.shortfall()}",)
    assert rows[3:15] == [
        ("Person", "Total hours", "Scaled to full time", "Task", "Hours", "New to them"),
        ("Ana", 9, "Billing", 4),
        ("Calls", 3, "Cy is away"),
        ("Desk", 2),
        ("Ben (48%)", 7.5, 15.625, "Audit", 7.5, "from Ana"),
        ("Cy (away)",),
        ("Moves",),
        ("Audit: from Ana to Ben",),
        ("Handovers",),
        ("Calls: to Ana (Cy is away)",),
        ("Left out",),
        (f"Epic: {REPLANNED.left_out[0][1]}",),
    ]


def test_the_full_workbook_gives_its_plan_back():
    held = Saved(SPRINT, REPLANNED.settings, None, REPLANNED.plan, "Edited plan", ("Audit",), "W")
    assert reading(workbook_bytes(held, REPLANNED)).saved == held


def test_the_hungarian_plan_comes_last_and_only_where_totals_can_differ():
    book = opened(MATRIX)
    page = [str(row) for row in rows_of(book["Plan"])]
    assert ["Hungarian" in row for row in page] == [False] * (len(page) - 1) + [True]
    assert "for 24% more total work" in page[-1] and "Not proven." in page[-1]
    rows = {row[0]: row[1:] for row in rows_of(book["Comparison"])}
    # Loads of 6.5, 5.5 and 6 against 4, 5.5 and 5.
    assert (rows["Total work"], rows["=1+1"]) == ((18, 14.5, "24% more"), (6.5, 4))
    assert rows["Unfairness"][:2] == pytest.approx((0.5, 7 / 6))

    listed = plan_from(Problem([[1, 2]] * 2), {"Task 1": "Person 1", "Task 2": "Person 2"})
    book = opened(Story(listed, "Fairest plan", lightest=listed))
    assert "Hungarian" not in str([rows_of(sheet) for sheet in book])


def test_tasks_are_listed_and_marked_and_no_name_is_a_formula():
    book = opened(MATRIX)
    assert list(book["Who does what"].values)[1][:4] == ("=1+1", "Audit", 6.5, "@x")
    marked = [c.coordinate for row in book["Workload"]["B2:D5"] for c in row if c.font.bold]
    assert marked == ["B2", "C3", "D4"]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_a_figure_has_as_many_digits_in_a_cell_as_in_a_sentence():
    cells = {c.value: c.number_format for row in opened(REPLANNED)["Plan"] for c in row}
    assert (cells[15.625], cells[7.5], cells[9]) == ("#,##0.00", "#,##0.0", "#,##0")
    assert "15.63" in REPLANNED.aside()


def test_long_names_stay_distinct_and_only_the_first_page_is_set_to_print():
    people = [f"{'Regional office ' * 20}{end} team" for end in ("north", "south")]
    team = Problem([[1, 2], [4, 3]], people=people)
    fair, other = (make_plan(team, np.array(owner)) for owner in ([0, 1], [1, 0]))
    book = opened(Story(fair, "Fairest plan", lightest=other))
    for sheet in ("Plan", "Comparison"):
        names = [row[0] for row in rows_of(book[sheet]) if len(row) > 1][-2:]
        assert "north" in names[0] and "south" in names[1]
    lines = len(book["Plan"]["A5"].value) / book["Plan"].column_dimensions["A"].width
    assert book["Plan"].row_dimensions[5].height >= 15 * lines > 30
    assert book["Plan"].page_setup.fitToHeight in (1, None)
    printed = [sheet.title for sheet in book if "$A$1:" in sheet.print_area]
    assert printed == ["Plan"] and all(sheet.print_area for sheet in book)


def test_the_csv_opens_in_excel_with_names_as_text():
    expected = "task,person,workload\r\nAudit,'=1+1,6.5\r\nBilling,Björn,5.5\r\nHiring,'@x,6\r\n"
    assert csv_bytes(plan(0, 1, 2)) == expected.encode("utf-8-sig")


def test_the_csv_lists_what_is_left_out_last_and_gives_it_no_work():
    assert csv_bytes(plan(-1, 1, 2)).endswith(b"Hiring,'@x,6\r\nAudit,,0\r\n")


def test_each_template_reads_back_as_its_shape():
    shapes = [reading(data).shape for data in templates().values()]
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


def test_the_first_page_has_a_line_for_each_person():
    problem = Problem([[5, 3]] * 3, people=["Ana", "Ben", "Cy"], availability=[1, 0.6, 0])
    plan = solve(problem)
    data = workbook_bytes(Saved(problem), Story(plan, "Fairest plan"))
    lines = [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data)).active["A"]]
    assert lines[lines.index("Fair shares") + 1 :][:3] == [
        "Ana: 5, exactly their fair share.",
        "Ben: 3, exactly their fair share at 60%.",
        "Cy is away, and has no share of the work.",
    ]


def test_the_teams_page_has_existing_work_and_wishes():
    problem = Problem([[2, 3]] * 2, existing=[4, 0], preferences=[[1, 0], [0, 0]])
    rows = rows_of(opened(Story(solve(problem), "Fairest plan", ""))["Plan"])
    assert any("Wishes met" in row for row in rows) and ("(existing work)", 4) in rows


def test_a_name_too_long_for_a_cell_is_refused():
    problem = Problem([[1]], tasks=["long " * 7_000])
    with pytest.raises(InputError, match="too long for a workbook"):
        opened(Story(solve(problem), "Fairest plan", ""))


def test_a_name_that_no_file_can_have_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        check_destination(tmp_path / "a\0b.csv")
