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
        ["Task", "Hours", "Owner", "Priority", "People needed", "Needs"],
        ["Audit", 9, "Ana", "High", 1, "Accounts"],
        ["Billing", 7.5, "Ana", "High", 1, "Accounts"],
        ["Interviews", 3, "Ben", "Medium", 2, None],
        ["Support shift", 4, "Chloé", "Medium", 1, "French"],
        ["Filing", 3.5, "Ana", "Low", 1, None],
    ],
}
# The second sheet of a task list.
_TEAM: list[list[Any]] = [
    ["Name", "FTE", "Max load", "Skills"],
    ["Ana", 1, 20, "Accounts"],
    ["Ben", 0.8, 16, "Accounts, French"],
    ["Chloé", 1, 20, "French"],
]


def templates() -> dict[str, bytes]:
    """File name -> content."""
    return {
        name: _workbook({"Work": table} | ({"Team": _TEAM} if name == "task_list.xlsx" else {}))
        for name, table in _TABLES.items()
    }


def _workbook(sheets: dict[str, list[list[Any]]]) -> bytes:
    document = Document()
    for name, (headings, *rows) in sheets.items():
        styles = ["right" if isinstance(cell, int | float) else "name" for cell in rows[0]]
        document.sheet(name, [15] * len(headings)).table(0, headings, styles, rows)
    return document.finish()
