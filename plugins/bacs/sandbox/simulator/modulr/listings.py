"""Filtered lists, kept until the book changes so that each later page costs only its rows."""

from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T")

MOST_KEPT = 64


class Listings(Generic[T]):
    def __init__(self) -> None:
        self._kept: dict[Hashable, list[T]] = {}

    def get(self, query: Hashable, select: Callable[[], Iterable[T]]) -> list[T]:
        if query not in self._kept:
            if len(self._kept) == MOST_KEPT:
                del self._kept[next(iter(self._kept))]
            self._kept[query] = list(select())
        return self._kept[query]

    def forget(self) -> None:
        self._kept.clear()
