"""The register of mandates."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import Mandate
from bacs.sandbox.simulator.modulr.listings import Listings
from bacs.sandbox.simulator.modulr.switches import Switches

STATUSES = (
    "PENDING",
    "SUBMITTED",
    "ACTIVE",
    "SUSPENDED",
    "REJECTED",
    "CANCELLED",
    "INVALID_REQUEST",
)


class Mandates:
    def __init__(self, clock: Clock, accounts: Accounts, switches: Switches) -> None:
        self._clock = clock
        self._accounts = accounts
        self._switches = switches
        self._by_id: dict[str, Mandate] = {}
        self._by_account: dict[str, list[Mandate]] = defaultdict(list)
        self._listings: Listings[Mandate] = Listings()

    def add(
        self,
        mandate_id: str,
        account_id: str,
        reference: str | None = None,
        payer_name: str | None = None,
        status: str = "ACTIVE",
    ) -> Mandate:
        if mandate_id in self._by_id:
            raise ValueError(f"Modulr already has a mandate {mandate_id}")
        serial = len(self._by_id) + 1
        mandate = Mandate(
            id=mandate_id,
            account_id=self._accounts.open(account_id).id,
            reference=reference or f"RENT{serial:06d}",
            payer_name=payer_name or f"PAYER {serial}",
            payer_account_number=f"{50_000_000 + serial}",
            status=status,
            created_at=self._clock.now,
        )
        self.set_status(mandate, status)
        self._by_id[mandate_id] = mandate
        self._by_account[account_id].append(mandate)
        return mandate

    def find(self, mandate_id: str) -> Mandate | None:
        if self._switches.open_book and mandate_id not in self._by_id:
            owner = self._switches.open_book_owner
            account_id = owner(mandate_id) if owner else None
            return self.add(mandate_id, account_id or self._switches.open_book_account)
        return self._by_id.get(mandate_id)

    def __getitem__(self, mandate_id: str) -> Mandate:
        if mandate := self.find(mandate_id):
            return mandate
        raise KeyError(f"Modulr has no mandate {mandate_id}")

    def set_status(self, mandate: Mandate, status: str) -> None:
        if status not in STATUSES:
            raise ValueError(f"{status!r} is not one of {', '.join(STATUSES)}")
        mandate.status = status
        self._listings.forget()

    def matching(
        self, ids: tuple[str, ...], account_ids: tuple[str, ...], statuses: tuple[str, ...]
    ) -> Sequence[Mandate]:
        def select() -> list[Mandate]:
            candidates: Iterable[Mandate] = self._by_id.values()
            if ids:
                candidates = filter(None, map(self.find, ids))
            elif account_ids:
                candidates = (each for key in account_ids for each in self._by_account.get(key, ()))
            return [
                mandate
                for mandate in candidates
                if (not account_ids or mandate.account_id in account_ids)
                and (not statuses or mandate.status in statuses)
            ]

        return self._listings.get((ids, account_ids, statuses), select)
