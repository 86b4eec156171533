"""The bounced payments that their payers have not been told of."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.money import say_pounds
from bacs.core.reasons import unpaid_reason
from bacs.core.retries import Bounce
from bacs.db import Transaction
from bacs.steps.holidays import load_calendar
from bacs.steps.notices.keeping import Given, Sent
from bacs.steps.notices.wording import Unpaid, in_full
from bacs.steps.unpaid.bounces import load_outlooks

# Older news is not sent, such as when notices are first turned on.
_STILL_NEWS = timedelta(days=7)


class Untold(NamedTuple):
    bounce: Bounce
    retry_on: date | None
    reference: str
    payer_email: str | None

    @property
    def payment(self) -> Unpaid:
        it = self.bounce
        reason = unpaid_reason(it.item_reason) or unpaid_reason(it.reason_code)
        return Unpaid(
            say_pounds(it.amount_pence),
            in_full(it.first_presented_on),
            reason.words if reason else "Not given",
            in_full(self.retry_on) if self.retry_on else None,
        )

    def given(self, sent: Sent, now: datetime) -> Given:
        it = self.bounce
        return Given(
            *(it.organisation, it.mandate_id, "unpaid", str(self.payment)),
            *(it.amount_pence, self.retry_on, now, london.day_of(now)),
            collection_id=it.collection_id,
            presentation=it.presentation,
            sent=sent,
        )


class _Known(NamedTuple):
    collection_id: int
    reference: str
    payer_email: str | None
    # From the last mail about it: the presentation that had bounced, and the date of a retry.
    presentation: int | None
    retry_on: date | None


def untold(tx: Transaction, organisation: str, now: datetime) -> list[Untold]:
    """A payer hears of each bounce once, and again of a retry that is new or sooner."""
    calendar = load_calendar(tx)
    outlooks = [
        it
        for it in load_outlooks(tx, now, calendar)
        if it.bounce.organisation == organisation and it.bounce.is_owed
    ]
    ids = [it.bounce.collection_id for it in outlooks]
    known = {it.collection_id: it for it in tx.rows_as(_Known, "notices/of_bounces", ids=ids)}
    found = []
    for it in outlooks:
        bounce, was = it.bounce, known[it.bounce.collection_id]
        retry_on = it.debit_on if it.is_coming(now, calendar) else None
        was_told = was.presentation == bounce.presentation
        is_recent = now - bounce.seen_at < _STILL_NEWS and not bounce.predates_upgrade
        expected_on = was.retry_on if was_told and was.retry_on else date.max
        if (is_recent and not was_told) or (retry_on and retry_on < expected_on):
            found.append(Untold(bounce, retry_on, was.reference, was.payer_email))
    return found
