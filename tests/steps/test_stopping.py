"""A mandate that stops while its collection is on the way."""

import pytest

from bacs.db import connect
from bacs.steps.mandates import changes


@pytest.fixture(params=["CANCELLED", "FAILED"])
def sent(world, request):
    """Modulr reports a cancellation in either of two ways."""
    world.sim.modulr.cancellation_status = request.param
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world


def test_suspending_withdraws_an_unsent_collection_and_resuming_reopens_it(world):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    changes.suspend(world.db, "G1", "ops")
    world.submit()
    assert (world.statuses(), world.debits()) == (["cancelled"], [])

    assert changes.resume(world.db, "G1", "ops").reopened == 1
    world.submit()
    assert world.debits() == [("2026-06-01", 950_00)]


def test_resuming_after_the_cut_off_does_not_reopen(sent):
    changes.suspend(sent.db, "G1", "ops")
    sent.submit()
    changes.resume(sent.at("2026-05-28 16:00").db, "G1", "ops")
    sent.run_until("2026-06-05")
    assert (sent.statuses(), sent.debits()) == (["cancelled"], [])


@pytest.mark.parametrize("fault", [None, "before", "after"])
def test_a_sent_collection_is_cancelled_at_modulr_with_no_posting(sent, fault):
    changes.cancel(sent.db, "G1", "ops")
    if fault:
        sent.sim.faults.inject("500", "POST", when=fault)
    sent.submit()
    sent.run_until("2026-06-08")
    assert (sent.statuses(), sent.debits()) == (["cancelled"], [])
    assert sent.sql("SELECT * FROM reporting.ledger") == sent.clawbacks() == sent.exceptions() == []


def test_cancelled_and_resumed_within_the_nonces_life_is_sent_afresh(sent):
    changes.suspend(sent.db, "G1", "ops")
    sent.submit()
    changes.resume(sent.db, "G1", "ops")
    sent.submit()
    sent.run_until("2026-06-05")
    assert (sent.statuses(), sent.debits()) == (["collected"], [("2026-06-01", 950_00)])
    assert sent.clawbacks() == sent.exceptions() == []


def test_an_earlier_end_date_withdraws_too(world):
    world.mandate(start_date="2026-05-01")
    world.at("2026-05-27 06:00").collect()
    world.mandate(end_date="2026-05-31")
    world.submit()
    assert (world.statuses(), world.debits()) == (["cancelled"], [])


def test_the_operator_is_told_when_it_is_too_late(sent):
    consequences = changes.suspend(sent.at("2026-05-28 15:30").db, "G1", "ops")
    assert list(consequences.to_cancel.values()) == [None]

    sent.run_until("2026-06-05")

    assert [e.kind for e in sent.exceptions()] == ["too_late_to_cancel"]
    assert sent.statuses() == ["collected"]


def test_a_suspension_while_the_request_is_out_is_cancelled_in_the_same_run(world):
    world.mandate()

    def suspend(method, path, when):
        if method == "POST":
            with connect(world.engine) as db:
                changes.suspend(db, "G1", "ops")

    world.sim.faults.on_request = suspend
    world.at("2026-05-27 06:00").collect()
    assert (world.statuses(), world.debits()) == (["cancelled"], [])
    assert len(world.sim.modulr.schedules) == 1


def test_a_payer_who_cancels_takes_the_collection_with_the_mandate(sent):
    sent.sim.modulr.set_mandate_status("G1", "CANCELLED")
    sent.reconcile()
    sent.run_until("2026-06-08")
    assert (sent.mandate_status(), sent.statuses()) == ("cancelled", ["cancelled"])
    assert sent.exceptions() == []


@pytest.mark.parametrize("lists_pending_items", [True, False])
def test_a_cancellation_by_someone_else_is_an_exception(sent, lists_pending_items):
    sent.sim.modulr.lists_pending_items = lists_pending_items
    with sent.modulr() as modulr:
        modulr.cancel_schedule(sent.sim.modulr.schedules[0].id)
    sent.run_until("2026-06-08")
    assert (sent.statuses(), sent.clawbacks()) == (["cancelled"], [])
    assert [e.kind for e in sent.exceptions()] == ["cancelled_at_modulr"]


def test_a_cancellation_first_polled_after_its_collection_date_is_not_an_unpaid_item(world):
    world.sim.modulr.cancellation_status, world.sim.webhooks.drop_rate = "FAILED", 1
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.sim.modulr.set_mandate_status("G1", "CANCELLED")

    world.at("2026-06-05 09:00").reconcile()

    assert (world.statuses(), world.mandate_status()) == (["cancelled"], "cancelled")
    assert (world.clawbacks(), world.exceptions()) == ([], [])
