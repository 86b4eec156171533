"""What goes wrong between a client and a provider, on demand or at random."""

import random
import re
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from bacs.sandbox.simulator.wire import Reply

When = Literal["before", "after"]

RATE_LIMITED = Reply.json({"error": "Rate limit exceeded"}, 429)
ANSWERS = {
    "500": Reply.json([{"code": "GENERAL", "message": "Internal server error"}], 500),
    "503": Reply(503, b"Service unavailable", "text/plain"),
    "403": Reply.json({"error": "Quota exceeded"}, 403),
    "429": RATE_LIMITED,
    "html": Reply(200, b"<html><body><h1>Down for maintenance</h1></body></html>", "text/html"),
    "html502": Reply(502, b"<html><body><h1>502 Bad Gateway</h1></body></html>", "text/html"),
}
KINDS = (*ANSWERS, "drop", "timeout")


@dataclass
class _Injected:
    kind: str
    method: str | None
    path: re.Pattern[str]
    when: str
    times: int | None

    def matches(self, method: str, path: str, when: When) -> bool:
        return self.when == when and self.method in (None, method) and bool(self.path.search(path))


class Faults:
    rate = 0.0
    """The share of Modulr and Griffin requests that fail, half of them after being booked."""
    kinds: Sequence[str] = (*ANSWERS, "drop")
    """What `rate` draws from. Time-outs cost real seconds, so they must be asked for."""
    hang_seconds = 30.0

    def __init__(self, seed: int) -> None:
        # Called on a worker thread with no lock held, so it may use the whole simulator.
        self.on_request: Callable[[str, str, When], object] | None = None
        self._random = random.Random(f"{seed} faults")
        self._injected: list[_Injected] = []
        self._lock = threading.Lock()

    def inject(
        self,
        kind: str,
        method: str | None = None,
        path: str | re.Pattern[str] | None = None,
        when: str = "before",
        times: int | None = 1,
    ) -> None:
        """Fail the next matching requests, `before` or `after` the provider books them.

        The path is searched for as a regular expression, so a plain substring works too.
        """
        if kind not in KINDS:
            raise ValueError(f"{kind!r} is not one of {', '.join(KINDS)}")
        if when not in ("before", "after"):
            raise ValueError(f"{when!r} is neither 'before' nor 'after'")
        if times is not None and times < 1:
            raise ValueError("times must be at least 1, or None for until cleared")
        fault = _Injected(kind, method and method.upper(), re.compile(path or ""), when, times)
        with self._lock:
            self._injected.append(fault)

    def clear(self) -> None:
        """Remove injected faults, random ones and the callback."""
        with self._lock:
            self._injected.clear()
            self.rate = 0.0
            self.on_request = None

    def draw(self, method: str, path: str, when: When) -> str | None:
        """The kind of fault that this request meets at this step, if any."""
        with self._lock:
            for fault in self._injected:
                if fault.matches(method, path, when):
                    if fault.times == 1:
                        self._injected.remove(fault)
                    elif fault.times is not None:
                        fault.times -= 1
                    return fault.kind
            if self.rate and path.startswith(("/modulr/", "/griffin/")):
                half = self.rate / 2
                # Only requests that survived the first draw face the second.
                if self._random.random() < (half if when == "before" else half / (1 - half)):
                    return self._random.choice(self.kinds)
            return None
