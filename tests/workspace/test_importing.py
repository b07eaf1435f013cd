"""A file in the import step."""

import json

import pytest

from fairness.workspace.importing import import_view
from fairness.workspace.importing.card import NO_COLUMN, card_of, pick_column, pick_finished
from fairness.workspace.importing.uploads import MOST_REMEMBERED, Imports

LIST = b"""Task,Hours,Points,Status,Owner
Audit,9,5,Open,Ana
Pay,2,3,Done,Ben
Hire,5,8,Open,Ben
Total,16,16,,

Ask Kim about May
"""


def read(imports, *file):
    return imports.take(imports.draft(*file))


def waiting(data=LIST, imports=None):
    imports = imports or Imports()
    if upload := read(imports, "list.csv", data, {}):
        imports.reopen(upload)
    return imports


def problem(imports):
    return imports.waiting.upload.reading.problem


def parts(imports):
    return [row["part"] for row in import_view.sheet(imports.waiting)["rows"]]


def test_a_clean_list_takes_its_owners_as_todays_plan_at_once():
    upload = read(Imports(), "list.csv", b"Task,Hours,Owner\na,3,Ana\nb,2,Ben", {})
    assert upload.reading.problem.current == {"a": "Ana", "b": "Ben"}
    assert import_view.summary(upload.reading) == "2 tasks, 5 hours, for 2 people"


def test_rows_are_left_out_and_put_back():
    imports = waiting()
    assert parts(imports) == ["head", "in", "out", "in", "out", "out"]
    imports.keep_rows({1: False})
    imports.keep_rows({4: True})
    imports.keep_rows({6: True})
    imports.change(unsized=1.0, people="Ana, Ben")
    assert problem(imports).tasks == ("Hire", "Total", "Ask Kim about May")
    imports.keep_rows({2: True})
    assert parts(imports) == ["head", "out", "in", "in", "in", "in"]


def test_a_bad_cell_is_marked_and_can_be_corrected():
    imports = waiting(b"\nName,a,b\nAna,1,7o\nBen,2,3")
    assert [list(row["faults"]) for row in import_view.sheet(imports.waiting)["rows"]] == [
        [],
        [2],
        [],
    ]
    assert imports.confirm() is None
    imports.correct(2, 2, "70")
    assert imports.confirm().reading.problem.workload[0, 1] == 70


def test_a_typed_team_gives_its_filled_columns():
    imports = waiting()
    table = import_view.team_table(imports.waiting) | {"Availability": ["", "50%"]}
    imports.set_team([list(table), *zip(*table.values(), strict=True), [""] * len(table)])
    assert problem(imports).availability.tolist() == [1, 0.5]
    assert import_view.team_table(imports.waiting) == table


@pytest.mark.parametrize("change", [{"people": "0"}, {"cell_range": "A"}, {"cell_range": "Z1:Z2"}])
def test_a_mistyped_choice_is_no_dead_end(change):
    imports = waiting()
    imports.change(**change)
    assert imports.waiting.upload.error
    assert import_view.sheet(imports.waiting)["rows"]
    imports.change(**dict.fromkeys(change))
    assert imports.confirm()


def chosen():
    imports = waiting()
    imports.set_role("$C", "workload")
    pick_finished(imports, ["$D=Done"])
    imports.confirm()
    return json.loads(json.dumps(imports.remembered))


def test_choices_are_offered_again_for_the_same_headings():
    imports = Imports()
    imports.remembered = chosen()
    upload = read(imports, "list.csv", LIST.replace(b"Audit", b"Plan"), {})
    assert upload.reading.problem.tasks == ("Plan", "Hire")
    said = import_view.assumptions(upload, upload.reading.problem)
    assert said == "1 finished row left out. Read as last time."
    assert problem(waiting(LIST.replace(b"Status", b"State"), imports)).unit == "hours"


@pytest.mark.parametrize(
    "field",
    ["shape", "roles", "lacking", "skip", "finished", "unsized", "people", "confirmed", None],
)
@pytest.mark.parametrize("damage", [None, 7, "x", ["x"], {"$Z": "boss"}, {"$A": {"b": 1}}])
def test_damaged_memory_does_no_harm(field, damage):
    imports = Imports()
    imports.remembered = {k: v | {field: damage} if field else damage for k, v in chosen().items()}
    draft = waiting(LIST, imports).waiting
    assert import_view.sheet(draft)["columns"][0]["role"] == "task"
    imports.change(people="Ana, Ben")
    assert imports.confirm()


def test_memory_is_bounded():
    imports = Imports()
    for week in range(MOST_REMEMBERED + 3):
        waiting(f"Task,Hours,Week {week}\na,1,x".encode(), imports).change(people="2")
        imports.confirm()
    assert len(imports.remembered) == MOST_REMEMBERED


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (b"Task,Hours,People needed\na,3,2\nb,2,1", "2 tasks, 8 hours, for 2 people"),
        (b"Chore,Room\nSweep,Hall\nDust,Den", "2 tasks for 2 people"),
    ],
)
def test_tasks_are_counted_as_their_user_counts_them(table, said):
    imports = Imports()
    upload = read(imports, "list.csv", table, {"people": "Ana, Ben", "unsized": 1})
    assert import_view.summary((upload or imports.waiting.upload).reading) == said


def test_ticket_keys_can_join_the_names_and_do_so_again_next_time():
    head = b"Issue id,Issue key,Summary,Points,Status,Assignee\n"
    imports = waiting(
        head + b"901,W-1,Test,3,Open,Ana\n902,W-2,Test,2,Open,Ben\n9,W-9,Pay,1,Open,Ben"
    )
    key, column = import_view.key_column(imports.waiting)
    assert (column.heading, problem(imports).tasks) == (
        "Issue key",
        ("Test (W-1)", "Test (W-2)", "Pay"),
    )
    imports.set_role(key, "task", shared=True)
    assert imports.confirm().reading.problem.tasks == ("W-1 Test", "W-2 Test", "W-9 Pay")
    waiting(head + b"902,W-2,Test,2,Open,Ben\n903,W-3,Ship,1,Open,Ana", imports)
    assert problem(imports).tasks == ("W-2 Test", "W-3 Ship")
    assert import_view.key_column(imports.waiting)[1].role == "task"
    assert import_view.key_column(waiting().waiting) is None


HAND_MADE = b"""What,Kuka,Guess,Vaihe
Sweep,Ana,3,live
Dust,Ben,,soon
Mop,Ana,5,soon
Wax,Ben,4,soon
"""


def test_the_card_shows_the_four_answers_with_the_users_values():
    imports = Imports()
    assert read(imports, "list.csv", HAND_MADE, {}) is None
    card = card_of(imports.waiting)
    assert [answer.chosen for answer in card[:4]] == [["$A"], ["$C"], ["$B"], []]
    assert card.task.examples == ["Sweep", "Mop", "Wax"]
    assert card.owner.examples == ["Ana", "Ana", "Ben"]
    assert card.finished.options["$D=live"] == "live (1) in Vaihe"
    assert card_of(waiting(b"Name,a,b\nAna,1,7\nBen,2,3").waiting) is None


def test_each_answer_is_one_change():
    imports = waiting(HAND_MADE)
    pick_finished(imports, ["$D=live"])
    assert card_of(imports.waiting).finished.examples == ["Sweep"]
    pick_column(imports, "workload", NO_COLUMN)
    assert problem(imports).workload.tolist() == [[1, 1, 1]] * 2
    pick_column(imports, "current", NO_COLUMN)
    imports.change(people="Ana, Ben")
    assert not problem(imports).current
    pick_finished(imports, [])
    pick_column(imports, "workload", "$C")
    pick_column(imports, "task", "$D")
    assert problem(imports).workload[0].tolist() == [3, 4, 5, 4]
    assert problem(imports).tasks[:2] == ("live", "soon (Dust)")


def test_a_card_is_confirmed_once_until_something_else_is_in_doubt():
    imports = waiting(HAND_MADE)
    imports.confirm()
    imports.remembered = json.loads(json.dumps(imports.remembered))
    assert read(imports, "next.csv", HAND_MADE.replace(b"Ben", b"Cleo"), {})
    assert not read(imports, "next.csv", HAND_MADE.replace(b"live", b"Done"), {})
    assert not read(imports, "next.csv", HAND_MADE.replace(b"5", b"5000"), {})


def test_a_remembered_team_is_not_forced_on_a_list_that_names_others():
    imports = waiting()
    imports.change(people="Ana, Ben, Cleo")
    imports.confirm()
    assert len(read(imports, "next.csv", LIST, {}).reading.problem.people) == 3
    assert not read(imports, "next.csv", LIST.replace(b"Ben", b"Dev"), {})
    assert imports.waiting.strangers == ["Dev"]


@pytest.mark.parametrize(
    ("rows", "is_clean"),
    [
        (b"a,Done,Ana\nb,Open,Ben\nc,Open,", True),
        (b"a,Done,Ana\nb,Done,Ben", False),
        (b"a,Live,Ana\nb,Open,Ben", False),
        (b"a,Open,Ana\nb,Open,Ben\nc,Open,\nd,Open,\ne,Open,", False),
        (b"a,,Ana\nb,,Ben\nc,,Ana\nd,,Ben" + b"\ne,Open," * 5, True),
    ],
)
def test_a_list_skips_the_card_only_when_its_answers_are_plain(rows, is_clean):
    assert bool(read(Imports(), "list.csv", b"Task,Status,Owner\n" + rows, {})) == is_clean
