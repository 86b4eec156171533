"""Pace one client's requests across its threads, and hold them while a bank's limit lasts."""

import threading
import time
from collections.abc import Callable

# How often a held request looks at its deadline.
_GLANCE_SECONDS = 0.1


class Throttle:
    """Requests are evenly spaced, with no burst.

    Once the bank says that a limit is reached they are held: until the time that it gives, or
    else for growing waits, with one request let through after each to see if the limit is over.
    """

    def __init__(self, per_second: float | None, first_wait: float, longest_wait: float) -> None:
        self._gap = 1 / per_second if per_second else 0.0
        self._first_wait, self._longest_wait = min(first_wait, longest_wait), longest_wait
        self._lock = threading.Lock()
        self._next_turn = self._held_until = self._held_at = self._wait = 0.0
        self._limited_since: float | None = None
        self._stopped = False

    def wait_for_turn(
        self, since: float, patience: float, in_time: Callable[[], bool] | None
    ) -> bool:
        """False if the turn would come too late for the caller.

        Patience is counted from `since` or from the start of the limit, whichever is earlier. So
        a thousand calls into one lasting limit wait no longer than the first of them does.
        """
        while in_time is None or in_time():
            with self._lock:
                now, held_at = time.monotonic(), self._held_at
                held_for = self._held_until - now
                give_up_at = min(since, self._limited_since or since) + patience
                if held_for > 0 and (self._stopped or self._held_until > give_up_at):
                    return False
                if held_for <= 0:
                    turn = max(self._next_turn, now)
                    self._next_turn = turn + self._gap
                    if self._wait:
                        self._held_until = turn + self._wait
            if held_for > 0:
                time.sleep(min(held_for, _GLANCE_SECONDS))
                continue
            if turn > now:
                time.sleep(turn - now)
            if self._held_at == held_at:
                return in_time is None or in_time()
        return False

    def limit_reached(self, sent_at: float, resets_in: float | None) -> None:
        with self._lock:
            now = time.monotonic()
            # Requests that were already on their way bring the same news, and lengthen no wait.
            if sent_at >= self._held_at:
                self._wait = min(2 * self._wait or self._first_wait, self._longest_wait)
                self._held_at, self._held_until = now, now + self._wait
            self._held_until = max(self._held_until, now + (resets_in or 0))
            self._limited_since = self._limited_since or now

    def let_through(self, sent_at: float) -> None:
        with self._lock:
            if sent_at >= self._held_at:
                self._held_until, self._wait, self._limited_since = 0.0, 0.0, None

    def stop(self) -> None:
        """From now on a held request gives up at once."""
        self._stopped = True
