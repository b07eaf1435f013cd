"""Whether a table plainly holds work to share, as a legend or a chart's figures do not."""

import numpy as np

from fairness.reading.guess.labels import is_progress_report, names_nobody
from fairness.reading.guess.lists.likelihood import is_likely_list
from fairness.reading.guess.shapes import doubt, is_team, shape_of
from fairness.reading.guess.table import Table
from fairness.reading.options import TASK_LIST, Options
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import ERROR, NUMBER

_MOST_COLUMNS, _MANY_CELLS = 60, 200_000


def is_plain_work(table: Table, options: Options) -> bool:
    if table.tracker or table.body.codes.size > _MANY_CELLS:
        return doubt(table, options) < 2
    if is_progress_report(table):
        return False
    if is_likely_list(table, options) or shape_of(table, options) == TASK_LIST:
        return _is_headed_list(table) and not is_team(table)
    return doubt(table, options) == 0 and _is_whole_matrix(table) and not names_nobody(table)


def _is_headed_list(table: Table) -> bool:
    kinds = list(map(words.kind_in_list, table.headings[:_MOST_COLUMNS]))
    if "owner" in kinds and ("status" in kinds or "size" in kinds):
        return True
    named = [j for j, kind in enumerate(kinds) if kind == "task" and table.worded[j]]
    headings = {words.plain(table.headings[j]) for j in named if table.variety(j) > 2}
    # "Name" alone could head anything.
    return bool(headings - {"name"} or (headings and len(set(kinds)) > 2))


def _is_whole_matrix(table: Table) -> bool:
    """A few rows out of something else have no heading, or lack most of their names."""
    body = table.body
    cells = body.kinds[:, table.numeric]
    if (cells == NUMBER).sum() <= max(3, 2 * (cells == ERROR).sum()):
        return False
    if not table.head.height:
        return bool(cells.shape[1] > 2 and body.filled.all() and table.lead < 2)
    return table.name_column is None or bool(np.mean(body.filled[:, table.name_column]) > 0.5)
