"""The database, banks and settings used to sweep and forward one organisation's rent."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from bacs.core.calendar import Calendar
from bacs.db import Database
from bacs.providers.griffin import Griffin
from bacs.providers.http import Api, UnknownOutcomeError
from bacs.providers.modulr import Modulr
from bacs.steps.funds import planning, transfers
from bacs.steps.funds.transfers import Transfer
from bacs.steps.organisations import Organisation


@dataclass(frozen=True)
class FundsRun:
    db: Database
    modulr: Modulr
    griffin: Griffin
    organisation: Organisation
    calendar: Calendar
    # Pence sent in this run, by kind of transfer.
    sent: Counter[str]

    @property
    def name(self) -> str:
        return self.organisation.organisation

    @property
    def holding(self) -> str:
        return self.organisation.holding_account or ""

    @property
    def cleared(self) -> date:
        """The latest collection date whose rent may move."""
        return planning.last_cleared(self.organisation, self.calendar, self.db.now())

    def recent(self, kind: str) -> list[Transfer]:
        with self.db.reading() as tx:
            return transfers.recent(tx, self.name, kind, self.db.now())

    def unsent(self, kind: str) -> list[Transfer]:
        """Planned by an earlier run, and shown by this run's look-up not to have gone."""
        return [transfer for transfer in self.recent(kind) if transfer.state == "planned"]

    def is_still_good(self, transfer: Transfer) -> bool:
        """None of the rent that it carries has been clawed back or paid out by hand."""
        with self.db.reading() as tx:
            return bool(tx.value("transfers/still_good", reference=transfer.reference))

    @contextmanager
    def in_doubt(self, transfer: Transfer, bank: Api) -> Iterator[None]:
        """Make the next run wait until a look-up can be trusted to show what this call did."""
        self._mark_in_doubt(transfer, bank.timeout)
        try:
            yield
        except UnknownOutcomeError as error:
            self._mark_in_doubt(transfer, bank.settling_time(error))
            raise

    def record(
        self, transfer: Transfer, state: str, detail: str | None, provider_id: str | None = None
    ) -> None:
        with self.db.writing() as tx:
            now = self.db.now()
            transfers.move_to(tx, transfer, state, now, provider_id=provider_id, detail=detail)

    def record_answer(
        self, transfer: Transfer, state: str, detail: str | None, provider_id: str | None = None
    ) -> bool:
        """Returns whether the money is on its way."""
        self.record(transfer, state, detail, provider_id)
        if went := state not in transfers.GIVEN_UP:
            self.sent[transfer.kind] += transfer.amount_pence
        return went

    def _mark_in_doubt(self, transfer: Transfer, seconds: float) -> None:
        with self.db.writing() as tx:
            tx.run("transfers/mark_in_doubt", reference=transfer.reference, seconds=seconds)
