"""What the files that a user takes away are called."""

import re
from pathlib import PurePath

from fairness.reading.sheets.source import EXTENSIONS
from fairness.workspace.workspace import Workspace

_ENDING = re.compile(rf"\.({'|'.join(EXTENSIONS)})$", re.IGNORECASE)
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f\x7f\ud800-\udfff<>:"/\\|?*]+')
_LONGEST_PART = 60


def download_name(work: Workspace, what: str, suffix: str) -> str:
    """Such as "Support - Week 3 - new owners.csv"."""
    state = work.state
    parts = (_ENDING.sub("", state.team_name or state.title), state.period, what)
    words = (" ".join(_NOT_IN_A_FILE_NAME.sub(" ", part).split()) for part in parts)
    return " - ".join(filter(None, (part[:_LONGEST_PART].strip(". ") for part in words))) + suffix


def text_suffix(name: str) -> str:
    """The ending of an uploaded text file. Pasted cells have none."""
    return PurePath(name).suffix if _ENDING.search(name) else ".txt"
