"""Exceptions (the books do not add up) and alerts (a person is told). Each cause is open once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from bacs.db import Transaction, records


@dataclass(frozen=True, slots=True)
class Discrepancy:
    """A row of `reporting.exceptions`."""

    kind: str
    cause_key: str
    detail: str
    organisation: str | None = None
    mandate_id: str | None = None
    collection_id: int | None = None
    event_id: int | None = None


@dataclass(frozen=True, slots=True)
class Alert:
    kind: str
    cause_key: str
    message: str
    organisation: str | None = None


def raise_exceptions(tx: Transaction, found: Iterable[Discrepancy], now: datetime) -> None:
    if by_cause := {item.cause_key: item for item in found}:
        tx.run("attention/raise_exceptions", found=records(by_cause.values()), now=now)


def track_exceptions(
    tx: Transaction, kind: str, organisation: str, found: Sequence[Discrepancy], now: datetime
) -> None:
    """Make these the organisation's only open exceptions of this kind."""
    raise_exceptions(tx, found, now)
    keep = [item.cause_key for item in found]
    tx.run("attention/resolve_exceptions", kind=kind, organisation=organisation, keep=keep, now=now)


def raise_alerts(tx: Transaction, alerts: Iterable[Alert], now: datetime) -> None:
    if by_cause := {alert.cause_key: alert for alert in alerts}:
        tx.run("attention/raise_alerts", alerts=records(by_cause.values()), now=now)


def resolve_alerts(tx: Transaction, cause_keys: Sequence[str], now: datetime) -> None:
    tx.run("attention/resolve_alerts", cause_keys=list(cause_keys), now=now)
