"""What is waiting for approval, in words, and the alert that says so."""

import shlex
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from bacs.core.approval import TIMES_THE_RENT, Reason, say_rent
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.monitor.findings import Finding, count, track


class Waiting(NamedTuple):
    approval_id: int
    organisation: str
    mandate_id: str
    payer_name: str
    reason: str
    amount_pence: int
    frequency: str | None
    first_due: date
    against_pence: int | None
    twin: str | None
    given_by: str
    # The name of the file, if it was imported.
    source: str | None

    @property
    def why(self) -> str:
        against = say_pounds(self.against_pence or 0)
        if self.reason == Reason.TENFOLD:
            return f"it is {TIMES_THE_RENT} or more times the {against} that it replaces"
        if self.reason == Reason.ABOVE_LIMIT:
            return f"it is above the limit of {against}"
        return f"{self.twin} has the same reference and payer name, and covers the same days"

    @property
    def what(self) -> str:
        when = "from" if self.frequency else "due"
        return f"{say_rent(self.amount_pence, self.frequency)} {when} {say_day(self.first_due)}"

    def __str__(self) -> str:
        otherwise = f"cancel one, or give {self.twin} under replaces" if self.twin else "correct it"
        return (
            f"{cures.plain(self.payer_name)} ({self.mandate_id}): {self.what} waits for approval, "
            f"as {self.why}. If it is right, run `bacs mandates approve "
            f"{shlex.quote(self.mandate_id)}`. If not, {otherwise}."
        )


class _Total(NamedTuple):
    organisation: str
    mandates: int
    amount_pence: int
    newest_item: int
    most_urgent: int


def waiting(
    tx: Transaction,
    mandate_ids: Sequence[str] | None = None,
    *,
    organisation: str | None = None,
    approval_ids: Sequence[int] | None = None,
    limit: int | None = None,
) -> Iterator[Waiting]:
    """The soonest due first."""
    return tx.stream_as(
        Waiting,
        "approvals/waiting",
        mandate_ids=mandate_ids and list(mandate_ids),
        organisation=organisation,
        approval_ids=approval_ids and list(approval_ids),
        limit=limit,
    )


def update_alerts(tx: Transaction, now: datetime) -> None:
    """One for each organisation that has anything waiting."""
    found = []
    for it in tx.rows_as(_Total, "approvals/totals"):
        (first,) = waiting(tx, approval_ids=[it.most_urgent])
        message = str(first)
        if it.mandates > 1:
            message += (
                f" In all {count(it.mandates, 'mandate')} of {it.organisation} wait, for "
                f"{say_pounds(it.amount_pence)}: see `bacs mandates waiting`."
            )
        about = (it.organisation, None, it.amount_pence, it.newest_item)
        found.append(Finding("approval_needed", message, *about))
    track(tx, ["approval_needed"], found, now)
