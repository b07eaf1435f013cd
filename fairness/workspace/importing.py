"""A file on its way in: its bytes, the user's choices, and how reading it went."""

import io
from dataclasses import dataclass
from typing import Any

from fairness.model.errors import InputError
from fairness.reading.reader import Reading, load


@dataclass(frozen=True, eq=False)
class Upload:
    """A file or pasted text, the user's corrections, and how reading it went."""

    name: str
    data: bytes
    overrides: dict[str, Any]
    reading: Reading | None = None
    error: InputError | None = None


class Imports:
    """One user's files that have not become the problem yet."""

    def __init__(self) -> None:
        self.refused: Upload | None = None  # an upload that did not replace the problem
        self.uploader = 0  # a new number empties the upload box
        self.remembered: dict[str, Any] = {}  # as JSON: the roles chosen for each set of headings

    def read(self, name: str, data: bytes, overrides: dict[str, Any]) -> Upload | None:
        """The upload, if it can become the problem now."""
        try:
            return Upload(name, data, overrides, load(io.BytesIO(data), **overrides))
        except InputError as error:
            self.refused = Upload(name, data, overrides, error=error.with_traceback(None))
            return None

    def close(self, *, keep_file: bool) -> None:
        """Another problem has been opened."""
        self.refused = None
        self.uploader += not keep_file
