"""Time and peak memory, each piece of work in a process of its own."""

import multiprocessing
import statistics
import threading
import time
from concurrent.futures import ProcessPoolExecutor

import psutil


def apart(work, *arguments):
    """What `work(*arguments)` returns in a new process, and that process's peak memory in MB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_watched, work, arguments).result()


def _watched(work, arguments):
    process, done, peak = psutil.Process(), threading.Event(), 0

    def watch():
        nonlocal peak
        while not done.wait(0.02):
            peak = max(peak, process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    result = work(*arguments)
    done.set()
    return result, round(max(peak, process.memory_info().rss) / 1e6)


def timed(work, repeats=1):
    """The last result, and the median of the seconds that each call took."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return result, statistics.median(seconds)


def duration(seconds):
    return f"{seconds:.1f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"
