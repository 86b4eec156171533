"""A webhook may hold money back. Only Modulr's API releases any, or has anyone asked to pay."""

import json
from datetime import timedelta

import pytest

from bacs.sandbox.simulator.modulr.cycle import Bounce
from bacs.sandbox.simulator.modulr.reasons import unpaid_reason
from bacs.steps.mandates import changes
from bacs.steps.monitor.watcher import watch
from tests.support.books import (
    books_agree,
    discard,
    do_as_told,
    forward_at_once,
    forwarded,
    item_of,
    kinds,
)
from tests.support.cli import RefusedError, run_bacs
from tests.support.webhooks import claim, mandate_change, outcome, payin
from tests.support.world import ACCOUNT


@pytest.fixture(params=["listed at once", "only past items, at 10:30"])
def sent(world, request):
    modulr = world.sim.modulr
    modulr.lists_pending_items = modulr.lists_changes_at_once = request.param == "listed at once"
    forward_at_once(world)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world


@pytest.fixture
def paid(world):
    """It is Wed 3 June, and G1's £950 can be swept tomorrow."""
    forward_at_once(world)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 12:00").reconcile()
    return world


@pytest.mark.parametrize("status", ["NEW", "SETTLED", "REJECTED", "CANCELLED", "FAILED"])
def test_what_the_api_never_confirms_holds_the_rent_until_it_is_discarded(paid, status):
    if status == "FAILED":
        paid.land(outcome(paid, status, ReturnReasonCode="ACCOUNT_CLOSED"))
    else:
        paid.land(claim(status, [item_of(paid)], ChangeDate="2026-06-03"))
    paid.apply_landed()

    paid.run_until("2026-06-04")
    assert paid.exceptions() == []
    paid.run_until("2026-06-05")
    watch(paid.db, {})

    (exception,) = paid.exceptions()
    assert exception.kind == "unconfirmed"
    assert "£950.00" in exception.detail
    assert "Payer G1" in exception.detail
    assert forwarded(paid) == 0
    assert not {"collateral_owed", "shortfall"} & set(kinds(paid.alerts()))

    discard(paid)
    paid.run_until("2026-06-09")

    assert (forwarded(paid), paid.statuses(), paid.clawbacks()) == (950_00, ["collected"], [])
    assert (paid.mandate_status(), paid.balances()) == ("active", {})
    assert books_agree(paid)


@pytest.mark.parametrize("status", ["SETTLED", "FAILED"])
def test_nobody_is_asked_to_pay_for_forwarded_rent_on_a_webhooks_word(paid, status):
    paid.run_until("2026-06-05")
    paid.land(outcome(paid, status) if status == "FAILED" else claim(status, [item_of(paid)]))

    paid.run_until("2026-06-10")
    watch(paid.db, {})

    assert not {"collateral_owed", "shortfall"} & set(kinds(paid.alerts()))
    discard(paid)
    paid.reconcile()
    assert books_agree(paid)


def test_a_real_claim_is_settled_only_when_the_api_says_so(paid):
    claim_id = paid.sim.modulr.raise_claim([item_of(paid)])
    paid.land(claim("SETTLED", [item_of(paid)], IndemnityClaimId=claim_id))
    paid.run_until("2026-06-08")

    discard(paid)

    assert paid.balances() == {"modulr": 950_00, "claims": -950_00}
    assert paid.statuses() == ["clawback"]


def test_a_settled_claim_that_a_webhook_calls_rejected_is_settled(paid):
    paid.sim.modulr.settled_claim_status = "REJECTED"
    paid.sim.modulr.settle_claim(paid.sim.modulr.raise_claim([item_of(paid)]))
    paid.run_until("2026-06-08")
    watch(paid.db, {})
    assert paid.balances() == {"modulr": 950_00, "collateral": -950_00}
    assert (paid.exceptions(), "collateral_owed" in kinds(paid.alerts())) == ([], True)


def test_a_success_for_an_item_that_the_api_listed_as_unpaid_on_day_four_changes_nothing(sent):
    sent.sim.modulr.bounce("G1")
    sent.at("2026-06-02 12:00").reconcile()
    sent.at("2026-06-15 09:00").land(outcome(sent))
    sent.reconcile()
    assert (sent.statuses(), kinds(sent.clawbacks())) == (["failed"], ["unpaid"])

    sent.at("2026-06-17 12:00").reconcile()
    discard(sent)
    sent.reconcile()

    assert (sent.statuses(), books_agree(sent)) == (["failed"], True)


def test_a_payment_in_that_the_api_never_lists_can_be_discarded(paid):
    paid.land(payin("P-forged", "2026-06-03T09:00:00+0000"))
    paid.run_until("2026-06-08")
    discard(paid)
    paid.reconcile()
    assert books_agree(paid)


def test_a_payment_in_that_the_api_lists_as_another_kind_is_not_booked_as_a_direct_credit(paid):
    before = paid.balances()
    paid.land(payin("P1", "2026-06-03T09:00:00+0000"))
    paid.apply_landed()
    assert paid.balances()["other"] == -412_60

    listed = json.dumps(payin("P1", "2026-06-03T09:00:00+0000", Type="PI_FAST"))
    paid.sql(
        "INSERT INTO landing.modulr_events (source, payload) VALUES ('transactions', %s)", listed
    )
    paid.apply_landed()

    assert paid.balances() == before


def test_a_mandate_that_only_a_webhook_cancelled_collects_again_once_that_is_discarded(paid):
    paid.land(mandate_change("ACTIVE", "CANCELLED", "2026-06-03T12:00:00+0100"))
    paid.run_until("2026-06-08")
    assert paid.mandate_status() == "cancelled"

    discard(paid)
    paid.at("2026-06-26 06:00").collect()

    assert [day for day, _ in paid.debits()] == ["2026-06-01", "2026-07-01"]


def test_true_webhooks_are_never_unconfirmed(sent):
    modulr = sent.sim.modulr
    sent.mandates(4)
    modulr.bounce("G2", "ACCOUNT_CLOSED")
    modulr.bounce("G3", late=True)
    modulr.direct_credit(ACCOUNT, 412_60, "BOROUGH", "HOUSING 9")
    sent.collect()
    modulr.set_mandate_status("G5", "CANCELLED")
    sent.run_until("2026-06-03")
    modulr.cancel_claim(modulr.raise_claim([item_of(sent, "G4")]))

    sent.run_until("2026-06-09")

    assert sent.statuses() == ["collected", "failed", "clawback", "collected", "cancelled"]
    assert sent.sql("SELECT kind, detail FROM exceptions WHERE kind = 'unconfirmed'") == []
    assert (forwarded(sent), books_agree(sent)) == (1900_00, True)


@pytest.mark.parametrize("status", ["SUCCESS", "FAILED", "PROCESSING"])
def test_an_outcome_before_its_date_does_not_prevent_a_cancellation(sent, status):
    sent.land(outcome(sent, status))
    sent.reconcile()
    assert (sent.statuses(), kinds(sent.exceptions())) == (["submitted"], ["wrong_date"])

    changes.cancel(sent.db, "G1", "ops")
    sent.submit()
    sent.run_until("2026-06-04")

    assert (sent.statuses(), sent.debits(), sent.balances()) == (["cancelled"], [], {})


def test_an_item_that_outlives_its_cancellation_is_told_even_if_first_seen_as_paid(sent):
    sent.sim.modulr.cancels_items_with_schedule = sent.sim.modulr.lists_pending_items = False
    changes.suspend(sent.db, "G1", "ops")
    sent.submit()

    sent.at("2026-06-03 12:00").reconcile()

    assert (sent.statuses(), kinds(sent.exceptions())) == (["collected"], ["too_late_to_cancel"])


def test_a_success_for_a_retry_that_never_was_forwards_nothing_more(world):
    forward_at_once(world)
    world.mandate()
    world.mandate("G2", amount="2000", start_date="2026-06-08")
    world.run_until("2026-06-05")
    world.land(outcome(world, "FAILED"))
    world.run_until("2026-06-10")
    world.land(outcome(world, CollectionDate="2026-06-10"))

    world.run_until("2026-06-16")

    assert forwarded(world) == 950_00 + 2000_00 - 950_00
    claimed = [it for it in world.exceptions() if it.kind == "unconfirmed"]
    assert len(claimed) == 2

    for it in claimed:
        do_as_told(world, it.detail, "exceptions discard")
    world.run_until("2026-06-18")

    assert (forwarded(world), world.balances()) == (950_00 + 2000_00, {})
    assert books_agree(world)


def test_what_the_api_itself_reports_cannot_be_discarded_nor_a_balance_closed(paid):
    paid.sim.modulr.raise_unmatched_claim("G1", 100_00)
    paid.sim.modulr.charge_fee(ACCOUNT, 1_00)
    paid.reconcile()
    ids = {it.kind: it.exception_id for it in paid.exceptions()}

    with pytest.raises(RefusedError, match="does not rest on webhooks alone"):
        run_bacs(paid, "exceptions", "discard", ids["unmatched"])
    with pytest.raises(RefusedError, match="cannot be closed while its cause lasts"):
        run_bacs(paid, "exceptions", "close", ids["modulr_balance"], "--reason", "A fee")
    with pytest.raises(RefusedError, match="No exception 999 is open"):
        run_bacs(paid, "exceptions", "discard", 999)


def test_a_webhook_cannot_put_a_command_in_a_message(paid):
    paid.land(outcome(paid, CollectionScheduleId="Q`bacs funds undo`"))
    paid.apply_landed()
    (exception,) = paid.exceptions()
    assert exception.detail.count("`") == 2


@pytest.mark.parametrize("retried", [False, True])
def test_rent_that_really_came_back_after_its_sweep_is_made_good_only_by_a_real_retry(
    world, retried
):
    modulr = world.sim.modulr
    forward_at_once(world)
    world.mandate()
    world.mandate("G2", amount="2000", start_date="2026-06-08")
    world.run_until("2026-06-05")
    # Later than the simulator's own cycle would ever return it.
    (item,) = modulr.collections_of("G1")
    modulr._cycle._return([(item, Bounce(unpaid_reason("REFER_TO_PAYER"), late=True))])
    world.run_until("2026-06-08")
    if retried:
        modulr.represent(item.id)
    world.run_until("2026-06-10")
    world.land(outcome(world, CollectionDate="2026-06-10"))
    world.apply_landed()

    world.run_until("2026-06-12")
    assert forwarded(world) <= 2000_00
    assert "sweep_short" not in kinds(world.alerts())
    if not retried:
        discard(world)
    world.run_until("2026-06-16")

    assert (forwarded(world), world.balances()) == (2950_00 if retried else 2000_00, {})
    assert books_agree(world)


def wait_unread(world, days):
    """The receiver stamps a webhook by Postgres's clock, which a test cannot move."""
    world.sql(
        "UPDATE landing.modulr_events SET received_at = received_at - make_interval(days => %s)"
        " WHERE pending",
        days,
    )
    return world.at(world.sim.now + timedelta(days=days))


def test_the_two_days_count_from_when_a_webhook_was_received(paid):
    paid.land(
        outcome(paid, "FAILED"),
        claim("NEW", [item_of(paid)]),
        payin("P-forged", "2026-06-03T09:00:00+0000"),
        mandate_change("ACTIVE", "CANCELLED", "2026-06-03T12:00:00+0100"),
    )

    wait_unread(paid, days=2).reconcile()

    assert kinds(paid.exceptions()) == ["unconfirmed"] * 4


def test_an_outcome_received_before_its_date_is_not_applied_when_it_is_read_later(sent):
    sent.land(outcome(sent, "FAILED", ReturnReasonCode="ACCOUNT_CLOSED"))

    wait_unread(sent, days=5).reconcile()

    assert (sent.statuses(), sent.mandate_status()) == (["submitted"], "active")
    assert kinds(sent.exceptions()) == ["wrong_date"]


def test_a_first_poll_that_comes_weeks_late_confirms_what_webhooks_reported(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 12:00").apply_landed()

    world.at("2026-06-22 12:00").reconcile()

    assert (world.statuses(), world.exceptions()) == (["collected"], [])
