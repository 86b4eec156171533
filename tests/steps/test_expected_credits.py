from itertools import permutations

import pytest

from tests.support.webhooks import credit_notice, payin
from tests.support.world import ACCOUNT

DAY_TWO, DAY_THREE = "2026-06-05T18:45:00+0100", "2026-06-08T03:00:00+0000"


def credits(world):
    return world.sql("SELECT status, payment_id FROM reporting.expected_credits ORDER BY 2, 1")


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("when", "status"), [(DAY_TWO, "credited_early"), (DAY_THREE, "credited")])
def test_a_notice_pairs_with_its_money_in_either_order(world, when, status, backwards):
    events = [credit_notice("n1", AccountId="A-other"), payin("P1", when, AccountId="A-other")]
    for event in (events[::-1] if backwards else events) * 2:
        world.land(event)
        world.apply_landed()
    assert credits(world) == [(status, "P1")]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_identical_credits_pair_one_to_one_and_a_shared_id_wins(world, order):
    events = [credit_notice("n1"), payin("P1", DAY_TWO), payin("P2", DAY_THREE, scheme_id="n1")]
    for index in order:
        world.land(events[index])
        world.apply_landed()
    assert credits(world) == [("unannounced", "P1"), ("credited", "P2")]

    world.land(credit_notice("n2"))
    world.apply_landed()
    assert credits(world) == [("credited_early", "P1"), ("credited", "P2")]


def test_a_notice_is_never_money_and_falls_overdue_after_day_three(world):
    world.land(credit_notice("n1"))
    world.at("2026-06-08 20:00").reconcile()
    assert (credits(world), world.balances()) == ([("expected", None)], {})

    world.land(payin("P1", "2026-06-09T03:00:00+0000", AccountId="A-other"))
    world.at("2026-06-09 05:30").reconcile()
    assert credits(world) == [("unannounced", "P1"), ("overdue", None)]


def test_a_credit_to_the_collection_account_is_in_the_ledger_and_never_swept(world):
    world.bank_at_griffin()
    world.sim.modulr.direct_credit(ACCOUNT, 412_60, "BOROUGH", "HOUSING 9")
    world.run_until("2026-06-05")
    assert [status for status, _ in credits(world)] == ["credited_early"]
    assert world.balances() == {"modulr": 412_60, "other": -412_60}
    assert world.exceptions() == []
