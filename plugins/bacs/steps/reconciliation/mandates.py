"""What Modulr says of a mandate."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.events import MandateEvent
from bacs.core.mandate_reports import MODULR_STATUSES, ReportedStatus, status_after
from bacs.db import Transaction, records
from bacs.steps.mandates.changes import follow_changes
from bacs.steps.reconciliation.results import APPLIED, DUPLICATE, Results, exception


class MandateReport(NamedTuple):
    mandate_id: str
    reported: ReportedStatus
    changed_from: str | None = None


class KnownMandate(NamedTuple):
    mandate_id: str
    modulr_account: str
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
        mandate_id, status = event.mandate_id, MODULR_STATUSES.get(event.status)
        if status is None:
            kind, detail = "invalid", "a status that it does not document"
        elif mandate_id not in known:
            kind, detail = "unmatched", "a change, but it has not been imported"
        elif event.account_id not in (None, known[mandate_id].modulr_account):
            kind, detail = (
                "wrong_account",
                f"account {event.account_id}, not {known[mandate_id].modulr_account}",
            )
        else:
            # An event with no time of its own cannot be shown to be later than a stop.
            was = MODULR_STATUSES.get(event.old_status or "") if event.event_time else None
            reports[event_id] = MandateReport(
                mandate_id, ReportedStatus(status, event.event_time or now), was
            )
            continue
        detail = f"For mandate {mandate_id}, Modulr reports {detail}."
        results[event_id] = exception(event_id, kind, detail, about=f"mandate {mandate_id}")
    changed = record_reports(tx, list(reports.values()), calendar, now, "Reported by Modulr")
    return results | {
        event_id: APPLIED if is_change else DUPLICATE
        for event_id, is_change in zip(reports, changed, strict=True)
    }


def record_reports(
    tx: Transaction, reports: Sequence[MandateReport], calendar: Calendar, now: datetime, cause: str
) -> list[bool]:
    """Store each mandate's status at Modulr. Returns, for each report, whether it changed that."""
    if not reports:
        return []
    known = load_known(tx, (report.mandate_id for report in reports))
    statuses = {key: it.last_reported for key, it in known.items() if it.last_reported}
    changed = [False] * len(reports)
    for index, report in sorted(enumerate(reports), key=lambda pair: pair[1].reported.at):
        before = statuses.get(report.mandate_id)
        after = status_after(before, report.reported, changed_from=report.changed_from)
        statuses[report.mandate_id], changed[index] = after, after != before
    saved = ({"mandate_id": key, **status._asdict()} for key, status in statuses.items())
    tx.run("mandate_reports/save", statuses=records(saved))
    follow_changes(tx, calendar, now, cause)
    return changed
