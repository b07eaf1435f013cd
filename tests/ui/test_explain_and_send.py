"""Reasons in the menus, and the files under Send or save."""

import random
from datetime import date
from pathlib import Path

from playwright.sync_api import expect

from fairness import Problem
from fairness.reading.saved.format import Saved
from fairness.workspace.snapshot import open_saved
from tests.ui.app import App

LIST = b"Key;Task;Points;Assignee\r\nA-1;Audit;5;Ana\r\nA-2;Billing;3;Ana\r\nA-3;Close;1;Ben\r\n"
PLANNED = LIST.replace(b"3;Ana", b"3;Ben")
OWN_LIST = "Your list, with the new owners"


def downloaded(tab, label):
    with tab.page.expect_download() as download:
        tab.press(label)
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def reloaded(tab):
    expect(tab.column("Ben")).to_contain_text("Billing")
    tab.settled()
    tab.page.reload()
    expect(tab.column("Ben")).to_contain_text("Billing")
    tab.settled()


def test_reasons_are_given_and_a_large_list_is_asked_for_again(visit):
    def with_notes(data):
        notes = [
            b"Description",
            *(random.Random(n).randbytes(60_000).hex().encode() for n in range(3)),
        ]
        return b"".join(b"%s;%s\n" % row for row in zip(data.split(), notes, strict=True))

    tab = visit()
    tab.upload("Support.csv", with_notes(LIST))
    reloaded(tab)
    tab.column("Ana").locator(".person").click()
    expect(tab.menu).to_contain_text("Ana's fair share is 4.5 points")
    tab.page.keyboard.press("Escape")
    tab.card("Billing").click()
    expect(tab.menu).to_contain_text("Every allowed move or swap of it is less fair")
    tab.page.keyboard.press("Escape")
    tab.press("Send or save")
    box = tab.page.get_by_test_id("stPopoverBody")

    def choose(data):
        file = {"name": "Support.csv", "mimeType": "text/csv", "buffer": data}
        box.locator("input[type=file]").set_input_files(file)

    choose(LIST)
    expect(box).to_contain_text("This is not the list that the plan was made from")
    choose(with_notes(LIST))
    expect(box).to_contain_text("The owner changes in 1 row")
    assert downloaded(tab, OWN_LIST) == ("Support - new owners.csv", with_notes(PLANNED))
    assert downloaded(tab, "Only the changed rows")[1].split()[1:] == [b"A-2,Billing,Ben"]


def test_the_dates_of_a_term_outlast_a_visit_to_another_page():
    app, times = App(), {"a": "Mon 9-10 (term: Autumn)", "b": "Mon 9-10 (term: Spring)"}
    open_saved(app.work, Saved(Problem([[1, 2]] * 2, tasks=["a", "b"], times=times)))
    first = date(2027, 9, 13)
    app.run().open("sending").controls("date_input")["calendar_first_Autumn"].set_value(first)
    app.controls("number_input")["calendar_weeks_Autumn"].set_value(9)
    app.open("sending").go("team").go("assign").open("sending")
    assert app.controls("date_input")["calendar_first_Autumn"].value == first
    assert app.controls("number_input")["calendar_weeks_Autumn"].value == 9
