"""A queue for something of which the server has only so much."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable

# Seconds between looks at whether a waiter has given up.
POLL = 0.1


class Turns:
    """So many owners hold a place at once, and the others wait, first come first served.

    An owner may take its place several times over, and keeps it until it has left as often.
    """

    def __init__(self, places: int) -> None:
        self._places = places
        self._holders: Counter[Hashable] = Counter()
        self._queue: list[object] = []
        self._changed = threading.Condition()

    @property
    def has_queue(self) -> bool:
        return bool(self._queue)

    def take(self, owner: Hashable, gives_up: Callable[[], bool] = lambda: True) -> bool:
        """Wait for a place until `gives_up()`. Returns whether there is one to `leave` later."""
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
            try:
                while not self._admits(owner, ticket):
                    if gives_up():
                        return False
                    self._changed.wait(POLL)
                self._holders[owner] += 1
                return True
            finally:
                self._queue.remove(ticket)
                self._changed.notify_all()

    def leave(self, owner: Hashable) -> None:
        with self._changed:
            self._holders -= Counter([owner])
            self._changed.notify_all()

    def _admits(self, owner: Hashable, ticket: object) -> bool:
        has_fixed_total = len(self._holders) < self._places and self._queue[0] is ticket
        return has_fixed_total or owner in self._holders
