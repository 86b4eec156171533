"""What a change to a mandate means for its retries, for the person who made it."""

from collections.abc import Iterator
from datetime import datetime

from bacs.core.calendar import Calendar
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds
from bacs.core.retries import Outlook, Prospect
from bacs.db import Transaction
from bacs.steps.unpaid.bounces import load_outlooks


def retries_to_call_back(
    tx: Transaction, mandate_id: str, now: datetime, calendar: Calendar
) -> Iterator[str]:
    for it in _of_tenancy(tx, mandate_id, now, calendar):
        if warning := retry_to_call_back(it, now, calendar):
            yield warning


def arrears_beside_an_extra(
    tx: Transaction, mandate_id: str, now: datetime, calendar: Calendar
) -> Iterator[str]:
    """Nothing says what a one-off or a raised instalment is for. Only the person knows."""
    for it in _of_tenancy(tx, mandate_id, now, calendar):
        bounce = it.bounce
        if bounce.is_owed:
            yield (
                f"{say_pounds(bounce.owed_pence)} due on {say_day(bounce.due_date)} is unpaid. "
                f"{retry_to_call_back(it, now, calendar) or it} If this is for that rent, "
                f"run `bacs collections settle {bounce.collection_id} --as paid-elsewhere` once "
                "it is paid."
            )


def _of_tenancy(
    tx: Transaction, mandate_id: str, now: datetime, calendar: Calendar
) -> Iterator[Outlook]:
    for each in tx.value("plans/chain", mandate_id=mandate_id):
        yield from load_outlooks(tx, now, calendar, mandate_id=each)


def retry_to_call_back(it: Outlook, now: datetime, calendar: Calendar) -> str | None:
    """None unless Modulr holds a retry that is no longer wanted."""
    bounce = it.bounce
    if not (it.prospect is Prospect.UNDER_WAY and it.debit_on and bounce.must_not_be_debited):
        return None
    holds = f"Modulr holds a retry of {say_pounds(bounce.amount_pence)} for {say_day(it.debit_on)}."
    if now >= (cut_off := calendar.cut_off(it.debit_on)):
        return f"{holds} It is too late to cancel, so the payer will still be debited."
    if not bounce.is_at_modulr:
        return f"{holds} To stop it, ask Modulr before {say_instant(cut_off)}."
    return (
        f"{holds} bacs_submit_collections will cancel it if it runs before "
        f"{say_instant(cut_off)} and Modulr lists it by then."
    )
