from itertools import permutations

import pytest

from tests.support.webhooks import claim


@pytest.fixture
def paid(world):
    """Modulr's ids for two weeks of G1's rent, both collected."""
    world.mandate(frequency="weekly", end_date="2026-06-08")
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 06:00").collect()
    world.at("2026-06-11 12:00").reconcile()
    return [collection.id for collection in world.sim.modulr.collections]


@pytest.mark.parametrize("order", list(permutations(["NEW", "SETTLED"])))
def test_a_settled_claim_on_two_collections(world, paid, order):
    for status in (*order, "NEW"):
        world.land(claim(status, paid, 1900.0))
        world.apply_landed()
    assert world.statuses() == ["clawback", "clawback"]
    assert [(c.kind, c.amount_pence, c.reason) for c in world.clawbacks()] == [
        ("indemnity", 950_00, "The payer had no advance notice")
    ] * 2
    assert world.balances() == {"modulr": 1900_00, "collateral": -1900_00}
    assert world.exceptions() == []


@pytest.mark.parametrize("order", list(permutations(["NEW", "CANCELLED"])))
def test_a_cancelled_claim_is_reversed_by_a_new_posting(world, paid, order):
    for status in order:
        world.land(claim(status, paid[:1]))
        world.apply_landed()
    assert world.statuses() == ["collected", "collected"]
    assert [c.reversed for c in world.clawbacks()] == [True]
    assert world.balances() == {"modulr": 1900_00, "agent": -1900_00}
    events = world.sql("SELECT DISTINCT event FROM reporting.ledger WHERE subject = 'claim ICC1'")
    assert sorted(events) == [("claim cancelled",), ("claimed",)]


@pytest.mark.parametrize("ids", [[], ["K-unknown"]])
def test_a_claim_that_matches_nothing_is_still_owed(world, paid, ids):
    world.land(claim("NEW", ids, 400))
    world.apply_landed()
    assert [(e.kind, e.organisation) for e in world.exceptions()] == [("unmatched", "quay-lets")]
    assert world.balances() == {"modulr": 1900_00, "agent": -1500_00, "claims": -400_00}


def test_a_claim_for_another_amount_counts_and_is_an_exception(world, paid):
    world.land(claim("NEW", paid[:1], 900, ReasonCode="NOVEL"))
    world.apply_landed()
    assert [e.kind for e in world.exceptions()] == ["wrong_amount"]
    assert [c.reason_code for c in world.clawbacks()] == ["NOVEL"]
