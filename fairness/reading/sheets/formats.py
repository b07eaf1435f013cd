"""What a workbook's number format says about a number: a duration, a date, a share, a unit."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from fairness.reading.sheets.cells import CLOCK, UNITS, Cell, Formatted

Style = Callable[[float], Cell]

# Formats that a workbook refers to by number alone. 27 to 58 are East Asian dates and times.
BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((*range(18, 22), *range(32, 36), 45, 46, 47), "h:mm"),
}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\[\]]*\]|general|standard')


def style(code: str, from_1904: bool) -> Style | None:
    """How to read numbers in this format; None where they are simply numbers."""
    shown = re.sub(r"\[\$([^]-]*)[^]]*\]", r"\1", code.partition(";")[0])
    unit = unit_shown(re.sub(r'(?i)[_*].|\[[^]]*\]|general|standard|["\\]', "", shown))
    code = _LITERAL.sub("", code.lower()).partition(";")[0]
    if re.search("[0#]", code) and not re.search(":|s]?[.,]0", code):
        code = re.sub("[a-z]", "x", code)  # beside digits, letters are a unit and no date
    if re.search("[dy]|mmm", code) or ("m" in code and not re.search(r"[hs\[]", code)):
        return partial(_date, datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30))
    if re.search("[hms]", code):
        return lambda days: duration(days * 86_400)
    if "%" in code:
        return share
    if unit:
        return partial(measure, unit)
    if re.fullmatch("00+", code):
        return lambda value: Formatted(value, f"{value:0{len(code)}.15g}")
    return None


def unit_shown(text: str) -> str:
    """The unit beside the digits of a format, or of a formatted number: "min" for "0.0 min"."""
    word = re.sub(r"[\d#?.,'()\s-]", "", text[:100]).lower()
    return "" if word == "%" else UNITS.get(word, "")


def measure(unit: str, value: float) -> Cell:
    """A number that is shown with a unit. As a name, it stays the bare number."""
    return Formatted(value, f"{value:.15g}", unit)


def duration(seconds: float) -> Cell:
    """A length of time, in hours."""
    if not 0 <= seconds < 1e18:
        return seconds / 3600
    # A day's fraction is not exact, and 6:30 must be the same 6.5 as in a text file.
    seconds = round(seconds, 4)
    minutes, rest = divmod(seconds, 60)
    text = f"{minutes // 60:.0f}:{minutes % 60:02.0f}" + (f":{rest:02g}" if rest else "")
    return Formatted(seconds / 3600, text, CLOCK)


def share(value: float) -> Cell:
    """A number that is shown as a percentage."""
    return Formatted(value, f"{100 * value:.12g}%", "%")


def date_text(stamp: str) -> str:
    """An ISO date, with its time unless that is midnight. A date can be a name, never a number."""
    return stamp.replace("T", " ").removesuffix("Z").removesuffix(" 00:00:00")


def _date(epoch: datetime, days: float) -> Cell:
    try:
        return date_text((epoch + timedelta(seconds=round(days * 86_400))).isoformat())
    except (OverflowError, ValueError):
        return "#NUM!"
