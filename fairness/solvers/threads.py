"""A limit on BLAS threads that searches in several threads can share."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController

# The limit on BLAS threads, once for each search that needs it now.
_LIMITS: list[Any] = []
_LIMITS_LOCK = threading.Lock()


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
