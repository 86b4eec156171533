"""Indemnity claims, which can be challenged for only nine working days."""

import shlex
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from bacs.core.claims import BEYOND_CHALLENGE, last_day_to_challenge
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.reasons import explain_claim
from bacs.db import Transaction
from bacs.steps.cures import ACKNOWLEDGE, name_payers, plain
from bacs.steps.monitor.findings import Finding, Today

# A claim is settled in about three weeks, so one that is this old is no news.
_STALE = timedelta(days=45)


class _Claim(NamedTuple):
    claim_id: str
    organisation: str
    amount_pence: int
    reason_code: str | None
    raised_on: date
    confirmed: bool
    payers: list[str]


def open_claims(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_Claim, "challenges/open_claims", since=today.day - _STALE):
        unlisted = "" if it.confirmed else " So far only a webhook says so."
        yield Finding(
            "claim",
            f"On {say_day(it.raised_on)}, {name_payers(it.payers) or 'a payer'} claimed "
            f"{say_pounds(it.amount_pence)} back from {it.organisation} under the Direct Debit "
            f"Guarantee (claim {plain(it.claim_id)}).{unlisted} "
            f"{plain(explain_claim(it.reason_code))}. {_challenge(it, today)} Do not refund the "
            f"payer: their bank has. When you have decided, run {ACKNOWLEDGE}.",
            it.organisation,
            about=it.claim_id,
            amount_pence=it.amount_pence,
        )


def _challenge(it: _Claim, today: Today) -> str:
    last_day = last_day_to_challenge(min(it.raised_on, today.day), today.calendar)
    if today.day > last_day:
        return f"The last day to challenge it was {say_day(last_day)}."
    caveat = ", though not on those grounds" if it.reason_code == BEYOND_CHALLENGE else ""
    return (
        f"The last day to challenge it on the Bacs website is {say_day(last_day)}{caveat}. "
        f"`bacs claims evidence {shlex.quote(plain(it.claim_id))}` writes the evidence."
    )
