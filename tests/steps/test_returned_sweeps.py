"""A sweep that comes back is recognised, or can be marked, and its rent goes once more."""

import pytest

from bacs import BacsError
from tests.support.books import books_agree, forward_at_once, forwarded, swept
from tests.support.cli import RefusedError, run_bacs
from tests.support.world import ACCOUNT, ORGANISATION


@pytest.fixture
def ready(world):
    forward_at_once(world)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-04 09:00").reconcile()
    return world


def states(world):
    return [
        state for (state,) in world.sql("SELECT state FROM transfers ORDER BY kind DESC, number")
    ]


@pytest.mark.parametrize(
    ("fate", "quoted"),
    [("returned", False), ("returned_unlinked", False), ("returned_as_credit", True)],
)
def test_a_sweep_that_comes_back_is_matched_and_sent_again(ready, fate, quoted):
    ready.sim.modulr.returns_quote_reference = quoted
    ready.sim.modulr.next_payments(fate)
    ready.move_funds()

    ready.run_until("2026-06-05")

    assert (states(ready), forwarded(ready)) == (["returned", "arrived", "arrived"], 950_00)
    assert books_agree(ready)


def test_the_original_scheme_id_tells_which_of_two_like_sweeps_came_back(ready, monkeypatch):
    run_bacs(ready, "organisations", "set", ORGANISATION, "--payment-limit", "475")
    ready.sim.modulr.returns_quote_reference = False
    ready.sim.modulr.next_payments("processed", "returned")
    monkeypatch.setattr(ready.sim.griffin, "receive", lambda *payment: None)
    ready.move_funds()

    ready.at("2026-06-04 11:00").reconcile()
    ready.move_funds()

    assert states(ready) == ["paid", "returned", "sent"]


def test_someone_elses_payment_of_the_same_amount_is_not_a_return(ready, monkeypatch):
    monkeypatch.setattr(ready.sim.griffin, "receive", lambda *payment: None)
    ready.move_funds()
    ready.at("2026-06-04 10:00").sim.modulr.receive(ACCOUNT, 950_00, "A TENANT", "JUNE RENT")

    ready.run_until("2026-06-05")

    assert states(ready) == ["paid"]


def test_a_sweep_wrongly_marked_returned_is_not_paid_twice(ready, monkeypatch):
    monkeypatch.setattr(ready.sim.griffin, "receive", lambda *payment: None)
    ready.run_until("2026-06-05")
    reference = ready.value("SELECT reference FROM transfers")
    with pytest.raises(RefusedError, match="is paid, so it cannot be marked failed"):
        run_bacs(ready, "funds", "mark-failed", reference)

    run_bacs(ready, "funds", "mark-returned", reference)
    ready.run_until("2026-06-08")

    assert swept(ready) == [950_00]
    assert [e.kind for e in ready.exceptions()] == ["modulr_balance"]


@pytest.mark.parametrize("leg", ["sweep", "forward"])
def test_a_transfer_that_was_returned_and_resent_before_a_restore_is_adopted_once(ready, leg):
    backup = ready.back_up()
    bank = ready.sim.modulr.next_payments if leg == "sweep" else ready.sim.griffin.next_submissions
    bank("returned")
    for hour in range(10, 13 if leg == "sweep" else 14):
        ready.at(f"2026-06-04 {hour}:30").reconcile()
        ready.move_funds()
    assert states(ready).count("returned") == 1
    ready.restore(backup)
    with pytest.raises(BacsError, match="bacs funds adopt"):
        ready.at("2026-06-04 15:00").move_funds()
    ready.reconcile()

    run_bacs(ready, "funds", "adopt", ORGANISATION)
    ready.run_until("2026-06-05")

    assert (forwarded(ready), ready.collection().funds_status) == (950_00, "forwarded")
    assert sorted(states(ready)) == ["arrived", "arrived", "returned"]
    lines = ready.sql(
        "SELECT t.amount_pence, t.netted_pence, sum(i.amount_pence) FROM transfers AS t"
        " LEFT JOIN transfer_items AS i USING (reference)"
        " WHERE state = 'arrived' GROUP BY reference"
    )
    assert lines == [(950_00, 0, 950_00)] * 2
    assert books_agree(ready)
