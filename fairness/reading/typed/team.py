"""A team as people type it: "Ana, Ben (60%) and Cleo", or a count."""

import csv
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from fairness.model.checks import MAX_PEOPLE, as_float, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.options import Options, Team
from fairness.reading.review import Review, Subject

_AND = re.compile(r"(?:^| )(?:and|&|und|et|и) ")
_ASIDE = re.compile(r"(.*?\S) ?[(\[]([^()\[\]]*)[)\]]?")
_TRAILING = re.compile(r"(.*?\S)[ :=–-]* (\d{1,3}(?:[.,]\d+)? ?%|0?[.,]\d\d?)")
_HINT = re.compile(r"(?i)\d\d|\d ?[a-z/]|part|\bpt\b")
_NUMBER = r"(\d{0,3}[.,]?\d+)"
_SHARE = "share"
# How much someone works, and the scale that it is on.
_AMOUNTS = {
    re.compile(rf"{_NUMBER} ?%"): "%",
    re.compile(r"(0?[.,]\d+|1[.,]0+)"): _SHARE,
    re.compile(rf"{_NUMBER} ?fte"): _SHARE,
    re.compile(rf"fte:? ?{_NUMBER}"): _SHARE,
    re.compile(rf"{_NUMBER} ?(?:h|hrs?|hours?)(?:(?: a | per | ?/ ?)(?:week|wk))?"): "hours",
    re.compile(rf"{_NUMBER} ?(?:d|days?)(?:(?: a | per | ?/ ?)(?:week|wk))?"): "days",
}
_IN_WORDS = {"half time": 0.5, "half": 0.5, "½": 0.5, "1/2": 0.5, "full time": 1.0}


class _Member(NamedTuple):
    name: str
    amount: float | None = None
    scale: str = _SHARE


def team_of(people: Any, options: Options) -> Team | None:
    """A list of names, a count, or either as text."""
    if people is None:
        return None
    if isinstance(people, str) and re.search(r"(?i)\.(csv|tsv|txt|xlsx?|ods)$", people):
        remedy = f"Give a file as the table of people{options.how('team', people)}."
        raise InputError(f"people takes names or a count. {remedy}")
    if isinstance(people, str):
        is_count = re.fullmatch(r"[-+]?[0-9]{1,15}(\.[0-9]*)?", people.strip())
        people = float(people) if is_count else _split(people)
    if (size := as_float(people)) is not None:
        size = check_whole("people", int(size) if size.is_integer() else size, 1, MAX_PEOPLE)
        return Team(tuple(f"Person {place}" for place in range(1, size + 1)), named=False)
    if not isinstance(people, Iterable) or isinstance(people, bytes | Mapping | set):
        raise InputError(f"people must be a list of names or a count, not {people!r}.")
    typed = ["" if name is None else str(name) for name in people]
    if not typed:
        raise InputError("people is empty. Give names, such as Ana,Ben, or a count.")
    check_size(len(typed), 1)
    members = list(map(_member, typed))
    if all(member.amount is None for member in members):
        return Team(tuple(typed), named=True)
    members = list(map(_beside_shares, members))
    return Team(tuple(member.name for member in members), True, _shares(members))


def doubt_asides(review: Review, known: Iterable[str]) -> None:
    """Brackets that may say "part time", but not how much. `known` names come from the file."""
    team, known = review.options.people, set(known)
    asides = (_ASIDE.fullmatch(name[:200]) for name in (team.names if team else ()))
    hints = (aside[0] for aside in asides if aside and _HINT.search(aside[2]))
    if odd := [f'"{name}"' for name in hints if name not in known]:
        review.doubt(
            f"Taken as a name, with a full load: {listing(odd)}. For part time, write a share "
            'such as "Ben (60%)".',
            Subject.TEAM,
        )


def _member(text: str) -> _Member:
    """Whatever else stands in the brackets, as in "Cleo (new, 60%)", is no part of the name."""
    if found := _ASIDE.fullmatch(text[:200]) or _TRAILING.fullmatch(text[:200]):
        aside = re.sub(r"(?i)part[ -]?time:?", ";", found[2])
        for part in re.split(r";|,(?!\d)|(?<!\d),", aside):
            if amount := _amount(part):
                return _Member(found[1].rstrip(" :–-"), *amount)
    return _Member(text)


def _amount(text: str) -> tuple[float, str] | None:
    text = text.strip().lower()
    if share := _IN_WORDS.get(text.replace("-", " ")):
        return share, _SHARE
    for pattern, scale in _AMOUNTS.items():
        if found := pattern.fullmatch(text):
            value = float(found[1].replace(",", "."))
            return (value / 100, _SHARE) if scale == "%" else (value, scale)
    return None


def _beside_shares(member: _Member) -> _Member:
    """Alone, "Ana (1)" could be one of two Anas. Beside "Ben (0.6)" it is full time."""
    found = _ASIDE.fullmatch(member.name[:200])
    return _Member(found[1], float(found[2])) if found and found[2] in ("0", "1") else member


def _shares(members: list[_Member]) -> tuple[float | None, ...]:
    """Hours or days become shares of the most that anyone works."""
    if not (timed := next((member for member in members if member.scale != _SHARE), None)):
        return tuple(member.amount for member in members)
    if others := [member.name for member in members if member.scale != timed.scale]:
        raise InputError(
            f"The team gives {timed.scale} for {timed.name}, but not for {listing(others)}. Give "
            f'{timed.scale} for everyone, or a share of full time such as "{timed.name} (60%)".'
        )
    most = max(member.amount or 0 for member in members) or 1
    return tuple((member.amount or 0) / most for member in members)


def _split(text: str) -> list[str]:
    """With a name on each line, or with semicolons, a comma can be part of a name."""
    # Nothing in brackets separates names. Its marks are hidden among the private characters.
    hidden = {ord(mark): 0xF0000 + ord(mark) for mark in ",;，、 "}
    text = re.sub(r"\([^()\n]*\)|\[[^\[\]\n]*\]", lambda m: m[0].translate(hidden), text.strip())
    if re.search("[\r\n\t;]", text):
        names = [name.strip().rstrip(",") for name in re.split("[\r\n\t;]", text)]
    else:
        names = next(csv.reader([re.sub("[，、]", ",", text[:100_000])], skipinitialspace=True), [])
        # "Ana, Ben and Cleo". Quotes keep a name such as "Sales and Marketing" whole.
        if names and not text.endswith('"') and sum(len(_AND.findall(n)) for n in names) == 1:
            names[-1:] = _AND.split(names[-1])
    found: list[str] = []
    for name in filter(None, map(str.strip, names)):
        if found and not name[0].isalpha() and _amount(name):
            found[-1] += f" ({name})"  # "Ben, 60%"
        else:
            found.append(name.translate({code: mark for mark, code in hidden.items()}))
    return found
