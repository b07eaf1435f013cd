"""The words for a priority, and the rank that each stands for."""

import re

# The scales of Jira, Bugzilla, Linear and MoSCoW, interleaved so that each keeps its order.
_RANK_WORDS = (
    "blocker, immediate, showstopper",
    "highest, very high, critical, urgent, must, must have, essential",
    "high, major, should, should have, important",
    "medium, normal, moderate, could, could have, nice to have",
    "low, minor, won't, wont, won't have, would, optional",
    "lowest, very low, trivial, no priority, none",
)
_RANKS = {word: rank for rank, words in enumerate(_RANK_WORDS) for word in words.split(", ")}
MEDIUM = _RANKS["medium"]


def rank_of(text: str) -> float | None:
    """The rank that a priority such as "High", "Must", "P1" or "2 - Major" stands for."""
    words = " ".join(text.casefold().replace("’", "'").replace("-", " ").split())
    if numbered := re.fullmatch(r"(?:p|prio|priority)? ?(\d{1,9}(?:\.\d+)?)(?:[ .:]+\D+)?", words):
        return None if text.lstrip().startswith("-") else float(numbered[1])
    return _RANKS.get(words, _RANKS.get(words.removesuffix(" priority")))
