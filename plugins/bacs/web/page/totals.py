"""How many collections, and how much, on each day."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from bacs.db import Transaction

# What has gone, or is to go, to Bacs.
PRESENTED = ("scheduled", "submitted", "collected", "failed", "clawback")
STATUSES = (*PRESENTED, "missed", "rejected", "cancelled")


class Total(NamedTuple):
    collections: int = 0
    amount_pence: int = 0


class DatedTotal(NamedTuple):
    collection_date: date
    status: str
    collections: int
    amount_pence: int

    @property
    def total(self) -> Total:
        return Total(self.collections, self.amount_pence)


def add_up(totals: Iterable[Total]) -> Total:
    return Total(*map(sum, zip(*totals, strict=True)))


@dataclass
class DayTotals:
    by_status: dict[str, Total] = field(default_factory=dict)
    forecast: Total = field(default_factory=Total)

    def of(self, *statuses: str) -> Total:
        return add_up(self.by_status.get(status, Total()) for status in statuses)

    @property
    def presented(self) -> Total:
        return self.of(*PRESENTED)

    @property
    def is_forecast(self) -> bool:
        """Whether to show the forecast, which may have been built before the latest selection."""
        return self.forecast.collections > self.of(*STATUSES).collections

    @property
    def expected(self) -> Total:
        return self.forecast if self.is_forecast else self.presented


def daily_totals(
    tx: Transaction, first: date, last: date, today: date, organisation: str | None
) -> dict[date, DayTotals]:
    """Any day may be looked up. One with nothing on it has empty totals."""
    days: dict[date, DayTotals] = defaultdict(DayTotals)
    scope = {"last_day": last, "organisation": organisation}
    for it in tx.rows_as(DatedTotal, "page/daily_totals", first_day=first, **scope):
        days[it.collection_date].by_status[it.status] = it.total
    tomorrow = today + timedelta(days=1)
    for it in tx.rows_as(
        DatedTotal, "page/daily_forecast", first_day=max(first, tomorrow), **scope
    ):
        days[it.collection_date].forecast = it.total
    return days


def days_from(first: date, last: date) -> list[date]:
    return [first + timedelta(days=n) for n in range((last - first).days + 1)]
