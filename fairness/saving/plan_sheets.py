"""The sheets that people read: the summary, and who does what."""

import numpy as np

from fairness.model.plan import Plan, assigned_work, owners
from fairness.model.problem import shares, size_text
from fairness.reading.saved.format import SUMMARY
from fairness.report import colours
from fairness.report.compare import HUNGARIAN, Comparison, figures
from fairness.saving.document import Document, Sheet, width_for

_MOST_BARS = 40


def write_report(document: Document, plan: Plan, lightest: Plan, label: str) -> None:
    problem = plan.problem
    sheet = document.sheet(SUMMARY, [width_for(problem.people, 26), 14, 14, 14, 14, 14])
    sheet.page.hide_gridlines(2)
    sheet.put(0, 0, label, "title")
    proof = "Proven best for its goal." if plan.proven else "Not shown to be the best possible."
    sheet.put(1, 0, f"{size_text(problem)}. {proof}", "remark")
    sheet.page.merge_range(2, 0, 2, 5, "", document.styles["wrapped"])
    comparison = Comparison(plan, lightest, label)
    sheet.put(2, 0, f"{comparison.headline()} {comparison.winners()}"[:32_000], "wrapped")
    sheet.page.set_row(0, 28)
    sheet.page.set_row(2, 62)
    row = _comparison(sheet, 4, plan, lightest)
    top = row + 2
    sheet.put(top - 1, 0, "Each person's load", "section")
    row = _loads(sheet, top, plan, lightest)
    sheet.put(row, 0, "Load = (existing + assigned work) / share of full time.", "remark")
    if len(problem.people) <= _MOST_BARS:
        _chart(document, sheet, top, row - 1)


def _style(values: list[float]) -> str:
    if all(float(value).is_integer() for value in values):
        return "whole"
    return "right" if max(values) < 0.1 else "figure"


def _comparison(sheet: Sheet, top: int, plan: Plan, lightest: Plan) -> int:
    rows = figures(plan, lightest)
    sheet.put(top, 0, "Compared with the least total work", "section")
    sheet.page.set_row(top + 1, 31)
    style = _style([value for row in rows for value in (row.value, row.other)])
    row = sheet.table(
        top + 1,
        ["", "This plan", HUNGARIAN, "Change"],
        ["plain", style, style, "change"],
        ([*row, row.share if row.other else None] for row in rows),
    )
    sheet.put(
        row, 0, "Unfairness is the sum of (load − mean load)². 0 is perfectly even.", "remark"
    )
    return row + 1


def _loads(sheet: Sheet, top: int, plan: Plan, lightest: Plan) -> int:
    problem = plan.problem
    counts = np.bincount(owners(plan)[owners(plan) >= 0], minlength=len(problem.people)).tolist()
    work, share = assigned_work(plan).tolist(), shares(problem)
    style = _style([*plan.loads.values(), *lightest.loads.values(), *work, *problem.existing])
    sheet.page.set_row(top, 31)
    return sheet.table(
        top,
        ["Person", "Load", "Load in the Hungarian plan", "Tasks", "Assigned work", "Existing load"],
        ["name", style, style, "whole", style, style],
        (
            [name, plan.loads[name], lightest.loads.get(name), counts[i], work[i], existing]
            if share[i]
            else [f"{name[:32_000]} (away)", None, None, None, None, None]
            for i, (name, existing) in enumerate(zip(problem.people, problem.existing, strict=True))
        ),
    )


def _chart(document: Document, sheet: Sheet, top: int, bottom: int) -> None:
    chart = document.workbook.add_chart({"type": "column"})
    for column, name, colour in ((1, "This plan", colours.FAIR), (2, HUNGARIAN, colours.HUNGARIAN)):
        chart.add_series(
            {
                "name": name,
                "categories": [SUMMARY, top + 1, 0, bottom, 0],
                "values": [SUMMARY, top + 1, column, bottom, column],
                "fill": {"color": colour},
                "gap": 70,
            }
        )
    lines = {"visible": True, "line": {"color": "#E3E7E9"}}
    chart.set_y_axis({"name": "Load", "min": 0, "major_gridlines": lines, "num_format": "General"})
    chart.set_legend({"position": "bottom"})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": 690, "height": 300})
    sheet.page.insert_chart(bottom + 3, 0, chart, {"description": "Each person's load"})
