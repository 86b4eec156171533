"""What Modulr says of a mandate: its status, and what the payer's bank asks to have changed."""

import shlex
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.events import Event, MandateEvent
from bacs.core.mandate_reports import (
    MODULR_STATUSES,
    OUTBOUND_STATUSES,
    STOPPED,
    ReportedStatus,
    status_after,
)
from bacs.core.money import say_pounds
from bacs.db import Transaction, records
from bacs.steps import cures
from bacs.steps.attention import PAYER
from bacs.steps.mandates.changes import follow_changes
from bacs.steps.reconciliation.results import (
    APPLIED,
    DUPLICATE,
    IGNORED,
    Result,
    Results,
    cure_for,
    exception,
)


class MandateReport(NamedTuple):
    mandate_id: str
    reported: ReportedStatus
    received_at: datetime
    changed_from: str | None = None
    # The landed row, if it was a webhook.
    webhook_id: int | None = None
    by_unpaid_item: bool = False


class KnownMandate(NamedTuple):
    mandate_id: str
    organisation: str
    modulr_account: str
    amount_pence: int
    provider_status: str | None
    provider_status_at: datetime | None

    @property
    def last_reported(self) -> ReportedStatus | None:
        if self.provider_status is None or self.provider_status_at is None:
            return None
        return ReportedStatus(self.provider_status, self.provider_status_at)


def load_known(tx: Transaction, ids: Iterable[str]) -> dict[str, KnownMandate]:
    found = tx.rows_as(KnownMandate, "mandate_reports/known", ids=list(ids))
    return {mandate.mandate_id: mandate for mandate in found}


def apply(
    tx: Transaction, events: Mapping[int, MandateEvent], calendar: Calendar, now: datetime
) -> Results:
    known = load_known(tx, (event.mandate_id for event in events.values()))
    results: Results = {}
    reports: dict[int, MandateReport] = {}
    for event_id, event in events.items():
        ours, status = known.get(event.mandate_id), MODULR_STATUSES.get(event.status)
        if ours is None:
            results[event_id] = _unknown(tx, event_id, event)
        elif event.account_id not in (None, ours.modulr_account):
            found = f"account {event.account_id}, not {ours.modulr_account}"
            cure = wrong_account_cure(tx, event, ours.mandate_id)
            results[event_id] = _objection(event_id, ours, "wrong_account", found, cure)
        elif status is None:
            found = "a status that it does not document"
            results[event_id] = _objection(event_id, ours, "invalid", found, cure_for(event.polled))
        else:
            # An event with no time of its own cannot be shown to be later than a stop.
            was = MODULR_STATUSES.get(event.old_status or "") if event.event_time else None
            reported = ReportedStatus(status, event.event_time or now)
            webhook_id = None if event.polled else event_id
            reports[event_id] = MandateReport(
                event.mandate_id, reported, event.received_at, was, webhook_id
            )
            if event.is_advice:
                results[event_id] = _advice(event_id, event, ours, now)
    changed = record_reports(tx, list(reports.values()), calendar, now, "Reported by Modulr")
    return {
        event_id: APPLIED if is_change else DUPLICATE
        for event_id, is_change in zip(reports, changed, strict=True)
    } | results


def record_reports(
    tx: Transaction, reports: Sequence[MandateReport], calendar: Calendar, now: datetime, cause: str
) -> list[bool]:
    """Store each mandate's status at Modulr. Returns, for each report, whether it changed that."""
    if not reports:
        return []
    known = load_known(tx, (report.mandate_id for report in reports))
    statuses = {key: it.last_reported for key, it in known.items() if it.last_reported}
    changed = [False] * len(reports)
    stopped_by: dict[str, MandateReport] = {}
    for index, report in sorted(enumerate(reports), key=lambda pair: pair[1].reported.at):
        before = statuses.get(report.mandate_id)
        after = status_after(before, report.reported, changed_from=report.changed_from)
        statuses[report.mandate_id], changed[index] = after, after != before
        if after != before:
            stopped_by[report.mandate_id] = report
    unconfirmed = (
        {"mandate_id": key, "event_id": it.webhook_id, "by_unpaid_item": it.by_unpaid_item}
        | {"received_at": it.received_at, **statuses[key]._asdict()}
        for key, it in stopped_by.items()
        if it.webhook_id and statuses[key].status in STOPPED
    )
    tx.run("mandate_reports/note_unconfirmed_stops", stops=records(unconfirmed))
    saved = ({"mandate_id": key, **status._asdict()} for key, status in statuses.items())
    tx.run("mandate_reports/save", statuses=records(saved))
    follow_changes(tx, calendar, now, cause)
    return changed


def lift_stop(
    tx: Transaction, mandate_id: str, event_id: int, calendar: Calendar, now: datetime
) -> None:
    """If it was this webhook that stopped the mandate, put its status back as it was."""
    if tx.run("mandate_reports/lift_stop", mandate_id=mandate_id, event_id=event_id):
        follow_changes(tx, calendar, now, "The webhook that stopped it was discarded")


def wrong_account_cure(tx: Transaction, event: Event, mandate_id: str) -> str:
    holder = tx.value("mandate_reports/account_holder", account_id=event.account_id)
    move = f"{cures.move_mandate(mandate_id, holder)} " if holder else ""
    return move + cure_for(event.polled)


def _unknown(tx: Transaction, event_id: int, event: MandateEvent) -> Result:
    """The same webhook also tells of the Direct Debits that Modulr's customer pays.

    Where the event does not show which kind it is, the next reconciliation asks Modulr.
    """
    organisation = tx.value("mandate_reports/account_holder", account_id=event.account_id)
    if event.status in OUTBOUND_STATUSES or (event.account_id and not organisation):
        return IGNORED
    return exception(
        event_id,
        "unmatched",
        f"Modulr reports a change to mandate {event.mandate_id}, which has not been imported.",
        f"This clears by itself once it is. If it is not ours to collect, run {cures.DISCARD}.",
        about=f"mandate {event.mandate_id}",
        organisation=organisation,
        mandate_id=event.mandate_id,
    )


def _objection(event_id: int, ours: KnownMandate, kind: str, found: str, cure: str) -> Result:
    return exception(
        event_id,
        kind,
        f"For mandate {ours.mandate_id}, {say_pounds(ours.amount_pence)} from {PAYER}, Modulr "
        f"reports {found}.",
        cure,
        about=f"mandate {ours.mandate_id}",
        organisation=ours.organisation,
        mandate_id=ours.mandate_id,
        try_again=kind != "invalid",
    )


def _advice(event_id: int, event: MandateEvent, ours: KnownMandate, now: datetime) -> Result:
    """Only the agent can agree new terms with a payer, so nothing changes until a person acts."""
    asked = ", ".join(event.requests)
    what = "disputes the advance notice" if event.disputes_notice else "has amended the mandate"
    day = london.day_of(event.event_time or now)
    return exception(
        event_id,
        "mandate_advice",
        f"On {london.say_day(day)} the bank of {PAYER} advised that the payer {what}"
        f"{f', asking for {asked}' if asked else ''}. Mandate {ours.mandate_id} is for "
        f"{say_pounds(ours.amount_pence)}, and debits go on under its present terms.",
        "A debit that the payer has not agreed can be claimed back. Ask the agent. Change the "
        f"terms, or stop the debits with `bacs mandates suspend {shlex.quote(ours.mandate_id)}`, "
        f"and then run {cures.CLOSE}.",
        about=f"{ours.mandate_id}:{day}:{event.disputes_notice}:{asked}",
        organisation=ours.organisation,
        mandate_id=ours.mandate_id,
        try_again=False,
    )
