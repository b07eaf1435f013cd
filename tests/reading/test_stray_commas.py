"""Commas in the sentences of a CSV that has no quotes."""

import csv
import io
import random

import pytest

from fairness.reading.sheets.stray_commas import with_commas_quoted
from tests.reading.helpers import problem


def test_a_size_is_not_taken_from_the_column_beside_it():
    text = "Task,Rank,Hours,Room\nWash, dry,1,4,Hall\nMop,2,3,Yard\nCut, paste, file,3,6,Office"
    found = problem(text, people=2)
    assert found.tasks == ("Wash, dry", "Mop", "Cut, paste, file")
    assert found.workload[0].tolist() == [4, 3, 6]
    assert "In rows 2 and 4, commas were taken for part of a text" in found.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "Task,Hours,Owner\nMop,3,Ana, ask her first",  # a remark after the last column
        "Task, Hours, Owner\nWash, dry, 3, Ana",  # every comma has a space
        "Task,Hours,Owner\nWash, dry,fold,3,Ana",  # it would still be too long
        "Task,Hours,Owner\nMop, 3,Ana,soon",  # a number is no part of a sentence
        'Task,Hours,Owner\n"Mop", dry,3,Ana',
    ],
)
def test_a_row_with_another_reading_is_left_as_it_is(text):
    assert with_commas_quoted(text) == (text, [])


@pytest.mark.parametrize("seed", range(20))
def test_sentences_come_back_whole(seed):
    pick = random.Random(seed)
    phrases = ["wash", 'a 5" pipe', "dry it", "Émile"]
    rows = [["Task", "Notes", "Hours"]]
    for hours in range(5):
        texts = (", ".join(pick.choices(phrases, k=pick.randint(1, 3))) for _ in range(2))
        rows.append([*texts, str(hours)])
    text, _ = with_commas_quoted(pick.choice(["\n", "\r\n"]).join(map(",".join, rows)))
    assert list(csv.reader(io.StringIO(text, newline=""))) == rows
