"""Provider-style identifiers."""

import hashlib
from datetime import timedelta

from bacs.sandbox.simulator.clock import Clock


class Ids:
    """An id comes from the seed, the time and its subject, never from the order of threads.

    Ids grow from one minute to the next, and are unlike those of any other starting instant: a
    database can outlive its simulator, and would take a reissued id for a duplicate.
    """

    def __init__(self, seed: int, clock: Clock) -> None:
        self._seed = seed
        self._clock = clock
        self._start = clock.now
        self._issued: set[str] = set()

    def next(self, prefix: str, *subject: object) -> str:
        """Several for one subject in one minute are numbered in turn."""
        minute = (self._clock.now - self._start) // timedelta(minutes=1)
        text = f"{self._seed} {self._start} {subject}"
        number = int.from_bytes(hashlib.blake2b(text.encode(), digest_size=5).digest())
        while (issued := f"{prefix}{minute:06X}{number:010X}") in self._issued:
            number += 1
        self._issued.add(issued)
        return issued
