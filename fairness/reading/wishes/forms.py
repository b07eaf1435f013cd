"""What is special about the answers to a form: people answer twice, and repeat a choice."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from fairness.model.errors import InputError
from fairness.model.times.slots import seconds_of
from fairness.model.times.tokens import ClockTime, Conventions, tokens_of
from fairness.reading.columns import headings
from fairness.reading.wishes.answers import WANTED, AnswerKind, answer_in

_ZONE = re.compile(r"( [A-Z]{3,4}([-+][\d:]+)?|Z)$")


def is_timestamp(heading: str) -> bool:
    return headings.says(heading, "timestamp")


def latest(
    rows: list[list[str]], heading_row: Sequence[str], who: dict[int, tuple[str, ...]]
) -> tuple[list[int], list[str]]:
    """The rows that count, and the people who have several. `who` has each row's person, if known.

    A form adds each answer at the foot, but its sheet may have been sorted since.
    """
    column = next((j for j, text in enumerate(heading_row) if is_timestamp(text)), None)
    order = list(who)
    if column is not None:
        stamps = [rows[i][column] for i in order]
        readings = [found for first in (False, True) if (found := _moments(stamps, first))]
        if readings and not any(moments == sorted(moments) for moments in readings):
            order = [i for _, i in sorted(zip(readings[0], order, strict=True))]
    last = {who[i]: i for i in order}
    kept = [i for i in who if not who[i] or last[who[i]] == i]
    return kept, list(dict.fromkeys(who[i][0] for i in who if who[i] and last[who[i]] != i))


def _moments(stamps: list[str], day_first: bool) -> list[int] | None:
    with suppress(InputError, StopIteration):
        found = []
        for stamp in stamps:
            tokens = tokens_of(_ZONE.sub("", stamp), Conventions(day_first))
            day = next(token for token in tokens if isinstance(token, date))
            time = next((token.seconds for token in tokens if isinstance(token, ClockTime)), 0)
            found.append(seconds_of(day) + time)
        return found
    return None


def best_ranks(listed: list[tuple[int, str, str]]) -> list[tuple[int, str, str]]:
    """One row's (column, name, answer), where a name that is chosen twice keeps its best rank."""
    best: dict[str, float] = {}
    for _, name, text in listed:
        if (answer := answer_in(text)).kind is AnswerKind.RANK:
            best[name] = min(answer.value, best.get(name, answer.value))

    def is_outranked(name: str, text: str) -> bool:
        answer = answer_in(text)
        is_worse = answer.kind is AnswerKind.RANK and answer.value > best[name]
        return name in best and (is_worse or text == WANTED)

    return [(j, name, text) for j, name, text in listed if not is_outranked(name, text)]
