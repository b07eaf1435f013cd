"""Files that are too large or damaged are refused in words. Limits are lowered, to be quick."""

import io
import struct
import zipfile

import pytest

from fairness import InputError
from fairness.reading import long_table
from fairness.reading.sheets import archive, delimited, grid, ods, source, xlsx
from tests.reading.helpers import (
    CLEAN,
    DATA,
    ROWS,
    as_bytes,
    problem,
    refusal,
    with_part,
    workbook,
)

XLSX, XLS, ODS = (
    (DATA / "libreoffice" / f"team.{kind}").read_bytes() for kind in ("xlsx", "xls", "ods")
)
SHEET = "xl/worksheets/sheet1.xml"
LONG = "Person,Task,Hours\n" + "".join(
    f"P{i},T{j},{i + j + 1}\n" for i in range(5) for j in range(3)
)


@pytest.mark.parametrize(
    ("content", "module", "limit", "value", "words"),
    [
        (CLEAN, delimited, "LIST_ROOM", 8, "more than 4 lines"),
        (CLEAN, delimited, "_LONGEST_LINE", 10, "more than 10 characters"),
        (CLEAN, grid, "LIST_ROOM", 3, "uses 5 rows and 4 columns"),
        (LONG, long_table, "MAX_TASKS", 1, "5 names in one column"),
        (XLSX, xlsx, "LIST_ROOM", 9, "more than 3 texts"),
        (XLSX, xlsx, "_LAST_ROW", -xlsx.LAST_COLUMN, "rows"),
        (XLSX, archive, "_MAX_TAGS", 50, "far more"),
        (ODS, ods, "LAST_COLUMN", 3, "more than 3 cells"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_each_limit_is_named(monkeypatch, content, module, limit, value, words):
    monkeypatch.setattr(module, limit, value)
    assert words in refusal(content)


@pytest.mark.parametrize(
    ("head", "row", "options"),
    [("Task,Hours", "T{},1", {"people": 2}), ("Name,a,b", "P{},1,2", {})],
)
def test_far_too_many_rows(head, row, options):
    text = "\n".join([head, *map(row.format, range(10_001))])
    assert "10,001" in refusal(text, **options)


def changed_sheet(old, new):
    data = as_bytes(workbook(Team=ROWS))
    return with_part(data, SHEET, lambda part: part.replace(old, new))


def packed_with_bzip2(data):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        for part in old.namelist():
            new.writestr(part, old.read(part), zipfile.ZIP_BZIP2)
    return stream.getvalue()


DAMAGED = {
    "no such column": lambda: changed_sheet(b'r="B2"', b'r="ZZZZ2"'),
    "deep nesting": lambda: changed_sheet(b"<sheetData>", b"<a>" * 9_000),
    "no sheets": lambda: with_part(
        XLSX, "xl/workbook.xml", lambda part: part.replace(b"<sheet ", b"<other ")
    ),
    "unusual packing": lambda: packed_with_bzip2(XLSX),
    "another Office file": lambda: XLS.replace(
        "Workbook".encode("utf-16-le"), "Document".encode("utf-16-le")
    ),
}


@pytest.mark.parametrize("damage", DAMAGED)
def test_a_damaged_workbook(damage):
    assert "damaged" in refusal(DAMAGED[damage]())


def test_a_workbook_with_a_password():
    assert "has a password" in refusal(XLS + "EncryptedPackage".encode("utf-16-le"))


@pytest.mark.parametrize(
    ("value", "number_format", "words"),
    [(1e9, "yyyy-mm-dd", '"#NUM!"'), (-0.25, "[h]:mm", "negative")],
)
def test_a_date_or_a_duration_out_of_range_is_a_fault_in_its_cell(value, number_format, words):
    book = workbook(Team=ROWS)
    book["Team"]["B2"], book["Team"]["B2"].number_format = value, number_format
    message = refusal(as_bytes(book))
    assert "B2 (Ana, Audit)" in message and words in message


def test_a_formula_with_no_stored_result_is_a_fault_in_its_cell():
    assert "B2 (Ana, Audit)" in refusal(changed_sheet(b"<v>6.5</v>", b"<f>13/2</f>"))


def test_neighbouring_hidden_rows_are_all_named():
    book = workbook(Team=ROWS)
    for row in (3, 4):
        book["Team"].row_dimensions[row].hidden = True
    assert 'row 3 ("Ben") and row 4 ("Cy")' in " ".join(problem(as_bytes(book)).notes)


def test_sheets_that_have_been_read_are_dropped_to_make_room(monkeypatch):
    monkeypatch.setattr(source, "LIST_ROOM", 2)
    book = source.Book(io.BytesIO(XLSX))
    first = book.grid("Hours")
    book.grid("Names")
    assert book.grid("Hours") is not first
    assert book.grid("Hours").cells == first.cells


def test_an_ods_sheet_with_more_cells_than_there_is_room_for():
    with pytest.raises(InputError, match="more than 3 cells"):
        source.Book(io.BytesIO(ODS)).grid("Hours", room=3)


def test_an_ods_workbook_with_thousands_of_sheets():
    sheets = "".join(f'<table:table table:name="{n}"/>' for n in range(5_001)).encode()
    end = b"</office:spreadsheet>"
    data = with_part(ODS, "content.xml", lambda part: part.replace(end, sheets + end))
    assert "more than 5,000 sheets" in refusal(data)


def test_a_truth_value_in_an_ods_workbook_is_no_number():
    def as_truth(part):
        number = b'office:value-type="float"'
        return part.replace(number, b'office:value-type="boolean" office:boolean-value="true"')

    book = source.Book(io.BytesIO(with_part(ODS, "content.xml", as_truth)))
    assert book.grid("Faults").text(1, 2) == "TRUE"


def test_a_cell_whose_quote_never_closes():
    assert "quot" in refusal(CLEAN + '"' + "Eve,1,2,3\n" * 15_000)


def test_an_xls_workbook_whose_sectors_form_a_circle():
    # The header gives the first sectors of the directory and of the table of next sectors.
    (directory,), (table,) = (struct.unpack_from("<i", XLS, place) for place in (48, 76))
    data = bytearray(XLS)
    struct.pack_into("<i", data, 512 * (table + 1) + 4 * directory, directory)
    assert "damaged" in refusal(bytes(data))
