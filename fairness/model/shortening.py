"""Shortening names to fit a label, a column or a message."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise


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


def shortened_apart(names: Sequence[str], most: int) -> list[str]:
    """Names no wider than `most`, which differ wherever the whole names do."""
    labels = {name: shortened(name, most) for name in names}
    for group in _alike(labels):
        # In sorted order, the name most like another stands next to it.
        whole = sorted((" ".join(name.split()), name) for name in group)
        shared = [0, *(_first_difference(a, b) for (a, _), (b, _) in pairwise(whole)), 0]
        for (text, name), either_side in zip(whole, pairwise(shared), strict=True):
            labels[name] = _around(text, max(either_side), most)
    taken = set(labels.values())
    for group in _alike(labels):
        for place, name in enumerate(group, 1):
            while (
                label := f"{_start(labels[name], most - len(str(place)) - 2)} #{place}"
            ) in taken:
                place += len(group)
            labels[name] = label
            taken.add(label)
    return [labels[name] for name in names]


def _alike(labels: dict[str, str]) -> list[list[str]]:
    groups = defaultdict(list)
    for name, label in labels.items():
        groups[label].append(name)
    return [group for group in groups.values() if len(group) > 1]


def _first_difference(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((place for place, (a, b) in pairs if a != b), min(len(one), len(other)))


def _around(text: str, place: int, most: int) -> str:
    """The start of a text, and the stretch round one place in it."""
    if width_of(text) <= most:
        return text
    head = _start(text, most // 3)
    reach = max(1, (most - width_of(head) - 2) // (4 if width_of(text) > len(text) else 2))
    begin = max(text.rfind(" ", 0, place) + 1, place - reach)
    if begin <= len(head):
        return _start(text, most - 1) + "…"
    rest = text[begin:]
    if width_of(f"{head}…{rest}") > most:
        rest = _start(rest, most - width_of(head) - 2) + "…"
    return f"{head}…{rest}"


def _start(text: str, most: int) -> str:
    text = text[: max(most, 0)]
    while width_of(text) > max(most, 0):
        text = text[:-1]
    return text.rstrip()
