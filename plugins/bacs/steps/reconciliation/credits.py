"""Money paid in, and Modulr's notices of it. A notice is never money."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.credits import Credit, pair
from bacs.core.events import Announcement, CreditNotice, Payin
from bacs.core.ledger import Account, Entry
from bacs.core.money import say_pounds
from bacs.db import Transaction, records
from bacs.steps import ledger
from bacs.steps.reconciliation.results import APPLIED, DUPLICATE, Results, cure_for, exception


class _SavedPayin(NamedTuple):
    organisation: str | None
    payin_type: str
    amount_pence: int


def apply_announcements(
    tx: Transaction, events: Mapping[int, Announcement], calendar: Calendar, now: datetime
) -> Results:
    results: Results = {}
    for event_id, event in events.items():
        key = event.scheme_id or f"{event.account_id}/{event.day}/{event.amount_pence}"
        added = tx.run("credits/add_announcement", key=key, **event.model_dump())
        results[event_id] = APPLIED if added else DUPLICATE
    return results


def apply_notices(
    tx: Transaction, events: Mapping[int, CreditNotice], calendar: Calendar, now: datetime
) -> Results:
    results: Results = {}
    for event_id, event in events.items():
        content = (event.account_id, event.expected_on, event.amount_pence, event.reference)
        key = event.scheme_id or "/".join(map(str, content))
        added = tx.run("credits/add_notice", key=key, **event.model_dump())
        results[event_id] = APPLIED if added else DUPLICATE
    _pair_again(tx, events.values(), calendar)
    return results


def apply_payins(
    tx: Transaction, events: Mapping[int, Payin], calendar: Calendar, now: datetime
) -> Results:
    results: Results = {}
    for event_id, event in events.items():
        day = london.day_of(event.credited_at)
        saved = tx.row_as(
            _SavedPayin,
            "credits/save_payin",
            credited_on=day,
            event_id=event_id,
            **event.model_dump(),
        )
        results[event_id] = APPLIED if saved else DUPLICATE
        if saved and saved.amount_pence != event.amount_pence:
            found = (
                f"A webhook reports payment {event.payment_id} as {say_pounds(event.amount_pence)}."
                f" Modulr's API says {say_pounds(saved.amount_pence)}, and that is what counts."
            )
            results[event_id] = exception(
                event_id,
                "wrong_amount",
                found,
                cure_for(event.polled),
                about=event.payment_id,
                organisation=saved.organisation,
                pence=event.amount_pence,
                try_again=False,
            )
        # A Direct Credit is not rent, but in a collection account it is part of the balance.
        if saved and saved.organisation and saved.payin_type == "PI_BACS":
            entry = Entry("direct credit", Account.MODULR, Account.OTHER, saved.amount_pence, day)
            subject = ledger.Subject(saved.organisation, f"payin {event.payment_id}")
            ledger.post(tx, {subject: [entry]}, now)
        elif saved and event.polled:
            # Its webhook may have named another account or kind of payment.
            ledger.reverse(tx, f"payin {event.payment_id}", now)
    _pair_again(tx, (e for e in events.values() if e.payin_type == "PI_BACS"), calendar)
    return results


def _pair_again(
    tx: Transaction, events: Iterable[CreditNotice | Payin], calendar: Calendar
) -> None:
    """Pair afresh all credits of each amount and account, in whatever order they came."""
    for account_id, pence in {(event.account_id, event.amount_pence) for event in events}:
        alike = {"account_id": account_id, "amount_pence": pence}
        notices = tx.rows_as(Credit, "credits/like_notices", **alike)
        payments = tx.rows_as(Credit, "credits/like_payins", **alike)
        pairs = pair(notices, payments, calendar)
        paired = ({"notice_id": n.key, "payment_id": pairs.get(n.key)} for n in notices)
        tx.run("credits/save_pairs", pairs=records(paired))
