"""Telling that two spellings are one name."""

import unicodedata
from collections.abc import Callable, Sequence


def folded(name: str) -> str:
    """A name without the differences that typing it twice can make."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def finder(known: Sequence[str]) -> Callable[[str], str]:
    """Gives the known name that a typed one stands for, or ""."""
    names = {folded(name): name for name in known} | {name: name for name in known}
    return lambda typed: names.get(typed) or names.get(folded(typed), "")
