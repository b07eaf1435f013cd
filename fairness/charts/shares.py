"""Who is above and below their share in each thing that is evened out, as plain HTML."""

from html import escape

import numpy as np

from fairness.model.plan import Plan
from fairness.model.text import number, rounded, shortened_apart, signed
from fairness.report.measures import standings

# In a larger team, those farthest from their shares stand for the rest.
MOST_ROWS = 30


def share_bars(plan: Plan) -> str:
    """A row for each person. Bars have one scale, on which an ordinary task is the same in each."""
    problem, things = plan.problem, standings(plan)
    in_tasks = np.array([thing.ahead / thing.typical for thing in things])
    rows, note = np.flatnonzero(problem.availability), ""
    if len(rows) > MOST_ROWS:
        note = f"<caption>The {MOST_ROWS} farthest from their shares.</caption>"
        rows = np.sort(rows[np.argsort(-np.abs(in_tasks[:, rows]).max(axis=0))[:MOST_ROWS]])
    longest = max(float(np.abs(in_tasks).max()), 1.0)
    names = shortened_apart([problem.people[i] for i in rows], 24)

    def cell(k: int, i: int) -> str:
        thing, side = things[k], "above" if in_tasks[k, i] > 0 else "below"
        carried = f" and carries {number(thing.carried[i])}" if thing.carried[i] else ""
        title = f"Has {number(thing.has[i])}{carried}; a fair share is {number(thing.fair[i])}"
        gap = thing.ahead[i] if abs(thing.ahead[i]) < 0.1 else rounded(thing.ahead[i], 1)
        bar = f'<i class="{side}" style="width:{50 * abs(in_tasks[k, i]) / longest:.1f}%"></i>'
        return f'<td title="{title}"><div>{bar}<span class="{side}">{signed(gap)}</span></div></td>'

    head = "".join(f'<th scope="col">{escape(thing.name)}</th>' for thing in things)
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>'
        + "".join(cell(k, i) for k in range(len(things)))
        + "</tr>"
        for name, i in zip(names, rows.tolist(), strict=True)
    )
    table = f"<table>{note}<thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="share-bars" tabindex="0" role="group" aria-label="Shares">{table}</div>'
