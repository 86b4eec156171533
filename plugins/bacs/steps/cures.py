"""The commands that exceptions and alerts give, written so that they run as printed.

A word in capitals stands for what only the reader knows.
"""

import shlex
from collections.abc import Sequence

from bacs.core.money import to_pounds
from bacs.steps.attention import OWN_ID

ACKNOWLEDGE = f"`bacs alerts acknowledge {OWN_ID}`"
ACCEPT = f"`bacs exceptions accept {OWN_ID}`"
CLOSE = f"`bacs exceptions close {OWN_ID} --reason REASON`"
DISCARD = f"`bacs exceptions discard {OWN_ID}`"
NOT_PRESENTED = f"`bacs exceptions not-presented {OWN_ID}`"

# For a debit that is not one of our collections, such as the second of two for one instalment.
REPAY_AND_CLOSE = (
    "That money is not in the books and is never swept, so paying it out needs no entry. Once it "
    f"has cleared, refund it by hand, or pay it to the agent if it is owed. Then run {CLOSE}."
)


def refund_or_close(collection_id: int, pence: int) -> str:
    return (
        "If it is not owed, refund it once it is paid and run `bacs funds refund "
        f"{collection_id} --amount {to_pounds(pence)} --from modulr --reference REFERENCE`. "
        f"If it is owed, run {CLOSE}."
    )


def adjust(organisation: str, account: str, pence: int) -> str:
    return (
        f"`bacs funds adjust {organisation} --account {account} --amount {to_pounds(pence)} "
        "--reference REFERENCE`"
    )


def from_agent(organisation: str, pence: int) -> str:
    return (
        f"`bacs funds from-agent {organisation} --amount {to_pounds(pence)} --reference REFERENCE`"
    )


def paid_by_hand(organisation: str, account: str, pence: int) -> str:
    return (
        f"`bacs funds paid-by-hand {organisation} --from {account} --amount {to_pounds(pence)} "
        "--reference REFERENCE`"
    )


def mark_transfer(reference: str, state: str) -> str:
    """For a transfer that is stuck in this state, once its bank has said what became of it."""
    ending = "came back" if state == "paid" else "will never leave"
    command = "mark-returned" if state == "paid" else "mark-failed"
    return (
        f"If the bank says that it {ending}, run `bacs funds {command} {reference}`. If it "
        f"arrived, run `bacs funds mark-arrived {reference}`."
    )


def move_mandate(mandate_id: str, organisation: str) -> str:
    return (
        f"That account belongs to {organisation}. If the mandate does too, run `bacs mandates "
        f"move {shlex.quote(mandate_id)} --organisation {organisation}`."
    )


def plain(text: str) -> str:
    """Someone else's words, made unable to pass for one of our commands or to break the line."""
    return "".join(c if c.isprintable() else " " for c in text.replace("`", "'"))


def name_payers(names: Sequence[str]) -> str:
    """Given up to four different names, so that it can tell when there are more than it shows."""
    return plain(", ".join(names[:3])) + (" and others" if len(names) > 3 else "")
