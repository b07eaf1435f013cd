"""One small team, and ways to write it down."""

import io
import zipfile
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from fairness import InputError, Problem
from fairness.reading.reader import Reader

DATA = Path(__file__).parent / "data"
TEAM = Problem(
    [[6.5, 9, 4], [8, 5.5, 7], [5, 8.5, 6], [9, 7, 8.5]],
    people=["Ana", "Ben", "Cy", "Dev"],
    tasks=["Audit", "Billing", "Hiring"],
)
HEAD = "Name,Audit,Billing,Hiring\n"
ANA, BEN, CY, DEV = "Ana,6.5,9,4\n", "Ben,8,5.5,7\n", "Cy,5,8.5,6\n", "Dev,9,7,8.5\n"
BODY = ANA + BEN + CY + DEV
CLEAN = HEAD + BODY
ROWS = [
    ["Name", *TEAM.tasks],
    *([name, *row] for name, row in zip(TEAM.people, TEAM.workload.tolist(), strict=True)),
]


def reading(content, **options):
    """What was read, and each choice in the form in which it can be fed back."""
    reader = Reader(**options)
    found = reader.read(io.BytesIO(content.encode() if isinstance(content, str) else content))
    facts = vars(found) | {"shape": "saved workbook"}
    facts |= {"encoding": reader.book.encoding, "sheets": reader.book.sheets}
    if layout := found.layout:
        sizes = [layout.columns[j].heading for j in layout.having("workload")]
        has_names = bool(layout.having("person", "task"))
        facts |= vars(layout) | {
            "cell_range": layout.cells(reader.sheet(layout.sheet)).extent(),
            "names": [["none", "first-column"], ["first-row", "both"]][bool(layout.head)][
                has_names
            ],
            "decimal": reader.review.decimal,
            "column": sizes[0] if sizes else None,
        }
    return SimpleNamespace(**facts)


def loaded(text, **options):
    return Reader(**options).read(io.BytesIO(text.encode()))


def problem(content, **options):
    return reading(content, **options).problem


def notes(content, **options):
    return " ".join(problem(content, **options).notes)


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        reading(content, **options)
    return str(caught.value)


def workbook(**sheets):
    """An openpyxl workbook with these rows on these sheets."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def as_bytes(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def with_part(data, name, change):
    """A copy of a zipped workbook, with `change` applied to the bytes of one part."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        for part in old.namelist():
            content = change(old.read(part)) if part == name else old.read(part)
            new.writestr(part, content, zipfile.ZIP_DEFLATED, 1)
    return stream.getvalue()
