"""Decide which collections' money moves next, and write the intent down."""

from datetime import datetime, timedelta
from typing import NamedTuple

from bacs.core import funds, london
from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.steps.funds import transfers
from bacs.steps.funds.transfers import Transfer
from bacs.steps.organisations import Organisation


class _Sweepable(NamedTuple):
    ready_pence: int
    to_net_pence: int


class _Forwardable(NamedTuple):
    holding_pence: int
    forwarding_pence: int
    free_pence: int
    # Rent at Griffin that is past its hold period, and rent that is still in it.
    matured_pence: int
    maturing_pence: int
    collected_pence: int


def plan_sweep(
    tx: Transaction, organisation: Organisation, calendar: Calendar, now: datetime
) -> Transfer | None:
    """The next payment's worth of confirmed rent, less what Modulr has since taken back."""
    name = organisation.organisation
    cleared = funds.last_cleared_date(london.day_of(now), calendar, organisation.receipt_days)
    rent = tx.one_as(_Sweepable, "funds/sweepable", organisation=name, cleared=cleared)
    pence = min(rent.ready_pence - rent.to_net_pence, organisation.payment_limit_pence)
    if pence <= 0:
        return None
    sweep = transfers.plan(tx, name, "sweep", pence, now)
    fill_sweep(tx, sweep, pence + rent.to_net_pence, organisation, calendar, now)
    return sweep


def fill_sweep(
    tx: Transaction,
    sweep: Transfer,
    gross_pence: int,
    organisation: Organisation,
    calendar: Calendar,
    now: datetime,
) -> None:
    tx.run(
        "funds/fill_sweep",
        reference=sweep.reference,
        organisation=organisation.organisation,
        cleared=funds.last_cleared_date(london.day_of(now), calendar, organisation.receipt_days),
        pence=gross_pence,
    )
    tx.run("transfers/restate_collections", reference=sweep.reference)


def fill_forward(tx: Transaction, forward: Transfer, held_by: datetime | None) -> None:
    tx.run(
        "funds/fill_forward",
        reference=forward.reference,
        organisation=forward.organisation,
        held_by=held_by,
        pence=forward.amount_pence,
    )
    tx.run("transfers/restate_collections", reference=forward.reference)


def plan_forward(
    tx: Transaction, organisation: Organisation, available: int, now: datetime
) -> Transfer | None:
    """As much as the reserve allows, up to one payment. The calculation is kept."""
    allowed = calculate_reserve(tx, organisation, available, now)
    if not allowed:
        return None
    pence = min(allowed, organisation.payment_limit_pence)
    forward = transfers.plan(tx, organisation.organisation, "forward", pence, now)
    fill_forward(tx, forward, now - timedelta(hours=organisation.hold_hours))
    return forward


def calculate_reserve(
    tx: Transaction,
    organisation: Organisation,
    available: int,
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
