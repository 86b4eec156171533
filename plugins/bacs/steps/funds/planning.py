"""Decide which collections' money moves next, and write the intent down."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

from bacs.core import funds, london
from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.steps.funds import transfers
from bacs.steps.funds.balances import position
from bacs.steps.funds.transfers import Transfer
from bacs.steps.organisations import Organisation


class _Sweepable(NamedTuple):
    ready_pence: int
    to_net_pence: int
    uncleared_pence: int


class _Unfilled(NamedTuple):
    reference: str
    pence: int


class RentAtModulr(NamedTuple):
    # Cleared rent that has not been swept, and what of it must stay to make good earlier sweeps.
    ready_pence: int
    to_net_pence: int
    # What can be swept now. Below zero, more is already on its way out than should be.
    sweepable_pence: int

    @property
    def short_pence(self) -> int:
        """Rent that is owed a sweep, and is not there."""
        return max(self.ready_pence - self.to_net_pence - max(self.sweepable_pence, 0), 0)


class _Forwardable(NamedTuple):
    holding_pence: int
    forwarding_pence: int
    free_pence: int
    # Rent at Griffin that is past its hold period, and rent that is still in it.
    matured_pence: int
    maturing_pence: int
    collected_pence: int


def last_cleared(organisation: Organisation, calendar: Calendar, now: datetime) -> date:
    return funds.last_cleared_date(london.day_of(now), calendar, organisation.receipt_days)


def missing_at_modulr(
    tx: Transaction, name: str, balance: int, calendar: Calendar, now: datetime
) -> int:
    """How much less the collection account holds than it should: money out that is unrecorded."""
    today = london.day_of(now)
    not_yet_in_books: int = tx.value(
        "funds/not_yet_in_books",
        organisation=name,
        today=today,
        day_four_of=calendar.subtract_working_days(calendar.roll_back(today), 1),
    )
    return max(position(tx, name).modulr_pence + not_yet_in_books - balance, 0)


def rent_at_modulr(tx: Transaction, name: str, cleared: date, missing: int) -> RentAtModulr:
    rent = tx.one_as(_Sweepable, "funds/sweepable", organisation=name, cleared=cleared)
    books = position(tx, name)
    sweepable = funds.sweepable(
        owed=rent.ready_pence - rent.to_net_pence,
        in_books=books.modulr_pence - books.sweeping_pence,
        uncleared=rent.uncleared_pence,
        missing=missing,
    )
    return RentAtModulr(rent.ready_pence, rent.to_net_pence, sweepable)


def plan_sweep(
    tx: Transaction, organisation: Organisation, cleared: date, missing: int, now: datetime
) -> Transfer | None:
    """The next payment's worth of cleared rent, less what Modulr has since taken back."""
    name = organisation.organisation
    rent = rent_at_modulr(tx, name, cleared, missing)
    pence = min(rent.sweepable_pence, organisation.payment_limit_pence)
    if pence > 0:
        sweep = transfers.plan(tx, name, "sweep", pence, now)
        fill_sweep(tx, sweep, pence + rent.to_net_pence, cleared)
        return sweep
    # Rent that only makes good an earlier sweep needs no payment: that sweep has moved it already.
    offset = min(rent.ready_pence, rent.to_net_pence)
    if offset > 0 and (earlier := tx.row_as(Transfer, "funds/sweep_to_offset", organisation=name)):
        fill_sweep(tx, earlier, offset, cleared)
    return None


def fill_sweep(tx: Transaction, sweep: Transfer, rent_pence: int, cleared: date) -> None:
    tx.run(
        "funds/fill_sweep",
        reference=sweep.reference,
        organisation=sweep.organisation,
        cleared=cleared,
        pence=rent_pence,
    )
    tx.run("funds/restate_netted", reference=sweep.reference)
    transfers.restate_collections(tx, sweep.reference)


def fill_adopted_forwards(tx: Transaction, name: str) -> None:
    """They have gone already, so any rent at Griffin will do to account for them."""
    for it in tx.rows_as(_Unfilled, "funds/unfilled_forwards", organisation=name):
        _fill_forward(tx, name, it.reference, it.pence, held_by=None, cleared=None)


def plan_forward(
    tx: Transaction, organisation: Organisation, available: int, cleared: date, now: datetime
) -> Transfer | None:
    """As much as the reserve allows, up to one payment. The calculation is kept."""
    allowed = calculate_reserve(tx, organisation, available, cleared, now)
    if not allowed:
        return None
    name, pence = organisation.organisation, min(allowed, organisation.payment_limit_pence)
    forward = transfers.plan(tx, name, "forward", pence, now)
    held_by = now - timedelta(hours=organisation.hold_hours)
    _fill_forward(tx, name, forward.reference, pence, held_by, cleared)
    return forward


def _fill_forward(
    tx: Transaction,
    name: str,
    reference: str,
    pence: int,
    held_by: datetime | None,
    cleared: date | None,
) -> None:
    tx.run(
        "funds/fill_forward",
        reference=reference,
        organisation=name,
        held_by=held_by,
        cleared=cleared,
        pence=pence,
    )
    transfers.restate_collections(tx, reference)


def calculate_reserve(
    tx: Transaction,
    organisation: Organisation,
    available: int,
    cleared: date,
    now: datetime,
    *,
    unsent: int = 0,
) -> int:
    """How much may be forwarded, counting a planned but unsent forward as still here."""
    name = organisation.organisation
    figures = tx.one_as(
        _Forwardable,
        "funds/forwardable",
        organisation=name,
        held_by=now - timedelta(hours=organisation.hold_hours),
        cleared=cleared,
        collected_after=london.day_of(now) - timedelta(days=funds.RESERVE_LOOK_BACK_DAYS),
    )
    reserve = funds.required_reserve(
        figures.collected_pence, organisation.risk_factor, organisation.reserve_minimum_pence
    )
    # Neither our books nor Griffin's is trusted alone to say what is there.
    in_account = min(figures.holding_pence, available) - figures.forwarding_pence
    free = min(figures.free_pence, in_account) + unsent
    allowed = funds.forwardable(
        free=free,
        reserve=reserve,
        matured=figures.matured_pence + unsent,
        maturing=figures.maturing_pence,
    )
    tx.run(
        "funds/keep_calculation",
        organisation=name,
        now=now,
        collected=figures.collected_pence,
        risk_factor=organisation.risk_factor,
        minimum=organisation.reserve_minimum_pence,
        required=reserve,
        holding=figures.holding_pence,
        free=free,
        forwardable=allowed,
    )
    return allowed
