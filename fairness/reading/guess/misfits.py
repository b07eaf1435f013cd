"""Signs that a table is not quite the task list that it was taken for."""

from collections.abc import Collection

import numpy as np

from fairness.model.names import finder
from fairness.model.text import listing
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.table import Table
from fairness.reading.options import OWNERS
from fairness.reading.review import Review
from fairness.reading.sheets.words import says

# A tracker's export is far wider than a board, and may also have columns such as Resolved.
_WIDEST_BOARD = 12


def doubt_misfits(
    review: Review, table: Table, roles: dict[int, str], left_out: Collection[int]
) -> None:
    body, team = table.body[:200, :], review.options.people
    known = finder(team.names if team else ())
    texts = {j: list(filter(None, body[:, j].texts())) for j in range(body.width) if j not in roles}
    if "workload" not in roles.values():
        headings = [table.headings[j] for j in texts if not any(map(is_date, texts[j]))]
        has_stages = all(any(says(h, stage) for h in headings) for stage in ("started", "done"))
        if has_stages and body.width <= _WIDEST_BOARD:
            review.doubt("This looks like a board, with tasks in several columns. Give each a row.")
        if sum(bool(known(heading)) for heading in headings) > 1:
            review.doubt("This looks like a rota, with tasks under people. Give each task a row.")
    worded = [j for j in texts if table.worded[j]]
    named = [j for j in worded if 2 * sum(bool(known(text)) for text in texts[j]) > len(texts[j])]
    if named and not set(OWNERS) & set(roles.values()):
        first = table.headings[named[0]] or body.transposed().label(named[0])
        remedy = review.how("roles", f'"{first}=current"')
        review.doubt(
            f"People of the team stand under {listing(map(table.title, named))}. If they have "
            f"those tasks today, say so{remedy}."
        )
    for row in np.flatnonzero(np.diff(table.body.rows) > 2)[-1:] + 1:
        filled = table.body.filled
        is_used = not set(table.body.rows[row:].tolist()) <= set(left_out)
        if is_used and row > 2 and (filled[:row].all(axis=0) & ~filled[row:].any(axis=0)).any():
            review.doubt(
                f"From {table.body.line(row)} on, the rows stand apart and look different, but "
                "were taken for tasks too."
            )
