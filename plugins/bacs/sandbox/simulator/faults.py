"""What goes wrong between a client and a provider, on demand or at random."""

import re
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from bacs.sandbox.simulator.luck import Luck
from bacs.sandbox.simulator.wire import Call, Reply

When = Literal["before", "after"]

RATE_LIMITED = Reply.json({"error": "Rate limit exceeded"}, 429)
OVER_QUOTA = Reply.json({"error": "Quota exceeded"}, 403)
_PASSING = {
    "500": Reply.json([{"code": "GENERAL", "message": "Internal server error"}], 500),
    "503": Reply(503, b"Service unavailable", "text/plain"),
    "403": OVER_QUOTA,
    "429": RATE_LIMITED,
    "html": Reply(200, b"<html><body><h1>Down for maintenance</h1></body></html>", "text/html"),
    "html502": Reply(502, b"<html><body><h1>502 Bad Gateway</h1></body></html>", "text/html"),
}
ANSWERS = _PASSING | {
    "forbidden": Reply.json([{"code": "PERMISSION", "message": "Access is denied"}], 403),
    "404": Reply.json([{"code": "NOTFOUND", "message": "Not found"}], 404),
}
KINDS = (*ANSWERS, "drop", "timeout")


@dataclass
class _Injected:
    kind: str
    method: str | None
    path: re.Pattern[str]
    when: str
    times: int | None
    about: frozenset[str]
    share: float

    def matches(self, call: Call, when: When) -> bool:
        return (
            self.when == when
            and self.method in (None, call.method)
            and bool(self.path.search(call.path))
            and not (self.about and self.about.isdisjoint(call.mentions))
        )


class Faults:
    rate = 0.0
    """The share of Modulr and Griffin requests that fail, half of them after being booked."""
    kinds: Sequence[str] = (*_PASSING, "drop")
    """What `rate` draws from. Time-outs cost real seconds, so they must be asked for."""
    hang_seconds = 30.0

    def __init__(self, luck: Luck) -> None:
        # Called on a worker thread with no lock held, so it may use the whole simulator.
        self.on_request: Callable[[str, str, When], object] | None = None
        self._luck = luck
        self._injected: list[_Injected] = []
        self._lock = threading.Lock()

    def inject(
        self,
        kind: str,
        method: str | None = None,
        path: str | re.Pattern[str] | None = None,
        when: str = "before",
        times: int | None = 1,
        *,
        about: str | Iterable[str] = (),
        share: float = 1,
    ) -> None:
        """Fail the next matching requests, `before` or `after` the provider books them.

        The path is searched for as a regular expression, so a plain substring works too.
        `about` narrows it to requests that name one of these mandates or accounts. Which of
        several concurrent requests is the next depends on their threads: for a fault that repeats
        with the seed, give `times=None` and the `share` of matching requests that it strikes.
        """
        if kind not in KINDS:
            raise ValueError(f"{kind!r} is not one of {', '.join(KINDS)}")
        if when not in ("before", "after"):
            raise ValueError(f"{when!r} is neither 'before' nor 'after'")
        if times is not None and times < 1:
            raise ValueError("times must be at least 1, or None for until cleared")
        ids = frozenset([about] if isinstance(about, str) else about)
        pattern = re.compile(path or "")
        fault = _Injected(kind, method and method.upper(), pattern, when, times, ids, share)
        with self._lock:
            self._injected.append(fault)

    def clear(self) -> None:
        """Remove injected faults, random ones and the callback."""
        with self._lock:
            self._injected.clear()
            self.rate = 0.0
            self.on_request = None

    def draw(self, call: Call, when: When) -> str | None:
        """The kind of fault that this request meets at this step, if any."""
        if not (self._injected or self.rate):
            return None
        luck = self._luck.of(f"{when} {call.method} {call.path}?{call.query_string} {call.body!r}")
        with self._lock:
            for fault in self._injected:
                if fault.matches(call, when) and luck.random() < fault.share:
                    if fault.times == 1:
                        self._injected.remove(fault)
                    elif fault.times is not None:
                        fault.times -= 1
                    return fault.kind
            if self.rate and call.path.startswith(("/modulr/", "/griffin/")):
                half = self.rate / 2
                # Only requests that survived the first draw face the second.
                if luck.random() < (half if when == "before" else half / (1 - half)):
                    return luck.choice(self.kinds)
            return None
