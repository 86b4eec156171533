"""One more debit on a mandate, such as a part month or arrears."""

from datetime import date

from bacs.core import revising
from bacs.core.errors import BacsError
from bacs.core.instalments import one_off_label
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.tenancy import Recorded, Withdrawal
from bacs.db import Database
from bacs.steps.collections.editing import Edit, checked_cover
from bacs.steps.cures import plain
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.loading import Agreement, load_agreement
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
        if edit.recorded:
            return _already_added(agreement, edit.recorded, amount_pence, collection_date)
        if agreement.tenancy.stopped:
            raise BacsError(f"{mandate_id} is {agreement.mandate.status}, so nothing is collected.")
        edit.check_date(collection_date, day)
        says_cover = covers_from or covers_until
        covers = checked_cover(covers_from, covers_until, today.day) if says_cover else None
        cause = f"One-off {reference}, added by {by}"
        added = edit.add(day, collection_date, amount_pence, covers, cause, reference)
        edit.note_amount(amount_pence)
        debit = f"{say_pounds(amount_pence)} on {say_day(collection_date)}"
        detail = f"one-off {plain(reference)}, {debit}"
        consequences, _ = edit.finish("collections add", detail, added.collection_id)
        consequences.note(*arrears_beside_an_extra(tx, mandate_id, now, today.calendar))
        return consequences


def _already_added(agreement: Agreement, it: Recorded, pence: int, day: date) -> Consequences:
    words = (
        f"That reference is already collection {it.collection_id}: "
        f"{say_pounds(it.amount_pence)} on {say_day(it.collection_date)}, {it.status}."
    )
    asked_for = agreement.today.calendar.collection_date(it.due_date)
    if (pence, day) != (it.amount_pence, asked_for) or it.withdrawn_for == Withdrawal.BY_HAND:
        raise BacsError(f"{words} Amend or release that one, or give another reference.")
    return Consequences.of_no_change(agreement, f"{words} Nothing was added.")
