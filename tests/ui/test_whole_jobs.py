"""Whole jobs, from the list to the file that is sent on. These need no browser.

Those that do are a ward's and a department's in test_other_sides.py, a sprint's in
test_week_after_week.py, and a teacher's in test_teaching.py. A programmer's is the manual's
examples, which are run as tests.
"""

import io
from datetime import date, timedelta

import openpyxl
import pytest

from tests.ui.app import App

pytestmark = pytest.mark.usefixtures("short_searches")


def confirmed(app):
    return app.press("Use this table") if app.work.imports.waiting else app


def next_period(app, *, rotate=False):
    app.test.session_state[f"box_next_{hash(app.work.problem)}_opened"] = True
    return app.run().set("checkbox", "next_rotates", rotate).press("Start the next period")


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def test_a_cafe_types_its_chores_and_lets_them_go_round():
    app = App()
    app.test.text_area(key="listed").set_value("- Open x2 1/2 hour\n- Bins, 20 min\n- Fridge 1h")
    app.test.text_input(key="listed_people").set_value("Rosa, Dev and Mia")
    weeks = [confirmed(app.press("Share out these tasks")).work.on_screen.plan.assignment]
    sizes = {card["size"] for column in app.columns for card in column["cards"]}
    assert sizes == {"30 min", "20 min", "1 h"}
    for _ in range(3):
        weeks.append(next_period(app, rotate=True).work.on_screen.plan.assignment)
        assert "4 tasks rotate." in app.text
    assert not weeks[0].items() & weeks[1].items()
    assert 'class="move-list"' not in app.html and not app.test.metric

    app.go("record").test.selectbox[0].set_value("Period 2")
    assert f"Period 3: {weeks[2]['Bins']} · Period 2: {weeks[1]['Bins']}</td>" in app.run().html
    app.set("text_input", "period_Period 3", "Easter").press("Reopen")
    assert (app.work.state.period, app.work.on_screen.plan.assignment) == ("Easter", weeks[2])


def test_a_ward_keeps_its_leave_and_caps_its_nights():
    days = [date(2027, 3, day) for day in range(1, 5)]
    shifts = [
        (day, *shift)
        for day in days
        for shift in (("Day", "07:00", "15:00", 8, ""), ("Night", "21:00", "07:00", 10, "Y"))
    ]
    staff = [("Name", "FTE", "Leave"), ("Ana", 1, "1-2 March"), ("Ben", 1, ""), ("Cy", 0.5, "")]
    head = ("Date", "Shift", "Start", "End", "Hours", "Nights")
    app = confirmed(App().upload("ward.xlsx", workbook(Shifts=[head, *shifts], Staff=staff)))
    assert 'This plan ignores the days off under "Leave".' in app.text
    assert "ignores" not in app.press("Use the times and days off").text
    assert not any(" 1 Mar" in card["when"] for card in app.columns[0]["cards"])

    app.set("pills", "measures", ["Nights"]).set("segmented_control", "importance_Nights", "More")
    app.set("number_input", "cap_Nights_None_None", 2.0)
    (nights,) = app.work.problem.measures
    assert (nights.importance, set(nights.limit)) == (4, {2})
    assert max(app.work.on_screen.plan.measures["Nights"].values()) == 2
    assert "No plan exists" in app.set("number_input", "cap_Nights_None_2.0", 1.0).text


def test_a_department_evens_out_each_term_and_sends_calendars():
    courses = [("Course", "Term", "Day", "Time", "Hours", "Lecturer")] + [
        (name, ("Autumn", "Spring")[k % 2], "Mon", f"{9 + k}:00-{10 + k}:00", 10 + 5 * k, who)
        for k, (name, who) in enumerate(
            zip(("Logic", "Optics", "Poetry", "Urdu"), ("Ana", "Ana", "Ana", "Ben"), strict=True)
        )
    ]
    wishes = [
        ("Name", "Logic", "Optics", "Poetry"),
        ("Ana", "Yes", "No", ""),
        ("Ben", "", "", "Yes"),
    ]
    app = confirmed(App().upload("courses.xlsx", workbook(Courses=courses, Wishes=wishes)))
    app.set("toggle", "times", True).press("Use the list's wishes")
    assert "wishes met" in app.text
    app.set("pills", "measures", ["Term"]).set("toggle", "sums_Term", True)
    assert [sum(measure.amounts) for measure in app.work.problem.measures] == [30, 40]

    assert "Say when a term begins." in app.open("sending").text
    app.test.date_input[0].set_value(date(2027, 9, 13))
    assert "It leaves out Spring" in app.open("sending").text
    assert app.controls("number_input")["calendar_weeks_Autumn"].value == 12
    assert "Calendars" in [button.label for button in app.test.get("download_button")]
    assert "wishes met" not in app.press("Forget the wishes").text


def test_an_on_call_rota_keeps_its_rest():
    rows = [
        f"{name} {day:%a},{day} {start},{day + timedelta(late)} {end},{'Ali' if late else 'Bea'}"
        for day in (date(2027, 2, 1), date(2027, 2, 2))
        for name, start, end, late in (("Day", "08:00", "18:00", 0), ("Night", "18:00", "08:00", 1))
    ]
    app = App().upload("on call.csv", "\n".join(["Slot,From,To,Owner", *rows]).encode())
    assert "Everyone has 2 tasks." in confirmed(app).text
    assert [(c["gauge"]["work"], c["cards"][0]["size"]) for c in app.columns] == [
        ("2 tasks", "")
    ] * 2
    app.set("toggle", "times", True).press("Even out hours, not tasks")
    assert "from 28 to 24 hours" in app.text
    app.set("number_input", "rest", 10.0)
    assert sorted(app.work.on_screen.plan.loads.values()) == [20, 28]
    assert "shorten the rest" in app.set("number_input", "rest", 11.0).text
    assert "left out" in app.press("Leave out what does not fit").text
