"""How news from Modulr changes what we believe of a mandate, in whatever order it comes."""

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
# From the mildest to the most final.
STOPPED = (MandateStatus.SUSPENDED, MandateStatus.FAILED, MandateStatus.CANCELLED)


class Belief(NamedTuple):
    status: str
    at: datetime


def revise(held: Belief | None, news: Belief, *, changed_from: str | None = None) -> Belief:
    """A stop is lifted only by a later event that says it is that very stop which has ended.

    So neither a bank's amendment nor a polled list that lags behind can restart debits.
    """
    if held is None or held.status == MandateStatus.PENDING:
        return held if held and news.status == held.status else news
    if news.status in STOPPED:
        if held.status not in STOPPED:
            return news if news.at >= held.at else held
        return Belief(max(held.status, news.status, key=STOPPED.index), max(held.at, news.at))
    reinstated = news.status == MandateStatus.ACTIVE and changed_from in STOPPED
    if reinstated and news.at > held.at and held.status in (changed_from, MandateStatus.ACTIVE):
        return news
    return held
