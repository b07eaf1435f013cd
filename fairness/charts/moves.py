"""The list of moves from today's plan."""

from fairness.charts.markup import html_table
from fairness.model.text import count
from fairness.report.changes import Changes

MOST_LINES = 300


def move_table(changes: Changes, height: int) -> str:
    """Task, from and to, as HTML. Forced handovers stand apart, with their reasons."""

    def table(head: list[str], rows: list[list[str]]) -> str:
        if len(rows) > MOST_LINES:
            rows[MOST_LINES:] = [[f"and {len(rows) - MOST_LINES:,} more, in the downloads"]]
        return html_table(head, rows) if rows else ""

    rows = [[move.task, move.before, move.after or "(left out)"] for move in changes.moves]
    out = sum(not move.after for move in changes.moves)
    title = count(len(rows), "move") + (f", {out:,} of them left out" if out else "")
    tables = [table([title, "From", "To"], rows)]
    rows = [[forced.task, forced.after, forced.why] for forced in changes.handovers]
    head = [f"{len(rows):,} handed out", "To", "Because"]
    if len(whys := {forced.why for forced in changes.handovers}) == 1:
        head, rows = [f"{head[0]}: {whys.pop()}", "To"], [row[:2] for row in rows]
    tables.append(table(head, rows))
    body = "".join(tables) or "No task changes hands."
    box = f'class="move-list" style="--height:{height}px" tabindex="0" aria-label="The moves"'
    return f"<div {box}>{body}<small><b>Scroll for more</b></small></div>"
