"""Chance that repeats for a seed, in whatever order concurrent requests arrive."""

import random
from collections import Counter

from bacs.sandbox.simulator.clock import Clock


class Luck:
    def __init__(self, seed: int, clock: Clock) -> None:
        self._seed = seed
        self._clock = clock
        self._counted_at = clock.now
        self._seen: Counter[str] = Counter()

    def of(self, subject: str) -> random.Random:
        """Drawn from the seed, the time, the subject and how often it has come up at that time."""
        with self._clock.lock:
            if self._clock.now != self._counted_at:
                self._counted_at = self._clock.now
                self._seen.clear()
            self._seen[subject] += 1
            return random.Random(f"{self._seed} {self._counted_at} {subject} {self._seen[subject]}")
