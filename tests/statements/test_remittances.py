"""The lines of each payment sum to what the bank says that it paid."""

import pytest

from bacs import BacsError
from bacs.steps.funds import bookkeeping
from tests.page.visitor import visiting
from tests.statements.bank import credits_to_the_agent
from tests.support.books import item_of
from tests.support.webhooks import outcome


def sums(world, *states):
    return dict(
        world.sql(
            "SELECT transfer_reference, sum(amount_pence) FROM reporting.remittances"
            " WHERE organisation = 'quay-lets' AND state = ANY(%s) GROUP BY 1",
            list(states),
        )
    )


def lines(world):
    return world.sql(
        "SELECT right(transfer_reference, 1), mandate_id, amount_pence FROM reporting.remittances"
        " ORDER BY 1, 2"
    )


def test_each_payment_that_the_agent_has_is_itemised_to_the_penny(june):
    paid = credits_to_the_agent(june)

    assert sums(june, "arrived", "paid_by_hand") == paid
    assert len(paid) > 3
    assert paid["URGENT/1"] == 120_00


def test_a_returned_forward_keeps_its_lines_and_is_not_counted_as_paid(june):
    returned = credits_to_the_agent(june, "returned")

    assert len(returned) == 1
    assert sums(june, "returned") == returned


def test_each_payers_parts_add_up_to_their_rent_less_refunds_and_the_reserve(june):
    paid = june.sql(
        "SELECT mandate_id, sum(amount_pence), count(*) FROM reporting.remittances"
        " WHERE organisation = 'quay-lets' AND state <> 'returned' GROUP BY 1"
    )

    # G2's claim came after the rent had gone, so it is kept back from G5's, with the reserve.
    assert {mandate_id: pence for mandate_id, pence, _ in paid} == {
        "G1": 950_00,
        "G2": 1200_55,
        "G4": 800_00,
        "G5": 3000_00 - 50_00 - 200_00 - 500_00,
    }
    assert max(parts for *_, parts in paid) > 1


def test_a_return_after_forwarding_leaves_the_lines_as_they_were_paid(world):
    world.bank_at_griffin()
    world.mandate()
    world.mandate("G2", amount="2000", start_date="2026-06-08")
    world.run_until("2026-06-05")
    world.land(outcome(world, "FAILED"))
    world.run_until("2026-06-12")

    assert lines(world) == [("1", "G1", 450_00), ("2", "G2", 2000_00 - 450_00 - 500_00)]
    assert sums(world, "arrived") == credits_to_the_agent(world)
    last_sweep = world.value("SELECT max(reference) FROM transfers")
    with visiting(lambda: world.engine) as visitor:
        text = visitor.read(f"/transfers/{last_sweep}")
    assert "after an earlier sweep -£950.00 The bank's figure £1,050.00" in text


def test_a_forward_that_a_restore_lost_adds_up_before_and_after_it_is_adopted(world):
    world.bank_at_griffin()
    world.mandate()
    world.mandate("G2", amount="2000")
    backup = world.back_up()
    world.run_until("2026-06-05")
    world.sim.modulr.raise_claim([item_of(world, "G2")])
    world.restore(backup)

    with pytest.raises(BacsError, match="bacs funds adopt"):
        world.move_funds()
    assert lines(world) == [("1", None, 2450_00)]
    assert sums(world, "unrecorded") == credits_to_the_agent(world)

    world.reconcile()
    bookkeeping.adopt(world.db, "quay-lets")
    world.run_until("2026-06-08")

    # The claim has taken G2's rent out of the books' reach, although the forward carried some.
    assert lines(world) == [("1", "G1", 950_00), ("1", None, 1500_00)]
    assert sums(world, "arrived") == credits_to_the_agent(world)
