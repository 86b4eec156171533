"""The actions that put the books right. None of them moves money."""

from dataclasses import replace

from bacs.core.errors import BacsError
from bacs.core.ledger import Account
from bacs.core.money import say_pounds
from bacs.db import Database
from bacs.steps.funds import bookkeeping, corrections
from bacs.steps.reconciliation import resolving
from bacs.web.page.actions import subjects
from bacs.web.page.actions.action import REASON, Action, Given
from bacs.web.page.actions.fields import Field

_ACCOUNTS = {"modulr": "The collection account at Modulr", "holding": "The holding account"}
_AMOUNT = Field("amount", "Amount", "pounds")
_REFERENCE = Field("reference", "Reference", hint="The bank's. Each is recorded once.")
_PAID_FROM = Field("from", "Paid from", "choice", choices=_ACCOUNTS)


def _refund(db: Database, it: Given) -> None:
    if not it.id.isdigit():
        raise BacsError("A refund is recorded against a collection's id, and not its key.")
    account = Account(it["from"])
    bookkeeping.record_refund(db, int(it.id), it["amount"], account, it["reference"], it.by)


def _mark(state: str, explanation: str) -> Action:
    def run(db: Database, it: Given) -> str:
        transfer = corrections.mark(db, it.id, state, it.by, it["reason"])
        return f"{it.id}, a {transfer.kind} of {say_pounds(transfer.amount_pence)}, is {state}."

    return Action(f"funds mark-{state}", f"Mark as {state}", explanation, subjects.transfer, run)


ACTIONS = (
    Action(
        "exceptions discard",
        "Discard the webhook",
        "Sets aside the webhooks behind this exception, and undoes what they did to the books.",
        subjects.exception,
        lambda db, it: resolving.discard(db, int(it.id), it.by, it["reason"]),
        outcome="The exception is closed, and its webhooks are discarded.",
    ),
    Action(
        "exceptions close",
        "Close",
        "For an exception that you have dealt with. It comes back only for another sum.",
        subjects.exception,
        lambda db, it: resolving.close(db, int(it.id), it.by, it["reason"]),
        (replace(REASON, required=True, hint="What was done about it."),),
        outcome="The exception is closed, and the books stay as they are.",
    ),
    Action(
        "exceptions accept",
        "Accept Modulr's amount",
        "Books the collection at the amount for which Modulr presented it.",
        subjects.exception,
        lambda db, it: resolving.accept(db, int(it.id), it.by, it["reason"]),
        outcome="The exception is closed. The next reconciliation books Modulr's amount.",
    ),
    Action(
        "exceptions not-presented",
        "Mark as not presented",
        "Records Modulr's word that the collection never went to Bacs.",
        subjects.exception,
        lambda db, it: resolving.not_presented(db, int(it.id), it.by, it["reason"]),
        outcome="The exception is closed, and its collection counts as cancelled.",
    ),
    Action(
        "funds refund",
        "Record a refund",
        "For money that you have paid back to the payer. This does not pay it.",
        subjects.collection,
        _refund,
        (_AMOUNT, _PAID_FROM, _REFERENCE),
        outcome="The refund is recorded, and the agent is no longer owed it.",
    ),
    Action(
        "funds adjust",
        "Record an adjustment",
        "For money that is not rent: an opening balance, interest or, if negative, a fee.",
        subjects.organisation,
        lambda db, it: bookkeeping.record_adjustment(
            db, it.id, it["amount"], Account(it["account"]), it["reference"], it.by
        ),
        (_AMOUNT, Field("account", "Account", "choice", choices=_ACCOUNTS), _REFERENCE),
        outcome="The adjustment is recorded.",
    ),
    Action(
        "funds top-up",
        "Record a top-up",
        "For money that you have paid to the collateral account for settled claims.",
        subjects.organisation,
        lambda db, it: bookkeeping.record_top_up(
            db, it.id, it["amount"], Account(it["from"]), it["reference"], it.by
        ),
        (_AMOUNT, replace(_PAID_FROM, choices=_ACCOUNTS | {"other": "Another"}), _REFERENCE),
        outcome="The top-up is recorded.",
    ),
    Action(
        "funds paid-by-hand",
        "Record rent paid by hand",
        "For rent that you have paid to the agent yourself, so that it is never sent again.",
        subjects.organisation,
        lambda db, it: bookkeeping.record_paid_by_hand(
            db, it.id, it["amount"], Account(it["from"]), it["reference"], it.by, it["collection"]
        ),
        (
            *(_AMOUNT, _PAID_FROM, _REFERENCE),
            Field("collection", "Collection", "number", False, "If it was not the oldest rent."),
        ),
        outcome="The rent is recorded as paid.",
    ),
    Action(
        "funds from-agent",
        "Record the agent's payment",
        "For what the agent paid in to make good a shortfall or, if negative, was paid back.",
        subjects.organisation,
        lambda db, it: bookkeeping.record_from_agent(
            db, it.id, it["amount"], it["reference"], it.by
        ),
        (_AMOUNT, _REFERENCE),
        outcome="The agent's payment is recorded.",
    ),
    Action(
        "funds undo",
        "Undo an entry",
        "Reverses a payment or adjustment that was recorded by mistake.",
        subjects.organisation,
        lambda db, it: bookkeeping.undo(db, it.id, it["reference"], it.by, it["reason"]),
        (replace(_REFERENCE, hint="The one that it was recorded under."), REASON),
        outcome="What was recorded under that reference is reversed.",
    ),
    Action(
        "funds adopt",
        "Adopt the transfers",
        "After a restore, takes into the books the transfers that the banks have and we had lost.",
        subjects.organisation,
        lambda db, it: [
            f"The {found.kind} {found.reference}, {say_pounds(found.amount_pence)}, is adopted."
            for found in corrections.adopt(db, it.id, it.by)
        ],
        fields=(),
    ),
    _mark("arrived", "Records the bank's word that the transfer reached its account."),
    _mark("failed", "Records the bank's word that the transfer never left. Its rent goes again."),
    _mark("returned", "Records the bank's word that the transfer came back. Its rent goes again."),
)
