"""Ask Modulr for what its webhooks should have told us. The rows land like any webhook."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, time
from itertools import chain
from typing import Any, NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.events import POLLED_PAYIN_TYPES
from bacs.core.funds import quoted_reference
from bacs.core.mandate_reports import MODULR_STATUSES, STOPPED, ReportedStatus, status_after
from bacs.db import Database, Transaction, records
from bacs.providers.http import encode
from bacs.providers.modulr import Modulr, Rows
from bacs.steps.each_organisation import combined, contained
from bacs.steps.organisations import Organisation
from bacs.steps.reconciliation import look_ups
from bacs.steps.reconciliation.look_ups import IDS_PER_REQUEST
from bacs.steps.reconciliation.mandates import load_known

# A late return comes on Bacs day 6. This reaches a few days further, from the last good poll.
_LOOK_BACK_WORKING_DAYS = 7
_OVERDUE_PER_RUN = 200

# Only these are landed. The rest includes bank details, and none of it is needed.
_COLLECTION_FIELDS = (
    *("id", "mandateId", "collectionScheduleId", "activityDate", "originalActivityDate"),
    *("amount", "type", "status", "message"),
)
_CREDIT_FIELDS = ("sourceId", "type", "amount", "currency", "postedDate", "transactionDate")


class _Overdue(NamedTuple):
    mandate_id: str
    since: date


def at_rest(tx: Transaction, calendar: Calendar, now: datetime) -> set[str]:
    """The organisations for which one poll a day is enough, and which have had it."""
    today = london.day_of(now)
    since = calendar.subtract_working_days(today, _LOOK_BACK_WORKING_DAYS)
    return set(tx.column("polling/at_rest", today=london.at(today, time.min), since=since))


def poll(db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar) -> None:
    """If one of Modulr's lists cannot be read, the others still are, and then this raises."""
    name, today = organisation.organisation, london.day_of(db.now())
    with db.reading() as tx:
        last: date | None = tx.value("polling/poll_from", organisation=name)
    since = calendar.subtract_working_days(min(last or today, today), _LOOK_BACK_WORKING_DAYS)
    # Mandates first: a cancelled one explains its cancelled collection.
    lists: dict[str, Callable[[], None]] = {
        "mandates": lambda: _poll_mandates(db, modulr, organisation),
        "collections": lambda: _poll_collections(db, modulr, organisation, since),
        "indemnity claims": lambda: _poll_claims(db, modulr, organisation.modulr_account),
        "credits": lambda: _poll_credits(db, modulr, organisation.modulr_account, since),
    }
    failures: dict[str, BacsError] = {}
    for what, poll_list in lists.items():
        try:
            poll_list()
        except Exception as error:
            failures[what] = contained(error)
            modulr.check()
    if failures:
        words = (f"The list of {what} could not be read: {why}" for what, why in failures.items())
        raise combined(" ".join(words), failures.values())
    with db.writing() as tx:
        tx.run("polling/note_poll", organisation=name, today=today)


def _poll_collections(
    db: Database, modulr: Modulr, organisation: Organisation, since: date
) -> None:
    account = organisation.modulr_account

    def land(pages: Iterable[Rows]) -> None:
        for page in pages:
            rows = look_ups.without_unexplained_failures(db, modulr, page)
            _land(db, "collections", account, (_pick(row, _COLLECTION_FIELDS) for row in rows))

    with db.reading() as tx:
        overdue = tx.rows_as(
            _Overdue,
            "polling/overdue",
            organisation=organisation.organisation,
            before=since,
            limit=_OVERDUE_PER_RUN,
        )
    land(modulr.collections(account, since))
    for it in overdue:
        with look_ups.one_mandate(modulr, it.mandate_id):
            land(modulr.collections(account, it.since, it.mandate_id))


def _poll_claims(db: Database, modulr: Modulr, account: str) -> None:
    for page in modulr.claims(account):
        _land(db, "claims", account, map(_claim, page))


def _poll_credits(db: Database, modulr: Modulr, account: str, since: date) -> None:
    for page in modulr.credits(account, london.at(since, time.min)):
        wanted = (row for row in page if row.get("type") in POLLED_PAYIN_TYPES)
        _land(db, "transactions", account, map(_credit, wanted))


def _poll_mandates(db: Database, modulr: Modulr, organisation: Organisation) -> None:
    """Ask only for the mandates that are not active at Modulr, or are still pending here."""
    account = organisation.modulr_account
    with db.reading() as tx:
        pending = tx.column("polling/pending_mandates", organisation=organisation.organisation)
    inactive = [status for status in MODULR_STATUSES if status != "ACTIVE"]
    pages = chain(
        modulr.mandates(account, statuses=inactive),
        *(
            modulr.mandates(account, ids=pending[start : start + IDS_PER_REQUEST])
            for start in range(0, len(pending), IDS_PER_REQUEST)
        ),
    )
    for page in pages:
        listed = {str(row.get("id")): str(row.get("status")) for row in page}
        _confirm_stops(db, listed)
        _land(db, "mandates", account, _changes_in(db, listed))


def _confirm_stops(db: Database, listed: Mapping[str, str]) -> None:
    stopped = [
        {"mandate_id": mandate_id, "status": MODULR_STATUSES[status]}
        for mandate_id, status in listed.items()
        if MODULR_STATUSES.get(status) in STOPPED
    ]
    if stopped:
        with db.writing() as tx:
            tx.run("mandate_reports/confirm_stops", listed=records(stopped))


def _changes_in(db: Database, listed: Mapping[str, str]) -> Rows:
    now = db.now()
    with db.reading() as tx:
        known = load_known(tx, listed)
    return [
        {"id": mandate_id, "status": listed[mandate_id], "eventTime": now}
        for mandate_id, mandate in known.items()
        if (status := MODULR_STATUSES.get(listed[mandate_id]))
        and status_after(mandate.last_reported, ReportedStatus(status, now)).status
        != mandate.provider_status
    ]


def _claim(row: Mapping[str, Any]) -> dict[str, Any]:
    def each(name: str) -> list[dict[str, Any]]:
        items = row.get(name)
        return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []

    changes = [
        c.get("changeDate") for c in each("statusHistory") if c.get("status") == row.get("status")
    ]
    debits = [debit for debit in each("directDebits") if debit.get("collectionId")]
    amounts = [debit.get("amount") for debit in debits]
    return _pick(row, ("id", "status", "amount", "reasonCode")) | {
        "reference": row.get("serviceUserReference"),
        "collectionIds": [debit["collectionId"] for debit in debits],
        "collectionAmounts": amounts if all(amounts) else None,
        "changeDate": changes[0] if changes else None,
    }


def _credit(row: Mapping[str, Any]) -> dict[str, Any]:
    """Of its free text, only a reference of ours is kept: it may be a sweep coming back."""
    quotes = quoted_reference(f"{row.get('sourceExternalReference')} {row.get('description')}")
    return _pick(row, _CREDIT_FIELDS) | ({"quotes": quotes} if quotes else {})


def _pick(row: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    return {name: row[name] for name in names if name in row}


def _land(db: Database, source: str, account: str, rows: Iterable[dict[str, Any]]) -> None:
    if payloads := [row | {"accountId": account} for row in rows]:
        # Postgres cannot store a NUL, and one in a payer's message must not hold up the page.
        text = encode(payloads).replace(b"\\\\", b"\\u005c").replace(b"\\u0000", b"").decode()
        with db.writing() as tx:
            tx.run("landing/land", source=source, payloads=text)
