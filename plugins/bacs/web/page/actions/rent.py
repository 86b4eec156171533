"""The actions that change what a payer is debited."""

from dataclasses import replace

from bacs.core.mandates import Frequency
from bacs.steps import collections
from bacs.steps.approvals import approving
from bacs.steps.mandates import amending, changes, moving, skips
from bacs.steps.unpaid import deciding
from bacs.web.page.actions import subjects
from bacs.web.page.actions.action import REASON, Action
from bacs.web.page.actions.fields import Field

_AMOUNT = Field("amount", "Amount", "pounds")
_NEW_AMOUNT = Field("amount", "New amount", "pounds", required=False)
_NOTIFIED = Field("date", "Date", "date", hint="The date that the payer was told.")
_FROM = Field("from", "From", "date")
_UNTIL = Field("until", "Until", "date", required=False, hint="Leave it blank for one instalment.")
_COVER = (
    Field("covers-from", "Pays for the days from", "date", required=False),
    Field("covers-until", "Pays for the days until", "date", required=False),
)
_FREQUENCIES = {it.value: it.capitalize() for it in Frequency}
_SETTLEMENTS = {"paid-elsewhere": "Paid another way", "written-off": "Written off"}

ACTIONS = (
    Action(
        "mandates amend",
        "Change the rent",
        "It applies to every instalment due on or after the date. Leave blank what stays the same.",
        subjects.mandate,
        lambda db, it: amending.amend(
            *(db, it.id, it["from"], it.by),
            amount_pence=it["amount"],
            day=it["day"],
            frequency=it["frequency"] and Frequency(it["frequency"]),
            reason=it["reason"],
        ),
        (
            _FROM,
            _NEW_AMOUNT,
            Field("day", "New day of the month", "number", required=False),
            Field("frequency", "New frequency", "choice", required=False, choices=_FREQUENCIES),
            REASON,
        ),
    ),
    Action(
        "mandates amend --withdraw",
        "Withdraw a change",
        "Takes back a change of terms that is still to come.",
        subjects.mandate,
        lambda db, it: amending.withdraw_change(db, it.id, it["from"], it.by, it["reason"]),
        (_FROM, REASON),
    ),
    Action(
        "mandates skip",
        "Skip",
        "Waives rent that is not to be debited, such as a month that was paid by transfer.",
        subjects.mandate,
        lambda db, it: skips.skip(db, it.id, it["from"], it["until"], it.by, reason=it["reason"]),
        (_FROM, _UNTIL, REASON),
    ),
    Action(
        "mandates skip --undo",
        "Undo a skip",
        "The rent is owed after all.",
        subjects.mandate,
        lambda db, it: skips.undo_skip(
            db, it.id, it["from"], it.by, last=it["until"], reason=it["reason"]
        ),
        (_FROM, _UNTIL, REASON),
    ),
    Action(
        "mandates suspend",
        "Suspend",
        "Stops collecting until it is resumed, and withdraws what has not reached its cut-off.",
        subjects.mandate,
        lambda db, it: changes.suspend(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "mandates resume",
        "Resume",
        "Collects again, from the first instalment whose cut-off is still to come.",
        subjects.mandate,
        lambda db, it: changes.resume(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "mandates cancel",
        "Cancel the mandate",
        "Stops collecting for good. This cannot be undone: the payer would need a new mandate.",
        subjects.mandate,
        lambda db, it: changes.cancel(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "mandates reinstate",
        "Reinstate",
        "Undoes a cancellation that Modulr reported, once the payer's bank has reinstated it.",
        subjects.mandate,
        lambda db, it: changes.reinstate(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "mandates move",
        "Move the mandate",
        "Gives it to another organisation, if Modulr has not yet paid in any of its rent.",
        subjects.mandate,
        lambda db, it: moving.move(db, it.id, it["organisation"], it.by, it["reason"]),
        (Field("organisation", "Organisation"), REASON),
    ),
    Action(
        "mandates approve",
        "Approve",
        "Lets what is waiting be collected, for exactly these values.",
        subjects.mandate,
        lambda db, it: approving.approve(db, [it.id], it.by, it["reason"]).lines(),
    ),
    Action(
        "mandates approve --import",
        "Approve the import",
        "Lets everything be collected that is waiting and came from a file of this name.",
        subjects.imported_file,
        lambda db, it: approving.approve_import(
            db, it.id, it.by, it["reason"], previewed=True
        ).lines(),
        frees_debits=True,
    ),
    Action(
        "collections add",
        "Add a one-off",
        "One more debit, such as a part month or arrears.",
        subjects.mandate,
        lambda db, it: collections.add_one_off(
            *(db, it.id, it["amount"], it["date"], it["reference"], it.by),
            covers_from=it["covers-from"],
            covers_until=it["covers-until"],
            reason=it["reason"],
        ),
        (
            _AMOUNT,
            _NOTIFIED,
            Field("reference", "Reference", hint="Your name for it. Each is debited once."),
            *_COVER,
            REASON,
        ),
    ),
    Action(
        "collections amend",
        "Amend",
        "Changes this one debit, until its cut-off. Leave blank what stays the same.",
        subjects.collection,
        lambda db, it: collections.amend(
            *(db, it.id, it.by),
            amount_pence=it["amount"],
            day=it["date"],
            covers_from=it["covers-from"],
            covers_until=it["covers-until"],
            covers_nothing=bool(it["covers-nothing"]),
            reason=it["reason"],
        ),
        (
            _NEW_AMOUNT,
            replace(_NOTIFIED, label="New date", required=False),
            *_COVER,
            Field("covers-nothing", "Pays for no days at all", "tick", required=False),
            REASON,
        ),
    ),
    Action(
        "collections withdraw",
        "Withdraw",
        "Drops a one-off before its cut-off.",
        subjects.collection,
        lambda db, it: collections.withdraw(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "collections release",
        "Release",
        "Collects rent that was not debited. Tell the payer first, unless notices are mailed.",
        subjects.collection,
        lambda db, it: collections.release(db, it.id, it["date"], it.by, it["reason"]),
        (_NOTIFIED, REASON),
    ),
    Action(
        "collections retry",
        "Retry",
        "Presents unpaid rent again.",
        subjects.collection,
        lambda db, it: deciding.retry(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "collections settle",
        "Settle",
        "Takes unpaid rent out of arrears, so that it is never retried. No money moves.",
        subjects.collection,
        lambda db, it: deciding.settle(db, it.id, it["as"], it.by, it["reason"]),
        (Field("as", "How it ended", "choice", choices=_SETTLEMENTS), REASON),
    ),
    Action(
        "collections settle --undo",
        "Undo the settlement",
        "The rent is owed after all.",
        subjects.collection,
        lambda db, it: deciding.undo_settlement(db, it.id, it.by, it["reason"]),
    ),
    Action(
        "collections resume-retries",
        "Resume retries",
        "Lets retries go on after a restart of Postgres. First repeat any lost settlement.",
        subjects.organisation,
        lambda db, it: deciding.resume_retries(db, it.id, it.by, it["reason"]),
        frees_debits=True,
    ),
)
