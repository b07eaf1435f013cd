"""Finding the table, its names and its totals, without losing a person or a task."""

import itertools
import re

import numpy as np
import pandas as pd
import pytest

from fairness import Problem
from tests.reading.helpers import (
    ANA,
    BEN,
    BODY,
    CLEAN,
    CY,
    DEV,
    HEAD,
    TEAM,
    notes,
    problem,
    reading,
    refusal,
)

CHOICES = "Ana,1,0,0\nBen,0,1,0\nCy,0,0,1\nDev,0,0,0\n"
NUMBERS = "6.5,9,4\n8,5.5,7\n5,8.5,6\n9,7,8.5\n"


def beside(*tables):
    """Tables side by side. An empty one leaves an empty column."""
    widths = [table.partition("\n")[0].count(",") for table in tables]
    rows = itertools.zip_longest(*(table.splitlines() for table in tables))
    return "".join(
        ",".join(part or "," * width for part, width in zip(row, widths, strict=True)) + "\n"
        for row in rows
    )


SURROUNDED = {
    "title": "Hours for week 12\n" + CLEAN,
    "title with commas": "Hours, week 12, team A\n\n" + CLEAN,
    "title in the middle": ",,Estimates\n" + CLEAN,
    "facts above": "Week,12\nAuthor,Kim\n" + CLEAN,
    "facts set off": "Rate,25\nWeeks,4\n\n" + CLEAN,
    "facts over a blank corner": "Week,12\n" + CLEAN.removeprefix("Name"),
    "a year above": "2026\n" + CLEAN,
    "a year set off": "2026\n\n" + CLEAN.removeprefix("Name"),
    "comment": "# exported on Monday\n" + CLEAN + "# end\n",
    "offset": "\n\n" + beside("", "", CLEAN),
    "title left of the table": "Plan\n" + beside("", CLEAN),
    "merged groups": ",Finance,,People\n" + CLEAN,
    "merged down": "Name,Finance,,People\n,Audit,Billing,Hiring\n" + BODY,
    "textbook": ",,Task\n" + beside("\nWorker", CLEAN.removeprefix("Name")),
    "units row": HEAD + ",h,h,h\n" + BODY,
    "gap under the heading": HEAD + "\n" + BODY,
    "gap inside": HEAD + ANA + BEN + ",,,\n" + CY + DEV,
    "gaps before the last": HEAD + ANA + BEN + CY + "\n\n\n" + DEV,
    "double spaced": CLEAN.replace("\n", "\n\n"),
    "subheadings": HEAD + "\nDay team\n" + ANA + BEN + "\nNight team\n" + CY + DEV,
    "repeated heading": HEAD + ANA + BEN + HEAD + CY + DEV,
    "empty column after names": beside(
        "Name\nAna\nBen\nCy\nDev", "", "Audit,Billing,Hiring\n" + NUMBERS
    ),
    "empty column inside": re.sub(r",(?=[^,\n]*\n)", ",,", CLEAN),
    "footnote": CLEAN + "Estimates only\n",
    "starred footnote": CLEAN + "* rounded, roughly\n",
    "source": CLEAN + "Source: payroll\n",
    "footnote set off": CLEAN + "\nDraft\n",
    "figure below": CLEAN + "\nHourly rate,25\n",
    "total": CLEAN + "TOTAL:,28.5,30,25.5\n",
    "total set off": CLEAN + "\nTotal hours,28.5,30,25.5\nAverage,7.1,7.5,6.4\n",
    "total on top": HEAD + "Total,28.5,30,25.5\n" + BODY,
    "nameless total": CLEAN + ",28.5,30,25.5\n",
    "subtotals": HEAD
    + ANA
    + BEN
    + "Day total,14.5,14.5,11\n"
    + CY
    + DEV
    + "Night total,14,15.5,14.5\n",
    "total column": beside(CLEAN, "Total (h)\n19.5\n20.5\n19.5\n24.5"),
    "nameless total column": beside(CLEAN, "\n19.5\n20.5\n19.5\n24.5"),
    "maximum": CLEAN + "Max,9,9,8.5\n",
    "supply and demand": beside(CLEAN, "Supply\n1\n1\n1\n1") + "Demand,1,1,1\n",
    **{word: f"{CLEAN}{word},28.5,30,25.5\n" for word in ("Summe", "Итого", "合计", "合計")},
    "remarks column": beside(CLEAN, "Notes\nnew\n\npart of May"),
    "remarks set off": beside(CLEAN, "", "Ask Kim"),
    "role column": re.sub(r"(?m)^(\w+),", r"\1,Clerk,", CLEAN).replace("Clerk", "Role", 1),
    "names last": re.sub(r"(?m)^(\w+),(.*)", r"\2,\1", CLEAN),
    "codes last": beside(CLEAN, "Employee ID\n17\n4\n23\n8"),
    "figure right below": CLEAN + "Hourly rate,25\n",
    "dashes for units": HEAD + ",-,-,-\n" + BODY,
    "code fence": "```csv\n" + CLEAN + "```\n",
    "id column": beside("ID\n17\n4\n23\n8", CLEAN),
    "team column": beside("Team\nDay\nDay\nNight\nNight", CLEAN),
    "pandas index": beside("\n0\n1\n2\n3", CLEAN),
    "choices below": CLEAN + "\n" + HEAD + CHOICES,
    "choices right below": CLEAN + HEAD + CHOICES,
    "choices without heading": CLEAN + "\n" + CHOICES,
    "choices above": HEAD + CHOICES + "\nHours\n" + CLEAN,
    "choices beside": beside(CLEAN, "", HEAD + CHOICES),
    "choices beside, no names": beside(
        CLEAN, "", "Audit,Billing,Hiring\n1,0,0\n0,1,0\n0,0,1\n0,0,0"
    ),
    "next week below": CLEAN + "Week 13\n" + CLEAN.replace("9", "3"),
    "rates beside": beside(CLEAN, "", "Rate,25\nWeeks,4"),
    "team above": "Name,FTE\nAna,1\nBen,0.5\n\n" + CLEAN,
}


@pytest.mark.parametrize("name", SURROUNDED)
def test_what_surrounds_a_table_is_not_data(name):
    assert problem(SURROUNDED[name]) == TEAM


@pytest.mark.parametrize("name", SURROUNDED)
def test_what_was_understood_can_be_fed_back(name):
    first = reading(SURROUNDED[name])
    choices = {
        key: getattr(first, key) for key in ("cell_range", "orientation", "names", "decimal")
    }
    assert problem(SURROUNDED[name], **choices) == TEAM


def test_other_tables_are_listed_and_can_be_chosen():
    text = CLEAN + "\nWeek 13\n" + CLEAN.replace("6.5", "1")
    found = reading(text)
    assert (found.cell_range, found.others) == ("A1:D5", ((None, "A8:D12"),))
    assert "A8:D12" in found.problem.notes[0]
    assert problem(text, cell_range="$a$8:d12").workload[0, 0] == 1


@pytest.mark.parametrize(
    "rows",
    [
        [[5]],
        [[1, 2]],
        [[1], [2]],
        [[1, 2], [3, 4]],
        [[1, 2, 3], [4, 5, 6], [7, 8, 9]],
        [[1, 2, 3], [2, 4, 6], [3, 6, 9]],
        [[0, 1, 2], [1, 5, 3], [2, 7, 4]],
        [[1, 1, 2], [1, 1, 2], [2, 2, 4]],
        [[1, 0], [0, 1]],
        [[None, 5, 3], [4, None, 2], [7, 1, None]],
        [[None, 5, 3], [4, 8, 2], [7, 1, 6]],
        [[4, 5, 3], [None, None, 2], [7, None, None]],
    ],
)
def test_a_matrix_without_names_keeps_every_line(rows):
    text = "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)
    assert problem(text) == Problem(rows)


def test_random_matrices_without_names_keep_every_line():
    rng = np.random.default_rng(1)
    for _ in range(300):
        rows = rng.integers(0, rng.choice([2, 4, 100]), rng.integers(1, 7, 2))
        assert problem("\n".join(",".join(map(str, row)) for row in rows)) == Problem(rows)


@pytest.mark.parametrize("typo", ["7o", "abc", "#REF!", "-1"])
@pytest.mark.parametrize(("head", "named"), [("", 0), (HEAD[5:], 0), ("", 1), (HEAD, 1)])
def test_a_typo_anywhere_is_refused_and_turns_no_line_into_names(typo, head, named):
    for i, j in itertools.product(range(4), range(3)):
        rows = [line.split(",") for line in (BODY if named else NUMBERS).split()]
        rows[i][j + named] = typo
        address = f"{'ABCD'[j + named]}{i + 1 + bool(head)} ("
        assert address in refusal(head + "\n".join(map(",".join, rows)))


@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize("cells", ["off,off,off", "six,nine,four", "4o,5o,6o", "x,seven,x"])
def test_a_row_of_words_is_refused_and_not_dropped(place, cells):
    rows = BODY.split()
    rows[place] = f"Zed,{cells}"
    assert "(Zed, Billing)" in refusal(HEAD + "\n".join(rows))


@pytest.mark.parametrize("place", range(5))
@pytest.mark.parametrize("cells", [",x,x,x", ",,,", "", ",-,-,-"])
def test_a_person_who_can_do_nothing_is_kept(place, cells):
    rows = BODY.split()
    rows.insert(place, "Eve" + cells)
    found = problem(HEAD + "\n".join(rows))
    assert (len(found.people), found.people[place]) == (5, "Eve")
    assert "Eve can do no task" in found.notes[-1]


@pytest.mark.parametrize("place", range(1, 5))
@pytest.mark.parametrize("mark", ["", "x"])
@pytest.mark.parametrize("task", ["Payroll", "Project"])
def test_a_task_that_nobody_can_do_is_kept(place, mark, task):
    rows = [line.split(",") for line in CLEAN.split()]
    for row in rows:
        row.insert(place, task if row is rows[0] else mark)
    found = problem("\n".join(map(",".join, rows)))
    assert (len(found.tasks), found.tasks[place - 1]) == (4, task)


@pytest.mark.parametrize(
    "names",
    [
        ["007", "NA", "2026-01-05"],
        ["1", "2", "3"],
        ["101", "205", "17"],
        ["X", "Y", "Z"],
        ["1.1", "1.10", "1.2"],
        ["21-111", "21-112", "21-113"],
        ["8:00", "9:00", "10:00"],
        ["Max", "Min", "Total recall"],
        ["<b>x</b>", "**x**", ":red[x]"],
        ["None", "null", "TRUE"],
    ],
)
@pytest.mark.parametrize("corner", ["Name", ""])
def test_names_stay_as_typed(names, corner):
    cells = zip(names, NUMBERS.split(), strict=False)
    rows = problem(f"{corner},A,B,C\n" + "\n".join(map(",".join, cells)))
    columns = problem(f"{corner},{','.join(names)}\n{BODY}")
    assert (list(rows.people), list(columns.tasks)) == (names, names)


@pytest.mark.parametrize("shape", [(1, 1), (1, 3), (3, 1), (2, 2), (4, 3)])
def test_a_pandas_export_with_numbered_lines(shape):
    frame = pd.DataFrame(np.arange(5, 17)[: np.prod(shape)].reshape(shape) * 7 % 11 + 0.5)
    found = problem(frame.to_csv())
    assert np.array_equal(found.workload, frame.to_numpy())
    assert (found.people[0], found.tasks[0]) == ("0", "0")


def test_a_first_row_that_may_be_a_heading_is_kept_with_a_note():
    text = "1,2,3\n" + NUMBERS
    assert len(problem(text).people) == 5
    assert "row 1 were read as workloads" in notes(text)
    assert problem(text, names="first-row").tasks == ("1", "2", "3")
    assert problem(text, names="both").people == ("6.5", "8", "5", "9")


def test_repeated_and_missing_names_are_made_distinct():
    found = problem("Name,A,A,A (2)\nAna,1,5,3\n,2,9,4\nAna,7,1,8")
    assert (found.people, found.tasks) == (("Ana", "Person 2", "Ana (2)"), ("A", "A (3)", "A (2)"))
    assert len(found.notes) == 3


def test_first_and_last_names_are_joined():
    found = problem("First name,Last name,A,B\nAna,Lee,1,5\nAna,Roy,4,2")
    assert found.people == ("Ana Lee", "Ana Roy")


def test_a_sum_under_an_unknown_name_is_kept_with_a_note():
    text = CLEAN + "Yhteensä,28.5,30,25.5"
    assert len(problem(text).people) == 5
    assert 'row 6 ("Yhteensä") are the sums' in notes(text)


def test_what_was_left_out_is_quoted():
    assert '"Week 12" and "Eve"' in notes("Week 12\n" + CLEAN + "\nEve")
    assert "after column A" in notes("4,,7\n2,,3")


def test_a_line_that_gives_the_size_is_no_person():
    assert problem("4 3\n" + NUMBERS.replace(",", " ")) == Problem(TEAM.workload)


def test_headings_that_only_sound_special_are_tasks():
    assert problem("Code,Test,Review\n" + NUMBERS).tasks == ("Code", "Test", "Review")
    assert problem("Name,Code,Email,Notes\n" + BODY).tasks == ("Code", "Email", "Notes")
    assert problem(CLEAN + "Suma,1,2,3").people[-1] == "Suma"
    assert "Read as tasks: Hours" in notes("Name,Audit,Billing,Hours\n" + BODY)


def test_a_column_of_rough_numbers_is_refused_and_not_dropped():
    assert "(Ana, A)" in refusal("Name,A,B\nAna,about 3,5\nBen,about 4,2")
    assert "(Ana, B)" in refusal("Name,A,B\nAna,5,3 or 4\nBen,2,4 or 5")
