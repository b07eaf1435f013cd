"""Who is above and below their share, in one plan or over the record, as plain HTML."""

from collections.abc import Mapping
from html import escape

import numpy as np

from fairness.model.plan import Plan
from fairness.model.shortening import shortened_apart
from fairness.model.text import WorkFormat, signed
from fairness.report.measures import Standing, standings
from fairness.report.people import load_format
from fairness.report.record import RecordCell, Standings, rounded_gap

# In a larger team, those farthest from their shares stand for the rest.
MOST_ROWS = 30
_SURPLUS = "Carried surplus"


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
    work_format = load_format(plan)

    def cell(thing: Standing, i: int) -> str:
        written = work_format if thing is things[0] else WorkFormat("")
        has, fair = written.bare(thing.has[i]), written.bare(thing.fair[i])
        carried = f" and carries {written.bare(thing.carried[i])}" if thing.carried[i] else ""
        title = f"Has {has}{carried}; a fair share is {fair}"
        gap = _signed_minutes(thing.ahead[i]) if written.has_minutes else ""
        return _bar(thing.ahead[i], longest * thing.typical, title, text=gap)

    lines = {
        name: [cell(thing, i) for thing in things]
        for name, i in zip(names, rows.tolist(), strict=True)
    }
    return _table([thing.name for thing in things], lines, note)


def record_bars(record: Standings, surplus: Mapping[str, str]) -> str:
    """A row for each person: their sum, their surplus, and each period from the latest back."""
    rows = {who: [record.in_all(who), *reversed(cells)] for who, cells in record.people.items()}
    longest = record.largest_gap or 1

    def cell(of: RecordCell | None, heading: str) -> str:
        if of is None:
            return _figure("–", heading)
        had, fair = record.format.bare(of.had), record.format.bare(of.had - of.ahead)
        gap = _signed_minutes(of.ahead) if record.has_minutes else ""
        title = f"Had {had}; a fair share was {fair}"
        return _bar(of.ahead, longest, title, f"<b>{had}</b>", heading, gap)

    # A single period would only repeat the sum.
    periods = list(reversed(record.periods)) if record.periods[1:] else []
    lines = {}
    for name, (who, (in_all, *cells)) in zip(
        shortened_apart(list(rows), 24), rows.items(), strict=True
    ):
        carried = [_figure(surplus.get(who, "–"), _SURPLUS)] if surplus else []
        lines[name] = [cell(in_all, ""), *carried, *map(cell, cells, periods)]
    head = ["In all", *([_SURPLUS] if surplus else []), *periods]
    style = "record minutes" if record.has_minutes else "record"
    return f'<div class="{style}">{_table(head, lines)}</div>'


def _figure(text: str, heading: str) -> str:
    return f'<td class="figure"{_labelled(heading)}>{text}</td>'


def _labelled(heading: str) -> str:
    """On a phone the record has no columns, so each cell carries its heading."""
    return f' data-heading="{escape(heading)}"' if heading else ""


def _signed_minutes(hours: float) -> str:
    return f"{signed(round(60 * hours))} min"


def _bar(
    ahead: float, longest: float, title: str, before: str = "", heading: str = "", text: str = ""
) -> str:
    """text: the figure at the bar's end, where that is not just the number."""
    side = "above" if ahead > 0 else "below"
    gap = rounded_gap(ahead, longest)
    bar = f'<i class="{side}" style="width:{50 * abs(ahead) / longest:.1f}%"></i>'
    figure = f'<span class="{side}">{text or signed(gap)}</span>'
    return f'<td title="{title}"{_labelled(heading)}>{before}<div>{bar}{figure}</div></td>'


def _table(headings: list[str], rows: Mapping[str, list[str]], caption: str = "") -> str:
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>{"".join(cells)}</tr>'
        for name, cells in rows.items()
    )
    table = f"<table>{caption}<thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="share-bars" tabindex="0" role="group" aria-label="Shares">{table}</div>'
