"""An indemnity claim is a function of all that has been reported of it, in whatever order."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from bacs.core.calendar import Calendar

# From the weakest to the one that outranks the rest.
_STATUSES = ("NEW", "CANCELLED", "SETTLED")
# A challenge must be in by the end of this working day. The day of the claim is the first.
_CHALLENGE_BY_DAY = 9

# Bacs allows no challenge when the payer had cancelled with the collector.
BEYOND_CHALLENGE = "DDI_CANCELLED_WITH_SERVICE_USER"


class Report(NamedTuple):
    """What one webhook, or one row of Modulr's list, says of a claim."""

    polled: bool
    status: str
    day: date
    amount_pence: int
    reason_code: str | None = None
    organisation: str | None = None
    collection_ids: Sequence[int] = ()
    # What it takes of each of those collections, if it says.
    shares_pence: Sequence[int] | None = None


class Claim(NamedTuple):
    organisation: str | None
    amount_pence: int
    reason_code: str | None
    # Each status that counts, and the day given for it.
    statuses: dict[str, date]
    raised_on: date
    # None while Modulr's API has not listed the claim.
    polled_status: str | None
    # The collections that it names, each with its share if Modulr's API gave one.
    named: dict[int, int | None]

    @property
    def status(self) -> str:
        return max(self.statuses, key=_STATUSES.index)

    @property
    def disputed(self) -> bool:
        """Only a webhook says that it is cancelled, so its money is still kept back."""
        return self.status == "CANCELLED" != self.polled_status


def claim_of(reports: Sequence[Report]) -> Claim | None:
    """Wherever Modulr's API has spoken, it outranks every webhook. Reports come oldest first."""
    if not reports:
        return None
    polled = [report for report in reports if report.polled]
    polled_status = max((report.status for report in polled), key=_STATUSES.index, default=None)
    listed = {report.status for report in polled}
    statuses: dict[str, date] = {}
    for report in sorted(reports, key=lambda it: (not it.polled, it.day)):
        if polled_status in (None, "NEW") or report.status in listed | {"NEW"}:
            statuses.setdefault(report.status, report.day)
    named: dict[int, int | None] = {}
    for report in [it for it in polled if it.collection_ids][-1:] or reports:
        named.update(zip_longest(report.collection_ids, report.shares_pence or ()))
    by_trust = [*reversed(polled), *reports]
    return Claim(
        organisation=next((it.organisation for it in by_trust if it.organisation), None),
        amount_pence=polled[-1].amount_pence if polled else max(it.amount_pence for it in reports),
        reason_code=next((it.reason_code for it in by_trust if it.reason_code), None),
        statuses=statuses,
        raised_on=min(statuses.values()),
        polled_status=polled_status,
        named=named,
    )


def shares_of(claim: Claim, amounts: Mapping[int, int]) -> dict[int, int]:
    """What it takes of each collection, given their amounts in order of date.

    Where Modulr does not say, the oldest bears it first.
    """
    left, shares = claim.amount_pence, {}
    for collection_id, pence in amounts.items():
        if share := min(left, pence, claim.named[collection_id] or pence):
            shares[collection_id] = share
            left -= share
    return shares


def last_day_to_challenge(raised_on: date, calendar: Calendar) -> date:
    """One that is dated on a weekend or holiday may have been advised the working day before."""
    return calendar.add_working_days(calendar.roll_back(raised_on), _CHALLENGE_BY_DAY - 1)
