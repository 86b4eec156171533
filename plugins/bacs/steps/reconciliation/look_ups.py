"""Ask Modulr about single mandates, where a landed row cannot be read without it.

A look-up that fails is tried again by the next run, and stops no other.
"""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.reasons import unpaid_reason
from bacs.core.submission import Schedule
from bacs.db import Database
from bacs.providers.http import RefusedError
from bacs.providers.modulr import Modulr, Rows
from bacs.steps.each_organisation import contained
from bacs.steps.organisations import Organisation
from bacs.steps.reconciliation import landing
from bacs.steps.schedules import record_found

log = logging.getLogger(__name__)

IDS_PER_REQUEST = 50
_LOOK_UPS_PER_RUN = 1000
# FAILED is also how Modulr may list an item that was cancelled.
_NOT_AT_BACS = ("SCHEDULED", "CANCELLED", "FAILED")


class _Unmatched(NamedTuple):
    mandate_id: str
    exception_ids: list[int]


class _UnknownMandate(NamedTuple):
    mandate_id: str
    exception_id: int
    event_ids: list[int]


class _Unseen(NamedTuple):
    mandate_id: str
    schedule_id: str


@contextmanager
def one_mandate(modulr: Modulr, mandate_id: str) -> Iterator[None]:
    """Keep a failure to this mandate, unless it is Modulr that is down."""
    try:
        yield
    except Exception as error:
        log.warning("Mandate %s could not be looked up: %s", mandate_id, contained(error))
        modulr.check()


def look_up_unmatched(
    db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar
) -> None:
    """An unmatched collection may be ours, with its answer or its whole record lost."""
    name = organisation.organisation
    with db.reading() as tx:
        unmatched = tx.rows_as(
            _Unmatched, "polling/unmatched", organisation=name, limit=_LOOK_UPS_PER_RUN
        )
    for it in unmatched:
        with one_mandate(modulr, it.mandate_id):
            held = _with_their_items(modulr, organisation.modulr_account, it.mandate_id)
            with db.writing() as tx:
                record_found(tx, {it.mandate_id: held}, calendar, db.now())
                void = [schedule.schedule_id for schedule in held if schedule.is_void]
                tx.run("polling/note_void_schedules", ids=void)
                tx.run("polling/note_look_up", ids=it.exception_ids, organisation=name)
    _set_aside_outbound_mandates(db, modulr, organisation)


def without_unexplained_failures(db: Database, modulr: Modulr, page: Rows) -> Rows:
    """FAILED with no reason may be a cancellation, and only its schedule can say so.

    Returns the page, less any such row whose schedule could not be looked up.
    """
    ids = [
        str(row.get("collectionScheduleId"))
        for row in page
        if row.get("status") == "FAILED" and not unpaid_reason(str(row.get("message") or ""))
    ]
    if not ids:
        return page
    with db.reading() as tx:
        unseen = tx.rows_as(_Unseen, "polling/unseen_at_bacs", ids=ids)
    unexplained = {it.schedule_id for it in unseen}
    for it in unseen:
        with one_mandate(modulr, it.mandate_id):
            void = {s.schedule_id for s in _schedules_of(modulr, it.mandate_id) if s.is_void}
            if it.schedule_id in void:
                with db.writing() as tx:
                    tx.run("schedules/void", ids=[it.schedule_id])
            unexplained.discard(it.schedule_id)
    return [row for row in page if str(row.get("collectionScheduleId")) not in unexplained]


def _set_aside_outbound_mandates(db: Database, modulr: Modulr, organisation: Organisation) -> None:
    """`GET /mandates` lists only those that collect, so any other is one that the customer pays."""
    name = organisation.organisation
    with db.reading() as tx:
        unknown = tx.rows_as(
            _UnknownMandate, "polling/unknown_mandates", organisation=name, limit=_LOOK_UPS_PER_RUN
        )
    for start in range(0, len(unknown), IDS_PER_REQUEST):
        batch = unknown[start : start + IDS_PER_REQUEST]
        ids = [it.mandate_id for it in batch]
        with one_mandate(modulr, ids[0]):
            pages = modulr.mandates(organisation.modulr_account, ids=ids)
            listed = {row.get("id") for page in pages for row in page}
            outbound = [n for it in batch if it.mandate_id not in listed for n in it.event_ids]
            with db.writing() as tx:
                landing.set_aside(tx, outbound, db.now())
                asked = [it.exception_id for it in batch]
                tx.run("polling/note_look_up", ids=asked, organisation=name)


def _with_their_items(modulr: Modulr, account: str, mandate_id: str) -> Sequence[Schedule]:
    """The mandate's schedules, with each marked that was cancelled and went to Bacs even so."""
    held = _schedules_of(modulr, mandate_id)
    days = [it.first_date for it in held if it.is_void and it.first_date]
    items = modulr.items(account, mandate_id, min(days)) if days else []
    at_bacs = {it.schedule_id for it in items if it.status not in _NOT_AT_BACS}
    return [replace(it, item_stands=it.schedule_id in at_bacs) for it in held]


def _schedules_of(modulr: Modulr, mandate_id: str) -> Sequence[Schedule]:
    try:
        return modulr.schedules(mandate_id)
    except RefusedError:
        return []
