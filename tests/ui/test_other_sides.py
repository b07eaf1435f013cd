"""Measures, wishes and times, in a browser."""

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
