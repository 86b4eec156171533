"""A person retries unpaid rent, or says that it is no longer owed. Each returns a message."""

from enum import StrEnum
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds
from bacs.core.retries import Outlook, Prospect, State
from bacs.core.tenancy import Recorded
from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.collections.editing import CollectionName, Edit
from bacs.steps.unpaid.bounces import load_outlook
from bacs.steps.unpaid.paid_twice import check_paid_twice
from bacs.steps.unpaid.warnings import retry_to_call_back


class Settlement(StrEnum):
    PAID_ELSEWHERE = "paid-elsewhere"
    WRITTEN_OFF = "written-off"


class _Standing(NamedTuple):
    settled_as: str | None
    unpaid: bool


def retry(db: Database, name: CollectionName, by: str, reason: str | None = None) -> str:
    """Have the submitter's next run present it again, whatever `--retries` is."""
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        it = _collection(edit, name)
        if (before := _outlook(edit, it)) is None:
            if _standing(edit, it).unpaid:
                raise BacsError(
                    f"Only a webhook says that {_say(edit, it)} is unpaid. Try again once "
                    "bacs_reconcile has seen it in Modulr's list."
                )
            raise _not_unpaid(edit, it)
        bounce = before.bounce
        if before.prospect is Prospect.UNDER_WAY and not bounce.must_not_be_debited:
            return f"Nothing changed for {_say(edit, it)}. {before}"
        if not (bounce.is_at_modulr or bounce.state == State.CANCELLED):
            tx.run(
                "unpaid/ask",
                collection_id=it.collection_id,
                presentation=bounce.presentation,
                one_off=bounce.one_off,
                by=by,
            )
        after = _outlook(edit, it) or before
        if after.prospect is not Prospect.PLANNED or after.debit_on is None:
            why = after.why or "it is no longer owed"
            raise BacsError(f"Cannot retry {_say(edit, it)}, because {why}.")
        detail = f"{say_pounds(it.amount_pence)} is to be retried for {say_day(after.debit_on)}"
        edit.record_action("collections retry", detail, it.collection_id)
        cut_off = say_instant(edit.agreement.today.calendar.cut_off(after.debit_on))
        also = f" Collection {bounce.one_off}, given since, stands too." if bounce.one_off else ""
        return (
            f"Retrying {_say(edit, it)}. It will be debited on {say_day(after.debit_on)} if "
            f"bacs_submit_collections runs before {cut_off}. Tell the payer.{also}"
        )


def settle(
    db: Database, name: CollectionName, settled_as: str, by: str, reason: str | None = None
) -> str:
    """It leaves the arrears, and is never retried. No money moves."""
    if settled_as not in tuple(Settlement):
        raise BacsError(f"Rent is settled as {' or '.join(Settlement)}, not {settled_as!r}.")
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        it = _collection(edit, name)
        standing = _standing(edit, it)
        if standing.settled_as == settled_as:
            return f"Nothing changed: {_say(edit, it)} is already settled as {settled_as}."
        if not standing.unpaid:
            raise _not_unpaid(edit, it)
        tx.run("unpaid/settle", id=it.collection_id, settled_as=str(settled_as))
        outlook = _outlook(edit, it)
        pence = outlook.bounce.owed_pence if outlook else it.amount_pence
        detail = f"{say_pounds(pence)} is settled as {settled_as}"
        edit.record_action("collections settle", detail, it.collection_id)
        said = f"Settled {_say(edit, it)} as {settled_as}."
        warning = outlook and retry_to_call_back(outlook, edit.now, edit.agreement.today.calendar)
        return f"{said}\nWarning: {warning}" if warning else said


def undo_settlement(db: Database, name: CollectionName, by: str, reason: str | None = None) -> str:
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        it = _collection(edit, name)
        if not (was := _standing(edit, it).settled_as):
            raise BacsError(f"There is no settlement of {_say(edit, it)} to undo.")
        tx.run("unpaid/settle", id=it.collection_id, settled_as=None)
        detail = f"The settlement as {was} is undone"
        edit.record_action("collections settle", detail, it.collection_id)
        check_paid_twice(tx, edit.now)
        return f"Undid the settlement of {_say(edit, it)}. {_outlook(edit, it) or ''}".strip()


def resume_retries(db: Database, organisation: str, by: str, reason: str | None = None) -> str:
    """Say that the latest restart of Postgres lost no settlement that has not been repeated."""
    with db.writing() as tx:
        organisations.load(tx, organisation)
        tx.run("unpaid/resume", organisation=organisation)
        record_action(
            tx,
            "collections resume-retries",
            "Retries go on after a restart of the database",
            by=by,
            now=db.now(),
            reason=reason,
            organisation=organisation,
        )
    return f"Retries go on for {organisation}."


def _collection(edit: Edit, name: CollectionName) -> Recorded:
    if edit.recorded is None:
        raise BacsError(f"There is no collection {name}.")
    return edit.recorded


def _standing(edit: Edit, it: Recorded) -> _Standing:
    return edit.tx.one_as(_Standing, "unpaid/standing", id=it.collection_id)


def _outlook(edit: Edit, it: Recorded) -> Outlook | None:
    mandate_id, calendar = edit.agreement.mandate.mandate_id, edit.agreement.today.calendar
    return load_outlook(edit.tx, mandate_id, it.collection_id, edit.now, calendar)


def _say(edit: Edit, it: Recorded) -> str:
    return (
        f"collection {it.collection_id} ({say_pounds(it.amount_pence)} from "
        f"{edit.agreement.mandate})"
    )


def _not_unpaid(edit: Edit, it: Recorded) -> BacsError:
    status = "under an indemnity claim" if it.status == "clawback" else it.status
    words = f"This is only for rent that came back unpaid, and {_say(edit, it)} is {status}."
    if it.is_owed:
        words += " See `bacs collections release` and `bacs mandates skip`."
    return BacsError(words)
