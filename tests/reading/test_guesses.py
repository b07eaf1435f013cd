"""First guesses that rest on the cells, whatever the headings are called."""

import pytest

from tests.reading.helpers import CLEAN, as_bytes, notes, problem, reading, refusal, workbook

NAMES = ("Sweep", "Wash", "Cook", "Shop", "Dust", "Iron")
SIZES = [5, 2, 8, 3, 13, 2]


def table(**columns):
    lines = zip(*([heading, *cells] for heading, cells in columns.items()), strict=True)
    return "\n".join(",".join(map(str, line)) for line in lines)


@pytest.mark.parametrize(
    "figures",
    [
        range(1, 7),
        [3, 1, 6, 2, 5, 4],
        [1, 1, 2, 2, 3, 3],
        [20011, 20015, 20102, 20007, 20044, 20045],
        [2024, 2024, 2025, 2026, 2025, 2024],
        [45410, 45412, 45440, 45412, 45391, 45460],
        ["10%", "0%", "100%", "40%", "0%", "5%"],
    ],
)
def test_what_counts_nothing_is_no_size(figures):
    found = problem(table(Mikä=NAMES, Yksi=figures, Kaksi=SIZES), people="Ana,Ben")
    assert (found.tasks, found.workload[0].tolist()) == (NAMES, SIZES)
    assert "--unsized" in refusal(table(Mikä=NAMES, Yksi=figures), people="Ana,Ben")


def test_a_table_that_does_not_name_the_team_is_a_list():
    assert reading(CLEAN, people="A,B,C,D").shape == reading(CLEAN, people=3).shape == "task list"
    assert reading(CLEAN, people=3).doubts


@pytest.mark.parametrize(
    "text",
    [
        "Vorhaben,geplante Zeit,echte Zeit\nZaun,45,50\nTor,110,95",
        "Item,Step,Lead,Initial estimate,1,2,3\nYard,Sweep,Ana,4,4,2,0\nYard,Wash,Ana,3,3,3,1",
    ],
)
def test_a_backlog_is_no_matrix_before_the_team_is_known(text):
    assert "no people" in refusal(text)


def test_columns_on_different_scales_are_no_people():
    text = table(Patient=NAMES, Zimmer=[412, 305, 318, 220, 409, 131], Pflege=SIZES)
    assert "no people" in refusal(text)


@pytest.mark.parametrize(
    "rows",
    [
        [["Task", "Hours"], ["Yard", 7], ["  Sweep", 5], ["  Wash", 2], ["Cook", 8]],
        [
            ["No", "Task", "Hours"],
            ["1", "Yard", 7],
            ["1.1", "Sweep", 5],
            ["1.2", "Wash", 2],
            ["2", "Cook", 8],
        ],
        [
            ["Key", "Summary", "Points", "Parent"],
            *(["Y-2", "Sweep", 5, "Y-1"], ["Y-3", "Wash", 2, "Y-1"]),
            *(["Y-4", "Cook", 8, None], ["Y-1", "Yard", 7, None]),
        ],
        [["Task", "Hours"], ["Sweep", 5], ["Wash", 2], [None, 7], ["Cook", 8], ["Total", 15]],
    ],
)
def test_a_parent_or_subtotal_is_no_task(rows):
    assert problem(as_bytes(workbook(Work=rows)), people=2).tasks == ("Sweep", "Wash", "Cook")


def test_sums_alone_make_parents_only_where_chance_is_unlikely():
    text = table(Task="AbcDefg", Hours=[7, 5, 2, 14, 8, 3, 3])
    assert problem(text, people=2).tasks == tuple("bcefg")
    assert problem(text + "\n,21", people=2).tasks == tuple("bcefg")
    assert len(problem(table(Task="abcdef", Hours=[8, 5, 3, 13, 8, 5]), people=2).tasks) == 6


def test_tasks_without_sizes_at_the_end_are_not_taken_for_footnotes():
    text = "Task,Area,Hours\nSweep,Yard,5\nWash,Yard,2\n\nFix the roof before winter,House,"
    assert "C5 (Fix the roof" in refusal(text, people=2)


def test_a_repeated_heading_is_no_task():
    text = "Goal,Task\nTidy,Sweep\nWeek 2\nGoal,Task\nEat,Cook"
    assert problem(text, people=2, unsized=1).tasks == ("Sweep", "Cook")


def test_an_assumed_orientation_and_scores_get_a_note():
    assert "orientation" in notes("4,1\n2,9")
    assert "orientation" in notes(CLEAN.removeprefix("Name"))
    assert not notes("4,1\n2,9", orientation="people-in-rows")
    assert "--values score" in notes("Preferences for May\n" + CLEAN)
    assert "--values score" in notes("Task,Score\na,1\nb,2", people=2)


@pytest.mark.parametrize(
    "text",
    [
        "1,Sweep,the whole yard,5\n2,Wash,all of it,2\n3,Cook,for six,8",
        "Area,Step,Volunteer,Guess\nOut,Sweep,Ana,5\nOut,Wash,Ana,2\nIn,Cook,Ben,8",
        "Title,Story,Business value,Complexity\nSweep,Tidy,90,5\nWash,Tidy,70,2\nCook,Eat,10,8",
        ",,Day 1,,Day 2,\nTask,Hours,Done,Left,Done,Left\nSweep,5,1,4,1,3"
        "\nWash,2,0,2,1,1\nCook,8,4,4,4,0",
    ],
)
def test_backlogs_as_teams_keep_them(text):
    found = problem(text, people=4)
    assert (found.tasks, found.workload[0].tolist()) == (NAMES[:3], SIZES[:3])


def test_days_in_headings_are_no_amounts():
    found = problem("Task,Estimate,Day 1,Day 2,Day 3\na,5,4,2,0\nb,3,3,3,1", people=2)
    assert (found.tasks, found.workload[0].tolist()) == (("a", "b"), [5, 3])


@pytest.mark.parametrize("mark", ",;\t|")
def test_the_separator_splits_the_heading_too(mark):
    rows = [["Summary", "Notes", "Points"], ["a", '"1|2; 3, 4 5\n6"', 5], ["b", '"7|8; 9, 1 2"', 2]]
    text = "\n".join(mark.join(map(str, row)) for row in rows)
    assert problem(text, people=2).workload[0].tolist() == [5, 2]


@pytest.mark.parametrize(
    "rest", ['"Rush,4\nPay,7\nFit 24",3', '"Rush,4\nFit 24" screen,3', '"Rush,4', '"Rush\nPay,7']
)
def test_an_open_quote_swallows_no_row(rest):
    assert "quotation mark" in refusal(f"Task,Hours\nAudit,9\n{rest}\nFile,2", people=2)


def test_a_cell_of_several_lines_is_no_open_quote():
    assert (
        len(problem('Task,Hours\n"Buy milk, eggs\nand bread",1\n"B" side,2', people=2).tasks) == 2
    )


@pytest.mark.parametrize(
    ("code", "name"), [("m", "2026-04-01"), ("mm", "2026-04-01"), ("[m]", "1")]
)
def test_m_is_a_month_unless_it_counts_time(code, name):
    book = workbook(Work=[["Name", 46113, "B"], ["Ana", 1, 2], ["Ben", 3, 4]])
    book["Work"]["B1"].number_format = code
    assert problem(as_bytes(book)).tasks[0].startswith(name)


@pytest.mark.parametrize(
    "sizes",
    [[5, 5, 13, 1, 1, 3, 8], [8, 4, 2, 2, 2, 1, 1], [13, 8, 5, 5, 3, 2], [13, 5, 5, 3, 8, 5, 3]],
)
def test_estimates_that_happen_to_add_up_are_all_tasks(sizes):
    found = problem(table(Task="abcdefg"[: len(sizes)], Hours=sizes), people=2)
    assert (found.workload[0].tolist(), found.notes) == (sizes, ())


def test_plain_headings_with_sums_of_their_own_are_no_tasks():
    text = table(Task="abcdefg", Hours=[16, 5, 8, 3, 11, 8, 3])
    assert problem(text, people=2).tasks == tuple("bcdfg")


def test_someone_whose_tasks_are_all_finished_stays_in_the_team():
    owners, status = ["Ana", "Ben", "Sam"], ["To Do", "To Do", "Won't Do"]
    text = table(Task="abc", Hours=[3, 5, 2], Owner=owners, Status=status)
    assert any("looks finished" in note for note in problem(text).notes)
    assert problem(text, skip={"Status": "Won't Do"}).people == tuple(owners)
