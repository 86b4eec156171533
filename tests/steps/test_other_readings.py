"""Behaviour that Modulr's documents do not rule out, and that the simulator does not have."""

from contextlib import suppress

import pytest

from bacs import BacsError
from bacs.sandbox.simulator.modulr import rows
from bacs.sandbox.simulator.modulr.debit_routes import DebitRoutes
from bacs.sandbox.simulator.modulr.parsing import refusal
from bacs.steps.mandates import changes
from tests.support.books import do_as_told
from tests.support.cli import run_bacs
from tests.support.world import ACCOUNT


def test_a_passing_400_is_tried_again_under_a_new_nonce(world, monkeypatch):
    def refuse_once(self, mandate, day):
        monkeypatch.undo()
        raise refusal(400, "RETRY", "Please try again")

    monkeypatch.setattr(DebitRoutes, "_check_collectable", refuse_once)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    assert world.debits() == [("2026-06-01", 950_00)]


@pytest.mark.parametrize(
    ("resumed", "kind"), [(True, "second_debit"), (False, "too_late_to_cancel")]
)
def test_an_unlisted_item_that_outlives_its_cancelled_schedule_is_an_exception(
    world, resumed, kind
):
    world.sim.modulr.cancels_items_with_schedule = world.sim.modulr.lists_pending_items = False
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.db, "G1", "ops")
    world.submit()
    if resumed:
        changes.resume(world.db, "G1", "ops")

    world.run_until("2026-06-05")

    # A second debit is not in the books, so the day's total and the balance differ as well.
    knock_on = {"modulr_balance", "daily_difference"} if resumed else set()
    assert {e.kind for e in world.exceptions()} == {kind, *knock_on}


def amend(world, mandate_id):
    run_bacs(world, "collections", "amend", f"{mandate_id}-2026-06-01-1M", "--amount", 900)


@pytest.mark.parametrize("outlives", [True, False])
def test_where_items_may_outlive_schedules_an_amended_debit_is_taken_once(world, outlives):
    world.sim.modulr.cancels_items_with_schedule = not outlives
    world.sim.modulr.lists_pending_items = False
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    amend(world, "G1")

    world.submit(items_outlive_schedules=True)
    assert world.statuses() == ["rejected"]
    world.at("2026-06-04 12:00").reconcile()

    if outlives:
        (exception,) = (it for it in world.exceptions() if it.kind == "wrong_amount")
        do_as_told(world, exception.detail, "exceptions accept")
        world.reconcile()
        assert (world.statuses(), world.debits()) == (["collected"], [("2026-06-01", 950_00)])
    else:
        run_bacs(world, "collections", "release", 1, "--date", "2026-06-09")
        world.submit(items_outlive_schedules=True)
        assert world.debits() == [("2026-06-09", 900_00)]


def test_once_one_item_has_outlived_its_schedule_no_other_payer_is_debited_twice(world):
    world.sim.modulr.cancels_items_with_schedule = world.sim.modulr.lists_pending_items = False
    world.mandate()
    world.mandate("G2", start_date="2026-06-08")
    world.at("2026-05-27 06:00").collect()
    amend(world, "G1")
    world.submit()
    world.at("2026-06-03 06:00").collect()
    world.reconcile()

    amend(world, "G2")
    world.submit()

    assert (len(world.debits("G1")), len(world.debits("G2"))) == (2, 1)


def test_a_bounce_in_unfamiliar_words_is_not_taken_for_a_cancellation(world, monkeypatch):
    usual = rows.collection_row
    unfamiliar = {"status": "FAILED", "message": "Returned by the bank"}
    monkeypatch.setattr(
        rows, "collection_row", lambda c, m: usual(c, m) | (unfamiliar if c.unpaid else {})
    )
    world.sim.webhooks.drop_rate = 1
    world.mandate()
    world.sim.modulr.bounce("G1")
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.db, "G1", "ops")
    world.sim.faults.inject("500", "POST", "cancel", times=3)
    with suppress(BacsError):
        world.submit()
    changes.resume(world.db, "G1", "ops")

    world.run_until("2026-06-05")

    assert (world.statuses(), len(world.debits())) == (["failed"], 1)


def test_an_old_returned_payment_is_not_taken_for_a_sweep_that_griffin_is_slow_to_show(
    world, monkeypatch
):
    world.bank_at_griffin()
    world.mandate()
    world.sim.modulr._accounts.post(ACCOUNT, "PO_REV", 950_00, "P-old", "A refund")
    world.run_until("2026-06-03")
    monkeypatch.setattr(world.sim.griffin, "receive", lambda *payment: None)

    world.run_until("2026-06-05")

    assert world.sql("SELECT state FROM reporting.transfers") == [("paid",)]
