"""Work out again, from all their facts, what became of some collections."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby
from operator import itemgetter

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.ledger import Entry, presentation_entries
from bacs.core.outcomes import Fact, Presentation, outcome, presentations
from bacs.core.reasons import explain_claim, explain_unpaid
from bacs.db import Row, Transaction, records
from bacs.steps import ledger
from bacs.steps.attention import Alert, Discrepancy, raise_alerts, raise_exceptions


@dataclass(slots=True)
class _Verdict:
    collection_id: int
    outcome: str | None
    reason_code: str | None
    presented_on: date | None
    paid: bool
    confirmed: bool
    cause: str


@dataclass(slots=True)
class _Clawback:
    collection_id: int
    presentation: int | None
    claim_id: str | None
    kind: str
    reason_code: str | None
    reason: str
    occurred_on: date
    reversed: bool = False


def judge(tx: Transaction, ids: Collection[int], calendar: Calendar, now: datetime) -> None:
    """Set their outcomes, clawbacks and postings. Doing it twice changes nothing."""
    if not ids:
        return
    ids = list(ids)
    claims: dict[int, list[Row]] = defaultdict(list)
    for claim in tx.rows("outcomes/claims", ids=ids):
        claims[claim.collection_id].append(claim)
    verdicts: list[_Verdict] = []
    clawbacks: list[_Clawback] = []
    representations: list[dict[str, object]] = []
    postings: dict[ledger.Subject, list[Entry]] = {}
    cancelled: list[str] = []

    rows = tx.rows("outcomes/facts", ids=ids)
    for (collection_id, organisation, pence, day), group in groupby(rows, itemgetter(0, 1, 2, 3)):
        facts = [(row[4], Fact._make(row[5:])) for row in group if row[5]]
        # A webhook's body is unsigned, so on its own it cannot free an instalment to be sent again.
        cancelled += [s for s, f in facts if f.is_cancellation and (f.polled or f.cancel_requested)]
        trips = presentations((fact for _, fact in facts), day, calendar)
        its_claims = claims.get(collection_id, ())
        taken_back = list(_clawbacks(collection_id, trips, its_claims))
        clawbacks += taken_back
        verdicts.append(verdict := _verdict(collection_id, trips, taken_back))
        if its_claims and any(claim.disputed for claim in its_claims):
            verdict.confirmed = False
        representations += [{"collection_id": collection_id, "day": t.day} for t in trips[1:]]
        postings[ledger.Subject(organisation, f"collection {collection_id}")] = [
            entry
            for number, trip in enumerate(trips, 1)
            if trip.decided
            for entry in presentation_entries(number, pence, trip.day, unpaid=trip.unpaid)
        ]

    tx.run("outcomes/save", verdicts=records(verdicts), now=now)
    tx.run("outcomes/save_representations", ids=ids, found=records(representations))
    hit = tx.rows("outcomes/save_clawbacks", ids=ids, clawbacks=records(clawbacks), now=now)
    raise_alerts(tx, (_after_sweep(row.organisation, now) for row in hit), now)
    ledger.post(tx, postings, now)
    tx.run("outcomes/void_schedules", schedule_ids=cancelled)
    if undecided := [verdict.collection_id for verdict in verdicts if verdict.outcome is None]:
        earliest = calendar.earliest_collection_date(now)
        closed = tx.rows("outcomes/close_unscheduled", ids=undecided, earliest=earliest, now=now)
        raise_exceptions(tx, (_still_owed(row) for row in closed if row.unexpected), now)


def _clawbacks(
    collection_id: int, trips: Sequence[Presentation], claims: Sequence[Row]
) -> Iterator[_Clawback]:
    for number, trip in enumerate(trips, 1):
        if trip.unpaid:
            kind = "late_return" if trip.succeeded else "unpaid"
            words = explain_unpaid(trip.reason_code)
            yield _Clawback(collection_id, number, None, kind, trip.reason_code, words, trip.day)
    for claim in claims:
        yield _Clawback(
            collection_id,
            None,
            claim.claim_id,
            "indemnity",
            claim.reason_code,
            explain_claim(claim.reason_code),
            claim.raised_on,
            reversed=claim.status == "CANCELLED",
        )


def _verdict(
    collection_id: int, trips: Sequence[Presentation], taken_back: Sequence[_Clawback]
) -> _Verdict:
    decided = [trip for trip in trips if trip.decided]
    standing = [clawback for clawback in taken_back if not clawback.reversed]
    result = outcome(decided, claimed=any(clawback.claim_id for clawback in standing))
    reason_code = None
    if result in ("failed", "clawback"):
        reason_code = standing[-1].reason_code
        cause = f"{standing[-1].kind.replace('_', ' ').capitalize()}: {standing[-1].reason}"
    elif len(standing) < len(taken_back):
        cause = "The indemnity claim was cancelled"
    else:
        cause = "Modulr reported success" if result else "Modulr reported a cancellation"
    paid = bool(decided) and decided[-1].paid
    presented_on = trips[-1].day if decided else None
    confirmed = paid and decided[-1].confirmed
    return _Verdict(collection_id, result, reason_code, presented_on, paid, confirmed, cause)


def _after_sweep(organisation: str, now: datetime) -> Alert:
    today = london.day_of(now)
    return Alert(
        "clawback_after_sweep",
        f"clawback_after_sweep:{organisation}:{today}",
        f"On {london.say_day(today)}, rent that had already been swept or forwarded for "
        f"{organisation} was clawed back. The reserve bears it, and forwards are withheld until "
        "it is made good. See reporting.clawbacks.",
        organisation,
    )


def _still_owed(row: Row) -> Discrepancy:
    return Discrepancy(
        "cancelled_at_modulr",
        f"cancelled_at_modulr:{row.collection_id}",
        f"Collection {row.collection_id} was cancelled at Modulr, although its mandate is "
        "active. Release it if the rent is still owed.",
        row.organisation,
        row.mandate_id,
        row.collection_id,
    )
