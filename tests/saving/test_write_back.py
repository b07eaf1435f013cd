"""A list comes back with its new owners, and with nothing else changed."""

import csv
import io
import re
import zipfile
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from fairness import InputError, Problem, read
from fairness.model.plan import plan_from
from fairness.reading.home import HOME
from fairness.reading.reader import load
from fairness.saving.write_back.forms import FilledList, places_in
from tests.reading.helpers import with_part

JIRA = """\
Summary,Issue key,Issue id,Status,Assignee,Assignee Id,Reporter,Reporter Id,Story points,Notes
Audit,OPS-1,101,To Do,Ana,id-ana,Cy,id-cy,5,"two
lines, and ""quotes\"""
Billing,OPS-2,102,To Do,Ana,id-ana,Ana,id-ana,3,
Archive,OPS-3,103,Done,Ben,id-ben,Ana,id-ana,8,
Close books,OPS-4,104,To Do,,,Ben,id-ben,2,"needless"
"""
OPEN = {"skip": {"Status": "Done"}, "roles": {"Assignee": "current"}}


def written(data, owners, only_changes=False, **options):
    """The list, once these tasks have gone to these people."""
    data = data.encode() if isinstance(data, str) else data
    reading = load(io.BytesIO(data), **options)
    problem = reading.problem
    plan = plan_from(problem, problem.pinned | problem.current | owners)
    filled = FilledList(data, places_in(reading), plan)
    return filled.changes() if only_changes else filled.whole()


def test_owners_and_their_ids_change_and_finished_rows_stay():
    owners = {"Billing": "Ben", "Close books": "Cy"}
    result = written(JIRA, owners, people="Ana,Ben,Cy", **OPEN)
    # Ben's id is in a finished row, and Cy's only where Cy reported a task.
    expected = JIRA.replace("102,To Do,Ana,id-ana", "102,To Do,Ben,id-ben")
    assert result.data.decode() == expected.replace("To Do,,,", "To Do,Cy,id-cy,")
    assert (result.changed, result.notes) == (2, ())


def test_an_unknown_id_is_emptied_and_not_left_wrong():
    result = written(JIRA, {"Billing": "Dee"}, people="Ana,Ben,Dee", **OPEN)
    assert "OPS-2,102,To Do,Dee,,Ana,id-ana" in result.data.decode()
    assert 'no single "Assignee Id" for Dee' in result.notes[0]


def test_a_column_that_is_not_about_the_owner_stays():
    text = "Task,Hours,Owner,Email\nA,1,Ana,a@client\nB,2,Ana,b@client\nC,3,Ben,c@client\n"
    assert written(text, {"A": "Ben"}).data.decode() == text.replace("1,Ana", "1,Ben")
    text = "Task,Hours,Owner,Email\nA,1,Ana,ana@x\nB,2,Ana,ana@x\nC,3,Ben,ben@x\n"
    assert "A,1,Ben,ben@x\n" in written(text, {"A": "Ben"}).data.decode()


def test_only_the_changed_rows_with_key_name_and_owner():
    result = written(JIRA.replace(",", ";"), {"Billing": "Ben"}, True, people="Ana,Ben", **OPEN)
    assert result.data == b"Summary,Issue key,Assignee,Assignee Id\r\nBilling,OPS-2,Ben,id-ben\r\n"


@pytest.mark.parametrize("seed", range(40))
def test_any_dialect_comes_back_byte_for_byte(seed):
    rng = np.random.default_rng(seed)

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    team, separator, end = ["Zoë", "Lee, Ana", 'Bo "B"'], pick(",", ";", "\t"), pick("\n", "\r\n")
    codec, mark = pick(
        ("utf-8", ""),
        ("cp1252", ""),
        *((form, "\ufeff") for form in ("utf-8", "utf-16-le", "utf-16-be")),
    )
    lead = mark + pick("", f"sep={separator}{end}", f"Week 12{end}{end}")
    quoting, is_ended = pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL), pick(True, False)
    notes = [pick("", "café; tea", 'said "no"', f"one{end}two") for _ in range(6)]

    def file(owners):
        stream = io.StringIO()
        rows = [[f"Job {'ABCDEF'[j]}", j + 1, who, notes[j]] for j, who in enumerate(owners)]
        writer = csv.writer(stream, delimiter=separator, lineterminator=end, quoting=quoting)
        writer.writerows([["Task", "Hours", "Owner", "Notes"], *rows])
        return (lead + stream.getvalue()[: None if is_ended else -len(end)]).encode(codec)

    before, after = [pick(*team, "") for _ in range(6)], [pick(*team) for _ in range(6)]
    owners = {f"Job {name}": who for name, who in zip("ABCDEF", after, strict=True)}
    assert written(file(before), owners, people=team).data == file(after)


def test_a_name_that_the_encoding_cannot_hold():
    data = "Task,Hours,Owner\nCafé,1,Zoë\nTea,2,Zoë\n".encode("cp1252")
    with pytest.raises(InputError, match='cp1252, cannot hold "Łucja"'):
        written(data, {"Tea": "Łucja"}, people="Zoë,Łucja")
    assert "Łucja" in written(data, {"Tea": "Łucja"}, True, people="Zoë,Łucja").data.decode()


def test_a_list_without_owners_gains_a_column():
    text = "Chores\n\nTask;Hours;Status\nA;1,5;Open\nB;2;Done\nC;3\n"
    result = written(text, {"A": "Ana", "C": "Ben"}, people="Ana,Ben", skip={"Status": "Done"})
    expected = "Chores\n\nTask;Hours;Status;Owner\nA;1,5;Open;Ana\nB;2;Done;\nC;3;;Ben\n"
    assert result.data.decode() == expected


def test_a_trackers_export_gains_the_trackers_own_heading():
    text = "Summary,Issue key,Story points\nAudit,OPS-1,5\nBilling,OPS-2,3\n"
    data = written(text, {"Audit": "Ana", "Billing": "Ben"}, people="Ana,Ben").data
    assert read(io.BytesIO(data)).pinned == {"Audit": "Ana", "Billing": "Ben"}
    assert data.startswith(b"Summary,Issue key,Story points,Assignee\n")


def test_a_column_of_pins_is_not_overwritten():
    text = "Task,Hours,Pinned to\nA,1,Ana\nB,2,\n"
    result = written(text, {"B": "Ben"}, people="Ana,Ben")
    assert result.data == b"Task,Hours,Pinned to,Owner\nA,1,Ana,Ana\nB,2,,Ben\n"


def test_a_matrix_gains_a_row():
    result = written("Name,Audit,Billing\nAna,2,8\nBen,8,3", {"Audit": "Ana", "Billing": "Ben"})
    assert result.data == b"Name,Audit,Billing\nAna,2,8\nBen,8,3\nOwner,Ana,Ben"


def test_tasks_for_several_people_and_copies():
    text = "Task,Hours,People needed,Quantity,Owner\nA,1,2,1,Ben;Ana\nB,1,2,1,Ana;Ben\nC,1,1,3,\n"
    owners = {"A (1 of 2)": "Ana", "A (2 of 2)": "Ben", "B (2 of 2)": "Cy"}
    owners |= {"C (1)": "Ana", "C (2)": "Cy", "C (3)": "Ana"}
    lines = written(text, owners, people="Ana,Ben,Cy").data.decode().splitlines()
    assert lines[1:] == ["A,1,2,1,Ben;Ana", "B,1,2,1,Ana;Cy", "C,1,1,3,Ana;Cy;Ana"]


def test_names_in_brackets_stay_in_brackets():
    text = "Task,Hours,Owner\nA,1,[Ana]\nB,2,[]\nC,2,[Ben]\n"
    assert written(text, {"B": "Ben"}).data.decode() == text.replace("[]", "[Ben]")


def test_a_task_that_the_plan_leaves_out_loses_its_owner():
    result = written("Task,Hours,Owner\nA,1,Ana\nB,2,Ben\n", {"B": ""})
    assert result.data == b"Task,Hours,Owner\nA,1,Ana\nB,2,\n"
    assert "leaves out B" in result.notes[0]


@pytest.mark.parametrize("only_changes", [False, True])
def test_what_is_written_stays_text(only_changes):
    text, team = "Task,Hours,Owner\n=A(),1,@bo\nB,2,\n", ["@bo", "=1+1"]
    lines = written(text, {"=A()": "=1+1", "B": "@bo"}, only_changes, people=team).data.split()
    assert lines[1:] == [b"'=A(),1,'=1+1" if only_changes else b"=A(),1,'=1+1", b"B,2,@bo"]


def test_a_markdown_table():
    text = "# Jobs\n\n| Task | Hours |\n|---|--:|\n| **A** | 1 |\n| B \\| C | 2 |\n\nThanks!\n"
    result = written(text, {"A": "Ana", "B | C": "Ben"}, people="Ana,Ben").data.decode()
    table = "| Task | Hours | Owner |\n|---|--:| --- |\n| **A** | 1 | Ana |\n| B \\| C | 2 | Ben |"
    assert result == f"# Jobs\n\n{table}\n\nThanks!\n"


@pytest.mark.parametrize(
    ("name", "why"),
    [("board_shop.json", "Trello"), ("bullets.md", "only a table")],
)
def test_formats_that_give_only_the_changed_rows(name, why):
    data = (HOME / "tests/reading/data/lists" / name).read_bytes()
    options = {"people": "Zed,Yan", "unsized": 1}
    owners = {read(io.BytesIO(data), **options).tasks[0]: "Zed"}
    with pytest.raises(InputError, match=why):
        written(data, owners, **options)
    assert b"Zed" in written(data, owners, True, **options).data


def test_a_long_table_and_another_list_are_refused():
    with pytest.raises(InputError, match="long table"):
        written("Person,Task,Hours\nAna,A,1\nAna,B,2\nBen,A,2\nBen,B,1\n", {})


def workbook(rows, edit=lambda sheet: None):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell in book.active[1]:
        cell.font = openpyxl.styles.Font(bold=True)
    edit(book.active)
    book.create_sheet("Notes")["A1"] = "=1+1"
    book.save(stream)
    return stream.getvalue()


def test_an_xlsx_workbook_keeps_all_but_its_owners():
    data = workbook([["Task", "Hours"], ["A", 1], ["B", 2]])
    result = written(data, {"A": "=Ana & <Co>", "B": "Ben"}, people=["=Ana & <Co>", "Ben"])
    sheet = openpyxl.load_workbook(io.BytesIO(result.data)).active
    assert [(c.value, c.data_type, c.font.b) for c in sheet["C"]] == [
        ("Owner", "s", True),
        ("=Ana & <Co>", "s", False),
        ("Ben", "s", False),
    ]
    old, new = (zipfile.ZipFile(io.BytesIO(file)) for file in (data, result.data))
    differ = {name for name in old.namelist() if old.read(name) != new.read(name)}
    assert differ == {"xl/worksheets/sheet1.xml", "xl/workbook.xml"}
    assert (result.suffix, "recalculated" in result.notes[-1]) == (".xlsx", True)


def with_a_merged_owner():
    rows = [["Task", "Hours", "Owner"], ["A", 1, "Ana"], ["B", 2], ["C", 2, "Ben"]]
    return workbook(rows, lambda sheet: sheet.merge_cells("C2:C3"))


@pytest.mark.parametrize(("task", "cell"), [("A", "C2"), ("B", "C3")])
def test_merged_owner_cells_are_refused(task, cell):
    with pytest.raises(InputError, match=f"cell {cell} is merged.*unmerge"):
        written(with_a_merged_owner(), {task: "Ben"}, people="Ana,Ben")


def test_a_row_that_keeps_its_merged_owner_has_not_changed():
    data = with_a_merged_owner()
    changes = written(data, {"A": "Ben"}, only_changes=True, people="Ana,Ben")
    assert changes.data.decode().split() == ["Task,Hours,Owner", "A,1,Ben"]
    whole = written(data, {"C": "Ana"}, people="Ana,Ben")
    assert whole.changed == 1
    assert read(io.BytesIO(whole.data), people="Ana,Ben").pinned == dict.fromkeys("ABC", "Ana")


def test_a_changed_row_has_the_label_that_is_merged_over_it():
    rows = [["Room", "Task", "Hours", "Owner"], ["Hall", "Dust", 1, "Ana"], [None, "Mop", 2, "Ana"]]
    data = workbook([*rows, ["Den", "Sweep", 2, "Ben"]], lambda sheet: sheet.merge_cells("A2:A3"))
    changes = written(data, {"Mop": "Ben"}, only_changes=True, people="Ana,Ben")
    assert changes.data.decode().split()[1:] == ["Hall,Mop,2,Ben"]


def test_a_copy_of_the_values_gives_each_merged_row_its_owner():
    data = with_a_merged_owner()
    reading = load(io.BytesIO(data), people="Ana,Ben")
    plan = plan_from(reading.problem, {"A": "Ben", "B": "Ana", "C": "Ben"})
    copy = FilledList(data, replace(places_in(reading), kind="xls"), plan).whole()
    assert read(io.BytesIO(copy.data)).pinned == plan.assignment


def test_an_ods_workbook_comes_back_as_values():
    space = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{name}="{space}:{name}:1.0"' for name in ("office", "table", "text"))
    rows = "".join(
        "<table:table-row>"
        + "".join(f"<table:table-cell><text:p>{c}</text:p></table:table-cell>" for c in row.split())
        + "</table:table-row>"
        for row in ("Task Hours Owner", "A 1 Ana", "B 2 Ben")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        table = f'<table:table table:name="Jobs">{rows}</table:table>'
        archive.writestr("content.xml", f"<office:body {spaces}>{table}</office:body>")
    result = written(stream.getvalue(), {"B": "Ana"})
    sheet = openpyxl.load_workbook(io.BytesIO(result.data))["Jobs"]
    assert [cell.value for cell in sheet["C"]] == ["Owner", "Ana", "Ana"]
    assert "Formatting, formulas, charts and comments are lost" in result.notes[-1]


def test_an_owner_that_is_a_formula_is_not_replaced():
    rows = [["Task", "Hours", "Owner"], ["A", 1, "Ana"], ["B", 2, "Ben"], ["C", 3, "Ben"]]
    data = with_part(
        workbook(rows),
        "xl/worksheets/sheet1.xml",
        lambda xml: re.sub(rb'<c r="C2".*?</c>', b'<c r="C2" t="str"><f>Z1</f><v>Ana</v></c>', xml),
    )
    with pytest.raises(InputError, match="Cell C2 holds a formula"):
        written(data, {"A": "Ben"})


def test_a_task_that_was_added_since_gains_no_row():
    data = b"Task,Hours,Owner\nA,1,Ana\nB,2,Ben\n"
    reading = load(io.BytesIO(data))
    problem = Problem([[1, 2, 3]] * 2, people=["Ana", "Ben"], tasks=["A", "B", "New"])
    plan = plan_from(problem, {"A": "Ana", "B": "Ben", "New": "Ana"})
    result = FilledList(data, places_in(reading), plan).whole()
    assert (result.data, "no row for 1 task" in result.notes[0]) == (data, True)


def test_a_new_column_of_owners_keeps_clear_of_what_stands_beside_the_list():
    text = "Task,Hours,,Rate\nA,1,,50\nB,2,,\n"
    result = written(text, {"A": "Ana", "B": "Ben"}, people="Ana,Ben", cell_range="A1:B3")
    assert result.data.decode() == "Task,Hours,,Rate,,Owner\nA,1,,50,,Ana\nB,2,,,,Ben\n"


@pytest.mark.parametrize("start", ["", "\ufeff", "sep=,\n"])
def test_a_text_with_unquoted_commas_gains_quotes_and_its_owner_is_found(start):
    text = start + "Task,Owner,Hours\nWash, dry and fold,Ana,2\nMop,Ben,1\n"
    result = written(text, {"Wash, dry and fold": "Ben"}, roles={"Owner": "current"})
    assert (
        result.data.decode() == start + 'Task,Owner,Hours\n"Wash, dry and fold",Ben,2\nMop,Ben,1\n'
    )
