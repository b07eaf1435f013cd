"""Threads for calls that cannot be stopped, and a limit on BLAS threads that searches share."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

from threadpoolctl import ThreadpoolController

# The limit on BLAS threads, once for each search that needs it now.
_LIMITS: list[Any] = []
_LIMITS_LOCK = threading.Lock()
Result = TypeVar("Result")


def in_background(work: Callable[[], Result]) -> Future[Result]:
    """Start `work` in a thread of its own. Where no thread can be started, do it at once.

    An executor would not do: it refuses all work once the main thread has ended.
    """
    future = Future[Result]()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    try:
        # Not a daemon, since Python may crash if it exits while HiGHS is running.
        threading.Thread(target=run, daemon=False).start()
    except RuntimeError:
        run()
    return future


@contextmanager
def one_thread() -> Iterator[None]:
    """With several BLAS threads, L-BFGS-B is twenty times slower whenever a core is busy.

    The limit holds for the whole process, so the first search in sets it and the last out lifts it.
    """
    with _LIMITS_LOCK:
        _LIMITS.append(_LIMITS[0] if _LIMITS else _thread_pools().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _LIMITS_LOCK:
            limit = _LIMITS.pop()
            if not _LIMITS:
                limit.restore_original_limits()


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()
