"""The parts of a message as people write them: numbers, amounts, counts and lists."""

import math
from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from difflib import get_close_matches
from typing import NamedTuple

_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)


def rounded(value: float, decimals: int) -> float:
    """As a spreadsheet rounds: to 15 digits first, and then halves away from zero."""
    if not math.isfinite(value):
        return value
    return float(_HALF_UP.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals)))


def number(value: float) -> str:
    """Two decimals at most, but three significant digits of a number below 1."""
    if abs(value) < 1e-12:
        return "0"
    if abs(value) < 1:
        return f"{rounded(value, 2 - math.floor(math.log10(abs(value)))):.3g}"
    return f"{rounded(value, 2):,.2f}".rstrip("0").rstrip(".")


def exactly(value: float) -> str:
    """A number with all its digits, for a cell that will be read back."""
    return repr(float(value)).removesuffix(".0")


def amount(value: float, unit: str) -> str:
    """Such as "7.5 hours", "1 point" or, without a unit, "7.5"."""
    shown = number(value)
    if shown == "1" and unit.isascii() and len(unit) > 3:
        unit = unit.removesuffix("s")
    return f"{shown} {unit}".rstrip()


class WorkFormat(NamedTuple):
    """How one team's amounts of work are written: all in decimals, or all in hours and minutes."""

    unit: str
    has_minutes: bool = False

    @classmethod
    def of(cls, sizes: Iterable[float], unit: str) -> "WorkFormat":
        """Minutes are for hours that no short decimal shows, such as 20 minutes."""
        minutes = {60 * size for size in sizes if size < 1000} if unit == "hours" else set()
        is_needed = any(round(each) % 3 and abs(each - round(each)) < 1e-3 for each in minutes)
        return cls(unit, is_needed and not any(0 < each < 0.5 for each in minutes))

    def bare(self, value: float) -> str:
        """Such as "7.5" or "1 h 20 min", where the unit is said nearby."""
        if not self.has_minutes:
            return number(value)
        hours, rest = divmod(round(60 * value), 60)
        if not hours:
            return f"{rest} min"
        return f"{hours:,} h {rest} min" if rest else f"{hours:,} h"

    def whole(self, value: float) -> str:
        """Such as "7.5 hours" or "1 h 20 min"."""
        return self.bare(value) if self.has_minutes else amount(value, self.unit)


def percent(share: float) -> str:
    """A share as a percentage that never rounds to "none" or "all" when it is neither."""
    value = 100 * share
    if 0 < abs(value) < 0.1:
        return f"{value:.1g}%" if abs(value) >= 0.001 else "under 0.001%"
    if 99.9 < value < 100:
        return "over 99.9%"
    if abs(value) < 10 or 99 < value < 100:
        return f"{rounded(value, 1):.1f}".removesuffix(".0") + "%"
    return f"{rounded(value, 0):,.0f}%"


def count(times: float, one: str, many: str = "") -> str:
    """Such as "1 task", "3 tasks" or "2 people"."""
    return f"{times:,.0f} {one if times == 1 else many or one + 's'}"


def with_article(words: str) -> str:
    """Such as "a max load" or "an Isolation limit"."""
    return f"{'an' if words[:1].lower() in 'aeio' else 'a'} {words}"


def listing(names: Iterable[str], most: int = 8) -> str:
    """Such as "A, B and C", or "A, B and 7 more"."""
    shown = list(names)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1:,} more"]
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"


def fault_list(faults: Sequence[str], most: int) -> str:
    """Such as "A; B; and 7 more"."""
    more = [f"and {len(faults) - most:,} more"] if len(faults) > most else []
    return "; ".join([*faults[:most], *more])


def nearest(word: str, known: Iterable[str], likeness: float = 0.5) -> str | None:
    """The likeliest spelling of a word among those known, whatever their case."""
    spellings = {name.casefold(): name for name in known}
    found = get_close_matches(word.casefold(), spellings, 1, likeness)
    return spellings[found[0]] if found else None


def signed(change: float) -> str:
    """Such as "+2.5", "−3" or "0"."""
    size = number(abs(change))
    return size if size == "0" else ("+" if change > 0 else "−") + size
