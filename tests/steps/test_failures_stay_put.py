"""An error of any kind in one organisation, row or polled list stops no other."""

from contextlib import suppress

import pytest

from bacs import BacsError
from bacs.core.funds import transfer_tag
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.reconciliation import collections, landing
from tests.support.books import forward_at_once, forwarded, kinds, swept
from tests.support.cli import run_bacs
from tests.support.webhooks import outcome
from tests.support.world import ACCOUNT, CLIENT, HOLDING


def add_agent(world, name, account, mandate_id):
    world.add_organisation(name, account)
    settings = {"hold_hours": 0, "reserve_minimum_pence": 0, "risk_factor": 0}
    world.bank_at_griffin(name, f"ba.{name}-holding", f"ba.{name}-client", **settings)
    world.mandate(mandate_id, organisation=name)


@pytest.fixture
def two(world):
    """On Thu 4 June, abbey and then quay-lets each have £950 that has yet to be polled."""
    forward_at_once(world)
    world.mandate()
    add_agent(world, "abbey", "A200", "G2")
    world.at("2026-05-27 06:00").collect()
    return world.at("2026-06-04 09:00")


def move_twice(world):
    for hour in (10, 11):
        with suppress(BacsError):
            world.at(f"{world.today} {hour}:00").move_funds()


def test_organisations_whose_names_give_one_tag_both_get_their_rent(world):
    names = ("agent-234", "agent-4227")
    assert transfer_tag(names[0]) == transfer_tag(names[1])
    add_agent(world, names[0], "A200", "G1")
    world.run_until("2026-06-04")
    add_agent(world, names[1], "A300", "G2")
    world.at("2026-06-26 06:00").collect()
    backup = world.back_up()
    world.at("2026-07-06 09:00").reconcile()
    move_twice(world)
    world.restore(backup)
    world.reconcile()
    with pytest.raises(BacsError, match="bacs funds adopt"):
        world.move_funds()

    for name in names:
        run_bacs(world, "funds", "adopt", name)
    world.run_until("2026-07-07")

    assert [world.sim.griffin.balance(f"ba.{name}-client") for name in names] == [1900_00, 950_00]
    references = [payment.reference for payment in world.sim.modulr.payments]
    assert len(set(references)) == len(references) == 3


@pytest.mark.parametrize("fault", ["404", "forbidden"])
def test_a_claims_list_that_fails_stops_only_that_organisations_funds(two, fault):
    two.sim.webhooks.drop_rate = 1
    two.sim.modulr.charge_fee(ACCOUNT, 1_00)
    two.sim.modulr.receive(ACCOUNT, 5_00, "A TENANT", "KEYS")
    two.sim.faults.inject(fault, path="indemnity-claims", times=None, about=[ACCOUNT])

    with pytest.raises(BacsError, match="quay-lets: The list of indemnity claims could not be"):
        two.reconcile()
    move_twice(two)

    assert two.value("SELECT count(*) FROM payins WHERE payin_type = 'PI_FAST'") == 1
    assert kinds(two.exceptions()) == ["modulr_balance"]
    assert (forwarded(two), two.sim.griffin.balance("ba.abbey-client")) == (0, 950_00)
    (alert,) = two.alerts()
    assert (alert.kind, alert.organisation) == ("funds_stopped", "quay-lets")
    assert "indemnity claims" in alert.message

    two.sim.faults.clear()
    two.run_until("2026-06-05")
    assert (forwarded(two), two.alerts()) == (950_00, [])


@pytest.mark.parametrize("call", ["mandates", "collections", "credits", "balance", "payments"])
def test_an_unexpected_error_in_one_organisation_stops_no_other(two, monkeypatch, call):
    real = getattr(Modulr, call)

    def broken(self, account, *arguments, **options):
        if account == "A200":
            raise KeyError("sort code 112233")
        return real(self, account, *arguments, **options)

    monkeypatch.setattr(Modulr, call, broken)
    with suppress(BacsError):
        two.reconcile()
    move_twice(two)

    assert swept(two) == [forwarded(two)] == [950_00]
    (alert,) = two.alerts()
    assert (alert.organisation, "unexpected KeyError" in alert.message) == ("abbey", True)
    assert "112233" not in alert.message


def test_an_unexpected_error_in_one_row_stops_no_other_and_clears_once_mended(two, monkeypatch):
    real = collections._reported_from
    monkeypatch.setattr(landing, "apply_plain_successes", lambda *_: 0)
    monkeypatch.setattr(
        collections, "_reported_from", lambda e, it: 1 / 0 if e.mandate_id == "G1" else real(e, it)
    )
    two.apply_landed()
    assert two.statuses() == ["submitted", "collected"]
    assert kinds(two.exceptions()) == ["unprocessable"]

    monkeypatch.undo()
    two.apply_landed()
    assert (two.statuses(), two.exceptions()) == (["collected", "collected"], [])


def test_a_mandate_that_cannot_be_looked_up_stops_no_funds(two):
    two.land(outcome(two, CollectionScheduleId="Q-unknown"))
    two.sim.faults.inject("forbidden", "GET", "collectionschedules", times=None, about=["G1"])
    two.reconcile()
    move_twice(two)
    assert (forwarded(two), kinds(two.exceptions())) == (950_00, ["unmatched"])


def test_funds_do_not_move_on_books_that_nobody_has_checked_for_days(two):
    two.reconcile()
    with pytest.raises(BacsError, match="last checked at 09:00 on Thu 4 Jun"):
        two.at("2026-06-09 10:00").move_funds()
    assert swept(two) == []


@pytest.mark.parametrize(("holding", "client"), [("ba.own", HOLDING), (CLIENT, "ba.own")])
def test_one_organisations_holding_account_cannot_be_anothers_client_account(
    world, holding, client
):
    world.bank_at_griffin()
    accounts = {"holding_account": holding, "client_account": client}
    with pytest.raises(BacsError, match="cannot be a holding account and also a client account"):
        world.add_organisation("abbey", "A200", **accounts)

    world.add_organisation("abbey", "A200")
    with pytest.raises(BacsError, match="cannot be a holding account and also a client account"):
        organisations.change(world.db, "abbey", **accounts)
