"""Bytes to text. Old code pages carry no label, so the likeliest one is chosen and named."""

import codecs
import itertools
import re
from collections.abc import Callable
from functools import partial

from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.sheets.words import KNOWN

ENCODINGS: dict[str, str] = KNOWN["encodings"]
# UTF-32 comes first, because its mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = "The file is neither text in a known encoding nor a workbook. Save it as xlsx or CSV."
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
_STRAY = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_PUNCTUATION = re.compile("[€£¥°–—’‘“”«»…×№\xa0]")
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")


def decode(data: bytes, encoding: str | None) -> tuple[str, str, list[str]]:
    """The text, its encoding, and a note if that was a guess."""
    codec = encoding or _unicode_form(data)
    notes: list[str] = []
    try:
        text = data.decode(codec or "utf-8")
    except (LookupError, ValueError) as error:
        if codec:
            remedy = "Choose another encoding, such as utf-8 or cp1252."
            raise InputError(f"The file cannot be read as {codec} text. {remedy}") from error
        text, codec, notes = _guess(data)
    text = _COLOUR.sub("", text.lstrip("\ufeff").rstrip("\x00\x1a"))
    if stray := _CONTROL.search(text):
        if len(_CONTROL.findall(text[:2000])) > 2:
            raise InputError(_NOT_TEXT)
        # Dropping it could join two numbers. This way, a number that holds one is refused.
        line, text = text.count("\n", 0, stray.start()) + 1, _CONTROL.sub("\ufffd", text)
        notes.append(f"Line {line} holds a control character, which was read as \ufffd.")
    return text, codec or "utf-8", notes


def _unicode_form(data: bytes) -> str | None:
    for mark, codec in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return codec
    # Digits and separators leave a zero in every second byte of UTF-16.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(min(len(data), 4096) / 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(data: bytes) -> tuple[str, str, list[str]]:
    """Score each code page by how much its words look like names.

    General detectors such as charset-normalizer need sentences, and a table offers only a handful
    of accented letters.
    """
    # No code page uses a byte below 0x30 as part of a longer character.
    pieces = (run[0] for run in re.finditer(rb"[\x30-\xff]{1,2000}", data) if not run[0].isascii())
    sample = b" ".join(itertools.islice(pieces, 400))
    if _is_mostly_utf8(sample):
        text = data.decode("utf-8", "surrogateescape").translate(_STRAY)
        note = "The file is UTF-8 but for a few stray bytes, which were read as Western European."
        return text, "utf-8", [f"{note} Check the names."]
    scored = []
    for codec, (prior, judge) in _JUDGES.items():
        words = _WORD.findall(_PUNCTUATION.sub(" ", sample.decode(codec, "replace")))
        words = [word for word in words if not word.isascii()]
        score = sum(map(judge, words)) / len(words) if words else 0.9
        # Korean shares its bytes with part of Chinese, so a few characters cannot tell them apart.
        if codec == "cp949" and len(set("".join(words))) < 10:
            score *= 0.9
        scored.append((prior * score, codec, words))
    for _, codec, words in sorted(scored, key=lambda entry: -entry[0]):
        try:
            text = data.decode(codec)
        except UnicodeError:
            continue
        label = next(label for label, known in ENCODINGS.items() if known == codec)
        examples = listing([word[:30] for word in dict.fromkeys(words)][:3])
        note = f"The file does not name its encoding, and was read as {label}"
        note += f", which gives {examples}." if examples else "."
        return text, codec, [f"{note} If names look wrong, choose another encoding."]
    raise InputError(_NOT_TEXT)


def _is_mostly_utf8(sample: bytes) -> bool:
    """Whether UTF-8 was edited in an older program. Chance matches give no likely words."""
    words = _WORD.findall(_PUNCTUATION.sub(" ", sample.decode("utf-8", "surrogateescape")))
    foreign = [word for word in words if not word.isascii()]
    likely = sum(
        bool(_western(word) > 0.7 or _cyrillic(word) > 0.7 or re.fullmatch("[ぁ-鿿]{2,}", word))
        for word in foreign
    )
    return likely > 0 and 2 * likely >= len(foreign)


def _cased(word: str) -> float:
    if word.islower() or word.istitle():
        return 1.0
    return 0.8 if word.isupper() else 0.1


def _latin(common: str, word: str) -> float:
    accents = [letter for letter in word.lower() if not letter.isascii()]
    if not word.isalpha() or len(accents) > max(2, 0.6 * len(word)):
        return 0.0
    share = sum(1 if letter in common else 0.5 for letter in accents) / len(accents)
    return share * _cased(word) * (0.5 if len(accents) == len(word) else 1)


def _cyrillic(word: str) -> float:
    lower = word.lower()
    if not re.fullmatch("[а-яёіїєґ]+", lower):
        return 0.0
    odd = re.search("^[ьъы]|[^аеёиоуыэюяіїє]{5}|^[^аеёиоуыэюяіїє]+$|[аеиоуыэюя][ьъы]", lower)
    return _cased(word) * (0.5 if odd else 1)


def _ideographs(codec: str, common: tuple[range, ...], word: str) -> float:
    """Each standard keeps its everyday characters together, under known first bytes."""
    coded = [letter.encode(codec, "replace") for letter in word if not letter.isascii()]
    usual = sum(len(pair) == 2 and any(pair[0] in span for span in common) for pair in coded)
    share = (usual + 0.4 * sum(len(pair) == 2 for pair in coded)) / (1.4 * len(coded))
    return share * (0.4 if re.search("[a-z]", word) else 1)


def _wide(codec: str, *common: range) -> Callable[[str], float]:
    return partial(_ideographs, codec, common)


_western = partial(_latin, "áàâäãåæçéèêëíîïñóôöõøœúüß")
# Each code page's weight, which settles near ties for the more common one, and its judge.
_JUDGES: dict[str, tuple[float, Callable[[str], float]]] = {
    "cp1252": (1.0, _western),
    "cp1251": (0.99, _cyrillic),
    "gb18030": (0.97, _wide("gb18030", range(0xB0, 0xD8), range(0xA1, 0xA4, 2))),
    "cp932": (0.98, _wide("cp932", range(0x81, 0x84), range(0x88, 0x99))),
    "cp949": (0.975, _wide("cp949", range(0xB0, 0xC9))),
    "cp1250": (0.96, partial(_latin, "áäąćčďéěęíłńňóöőřśšťúůüűýźżž")),
    "cp950": (0.94, _wide("cp950", range(0xA4, 0xC7))),
    "euc_jp": (0.93, _wide("euc_jp", range(0xA4, 0xA6), range(0xB0, 0xD0))),
    "mac-roman": (0.92, _western),
    "cp850": (0.91, _western),
    "koi8-r": (0.78, _cyrillic),
    "cp866": (0.9, _cyrillic),
}
