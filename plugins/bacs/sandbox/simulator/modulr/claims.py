"""Indemnity claims, which settle from a collateral account and never touch the collection one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import time

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.books import Claim, Collection, Mandate
from bacs.sandbox.simulator.modulr.events import Events
from bacs.sandbox.simulator.modulr.mandates import Mandates
from bacs.sandbox.simulator.modulr.register import Register
from bacs.sandbox.simulator.working_days import WorkingDays

SETTLEMENT_DAY = 13
SETTLEMENT = time(9, 15)


@dataclass
class Claims:
    clock: Clock
    days: WorkingDays
    ids: Ids
    mandates: Mandates
    register: Register
    events: Events
    collateral: int = 0
    by_id: dict[str, Claim] = field(default_factory=dict)
    by_account: dict[str, list[Claim]] = field(default_factory=lambda: defaultdict(list))

    def against(self, collection_ids: Sequence[str], reason: str, pence: int | None) -> Claim:
        """For the whole of each collection, or for the pence, taken from the first onwards."""
        collections = [self.register.collections[each] for each in collection_ids]
        if len({each.account_id for each in collections}) != 1:
            raise ValueError("A claim covers one or more collections of a single account")
        if not all(each.debited for each in collections):
            raise ValueError("A payer can only claim for what was debited")
        left = sum(each.pence for each in collections) if pence is None else pence
        shares = {}
        for collection in collections:
            shares[collection.id] = min(left, collection.pence)
            left -= shares[collection.id]
        if left or min(shares.values()) < 1:
            raise ValueError("A claim takes something of each collection, and no more than all")
        mandate = self.mandates[collections[0].mandate_id]
        return self.open(mandate, shares, sum(shares.values()), reason)

    def open(self, mandate: Mandate, shares: Mapping[str, int], pence: int, reason: str) -> Claim:
        claim = Claim(
            id=self.ids.next("ICC", mandate.id),
            mandate_id=mandate.id,
            account_id=mandate.account_id,
            collection_ids=list(shares),
            shares=dict(shares),
            pence=pence,
            reason=reason,
        )
        self.by_id[claim.id] = claim
        self.by_account[claim.account_id].append(claim)
        self._change(claim, "NEW")
        # Day 1 is today, or the next working day if today is not one.
        wait = SETTLEMENT_DAY - 1 if self.clock.today in self.days else SETTLEMENT_DAY
        self.days.call_after(wait, SETTLEMENT, lambda: self._fall_due(claim))
        return claim

    def cancel(self, claim: Claim) -> None:
        self._change(claim, "CANCELLED")

    def settle(self, claim: Claim) -> None:
        self._change(claim, "SETTLED")
        self.collateral -= claim.pence
        for collection_id, pence in claim.shares.items():
            claimed = self.register.collections[collection_id]
            row = Collection(
                id=self.ids.next("K", claim.id),
                schedule_id=claimed.schedule_id,
                mandate_id=claimed.mandate_id,
                account_id=claimed.account_id,
                date=self.clock.today,
                original_date=claimed.date,
                pence=pence,
                status="SUCCESS",
                type="INDEMNITY",
            )
            self.register.add_activity(row)

    def _fall_due(self, claim: Claim) -> None:
        if claim.status == "NEW":
            self.settle(claim)

    def _change(self, claim: Claim, status: str) -> None:
        if claim.status != "NEW":
            raise ValueError(f"{claim.id} is already {claim.status}")
        claim.status = status
        claim.history.append((self.clock.today, status))
        collections = [self.register.collections[each] for each in claim.collection_ids]
        self.events.claim_status(claim, self.mandates[claim.mandate_id], collections)
