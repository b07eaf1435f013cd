"""What an answer means: a score, a rank, or a word such as Maybe."""

import re
from collections.abc import Collection
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from fairness.model.checks import MAX_VALUE
from fairness.model.names import folded
from fairness.reading.sheets.cells import NO, NUMBER, YES, Meaning, meaning


class AnswerKind(Enum):
    NUMBER = auto()
    RANK = auto()
    WORD = auto()
    CROSS = auto()  # an x, which is a tick, a no or "cannot do" by the company that it keeps
    CANNOT_DO = auto()
    NOTHING = auto()
    UNKNOWN = auto()


class WishAnswer(NamedTuple):
    """value: the number, the rank or, for a word, its level from -2 to 3."""

    kind: AnswerKind
    value: float = 0


# The answers of names that stand under a heading such as Prefers.
BY_HEADING = WANTED, UNWANTED, CANNOT_DO = ("wanted", "unwanted", "barred")
_LEVELS: dict[float, str] = {
    3: "eager|love( it| to)?|favou?rite|top|definitely|must[ -]have|(very|really|strongly|highly) "
    "(interested|keen|wanted|want|prefer(red)?|like|high)",
    2: "|".join(YES) + "|yes please|want(ed)?|want to( review)?|prefer(red|s)?|like|keen|high"
    "|interested|happy( to)?|good|gerne?",
    1: r"maybe|perhaps|possibly|ok(ay)?|\(ok\)|willing|if (need be|needed|necessary)|in a pinch"
    "|can( do| review| teach)?|available(,? but not preferred)?|acceptable|medium"
    "|somewhat interested|vielleicht|peut-être|quizás?",
    0.5: "low",
    -1: "|".join(NO) + "|no thanks|(rather|prefer) not( to)?|avoids?|dislike|unwanted|unwilling"
    "|not (interested|willing|wanted|preferred|keen)|(don't|do not) want( to)?|reluctant|[✗✘✕❌]",
    -2: "never|hate|strongly (dislike|avoid)|definitely not",
}
_KINDS = {
    AnswerKind.CROSS: "[x×х]",
    AnswerKind.CANNOT_DO: "conflict(ed| of interest)?|coi|can(not|'t| not)"
    "( do| teach| work| review)?|barred|unavailable|not available|unable|impossible|not qualified",
    AnswerKind.NOTHING: r"[-–—?]*|n/?a|none|neutral|indifferent|no (answer|bid|opinion|preference"
    "|response)|not entered|don't (mind|care|know)|either",
}
_ORDINALS = (
    "first|top|erst\\w*|premier|primera",
    "second|zweit\\w*|deuxième|segunda",
    "third|dritt\\w*|troisième|tercera",
    *("fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"),
)
_CHOICE = r"(?:choice|pick|pref(?:erence)?|option|wish|rank|priority|wahl|wunsch|choix|opción)"


def rank_in(text: str) -> int | None:
    """The rank that a heading names, as "Second choice", "Choice #2" and "Your 2nd pick" do."""
    text = folded(text).replace("_", " ")
    # A form repeats its question before each part: "Rank your first three [Second choice]".
    if part := re.search(r"\[([^\[\]]+)\]$", text):
        return rank_in(part[1])
    if found := re.search(
        rf"\b(\d\d?)(?:st|nd|rd|th)\b|{_CHOICE} ?(?:#|no\.?)? ?(\d\d?)\b|\b(\d\d?)\.? {_CHOICE}\b",
        text,
    ):
        return int(found[1] or found[2] or found[3]) or None
    places = (
        place
        for place, word in enumerate(_ORDINALS, 1)
        if re.search(rf"^({word})$|\b({word})([ -]\w+)?[ -]?{_CHOICE}\b", text)
    )
    return next(places, None)


@lru_cache(maxsize=4096)
def answer_in(text: str) -> WishAnswer:
    word = folded(text).replace("’", "'").rstrip("!")
    for kind, pattern in _KINDS.items():
        if re.fullmatch(pattern, word):
            return WishAnswer(kind)
    for level, pattern in _LEVELS.items():
        if re.fullmatch(pattern, word):
            return WishAnswer(AnswerKind.WORD, level)
    # A scale's ends are often labelled: "5 - love it".
    labelled = re.fullmatch(r"([-+]?\d+) ?[-–=:(] ?[^\W\d].*", word)
    cell = Meaning(*meaning(labelled[1] if labelled else text))
    if cell.kind == NUMBER and abs(cell.value) <= MAX_VALUE and not cell.unit:
        return WishAnswer(AnswerKind.NUMBER, cell.value)
    is_rank = re.fullmatch(rf"(\d+(st|nd|rd|th)|[a-z]+)( {_CHOICE})?|{_CHOICE} #?\d+", word)
    rank = rank_in(word) if is_rank else None
    return WishAnswer(AnswerKind.RANK, rank) if rank else WishAnswer(AnswerKind.UNKNOWN)


class AnswerScale(NamedTuple):
    """scores: each answer's, or None for "cannot do". faults: why an answer has none."""

    scores: dict[str, float | None]
    faults: dict[str, str]


def scale_of(texts: Collection[str], *, ranked: bool) -> AnswerScale:
    """Scores for all the distinct answers of one table.

    The last rank scores 1, and each better one a point more. So do the words that are in favour.
    """
    answers = {text: answer_in(text) for text in texts}
    has_numbers = any(answer.kind is AnswerKind.NUMBER for answer in answers.values())
    has_ranks = any(answer.kind is AnswerKind.RANK for answer in answers.values())
    levels = sorted(
        {a.value for a in answers.values() if a.kind is AnswerKind.WORD and a.value > 0}
    )
    as_ranks = (AnswerKind.RANK, AnswerKind.NUMBER) if ranked else (AnswerKind.RANK,)
    last = max((a.value for a in answers.values() if a.kind in as_ranks), default=0)
    found = AnswerScale({}, {})
    for text, (kind, value) in answers.items():
        if kind is AnswerKind.UNKNOWN:
            found.faults[text] = "which is no score, rank or known word"
        elif kind in as_ranks and (value < 1 or value % 1):
            found.faults[text] = "but ranks are whole numbers from 1"
        elif kind in as_ranks:
            found.scores[text] = last + 1 - value
        elif kind is AnswerKind.NUMBER and has_ranks:
            found.faults[text] = "while others are ranks"
        elif kind is AnswerKind.WORD and value > 0 and has_numbers and text != WANTED:
            found.faults[text] = "while others are numbers"
        elif kind is AnswerKind.WORD and value > 0:
            found.scores[text] = levels.index(value) + 1
        elif kind is AnswerKind.CANNOT_DO or (
            kind is AnswerKind.CROSS and (has_numbers or has_ranks)
        ):
            found.scores[text] = None
        elif kind is AnswerKind.CROSS:
            found.scores[text] = -1 if levels else 1
        else:
            found.scores[text] = value
    return found
