"""Nonces already seen, each forgotten after a fixed time."""

from collections import OrderedDict
from datetime import datetime, timedelta
from typing import Generic, TypeVar

T = TypeVar("T")


class NonceMemory(Generic[T]):
    def __init__(self, lifetime: timedelta) -> None:
        self._lifetime = lifetime
        self._seen: OrderedDict[tuple[str, str], tuple[datetime, T]] = OrderedDict()

    def first_use(self, key_id: str, nonce: str, now: datetime, this_use: T) -> T:
        """What the nonce was first used for, which is `this_use` if it is new or forgotten."""
        while self._seen and next(iter(self._seen.values()))[0] < now - self._lifetime:
            self._seen.popitem(last=False)
        return self._seen.setdefault((key_id, nonce), (now, this_use))[1]
