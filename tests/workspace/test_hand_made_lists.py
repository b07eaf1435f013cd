"""Sheets as people lay them out by hand, as the dashboard proposes to read them."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

import fairness
from fairness.reading.review import Subject, about
from fairness.reading.typed.task_list import typed_task_list
from fairness.workspace.importing.card import card_of, open_doubts, other_readings, pick_column
from fairness.workspace.importing.import_view import assumptions
from fairness.workspace.importing.uploads import Imports

TEAM = {"people": "Ana, Ben"}


def opened(data, name="list.csv", **choices):
    imports = Imports()
    imports.waiting = imports.draft(name, data.encode() if isinstance(data, str) else data, choices)
    return imports


def problem(imports):
    return imports.waiting.upload.reading.problem


def workbook(*sheets, fonts=(), merged=()):
    """Each sheet is a list of rows. The fonts and merged cells are those of the first."""
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        page = book.create_sheet() if number else book.active
        for row in rows:
            page.append(row)
    for address, font in dict(fonts).items():
        book.active[address].font = font
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    ("sizes", "counted"),
    [
        (["2-4", "5+", "~3", "1"], [3, 5, 3, 1]),
        (["1 to 2 days", "about 3 days", "2 days (if dry)", "4 days"], [1.5, 3, 2, 4]),
        (["S", "xl", "M", "Large"], [2, 8, 3, 5]),
    ],
)
def test_rough_sizes_are_counted_on_the_card_and_refused_without_it(sizes, counted):
    text = "Task,Effort\n" + "\n".join(f"{t},{s}" for t, s in zip("abcd", sizes, strict=True))
    imports = opened(text, **TEAM)
    assert problem(imports).workload[0].tolist() == counted
    assert card_of(imports.waiting).size.doubts[-1].startswith("Counted: ")
    with pytest.raises(fairness.InputError):
        fairness.read(io.BytesIO(text.encode()), people=2)


@pytest.mark.parametrize("slip", ["3o min", "9-2", "1-400", "L", "2 hours or so and more"])
def test_a_size_that_is_no_estimate_is_refused_until_it_is_emptied(slip):
    imports = opened(f"Task,Hours\na,2\nb,{slip}\nc,4\nd,2\ne,6", **TEAM)
    assert f'B3 (b) holds "{slip}"' in str(imports.waiting.upload.error)
    imports.empty_faulty_cells()
    assert problem(imports).workload[0].tolist() == [2, 2, 4, 2, 6]


def test_the_numbers_beside_sizes_in_words_are_taken_first():
    imports = opened("Task,Size,Tam\na,S,8\nb,L,21\nc,S,8\nd,M,13", **TEAM)
    assert problem(imports).workload[0].tolist() == [8, 21, 8, 13]


@pytest.mark.parametrize(("gaps", "is_clean"), [(3, True), (4, False)])
def test_only_many_missing_sizes_stop_a_list_and_a_few_are_told_beside_the_plan(gaps, is_clean):
    rows = [f"t{k},{'' if k < gaps else 4},{'Ana' if k % 2 else 'Ben'}" for k in range(6)]
    imports = opened("Task,Hours,Owner\n" + "\n".join(rows))
    assert bool(imports.take(draft := imports.waiting)) == is_clean
    assert "with no size count" in assumptions(draft.upload, draft.upload.reading.problem)


def test_bold_headings_are_left_out_and_one_click_puts_them_back():
    rows = [["Chore"], ["Indoors"], ["Dust"], ["Mop"], ["Outdoors"], ["Rake"], ["Weed"], ["Mow"]]
    bold = dict.fromkeys(("A1", "A2", "A5"), Font(bold=True))
    imports = opened(workbook(rows, fonts=bold), **TEAM)
    assert problem(imports).tasks == ("Dust", "Mop", "Rake", "Weed", "Mow")
    [(label, rows)] = other_readings(card_of(imports.waiting).task).items()
    assert label == "Put back 2 rows, from row 2"
    imports.keep_rows(rows)
    assert len(problem(imports).tasks) == 7
    assert not imports.waiting.doubts


def test_rows_that_may_be_headings_are_kept_and_one_click_leaves_them_out():
    imports = opened("Task,Owner,Room\nDust,Ana,Hall\nGarden,,\nRake,Ben,Yard\nWeed,Ana,Bed")
    assert "Garden" in problem(imports).tasks
    imports.keep_rows(other_readings(card_of(imports.waiting).task)["Leave out row 3"])
    assert problem(imports).tasks == ("Dust", "Rake", "Weed")


def test_rows_that_are_struck_through_are_left_out_with_a_doubt():
    rows = [["Task", "Owner"], ["Dust", "Ana"], ["Mop", "Ben"], ["Rake", "Ben"]]
    imports = opened(workbook(rows, fonts={"A3": Font(strike=True), "A4": Font(strike=False)}))
    assert problem(imports).tasks == ("Dust", "Rake")
    assert imports.waiting.doubts == ['Left out, as struck through: "Mop".']


def test_a_merged_owner_has_every_row_that_the_cell_covers_but_a_merged_size_counts_once():
    rows = [["Task", "Owner", "Hours"], ["a", "Ana", 6], ["b"], ["c", "Ben", 2], ["d", None, 1]]
    data = workbook(rows, merged=["B2:B3", "C2:C3"])
    found = fairness.read(io.BytesIO(data), roles={"Owner": "current"}, unsized=0)
    assert dict(found.current) == {"a": "Ana", "b": "Ana", "c": "Ben"}
    assert found.workload[0].tolist() == [6, 0, 2, 1]


def test_a_templates_empty_rows_and_the_sums_of_groups_are_no_tasks():
    text = """Task,Hours,Owner
Shop,31,
Design the basket,20,Ana
Code the basket,11,Ben
Task 3,,
Blog,16,
Write a post,7,Ana
Draw a banner,9,Ben
Task 3,,
"""
    assert problem(opened(text)).workload[0].tolist() == [20, 11, 7, 9]


def test_a_list_beside_a_gantt_chart_with_its_names_indented_by_columns():
    days = list(range(1, 15))
    rows = [
        ["Garden plan", None, None, None, 10],
        [],
        ["Task", None, "Hours", "Due", *days],
        ["Beds", None, 7, "2027-03-01", 1, 1, 1],
        [None, "Dig the beds", 4, "2027-03-02", None, 2],
        [None, "Sow the beans", 2, "2027-03-05", None, None, 2],
        ["Mend the fence", None, 5, "2027-03-09", None, None, None, 3, 3],
        ["Paint the shed", None, 3, "2027-03-12", *[None] * 8, 3],
    ]
    found = problem(opened(workbook(rows), **TEAM))
    assert found.tasks == ("Dig the beds", "Sow the beans", "Mend the fence", "Paint the shed")
    assert found.workload[0].tolist() == [4, 2, 5, 3]


def test_a_list_under_one_heading_keeps_its_first_task():
    text = ",,Hours\nBefore,,\nBook the hall,,1\nOrder the cake,,0.5\nHang the lights,,2\nSweep,,1"
    assert "Book the hall" in problem(opened(text, **TEAM)).tasks


def test_a_list_is_taken_before_a_small_table_of_figures_and_stays_while_the_card_is_answered():
    figures = [["Sprint", "Planned", "Done"], ["Sprint 1", 20, 18], ["Sprint 2", 22, 25]]
    tasks = [["Sprint tasks", "Notes"], *([f"Fix page {k}", "soon"] for k in range(4))]
    imports = opened(workbook(figures, tasks))
    first = imports.waiting.reader.layout.sheet
    imports.change(**TEAM)
    pick_column(imports, "workload", "none")
    assert (first, len(problem(imports).tasks)) == ("Sheet1", 4)


def test_duties_on_dates_are_a_list_and_their_time_of_day_is_no_size():
    rows = [f"{who},{duty},2027-01-{day:02},17:30" for day, (who, duty) in enumerate(
        [(who, duty) for who in ("Ana", "Ben", "Cleo") for duty in ("Bins", "Fridge")], 1
    )]  # fmt: skip
    found = problem(opened("Employee,Task,Date,Time\n" + "\n".join(rows)))
    assert found.workload[0].tolist() == [1] * 6


@pytest.mark.parametrize(
    ("status", "is_done"),
    [
        *(
            (s, True)
            for s in ("Complted", "✅ Shipped it", "Passed", "Done in sprint 2", "Voltooid")
        ),
        *(
            (s, False)
            for s in ("Uncompleted", "Done partially", "Not done", "Overdue", "OK to start")
        ),
    ],
)
def test_a_status_in_other_words(status, is_done):
    found = problem(opened(f"Task,Status\na,{status}\nb,Open", **TEAM))
    assert ("a" not in found.tasks) == is_done


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("x.csv", "Item,Unit price,Amount\nChairs,20,80\nLamps,5,15\nRugs,9,18", "a budget"),
        ("party_budget.csv", "What,Euros\nCake,20\nHall,300\nBand,450", "a budget"),
        ("Timesheet.csv", "Date,Task,Hours\n2027-01-04,Code,3\n2027-01-05,Test,2", "a record of"),
        ("x.csv", "Day,Ideal,Left\n1,30,30\n2,20,27\n3,10,12\n4,0,3", "a chart of progress"),
        (
            "x.csv",
            ",Mon,Tue,Wed,Thu,Fri\nAna Lee,am,pm,off,am,am\nBen Fox,pm,early,am,off,late",
            "a calendar",
        ),
        (
            "x.csv",
            "hours_lost,sprint_days,bugs,story_points\n4,14,3,68\n5,10,1,75\n3,7,2,34",
            "Neither",
        ),
        ("x.csv", "Month,Planned,Actual\nJanuary,4,5\nFebruary,6,7\nMarch,2,3", "Neither"),
    ],
)
def test_a_sheet_that_holds_no_work_to_share_is_told_so(name, text, said):
    assert said in about(Subject.NO_LIST, opened(text, name).waiting.doubts)[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("budget.csv", "Task,Owner,Status\nDraft it,Ana,Open\nCheck it,Ben,Open"),
        ("budget.csv", "Employee,Audit,Billing\nAna,2,3\nBen,3,4"),
        ("burndown.csv", "Task,Hours,Ideal\nCode,3,2\nTest,2,1"),
        (
            "x.csv",
            "Chore,Mon,Tue,Wed,Thu,Fri\nDishes,Ana,Ben,Ana,Ben,Ana\nBins,Ben,Ana,Ben,Ana,Ben",
        ),
        ("x.csv", "Name,2027-01-04,2027-01-05\nAna,2,3\nBen,3,4"),
    ],
)
def test_work_under_such_a_title_is_still_work(name, text):
    doubts = about(Subject.NO_LIST, opened(text, name).waiting.doubts)
    assert not any("not like tasks to share" in said or "Neither" in said for said in doubts)


def test_a_service_desks_clock_is_no_size_in_any_language():
    text = """Resumen,Clave de incidencia,Campo personalizado (Time to resolution)
Impresora,S-1,3:20
Correo,S-2,1:05
"""
    assert problem(opened(text, **TEAM)).workload[0].tolist() == [1, 1]


def test_a_second_column_of_tasks_is_not_dropped_unremarked():
    imports = opened("Morning tasks,Evening tasks\nOpen,Mop\nBake,Lock up\nBrew,", **TEAM)
    assert 'more tasks under "Evening tasks"' in card_of(imports.waiting).task.doubts[-1]
    assert not opened("Task,Sub task\nOpen,Mop\nBake,Lock up\nBrew,Pour", **TEAM).waiting.doubts


@pytest.mark.parametrize(
    "text",
    [
        "title,project,points,required skills\nLog in,Shop,3,SQL\nPay,Bank,5,SQL\nPost,Blog,2,",
        "title,score,hours,days until due,status\nA b,8,4,3,new\nC d,5,6,7,new\nE f,3,8,9,new",
        "Task,Hours,Priority,Status\na,1,High,Planned\nb,2,Medum,Not yet\nc,3,Low,Done",
    ],
)
def test_a_clean_list_raises_no_doubt(text):
    assert not opened(text, **TEAM).waiting.doubts


def test_the_cards_examples_come_from_the_same_rows():
    text = "Task,Hours,Owner\na,,\nb,2,Ana\nc,3,\nd,4,Ben"
    card = card_of(opened(text).waiting)
    rows = list(zip(card.task.examples, card.size.examples, card.owner.examples, strict=True))
    assert rows == [("b", "2 hours", "Ana"), ("c", "3 hours", "–"), ("d", "4 hours", "Ben")]


def test_a_page_with_a_table_in_html():
    page = """# Chores
<table><tr><th>Chore</th><th>Status</th></tr>
<tr><td style="color: red">Wash &amp; dry</td><td>Open</td></tr>
<tr><td><b>Iron</b></td><td>Done: on Monday</td></tr></table>"""
    assert problem(opened(page, **TEAM)).tasks == ("Wash & dry",)


def test_numbered_names_are_tasks_and_a_plural_heading_is_no_unit():
    text = "Who,Step,Heure(s)\nAna,1.1 Dig the beds,2\nBen,1.2 Sow beans,3\nAna,2.1 Mow grass,1"
    found = problem(opened(text))
    assert (found.tasks[0], found.unit) == ("1.1 Dig the beds", "hours")


def test_a_name_beside_the_tasks_is_their_owner_and_a_note_is_no_task():
    text = "Name,Task given\nAna Lee,Dust\n,Note: use the blue cloth\nBen Fox,Mop\nCy Ray,Rake"
    assert dict(problem(opened(text)).current) == {
        "Dust": "Ana Lee",
        "Mop": "Ben Fox",
        "Rake": "Cy Ray",
    }


def test_two_figures_beside_an_owner_are_not_two_people():
    text = "Task,Assigned dev,T1,T2\nDust,Ana,1,2\nMop,Ben,2,2\nRake,Ana,3,4"
    assert opened(text).waiting.is_list
    assert not opened(text.replace("T1,T2", "Ana,Ben")).waiting.is_list


def test_a_board_is_told_though_one_of_its_stages_was_taken_for_the_tasks():
    text = "Area,In progress,Done\nShop,,Basket\n,,Pay page\nBlog,Replies,\n,,Banner\n,,Feed"
    assert "like a board" in about(Subject.NO_LIST, opened(text).waiting.doubts)[0]


def test_rows_whose_names_stand_in_other_columns_are_told():
    rows = [f"Plan stage number {k},Draft part number {k}" for k in range(6)]
    rows += [f"Build stage number {k}," for k in range(4)]
    imports = opened("Stage of work,Task\n" + "\n".join(rows), **TEAM)
    assert "4 rows, from row 8, have words in other" in card_of(imports.waiting).task.doubts[-1]


def test_a_list_goes_on_past_an_empty_column():
    text = "Task,Hours,,Owner,Status\na,1,,Ana,Done\nb,2,,Ben,Open\nc,3,,Ana,Open\nd,5,,Ben,Open"
    assert dict(problem(opened(text)).current) == {"b": "Ben", "c": "Ana", "d": "Ben"}


def test_numbered_rooms_with_their_minutes_are_a_list_before_the_team_is_known():
    assert opened("Room,Floor,Minutes\n101,1,20\n102,1,30\n201,2,45").waiting.is_list


def test_a_rank_and_a_sprint_beside_the_tasks_are_not_two_people():
    text = "Feature,Business Priority,Sprint Number\nLog in,1,2\nPay,2,2\nPost,3,4"
    assert opened(text).waiting.is_list


def test_only_the_ticks_have_a_heading():
    text = ",Finished\nDust,Ok\nMop,\nRake,OK\nWeed,"
    assert problem(opened(text, **TEAM)).tasks == ("Mop", "Weed")


def test_prices_and_members_are_told_from_costs_and_tasks():
    def told(text):
        return " ".join(about(Subject.NO_LIST, opened(text).waiting.doubts))

    assert "price list" in told(
        ",Small,Big\n2 m of pipe,$4,$6\n10 brass screws,$1,$2\n1 tap,$9,$12"
    )
    assert not told(",Audit,Billing\nAna,$4,$6\nBen,$1,$2\nCleo,$9,$12")
    assert "list of people" in told("Team A,Team B,Team C\nAna,Ben,Cleo\nDev,Eve,Fay")


def test_the_parents_in_a_numbered_outline_are_no_tasks_whatever_their_sizes():
    text = """WBS,Task,Days
1,Garden,30
1.1,Beds,9
1.1.1,Dig,2
1.1.2,Sow,1
1.2,Mow,1
2,Paint,4
"""
    assert problem(opened(text, **TEAM)).tasks == ("Dig", "Sow", "Mow", "Paint")


def test_subtasks_go_on_where_the_task_is_empty():
    text = "Task,Subtask,Hours\nMow,,1\nBeds,dig,2\n,sow,4\n,water,3\nPaint,,5"
    assert problem(opened(text, **TEAM)).tasks == ("Mow", "Beds dig", "sow", "water", "Paint")


def test_done_in_a_column_without_a_heading_past_an_empty_one():
    text = "Story,Points,,\nLog in,1,,Done\nPay,2,,\nPost,3,,Done\nReply,5,,"
    assert problem(opened(text, **TEAM)).tasks == ("Pay", "Reply")


@pytest.mark.parametrize(
    ("owners", "team"),
    [
        (["Ana", "Ben y Ana", "Ana e Cleo"], {"Ana", "Ben", "Cleo"}),
        (["Ana\nBen", "Cleo"], {"Ana", "Ben", "Cleo"}),
        (["Ana/Ben", "Ana & Cleo", "Ana/Ben"], {"Ana", "Ben", "Cleo"}),
        (["Ana Lee, Ben Fox", "Cleo Ray", "Cleo Ray"], {"Ana Lee", "Ben Fox", "Cleo Ray"}),
        (["Lee, Ana", "Lee, Ben", "Ortega y Gasset"], {"Lee, Ana", "Lee, Ben", "Ortega y Gasset"}),
        (["Lee, Ana", "De Wit, Jan Piet"], {"Lee, Ana", "De Wit, Jan Piet"}),
    ],
)
def test_pairs_of_owners(owners, team):
    text = "Task,Owner\n" + "\n".join(f't{k},"{who}"' for k, who in enumerate(owners))
    assert set(problem(opened(text)).people) == team


def test_true_and_false_under_assigned_are_nobody():
    assert not opened("Chore,Assigned\nDust,T\nMop,F\nRake,T").waiting.reader.owners()


def test_boxes_need_no_bullet():
    page = "# Week\n\n[x] - Dust <br />\n[ ] - Mop <br />\n[ ] Rake"
    assert problem(opened(page, **TEAM)).tasks == ("Mop", "Rake")


def test_headings_with_fields_under_them_are_the_tasks():
    page = "\n".join(
        f"### {task}\n- **Owner**: {who}\n- Hours: {hours}\n- Status: {status}\n"
        for task, who, hours, status in (
            ("Dust", "Ana", 2, "Done"),
            ("Mop", "Ben", 3, "Open"),
            ("Rake", "Ana", 1, "Open"),
        )
    )
    found = problem(opened(page))
    assert (dict(found.current), found.workload[0].tolist()) == (
        {"Mop": "Ben", "Rake": "Ana"},
        [3, 1],
    )


def test_each_list_on_a_page_has_its_own_margin():
    page = "# Jobs\n- Dust\n  - the shelves\n\nOutside:\n    - Rake\n    - Weed"
    assert problem(opened(page, **TEAM)).tasks == ("Dust", "Rake", "Weed")


def test_tasks_below_a_gap_are_not_dropped_unremarked():
    text = "Task,Owner,Version\nDust,Ana,1\nMop,Ben,1\nRake,Ben,2\n,,\n,,\nWeed,,\nMow,,"
    imports = opened(text)
    for rows in other_readings(card_of(imports.waiting).task).values():
        imports.keep_rows(dict.fromkeys(rows, True))
    assert problem(imports).tasks[3:] == ("Weed", "Mow")


def test_a_first_row_whose_status_comes_again_is_no_heading():
    text = "Shop,Draw the basket,late\nShop,Code the basket,late\nBlog,Write a post,late"
    assert len(problem(opened(text, **TEAM)).tasks) == 3


def test_progress_with_decimals_and_nobody_in_another_language():
    text = "Task,Owner,Progress\na,Ana,100.0\nb,Ana,50.0\nc,Ben,0.0\nd,Sin asignar,0.0"
    found = problem(opened(text))
    assert (found.tasks, dict(found.current)) == (("b", "c", "d"), {"b": "Ana", "c": "Ben"})


def test_lists_side_by_side_under_any_headings_are_told():
    text = "Hall,Yard,Shed\nDust it,Rake it,Paint it\nMop it,Weed it,\nAir it,,"
    assert 'under "Yard" and "Shed"' in card_of(opened(text, **TEAM).waiting).task.doubts[-1]


def test_a_workbooks_other_table_is_asked_about_once_however_long_the_next_list_is():
    def sprint(tasks):
        rows = [["Task", "Hours"], *([f"Ticket {n}", n + 2] for n in range(tasks))]
        return workbook(rows, [["Task", "Hours"], ["Some day", 3], ["Maybe", 5]])

    imports = opened(sprint(4), "one.xlsx", **TEAM)
    assert any("Others were left out" in doubt for doubt in imports.waiting.doubts)
    assert open_doubts(imports.confirm().reading) == []
    assert imports.take(imports.draft("two.xlsx", sprint(6), TEAM))


def test_notes_on_a_typed_list_speak_of_no_columns_or_cells():
    data = typed_task_list("Bins x2, 20 min\nStock take 1h30")
    notes = problem(opened(data, "Task list", typed=True, **TEAM)).notes
    assert not any(word in note for note in notes for word in ("Count", "cells", "6:30"))


def test_a_rotas_duties_are_its_tasks_and_their_dates_tell_them_apart():
    rows = [f"Overnight,2027-04-0{day} 18:00:00,2027-04-0{day + 1} 08:00:00" for day in (5, 6, 7)]
    found = problem(opened("\n".join(["Cover,From,To", *rows]), **TEAM))
    assert found.tasks[0] == "Overnight (2027-04-05 18:00)"


@pytest.mark.parametrize(
    "text",
    [
        "Worker,Job G,Job H,Job I\nAna,1,2,3\nBen,3,1,2",
        "Task,Hours\nKitchen:,\nMop,1\nBins,2\nSink,4",
    ],
)
def test_a_lettered_job_and_a_heading_with_a_colon_are_no_doubts(text):
    assert not opened(text, **TEAM).waiting.doubts


def test_a_size_far_to_the_right_of_a_merged_name():
    rows = [["ID", "Story", *[None] * 4, "Hours"]]
    rows += [[k, f"Build page {k}", *[None] * 4, size] for k, size in enumerate((3, 1, 4, 1), 1)]
    imports = opened(workbook(rows, merged=[f"B{k}:F{k}" for k in range(1, 6)]), **TEAM)
    assert problem(imports).workload[0].tolist() == [3, 1, 4, 1]
    assert not imports.waiting.doubts


def test_three_estimates_are_no_people_and_the_likeliest_is_the_size():
    text = "Task,Min,Most likely,Max\nDust,1,2,4\nMop,2,3,7\nRake,4,6,9"
    assert problem(opened(text, **TEAM)).workload[0].tolist() == [2, 3, 6]


def test_everyone_is_no_person_and_a_tick_may_follow_an_item():
    text = 'Task,Owner\na,Ana\nb,Everyone\nc,"Ben, all"\nd,Ben'
    assert dict(problem(opened(text)).current) == {"a": "Ana", "c": "Ben", "d": "Ben"}
    assert problem(opened("# Jobs\n1. Dust √\n2. Mop", **TEAM)).tasks == ("Mop",)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "Bins 20 min\nWipe table 4",
            "A number with no unit counts as hours: Wipe table (4 hours).",
        ),
        ("Bins 20 min\nMop 20 min every day", "Counted only once: Mop (every day)."),
        ("Bins 20 min\n3x Mop 20 min", "Counted only once: 3x Mop."),
        ("Bins 20 min\nMop X3 20 min", "Counted only once: Mop X3."),
        ("Bins on Friday 20 min\nMop Mon and Fri 20 min", "Counted only once: Mop Mon and Fri."),
        ("Bins, 1\nStock take, 4 h", ""),
        ("Task, Minutes\nBins 20 min\nMop 15", ""),
        ("Bins 20 min daily\nMop 20 min every day", ""),
        ("Bins 20 min\nMop x7 20 min every day", ""),
    ],
)
def test_the_plan_remarks_on_typed_lines_that_may_have_meant_something_else(text, said):
    imports = opened(typed_task_list(text), "Task list", shape="task-list", typed=True, **TEAM)
    assert assumptions(imports.waiting.upload, problem(imports)).split(" To repeat")[0] == said
