"""What our records show of the debits under an indemnity claim, written for the payer's bank."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from bacs.core.claims import last_day_to_challenge
from bacs.core.errors import BacsError
from bacs.core.london import LONDON
from bacs.core.money import say_pounds
from bacs.core.reasons import explain_claim
from bacs.db import Database, Transaction
from bacs.steps import timeline
from bacs.steps.holidays import load_calendar
from bacs.steps.notices.keeping import Kept, notices_of

# How the rent was passed on, and what was queried in the books, are no business of the bank's.
_PRIVATE_EVENTS = frozenset(
    {"sweep", "hold", "forward", "transfer_failed", "clawback"}
    | {"exception", "acknowledged", "resolved", "passed_over"}
)


class _Claim(NamedTuple):
    claim_id: str
    organisation: str | None
    amount_pence: int
    reason_code: str | None
    raised_on: date
    status: str


class _Debit(NamedTuple):
    collection_id: int
    mandate_id: str
    amount_pence: int
    claimed_pence: int
    due_date: date
    debited_on: date


class _Terms(NamedTuple):
    applies_from: date | None
    amount_pence: int
    frequency: str
    collection_day: int | None
    start_date: date
    end_date: date | None
    given_by: str
    given_at: datetime
    withdrawn_at: datetime | None


def evidence(db: Database, claim_id: str) -> list[str]:
    """The lines of a plain-text document."""
    with db.reading() as tx:
        if not (claim := tx.row_as(_Claim, "challenges/claim", claim_id=claim_id)):
            raise BacsError(f"There is no claim {claim_id!r}. `bacs report clawbacks` lists them.")
        debits = tx.rows_as(_Debit, "challenges/debits", claim_id=claim_id)
        mandate_ids = sorted({it.mandate_id for it in debits}) or tx.column(
            "challenges/mandates_named", claim_id=claim_id
        )
        lines = list(_the_claim(tx, claim, debits, db.now()))
        for mandate_id in mandate_ids:
            lines += _mandate(tx, mandate_id, [it for it in debits if it.mandate_id == mandate_id])
    return lines


def _the_claim(
    tx: Transaction, claim: _Claim, debits: Sequence[_Debit], now: datetime
) -> Iterator[str]:
    last_day = last_day_to_challenge(claim.raised_on, load_calendar(tx))
    yield from _heading(f"Evidence on indemnity claim {claim.claim_id}", "=")[1:]
    yield f"Written:       {_instant(now)}. All times are London's."
    yield f"Collected for: {claim.organisation or 'not known'}"
    yield f"Claimed:       {say_pounds(claim.amount_pence)}, on {_day(claim.raised_on)}"
    yield f"Grounds:       {explain_claim(claim.reason_code)}"
    yield f"Status:        {claim.status.lower()}"
    yield f"Challenge by:  {_day(last_day)}"
    yield from _heading("The debits claimed")
    for it in debits:
        yield (
            f"Collection {it.collection_id}: {say_pounds(it.amount_pence)} due on "
            f"{_day(it.due_date)}, debited on {_day(it.debited_on)}. "
            f"{say_pounds(it.claimed_pence)} is claimed."
        )
    if not debits:
        yield "The claim names no debit that is in these records."


def _mandate(tx: Transaction, mandate_id: str, debits: Sequence[_Debit]) -> Iterator[str]:
    story = timeline.mandate_story(tx, mandate_id)
    assert story
    yield from _heading(f"Mandate {mandate_id}", "=")
    yield f"Payer:     {story.mandate.payer_name}"
    yield f"Reference: {story.mandate.reference}"
    yield f"Status:    {story.mandate.status}"
    yield from _heading("Terms")
    for terms in tx.rows_as(_Terms, "challenges/terms", mandate_id=mandate_id):
        yield from _terms(terms)
    yield from _heading("Notices")
    notices = notices_of(tx, mandate_id)
    for notice in notices:
        yield from _notice(notice)
    if not notices:
        yield "These records hold none. Any notice was given by the agent, who has the copy."
    yield from _heading("Timeline")
    events = [("Mandate", it) for it in story.events]
    for debit in debits:
        told = timeline.collection_story(tx, debit.collection_id)
        assert told
        events += [(f"Collection {debit.collection_id}", it) for it in told.events]
    for subject, it in sorted(events, key=lambda pair: pair[1].instant):
        if it.kind not in _PRIVATE_EVENTS:
            yield f"{_instant(it.at) if it.at else _day(it.day)}. {subject}: {it.title}"
            yield f"    {it.detail}"


def _terms(it: _Terms) -> Iterator[str]:
    since = f"From {_day(it.applies_from)}" if it.applies_from else "Restated"
    day = f" on day {it.collection_day}" if it.collection_day else ""
    end = f" and ending on {_day(it.end_date)}" if it.end_date else ""
    withdrawn = f" Withdrawn on {_instant(it.withdrawn_at)}." if it.withdrawn_at else ""
    yield (
        f"{since}: {say_pounds(it.amount_pence)} {it.frequency}{day}, starting on "
        f"{_day(it.start_date)}{end}."
    )
    yield f"    Recorded on {_instant(it.given_at)} by {it.given_by}.{withdrawn}"


def _notice(it: Kept) -> Iterator[str]:
    if it.text_body is None:
        day = f" on {_day(it.given_on)}" if it.given_on else ""
        yield (
            f"Notice {it.notice_id} was given by the agent{day}, as {it.recorded_by} recorded on "
            f"{_instant(it.recorded_at)}."
        )
        yield f"    {it.summary}"
    else:
        yield f"Notice {it.notice_id} was taken by the mail server on {_instant(it.recorded_at)}."
        if it.returned_at:
            yield f"It came back undelivered, as was recorded on {_instant(it.returned_at)}."
        headers = (
            *(f"From: {it.sender}", f"To: {it.recipient}"),
            *(f"Subject: {it.subject}", f"Message-ID: {it.message_id}"),
        )
        yield from (f"    | {line}" for line in (*headers, "", *it.text_body.splitlines()))
    yield ""


def _heading(title: str, rule: str = "-") -> list[str]:
    return ["", title, rule * len(title)]


def _day(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def _instant(when: datetime) -> str:
    local = when.astimezone(LONDON)
    return f"{_day(local.date())} at {local:%H:%M}"
