"""A person changes a mandate's terms from a date, or withdraws such a change."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime

from bacs.core import revising
from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.core.mandates import WEEKS, Frequency
from bacs.core.money import say_pounds
from bacs.core.terms import Change, Timeline, say_differences
from bacs.db import Database, Transaction, records
from bacs.steps.actions import record_action
from bacs.steps.plans.consequences import Consequences, finish_change
from bacs.steps.plans.loading import Agreement, load_agreement
from bacs.steps.plans.replanning import replan


def amend(
    db: Database,
    mandate_id: str,
    effective_from: date,
    by: str,
    *,
    amount_pence: int | None = None,
    day: int | None = None,
    frequency: Frequency | None = None,
    reason: str | None = None,
) -> Consequences:
    """It applies to every instalment due on or after that date that can still be changed."""
    named = {"amount_pence": amount_pence, "collection_day": day, "frequency": frequency}
    given = {field: value for field, value in named.items() if value is not None}
    if not given:
        raise BacsError("Say what changes, with --amount, --day or --frequency.")
    if amount_pence is not None:
        revising.check_amount(amount_pence)
    if day is not None and not 1 <= day <= 31:
        raise BacsError(f"{day} is not a day of the month, from 1 to 31.")
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        changes = agreement.tenancy.changes
        revising.check_date(effective_from, agreement.today.day)
        refuse_if_cancelled(agreement)
        before = Timeline(changes).on(effective_from)
        if before.end_date and before.end_date < effective_from:
            raise BacsError(f"{mandate_id} ends on {say_day(before.end_date)}, before that date.")
        change = revising.by_hand(changes, given, effective_from, agreement.today.day)
        if day and change.terms.frequency in WEEKS:
            raise BacsError(f"{change.terms.frequency} rent keeps a weekday, so it takes no --day.")
        if change == changes[-1]:
            return Consequences.of_no_change(agreement, "That change is already made.")
        store_changes(tx, [(mandate_id, change)], source=None, by=by, now=now)
        what = say_differences(before, change.terms) or "the terms stay as they are"
        detail = f"From {say_day(effective_from)}: {what}"
        consequences = _follow(tx, agreement, [*changes, change], detail, by, reason, now)
        if amount_pence is None and change.terms.frequency != before.frequency:
            consequences.note(
                f"the amount is not converted, so a year's rent goes from "
                f"{say_pounds(before.yearly_pence)} to {say_pounds(change.terms.yearly_pence)}. "
                "If that is wrong, run this again with --amount."
            )
        return consequences


def withdraw_change(
    db: Database, mandate_id: str, effective_from: date, by: str, reason: str | None = None
) -> Consequences:
    """It is still to come until a debit that it applies to has passed its cut-off."""
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        first, *later = agreement.tenancy.changes
        dates = sorted({c.effective_from for c in later if c.effective_from and not c.withdrawn})
        if effective_from not in dates:
            others = f" It has one from {', '.join(map(str, dates[-5:]))}." if dates else ""
            raise BacsError(f"{mandate_id} has no change from {say_day(effective_from)}.{others}")
        if _has_debited_since(agreement, effective_from):
            raise BacsError(
                f"The change from {say_day(effective_from)} is already in force. "
                "Amend the mandate again, from a later date."
            )
        after = [
            c._replace(withdrawn=True) if c.effective_from == effective_from else c for c in later
        ]
        tx.run(
            "mandates/withdraw_terms",
            mandate_id=mandate_id,
            effective_from=effective_from,
            by=by,
            now=now,
        )
        old, new = (Timeline([first, *each]).on(effective_from) for each in (later, after))
        detail = f"Withdrew the change from {say_day(effective_from)}: {say_differences(old, new)}"
        return _follow(tx, agreement, [first, *after], detail.rstrip(": "), by, reason, now)


def store_changes(
    tx: Transaction,
    changes: Iterable[tuple[str, Change]],
    *,
    source: str | None,
    by: str,
    now: datetime,
) -> None:
    """Append to the history of each mandate's terms. The caller then makes its plan afresh."""
    rows = (
        change.terms._asdict()
        | {
            "mandate_id": mandate_id,
            "fields": sorted(change.fields),
            "effective_from": change.effective_from,
            "overrides_until": change.overrides_until,
        }
        for mandate_id, change in changes
    )
    tx.run("mandates/add_terms", changes=records(rows), source=source, by=by, now=now)


def refuse_if_cancelled(agreement: Agreement) -> None:
    mandate = agreement.mandate
    if mandate.status in ("cancelled", "failed"):
        raise BacsError(f"{mandate.mandate_id} is {mandate.status}. The payer needs a new mandate.")


def _has_debited_since(agreement: Agreement, day: date) -> bool:
    return any(
        it.due_date >= day and it.is_past_recall(agreement.today) and not it.is_one_off
        for it in agreement.tenancy.recorded
    )


def _follow(
    tx: Transaction,
    agreement: Agreement,
    changes: Sequence[Change],
    detail: str,
    by: str,
    reason: str | None,
    now: datetime,
) -> Consequences:
    mandate_id = agreement.mandate.mandate_id
    record_action(
        tx, "mandates amend", detail, by=by, now=now, reason=reason, mandate_id=mandate_id
    )
    reach = revising.reach_of(agreement.tenancy.changes, changes)
    cause = f"Terms changed by {by}"
    calendar = agreement.today.calendar
    replanned = replan(tx, [mandate_id], calendar, now, cause, new_terms={mandate_id: reach})
    consequences = finish_change(tx, agreement, replanned, f"{mandate_id}: {detail}.", now)
    consequences.add_what_stands(replanned[mandate_id], min(reach))
    return consequences
