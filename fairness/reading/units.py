"""Units that stand outside the cells: in a heading, a row of units or a column of units."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.model.given import RULES
from fairness.reading.sheets.cells import UNITS
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import role

_BRACKETED = re.compile(r"([(\[])\s*(?:in )?([^()\[\]/]{1,12}?)(?: ?(?:/|per ).*)?\s*[)\]]$")
_TRAILING = re.compile(r"(?: in|,| /) (\S{1,12})$|_(min|mins|minutes|h|hrs|hours|days)$", re.I)
_HEADINGS = (
    *("unit", "units", "uom", "time unit", "currency", "einheit", "unité", "unidad"),
    *("единица", "ед. изм.", "单位", "単位"),
)


def unit_in(heading: str, is_measure: bool = False) -> str:
    """The unit in "Audit (min)", or "".

    is_measure: the heading is no name, so that a bare word counts too, as in "Max hours".
    """
    text = unicodedata.normalize("NFKC", heading[-60:]).strip()
    if found := _BRACKETED.search(text):
        # "Shift (D)" is a label and "Report(s)" a plural.
        is_label = found[2] in ("H", "M", "S", "D") or (text.endswith("(s)") and text[-4:-3] != " ")
        if found[2].lower() in UNITS and (is_measure or not is_label):
            return UNITS[found[2].lower()]
    elif found := _TRAILING.search(text):
        word = (found[1] or found[2]).lower()
        if len(word) > 1 and word in UNITS:
            return UNITS[word]
    if not is_measure:
        return ""
    words = re.findall(r"[^\W\d_]+|%", re.split(r"/| per | a ", text.lower())[0])
    plain = [word for word in words if word not in ("min", "m", "s", "d", "week", "fte")]
    return "%" if "%" in text else next((UNITS[word] for word in plain if word in UNITS), "")


def unit_column(body: Grid, headings: list[str]) -> int | None:
    """The column that gives each row's unit. In a hospital, "Unit" can be a ward instead."""
    for j, heading in enumerate(headings):
        if heading.lower() in _HEADINGS and any(t.lower() in UNITS for t in body[:200, j].texts()):
            return j
    return None


def with_units(body: Grid, headings: list[str], unit_row: list[str], lead: int) -> Grid:
    """The body, knowing what its headings and names say about its plain numbers."""

    def said(name: str) -> str:
        return unit_in(name, role(name) in RULES)

    across = [said(heading) for heading in headings]
    for j, text in enumerate(unit_row):
        across[j] = UNITS.get(text.strip("()[]").lower(), across[j])
    down, labels = [""] * body.height, [""] * body.height
    if lead and body.height <= 2 * MAX_TASKS:
        labels = body[:, lead - 1].texts()
    if (column := unit_column(body, headings)) is not None:
        down = [UNITS.get(text.lower(), text.lower()) for text in body[:, column].texts()]
    elif any(labels) and not any(role(h) == "workload" and unit_in(h, True) for h in headings):
        down = [said(name) for name in labels]
    if not any(across) and not any(down):
        return body
    columns, rows = np.array(across, object), np.array(down, object)[:, None]
    is_own = (columns != "") | [role(heading) in RULES for heading in headings]
    is_rule = np.array([bool(name) and role(name) in RULES for name in labels], bool)[:, None]
    return replace(body, stated=np.where(is_own & ~is_rule, columns, rows))


def with_measure(body: Grid, column: int, heading: str) -> Grid:
    """The body of a list, whose column of sizes may be headed by just a unit: "Minutes"."""
    if not (unit := unit_in(heading, is_measure=True)):
        return body
    stated = np.full(body.codes.shape, "", object) if body.stated is None else body.stated.copy()
    stated[stated[:, column] == "", column] = unit
    return replace(body, stated=stated)
