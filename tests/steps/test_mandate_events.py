"""DDMANDATE also carries a bank's advice, and news of the Direct Debits that the customer pays."""

from datetime import date

import pytest

from tests.support.books import kinds
from tests.support.world import ACCOUNT


@pytest.mark.parametrize(
    ("reason", "asked", "words"),
    [
        ("D", {}, "disputes the advance notice"),
        ("D", {"pence": 900_00}, "an amount of £900.00"),
        ("E", {"due_date": date(2026, 7, 15)}, "a due date of 2026-07-15"),
        ("E", {"frequency": "W"}, "a frequency of W"),
        ("E", {"last_date": date(2026, 9, 1)}, "a last payment on 2026-09-01"),
    ],
)
def test_a_banks_advice_is_told_to_a_person(world, reason, asked, words):
    world.mandate()
    world.sim.modulr.advise("G1", reason, **asked)
    world.sim.modulr.advise("G1", reason, **asked)
    world.reconcile()

    (exception,) = world.exceptions()
    assert (exception.kind, world.mandate_status()) == ("mandate_advice", "active")
    assert words in exception.detail


@pytest.mark.parametrize("account", [ACCOUNT, "A-office"])
def test_a_mandate_that_the_customer_pays_raises_nothing(world, account):
    world.sim.modulr.add_account("A-office")
    for status in ("ACTIVE", "CANCEL", "REJECT", "EXPIRE"):
        world.sim.modulr.outbound_mandate(account, status)
    world.reconcile()
    assert world.exceptions() == []
    assert (
        world.sql("SELECT outcome, pending FROM landing.modulr_events") == [("ignored", False)] * 4
    )


def test_a_mandate_that_collects_and_was_never_imported_is_still_told(world):
    world.sim.modulr.add_mandate("G9", ACCOUNT, status="SUBMITTED")
    world.sim.modulr.set_mandate_status("G9", "ACTIVE")
    world.reconcile()
    assert kinds(world.exceptions()) == ["unmatched"]
