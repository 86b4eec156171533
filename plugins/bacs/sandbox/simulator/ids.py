"""Provider-style identifiers."""

import itertools
import random
from collections import defaultdict
from datetime import datetime


class Ids:
    """Repeatable for a seed and a starting instant, and unlike those of any other start.

    A database can outlive its simulator, and would take a reissued id for a duplicate.
    """

    def __init__(self, seed: int, start: datetime) -> None:
        self._run = f"{random.Random(f'{seed} {start}').getrandbits(20):05X}"
        self._serials: dict[str, itertools.count[int]] = defaultdict(lambda: itertools.count(1))

    def next(self, prefix: str) -> str:
        return f"{prefix}{self._run}{next(self._serials[prefix]):07d}"
