"""Rent that came back unpaid, and retries that are not going as planned."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from bacs.core import london, retries
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.reasons import explain_unpaid
from bacs.core.retries import Outlook, Prospect
from bacs.db import Transaction
from bacs.steps.cures import ACKNOWLEDGE, name_payers, plain
from bacs.steps.monitor.findings import Finding, Today, count
from bacs.steps.unpaid.bounces import load_outlooks

_MOST_NAMED = 3


def unpaid(tx: Transaction, today: Today) -> Iterator[Finding]:
    """Old arrears raise no new alert, but an alert that nobody has seen stays open."""
    recent = today.day - retries.RECENT
    first_day = min(recent, tx.value("unpaid/oldest_alerted") or recent)
    loaded = load_outlooks(tx, today.now, today.calendar, since=first_day - retries.RECENT)
    owed = [it for it in loaded if it.bounce.is_owed]
    by_day = defaultdict(list)
    for it in owed:
        day = london.day_of(it.bounce.seen_at)
        if day >= first_day and not it.bounce.predates_upgrade:
            by_day[it.bounce.organisation, day].append(it)
    for (organisation, day), its in by_day.items():
        yield Finding(
            "unpaid",
            f"On {say_day(day)}, {count(len(its), 'collection')} for {organisation} came back "
            f"unpaid, {say_pounds(_pence(its))} in all. {_each(its)} `bacs report arrears` lists "
            f"what is owed. {_cures(its)} To leave it owed, run {ACKNOWLEDGE}.",
            organisation,
            about=day,
            amount_pence=_pence(its),
            newest_item=max(it.bounce.clawback_id for it in its),
        )
    yield from _retries_failed(it for it in owed if it.bounce.bounced_on >= recent)
    yield from _retries_held(owed)


def _retries_failed(owed: Iterable[Outlook]) -> Iterator[Finding]:
    for organisation, its in _by_organisation(owed, Prospect.FAILED).items():
        yield Finding(
            "retry_failed",
            f"{count(len(its), 'collection')} for {organisation} could not be retried, "
            f"{say_pounds(_pence(its))} in all. {_each(its)} The rent is still owed. To collect "
            "it, give notice and add a one-off with `bacs collections add`. "
            f"{_settle(its[0])} To leave it owed, run {ACKNOWLEDGE}.",
            organisation,
            amount_pence=_pence(its),
            newest_item=max(it.bounce.clawback_id for it in its),
        )


def _retries_held(owed: Iterable[Outlook]) -> Iterator[Finding]:
    for organisation, its in _by_organisation(owed, Prospect.HELD).items():
        payers = name_payers(list(dict.fromkeys(it.bounce.payer for it in its)))
        yield Finding(
            "retries_held",
            f"Postgres was restarted or restored, so {say_pounds(_pence(its))} of unpaid rent from "
            f"{payers} is not being retried for {organisation}. If it was restored, first repeat "
            "every settlement, skip, refund and one-off made since the backup, or those payers "
            f"would pay twice. Then run `bacs collections resume-retries {organisation}`.",
            organisation,
            amount_pence=_pence(its),
        )


def _by_organisation(owed: Iterable[Outlook], prospect: Prospect) -> dict[str, list[Outlook]]:
    found = defaultdict(list)
    for it in owed:
        if it.prospect is prospect:
            found[it.bounce.organisation].append(it)
    return found


def _pence(its: Sequence[Outlook]) -> int:
    return sum(it.bounce.owed_pence for it in its)


def _each(its: Sequence[Outlook]) -> str:
    said = [
        f"{it.bounce.payer}, {say_pounds(it.bounce.owed_pence)}, "
        f"collection {it.bounce.collection_id}. {explain_unpaid(it.bounce.reason_code)}. {it}"
        for it in its[:_MOST_NAMED]
    ]
    more = f" And {len(its) - _MOST_NAMED:,} more." if len(its) > _MOST_NAMED else ""
    return plain(" ".join(said)) + more


def _cures(its: Sequence[Outlook]) -> str:
    by_hand = next((it.bounce for it in its if it.awaits_a_request), None)
    retry = by_hand and f"To debit one again, run `bacs collections retry {by_hand.collection_id}`."
    return f"{retry or ''} {_settle(its[0])}".strip()


def _settle(it: Outlook) -> str:
    return (
        "Once one is paid in another way, run `bacs collections settle "
        f"{it.bounce.collection_id} --as paid-elsewhere`, or give it up with --as written-off."
    )
