"""Sheets that hold no work to share, though their cells could be read as if they did."""

import re

import numpy as np

from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.labels import is_progress_report, names_nobody
from fairness.reading.guess.table import Table
from fairness.reading.options import MATRIX, OWNERS, TASK_LIST
from fairness.reading.review import Doubt, Review, Subject, about
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NO, TICKS

# A kind of word in words.toml, and what such a sheet is called.
_KINDS = {
    "timesheet": "a record of hours worked",
    "budget": "a budget or a price list",
    "absences": "a list of absences",
    "burndown": "a chart of progress",
    "survey": "the answers to a survey",
    "rota": "a finished rota",
    "calendar": "a calendar or a week's plan",
}
_NUMBERED_DAY = re.compile(r"(?i)\b(day|week|d[ií]a|tag|jour) ?\d")
_WEEKDAY = re.compile(r"(?i)(mon|tue|wed|thu|fri|sat|sun)(s|rs?|\w*day)?\b.{0,12}")


def doubt_other_sheet(review: Review, table: Table, shape: str, titles: list[str]) -> None:
    """titles: the names of the file and the sheet, and the texts around the table."""
    options = review.options
    is_told = options.shape or options.orientation or options.values or table.named or options.typed
    if is_told or table.tracker or about(Subject.NO_LIST | Subject.FORM, review.notes):
        return
    if kind := _kind(table, shape, titles):
        said = f"This looks like {_KINDS[kind]}, not like tasks to share."
    elif shape == MATRIX and names_nobody(table):
        said = "Neither the rows nor the columns look like people."
    elif shape == TASK_LIST and table.body.width > 3 and not table.worded.any():
        said = "This table holds only figures, and names no tasks."
    else:
        return
    remedy = "Give a list with a row for each task, or each person's workload for each task."
    review.notes.insert(0, Doubt(f"{said} {remedy}", Subject.NO_LIST))


def _holds_money(table: Table) -> bool:
    """A matrix of costs has people down or across it, which a price list has not."""
    cells = table.body[:50, table.numeric]
    units = cells.field("unit")[cells.filled]
    names = table.values(table.name_column)[:50] if table.name_column is not None else []
    is_money = 2 * np.isin(units, list("$€£¥₽")).sum() > len(units)
    are_short = [name[0].isalpha() and name.count(" ") < 2 for name in names]
    return bool(is_money and not table.subject and 2 * sum(are_short) < len(names))


def _logs_time(headings: list[str], has_dates: bool) -> bool:
    """Whether its rows are dated, have no status, and give only the time that was spent."""
    sizes = [text for text in headings if words.measures_work(text)]
    is_spent = bool(sizes) and all(words.says(text, "spent") for text in sizes)
    is_dated = has_dates or "date" in map(words.plain, headings)
    return is_spent and is_dated and not any(words.says(text, "status") for text in headings)


def _is_shift_grid(table: Table) -> bool:
    """Whether it has a row for each person, and words such as Early under each day."""
    days = [j for j, h in enumerate(table.headings[:60]) if _WEEKDAY.fullmatch(h) or is_date(h)]
    if table.subject != "person" or len(days) < 5 or table.worded[days].mean() < 0.8:
        return False
    return not {text.lower() for j in days for text in table.values(j)} <= {*TICKS, *NO, "x", "-"}


def _kind(table: Table, shape: str, titles: list[str]) -> str | None:
    headings = [heading for heading in table.headings[:60] if 0 < len(heading) <= 200]
    is_list = shape == TASK_LIST
    # Running numbers under "Task" name nothing.
    worded = [table.headings[j] for j in np.flatnonzero(table.worded).tolist()]
    has_tasks = any(map(words.names_tasks, worded))
    is_tracked = table.columns(*OWNERS) or any(words.says(text, "status") for text in headings)

    def is_titled(kind: str) -> bool:
        return any(words.says(title, kind) for title in titles)

    def is_said(kind: str) -> bool:
        in_headings = sum(len(text) <= 40 and words.says(text, kind) for text in headings)
        return in_headings > (has_tasks or not is_list) or is_titled(kind)

    has_dates = any(map(table.holds_dates, range(min(table.body.width, 12))))
    is_logged = has_dates and not is_tracked
    if is_said("timesheet") and (is_logged or not has_tasks or not is_list):
        return "timesheet"
    if is_list and _logs_time(headings, has_dates):
        return "timesheet"
    if _is_shift_grid(table):
        return "rota"
    if (has_tasks and is_tracked) or (not is_list and table.subject == "person"):
        return None
    is_timed = any(words.says(text, "time", "effort") for text in headings)
    is_priced = is_list and any(words.says(text, "price") for text in headings)
    is_priced = is_priced or (is_list and any(words.says(text, "money") for text in worded[:1]))
    is_priced = is_priced or (not is_list and _holds_money(table))
    if is_titled("budget") or ((is_said("budget") or is_priced) and not is_timed):
        return "budget"
    if is_titled("burndown") and sum(bool(_NUMBERED_DAY.search(text)) for text in headings) > 3:
        return "burndown"
    if is_titled("survey") and not table.columns("task"):
        return "survey"
    if has_tasks or (is_list and any(map(words.describes_tasks, worded))):
        return None
    if has_dates and is_list and is_said("absences"):
        return "absences"
    if has_dates and not is_list and table.body.filled[:, table.numeric].mean() < 0.2:
        return "calendar"
    if is_said("burndown") or (shape == MATRIX and is_progress_report(table)):
        return "burndown"
    if is_said("survey") or sum(text.endswith("?") and " " in text for text in headings) > 2:
        return "survey"
    is_weekly = is_list and sum(bool(_WEEKDAY.fullmatch(text)) for text in worded) > 4
    return "calendar" if is_weekly or is_said("calendar") else None
