"""One more debit on a mandate, such as a part month or arrears."""

from datetime import date

from bacs.core import revising
from bacs.core.errors import BacsError
from bacs.core.instalments import Days, one_off_label
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.tenancy import Recorded, Withdrawal
from bacs.db import Database
from bacs.steps.collections.editing import CollectionName, Edit, checked_cover
from bacs.steps.cures import plain
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.loading import load_agreement
from bacs.steps.plans.revisions import Revision, store_revisions
from bacs.steps.unpaid.warnings import arrears_beside_an_extra

LONGEST_REFERENCE = 100


def add_one_off(
    db: Database,
    mandate_id: str,
    amount_pence: int,
    day: date,
    reference: str,
    by: str,
    *,
    covers_from: date | None = None,
    covers_until: date | None = None,
    reason: str | None = None,
) -> Consequences:
    """Given again under the same reference, it adds nothing. It covers days only if told to."""
    revising.check_amount(amount_pence)
    reference = reference.strip()
    if not (0 < len(reference) <= LONGEST_REFERENCE and reference.isprintable()):
        raise BacsError(f"A reference is one line of 1 to {LONGEST_REFERENCE} characters.")
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        edit = Edit(tx, agreement, one_off_label(reference), by, reason, now)
        today = agreement.today
        revising.check_date(day, today.day)
        collection_date = today.calendar.collection_date(day)
        says_cover = covers_from or covers_until
        covers = checked_cover(covers_from, covers_until, today.day) if says_cover else None
        if edit.recorded:
            return _already_added(edit, edit.recorded, amount_pence, collection_date, covers)
        if agreement.tenancy.stopped:
            raise BacsError(f"{mandate_id} is {agreement.mandate.status}, so nothing is collected.")
        edit.check_date(collection_date, day)
        cause = f"One-off {reference}, added by {by}"
        added = edit.add(day, collection_date, amount_pence, covers, cause, reference)
        edit.note_amount(amount_pence)
        debit = f"{say_pounds(amount_pence)} on {say_day(collection_date)}"
        detail = f"one-off {plain(reference)}, {debit}"
        consequences, _ = edit.finish("collections add", detail, added.collection_id)
        consequences.note(*arrears_beside_an_extra(tx, mandate_id, now, today.calendar))
        return consequences


def withdraw(
    db: Database, name: CollectionName, by: str, reason: str | None = None
) -> Consequences:
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        was, agreement = edit.recorded, edit.agreement
        if was is None or not was.is_one_off:
            raise BacsError(
                f"{name} is not a one-off. To waive an instalment, run "
                f"`bacs mandates skip {agreement.mandate.mandate_id} --from DATE`."
            )
        if was.is_past_recall(agreement.today):
            raise BacsError(f"The cut-off of collection {was.collection_id} has gone.")
        if was.withdrawn_for == Withdrawal.BY_HAND:
            raise BacsError(f"Collection {was.collection_id} is already withdrawn.")
        now = was._replace(withdrawn_for=Withdrawal.BY_HAND)
        revision = Revision(was, now, agreement.mandate.receipt_days)
        store_revisions(tx, [revision], agreement.today.calendar, edit.now, f"By {by}")
        detail = f"the one-off of {say_pounds(was.amount_pence)} is withdrawn"
        consequences, replanned = edit.finish("collections withdraw", detail, was.collection_id)
        consequences.add_revision(revision, replanned)
        return consequences


def _already_added(
    edit: Edit, it: Recorded, pence: int, day: date, covers: Days | None
) -> Consequences:
    agreement = edit.agreement
    words = (
        f"That reference is already collection {it.collection_id}: "
        f"{say_pounds(it.amount_pence)} on {say_day(it.collection_date)}, {it.status}."
    )
    asked_for = agreement.today.calendar.collection_date(it.due_date)
    if (pence, day) != (it.amount_pence, asked_for) or it.withdrawn_for == Withdrawal.BY_HAND:
        raise BacsError(f"{words} Amend or release that one, or give another reference.")
    if covers and it.recovered and not (it.covers or it.cover_amended):
        # It was found at Modulr after a restore, and Modulr does not know its days.
        now = it._replace(covers_from=covers.first, covers_until=covers.last, cover_amended=True)
        revision = Revision(it, now, agreement.mandate.receipt_days)
        store_revisions(edit.tx, [revision], agreement.today.calendar, edit.now, f"By {edit.by}")
        return edit.finish("collections amend", str(revision), it.collection_id)[0]
    return Consequences.of_no_change(agreement, f"{words} Nothing was added.")
