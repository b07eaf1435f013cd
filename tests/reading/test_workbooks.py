"""xlsx, xls and ods. The files in data/libreoffice were saved by LibreOffice Calc."""

import io
import re

import numpy as np
import pytest
import xlsxwriter

from tests.reading.helpers import (
    CLEAN,
    DATA,
    ROWS,
    TEAM,
    as_bytes,
    problem,
    reading,
    refusal,
    with_part,
    workbook,
)

SHEETS = ("Cover", "Old", "Hours", "Faults", "Names")


@pytest.fixture(params=["xlsx", "xls", "ods"])
def team(request):
    return (DATA / "libreoffice" / f"team.{request.param}").read_bytes()


def test_the_first_visible_table_is_read_with_its_durations(team):
    found = reading(team)
    assert (found.problem, found.sheet, found.cell_range) == (TEAM, "Hours", "A3:E7")
    assert found.sheets == SHEETS
    assert [sheet for sheet, _ in found.others] == ["Faults", "Names"]


@pytest.mark.parametrize("sheet", ["Old", "old", 2, "2"])
def test_a_sheet_is_chosen_by_name_or_number(team, sheet):
    assert problem(team, sheet=sheet).people == ("X", "Y")


def test_errors_dates_and_truth_values_are_refused(team):
    message = refusal(team, sheet="Faults")
    assert 'B2 (Ana, Audit) holds "#DIV/0!"' in message
    assert 'C3 (Ben, Billing) holds "#N/A"' in message
    assert 'D3 (Ben, Hiring) holds "2026-01-05"' in message
    assert "B4 (Cy, Audit)" in message
    assert "C2" not in message


def test_formatted_names_and_shares(team):
    found = problem(team, sheet="Names")
    assert (found.people, found.tasks) == (("007", "012"), ("2026-01-05", "two  words"))
    assert found.availability.tolist() == [1, 0.5]
    assert np.isnan(found.workload[1, 1])


def test_a_missing_or_empty_sheet_is_named(team):
    assert "Cover, Old, Hours, Faults and Names" in refusal(team, sheet="Costs")
    assert 'The sheet "Cover" has no table' in refusal(team, sheet=1)


def test_a_formula_without_a_stored_value_is_refused():
    rows = [*ROWS, ["Eve", 1, "=2+3", 4]]
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:  # stores 0 for every formula
        sheet = book.add_worksheet()
        for place, row in enumerate(rows):
            sheet.write_row(place, 0, row)
    for data in (as_bytes(workbook(Work=rows)), stream.getvalue()):
        assert "C6 (Eve, Billing) holds a formula with no stored value" in refusal(data)


def test_an_uncalculated_formula_is_refused_in_ods_and_xls():
    def forget(xml):
        return re.sub(rb'(table:formula="of:=4\+5").*?</table:table-cell>', rb"\1/>", xml)

    ods = with_part((DATA / "libreoffice/team.ods").read_bytes(), "content.xml", forget)
    # A formula record for row 1, column 2: its style, then its value, which becomes "no text".
    xls = re.sub(
        rb"(?s)(\x06\x00..\x01\x00\x02\x00..).{8}",
        lambda found: found[1] + b"\x03\0\0\0\0\0\xff\xff",
        (DATA / "libreoffice/team.xls").read_bytes(),
    )
    for data in (ods, xls):
        assert "C2 (Ana, Billing) holds a formula with no" in refusal(data, sheet="Faults")


def test_uncalculated_totals_do_no_harm():
    rows = [*ROWS, ["Total", "=SUM(B2:B5)", "=SUM(C2:C5)", "=SUM(D2:D5)"]]
    assert problem(as_bytes(workbook(Work=rows))) == TEAM


def test_a_faulty_table_is_not_passed_over_for_a_later_one():
    faulty = [*ROWS, ["Eve", 1, "7o", 4]]
    assert 'on the sheet "First"' in refusal(as_bytes(workbook(First=faulty, Second=ROWS)))


def test_a_range_is_looked_for_on_each_sheet():
    data = as_bytes(workbook(Cover=[["Hello"]], Work=ROWS))
    assert problem(data, cell_range="A1:C3").workload.tolist() == [[6.5, 9], [8, 5.5]]


@pytest.mark.parametrize("stray", ["oops", 1])
@pytest.mark.parametrize("cell", ["XFD1048576", "A1048576", "B900", "XFD1", "XFD2"])
def test_a_stray_cell_far_away_is_left_out(stray, cell):
    book = workbook(Work=ROWS)
    book["Work"][cell] = stray
    assert problem(as_bytes(book)) == TEAM


def test_text_has_no_sheets():
    assert reading(CLEAN).sheets == ()
    assert "no sheets" in refusal(CLEAN, sheet="Work")


@pytest.mark.parametrize("code", ['0.0 "days"', "0.0 h", r"#,##0.00\ [$€-407]", "[Red]0.0E+00"])
def test_a_unit_in_a_number_format_changes_no_value(code):
    book = workbook(Work=ROWS)
    book["Work"]["B2"].number_format = code
    assert problem(as_bytes(book)) == TEAM


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_hidden_lines_and_units_in_formats(kind):
    found = problem((DATA / f"libreoffice/hidden_units.{kind}").read_bytes())
    assert found.workload.tolist() == [[0.5, 2], [0.75, 1], [0.25, 3]]
    assert 'row 3 ("Ben") and column C ("Billing")' in " ".join(found.notes)
