"""A mandate's page and a collection's: how each stands, and what can be done about it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime
from typing import NamedTuple

from fastapi import APIRouter, HTTPException, Request, Response

from bacs.core.calendar import OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.instalments import Days, idempotency_key, is_one_off
from bacs.core.terms import Timeline, say_differences
from bacs.db import Row, Transaction
from bacs.steps import timeline
from bacs.steps.approvals.waiting import waiting
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.loading import Agreement, load_agreement
from bacs.steps.timeline.records import Collection
from bacs.steps.unpaid.bounces import load_outlook
from bacs.web.page.actions.catalogue import Offer, offer
from bacs.web.page.inputs import Id, Text, database
from bacs.web.page.messages import transfers_in
from bacs.web.page.rendering import render

router = APIRouter()

_DEBITS_SHOWN = 6


class ComingDebit(NamedTuple):
    debit: Debit
    cut_off: datetime
    receipt_date: date
    offers: list[Offer]

    @property
    def is_one_off(self) -> bool:
        return is_one_off(self.debit.instalment)


class Outlook(NamedTuple):
    debits: Sequence[ComingDebit] = ()
    # The date of each change of terms that is still to come, and its old and new values.
    changes: Sequence[tuple[date, str]] = ()
    skips: Sequence[Days] = ()
    can_be_reinstated: bool = False


class _Standing(NamedTuple):
    covers_from: date | None
    covers_until: date | None
    one_off: str | None
    withdrawn_for: str | None
    in_arrears: bool
    settled_as: str | None


@router.get("/mandates/{mandate_id}")
def mandate(request: Request, mandate_id: Text) -> Response:
    with database(request) as db, db.reading() as tx:
        story = timeline.mandate_story(tx, mandate_id)
        if story is None:
            raise HTTPException(404, f"There is no mandate {mandate_id}.")
        outlook = Outlook()
        with suppress(OutsideCalendarError):
            outlook = _outlook(load_agreement(tx, mandate_id, db.now()), story.debits)
        return render(
            request,
            "mandate.html",
            story=story,
            outlook=outlook,
            offers=list(_for_mandate(story.mandate, outlook)),
            arrears=[
                (it, *_for_unpaid(tx, mandate_id, it.collection_id, db.now()))
                for it in tx.rows("page_payer/arrears", id=mandate_id)
            ],
            approvals=list(waiting(tx, [mandate_id])),
            exceptions=tx.rows("page_payer/exceptions", id=mandate_id, collection_id=None),
        )


@router.get("/collections/{collection_id}")
def collection(request: Request, collection_id: Id) -> Response:
    with database(request) as db, db.reading() as tx:
        story = timeline.collection_story(tx, collection_id)
        if story is None:
            raise HTTPException(404, f"There is no collection {collection_id}.")
        it = story.collection
        standing = tx.one_as(_Standing, "page_payer/collection", id=collection_id)
        return render(
            request,
            "collection.html",
            story=story,
            standing=standing,
            mentioned=transfers_in(event.detail for event in story.events),
            offers=list(_for_collection(tx, it, standing, db.now())),
            exceptions=tx.rows(
                "page_payer/exceptions", id=it.mandate_id, collection_id=collection_id
            ),
        )


def _outlook(agreement: Agreement, debits: Sequence[Debit]) -> Outlook:
    mandate, today, changes = agreement.mandate, agreement.today, agreement.tenancy.changes
    coming = []
    for it in debits[:_DEBITS_SHOWN]:
        day, name = it.collection_date, idempotency_key(mandate.mandate_id, it.instalment)
        can_change = day >= today.earliest and not it.is_retry
        offers = _for_debit(mandate.mandate_id, it.collection_id or name, it) if can_change else []
        receipt_date = today.calendar.receipt_date(day, mandate.receipt_days)
        coming.append(ComingDebit(it, today.calendar.cut_off(day), receipt_date, offers))
    dated = {it.effective_from for it in changes[1:] if it.effective_from and not it.withdrawn}
    to_come = []
    for day in sorted(it for it in dated if it >= today.day):
        without = [
            it._replace(withdrawn=True) if it.effective_from == day else it for it in changes
        ]
        old, new = Timeline([changes[0], *without[1:]]).on(day), Timeline(changes).on(day)
        to_come.append((day, say_differences(old, new) or "the terms are restated"))
    return Outlook(
        coming,
        to_come,
        [it for it in agreement.tenancy.skips if it.last >= today.day],
        mandate.provider_status == "cancelled" and mandate.own_status != "cancelled",
    )


def _for_mandate(it: Row, outlook: Outlook) -> Iterator[Offer]:
    if outlook.can_be_reinstated:
        yield offer("mandates reinstate", it.mandate_id)
    if it.status in ("cancelled", "failed"):
        return
    changeable = (each.debit for each in outlook.debits if each.offers and not each.is_one_off)
    since: dict[str, object] = {"from": next((debit.due_date for debit in changeable), "")}
    yield offer("mandates amend", it.mandate_id, since)
    yield offer("mandates skip", it.mandate_id, since)
    if it.status == "suspended":
        yield offer("mandates resume", it.mandate_id)
    else:
        yield offer("collections add", it.mandate_id)
        yield offer("mandates suspend", it.mandate_id)
    yield offer("mandates cancel", it.mandate_id)


def _for_debit(mandate_id: str, name: object, it: Debit | Collection) -> list[Offer]:
    if is_one_off(it.instalment):
        return [offer("collections amend", name), offer("collections withdraw", name)]
    skip = offer("mandates skip", mandate_id, {"from": it.due_date, "until": it.due_date})
    return [offer("collections amend", name), skip]


def _for_unpaid(
    tx: Transaction, mandate_id: str, number: int, now: datetime
) -> tuple[str, list[Offer]]:
    """What is to become of it, and what can be done. A retry is offered only if it would work."""
    settle = offer("collections settle", number)
    with suppress(OutsideCalendarError):
        if it := load_outlook(tx, mandate_id, number, now, load_calendar(tx)):
            retry = [offer("collections retry", number)] if it.awaits_a_request else []
            return str(it), [*retry, settle]
    return "", [settle]


def _for_collection(
    tx: Transaction, it: Collection, standing: _Standing, now: datetime
) -> Iterator[Offer]:
    number = it.collection_id
    if standing.in_arrears:
        yield from _for_unpaid(tx, it.mandate_id, number, now)[1]
    elif standing.settled_as:
        yield offer("collections settle --undo", number)
    elif standing.withdrawn_for == "SKIPPED" and it.status != "collected":
        yield offer("mandates skip --undo", it.mandate_id, {"from": it.due_date})
    elif it.status in ("missed", "rejected", "cancelled"):
        yield offer("collections release", number)
    elif it.status == "collected":
        yield offer("funds refund", number)
    elif it.status in ("scheduled", "submitted") and not standing.withdrawn_for:
        with suppress(OutsideCalendarError):
            if it.status == "scheduled" or now < load_calendar(tx).cut_off(it.collection_date):
                yield from _for_debit(it.mandate_id, number, it)
