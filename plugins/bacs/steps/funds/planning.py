"""Decide which collections' money moves next, and write the intent down."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from bacs.core import funds, london
from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.steps.funds import transfers
from bacs.steps.funds.balances import moved_by_hand, position
from bacs.steps.funds.transfers import Transfer
from bacs.steps.organisations import Organisation

# How many collections are read at a time. One payment seldom carries more.
_PAGE = 2000


class _Sweepable(NamedTuple):
    ready_pence: int
    to_net_pence: int
    uncleared_pence: int


class _KeptForClaims(NamedTuple):
    pence: int
    at_modulr_pence: int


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


class RentHeld(NamedTuple):
    # Rent at Griffin that is past its hold period, and rent that is still in it.
    matured_pence: int
    maturing_pence: int
    collected_pence: int


class Reserve(NamedTuple):
    collected_pence: int
    risk_factor: Decimal
    minimum_pence: int
    required_pence: int
    holding_pence: int
    free_pence: int
    forwardable_pence: int


class _Queued(NamedTuple):
    presented_on: date
    collection_id: int
    pence: int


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


def rent_at_modulr(
    tx: Transaction, name: str, cleared: date, missing: int, *, oldest: int | None = None
) -> RentAtModulr:
    """With `oldest`, only that many collections count as ready."""
    rent = tx.one_as(
        _Sweepable, "funds/sweepable", organisation=name, cleared=cleared, limit=oldest
    )
    books = position(tx, name)
    to_net = rent.to_net_pence + _to_net_by_hand(tx, name)
    sweepable = funds.sweepable(
        owed=rent.ready_pence - to_net,
        in_books=books.modulr_pence - books.sweeping_pence,
        uncleared=rent.uncleared_pence,
        missing=missing,
    )
    return RentAtModulr(rent.ready_pence, to_net, sweepable)


def _to_net_by_hand(tx: Transaction, name: str) -> int:
    """What sweeps must leave behind, or if negative take as well, for money moved by hand.

    A claim may be repaid from one account while its money is kept back in the other. And what an
    agent has paid in at Modulr makes good a return there, so that no rent need stay for it.
    """
    moved = moved_by_hand(tx, name)
    pence = -moved.from_agent_at_modulr_pence
    if moved.top_ups_from_modulr_pence or moved.top_ups_from_holding_pence:
        kept = tx.one_as(_KeptForClaims, "hand_payments/kept_for_claims", organisation=name)
        pence += max(moved.top_ups_from_modulr_pence - kept.at_modulr_pence, 0)
        pence -= max(moved.top_ups_from_holding_pence - (kept.pence - kept.at_modulr_pence), 0)
    return pence


def plan_sweep(
    tx: Transaction, organisation: Organisation, cleared: date, missing: int, now: datetime
) -> Transfer | None:
    """The next payment's worth of cleared rent, less what Modulr has since taken back."""
    name, limit = organisation.organisation, organisation.payment_limit_pence
    # While the oldest collections fill a payment, there is no need to add up the rest.
    rent = rent_at_modulr(tx, name, cleared, missing, oldest=2 * _PAGE)
    if rent.sweepable_pence < limit:
        rent = rent_at_modulr(tx, name, cleared, missing)
    pence = min(rent.sweepable_pence, limit)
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
    scope = {"organisation": sweep.organisation, "cleared": cleared}
    _fill(tx, sweep.reference, _take(tx, "funds/to_sweep", rent_pence, **scope))
    tx.run("funds/restate_netted", reference=sweep.reference)


def fill_adopted_forwards(tx: Transaction, name: str) -> None:
    """They have gone already, so any rent at Griffin will do to account for them."""
    scope = {"organisation": name, "held_by": None, "cleared": None}
    for it in tx.rows_as(_Unfilled, "funds/unfilled_forwards", organisation=name):
        _fill(tx, it.reference, _take(tx, "funds/to_forward", it.pence, **scope))


def plan_forward(
    tx: Transaction,
    organisation: Organisation,
    available: int,
    cleared: date,
    now: datetime,
    left: RentHeld | None = None,
) -> tuple[Transfer | None, RentHeld]:
    """As much as the reserve allows, up to one payment, and the rent that it leaves.

    Give that back as `left` for the run's next payment. Adding up all the rent again is then
    spared for as long as there is enough to fill one. What is free is always read afresh.
    """
    name, limit = organisation.organisation, organisation.payment_limit_pence
    scope = {"organisation": name, "held_by": _held_by(organisation, now), "cleared": cleared}
    oldest = _take(tx, "funds/to_forward", limit, **scope) if left else {}
    if left is None or sum(oldest.values()) < limit:
        left = rent_held(tx, organisation, cleared, now)
    pence = min(calculate_reserve(tx, organisation, left, available, cleared, now), limit)
    if not pence:
        return None, left
    forward = transfers.plan(tx, name, "forward", pence, now)
    if sum(oldest.values()) != pence:
        oldest = _take(tx, "funds/to_forward", pence, **scope)
    _fill(tx, forward.reference, oldest)
    return forward, left._replace(matured_pence=left.matured_pence - pence)


def _take(tx: Transaction, queue: str, pence: int, **scope: object) -> dict[int, int]:
    """How much of each collection makes up this sum: the oldest first, and the last in part."""
    taken, last = {}, _Queued(date.min, 0, 0)
    while pence > 0:
        after = {"after_day": last.presented_on, "after_id": last.collection_id}
        page = tx.rows_as(_Queued, queue, limit=_PAGE, **after, **scope)
        for last in page:
            if pence > 0:
                taken[last.collection_id] = min(last.pence, pence)
            pence -= last.pence
        if len(page) < _PAGE:
            break
    return taken


def _fill(tx: Transaction, reference: str, taken: dict[int, int]) -> None:
    tx.run("funds/add_items", reference=reference, ids=list(taken), pence=list(taken.values()))
    transfers.restate_collections(tx, reference)


def _held_by(organisation: Organisation, now: datetime) -> datetime:
    return now - timedelta(hours=organisation.hold_hours)


def rent_held(
    tx: Transaction, organisation: Organisation, cleared: date, now: datetime
) -> RentHeld:
    return tx.one_as(
        RentHeld,
        "funds/rent_held",
        organisation=organisation.organisation,
        held_by=_held_by(organisation, now),
        cleared=cleared,
        collected_after=london.day_of(now) - timedelta(days=funds.RESERVE_LOOK_BACK_DAYS),
    )


def calculate_reserve(
    tx: Transaction,
    organisation: Organisation,
    rent: RentHeld,
    available: int,
    cleared: date,
    now: datetime,
    *,
    unsent: int = 0,
) -> int:
    """How much may be forwarded. The working is kept."""
    reserve = work_out_reserve(tx, organisation, rent, available, cleared, unsent)
    tx.run(
        "funds/keep_calculation",
        organisation=organisation.organisation,
        now=now,
        **reserve._asdict(),
    )
    return reserve.forwardable_pence


def work_out_reserve(
    tx: Transaction,
    organisation: Organisation,
    rent: RentHeld,
    available: int,
    cleared: date,
    unsent: int = 0,
) -> Reserve:
    """A planned forward of `unsent` pence counts as still here."""
    name, risk = organisation.organisation, organisation.risk_factor
    figures = tx.one_as(_Forwardable, "funds/forwardable", organisation=name, cleared=cleared)
    required = funds.required_reserve(
        rent.collected_pence, risk, organisation.reserve_minimum_pence
    )
    # Neither our books nor Griffin's is trusted alone to say what is there.
    in_account = min(figures.holding_pence, available) - figures.forwarding_pence
    free = min(figures.free_pence, in_account) + unsent
    allowed = funds.forwardable(
        free=free,
        reserve=required,
        matured=rent.matured_pence + unsent,
        maturing=rent.maturing_pence,
    )
    return Reserve(
        collected_pence=rent.collected_pence,
        risk_factor=risk,
        minimum_pence=organisation.reserve_minimum_pence,
        required_pence=required,
        holding_pence=figures.holding_pence,
        free_pence=free,
        forwardable_pence=allowed,
    )
