"""The ledger's accounts, and the entry that each business event makes."""

from datetime import date
from enum import StrEnum
from typing import NamedTuple


class Account(StrEnum):
    MODULR = "modulr"  # the collection account
    IN_TRANSIT = "in_transit"  # has left Modulr, and not yet reached Griffin
    HOLDING = "holding"  # the holding account at Griffin
    AGENT = "agent"  # rent owed to the letting agent
    CLAIMS = "claims"  # kept back for indemnity claims still open
    COLLATERAL = "collateral"  # owed to the collateral account for settled claims
    OTHER = "other"  # money in these accounts that is not rent


class Entry(NamedTuple):
    event: str
    debit: str
    credit: str
    amount_pence: int
    occurred_on: date
    note: str | None = None


def presentation_entries(number: int, pence: int, day: date, *, unpaid: bool) -> list[Entry]:
    """Modulr credits every item on the collection date, and takes an unpaid one back later."""
    suffix = f" #{number}" if number > 1 else ""
    entries = [Entry(f"credited{suffix}", Account.MODULR, Account.AGENT, pence, day)]
    if unpaid:
        entries.append(Entry(f"unpaid{suffix}", Account.AGENT, Account.MODULR, pence, day))
    return entries


def claim_entries(status: str, pence: int, raised_on: date, decided_on: date) -> list[Entry]:
    claimed = Entry("claimed", Account.AGENT, Account.CLAIMS, pence, raised_on)
    if status == "SETTLED":
        return [claimed, Entry("settled", Account.CLAIMS, Account.COLLATERAL, pence, decided_on)]
    if status == "CANCELLED":
        return [claimed, Entry("claim cancelled", Account.CLAIMS, Account.AGENT, pence, decided_on)]
    return [claimed]


def transfer_entries(kind: str, state: str, pence: int, day: date) -> list[Entry]:
    if kind == "sweep":
        left = Entry("swept", Account.IN_TRANSIT, Account.MODULR, pence, day)
        arrived = Entry("held", Account.HOLDING, Account.IN_TRANSIT, pence, day)
        back = Entry("sweep returned", Account.MODULR, Account.IN_TRANSIT, pence, day)
        by_state = {"paid": [left], "arrived": [left, arrived], "returned": [left, back]}
    else:
        left = Entry("forwarded", Account.AGENT, Account.HOLDING, pence, day)
        back = Entry("forward returned", Account.HOLDING, Account.AGENT, pence, day)
        by_state = {"arrived": [left], "returned": [left, back]}
    return by_state.get(state, [])
