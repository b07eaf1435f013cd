"""What the labels of a table of numbers say that it is not: people beside their tasks."""

import re

import numpy as np

from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.table import Table
from fairness.reading.sheets import words

_ROWS = 200
_PROGRESS = re.compile(r"(?i)sprints?|phase|ideal( \w+)?|burn ?down( \w+)?")


def is_progress_report(table: Table) -> bool:
    """Whether it holds figures for each sprint, or a burndown, as often stand beside a list."""
    names = table.values(0)[:_ROWS]
    is_by_sprint = 2 * sum(words.says(name, "section") for name in names) > len(names)
    is_headed = any(map(_PROGRESS.fullmatch, [*table.headings, *names]))
    return table.worded.sum() < 2 and (is_by_sprint or is_headed)


def names_nobody(table: Table) -> bool:
    """Whether a matrix has labels, and neither those of its rows nor of its columns are people."""
    if table.subject == "person" or not table.head.height:
        return False
    across = [table.headings[j] for j in np.flatnonzero(table.numeric)[:_ROWS].tolist()]
    if table.name_column is None:  # its rows could be people, but figures are no tasks either
        return len(across) > 2 and 2 * sum(map(_is_figure, across)) > len(across)
    return not any(map(_could_be_people, (table.values(table.name_column)[:_ROWS], across)))


def rows_are_phrases(table: Table) -> bool:
    """Whether the labels of its rows are too long, or too like sentences, to be people."""
    return table.name_column is not None and not _could_be_people(
        table.values(table.name_column)[:_ROWS]
    )


def _is_figure(label: str) -> bool:
    return words.measures_work(label) or words.says(label, "about_task", "period", "burndown")


def _could_be_people(labels: list[str]) -> bool:
    """Codes and numbers could be, and so could a name with a remark in brackets."""

    def is_no_person(label: str) -> bool:
        name = re.sub(r"\s*[(\[].*", "", label)
        first, *rest = name.split() or [""]
        is_sentence = len(rest) > 1 and first[0].isupper() and rest[-1][0].islower()
        return len(rest) > 3 or is_sentence or _is_figure(name) or is_date(name)

    labels = list(filter(None, labels))
    return not labels or 2 * sum(map(is_no_person, labels)) <= len(labels)
