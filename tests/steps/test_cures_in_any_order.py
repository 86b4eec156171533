"""A cure that is run late, or after another, strands no rent and hides nothing."""

from datetime import date

import pytest

from tests.support.books import books_agree, do_as_told, forward_at_once, forwarded, item_of, kinds
from tests.support.cli import RefusedError, run_bacs
from tests.support.webhooks import claim, outcome
from tests.support.world import ACCOUNT, ORGANISATION


@pytest.fixture
def sent(world):
    forward_at_once(world)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world


@pytest.fixture
def sent_for_abbey(world, monkeypatch):
    """G1 was imported under quay-lets, and collects into the account of abbey."""
    world.add_organisation("abbey", "A200")
    world.sim.modulr.add_mandate("G1", "A200")
    monkeypatch.setattr(world.sim.modulr, "add_mandate", lambda *_, **__: None)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world


def the(world, kind):
    (only,) = (it for it in world.exceptions() if it.kind == kind)
    return only


def refund(world, pounds):
    options = ("--amount", pounds, "--from", "modulr", "--reference", "R1")
    run_bacs(world, "funds", "refund", world.collection().collection_id, *options)


def close(world, kind):
    run_bacs(world, "exceptions", "close", the(world, kind).exception_id, "--reason", "Seen")


def test_an_excess_can_be_refunded_before_its_amount_is_accepted(sent):
    sent.sim.modulr.collections_of("G1")[0].pence = 1000_00
    sent.at("2026-06-03 12:00").reconcile()
    sent.sim.modulr.pay_by_hand(ACCOUNT, 50_00, "REFUND G1")
    refund(sent, 50)

    do_as_told(sent, the(sent, "wrong_amount").detail, "exceptions accept")
    sent.run_until("2026-06-05")

    assert (forwarded(sent), books_agree(sent)) == (950_00, True)


def test_a_debit_for_another_amount_cannot_be_closed_unbooked(sent):
    sent.sim.modulr.collections_of("G1")[0].pence = 1000_00
    sent.at("2026-06-05 12:00").reconcile()

    with pytest.raises(RefusedError, match="cannot be closed"):
        close(sent, "wrong_amount")


def test_a_debit_that_modulr_lists_under_another_account_is_never_called_not_presented(
    sent_for_abbey,
):
    world = sent_for_abbey
    world.at("2026-06-05 12:00").reconcile()

    with pytest.raises(RefusedError, match="may have been debited"):
        do_as_told(world, the(world, "no_outcome").detail, "exceptions not-presented")


def test_closing_a_webhooks_exception_does_not_hide_the_apis_own(sent):
    stranger = sent.sim.modulr.add_foreign_schedule("G1", date(2026, 6, 1), 950_00)
    sent.at("2026-06-03 12:00").apply_landed()
    close(sent, "unmatched")
    sent.apply_landed()
    assert sent.exceptions() == []

    sent.reconcile()

    assert stranger.id in the(sent, "unmatched").detail


def test_a_mandate_with_a_payment_by_hand_moves_once_that_is_undone(sent_for_abbey):
    world = sent_for_abbey
    world.at("2026-06-03 12:00").reconcile()
    refund(world, 50)
    move = the(world, "wrong_account").detail

    with pytest.raises(RefusedError, match=r"£50\.00") as refusal:
        do_as_told(world, move, "mandates move")
    do_as_told(world, str(refusal.value), "funds undo")
    do_as_told(world, move, "mandates move")
    world.reconcile()

    assert world.balances(ORGANISATION) == {}
    assert world.balances("abbey") == {"modulr": 950_00, "agent": -950_00}


def test_a_claim_moves_with_its_mandate(sent_for_abbey):
    world = sent_for_abbey
    world.sim.webhooks.drop_rate = 1
    world.at("2026-06-03 12:00").land(outcome(world, AccountId=None))
    world.land(claim("NEW", [item_of(world)], ChangeDate="2026-06-03"))
    world.apply_landed()

    run_bacs(world, "mandates", "move", "G1", "--organisation", "abbey")

    assert world.balances(ORGANISATION) == {}
    assert world.balances("abbey") == {"modulr": 950_00, "claims": -950_00}


def test_rent_is_not_moved_in_the_books_away_from_the_account_that_holds_it(sent):
    sent.add_organisation("abbey", "A200")
    sent.at("2026-06-03 12:00").reconcile()

    with pytest.raises(RefusedError, match="collection account of quay-lets"):
        run_bacs(sent, "mandates", "move", "G1", "--organisation", "abbey")

    sent.run_until("2026-06-05")
    assert (forwarded(sent), kinds(sent.exceptions())) == (950_00, [])
