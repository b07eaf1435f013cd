"""A ward and a department, each doing its whole job in a browser."""

import re

from playwright.sync_api import expect

ACUITY = [4, 3, 3, 2, 2, 2, 4, 3, 3, 2, 1, 1]
NURSES = ["Ana", "Ben", "Cleo"]
WARD = "Patient,Acuity,Isolation,Nurse\n" + "".join(
    f"Bed {k + 1},{size},{'yes' if k < 4 else ''},{NURSES[0 if k < 3 else 1 + k % 2]}\n"
    for k, size in enumerate(ACUITY)
)


def figures(tab):
    """Each nurse's acuity and isolation patients, as their columns show them."""
    found = {}
    for nurse in NURSES:
        texts = (tab.column(nurse).locator(part).inner_text() for part in (".work", ".measures"))
        found[nurse] = tuple(int(re.search(r"\d+", text)[0]) for text in texts)
    return found


def test_a_ward_evens_out_isolation_in_one_click(visit):
    tab = visit()
    tab.upload("ward.csv", WARD.encode())
    tab.through_import()
    tab.main.get_by_text("Isolation", exact=True).click()
    tab.sees("Isolation even to within one task")
    tab.sees("Proven")
    tab.settled()
    before = figures(tab)
    assert sorted(isolated for _, isolated in before.values()) == [1, 1, 2]

    giver = tab.card("Bed 1").get_attribute("data-owner")
    taker = next(nurse for nurse in NURSES if nurse != giver)
    expect(tab.card("Bed 1")).to_contain_text("Isolation")
    tab.drag("Bed 1", taker)
    tab.sees("Edited by hand")
    tab.settled()
    after = figures(tab)
    assert after[taker] == (before[taker][0] + 4, before[taker][1] + 1)
    assert after[giver] == (before[giver][0] - 4, before[giver][1] - 1)

    tab.page.reload()
    expect(tab.card("Bed 1")).to_have_attribute("data-owner", taker)
    assert figures(tab) == after
    expect(tab.main.locator(".share-bars")).to_contain_text("Isolation")
    tab.main.get_by_text("Number of tasks", exact=True).click()
    expect(tab.column("Ana")).to_contain_text("Number of tasks")

    # In a low window the columns are cut short, and say so.
    show_all = tab.main.get_by_role("button", name="Show all")
    expect(show_all).to_have_count(0)
    tab.page.set_viewport_size({"width": 1366, "height": 160})
    show_all.first.dispatch_event("click")
    expect(show_all).to_have_count(0)


COURSES = """Course,Term,Days,Time,Hours,Lecturer
Logic,Autumn,Mon,9:00-11:00,40,Ana
Optics,Autumn,Mon,10:00-12:00,30,Ana
Poetry,Spring,Mon,9:00-11:00,30,Ana
Statics,Autumn,Tue/Thu,2-4pm,40,Ben
Topology,Spring,Mon,10:00-12:00,20,Ben
Urdu,Spring,Fri,9:00-11:00,20,Cleo
"""
ANSWERS = """Timestamp,Name,First choice,Second choice
2026-05-10 09:12,Ana,Logic,Statics
2026-05-10 09:40,Ben,Poetry,Urdu
2026-05-11 14:02,Cleo,Optics,Topolgy
"""


def test_courses_and_a_forms_answers_give_a_plan_with_no_clash(visit):
    tab = visit()
    tab.upload("courses.csv", COURSES.encode())
    tab.through_import()
    tab.main.get_by_text("Nobody in two places at once").click()
    expect(tab.card("Statics")).to_contain_text("Autumn, Tue/Thu 14:00–16:00")
    tab.upload("answers.csv", ANSWERS.encode())
    tab.sees("wishes met")
    tab.sees("Topolgy")
    tab.settled()

    def clashes():
        pairs = (("Logic", "Optics"), ("Poetry", "Topology"))
        owners = [[tab.card(task).get_attribute("data-owner") for task in pair] for pair in pairs]
        return [one for one, other in owners if one == other]

    assert not clashes()
    slider = tab.page.get_by_role("slider", name="Wishes met")
    slider.press("End")
    tab.sees("5 of 5 wishes met; everyone has their first choice")
    tab.settled()
    expect(tab.column("Ana")).to_contain_text("2 of 2 wishes")
    assert not clashes()

    tab.drag("Optics", "Ana")
    expect(tab.page.get_by_test_id("stToast").last).to_contain_text(
        "Logic and Optics, which overlap"
    )
    tab.column("Ben").locator(".person").click()
    tab.menu.get_by_label("When").fill("Fri")
    tab.pick("Mark away only then")
    expect(tab.column("Ben")).to_contain_text("Away Fri")
    expect(tab.card("Urdu")).not_to_have_attribute("data-owner", "Ben")

    # With a measure and a second period too, every feature is in use.
    tab.main.get_by_text("Term", exact=True).click()
    expect(tab.main.locator(".measures").first).to_contain_text("Autumn")
    tab.searched()
    tab.press("Next period")
    tab.press("Start the next period")
    tab.sees("Period 2")
    tab.searched()
    tab.main.evaluate("page => page.scrollTo(0, 0)")
    expect(tab.main.locator("h2")).to_be_in_viewport(ratio=1)
    expect(tab.main.locator(".card").first).to_be_in_viewport(ratio=1)
    assert tab.main.get_by_test_id("stAlert").count() <= 1
    expect(tab.main.get_by_role("slider")).to_have_count(1)

    tab.go("Record")
    tab.page.set_viewport_size({"width": 390, "height": 844})
    expect(tab.main.locator(".share-bars thead")).to_be_hidden()
    assert tab.main.locator(".share-bars").evaluate("box => box.scrollWidth <= box.clientWidth")
