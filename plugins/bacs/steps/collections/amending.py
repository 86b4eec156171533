"""A person changes one collection's amount or date until its cut-off, or the days it covers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from bacs.core import revising
from bacs.core.calendar import OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.core.london import say_day, say_instant
from bacs.core.tenancy import PRESENTED, Recorded
from bacs.db import Database
from bacs.steps.collections.editing import CollectionName, Edit, checked_cover
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.loading import Agreement
from bacs.steps.plans.revisions import Revision, store_revisions
from bacs.steps.unpaid.warnings import arrears_beside_an_extra


def amend(
    db: Database,
    name: CollectionName,
    by: str,
    *,
    amount_pence: int | None = None,
    day: date | None = None,
    covers_from: date | None = None,
    covers_until: date | None = None,
    covers_nothing: bool = False,
    reason: str | None = None,
) -> Consequences:
    """If Modulr holds it, the submitter cancels it there and sends it again."""
    if amount_pence is None and not (day or covers_from or covers_until or covers_nothing):
        raise BacsError("Say what changes, with --amount, --date, --covers-from or --covers-until.")
    if covers_nothing and (covers_from or covers_until):
        raise BacsError("Give --covers-nothing, or the days that it covers, but not both.")
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        agreement = edit.agreement
        was = it = edit.recorded or _record_early(edit, name)
        if amount_pence is not None or day:
            _refuse_if_too_late(edit, was)
        if amount_pence is not None:
            revising.check_amount(amount_pence)
            it = it._replace(amount_pence=amount_pence, amount_amended=True)
        if day:
            it = _on_another_day(edit, it, day)
        if covers_nothing:
            it = it._replace(covers_from=None, covers_until=None, cover_amended=True)
        elif covers_from or covers_until:
            first, last = checked_cover(
                covers_from or it.covers_from, covers_until or it.covers_until, agreement.today.day
            )
            it = it._replace(covers_from=first, covers_until=last, cover_amended=True)
        if it == edit.recorded:
            summary = f"Collection {it.collection_id} is already so."
            return Consequences.of_no_change(agreement, summary)
        if it.amount_pence != was.amount_pence or it.amount_amended > was.amount_amended:
            edit.note_amount(it.amount_pence)
        revision = Revision(was, it, agreement.mandate.receipt_days)
        store_revisions(tx, [revision], agreement.today.calendar, edit.now, f"By {by}")
        consequences, replanned = edit.finish("collections amend", str(revision), it.collection_id)
        consequences.add_revision(revision, replanned)
        consequences.note(*_if_it_will_not_be_debited(agreement, it, consequences.after))
        if it.amount_pence > was.amount_pence:
            mandate_id, calendar = agreement.mandate.mandate_id, agreement.today.calendar
            consequences.note(*arrears_beside_an_extra(tx, mandate_id, edit.now, calendar))
        return consequences


def _record_early(edit: Edit, name: CollectionName) -> Recorded:
    """An instalment that is only planned becomes a collection, even if it is about to be missed."""
    today, mandate_id = edit.agreement.today, edit.agreement.mandate.mandate_id
    until, cause = today.day + revising.FURTHEST_AHEAD, f"Recorded for {edit.by} to amend"
    for series in (it for it in edit.agreement.tenancy.planned if not it.skipped):
        with suppress(OutsideCalendarError):
            for period, due, covers in series.due_by(until, today.calendar):
                if period.label == edit.label:
                    day = today.calendar.collection_date(due)
                    return edit.add(due, day, series.amount_pence, covers, cause)
    raise BacsError(f"There is no collection {name}. See `bacs mandates plan {mandate_id}`.")


def _if_it_will_not_be_debited(
    agreement: Agreement, it: Recorded, coming: Sequence[Debit]
) -> Iterator[str]:
    name = f"{agreement.mandate}: collection {it.collection_id}"
    if it.is_past_recall(agreement.today) or any(d.instalment == it.instalment for d in coming):
        return
    if it.withdrawn_for or it.is_owed:
        yield f"{name} is {'withdrawn' if it.withdrawn_for else it.status}, so it is not debited."
    elif it.collection_date < agreement.today.earliest:
        yield (
            f"{name} is too late for its date, and will be missed. Tell the payer a new date, and "
            "give it with --date."
        )


def _refuse_if_too_late(edit: Edit, it: Recorded) -> None:
    today = edit.agreement.today
    if it.status in PRESENTED:
        raise BacsError(f"Collection {it.collection_id} is {it.status}, so it cannot be changed.")
    if it.held_for and it.is_past_recall(today):
        cut_off = say_instant(today.calendar.cut_off(it.held_for))
        raise BacsError(f"Too late: the cut-off of collection {it.collection_id} was {cut_off}.")


def _on_another_day(edit: Edit, it: Recorded, day: date) -> Recorded:
    if it.status not in ("scheduled", "submitted") or it.withdrawn_for:
        state = "withdrawn" if it.withdrawn_for else it.status
        raise BacsError(
            f"Collection {it.collection_id} is {state}. To collect it on {say_day(day)}, run "
            f"`bacs collections release {it.collection_id} --date {day}`."
        )
    if it.is_one_off:
        edit.check_date(day, day)
        return it._replace(due_date=day, collection_date=day, released_for=None)
    edit.check_date(day, it.due_date)
    usual = day == edit.agreement.today.calendar.collection_date(it.due_date)
    return it._replace(collection_date=day, released_for=None if usual else day)
