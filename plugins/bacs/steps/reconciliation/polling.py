"""Ask Modulr for what its webhooks should have told us. The rows land like any webhook."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time
from itertools import chain
from typing import Any, NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.events import PAYIN_TYPES
from bacs.core.mandate_reports import MODULR_STATUSES, ReportedStatus, status_after
from bacs.core.reasons import unpaid_reason
from bacs.core.submission import Schedule
from bacs.db import Database
from bacs.providers.http import RefusedError, encode
from bacs.providers.modulr import Modulr, Rows
from bacs.steps.organisations import Organisation
from bacs.steps.reconciliation.mandates import load_known
from bacs.steps.schedules import record_found

# A late return comes on Bacs day 6. This reaches a few days further, from the last good poll.
_LOOK_BACK_WORKING_DAYS = 7
_IDS_PER_REQUEST = 50
_LOOK_UPS_PER_RUN = 1000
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


class _Unmatched(NamedTuple):
    mandate_id: str
    exception_ids: list[int]


def poll(db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar) -> None:
    account, today = organisation.modulr_account, london.day_of(db.now())
    with db.reading() as tx:
        last: date | None = tx.value("polling/poll_from", organisation=organisation.organisation)
    since = calendar.subtract_working_days(min(last or today, today), _LOOK_BACK_WORKING_DAYS)

    with db.reading() as tx:
        overdue = tx.rows_as(
            _Overdue,
            "polling/overdue",
            organisation=organisation.organisation,
            before=since,
            to_be_swept=organisation.holding_account is not None,
            limit=_OVERDUE_PER_RUN,
        )
    # Mandates first: a cancelled one explains its cancelled collection.
    _poll_mandates(db, modulr, organisation)
    older = (modulr.collections(account, it.since, it.mandate_id) for it in overdue)
    for page in chain(modulr.collections(account, since), *older):
        _look_up_bare_failures(db, modulr, page)
        _land(db, "collections", account, (_pick(row, _COLLECTION_FIELDS) for row in page))
    for page in modulr.claims(account):
        _land(db, "claims", account, map(_claim, page))
    for page in modulr.credits(account, london.at(since, time.min)):
        wanted = (row for row in page if row.get("type") in PAYIN_TYPES)
        _land(db, "transactions", account, (_pick(row, _CREDIT_FIELDS) for row in wanted))
    with db.writing() as tx:
        tx.run("polling/note_poll", organisation=organisation.organisation, today=today)


def look_up_unmatched(
    db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar
) -> None:
    """An unmatched collection may be ours, with its answer or its whole record lost."""
    with db.reading() as tx:
        unmatched = tx.rows_as(
            _Unmatched,
            "polling/unmatched",
            organisation=organisation.organisation,
            limit=_LOOK_UPS_PER_RUN,
        )
    for it in unmatched:
        held = _schedules_of(modulr, it.mandate_id)
        with db.writing() as tx:
            record_found(tx, {it.mandate_id: held}, calendar, db.now())
            tx.run(
                "polling/note_look_up",
                ids=it.exception_ids,
                organisation=organisation.organisation,
            )


def _look_up_bare_failures(db: Database, modulr: Modulr, page: Rows) -> None:
    """FAILED with no reason may be a cancellation, and only the schedule can say so."""
    ids = [
        str(row.get("collectionScheduleId"))
        for row in page
        if row.get("status") == "FAILED" and not unpaid_reason(str(row.get("message") or ""))
    ]
    if not ids:
        return
    with db.reading() as tx:
        mandate_ids = tx.column("polling/unseen_at_bacs", ids=ids)
    for mandate_id in mandate_ids:
        void = {s.schedule_id for s in _schedules_of(modulr, mandate_id) if s.is_void}
        with db.writing() as tx:
            tx.run("schedules/void", ids=list(void.intersection(ids)))


def _schedules_of(modulr: Modulr, mandate_id: str) -> Sequence[Schedule]:
    try:
        return modulr.schedules(mandate_id)
    except RefusedError:
        return []


def _poll_mandates(db: Database, modulr: Modulr, organisation: Organisation) -> None:
    """Ask only for the mandates that are not active at Modulr, or are still pending here."""
    account = organisation.modulr_account
    with db.reading() as tx:
        pending = tx.column("polling/pending_mandates", organisation=organisation.organisation)
    inactive = [status for status in MODULR_STATUSES if status != "ACTIVE"]
    pages = chain(
        modulr.mandates(account, statuses=inactive),
        *(
            modulr.mandates(account, ids=pending[start : start + _IDS_PER_REQUEST])
            for start in range(0, len(pending), _IDS_PER_REQUEST)
        ),
    )
    for page in pages:
        _land(db, "mandates", account, _changes_in(db, page))


def _changes_in(db: Database, page: Rows) -> Rows:
    now = db.now()
    listed = {str(row.get("id")): str(row.get("status")) for row in page}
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
    return _pick(row, ("id", "status", "amount", "reasonCode")) | {
        "collectionIds": [d["collectionId"] for d in each("directDebits") if d.get("collectionId")],
        "changeDate": changes[0] if changes else None,
    }


def _pick(row: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    return {name: row[name] for name in names if name in row}


def _land(db: Database, source: str, account: str, rows: Iterable[dict[str, Any]]) -> None:
    if payloads := [row | {"accountId": account} for row in rows]:
        # Postgres cannot store a NUL, and one in a payer's message must not hold up the page.
        text = encode(payloads).replace(b"\\\\", b"\\u005c").replace(b"\\u0000", b"").decode()
        with db.writing() as tx:
            tx.run("landing/land", source=source, payloads=text)
