"""Exceptions (the books do not add up) and alerts (a person is told). Each cause is open once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from bacs.db import Transaction, records

# Write this where a message quotes its own id, as in `bacs alerts acknowledge 12`.
OWN_ID = "<own id>"
# Write this where an exception names the payer of its `mandate_id`.
PAYER = "<payer>"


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
    # If this changes the exception is raised afresh, so an acknowledgement covers only one sum.
    amount_pence: int | None = None


@dataclass(frozen=True, slots=True)
class Alert:
    kind: str
    cause_key: str
    message: str
    organisation: str | None = None
    # The alert is raised afresh if this grows, or if it changes at all once acknowledged.
    amount_pence: int | None = None
    # For an alert that gathers many things: the newest one's serial number. The alert is raised
    # afresh when another joins them, but not as they are put right one by one.
    newest_item: int = 0


def raise_exceptions(tx: Transaction, found: Iterable[Discrepancy], now: datetime) -> None:
    if by_cause := {item.cause_key: item for item in found}:
        as_json = records(by_cause.values())
        tx.run("attention/close_outdated_exceptions", found=as_json, now=now)
        tx.run("attention/raise_exceptions", found=as_json, own_id=OWN_ID, payer=PAYER, now=now)


def track_exceptions(
    tx: Transaction, kind: str, organisation: str, found: Sequence[Discrepancy], now: datetime
) -> None:
    """Make these the organisation's only open exceptions of this kind."""
    raise_exceptions(tx, found, now)
    keep = [item.cause_key for item in found]
    tx.run("attention/resolve_exceptions", kind=kind, organisation=organisation, keep=keep, now=now)


def raise_alerts(tx: Transaction, alerts: Iterable[Alert], now: datetime) -> None:
    if by_cause := {alert.cause_key: alert for alert in alerts}:
        as_json = records(by_cause.values())
        tx.run("attention/close_outdated_alerts", alerts=as_json, now=now)
        tx.run("attention/raise_alerts", alerts=as_json, own_id=OWN_ID, now=now)


def resolve_alerts(tx: Transaction, cause_keys: Sequence[str], now: datetime) -> None:
    tx.run("attention/resolve_alerts", cause_keys=list(cause_keys), now=now)
