"""A person gives a new date to rent that was not debited, once the payer has had notice of it."""

from datetime import date

from bacs.core.cover import is_half_covered
from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.plan import plan
from bacs.core.recorded import amount_by_terms
from bacs.core.tenancy import Cover, Recorded, Withdrawal
from bacs.db import Database
from bacs.steps.collections.editing import CollectionName, Edit
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.replanning import Replanned, inherited_covers


def release(
    db: Database, collection_id: CollectionName, day: date, by: str, reason: str | None = None
) -> Consequences:
    """Queue it again. The submitter looks it up at Modulr before it sends anything."""
    with db.writing() as tx:
        edit = Edit.of(tx, collection_id, by, reason, db.now())
        mandate, calendar = edit.agreement.mandate, edit.agreement.today.calendar
        it = edit.recorded or _passed_over(edit, collection_id)
        if it.status not in ("missed", "rejected", "cancelled"):
            raise BacsError(
                f"Collection {it.collection_id} is {it.status}. Only one that was withdrawn, "
                "passed over, missed or rejected can be released."
            )
        if mandate.status != "active":
            raise BacsError(
                f"Its mandate is {mandate.status}, so nothing can be collected. If the payer has a "
                "new one, add a one-off to that with `bacs collections add`."
            )
        edit.check_date(day, it.due_date)
        _refuse_if_covered(edit, it)
        if not edit.recorded:
            it = edit.add(it.due_date, day, it.amount_pence, it.covers, "It had been passed over")
        tx.run(
            "collections/release",
            id=it.collection_id,
            due_date=it.due_date,
            covers_from=it.covers_from,
            covers_until=it.covers_until,
            amount_pence=it.amount_pence,
            collection_date=day,
            receipt_date=calendar.receipt_date(day, mandate.receipt_days),
            cause=f"Released by {by} for {say_day(day)}",
            now=edit.now,
        )
        amount = say_pounds(it.amount_pence)
        detail = f"{amount}, due {say_day(it.due_date)}, released for {say_day(day)}"
        consequences, replanned = edit.finish("collections release", detail, it.collection_id)
        _refuse_if_withdrawn_again(replanned, it)
        consequences.summary = (
            f"Collection {it.collection_id} is released for {say_day(day)}. It is for {amount}."
        )
        return consequences


def _passed_over(edit: Edit, name: CollectionName) -> Recorded:
    """As the collection that it would have been. It has no id until it is added."""
    tenancy = edit.agreement.tenancy
    found = [it for it in tenancy.passed_over if it.instalment == edit.label]
    if not found:
        raise BacsError(f"There is no collection {name}, nor was such an instalment passed over.")
    # A change of day can pass the same month over twice. The one to take is the one in the gap.
    gaps = {mismatch.days for mismatch in plan(tenancy, edit.agreement.today).mismatches}
    it = max(found, key=lambda each: (each.covers in gaps, each.due_date))
    pence = amount_by_terms(tenancy, it.instalment, it.due_date, it.covers_until) or it.amount_pence
    return Recorded(0, it.instalment, it.due_date, it.due_date, pence, *it.covers, "cancelled")


def _refuse_if_covered(edit: Edit, it: Recorded) -> None:
    agreement = edit.agreement
    planned = [Cover(d.covers, "", d.instalment, 0) for d in agreement.debits() if d.covers]
    covers = [*plan(agreement.tenancy, agreement.today).covers, *planned]
    others = [cover for cover in covers if cover.instalment != edit.label]
    # Each mandate of a tenancy has the same label for a month, so none of these is left out for it.
    inherited = inherited_covers(edit.tx, agreement, edit.now)
    others += [cover for cover in inherited if not (cover.skipped or cover.is_previous_systems)]
    if it.covers and is_half_covered(it.covers, others):
        raise BacsError(
            f"Other debits now cover most of its days, {it.covers}. "
            f"See `bacs mandates plan {agreement.mandate.mandate_id}`."
        )


def _refuse_if_withdrawn_again(replanned: Replanned, it: Recorded) -> None:
    """Raising undoes the release, since it is all one transaction."""
    (after,) = (each for each in replanned.plan.recorded if each.collection_id == it.collection_id)
    mandate_id, terms = replanned.was.mandate.mandate_id, replanned.plan.timeline.on(it.due_date)
    if after.withdrawn_for == Withdrawal.SKIPPED:
        undo = f"bacs mandates skip {mandate_id} --from {it.due_date} --undo"
        raise BacsError(f"It is skipped. If it is owed after all, first run `{undo}`.")
    if after.withdrawn_for and terms.end_date and it.due_date > terms.end_date:
        raise BacsError(f"Its mandate ended on {say_day(terms.end_date)}, before it fell due.")
    if after.withdrawn_for and it.due_date < terms.start_date:
        raise BacsError(f"Its mandate starts on {say_day(terms.start_date)}, after it fell due.")
    if after.withdrawn_for:
        raise BacsError("Another mandate replaced its own before it fell due.")
