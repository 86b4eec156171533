"""Comparing the ledger with what a bank says that it holds."""

from datetime import datetime
from typing import NamedTuple

from bacs.core.money import say_pounds, to_pounds
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.attention import Discrepancy, track_exceptions


class Position(NamedTuple):
    """Where an organisation's money is, by the books."""

    modulr_pence: int
    holding_pence: int
    in_transit_pence: int
    sweeping_pence: int
    forwarding_pence: int
    collateral_owed_pence: int


class MovedByHand(NamedTuple):
    """Totals of the money that a person has recorded against no collection."""

    top_ups_from_modulr_pence: int
    top_ups_from_holding_pence: int
    from_agent_pence: int
    from_agent_at_modulr_pence: int
    holding_adjusted_pence: int


def moved_by_hand(tx: Transaction, organisation: str) -> MovedByHand:
    return tx.one_as(MovedByHand, "hand_payments/totals", organisation=organisation)


def position(tx: Transaction, organisation: str) -> Position:
    return tx.one_as(Position, "funds/position", organisation=organisation)


def _cure(tx: Transaction, organisation: str, bank: str, gap: int) -> str:
    """Every likely cause, because rent that is recorded as an adjustment stops being rent."""
    account = "modulr" if bank == "Modulr" else "holding"
    adjust = cures.adjust(organisation, account, gap)
    if gap > 0:
        cure = f"Record interest, or other money that is not rent and is staying, with {adjust}."
        if account == "holding":
            cure += (
                f" If the agent paid it in, run {cures.from_agent(organisation, gap)}. If a "
                "forward came back, find it with `bacs report transfers` and run `bacs funds "
                "mark-returned TRANSFER`."
            )
        return cure
    cure = (
        f"Record a fee with {adjust}, rent paid to the agent with "
        f"{cures.paid_by_hand(organisation, account, -gap)}, or a refund with `bacs funds refund "
        f"COLLECTION --from {account} --amount {to_pounds(-gap)} --reference REFERENCE`."
    )
    if repaid := min(position(tx, organisation).collateral_owed_pence, -gap):
        cure += (
            f" If it repaid the collateral account, run `bacs funds top-up {organisation} --from "
            f"{account} --amount {to_pounds(repaid)} --reference REFERENCE`, and do not pay again."
        )
    return cure


def funds_lock(organisation: str) -> str:
    return f"funds of {organisation}"


def compare_balance(
    tx: Transaction,
    organisation: str,
    bank: str,
    reported: int,
    lowest: int,
    highest: int,
    now: datetime,
) -> None:
    """Money in flight may or may not have landed, so the ledger allows a range."""
    kind = f"{bank.lower()}_balance"
    found = []
    if not lowest <= reported <= highest:
        expected = say_pounds(lowest) + (f" to {say_pounds(highest)}" if highest > lowest else "")
        gap = reported - (lowest if reported < lowest else highest)
        detail = (
            f"{bank} holds {say_pounds(reported)} for {organisation}, where the ledger and money "
            f"in flight explain {expected}. {_cure(tx, organisation, bank, gap)} This clears "
            f"by itself once they agree. The difference is {say_pounds(gap)}."
        )
        key = f"{kind}:{organisation}"
        found.append(Discrepancy(kind, key, detail, organisation, amount_pence=gap))
    track_exceptions(tx, kind, organisation, found, now)
