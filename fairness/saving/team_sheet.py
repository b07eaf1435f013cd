"""A workbook's first sheet: the page to send to the team."""

from collections.abc import Sequence
from typing import NamedTuple

from fairness.model.shortening import shortened_apart
from fairness.reading.saved.format import SUMMARY
from fairness.report.people import Portion, size_text
from fairness.report.story import Story
from fairness.saving.document import Document, Sheet, width_for

_MOST_MEASURE_COLUMNS = 4
# In letters. Names wrap, and only those that would fill many lines are shortened.
_PAGE_WIDTH, _LONGEST_NAME, _LONGEST_SENTENCE = 96, 160, 2_000
# Up to this many lines, the page shrinks rather than spill onto a second one.
_MOST_LINES = 75


class _Column(NamedTuple):
    heading: str
    width: float
    style: str
    cells: Sequence[str | float | None]


def write_page(document: Document, story: Story, title: str) -> None:
    """Who does what, by person; then what changes, what is left out, and why it is fair."""
    columns, firsts = _columns(story)
    sheet = document.sheet(SUMMARY, [column.width for column in columns])
    sheet.page.hide_gridlines(2)
    sheet.put(0, 0, "Who does what", "title")
    sheet.page.set_row(0, 28)
    page = _Page(sheet)
    page.say(" · ".join(filter(None, (title, story.name, size_text(story.plan.problem)))), "note")
    # The team hears of its own plan first. The Hungarian plan is for whoever reads to the end.
    if not story.comparison:
        page.say(f"{story.headline()} {story.aside()} {story.shortfall()}")
    page.table(columns, firsts)

    changes = story.changes
    for heading, lines in {
        "Moves": [move.text for move in changes.moves] if changes else [],
        "Handovers": [move.text for move in changes.handovers] if changes else [],
        "Left out": [f"{task}: {why}" for task, why in story.left_out],
        "Fair shares": [story.explanation.person(part.person).brief for part in story.portions],
    }.items():
        if lines:
            page.row += 1
            page.say(heading, "section")
        for line in lines:
            page.say(line)
    page.row += 1
    ending = (
        f"{story.headline()} {story.aside()}" if story.comparison else "",
        story.cost_of_measures,
        story.verdict,
    )
    for sentence in (story.surplus(), story.broken_today(), " ".join(filter(None, ending))):
        page.say(sentence, "note")
    sheet.page.set_footer("&RPage &P of &N")
    sheet.page.print_area(0, 0, page.row - 1, len(columns) - 1)
    sheet.page.fit_to_pages(1, 1 if page.row + page.wrapped <= _MOST_LINES else 0)


class _Page:
    """Fills a sheet from the top. `wrapped` counts the further lines that long texts take."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.row, self.wrapped = sheet, 1, 0

    def say(self, text: str, style: str = "wrapped") -> None:
        if text := " ".join(text.split())[:_LONGEST_SENTENCE]:
            self._took(self.sheet.across(self.row, text, style))

    def table(self, columns: list[_Column], firsts: list[bool]) -> None:
        """A rule is drawn above each row that is a person's first."""
        headings, _, styles, cells = zip(*columns, strict=True)
        self.sheet.page.repeat_rows(self.row + 1)
        self.row = self.sheet.table(self.row + 1, headings, styles, [])
        for first, values in zip(firsts, zip(*cells, strict=True), strict=True):
            self._took(self.sheet.row(self.row, values, styles, ruled=first))

    def _took(self, lines: int) -> None:
        self.row, self.wrapped = self.row + 1, self.wrapped + lines - 1


def _columns(story: Story) -> tuple[list[_Column], list[bool]]:
    """The page's table, with a row for each task, and which rows start a person."""
    parts, changes = story.portions, story.changes
    news = {
        (change.task, change.after): change.why or f"from {change.before}"
        for change in ([*changes.moves, *changes.handovers] if changes else [])
    }
    rows: list[tuple[Portion, bool, str, float | None]] = []
    keys: list[str] = []
    for part in parts:
        lines: list[tuple[str, float | None]] = [*part.tasks]
        if part.existing and part.share:
            lines.append(("(existing work)", part.existing))
        if not lines:
            lines.append(("(no task)" if part.share else "", None))
        keys += [*part.keys, *[""] * (len(lines) - len(part.keys))]
        for place, (task, size) in enumerate(lines):
            rows.append((part, place == 0, task, size))
    heads = [part if first else None for part, first, _, _ in rows]
    present = [part if part and part.share else None for part in heads]
    people = iter(shortened_apart([part.name for part in parts], _LONGEST_NAME))
    names = [next(people) if part else "" for part in heads]
    tasks = shortened_apart([task for _, _, task, _ in rows], _LONGEST_NAME)
    origins = [news.get((task, part.person), "") for part, _, task, _ in rows]

    unit = story.plan.problem.unit or "work"
    left = [
        _Column("Person", min(width_for(names), 26), "person", names),
        _Column(f"Total {unit}", 9, "sum", [part.work if part else None for part in present]),
    ]
    if scaled := scaled_heading(parts):
        loads = [part.load if part and part.scaling else None for part in present]
        left.append(_Column(scaled, 12 + len(scaled) // 8, "faint", loads))
    left += _totals_beside_work(story, present)
    if story.times:
        times = [story.times.get(key, "") for key in keys]
        left.append(_Column("When", min(width_for(times), 26), "listed", times))
    right = [_Column(capitalised(unit), 9, "figure", [size for *_, size in rows])]
    if any(marks := [", ".join(story.marks.get(key, ())) for key in keys]):
        right.append(_Column("Marks", min(width_for(marks), 24), "aside", marks))
    if any(origins):
        right.append(_Column("New to them", min(width_for(origins, 15), 26), "aside", origins))
    # The names fill the page. Where it is full already, any spare width would shrink the print.
    spare = _PAGE_WIDTH - sum(column.width for column in left + right)
    room = max(spare, min(width_for(tasks), 28))
    return [*left, _Column("Task", room, "listed", tasks), *right], [bool(part) for part in heads]


def _totals_beside_work(story: Story, heads: list[Portion | None]) -> list[_Column]:
    """A column for each of a few measures. Any more, and the wishes, share one."""
    measures, found = story.plan.problem.measures, []
    own = len(measures) if len(measures) <= _MOST_MEASURE_COLUMNS else 0
    for k, measure in enumerate(measures[:own]):
        amounts = [part.measures[k][1] if part else None for part in heads]
        found.append(_Column(measure.name, min(width_for([measure.name], 8), 14), "sum", amounts))
    if any(rest := [", ".join(story.extras(part)[own:]) if part else "" for part in heads]):
        heading = "Wishes met" if own == len(measures) else "In all"
        found.append(_Column(heading, min(width_for(rest), 24), "aside", rest))
    return found


def scaled_heading(parts: list[Portion]) -> str:
    """Such as "Scaled to full time"; empty where every load is real work."""
    ways = {way for part in parts for way in part.scaling.split(", ") if way}
    return capitalised(", ".join(sorted(ways, reverse=True)))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
