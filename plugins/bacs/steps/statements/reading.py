"""What an agent was owed at the start of a period, each change since, and what is left.

It reads only the reporting views, so the data team's role can run it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.db import Row, Transaction
from bacs.steps.reports import organisation_named


class _Kind(NamedTuple):
    of_a_line: str
    of_the_total: str
    always_shown: bool = False


# By reporting.statement_lines.kind, in the order of the summary.
_KINDS = {
    "collection": _Kind("Rent collected", "Rent collected", always_shown=True),
    "return": _Kind("Returned unpaid", "Returned unpaid", always_shown=True),
    "claim": _Kind("Indemnity claim", "Indemnity claims", always_shown=True),
    "claim_cancelled": _Kind("Claim cancelled", "Claims cancelled"),
    "refund": _Kind("Refunded to the payer", "Refunded to payers"),
    "from_agent": _Kind("Paid in by the agent", "Paid in by the agent"),
    "forward": _Kind("Forwarded to the agent", "Forwarded to the agent", always_shown=True),
    "forward_returned": _Kind("Forward returned", "Forwards returned"),
    "paid_by_hand": _Kind("Paid to the agent by hand", "Paid to the agent by hand"),
}


class Line(NamedTuple):
    recorded_at: datetime
    kind: str
    amount_pence: int
    balance_pence: int
    is_reversal: bool
    occurred_on: date
    collection_id: int | None
    mandate_id: str | None
    payer_name: str | None
    payer_reference: str | None
    due_date: date | None
    bank_reference: str | None
    reason: str | None

    @property
    def day(self) -> date:
        return london.day_of(self.recorded_at)

    @property
    def title(self) -> str:
        title = _KINDS[self.kind].of_a_line
        if self.kind == "from_agent" and (self.amount_pence < 0) != self.is_reversal:
            title = "Paid back to the agent"
        return f"{title} (reversed)" if self.is_reversal else title

    @property
    def detail(self) -> str:
        parts = []
        if self.due_date:
            parts.append(f"due {london.say_day(self.due_date)}")
        if self.kind == "collection" and not self.is_reversal and self.occurred_on != self.due_date:
            parts.append(f"debited {london.say_day(self.occurred_on)}")
        dates = ", ".join(parts)
        return f"{dates} ({self.reason})" if self.reason else dates


class _Total(NamedTuple):
    kind: str
    lines: int
    amount_pence: int


class Reserve(NamedTuple):
    calculated_at: datetime
    required_pence: int
    free_pence: int


@dataclass(frozen=True)
class Period:
    organisation: str
    first: date
    last: date

    @property
    def parameters(self) -> dict[str, object]:
        return {
            "organisation": self.organisation,
            "first_instant": london.at(self.first, time.min),
            "last_instant": london.at(self.last, time.max),
        }

    def __str__(self) -> str:
        return f"{london.say_day(self.first)} to {london.say_day(self.last)}"


@dataclass(frozen=True)
class Statement:
    """Its lines are read in the same transaction, as they are wanted."""

    tx: Transaction
    period: Period
    opening_pence: int
    # The sum of each kind of line, under its heading.
    totals: dict[str, int]
    line_count: int
    reserve: Reserve | None

    @property
    def closing_pence(self) -> int:
        return self.opening_pence + sum(self.totals.values())

    @property
    def reserve_pence(self) -> int:
        """The part of the closing balance that is kept back as the reserve."""
        if self.reserve is None:
            return 0
        return max(min(self.reserve.required_pence, self.reserve.free_pence, self.closing_pence), 0)

    @property
    def movements(self) -> list[tuple[str, int]]:
        return [
            ("Opening balance", self.opening_pence),
            *self.totals.items(),
            ("Closing balance", self.closing_pence),
        ]

    @property
    def standing(self) -> list[tuple[str, int]]:
        """What the closing balance is made of, and the reserve that was called for."""
        rest = self.closing_pence - self.reserve_pence
        return [
            ("Kept as the reserve", self.reserve_pence),
            ("Still to be paid to the agent" if rest >= 0 else "Owed by the agent", abs(rest)),
            ("Reserve required", self.reserve.required_pence if self.reserve else 0),
        ]

    def lines(self, skip: int = 0, limit: int | None = None) -> Iterator[Line]:
        return self.tx.stream_as(
            Line,
            "statements/lines",
            opening_pence=self.opening_pence,
            skip=skip,
            limit=limit,
            **self.period.parameters,
        )

    def payout_lines(self) -> Iterator[Row]:
        return self.tx.stream("statements/payout_lines", **self.period.parameters)


def read_statement(tx: Transaction, organisation: str, first: date, last: date) -> Statement:
    """Call it first in its transaction. Both days are London's, and are included."""
    if first > last:
        raise BacsError(f"The period's first day, {first}, is after its last, {last}.")
    tx.run("statements/one_snapshot")
    period = Period(organisation_named(tx, organisation), first, last)
    found = tx.rows_as(_Total, "statements/totals", **period.parameters)
    pence = {it.kind: it.amount_pence for it in found}
    shown = pence.keys() | {kind for kind, it in _KINDS.items() if it.always_shown}
    return Statement(
        tx,
        period,
        opening_pence=tx.value("statements/opening_balance", **period.parameters),
        totals={
            _KINDS[kind].of_the_total: pence.get(kind, 0)
            for kind in sorted(shown, key=list(_KINDS).index)
        },
        line_count=sum(it.lines for it in found),
        reserve=tx.row_as(Reserve, "statements/reserve", **period.parameters),
    )
