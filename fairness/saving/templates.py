"""Small workbooks to fill in, one for each shape of table."""

from typing import Any

from fairness.saving.document import Document

_TABLES: dict[str, list[list[Any]]] = {
    "matrix.xlsx": [
        [
            "Person",
            "Audit",
            "Billing",
            "Hiring",
            "Support",
            "Payroll",
            "FTE",
            "Existing load",
            "Max tasks",
        ],
        ["Ana", 6.5, 9, 4, 7.5, 3, 1, 0, 3],
        ["Ben", 8, 5.5, "x", 9.5, 4, 0.8, 1, 2],
        ["Chloé", 5, 8.5, 6, 4.5, 2.5, 1, 2.5, 3],
    ],
    "long_table.xlsx": [
        ["Person", "Task", "Hours"],
        ["Ana", "Audit", 6.5],
        ["Ana", "Billing", 9],
        ["Ana", "Hiring", 4],
        ["Ben", "Audit", 8],
        ["Ben", "Billing", 5.5],
        ["Chloé", "Audit", 5],
        ["Chloé", "Hiring", 6],
    ],
    "task_list.xlsx": [
        ["Task", "Hours", "Quantity", "Pinned to"],
        ["Audit", 9, 1, None],
        ["Billing", 7.5, 1, None],
        ["Interview", 1.5, 4, None],
        ["Support shift", 4, 3, None],
        ["Payroll", 3.5, 1, None],
    ],
}


def templates() -> dict[str, bytes]:
    """File name -> content."""
    return {name: _workbook(*table) for name, table in _TABLES.items()}


def _workbook(headings: list[str], *rows: list[Any]) -> bytes:
    document = Document()
    styles = ["right" if isinstance(cell, int | float) else "name" for cell in rows[0]]
    document.sheet("Work", [15] * len(headings)).table(0, headings, styles, rows)
    return document.finish()
