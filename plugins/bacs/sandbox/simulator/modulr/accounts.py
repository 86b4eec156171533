"""Accounts and their statements. Every change of balance is posted here."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import datetime

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.books import Account, Transaction
from bacs.sandbox.simulator.modulr.listings import Listings
from bacs.sandbox.simulator.modulr.switches import Switches


class Accounts:
    def __init__(self, clock: Clock, ids: Ids, switches: Switches) -> None:
        self._clock = clock
        self._ids = ids
        self._switches = switches
        self._by_id: dict[str, Account] = {}
        self._statements: Listings[Transaction] = Listings()

    def open(self, account_id: str) -> Account:
        if account_id not in self._by_id:
            number = f"{len(self._by_id) + 1:08d}"
            self._by_id[account_id] = Account(account_id, number, self._clock.now)
        return self._by_id[account_id]

    def find(self, account_id: str) -> Account | None:
        return self.open(account_id) if self._switches.open_book else self._by_id.get(account_id)

    def __getitem__(self, account_id: str) -> Account:
        if account := self.find(account_id):
            return account
        raise KeyError(f"Modulr has no account {account_id}")

    def post(
        self,
        account_id: str,
        kind: str,
        pence: int,
        source_id: str,
        description: str,
        external_reference: str | None = None,
    ) -> Transaction:
        transaction = Transaction(
            id=self._ids.next("T", account_id, kind, source_id),
            account_id=account_id,
            type=kind,
            pence=pence,
            posted_at=self._clock.now,
            source_id=source_id,
            description=description,
            external_reference=external_reference,
        )
        account = self[account_id]
        account.balance += pence
        account.transactions.append(transaction)
        self._statements.forget()
        return transaction

    def statement(
        self,
        account: Account,
        since: datetime | None,
        until: datetime | None,
        kinds: tuple[str, ...],
        credit: bool | None,
        source_id: str | None,
    ) -> Sequence[Transaction]:
        def select() -> list[Transaction]:
            rows = account.transactions
            first = bisect_left(rows, since, key=lambda row: row.posted_at) if since else 0
            return [
                row
                for row in rows[first:]
                if (until is None or row.posted_at <= until)
                and (not kinds or row.type in kinds)
                and credit in (None, row.pence > 0)
                and source_id in (None, row.source_id)
            ]

        return self._statements.get((account.id, since, until, kinds, credit, source_id), select)
