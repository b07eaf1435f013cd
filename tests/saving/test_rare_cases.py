"""Files and times that cannot be written in the usual way."""

import io
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from fairness import InputError
from fairness.model.plan import plan_from
from fairness.reading.reader import load
from fairness.reading.sheets import archive
from fairness.saving.write_back import forms
from tests.reading.helpers import as_bytes, workbook
from tests.saving.test_calendar import events, plan_with


def filled_workbook(change, kind):
    """A list in which Ana gets both tasks, to be written as a workbook of this kind is."""
    book = workbook(Tasks=[["Task", "Hours", "Owner"], ["A", 1, "Ana"], ["B", 2, "Ben"]])
    change(book)
    data = as_bytes(book)
    reading = load(io.BytesIO(data), roles={"Owner": "current"})
    plan = plan_from(reading.problem, {"A": "Ana", "B": "Ana"})
    return forms.FilledList(data, replace(forms.places_in(reading), kind=kind), plan)


def test_weeks_that_run_off_the_calendar_are_refused():
    with pytest.raises(InputError, match="Audit is off the calendar"):
        events(plan_with({"Audit": "Sun 9-10"}), first_week={"": date(9999, 12, 27)})


def test_a_workbook_that_unpacks_to_too_much_is_not_written_back(monkeypatch):
    filled = filled_workbook(lambda book: None, "xlsx")
    monkeypatch.setattr(archive, "MAX_UNPACKED", 10_000)
    with pytest.raises(InputError, match="far more"):
        filled.whole()


def test_a_copy_of_the_values_keeps_shares_and_hidden_sheets():
    def with_hidden_share(book):
        sheet = book.create_sheet("Rates")
        sheet["A1"], sheet["A1"].number_format, sheet.sheet_state = 0.5, "0%", "hidden"

    copy = filled_workbook(with_hidden_share, "xls").whole()
    sheet = openpyxl.load_workbook(io.BytesIO(copy.data))["Rates"]
    assert (sheet["A1"].value, sheet.sheet_state) == ("50%", "hidden")


def test_a_file_that_would_not_read_back_is_refused(monkeypatch):
    monkeypatch.setattr(forms.workbooks, "xlsx_with_cells", lambda *_: (b"PK\x03\x04 cut", False))
    with pytest.raises(InputError, match="cannot be written back"):
        filled_workbook(lambda book: None, "xlsx").whole()
