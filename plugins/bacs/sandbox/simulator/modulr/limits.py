"""Modulr's limits on each key's requests. They run in real time, since a client waits for them."""

import math
import time
from collections import defaultdict
from dataclasses import dataclass, replace

from bacs.sandbox.simulator.faults import OVER_QUOTA, RATE_LIMITED
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.wire import RefusalError


@dataclass(slots=True)
class _Count:
    """Requests in a period that starts with the first of them."""

    used: int = 0
    resets_at: float = 0

    def left(self, limit: int, seconds: float) -> int:
        if (now := time.time()) >= self.resets_at:
            self.used, self.resets_at = 0, now + seconds
        return max(limit - self.used, 0)


class Limits:
    def __init__(self, switches: Switches) -> None:
        self._switches = switches
        self._windows: dict[str, _Count] = defaultdict(_Count)
        self._quotas: dict[str, _Count] = defaultdict(_Count)
        self._buckets: dict[str, tuple[float, float]] = {}

    def spend(self, key_id: str) -> dict[str, str]:
        """Count a request and return the headers for its reply, or else refuse it."""
        switches, window, quota = self._switches, self._windows[key_id], self._quotas[key_id]
        per_window = switches.requests_per_window or switches.quota
        if not quota.left(switches.quota, switches.quota_seconds):
            refusal = OVER_QUOTA
        elif not window.left(per_window, switches.window_seconds) or not self._take_token(key_id):
            refusal = RATE_LIMITED
        else:
            refusal = None
            window.used += 1
            quota.used += 1
        of_window = switches.limit_headers_describe == "window"
        limit, count = (per_window, window) if of_window else (switches.quota, quota)
        headers = {
            "x-ratelimit-limit": str(limit),
            "x-ratelimit-remaining": str(max(limit - count.used, 0)),
            "x-ratelimit-reset": str(math.ceil(count.resets_at)),
        }
        if refusal:
            raise RefusalError(replace(refusal, headers=headers))
        return headers

    def _take_token(self, key_id: str) -> bool:
        """From a bucket that holds one second's requests."""
        if rate := self._switches.requests_per_second:
            now, burst = time.monotonic(), max(rate, 1)
            tokens, counted_at = self._buckets.get(key_id, (burst, now))
            tokens = min(burst, tokens + (now - counted_at) * rate)
            if tokens < 1:
                return False
            self._buckets[key_id] = (tokens - 1, now)
        return True
