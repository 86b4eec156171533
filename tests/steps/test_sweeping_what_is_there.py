"""Fees, refunds, part claims and rent paid by hand block nothing, and no rent moves twice."""

import pytest

from bacs import BacsError
from bacs.steps.acknowledging import acknowledge_exception
from bacs.steps.monitor.watcher import watch
from tests.support.books import (
    books_agree,
    do_as_told,
    forward_at_once,
    forwarded,
    item_of,
    kinds,
    swept,
)
from tests.support.cli import RefusedError, run_bacs
from tests.support.webhooks import outcome
from tests.support.world import ACCOUNT, CLIENT, HOLDING, ORGANISATION


@pytest.fixture
def paid(world):
    """It is Wed 3 June. G1 and G2 have each paid £950, which can be swept tomorrow."""
    forward_at_once(world)
    world.mandates(2)
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 12:00").reconcile()
    return world


def adjust(world, pounds, reference="T1"):
    options = ("--account", "modulr", "--amount", pounds, "--reference", reference)
    run_bacs(world, "funds", "adjust", ORGANISATION, *options)


def refund(world, pounds, account="modulr", reference="R1"):
    options = ("--amount", pounds, "--from", account, "--reference", reference, "--by", "sam")
    run_bacs(world, "funds", "refund", world.collection("G1").collection_id, *options)


@pytest.mark.parametrize("recorded", [True, False])
@pytest.mark.parametrize("pounds", [1, 950])
def test_what_a_fee_leaves_is_swept_and_the_rest_stays_owed(paid, pounds, recorded):
    paid.sim.modulr.charge_fee(ACCOUNT, pounds * 100)
    if recorded:
        adjust(paid, -pounds)

    paid.run_until("2026-06-05")

    assert swept(paid) == [forwarded(paid)] == [(1900 - pounds) * 100]
    assert paid.balances()["agent"] == -pounds * 100
    (alert,) = paid.alerts()
    assert alert.kind == "sweep_short"
    assert f"£{pounds}.00 of cleared rent for quay-lets (from Payer G" in alert.message
    assert kinds(paid.exceptions()) == ([] if recorded else ["modulr_balance"])


def test_a_refund_recorded_against_its_collection_leaves_nothing_owed(paid):
    paid.sim.modulr.pay_by_hand(ACCOUNT, 950_00, "REFUND G1")
    refund(paid, 950)

    paid.run_until("2026-06-05")

    assert (forwarded(paid), paid.balances(), paid.alerts()) == (950_00, {}, [])
    assert [c.funds_status for c in paid.collections()] == ["paid_by_hand", "forwarded"]
    assert books_agree(paid)
    done = paid.sql("SELECT done_by, mandate_id FROM reporting.actions WHERE action ~ 'refund'")
    assert done == [("sam", "G1")]


def test_a_refund_from_the_holding_account_before_the_sweep_is_swept_but_not_forwarded(paid):
    paid.sim.griffin.account(HOLDING).balance += 200_00
    options = ("--account", "holding", "--amount", 200, "--reference", "Float")
    run_bacs(paid, "funds", "adjust", ORGANISATION, *options)
    paid.sim.griffin.pay_by_hand(HOLDING, 200_00, "REFUND G1")
    refund(paid, 200, "holding")

    paid.run_until("2026-06-05")

    assert (swept(paid), forwarded(paid)) == ([1900_00], 1700_00)
    assert paid.balances() == {"holding": 200_00, "other": -200_00}


def test_a_refund_from_modulr_after_the_sweep_is_left_behind_by_the_next(paid):
    paid.mandate("G3", amount="2000", start_date="2026-06-15")
    paid.run_until("2026-06-16")
    paid.sim.modulr.pay_by_hand(ACCOUNT, 300_00, "REFUND G1")
    refund(paid, 300)

    paid.run_until("2026-06-19")

    assert (swept(paid), forwarded(paid)) == ([1900_00, 1700_00], 3600_00)
    assert (paid.balances(), paid.alerts()) == ({}, [])


def test_a_refund_is_refused_beyond_its_collection_and_can_be_undone(paid):
    refund(paid, 900)
    for pounds, reference, refusal in [
        (51, "R2", "has £50.00 left to refund"),
        (-5, "R2", "has £50.00 left to refund"),
        (50, "R1", "already recorded"),
        (50, "two\nlines", "one line"),
    ]:
        with pytest.raises(RefusedError, match=refusal):
            refund(paid, pounds, reference=reference)

    run_bacs(paid, "funds", "undo", ORGANISATION, "--reference", "R1")
    with pytest.raises(RefusedError, match="Nothing is recorded"):
        run_bacs(paid, "funds", "undo", ORGANISATION, "--reference", "R1")
    paid.run_until("2026-06-05")

    assert forwarded(paid) == 1900_00
    assert books_agree(paid)


@pytest.mark.parametrize("recorded", ["not at all", "as an adjustment", "as rent"])
def test_rent_paid_out_by_hand_is_never_swept_out_of_next_months_uncleared_rent(world, recorded):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-05 12:00").sim.modulr.pay_by_hand(ACCOUNT, 950_00, "JUNE RENT")
    world.reconcile()
    if recorded == "as an adjustment":
        adjust(world, -950)
    elif recorded == "as rent":
        do_as_told(world, world.exceptions()[0].detail, "funds paid-by-hand", REFERENCE="June")
    world.at("2026-06-26 06:00").collect()
    forward_at_once(world.at("2026-06-30 06:00"))

    world.run_until("2026-07-03")
    assert swept(world) == []
    assert kinds(world.alerts()) == ([] if recorded == "as rent" else ["sweep_short"])

    world.run_until("2026-07-07")
    assert swept(world) == [forwarded(world)] == [950_00]


def test_a_sweep_left_unsent_is_dropped_if_its_rent_is_then_paid_by_hand(paid):
    paid.sim.faults.inject("500", "POST", "/modulr/payments")
    with pytest.raises(BacsError):
        paid.at("2026-06-04 10:00").move_funds()
    paid.sim.modulr.pay_by_hand(ACCOUNT, 950_00, "REFUND G1")
    refund(paid, 950)

    paid.run_until("2026-06-05")

    assert swept(paid) == [forwarded(paid)] == [950_00]
    assert books_agree(paid)


def test_more_cannot_be_paid_by_hand_than_the_agent_is_owed(paid):
    options = ("--amount", "1900.01", "--from", "modulr", "--reference", "June")
    with pytest.raises(RefusedError, match=r"owed only £1,900\.00"):
        run_bacs(paid, "funds", "paid-by-hand", ORGANISATION, *options)
    assert paid.balances() == {"modulr": 1900_00, "agent": -1900_00}


def test_rent_forwarded_by_hand_is_not_forwarded_again(world):
    world.bank_at_griffin(reserve_minimum_pence=0, risk_factor=0)
    world.mandates(2)
    world.run_until("2026-06-04")
    world.sim.griffin.pay_by_hand(HOLDING, 1000_00, "EARLY RENT", to=CLIENT)
    world.move_funds()
    do_as_told(world, world.exceptions()[0].detail, "funds paid-by-hand", REFERENCE="Early")

    world.run_until("2026-06-08")

    assert (forwarded(world), world.balances()) == (1900_00, {})
    assert books_agree(world)


@pytest.mark.parametrize("drop_rate", [0, 1])
def test_a_claim_for_part_of_the_rent_keeps_back_only_that_part(paid, drop_rate):
    paid.sim.webhooks.drop_rate = drop_rate
    claim_id = paid.sim.modulr.raise_claim([item_of(paid)], pence=200_00)

    paid.run_until("2026-06-05")

    assert [(c.amount_pence, c.borne_by) for c in paid.clawbacks()] == [(200_00, "unswept")]
    assert (forwarded(paid), paid.balances()) == (1700_00, {"modulr": 200_00, "claims": -200_00})
    assert (paid.collection("G1").funds_status, paid.alerts()) == ("forwarded", [])
    assert books_agree(paid)

    paid.sim.modulr.cancel_claim(claim_id)
    paid.run_until("2026-06-09")
    assert (forwarded(paid), paid.balances()) == (1900_00, {})


def test_rent_that_only_makes_good_a_return_frees_the_reserve(world):
    world.bank_at_griffin()
    world.mandate()
    world.mandate("G2", start_date="2026-06-15")
    world.run_until("2026-06-05")
    world.land(outcome(world, "FAILED"))

    world.run_until("2026-06-22")

    assert (swept(world), forwarded(world)) == ([950_00], 450_00)
    assert [c.borne_by for c in world.clawbacks()] == ["reserve"]


def test_an_acknowledged_12p_does_not_cover_900_pounds_that_then_goes_missing(paid):
    paid.sim.modulr.pay_interest(ACCOUNT, 12)
    paid.reconcile()
    acknowledge_exception(paid.db, None, paid.exceptions()[0].exception_id, "sam", "Interest")
    watch(paid.db, {})
    assert "exceptions" not in kinds(paid.alerts())

    paid.sim.modulr.pay_by_hand(ACCOUNT, 900_00, "UNKNOWN")
    paid.reconcile()
    watch(paid.db, {})

    (alert,) = (it for it in paid.alerts() if it.kind == "exceptions")
    assert "-£899.88" in alert.message
