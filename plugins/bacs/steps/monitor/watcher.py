"""The monitor's stages: check, then deliver. A check that fails never hides another."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.db import Database, Transaction, TransientError
from bacs.steps import forecast
from bacs.steps.holidays import load_calendar
from bacs.steps.monitor import books, claims, collecting, holidays, unpaid
from bacs.steps.monitor.delivery import Channel, deliver
from bacs.steps.monitor.findings import Finding, Today, count, track
from bacs.steps.notices import alerts as notices

log = logging.getLogger(__name__)

Check = Callable[[Transaction, Today], Iterator[Finding]]

# Each check, and the kinds of alert that it raises and resolves.
CHECKS: dict[Check, tuple[str, ...]] = {
    holidays.coverage: ("calendar_broken", "calendar_ending"),
    holidays.freshness: ("holidays_stale",),
    collecting.no_selection: ("no_selection",),
    collecting.unsent: ("unsent", "uncancelled"),
    collecting.not_collected: ("missed", "rejected"),
    notices.unsent_notices: ("notice_unsent",),
    notices.notices_idle: ("notices_idle",),
    collecting.pending_mandates: ("mandate_pending",),
    collecting.stopped_mandates: ("mandate_stopped",),
    unpaid.unpaid: ("unpaid", "retry_failed", "retries_held"),
    claims.open_claims: ("claim",),
    books.exceptions: ("exceptions",),
    books.reconciliation_idle: ("reconciliation_idle",),
    books.funds_idle: ("funds_idle",),
    books.stuck_transfers: ("transfer_stuck",),
    books.reserves: ("shortfall", "low_reserve", "collateral_owed"),
    books.unforwardable: ("forward_short", "agent_in_credit"),
    books.thresholds: ("daily_threshold", "weekly_threshold"),
}
# These report an event, and not a lasting cause, so it is the acknowledgement that closes them.
ONE_OFF_KINDS = ("clawback_after_sweep", "transfer_failed")


class Watched(NamedTuple):
    waiting: int
    delivered: int | None

    def __str__(self) -> str:
        sent = (
            "no delivery is set up" if self.delivered is None else f"{self.delivered:,} delivered"
        )
        return f"{count(self.waiting, 'alert')} waiting for a person; {sent}"


def check_everything(db: Database, *, with_forecast: bool = False) -> str:
    # Runs take turns, or a slow one could raise again an alert that a later one had resolved.
    with db.exclusively("monitoring"):
        _run_checks(db, with_forecast=with_forecast)
    return f"{count(len(CHECKS), 'check')}; {alerts_waiting(db)}"


def deliver_alerts(db: Database, channels: Mapping[str, Channel]) -> Watched:
    delivered = deliver(db, channels) if channels else None
    with db.reading() as tx:
        return Watched(tx.value("alerts/count_open"), delivered)


def alerts_waiting(db: Database) -> str:
    with db.reading() as tx:
        return f"{count(tx.value('alerts/count_open'), 'alert')} waiting for a person"


def watch(db: Database, channels: Mapping[str, Channel]) -> Watched:
    """Every stage in one call. If an alert cannot be delivered, all else is done first."""
    check_everything(db, with_forecast=True)
    return deliver_alerts(db, channels)


def _run_checks(db: Database, *, with_forecast: bool) -> None:
    today = Today(db.now(), Calendar(()))
    failures: dict[str, Exception] = {}
    with _noting_failure("calendar", failures), db.reading() as tx:
        today = Today(today.now, load_calendar(tx))
    if with_forecast:
        with _noting_failure("forecast", failures):
            forecast.rebuild(db)
    found_kinds = set()
    for check, kinds in CHECKS.items():
        # A check that fails leaves its alerts as they stand.
        with _noting_failure(check.__name__, failures):
            with db.reading() as tx:
                found = list(check(tx, today))
            with db.writing() as tx:
                track(tx, kinds, found, today.now)
            found_kinds |= {finding.kind for finding in found}
    unexplained = [
        _check_failed(name, error)
        for name, error in failures.items()
        if not (isinstance(error, OutsideCalendarError) and "calendar_broken" in found_kinds)
    ]
    with db.writing() as tx:
        track(tx, ["check_failed"], unexplained, today.now)
        tx.run("alerts/close_acknowledged", kinds=list(ONE_OFF_KINDS), now=today.now)


@contextmanager
def _noting_failure(name: str, failures: dict[str, Exception]) -> Iterator[None]:
    try:
        yield
    except TransientError:
        # Every other check would wait as long, and fail in the same way.
        raise
    except OutsideCalendarError as error:
        log.warning("The %s check could not run: %s", name, error)
        failures[name] = error
    except Exception as error:
        log.exception("The %s check failed", name)
        failures[name] = error


def _check_failed(name: str, error: Exception) -> Finding:
    if isinstance(error, OutsideCalendarError):
        message = f"Some checks cannot run. {error}"
        return Finding("check_failed", message, about="outside_calendar")
    message = (
        f"The monitor's {name} check raised {type(error).__name__}, so trouble there could go "
        "unseen. Read the log of bacs_monitor."
    )
    return Finding("check_failed", message, about=name)
