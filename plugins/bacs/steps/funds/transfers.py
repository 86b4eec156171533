"""An organisation's transfers, and the books that follow each change of state."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.funds import tag_in, transfer_reference, transfer_tag
from bacs.core.ledger import transfer_entries
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import cures, ledger
from bacs.steps.attention import Alert, raise_alerts

# Modulr has been seen to refuse a list of payments that reaches back further than 45 days.
LOOK_BACK = timedelta(days=44)
GIVEN_UP = ("failed", "returned")


@dataclass(frozen=True, slots=True)
class Transfer:
    reference: str
    organisation: str
    kind: str
    amount_pence: int
    state: str
    provider_id: str | None
    created_at: datetime
    # Set when a person, and not the bank, said what became of it.
    marked_by: str | None = None

    @property
    def arrived_on_a_persons_word(self) -> bool:
        return self.state == "arrived" and self.marked_by is not None

    def was_overruled(self, bank_state: str) -> bool:
        """A person has said how it ended, and the bank's list has yet to say anything newer."""
        not_over = ("sent",) if self.state == "failed" else ("sent", "paid")
        return self.marked_by is not None and bank_state in not_over


class _Last(NamedTuple):
    number: int
    any_reference: str | None


def recent(tx: Transaction, organisation: str, kind: str, now: datetime) -> list[Transfer]:
    """The transfers that are new enough to be in the banks' lists, oldest first."""
    since = now - LOOK_BACK + timedelta(days=1)
    return tx.rows_as(
        Transfer, "transfers/recent", organisation=organisation, kind=kind, since=since
    )


def unrecorded(tx: Transaction, organisation: str) -> list[Transfer]:
    """Those that a bank holds and that the books lack: sweeps first, then forwards."""
    return tx.rows_as(Transfer, "transfers/unrecorded", organisation=organisation)


def plan(tx: Transaction, organisation: str, kind: str, pence: int, now: datetime) -> Transfer:
    last = tx.one_as(_Last, "transfers/last", organisation=organisation, kind=kind)
    # An organisation keeps the tag that it began with, whoever is added later.
    if last.any_reference:
        tag = tag_in(last.any_reference)
    else:
        tag = transfer_tag(organisation, tx.column("organisations/names"))
    reference = transfer_reference(organisation, kind, last.number + 1, tag)
    return add(tx, organisation, kind, reference, last.number + 1, pence, "planned", None, now)


def restate_collections(tx: Transaction, reference: str) -> None:
    tx.run("transfers/restate_collections", reference=reference, ids=[])


def add(
    tx: Transaction,
    organisation: str,
    kind: str,
    reference: str,
    number: int,
    pence: int,
    state: str,
    provider_id: str | None,
    now: datetime,
) -> Transfer:
    return tx.one_as(
        Transfer,
        "transfers/add",
        reference=reference,
        organisation=organisation,
        kind=kind,
        number=number,
        amount_pence=pence,
        state=state,
        provider_id=provider_id,
        now=now,
    )


def move_to(
    tx: Transaction,
    transfer: Transfer,
    state: str,
    now: datetime,
    *,
    provider_id: str | None = None,
    detail: str | None = None,
    marked_by: str | None = None,
) -> None:
    if (state, provider_id or transfer.provider_id) == (transfer.state, transfer.provider_id):
        return
    reference, organisation = transfer.reference, transfer.organisation
    if transfer.state in GIVEN_UP and state not in GIVEN_UP:
        # We had given it up, but the bank has made it. Its rent may since have gone in another
        # transfer, so a person must look.
        state = "unrecorded"
        tx.run("transfers/empty", reference=reference)
    tx.run(
        "transfers/set_state",
        reference=reference,
        state=state,
        provider_id=provider_id,
        detail=detail,
        marked_by=marked_by,
        now=now,
    )
    restate_collections(tx, reference)
    entries = transfer_entries(transfer.kind, state, transfer.amount_pence, london.day_of(now))
    ledger.post(tx, {ledger.Subject(organisation, f"transfer {reference}"): entries}, now)
    if state in GIVEN_UP:
        raise_alerts(tx, [_given_up(tx, transfer, state, detail, now)], now)


def _given_up(
    tx: Transaction, transfer: Transfer, state: str, detail: str | None, now: datetime
) -> Alert:
    payers = cures.name_payers(tx.column("transfers/payers", reference=transfer.reference))
    message = (
        f"A {transfer.kind} of {say_pounds(transfer.amount_pence)} for {transfer.organisation} "
        f"({transfer.reference}{f', rent from {payers}' if payers else ''}) "
        f"{'failed' if state == 'failed' else 'was returned'}: {cures.plain(str(detail))}. Its "
        "money is back where it started, and a later run will try again. Once you have seen "
        f"this, run {cures.ACKNOWLEDGE}."
    )
    key = f"transfer_failed:{transfer.organisation}:{transfer.kind}:{london.day_of(now)}"
    return Alert("transfer_failed", key, message, transfer.organisation, transfer.amount_pence)
