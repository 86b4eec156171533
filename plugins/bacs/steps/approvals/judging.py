"""Keep the stored list of what waits for approval in step with the plans."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import approval
from bacs.core.approval import HandAmount, Twin, Unusual
from bacs.core.calendar import Calendar
from bacs.core.terms import Terms, Timeline
from bacs.db import Transaction, records
from bacs.steps.approvals.waiting import Waiting, update_alerts, waiting
from bacs.steps.plans.loading import Agreement, load_agreements


class _Related(NamedTuple):
    mandate_id: str
    tenant: str


class _Stored(NamedTuple):
    subject: str
    is_approved: bool


def judge(
    tx: Transaction,
    mandate_ids: Collection[str],
    calendar: Calendar,
    now: datetime,
    loaded: Mapping[str, Agreement] | None = None,
) -> list[Waiting]:
    """Judge these mandates, and their twins, by their stored plans. Returns what newly waits."""
    if not mandate_ids:
        return []
    agreements = dict(loaded or {})
    related = tx.rows_as(_Related, "approvals/related", ids=list(mandate_ids))
    ids = list({*mandate_ids, *(it.mandate_id for it in related)})
    if missing := [key for key in ids if key not in agreements]:
        agreements = load_agreements(tx, missing, calendar, now) | agreements
    stored = tx.grouped(_Stored, "approvals/stored", ids=list(agreements))
    approved = {key: {it.subject for it in its if it.is_approved} for key, its in stored.items()}
    by_hand = tx.grouped(HandAmount, "approvals/hand_amounts", ids=ids)
    found = [
        (key, unusual)
        for key in ids
        for unusual in approval.unusual_amounts(
            agreements[key].tenancy,
            by_hand.get(key, ()),
            agreements[key].mandate.approve_above_pence,
            approved.get(key, ()),
            _replaced_terms(agreements[key], agreements, approved),
        )
    ]
    found += _twins(related, agreements, approved)
    if not found and all(it.is_approved for its in stored.values() for it in its):
        return []
    rows = records(_row(agreements, key, unusual) for key, unusual in found)
    new = tx.column("approvals/replace_waiting", ids=ids, found=rows, now=now)
    update_alerts(tx, now)
    return list(waiting(tx, approval_ids=new)) if new else []


def _replaced_terms(
    it: Agreement, agreements: Mapping[str, Agreement], approved: Mapping[str, set[str]]
) -> Terms | None:
    """What the mandate that it replaces would have charged from its start."""
    if not (key := it.mandate.replaces):
        return None
    earlier = _replaced_terms(agreements[key], agreements, approved)
    accepted = approval.accepted_terms(agreements[key].tenancy, approved.get(key, ()), earlier)
    return accepted.on(Timeline(it.tenancy.changes).on(date.min).start_date)


def _twins(
    related: Collection[_Related],
    agreements: Mapping[str, Agreement],
    approved: Mapping[str, set[str]],
) -> Iterator[tuple[str, Unusual]]:
    groups: dict[str, list[Twin]] = defaultdict(list)
    for key, tenant in related:
        subject, first = f"tenant {tenant}", agreements[key].mandate
        while first.replaces:
            first = agreements[first.replaces].mandate
        is_approved = subject in approved.get(key, ())
        groups[subject].append(Twin(agreements[key].tenancy, first.mandate_id, is_approved))
    for subject, twins in groups.items():
        today = agreements[twins[0].tenancy.mandate_id].today
        yield from approval.unusual_twins(twins, subject, today).items()


def _row(agreements: Mapping[str, Agreement], key: str, it: Unusual) -> dict[str, object]:
    change = agreements[key].history[it.change]
    if it.twin:
        # A change to either mandate can make the two overlap.
        latest = (agreements[each].history[-1] for each in (key, it.twin))
        change = max(latest, key=lambda each: each.given_at)
    return it._asdict() | {
        "mandate_id": key,
        "given_by": it.given_by or change.given_by,
        "source": None if it.given_by else change.source,
    }
