"""The command's streams: a progress line, and output that no name can crash."""

import io
import sys
import threading
import time


def prepare_streams() -> None:
    """Print names that the terminal's encoding lacks as escapes, not as a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


class Progress:
    """On a terminal, one line on standard error that shows `text` while a long search runs."""

    def __init__(self, time_limit: float) -> None:
        self.text = ""
        self._limit = time_limit
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._tick, daemon=True)

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    def _tick(self) -> None:
        start, width = time.monotonic(), 0
        while sys.stderr.isatty() and not self._done.wait(0.5):
            line = f"Searching, {time.monotonic() - start:.0f} of {self._limit:g} s"
            line += f": {self.text}" if self.text else ""
            width = max(width, len(line))
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
