"""Encodings, separators and the ways to write a number."""

import numpy as np
import pytest

from fairness.reading.sheets.decoding import ENCODINGS
from tests.reading.helpers import BODY, CLEAN, HEAD, TEAM, notes, problem, reading, refusal


@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_note(codec):
    found = problem(CLEAN.replace("Ana", "Åsa 王").encode(codec))
    assert (found.people[0], found.notes) == ("Åsa 王", ())


@pytest.mark.parametrize(
    ("codec", "names"),
    [
        ("cp1252", "Björn"),
        ("cp1252", "Chloé José"),
        ("cp1252", "Åsa Müller Großmann"),
        ("cp1252", "Conceição Éloïse"),
        ("cp1252", "O’Neil"),
        ("cp1252", "MÜLLER JOSÉ"),
        ("cp1250", "Łukasz Małgorzata Dvořák"),
        ("mac-roman", "Björn Chloé José"),
        ("cp1251", "Иван"),
        ("cp1251", "Анна Борис Ольга"),
        ("cp1251", "ИВАНОВ ПЕТРОВА"),
        ("cp866", "Анна Борис Ольга"),
        ("koi8-r", "Анна Борис Ольга"),
        ("gb18030", "张伟"),
        ("gb18030", "王芳 李娜 刘洋 陈鑫"),
        ("cp950", "陳怡君 林志明 張家豪"),
        ("cp932", "佐藤"),
        ("cp932", "鈴木 さくら タナカ"),
        ("cp949", "김민준 이서연 박지호 최수아"),
    ],
)
def test_an_old_code_page_is_recognised_and_named(codec, names):
    found = reading((HEAD + "".join(f"{name},1,5,3\n" for name in names.split())).encode(codec))
    assert (found.problem.people, found.encoding) == (tuple(names.split()), codec)
    assert "encoding" in found.problem.notes[0]


@pytest.mark.parametrize("codec", ENCODINGS.values())
def test_every_offered_encoding_can_be_chosen(codec):
    assert problem(CLEAN.encode(codec), encoding=codec) == TEAM


def test_a_chosen_encoding_overrules_the_guess():
    data = CLEAN.replace("Ana", "Νίκος").encode("cp1253")
    assert problem(data, encoding="cp1253").people[0] == "Νίκος"
    assert "cannot be read as utf-8" in refusal(data, encoding="utf-8")


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", "   ", ", ", " ; ", " | ")),
        *(CLEAN.replace(",", mark).replace(".", ",") for mark in (";", "\t", "|", " ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",,,\n", " \n")),
        "sep=;\r\n" + CLEAN.replace(",", ";"),
        "sep=:\n" + CLEAN.replace(",", ":"),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
        "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.split()),
        "".join('"' + line.replace(",", '","').replace(".", ",") + '"\n' for line in CLEAN.split()),
        "".join(
            f"| {line.replace(',', ' | ')} |\n"
            for line in (HEAD + ":--,---,---:,:---:\n" + BODY).split()
        ),
        "Hours, week 12\n" + CLEAN.replace(",", ";"),
        "Week 12\n" + CLEAN.replace(",", " "),
        CLEAN.removeprefix("Name,"),
        CLEAN.replace("Name", "    ").replace(",", "  "),
    ],
)
def test_separators_and_line_ends_do_not_matter(text):
    assert problem(text) == TEAM


@pytest.mark.parametrize("gap", [" ", "   "])
def test_names_may_have_spaces_between_spaced_columns(gap):
    found = problem(CLEAN.replace(",", gap).replace("Ben", "Ben van Dam"))
    assert found.people[1] == "Ben van Dam"
    assert np.array_equal(found.workload, TEAM.workload)


def test_a_short_row_between_spaces_is_refused():
    assert "row 2 has 2" in refusal("1 5 3\n4 6\n7 2 9")


def test_an_open_quote_cannot_swallow_people():
    assert "quotation mark" in refusal(CLEAN.replace("Cy", '"Cy'))


def test_unquoted_decimal_commas_are_refused():
    assert "quotes" in refusal(CLEAN.replace(".", ","))
    assert "quotes" in refusal("Name,Audit,Billing\nAna,6,5,9\nBen,8,5,5")


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("1\u202f234", 1234),
        ("1'234.5", 1234.5),
        ("12,34,567", 1234567),
        ("1.234.567", 1234567),
        ("$1,200.50", 1200.5),
        ("12,50 €", 12.5),
        ("USD 12", 12),
        ("1.5E+02", 150),
        ("1e-07", 1e-7),
        (".5", 0.5),
        ("+7", 7),
        ("'7", 7),
        ("１２．５", 12.5),
        ("\xa07\xa0", 7),
        ("7 Std.", 7),
        ("7小时", 7),
        ("37:30", 37.5),
        ("0:45:00", 0.75),
        ("1h30", 1.5),
        ("1 h 15 min", 1.25),
        ("50%", 0.5),
        ("5 tickets", 5),
    ],
)
def test_ways_to_write_a_number(cell, value):
    found = problem(f"Name\tA\tB\nAna\t{cell}\t{cell}\nBen\t{cell}\t{cell}")
    assert found.workload.tolist() == [[value] * 2] * 2


@pytest.mark.parametrize(
    "cell",
    [
        "7o",
        "O7",
        "seven",
        "?",
        "4-5",
        "6..5",
        "7²",
        "1/2",
        "(5)",
        "TRUE",
        "2026-01-05",
        "5k",
        "1_0",
        "7:75",
        "7s",
        "-3",
        "−3",
        "-inf",
        "1e99",
        "1e999",
        "#N/A",
        "#DIV/0!",
        "=A1+1",
    ],
)
def test_what_is_no_workload_is_refused_with_its_cell(cell):
    assert f'C3 (Ben, Billing) holds "{cell}"' in refusal(CLEAN.replace("5.5", cell))


def test_all_faults_are_reported_at_once():
    message = refusal(CLEAN.replace("6.5", "6.5.").replace("5.5", "-1").replace(",4", ",#REF!"))
    assert all(part in message for part in ("3 cells", "B2 (Ana, Audit)", "C3 (Ben", "D2 (Ana"))


@pytest.mark.parametrize(
    "mark", ["", " ", "x", "X", "-", "—", "N/A", "n/a", "NA", "inf", "∞", "NaN"]
)
def test_marks_mean_cannot_do_and_are_counted(mark):
    found = problem(CLEAN.replace("8.5", mark))
    assert np.argwhere(np.isnan(found.workload)).tolist() == [[2, 1], [3, 2]]
    assert found.notes[0].startswith("2 cells")


@pytest.mark.parametrize(
    ("text", "first", "is_noted"),
    [
        ("1.234,2.500\n3.125,800", 1.234, False),
        ('"1,234",900\n"3,125",800', 1234, True),
        ("1,234;2,500\n3,125;8", 1.234, True),
        ("1.234;900\n3.125;800", 1234, True),
        ("1.234;9,5\n3.125;800", 1234, False),
        ("1,234\t9,5\n3,125\t8", 1.234, False),
        ("1,234\t9.5\n3,125\t8", 1234, False),
        ("1,234\t900\n3,125\t800", 1234, True),
    ],
)
def test_three_digits_after_a_mark_are_settled_or_noted(text, first, is_noted):
    found = problem(text, orientation="people-in-rows")
    assert (found.workload[0, 0], bool(found.notes)) == (first, is_noted)


def test_the_decimal_mark_can_be_set():
    assert problem("1,234;9\n3;8", decimal=".").workload[0, 0] == 1234
    assert problem("1.234\t9\n3\t8", decimal=",").workload[0, 0] == 1234
    assert "B2" in refusal(CLEAN, decimal=",")


def test_minutes_and_hours_are_converted_and_other_mixes_refused():
    text = "Name,A,B,Existing\nAna,90 min,2 h,30 min\nBen,0:15,45 min,0"
    found = problem(text)
    assert found.workload.tolist() == [[1.5, 2], [0.25, 0.75]]
    assert found.existing.tolist() == [0.5, 0]
    assert "converted to hours" in notes(text)
    assert "one unit" in refusal("Name,A,B\nAna,2 days,3 h\nBen,4 h,5 h")
    assert "one unit" in refusal("Name,A,B\nAna,$2,€3\nBen,$4,$5")


@pytest.mark.parametrize("big", [999, 999999, 10000, 1e9])
def test_stand_ins_are_kept_until_the_user_says_otherwise(big):
    text = CLEAN.replace("8.5", f"{big:.0f}")
    kept, replaced = reading(text), reading(text, stand_ins="cannot-do")
    assert (kept.stand_ins, kept.problem.workload[2, 1]) == ((big,), big)
    assert "stand-in" in kept.problem.notes[0]
    assert (replaced.stand_ins, np.isnan(replaced.problem.workload).sum()) == ((), 2)


def test_large_ordinary_numbers_are_no_stand_ins():
    assert reading("800,999\n1000,450").stand_ins == ()
    assert reading("99,53\n26,100").stand_ins == ()


def test_a_stray_byte_does_not_spoil_the_rest_of_utf8():
    data = CLEAN.replace("Ana", "Björn").encode().replace(b"Cy", "Chloé".encode("cp1252"))
    assert problem(data).people == ("Björn", "Ben", "Chloé", "Dev")
