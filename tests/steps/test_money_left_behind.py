"""Whichever account money is paid from or into by hand, the rest moves or a person is told."""

import pytest

from bacs.steps.monitor.watcher import watch
from tests.support.books import (
    books_agree,
    do_as_told,
    forward_at_once,
    forwarded,
    item_of,
    kinds,
)
from tests.support.cli import RefusedError, run_bacs
from tests.support.world import ACCOUNT, HOLDING, ORGANISATION

MONEY_ALERTS = {"sweep_short", "forward_short", "agent_in_credit", "shortfall", "collateral_owed"}


@pytest.fixture
def paid(world):
    """It is Wed 3 June. G1 has paid £950, and G2 will pay £2,000 on Mon 8 June."""
    world.mandate()
    world.mandate("G2", amount="2000", start_date="2026-06-08")
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 06:00").collect()
    world.at("2026-06-03 12:00").reconcile()
    return world


def record(world, command, reference="T1"):
    name, *options = command.split()
    return run_bacs(world, "funds", name, ORGANISATION, *options, "--reference", reference)


def told(world):
    watch(world.db, {})
    return [it for it in world.alerts() if it.kind in MONEY_ALERTS]


def settle_a_claim(world):
    world.sim.modulr.settle_claim(world.sim.modulr.raise_claim([item_of(world)]))
    world.reconcile()


def move_funds(world, day):
    world.at(f"2026-{day} 12:00").reconcile()
    world.move_funds()
    world.at(f"2026-{day} 13:00").move_funds()


def test_a_claim_on_forwarded_rent_is_repaid_from_the_collection_account(paid):
    forward_at_once(paid)
    move_funds(paid, "06-04")
    settle_a_claim(paid.at("2026-06-10 12:00"))
    paid.sim.modulr.pay_by_hand(ACCOUNT, 950_00, "COLLATERAL")
    record(paid, "top-up --from modulr --amount 950")

    move_funds(paid, "06-11")

    assert (forwarded(paid), paid.balances(), told(paid)) == (2000_00, {}, [])
    assert books_agree(paid)


def test_a_claim_on_unswept_rent_is_repaid_from_the_holding_account(paid):
    paid.bank_at_griffin(reserve_minimum_pence=0, risk_factor=0)
    settle_a_claim(paid)
    move_funds(paid, "06-11")
    paid.sim.griffin.pay_by_hand(HOLDING, 950_00, "COLLATERAL")
    record(paid, "top-up --from holding --amount 950")

    move_funds(paid, "06-12")
    move_funds(paid, "06-15")

    assert (forwarded(paid), paid.balances(), told(paid)) == (2000_00, {}, [])
    assert books_agree(paid)


def test_a_claim_on_unswept_rent_is_repaid_from_where_it_was_kept(paid):
    forward_at_once(paid)
    settle_a_claim(paid)
    paid.sim.modulr.pay_by_hand(ACCOUNT, 950_00, "COLLATERAL")
    record(paid, "top-up --from modulr --amount 950")

    move_funds(paid, "06-11")

    assert (forwarded(paid), paid.balances(), told(paid)) == (2000_00, {}, [])


def test_a_return_that_the_agent_made_good_at_modulr_is_not_netted_again(paid):
    paid.sim.modulr.pay_by_hand(ACCOUNT, 950_00, "JUNE RENT")
    record(paid, "paid-by-hand --from modulr --amount 950")
    paid.sim.modulr.receive(ACCOUNT, 300_00, "QUAY LETS", "FOR THE REFUND")
    record(paid, "from-agent --amount 300", "T2")
    paid.sim.modulr.pay_by_hand(ACCOUNT, 300_00, "REFUND G1")
    refund = ("--amount", 300, "--from", "modulr", "--reference", "T3")
    run_bacs(paid, "funds", "refund", paid.collection().collection_id, *refund)
    forward_at_once(paid)

    move_funds(paid, "06-11")

    assert (forwarded(paid), paid.balances(), told(paid)) == (2000_00, {}, [])


def test_a_fee_at_griffin_is_told_until_it_is_paid_in(paid):
    paid.bank_at_griffin(reserve_minimum_pence=0, risk_factor=0)
    move_funds(paid, "06-04")
    paid.sim.griffin.pay_by_hand(HOLDING, 25_00, "FEE")
    paid.move_funds()
    do_as_told(paid, paid.exceptions()[0].detail, "funds adjust", REFERENCE="Fee")

    move_funds(paid, "06-08")

    assert forwarded(paid) == 925_00
    (alert,) = told(paid)
    assert "£25.00" in alert.message


def test_what_an_agent_paid_for_a_claim_that_is_then_cancelled_is_told_and_paid_back(paid):
    forward_at_once(paid)
    move_funds(paid, "06-04")
    claim_id = paid.sim.modulr.raise_claim([item_of(paid)])
    paid.reconcile()
    paid.sim.griffin.account(HOLDING).balance += 950_00
    do_as_told(paid, told(paid)[0].message, "funds from-agent", REFERENCE="In")
    assert told(paid) == []
    paid.sim.modulr.cancel_claim(claim_id)
    move_funds(paid, "06-11")

    (alert,) = told(paid)
    assert "£950.00" in alert.message
    with pytest.raises(RefusedError, match=r"has paid in only £950\.00"):
        record(paid, "from-agent --amount -950.01")
    paid.sim.griffin.pay_by_hand(HOLDING, 950_00, "BACK TO THE AGENT")
    do_as_told(paid, alert.message, "funds from-agent", REFERENCE="Out")
    paid.move_funds()

    assert (forwarded(paid), paid.balances(), told(paid)) == (2950_00, {}, [])
    assert books_agree(paid)


def test_the_agent_is_not_asked_for_a_refund_whose_rent_is_still_on_its_way(paid):
    forward_at_once(paid)
    paid.sim.griffin.account(HOLDING).balance += 200_00
    record(paid, "adjust --account holding --amount 200")
    paid.at("2026-06-08 12:00")
    for mandate_id, account in [("G1", "holding"), ("G2", "modulr")]:
        refund = ("--amount", 200, "--from", account, "--reference", mandate_id)
        run_bacs(paid, "funds", "refund", paid.collection(mandate_id).collection_id, *refund)

    assert told(paid) == []


def test_a_sweep_wrongly_marked_arrived_can_still_come_back(paid):
    forward_at_once(paid)
    paid.sim.modulr.next_payments("returned")
    paid.at("2026-06-04 09:00").move_funds()
    run_bacs(paid, "funds", "mark-arrived", paid.value("SELECT reference FROM transfers"))

    move_funds(paid, "06-04")
    move_funds(paid, "06-05")

    assert (forwarded(paid), kinds(paid.exceptions())) == (950_00, [])
