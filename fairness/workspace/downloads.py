"""What the files that a user takes away are called."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Mapping
from pathlib import PurePath

from fairness.reading.sheets.source import EXTENSIONS
from fairness.workspace.workspace import Workspace

_ENDING = re.compile(rf"\.({'|'.join(EXTENSIONS)})$", re.IGNORECASE)
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f\x7f\ud800-\udfff<>:"/\\|?*]+')
_LONGEST_PART = 60


def download_name(work: Workspace, what: str, suffix: str) -> str:
    """Such as "Support - Week 3 - new owners.csv"."""
    state = work.state
    team, period = _safe(_ENDING.sub("", state.team_name or state.title)), _safe(state.period)
    if f"{period} ".startswith(f"{team} "):  # a period is often named after its file
        team = ""
    return " - ".join(filter(None, [team, period, _safe(what)])) + suffix


def zipped(files: Mapping[str, bytes], suffix: str) -> bytes:
    """One archive of these files. Names that a disk could not tell apart are numbered."""
    stream, uses = io.BytesIO(), Counter[str]()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            stem = _safe(name) or "Unnamed"
            uses[stem.casefold()] += 1
            place = uses[stem.casefold()]
            archive.writestr(f"{stem} ({place}){suffix}" if place > 1 else stem + suffix, data)
    return stream.getvalue()


def _safe(name: str) -> str:
    return " ".join(_NOT_IN_A_FILE_NAME.sub(" ", name).split())[:_LONGEST_PART].strip(". ")


def text_suffix(name: str) -> str:
    """The ending of an uploaded text file. Pasted cells have none."""
    return PurePath(name).suffix if _ENDING.search(name) else ".txt"
