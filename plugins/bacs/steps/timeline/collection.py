"""One collection's story, from selection to the agent's account."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.reasons import explain_claim, without_bank_details
from bacs.db import Transaction
from bacs.db.statements import Record
from bacs.steps.timeline.events import Event, PastException, exception_events, in_order, sentence
from bacs.steps.timeline.records import Change, Claim, Clawback, Collection, Fact, TransferItem
from bacs.steps.timeline.unpaid import unpaid_events, what_comes_next

_OUTCOMES = ("collected", "failed", "clawback")
_MAY_BE_OWED = ("CANCELLED_AT_MODULR", "MANDATE_STOPPED")
_STATUS_TITLES = {
    "scheduled": "Queued to be sent",
    "submitted": "Sent to Modulr",
    "collected": "Collected",
    "failed": "Failed",
    "clawback": "Clawed back",
    "rejected": "Rejected",
    "missed": "Missed",
    "cancelled": "Cancelled",
}
_CLAWBACK_NAMES = {"unpaid": "unpaid", "late_return": "late return", "indemnity": "indemnity claim"}


class CollectionStory(NamedTuple):
    collection: Collection
    summary: str
    remedy: str | None
    events: list[Event]


def collection_number(text: str) -> int | None:
    """The collection id that this text could be. Eighteen digits always fit a bigint."""
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


def collection_story(tx: Transaction, collection_id: int) -> CollectionStory | None:
    collection = tx.row_as(Collection, "collection_story/collection", id=collection_id)
    if collection is None:
        return None

    def rows(record: type[Record], name: str) -> list[Record]:
        return tx.rows_as(record, name, id=collection_id)

    changes = list(_changes(rows(Change, "collection_story/history"), collection))
    events = [
        *(change for change in changes if change.kind not in _OUTCOMES),
        *map(_fact, rows(Fact, "collection_story/facts")),
        *(event for claim in rows(Claim, "collection_story/claims") for event in _claim(claim)),
        *(change for change in changes if change.kind in _OUTCOMES),
        *(
            _clawback(clawback, collection)
            for clawback in rows(Clawback, "collection_story/clawbacks")
        ),
        *(
            event
            for item in rows(TransferItem, "collection_story/transfers")
            for event in _transfer(item, collection)
        ),
        *unpaid_events(tx, collection_id),
        *exception_events(rows(PastException, "collection_story/exceptions")),
    ]
    summary = _summary(collection) + what_comes_next(tx, collection)
    return CollectionStory(collection, summary, _remedy(collection), in_order(events))


def _summary(it: Collection) -> str:
    day, cause = say_day(it.collection_date), sentence(it.cause)
    match it.status:
        case "scheduled" if it.in_doubt:
            return "Sent with no answer yet. It will be looked up before it is sent again."
        case "scheduled":
            return f"Not yet sent to Modulr. It is to be debited on {day}."
        case "submitted" if it.queued:
            return f"Modulr has it for {day}, and it is queued to be cancelled or checked."
        case "submitted":
            return f"Modulr has it for {day}, and has yet to report the outcome."
        case "collected":
            return f"Debited. {_whereabouts(it)}"
        case "clawback":
            return f"Debited, then taken back. {cause}"
        case "failed":
            return f"Presented, but not paid. {cause}"
        case _:
            return f"Not debited. {cause}"


def _whereabouts(it: Collection) -> str:
    if it.funds_status == "paid_by_hand":
        return "The money has been refunded, or paid to the agent, by hand."
    if it.funds_status == "forwarded":
        return "The money has been forwarded to the agent."
    if it.funds_status == "held" and it.forwarded_pence:
        return f"{say_pounds(it.forwarded_pence)} is forwarded, and the rest is held at Griffin."
    if it.funds_status == "held":
        return "The money is held at Griffin."
    if it.swept_pence:
        return "The money is on its way to Griffin."
    if not it.confirmed:
        return "The money stays at Modulr until its API confirms the success."
    return f"The money is at Modulr, and is not swept before {say_day(it.receipt_date)}."


def _remedy(it: Collection) -> str | None:
    if it.status in ("missed", "rejected") or it.reason_code in _MAY_BE_OWED:
        return f"bacs collections release {it.collection_id} --date YYYY-MM-DD"
    return None


def _changes(history: Sequence[Change], collection: Collection) -> Iterator[Event]:
    before = None
    for change in history:
        kind, title, detail = change.status, _STATUS_TITLES[change.status], sentence(change.cause)
        day = say_day(change.collection_date)
        if before is None and collection.recovered:
            title = "Found at Modulr"
        elif before is None and change.status == "scheduled":
            kind, title, detail = "selected", "Selected", f"{detail} To be collected on {day}."
        elif before and before.collection_date != change.collection_date:
            title = f"Moved to {day}" if before.status == change.status else f"{title}, for {day}"
        yield Event(change.changed_at, kind, title, detail)
        before = change


def _fact(fact: Fact) -> Event:
    kind, source = ("poll", "Modulr's API") if fact.polled else ("webhook", "Webhook")
    parts = [f"Dated {say_day(fact.day)}"]
    if fact.reason_code:
        parts.append(f"reason {without_bank_details(fact.reason_code)}")
    if fact.modulr_collection_id:
        parts.append(f"Modulr's collection {fact.modulr_collection_id}")
    parts.append(f"landed as event {fact.event_id}.")
    return Event(fact.recorded_at, kind, f"{source}: {fact.status}", ", ".join(parts))


def _claim(claim: Claim) -> Iterator[Event]:
    name = f"Claim {claim.claim_id}"
    detail = f"{name}, for {say_pounds(claim.amount_pence)}. {explain_claim(claim.reason_code)}."
    yield Event(claim.raised_on, "claim", "Indemnity claim raised", detail)
    for status in ("CANCELLED", "SETTLED"):
        if status in claim.statuses:
            day = date.fromisoformat(claim.statuses[status])
            yield Event(day, "claim", f"Indemnity claim {status.lower()}", f"{name}.")


def _clawback(it: Clawback, collection: Collection) -> Event:
    if it.reversed:
        borne = "It has since been reversed."
    elif it.shortfall_pence is None:
        borne = "The money had not been swept, so the reserve is untouched."
    elif it.shortfall_pence == 0:
        borne = "The reserve bore it."
    else:
        borne = (
            f"The reserve is {say_pounds(it.shortfall_pence)} short of it, so forwards are "
            "withheld until that is made good."
        )
    if it.after_forward and not it.reversed:
        borne = f"It came after forwarding. {borne}"
    pence = it.amount_pence or collection.amount_pence
    title = f"Clawback of {say_pounds(pence)}: {_CLAWBACK_NAMES[it.kind]}"
    return Event(it.recorded_at, "clawback", title, f"{it.reason}. {borne}")


def _transfer(item: TransferItem, collection: Collection) -> Iterator[Event]:
    share = say_pounds(item.amount_pence)
    if item.amount_pence < collection.amount_pence:
        share += f" of {say_pounds(collection.amount_pence)}"
    carried, name = f"{share}, in {item.reference}.", item.kind.capitalize()
    if item.state == "planned":
        yield Event(item.created_at, item.kind, f"{name} planned", carried)
    elif item.state in ("failed", "returned"):
        why = sentence(without_bank_details(item.detail or "No reason was given"))
        yield Event(item.changed_at, "transfer_failed", f"{name} {item.state}", f"{carried} {why}")
    elif item.kind == "sweep":
        yield Event(item.created_at, "sweep", "Swept from Modulr", carried)
        if item.arrived_at:
            yield Event(item.arrived_at, "hold", "Held at Griffin", f"{item.reference} arrived.")
    elif item.arrived_at:
        yield Event(item.arrived_at, "forward", "Forwarded to the agent", carried)
    else:
        yield Event(item.created_at, "forward", "On its way to the agent", carried)
