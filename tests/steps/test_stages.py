"""Stages as Airflow runs them: each on its own, knowing of the last only through Postgres."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from unittest import mock

import pytest

from bacs import BacsError
from bacs.db import connect
from bacs.providers.modulr import Modulr
from bacs.steps import figures
from bacs.steps.funds import mover
from bacs.steps.reconciliation import reconciler
from tests.support.books import forward_at_once
from tests.support.world import CLIENT


@pytest.fixture
def world(world):
    """On Thu 4 June, £950 has cleared, and has yet to be polled."""
    forward_at_once(world)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world.at("2026-06-04 09:00")


def stage(world, step):
    banks = (
        (world.modulr, world.griffin) if step in (mover.sweep, mover.forward) else [world.modulr]
    )
    return str(step(world.db, *banks, "modulr"))


def test_no_funds_move_after_a_poll_that_was_killed_until_one_finishes(world):
    world.reconcile()
    with mock.patch.object(Modulr, "claims", side_effect=SystemExit), pytest.raises(SystemExit):
        stage(world, reconciler.poll)
    assert stage(world, reconciler.check_balances) == "1 of 1 balances compared with Modulr's"
    with pytest.raises(BacsError, match="Its poll of Modulr did not finish"):
        stage(world, mover.sweep)

    stage(world, reconciler.poll)
    with pytest.raises(BacsError, match="could not be checked"):
        stage(world, mover.sweep)

    stage(world, reconciler.check_balances)
    assert stage(world, mover.sweep) == "£950.00 swept, £0.00 forwarded"
    assert figures.say_funds(world.db).startswith("£950.00 swept and £0.00 forwarded today")


def test_a_balance_check_alone_does_not_freshen_yesterdays_books(world):
    world.reconcile()
    world.at("2026-06-05 09:00")
    stage(world, reconciler.check_balances)
    with pytest.raises(BacsError, match="could not be checked"):
        stage(world, mover.sweep)


def test_a_stopped_sweep_forwards_nothing_and_one_alert_lasts_until_both_stages_succeed(world):
    def stopped():
        return [it.alert_id for it in world.alerts() if it.kind == "funds_stopped"]

    world.reconcile()
    stage(world, mover.sweep)
    world.at("2026-06-04 10:00").sim.faults.inject("forbidden", path="payments", times=None)
    with pytest.raises(BacsError):
        stage(world, mover.sweep)
    world.sim.faults.clear()
    (alert,) = stopped()
    assert stage(world, mover.forward) == "£0.00 swept, £0.00 forwarded"

    stage(world, mover.sweep)
    assert stopped() == [alert]
    stage(world, mover.forward)
    assert stopped() == []
    assert world.at("2026-06-04 11:00").sim.griffin.balance(CLIENT) == 950_00


def test_two_keys_are_polled_side_by_side(world):
    world.add_organisation("abbey", "A200", modulr_connection="second")
    world.mandate("G2", organisation="abbey", start_date="2026-07-01")
    world.sim.modulr.add_key("second-key", "second-secret")
    second = Modulr(world.sim.modulr_url, "second-key", "second-secret", requests_per_second=None)
    both_are_polling, claims = Barrier(2, timeout=60), Modulr.claims

    def meet(modulr, account):
        both_are_polling.wait()
        return claims(modulr, account)

    def poll(connection):
        def open_modulr(name):
            return world.modulr() if name == "modulr" else second

        with connect(world.engine) as db:
            reconciler.poll(db, open_modulr, connection)

    with mock.patch.object(Modulr, "claims", meet), ThreadPoolExecutor() as pool:
        list(pool.map(poll, ["modulr", "second"]))

    assert (world.statuses("G1"), world.exceptions()) == (["collected"], [])
