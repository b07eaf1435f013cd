"""Numbers and lists of names as people write them."""

import unicodedata
from collections.abc import Iterable


def number(value: float) -> str:
    """Two decimals at most, but three significant digits of a number below 1."""
    if abs(value) < 1e-12:
        return "0"
    if abs(value) < 1:
        return f"{value:.3g}"
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def percent(share: float) -> str:
    """A share as a percentage that never rounds to "none" or "all" when it is neither."""
    value = 100 * share
    if 0 < abs(value) < 0.1:
        return f"{value:.1g}%" if abs(value) >= 0.001 else "under 0.001%"
    if 99.9 < value < 100:
        return "over 99.9%"
    if abs(value) < 10 or 99 < value < 100:
        return f"{value:.1f}".removesuffix(".0") + "%"
    return f"{value:,.0f}%"


def count(amount: float, one: str, many: str = "") -> str:
    """Such as "1 task", "3 tasks" or "2 people"."""
    return f"{amount:,.0f} {one if amount == 1 else many or one + 's'}"


def listing(names: Iterable[str], most: int = 8) -> str:
    """Such as "A, B and C", or "A, B and 7 more"."""
    shown = list(names)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1:,} more"]
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"


def signed(change: float) -> str:
    """Such as "+2.5", "−3" or "0"."""
    size = number(abs(change))
    return size if size == "0" else ("+" if change > 0 else "−") + size


def width_of(text: str) -> int:
    """Width in letters: Chinese characters take two, combining accents none."""
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(unicodedata.combining(letter) > 0 for letter in text)


def shortened(name: str, most: int) -> str:
    """A name no wider than `most`. Its end is kept, since long names often differ only there."""
    name = " ".join(name.split())
    if width_of(name) <= most:
        return name
    start, end = name[:most], name[-3:]
    while width_of(f"{start}…{end}") > most:
        start = start[:-1]
    return f"{start.rstrip()}…{end}"
