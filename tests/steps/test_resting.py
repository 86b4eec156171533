"""Scheduled runs poll an agent with nothing in flight once a day."""

import pytest

from bacs.steps.reconciliation import reconciler
from tests.support import webhooks
from tests.support.world import ACCOUNT


def requests_at(world, when, everyone=False):
    before = world.at(when).sim.requests.total()
    reconciler.apply_webhooks(world.db)
    for stage in (reconciler.poll, reconciler.check_balances):
        stage(world.db, world.modulr, "modulr", everyone=everyone)
    return world.sim.requests.total() - before


@pytest.fixture
def idle(world):
    """June's rent was paid long ago, and today's first reconciliation has been run."""
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    requests_at(world, "2026-06-04 11:00")
    assert requests_at(world, "2026-06-15 05:30") == 5
    return world


def its_item(world):
    return world.sim.modulr.collections_of("G1")[0].id


def test_it_costs_nothing_more_that_day_unless_a_person_asks(idle):
    assert requests_at(idle, "2026-06-15 08:30") == 0
    assert requests_at(idle, "2026-06-15 11:00", everyone=True) == 5


def test_a_claim_whose_webhook_is_lost_is_found_the_next_morning(idle):
    idle.sim.webhooks.drop_rate = 1
    idle.sim.modulr.raise_claim([its_item(idle)])

    requests_at(idle, "2026-06-16 05:30")

    assert idle.statuses() == ["clawback"]


def test_it_is_polled_in_every_run_while_a_late_return_could_come(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    requests_at(world, "2026-06-10 05:30")
    assert world.statuses() == ["collected"]

    assert requests_at(world, "2026-06-10 08:30") == 5


STIRRINGS = {
    "a claim": lambda w: w.sim.modulr.raise_claim([its_item(w)]),
    "a return": lambda w: w.land(webhooks.outcome(w, "FAILED")),
    "a cancellation": lambda w: w.sim.modulr.set_mandate_status("G1", "CANCELLED"),
    "a credit": lambda w: w.land(webhooks.payin("P1", "2026-06-15T06:00:00+0100")),
    "a pending mandate": lambda w: w.mandate("G2", status="pending", start_date="2026-08-01"),
    "new rent": lambda w: (w.mandate("G2", start_date="2026-06-18"), w.select()),
    "rent to sweep": lambda w: w.bank_at_griffin(),
    "an exception": lambda w: (w.sim.modulr.charge_fee(ACCOUNT, 9_00), w.reconcile()),
}


@pytest.mark.parametrize("stir", STIRRINGS.values(), ids=STIRRINGS)
def test_anything_that_modulr_must_confirm_brings_it_back_at_once(idle, stir):
    stir(idle.at("2026-06-15 06:00"))

    assert requests_at(idle, "2026-06-15 08:30") >= 5
