"""The people and the tasks that a wish names, and the names that match none."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import dropwhile

from fairness.model.names import folded
from fairness.model.shortening import shortened
from fairness.model.text import listing, nearest
from fairness.reading.review import Doubt, Note

# The copies of a task, and tasks that share a name, end in brackets: "Night (2 of 3)".
_BRACKETS = re.compile(r"\s*\([^()]*\)$")
_BETWEEN = re.compile(r"(\s*(?:[,;\n|/&+]|\band\b)\s*)")
_NOTHING = re.compile(
    r"[-–—?]*|n/?a|no(ne|body|thing| one| preferences?)?|any(one|body|thing)?|none of (these|them)"
)
_TITLE = re.compile(r"dr|prof(essor)?|m[rsx]|mrs|miss|sir|dame|rev|herr|frau|mme")
_MOST_PARTS, _MOST_REPORTED = 12, 10


def _words(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+|[+#]", folded(name)))


def _bare_words(name: str) -> tuple[str, ...]:
    """A person's name as they may type it themselves: with no title, and no accents."""
    words = _words(re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)))
    return tuple(dropwhile(_TITLE.fullmatch, words)) or words


class Names:
    """The known names of people, or of tasks. `word` is "person" or "task".

    codes: pairs of a task and another name for it, such as its course's code.
    """

    def __init__(
        self, known: Sequence[str], word: str, codes: Iterable[tuple[str, str]] = ()
    ) -> None:
        self.known, self.word = known, word
        self._spelt: dict[object, list[str]] = defaultdict(list)
        self._partly: dict[object, list[str]] = defaultdict(list)
        self._found: dict[str, list[str]] = {}
        for name in known:
            for stem in self._stems(name):
                for key in {stem, folded(stem), _words(stem)}:
                    self._spelt[key].append(name)
            for part in self._parts(name):
                self._partly[part].append(name)
        for name, code in codes:
            if (key := "".join(_words(code))) and name not in self._partly[key]:
                self._partly[key].append(name)

    def _stems(self, name: str) -> list[str]:
        stems = [name]
        while self.word == "task" and (stem := _BRACKETS.sub("", stems[-1])) not in ("", *stems):
            stems.append(stem)
        return stems

    def _parts(self, name: str) -> set[object]:
        """What is enough to know a name by: a first name, or a course's code."""
        if self.word == "person":
            words = _bare_words(name)
            return {frozenset(words), frozenset(words[:1]), frozenset(words[-1:])}
        code = re.match(r"[a-z]{2,5} ?\d{3,4}[a-z]?(?= )", " ".join(_words(name)))
        return {code[0].replace(" ", "")} if code else set()

    def find(self, typed: str) -> list[str]:
        """One person, or a task with all of its copies. Empty if the name is not known."""
        if typed not in self._found:
            self._found[typed] = self._as_spelt(typed) or self._by_part(typed)
        return self._found[typed]

    def _as_spelt(self, typed: str) -> list[str]:
        keys = (typed, folded(typed), _words(typed) or None)
        found = next((self._spelt[key] for key in keys if key in self._spelt), [])
        return found if self.word == "task" or len(found) == 1 else []

    def _by_part(self, typed: str) -> list[str]:
        if self.word == "task":
            # A form's option may add details: "Statistics (Mon 9-11)".
            found = self._partly.get("".join(_words(typed)), [])
            stem = _BRACKETS.sub("", typed)
            return found or (stem_only if len(stem_only := self._as_spelt(stem)) == 1 else [])
        found = self._partly.get(frozenset(_bare_words(typed.partition("@")[0])), [])
        return found if typed and len(found) == 1 else []

    def split(self, text: str) -> list[str]:
        """The names in a cell. A known name stays whole, even with a comma or an "and" in it."""
        if self._as_spelt(text):
            return [text]
        pieces, found, start = _BETWEEN.split(text), [], 0
        while start < len(pieces):
            ends = range(min(len(pieces), start + 2 * _MOST_PARTS - 1), start, -2)
            joined = ((end, "".join(pieces[start:end])) for end in ends)
            whole = (
                (end, name)
                for end, name in joined
                if pieces[start] and pieces[end - 1] and self._is_one(name)
            )
            end, name = next(whole, (start + 1, pieces[start]))
            found.append(name.strip())
            start = end + 1
        is_nothing = _NOTHING.fullmatch(folded(text))
        return [
            n for n in found if self.find(n) or not (is_nothing or _NOTHING.fullmatch(folded(n)))
        ]

    def _is_one(self, name: str) -> bool:
        is_closed = name.count("(") == name.count(")") and len(re.findall(r"\)", name[:-1])) < 2
        return bool(self._as_spelt(name) or (is_closed and self.find(name)))

    def notes(self, typed: Iterable[str]) -> list[str]:
        """On those of these names that match nothing, and those that match only in part."""
        names, notes = list(dict.fromkeys(typed)), list[str]()
        if missed := [name for name in names if not self.find(name)]:
            stems = {stem for name in self.known for stem in self._stems(name)}
            said = [_with_nearest(name, sorted(stems)) for name in missed[:_MOST_REPORTED]]
            said += missed[_MOST_REPORTED:]
            notes.append(
                Doubt(
                    f"Wishes were not used where no {self.word} has the name: "
                    f"{listing(said, _MOST_REPORTED)}."
                )
            )
        if partial := [name for name in names if self.find(name) and not self._as_spelt(name)]:
            pairs = (f'"{shortened(name, 60)}" as {self.find(name)[0]}' for name in partial)
            notes.append(Note(f"Among the wishes, these were read: {listing(pairs, 5)}."))
        return notes


def _with_nearest(name: str, known: list[str]) -> str:
    near = nearest(name[:200], known)
    return f'"{shortened(name, 60)}"' + (f' (the nearest spelling is "{near}")' if near else "")
