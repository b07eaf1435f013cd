"""Bad arguments, files past the limits and arbitrary bytes give an InputError and nothing else."""

import io
import random
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from fairness import InputError, Problem
from fairness.reading.options import NAME_PLACES, ORIENTATIONS, ROLES, SHAPES, VALUES
from fairness.reading.reader import read
from fairness.reading.sheets import archive
from fairness.reading.sheets.source import MAX_BYTES
from tests.reading.helpers import (
    CLEAN,
    DATA,
    ROWS,
    TEAM,
    as_bytes,
    problem,
    refusal,
    with_part,
    workbook,
)

pytestmark = pytest.mark.filterwarnings("error")

SHEET = "xl/worksheets/sheet1.xml"
WORKBOOKS = sorted((DATA / "libreoffice").iterdir())
WORDS = [
    *(
        "Name",
        "Task",
        "Person",
        "Hours",
        "Total",
        "FTE",
        "Max tasks",
        "Qty",
        "Owner",
        "ID",
        "Notes",
    ),
    *("Ana", "Ben", "Audit", "Max", "x", "7o", "#REF!", "-1", "1e999", "1:30", "5 min", "50%"),
    *("0", "1", "2", "3", "1.234", "999999", "Existing", "Worker 1", "* see above", '"', "é"),
]


def outcome(data, **options):
    try:
        return problem(data, **options)
    except InputError as error:
        return error


def random_table(rng):
    width, blanks, numbers = rng.randint(1, 6), rng.choice([0, 5, 40]), rng.choice([5, 60, 200])
    pool = WORDS + [""] * blanks + [str(rng.randint(0, 9)) for _ in range(numbers)]
    rows = [[rng.choice(pool) for _ in range(width)] for _ in range(rng.randint(1, 7))]
    if rng.random() < 0.7:
        rows[0] = [rng.choice([*WORDS[:14], ""]) for _ in range(width)]
    for column in range(rng.randint(0, min(width, 2))):
        for row in rows[1:]:
            row[column] = rng.choice([*WORDS[11:15], "Total", "Hours", ""])
    separator = rng.choice(",,,;\t| ")
    return "\n".join(separator.join(row) * (rng.random() < 0.9) for row in rows)


def random_options(rng):
    choices = {
        "people": [2, "Ana,Ben"],
        "names": NAME_PLACES,
        "orientation": ORIENTATIONS,
        "cell_range": ["A1:C3", "B2:F9", "A1:A1"],
        "decimal": ".,",
        "stand_ins": ["cannot-do"],
        "shape": SHAPES,
        "unsized": ["skip", 1],
        "values": VALUES,
        "skip": [{"A": "Ana"}, {"B": ""}],
        "roles": [{rng.choice("ABC"): rng.choice(ROLES) for _ in range(2)}],
        "team": [io.BytesIO(random_table(rng).encode()), io.BytesIO(b"Name,Skills\nAna,x1\nBen")],
    }
    return {name: rng.choice(values) for name, values in choices.items() if rng.random() < 0.2}


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice([1, 3, 20])):
        data[rng.randrange(len(data))] = rng.choice([0, 255, 49, rng.randrange(256)])
    return bytes(data[: rng.choice([None, None, None, rng.randrange(len(data))])])


def test_any_table_gives_a_problem_or_a_refusal():
    rng = random.Random(1)
    results = {type(outcome(random_table(rng), **random_options(rng))) for _ in range(2000)}
    assert Problem in results and InputError in results


def test_any_bytes_give_a_problem_or_a_refusal():
    rng = random.Random(2)
    samples = [path.read_bytes() for path in sorted((DATA / "cases").iterdir())]
    starts = [b"", b"PK\x03\x04", b"\xff\xfe", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"sep="]
    for _ in range(400):
        noise = rng.choice(starts) + rng.randbytes(rng.choice([1, 5, 40, 600]))
        for data in (noise, damaged(rng, rng.choice(samples))):
            assert isinstance(outcome(data), Problem | InputError)


@pytest.mark.parametrize("path", WORKBOOKS, ids=lambda path: path.name)
def test_a_damaged_workbook_gives_a_problem_or_a_refusal(path):
    rng, data = random.Random(3), path.read_bytes()
    parts = [] if path.suffix == ".xls" else zipfile.ZipFile(path).namelist()
    parts = [part for part in parts if "sheet" in part or part == "content.xml"]
    for _ in range(25):
        assert isinstance(outcome(damaged(rng, data)), Problem | InputError)
        if parts:
            inside = with_part(data, rng.choice(parts), lambda xml: damaged(rng, xml))
            assert isinstance(outcome(inside), Problem | InputError)


@pytest.mark.parametrize(
    ("option", "value"),
    [
        *(("people", value) for value in (0, -1, 2.5, True, "", [], "1001", {"a": 1}, ["A", "A"])),
        *(("sheet", value) for value in (0, 1.5, True)),
        *(("cell_range", value) for value in ("A1", "1:5", "A0:B2", "Z1:Z9", 5)),
        *(("encoding", value) for value in ("klingon", "base64", "", 5)),
        ("orientation", "rows"),
        ("names", ["both"]),
        ("decimal", ";"),
        ("stand_ins", "drop"),
    ],
)
def test_a_bad_override_is_refused_by_name(option, value):
    assert option.removeprefix("cell_") in refusal("4,1\n2,9", **{option: value})


def test_a_bad_source_is_refused(tmp_path):
    closed = io.BytesIO()
    closed.close()
    for source, said in [
        (tmp_path / "missing.csv", "no file"),
        (tmp_path, "is a folder"),
        ("a\0b", "cannot be opened"),
        (io.StringIO(CLEAN), "binary mode"),
        (closed, "binary mode"),
        (CLEAN.encode(), "path or a binary file"),
        (io.BytesIO(), "empty"),
        (io.BytesIO(b"<html><table>"), "web page"),
        (io.BytesIO(b"Name,A,B\nAna,1\x007,3\nBen,2,4"), "B2"),
        (io.BytesIO(b'{"cards": [{"name": "a"}], "lists": []}'), "no whole Trello board"),
        (io.BytesIO(b'{"tasks": []}'), "program data"),
        (io.BytesIO(b"Name,Audit\n"), "no table"),
    ]:
        with pytest.raises(InputError, match=said):
            read(source)


def test_the_content_decides_the_format_and_an_upload_can_be_read_twice(tmp_path):
    (tmp_path / "team.csv").write_bytes(as_bytes(workbook(Work=ROWS)))
    (tmp_path / "team.xlsx").write_text(CLEAN)
    upload = io.BytesIO(CLEAN.encode())
    assert read(tmp_path / "team.csv") == read(str(tmp_path / "team.xlsx")) == TEAM
    assert read(upload) == read(upload) == TEAM


@pytest.mark.parametrize(("rows", "columns"), [(1000, 2), (2, 5000), (200, 5000)])
def test_tables_at_the_limits_are_read(rows, columns):
    assert problem(("4," * columns + "\n") * rows).workload.shape == (rows, columns)


def test_many_tasks_fit_in_rows():
    text = "Task,Ana,Ben\n" + "".join(f"T{task},4,5\n" for task in range(5000))
    assert problem(text).workload.shape == (2, 5000)


@pytest.mark.parametrize(
    ("rows", "columns", "said"),
    [
        (1001, 2, "1,001 people"),
        (2, 5001, "5,001 tasks"),
        (201, 5000, "1,005,000 cells"),
        (2000, 2000, "limits are"),
        (1, 20_000, "limits are"),
    ],
)
def test_tables_past_the_limits_are_refused(rows, columns, said):
    assert said in refusal(("4," * columns + "\n") * rows)


def test_a_large_file_is_refused():
    assert "25 MB" in refusal(b"1" * (MAX_BYTES + 1))


def test_a_small_workbook_cannot_unpack_to_something_huge(monkeypatch):
    data = as_bytes(workbook(Work=ROWS))
    padded = with_part(data, SHEET, lambda xml: xml.replace(b"<row", b" " * 9_000_000 + b"<row", 1))
    assert "unpacks" in refusal(padded)
    entity = with_part(data, SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml)
    assert "damaged" in refusal(entity)
    monkeypatch.setattr(archive, "MAX_UNPACKED", 1_000_000)
    assert "more than 1 MB" in refusal(padded)


def test_repeated_cells_in_ods_are_counted_before_they_are_made():
    row = (
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value="1" '
        b'office:value-type="float" table:number-columns-repeated="16000"/></table:table-row>'
    )
    end = b"</table:table>"
    data = (DATA / "libreoffice/team.ods").read_bytes()
    assert "limits" in refusal(with_part(data, "content.xml", lambda x: x.replace(end, row + end)))


def test_the_reader_loads_no_heavy_library():
    code = "import sys, fairness.reading.reader; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[2])
    heavy = {"pandas", "streamlit", "plotly", "openpyxl", "xlrd", "xlsxwriter"}
    assert not heavy & set(loaded.decode().split())
