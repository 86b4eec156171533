"""A mandate's status at Modulr, worked out from reports that may come in any order."""

from datetime import datetime
from typing import NamedTuple

from bacs.core.mandates import MandateStatus

MODULR_STATUSES = {
    "PENDING": MandateStatus.PENDING,
    "SUBMITTED": MandateStatus.PENDING,
    "ACTIVE": MandateStatus.ACTIVE,
    "SUSPENDED": MandateStatus.SUSPENDED,
    "REJECTED": MandateStatus.FAILED,
    "INVALID_REQUEST": MandateStatus.FAILED,
    "CANCELLED": MandateStatus.CANCELLED,
}
# Only a mandate under which Modulr's customer pays someone else is reported with these.
OUTBOUND_STATUSES = ("CANCEL", "REJECT", "EXPIRE")
# From the mildest to the most final.
STOPPED = (MandateStatus.SUSPENDED, MandateStatus.FAILED, MandateStatus.CANCELLED)


class ReportedStatus(NamedTuple):
    status: str
    at: datetime


def status_after(
    known: ReportedStatus | None, report: ReportedStatus, *, changed_from: str | None = None
) -> ReportedStatus:
    """A stopped mandate restarts only on a later report whose old status is that same stop.

    So neither a bank's amendment nor a polled list that lags behind can restart debits.
    """
    if known is None or known.status == MandateStatus.PENDING:
        return known if known and report.status == known.status else report
    if report.status in STOPPED:
        if known.status not in STOPPED:
            return report if report.at >= known.at else known
        return ReportedStatus(
            max(known.status, report.status, key=STOPPED.index), max(known.at, report.at)
        )
    reinstated = report.status == MandateStatus.ACTIVE and changed_from in STOPPED
    if reinstated and report.at > known.at and known.status in (changed_from, MandateStatus.ACTIVE):
        return report
    return known
