"""The sheet that sets a plan beside today's or the Hungarian plan, in figures and a chart."""

from fairness.model.shortening import shortened_apart
from fairness.model.text import percent
from fairness.report import colours
from fairness.report.compare import figures
from fairness.report.people import portions
from fairness.report.story import Story
from fairness.saving.document import Document, Sheet
from fairness.saving.team_sheet import capitalised, scaled_heading

COMPARISON = "Comparison"
_MOST_BARS = 40
_LONGEST_LABEL = 26  # letters


def write_comparison(document: Document, story: Story) -> None:
    """The plan beside today's or the Hungarian plan, where there is one to compare with."""
    plan, other = story.plan, story.other
    if other is None:
        return
    # Totals say nothing where all are the same, or where they are sums over different tasks.
    has_totals = not story.has_fixed_total and plan.left_out == other.left_out
    sheet = document.sheet(COMPARISON, [_LONGEST_LABEL + 6, 16, 16, 18, 18])
    sheet.page.hide_gridlines(2)
    sheet.put(0, 0, "The whole team", "section")
    row = sheet.table(
        1,
        ["", "This plan", story.other_name, "Change"],
        ["plain", "figure", "figure", "right"],
        (
            [*figure, _change(figure.share) if figure.other else None]
            for figure in figures(plan, other)
            if has_totals or figure.name != "Total work"
        ),
    )
    sheet.put(
        row,
        0,
        "Unfairness is the sum of availability × (load − mean load)². 0 is perfectly even.",
        "remark",
    )

    pairs = [pair for pair in zip(story.portions, portions(other), strict=True) if pair[0].share]
    names = shortened_apart([part.name for part, _ in pairs], _LONGEST_LABEL)
    unit, scaled = capitalised(plan.problem.unit or "work"), scaled_heading(story.portions)
    measures = [unit, scaled] if scaled else [unit]
    top, plans = row + 3, ("This plan", story.other_name)
    sheet.put(top - 1, 0, "Each person", "section")
    headings = ["Person", *(f"{name}: {m[:1].lower()}{m[1:]}" for m in measures for name in plans)]
    end = sheet.table(
        top,
        headings,
        ["name"] + ["figure"] * (len(headings) - 1),
        (
            [name, now.work, then.work, now.load, then.load][: len(headings)]
            for name, (now, then) in zip(names, pairs, strict=True)
        ),
    )
    if len(pairs) <= _MOST_BARS:
        colour = colours.HUNGARIAN if story.comparison else colours.TODAY
        series = zip(
            plans, (colours.FAIR, colour), (len(headings) - 2, len(headings) - 1), strict=True
        )
        _chart(document, sheet, range(top + 1, end), list(series), measures[-1])


def _change(share: float) -> str:
    return f"{percent(abs(share))} {'more' if share > 0 else 'less'}" if share else "none"


def _chart(
    document: Document, sheet: Sheet, rows: range, series: list[tuple[str, str, int]], measure: str
) -> None:
    chart = document.workbook.add_chart({"type": "column"})
    for name, colour, column in series:
        chart.add_series(
            {
                "name": name,
                "categories": [COMPARISON, rows[0], 0, rows[-1], 0],
                "values": [COMPARISON, rows[0], column, rows[-1], column],
                "fill": {"color": colour},
                "gap": 70,
            }
        )
    lines = {"visible": True, "line": {"color": "#E3E7E9"}}
    # XlsxWriter takes a title such as A!B1 for a formula, and the unit is the user's text.
    title = measure.replace("!", "")
    chart.set_y_axis({"name": title, "min": 0, "major_gridlines": lines, "num_format": "General"})
    chart.set_legend({"position": "bottom"})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": 690, "height": 300})
    sheet.page.insert_chart(rows.stop + 1, 0, chart, {"description": "Each person's load"})
