"""Reading and writing at the limits, and refusing past them."""

import io
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import xlsxwriter

from fairness import InputError, Problem, read
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from tests.benchmark.measure import apart, duration, timed
from tests.benchmark.solvers import matrix


def csv_of(workload):
    text = io.BytesIO()
    np.savetxt(text, workload, "%.6g", ",")
    return text.getvalue()


def reading():
    yield "file", "result", "time", "MB"
    square = matrix("uniform decimals", 1000, 1000).round(2)
    (workbook, seconds), memory = apart(_write, square)
    yield "saved workbook, 1,000 × 1,000", "written", duration(seconds), memory
    pairs = "".join(f"p{i},t{j},{i % 7 + j % 9}\n" for i in range(1000) for j in range(1000))
    files = {
        "the same workbook": workbook,
        "CSV, 1,000 × 1,000": csv_of(square),
        "CSV, 200 × 5,000": csv_of(square.reshape(200, -1)),
        "CSV, a long table of a million rows": f"person,task,hours\n{pairs}".encode(),
        "xlsx with a stray cell at XFD1048576": _stray(),
        "CSV, 3,400 × 3,400": (b"1," * 3399 + b"1\n") * 3400,
        "CSV with a million people": b"Name,a,b\n"
        + b"".join(b"p%d,1,2\n" % i for i in range(10**6)),
        "xlsx that unpacks to 400 MB": _swollen(),
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        for name, data in files.items():
            path.write_bytes(data)
            (result, seconds), memory = apart(_read, path)
            yield name, result, duration(seconds), memory


def _write(workload):
    return timed(lambda: storage_bytes(Saved(Problem(workload))))


def _read(path):
    def attempt():
        try:
            read(path)
        except InputError:
            return "refused"
        return "read"

    return timed(attempt)


def _stray():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([["Name", "a", "b"], ["Ana", 1, 2], ["Ben", 3, 4]]):
            sheet.write_row(row, 0, cells)
        sheet.write("XFD1048576", 1)
    return data.getvalue()


def _swollen():
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(_stray())) as small,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as large,
    ):
        for name in small.namelist():
            large.writestr(name, small.read(name) + b" " * (400_000_000 if "sheet1" in name else 0))
    return data.getvalue()
