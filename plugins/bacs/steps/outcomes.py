"""Work out again, from all their facts, what became of some collections."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import is_one_off
from bacs.core.ledger import Entry, presentation_entries
from bacs.core.money import say_pounds
from bacs.core.outcomes import Fact, Presentation, outcome, presentations
from bacs.core.reasons import explain_claim, explain_unpaid
from bacs.db import Transaction, records
from bacs.steps import cures, ledger
from bacs.steps.attention import PAYER, Alert, Discrepancy, raise_alerts, raise_exceptions
from bacs.steps.plans.replanning import replan


class _Collection(NamedTuple):
    collection_id: int
    organisation: str
    amount_pence: int
    collection_date: date
    claimed_pence: int


class _Claim(NamedTuple):
    claim_id: str
    status: str
    reason_code: str | None
    raised_on: date
    share_pence: int
    disputed: bool
    confirmed: bool

    @property
    def keeps_money_back(self) -> bool:
        return self.status != "CANCELLED" or self.disputed


class _TakenAfterSweep(NamedTuple):
    organisation: str
    amount_pence: int
    payers: list[str]


@dataclass(slots=True)
class _Outcome:
    collection_id: int
    outcome: str | None
    reason_code: str | None
    presented_on: date | None
    paid: bool
    confirmed: bool
    cause: str
    claimed_pence: int = 0
    unconfirmed_events: list[int] | None = None


@dataclass(slots=True)
class _Clawback:
    collection_id: int
    presentation: int | None
    claim_id: str | None
    kind: str
    reason_code: str | None
    reason: str
    occurred_on: date
    confirmed: bool
    amount_pence: int | None = None
    reversed: bool = False


def update_outcomes(
    tx: Transaction, ids: Collection[int], calendar: Calendar, now: datetime
) -> None:
    """Set their outcomes, clawbacks and postings. Doing it twice changes nothing."""
    if not ids:
        return
    ids = list(ids)
    claims = tx.grouped(_Claim, "outcomes/claims", ids=ids)
    facts = tx.grouped(Fact, "outcomes/facts", ids=ids)
    outcomes: list[_Outcome] = []
    clawbacks: list[_Clawback] = []
    representations: list[dict[str, object]] = []
    claims_changed: list[int] = []
    postings: dict[ledger.Subject, list[Entry]] = {}

    for it in tx.rows_as(_Collection, "outcomes/collections", ids=ids):
        collection_id = it.collection_id
        presented = presentations(facts.get(collection_id, ()), it.collection_date, calendar)
        its_claims = claims.get(collection_id, ())
        taken_back = list(_clawbacks(collection_id, presented, its_claims))
        clawbacks += taken_back
        outcomes.append(result := _outcome(collection_id, presented, taken_back))
        claimed = sum(claim.share_pence for claim in its_claims if claim.keeps_money_back)
        result.claimed_pence = min(claimed, it.amount_pence)
        if result.claimed_pence != it.claimed_pence:
            claims_changed.append(collection_id)
        result.unconfirmed_events = [n for p in presented for n in p.unconfirmed_events] or None
        representations += [
            {"collection_id": collection_id, "day": again.day} for again in presented[1:]
        ]
        postings[ledger.Subject(it.organisation, f"collection {collection_id}")] = [
            entry
            for number, presentation in enumerate(presented, 1)
            if presentation.decided
            for entry in presentation_entries(
                number, it.amount_pence, presentation.day, unpaid=presentation.unpaid
            )
        ]

    tx.run("outcomes/save", outcomes=records(outcomes), now=now)
    tx.run("outcomes/save_representations", ids=ids, found=records(representations))
    hit = tx.column("outcomes/save_clawbacks", ids=ids, clawbacks=records(clawbacks), now=now)
    if hit:
        _alert_after_sweep(tx, hit, now)
    if claims_changed:
        tx.run("transfers/restate_collections", reference=None, ids=claims_changed)
    ledger.post(tx, postings, now)
    # A webhook's body is unsigned, so on its own it cannot free an instalment to be sent again.
    cancelled = [
        fact.schedule_id
        for its_facts in facts.values()
        for fact in its_facts
        if fact.is_cancellation and (fact.polled or fact.cancel_requested)
    ]
    tx.run("outcomes/void_schedules", schedule_ids=cancelled)
    if undecided := [result.collection_id for result in outcomes if result.outcome is None]:
        earliest = calendar.first_open_date(now)
        closed = tx.rows_as(
            _Unscheduled, "outcomes/close_unscheduled", ids=undecided, earliest=earliest, now=now
        )
        raise_exceptions(tx, (_still_owed(row) for row in closed if row.unexpected), now)
        # Once its cut-off had gone, the plan took it to be debited.
        counted_on = {row.mandate_id for row in closed if row.collection_date < earliest}
        replan(tx, counted_on, calendar, now, "A collection was found to be cancelled")


def _clawbacks(
    collection_id: int, presented: Sequence[Presentation], claims: Sequence[_Claim]
) -> Iterator[_Clawback]:
    for number, presentation in enumerate(presented, 1):
        if presentation.unpaid:
            kind = "late_return" if presentation.succeeded else "unpaid"
            words = explain_unpaid(presentation.reason_code)
            yield _Clawback(
                collection_id,
                number,
                None,
                kind,
                presentation.reason_code,
                words,
                presentation.day,
                presentation.unpaid_confirmed,
            )
    for claim in claims:
        yield _Clawback(
            collection_id,
            None,
            claim.claim_id,
            "indemnity",
            claim.reason_code,
            explain_claim(claim.reason_code),
            claim.raised_on,
            claim.confirmed,
            claim.share_pence,
            reversed=claim.status == "CANCELLED",
        )


def _outcome(
    collection_id: int, presented: Sequence[Presentation], taken_back: Sequence[_Clawback]
) -> _Outcome:
    decided = [presentation for presentation in presented if presentation.decided]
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
    presented_on = presented[-1].day if decided else None
    confirmed = paid and decided[-1].confirmed
    return _Outcome(collection_id, result, reason_code, presented_on, paid, confirmed, cause)


def _alert_after_sweep(tx: Transaction, organisations: list[str], now: datetime) -> None:
    today = london.day_of(now)
    taken = tx.rows_as(
        _TakenAfterSweep,
        "outcomes/taken_after_sweep",
        organisations=organisations,
        since=london.at(today, time.min),
    )
    alerts = (
        Alert(
            "clawback_after_sweep",
            f"clawback_after_sweep:{it.organisation}:{today}",
            f"On {london.say_day(today)}, {say_pounds(it.amount_pence)} from "
            f"{cures.name_payers(it.payers)} was clawed back after it had been swept for "
            f"{it.organisation}. The reserve bears it, and forwards are withheld until it is made "
            f"good. See `bacs report clawbacks`, and then run {cures.ACKNOWLEDGE}.",
            it.organisation,
            it.amount_pence,
        )
        for it in taken
    )
    raise_alerts(tx, alerts, now)


class _Unscheduled(NamedTuple):
    collection_id: int
    organisation: str
    mandate_id: str
    instalment: str
    amount_pence: int
    due_date: date
    collection_date: date
    # It was still wanted, so someone else has cancelled it.
    unexpected: bool


def _still_owed(it: _Unscheduled) -> Discrepancy:
    drop = f"mandates skip {it.mandate_id} --from {it.due_date}"
    if is_one_off(it.instalment):
        drop = f"collections withdraw {it.collection_id}"
    return Discrepancy(
        "cancelled_at_modulr",
        f"cancelled_at_modulr:{it.collection_id}",
        f"{PAYER} ({it.mandate_id}): {say_pounds(it.amount_pence)} due on "
        f"{london.say_day(it.due_date)} was cancelled at Modulr, although its mandate is active. "
        f"If it is owed, give notice and run `bacs collections release {it.collection_id} --date "
        f"DATE`. If not, run `bacs {drop}`.",
        it.organisation,
        it.mandate_id,
        it.collection_id,
        amount_pence=it.amount_pence,
    )
