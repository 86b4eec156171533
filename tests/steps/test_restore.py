"""The database is put back from a real pg_dump, and Modulr offers no protection of its own."""

import pytest

from bacs import BacsError
from bacs.steps.funds import bookkeeping
from bacs.steps.mandates import changes
from tests.support.world import ACCOUNT, CLIENT, HOLDING


@pytest.fixture(autouse=True)
def _no_nonces(world):
    world.sim.modulr.honours_nonces = False


def lose(world, last_day):
    backup = world.back_up()
    world.run_until(last_day)
    world.restore(backup)


def lose_a_send_and_its_cancellation(world):
    world.sim.modulr.cancellation_status = "FAILED"
    world.mandate()
    backup = world.back_up()
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.db, "G1", "operator")
    world.submit()
    world.restore(backup)


@pytest.mark.parametrize("first", ["collect", "reconcile"])
def test_an_instalment_since_paid_is_neither_missed_nor_sent_again(world, first):
    world.mandate()
    lose(world, "2026-06-05")

    getattr(world, first)()
    world.run_until("2026-06-09")

    assert (world.statuses(), len(world.debits())) == (["collected"], 1)
    assert world.exceptions() == []


def test_a_cancellation_that_the_restore_forgot_leaves_nothing_unmatched(world):
    lose_a_send_and_its_cancellation(world)

    changes.suspend(world.db, "G1", "operator")
    world.run_until("2026-06-05")

    assert world.exceptions() == []
    assert (world.debits(), world.balances()) == ([], {})


def test_a_forgotten_cancellation_may_be_for_an_amount_since_changed(world):
    lose_a_send_and_its_cancellation(world)

    world.mandate(amount="1000")
    world.run_until("2026-06-05")

    assert (world.debits(), world.exceptions()) == ([("2026-06-01", 1000_00)], [])


def test_a_restore_on_the_very_day_of_an_ordinary_send(world):
    world.mandate()
    world.run_until("2026-06-25")
    lose(world, "2026-06-26")
    world.collect()
    assert [day for day, _ in world.debits()] == ["2026-06-01", "2026-07-01"]


def test_a_day_and_amount_changed_after_the_restore(world):
    world.mandate()
    lose(world, "2026-06-05")
    world.mandate(collection_day=15, amount="1000")

    world.at("2026-06-10 06:00").collect()
    world.reconcile()

    assert world.debits() == [("2026-06-01", 950_00)]
    assert (world.statuses(), world.collection().amount_pence) == (["collected"], 950_00)
    # One month's rent has been paid, and the next is not due until 15 July.
    assert sorted(e.kind for e in world.exceptions()) == ["rent_gap", "schedule_differs"]


def test_a_weekly_day_changed_after_the_restore(world):
    world.mandate(frequency="weekly", start_date="2026-06-05")
    lose(world, "2026-06-02")
    world.mandate(start_date="2026-06-01")

    world.at("2026-06-03 06:00").collect()
    world.run_until("2026-06-11")

    assert [day for day, _ in world.debits()] == ["2026-06-05", "2026-06-15"]
    assert world.collections()[1].reason_code == "ALREADY_COVERED"


def test_suspending_after_the_restore_cancels_what_we_forgot_sending(world):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    backup = world.back_up()
    world.submit()
    world.restore(backup)

    changes.suspend(world.db, "G1", "ops")
    world.submit()

    assert (world.statuses(), world.debits()) == (["cancelled"], [])


def test_forgotten_transfers_stop_the_organisation_until_they_are_adopted(world):
    world.bank_at_griffin()
    world.mandates(4)
    lose(world, "2026-06-08")

    with pytest.raises(BacsError, match="bacs funds adopt quay-lets"):
        world.move_funds()
    assert "funds_stopped" in [alert.kind for alert in world.alerts()]
    with pytest.raises(BacsError, match="Run bacs_reconcile"):
        bookkeeping.adopt(world.db, "quay-lets")
    world.reconcile()

    assert [t.kind for t in bookkeeping.adopt(world.db, "quay-lets")] == ["sweep", "forward"]
    world.run_until("2026-06-10")

    assert len(world.sim.modulr.payments) == len(world.sim.griffin.submissions) == 1
    assert world.sim.modulr.balance(ACCOUNT) == 0
    assert world.sim.griffin.balance(CLIENT) == 3300_00
    assert world.balances() == {"holding": world.sim.griffin.balance(HOLDING), "agent": -500_00}
    assert world.exceptions() == world.alerts() == []


def test_a_change_of_day_that_the_restore_forgot(world):
    world.mandate(collection_day=3)
    world.run_until("2026-06-25")
    backup = world.back_up()
    world.mandate(collection_day=1)
    world.at("2026-06-26 06:00").collect()
    world.restore(backup)

    for day in ("2026-06-26", "2026-06-29", "2026-06-30"):
        world.at(f"{day} 08:00").collect()

    assert [day for day, _ in world.debits()] == ["2026-06-03", "2026-07-01"]


def test_a_collection_older_than_the_usual_poll_still_gets_its_outcome(world):
    world.sim.webhooks.drop_rate = 1
    world.mandate()
    backup = world.back_up()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-19 12:00").restore(backup)
    world.reconcile()

    world.run_until("2026-06-22")

    assert world.statuses() == ["collected"]
