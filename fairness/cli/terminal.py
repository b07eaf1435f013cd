"""The command's streams: a progress line, and output that nothing else can spoil."""

import ctypes
import io
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress


def prepare_streams() -> None:
    """Print names that the terminal's encoding lacks as escapes, not as a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@contextmanager
def quiet_solvers() -> Iterator[None]:
    """HiGHS now and then prints a debugging line from C, which would corrupt JSON output."""
    sys.stdout.flush()
    saved = os.dup(1)
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        with suppress(OSError, AttributeError):
            ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
        os.dup2(saved, 1)
        os.close(saved)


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
