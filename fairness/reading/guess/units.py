"""Units that stand outside the cells: in a heading, a row of units or a column of units."""

import re
import unicodedata

import numpy as np

from fairness.model.fields.table import PERSON_NUMBERS
from fairness.reading.guess.table import Table
from fairness.reading.sheets.cells import UNITS
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.trackers import TRACKERS, under
from fairness.reading.sheets.words import role, says, unwrapped

_BRACKETED = re.compile(r"([(\[])\s*(?:in )?([^()\[\]/]{1,12}?)(?: ?(?:/|per ).*)?\s*[)\]]$")
_LETTER = re.compile(r"[(\[]\s*[smd]\s*(/.*)?[)\]]\s*$")
_TRAILING = re.compile(r"(?: in|,| /) (\S{1,12})$|_(min|mins|minutes|h|hrs|hours|days)$", re.I)


def unit_in(heading: str, is_measure: bool = False) -> str:
    """The unit in "Audit (min)", or "".

    is_measure: the heading is no name, so that a bare word counts too, as in "Max hours".
    """
    text = unicodedata.normalize("NFKC", unwrapped(heading)[-60:]).strip()
    text = re.sub(r"(\w+)\(s\)$", _plural_unit, text)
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


def _plural_unit(found: re.Match[str]) -> str:
    """The ending of "Hour(s)" is a plural, and that of "Time(s)" is seconds."""
    return f"{found[1]}s" if found[1].lower() in UNITS else found[0]


def unit_columns(table: Table) -> list[int]:
    """The column that gives each row's unit. In a hospital, "Unit" can be a ward instead."""
    if table.tracker and table.tracker.unit:
        return under(table.headings, [table.tracker.unit])
    headed = (j for j, heading in enumerate(table.headings) if says(heading, "unit"))
    return [j for j in headed if any(t.lower() in UNITS for t in table.body[:200, j].texts())][:1]


def column_units(table: Table, roles: list[str], below: Grid, is_list: bool) -> list[str]:
    """The unit of each column's plain numbers. `below` has the rows left out below the heading."""
    found = []
    for j, (heading, said) in enumerate(zip(table.headings, roles, strict=True)):
        unit = unit_in(heading, said in PERSON_NUMBERS or (is_list and said == "workload"))
        if is_list and said == "workload":
            unit = _exported_unit(table, j) or unit
        typed = below.text(0, j).strip("()[]").lower() if below.height else ""
        found.append(UNITS.get(typed, unit))
    return found


def _exported_unit(table: Table, column: int) -> str:
    """Trackers export seconds and do not say so, but people type hours under the same headings.

    A few columns cut from Jira's export are not known as one. They must hold whole minutes.
    """
    cells = table.body[:, column]
    values = cells.field("value")
    if table.tracker and cells.field("either")[~np.isnan(values)].all():
        values = 1000 * values  # as a spreadsheet saves them again: 7,200
    if not (values >= 900).any() or (not table.tracker and (values % 60 > 0).any()):
        return ""
    return (table.tracker or TRACKERS["Jira"]).size_unit(table.headings[column])


def row_units(table: Table, names: list[str]) -> dict[int, str]:
    """The units in the rows' names, unless a heading gives the workloads' unit."""
    if any(role(heading) == "workload" and unit_in(heading, True) for heading in table.headings):
        return {}
    units = (unit_in(name, role(name) in PERSON_NUMBERS) for name in names[:10_000])
    found = {row: unit for row, unit in zip(table.body.rows.tolist(), units, strict=False) if unit}
    if 2 * len(found) > len(names):
        return found
    # Among names that have no unit, a lone letter is something else: "Login (s/ cache)", "Ana (m)".
    named = zip(table.body.rows.tolist(), names, strict=False)
    lettered = {row for row, name in named if _LETTER.search(name)}
    return {row: unit for row, unit in found.items() if row not in lettered}
