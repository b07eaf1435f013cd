"""Users' text stays text, wherever Streamlit would read Markdown."""

import re

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Emoji codes, arrows, dashes and bare links are replaced after backslashes have been read.
# An invisible word joiner breaks them up.
_REPLACED = re.compile(r":(?=[\w+/-]+:|//)|@|(?<=www)\.|[<>~-](?=[=>-])", re.IGNORECASE)


def literal(text: str) -> str:
    joined = _REPLACED.sub(lambda found: "\u2060".join(("", found[0], "")), text)
    lines = (line.strip() for line in _PUNCTUATION.sub(r"\\\1", joined).splitlines())
    return "  \n".join(lines)
