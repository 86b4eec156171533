"""Pairing each notice of a Direct Credit with the money that it announced."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from bacs.core.calendar import Calendar


class Credit(NamedTuple):
    """A notice, dated Bacs day 3, or a payment, dated when it was credited."""

    key: str
    scheme_id: str | None
    day: date
    payer_name: str | None
    reference: str | None
    # A polled transaction names no payer or reference to compare.
    described: bool = True


def pair(
    notices: Sequence[Credit], payments: Sequence[Credit], calendar: Calendar
) -> dict[str, str]:
    """Notice key to payment key, one to one, among credits of one amount to one account."""
    by_scheme_id = {p.scheme_id: p.key for p in sorted(payments, key=_oldest) if p.scheme_id}
    pairs = {n.key: by_scheme_id[n.scheme_id] for n in notices if n.scheme_id in by_scheme_id}
    paired = set(pairs.values())
    spare = sorted((p for p in payments if p.key not in paired), key=_oldest)
    for described in (True, False):
        for notice in sorted((n for n in notices if n.key not in pairs), key=_oldest):
            day_two = calendar.subtract_working_days(notice.day, 1)
            for payment in spare:
                in_time = day_two <= payment.day <= notice.day
                if in_time and payment.described == described and _alike(notice, payment):
                    pairs[notice.key] = payment.key
                    spare.remove(payment)
                    break
    return pairs


def _oldest(credit: Credit) -> tuple[date, str]:
    return credit.day, credit.key


def _alike(notice: Credit, payment: Credit) -> bool:
    same = (notice.payer_name, notice.reference) == (payment.payer_name, payment.reference)
    return same or not payment.described
