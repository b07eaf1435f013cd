"""Each person's load under one or two plans, as bars in plain HTML, which needs no library."""

from collections.abc import Sequence
from html import escape

from fairness.model.plan import Plan
from fairness.model.shortening import shortened_apart
from fairness.report.colours import GREY
from fairness.report.people import Portion, portions

# In a larger team, the busiest and the lightest stand for the rest.
MOST_BARS = 50
MOST_PIECES = 25


def pieces(part: Portion) -> list[tuple[str, float, bool]]:
    """Each piece of a bar: its text, its share of the load, and whether it is assigned work."""
    tasks = sorted(part.tasks, key=lambda task: -task[1])
    if len(tasks) > MOST_PIECES:
        tasks = [(f"{len(tasks):,} tasks", sum(size for _, size in tasks))]
    earlier = [("Carried surplus", part.carried), ("Existing load", part.existing)]
    return [
        (f"{name}: {part.format.whole(size)}", size / part.share, assigned)
        for assigned, group in ((False, earlier), (True, tasks))
        for name, size in group
        if size
    ]


def load_bars(sides: Sequence[tuple[Plan, str, str]]) -> str:
    """A row for each person, with a bar for each side's plan, title and colour."""
    present = [[part for part in portions(plan) if part.share] for plan, _, _ in sides]
    rows, note = list(zip(*present, strict=True)), ""
    if len(rows) > MOST_BARS:
        note = f"The 10 busiest and the 10 lightest of {len(rows):,} people."
        rows.sort(key=lambda row: -row[0].load)
        rows = rows[:10] + rows[-10:]
    longest = max(plan.peak for plan, _, _ in sides) or 1
    labels = shortened_apart([row[0].name for row in rows], 24)
    keys = [(title, colour) for _, title, colour in sides]
    earlier = {"existing load": "existing", "carried surplus": "carried"}
    if grey := [name for name, at in earlier.items() if any(getattr(row[0], at) for row in rows)]:
        keys.append((" and ".join(grey).capitalize(), GREY))
    legend = "".join(
        f'<span><i style="background:{colour}"></i>{escape(title)}</span>' for title, colour in keys
    )
    lines = [
        f'<div title="{escape(row[0].name)}">{escape(label)}</div><div>'
        + "".join(_bar(part, side[2], longest) for part, side in zip(row, sides, strict=True))
        + "</div>"
        for label, row in zip(labels, rows, strict=True)
    ]
    return f'<div class="load-bars"><p>{legend}{note}</p>{"".join(lines)}</div>'


def _bar(part: Portion, colour: str, longest: float) -> str:
    drawn = "".join(
        f'<i title="{escape(text)}" style="width:{68 * size / longest:.2f}%;'
        f'background:{colour if assigned else GREY}"></i>'
        for text, size, assigned in pieces(part)
    )
    scaled = part.scaled_text and f" <small>({escape(part.scaled_text)})</small>"
    return f"<div>{drawn}<span>{part.format.bare(part.work)}{scaled}</span></div>"
