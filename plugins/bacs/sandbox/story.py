"""What payers do in a demo. Left to chance, a small book would show no trouble, or nothing else."""

from datetime import date

from bacs.sandbox.simulator import Collection, Modulr

# The third debit, so that most of even a tiny book is paid, and then one in thirty.
_FIRST_UNPAID, _UNPAID_EVERY = 3, 30


class Story:
    def __init__(self, modulr: Modulr, account: str, days: list[date]) -> None:
        self._modulr, self._account, self._days = modulr, account, days
        self._debits = 0

    def begin(self, day: date) -> None:
        """Call it each morning, once the day's debits are made and before any is returned."""
        for collection in self._collections():
            if collection.date == day:
                self._debits += 1
                if self._debits % _UNPAID_EVERY == _FIRST_UNPAID:
                    self._modulr.bounce(collection.mandate_id)
        if day == self._days[-2]:
            self._modulr.direct_credit(self._account, 612_40, "EXAMPLE COUNCIL", "HOUSING BENEFIT")
        if day == self._days[-1]:
            self._claim()

    def _claim(self) -> None:
        """Only if those that stay paid would still outnumber the rest."""
        collections = self._collections()
        paid = [each for each in collections if each.status == "SUCCESS"]
        unpaid = sum(each.unpaid for each in collections)
        if len(paid) - 1 > unpaid + 1:
            self._modulr.raise_claim([min(paid, key=lambda each: each.pence).id])

    def _collections(self) -> list[Collection]:
        live = (each for each in self._modulr.collections if not each.cancelled)
        return sorted(live, key=lambda each: (each.date, each.mandate_id))
