"""Whatever goes wrong at either bank, money moves once."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from bacs import BacsError
from bacs.db import connect
from bacs.steps.funds import mover
from tests.support.world import ACCOUNT, CLIENT, HOLDING


@pytest.fixture
def ready(world):
    """£1,900 is ready to sweep, and will be forwarded as soon as it arrives."""
    world.sim.modulr.honours_nonces = False
    world.timeout = 0.5
    world.bank_at_griffin(hold_hours=0)
    world.mandates(2)
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-04 09:00").reconcile()
    return world


def run_hourly(world, hours=range(10, 17)):
    for hour in hours:
        world.at(f"2026-06-04 {hour}:00").reconcile()
        with suppress(BacsError):
            world.move_funds()


def assert_moved_once(world):
    banks = world.sim.modulr.balance(ACCOUNT), *map(world.sim.griffin.balance, (HOLDING, CLIENT))
    assert banks == (0, 500_00, 1400_00)
    assert world.balances() == {"holding": 500_00, "agent": -500_00}
    assert world.exceptions() == []


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("fault", ["500", "timeout"])
@pytest.mark.parametrize("call", ["/modulr/payments", "/griffin/.*/payments$", "/submissions"])
def test_an_unknown_outcome_is_looked_up(ready, call, fault, when):
    ready.sim.faults.inject(fault, "POST", call, when)
    run_hourly(ready, range(10, 13))
    assert_moved_once(ready)
    assert len(ready.sim.modulr.payments) == len(ready.sim.griffin.submissions) == 1


@pytest.mark.parametrize(("fate", "payments"), [("extconn", 1), ("failed", 2), ("returned", 2)])
def test_a_sweep_is_sent_again_only_once_its_money_is_back(ready, fate, payments):
    ready.sim.modulr.next_payments(fate)
    run_hourly(ready)
    assert_moved_once(ready)
    assert len(ready.sim.modulr.payments) == payments


@pytest.mark.parametrize(("fate", "submissions"), [("slow", 1), ("failed", 2), ("returned", 2)])
def test_a_forward_is_sent_again_only_once_its_money_is_back(ready, fate, submissions):
    ready.sim.griffin.next_submissions(fate)
    run_hourly(ready)
    assert_moved_once(ready)
    assert len(ready.sim.griffin.submissions) == submissions
    assert [a.kind for a in ready.alerts()] == ["transfer_failed"] * (submissions - 1)


def test_parallel_runs_move_it_once(ready):
    def run(_):
        with connect(ready.engine) as db:
            mover.move_funds(db, ready.modulr, ready.griffin)

    ready.timeout = 10
    for hour in (10, 11):
        ready.at(f"2026-06-04 {hour}:00")
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(run, range(4)))
    assert_moved_once(ready)


def test_a_forward_left_unsent_is_dropped_if_a_claim_has_come_since(ready):
    ready.sim.faults.inject("500", "POST", "/submissions")
    run_hourly(ready, [10, 11])
    ready.sim.modulr.raise_claim([ready.sim.modulr.collections_of("G2")[0].id])
    run_hourly(ready, [12])
    assert [s.pence for s in ready.sim.griffin.submissions] == [450_00]


def test_one_organisations_trouble_does_not_block_another(ready):
    ready.add_organisation("abbey", "A200")
    ready.bank_at_griffin("abbey", "ba.abbey-holding", "ba.abbey-client")
    ready.sim.griffin.restrict("ba.abbey-holding")

    run_hourly(ready, [10, 11])

    assert_moved_once(ready)
    assert [(a.kind, a.organisation) for a in ready.alerts()] == [("funds_stopped", "abbey")]
