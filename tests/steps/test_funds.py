"""Sweep, hold, forward, and what bears a clawback at each point."""

import psycopg
import pytest

from bacs import BacsError
from bacs.core.ledger import Account
from bacs.steps import organisations
from bacs.steps.funds import bookkeeping, planning
from tests.support.books import books_agree, forwarded
from tests.support.webhooks import claim, outcome
from tests.support.world import ACCOUNT, HOLDING, ORGANISATION


def test_twenty_thousand_held_forwards_nineteen_and_then_nothing(world):
    world.bank_at_griffin()
    world.mandates(20, amount="1000")
    world.run_until("2026-06-03")
    assert world.sim.modulr.payments == []

    world.run_until("2026-06-04")
    assert {c.funds_status for c in world.collections()} == {"held"}
    assert str(world.at("2026-06-05 12:59").move_funds()) == "£0.00 swept, £0.00 forwarded"
    assert str(world.at("2026-06-05 13:00").move_funds()) == "£0.00 swept, £19,000.00 forwarded"
    assert str(world.at("2026-06-05 14:00").move_funds()) == "£0.00 swept, £0.00 forwarded"

    assert [c.funds_status for c in world.collections()].count("forwarded") == 19
    kept = world.sql("SELECT * FROM reporting.reserves WHERE forwardable_pence > 0")
    assert [(r.collected_pence, r.required_pence) for r in kept] == [(20_000_00, 1000_00)]
    assert books_agree(world)


def test_without_griffin_accounts_rent_stops_at_collected(world):
    world.mandate()
    world.run_until("2026-06-08")
    assert (world.collection().funds_status, world.sim.modulr.payments) == ("collected", [])


def test_a_forged_success_moves_no_money(world):
    world.bank_at_griffin(hold_hours=0, reserve_minimum_pence=0)
    world.mandate()
    world.sim.modulr.bounce("G1")
    world.sim.webhooks.drop_rate = 1
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-05 12:00").sim.webhooks.forge(outcome(world))
    world.apply_landed()
    assert world.statuses() == ["collected"]

    world.move_funds()
    world.run_until("2026-06-09")

    assert (world.sim.modulr.payments, world.statuses()) == ([], ["clawback"])


def test_transfers_are_split_under_the_payment_limit(world):
    world.bank_at_griffin(payment_limit_pence=800_00)
    world.mandates(2)
    world.run_until("2026-06-05")
    assert [p.pence for p in world.sim.modulr.payments] == [800_00, 800_00, 300_00]
    assert [s.pence for s in world.sim.griffin.submissions] == [800_00, 600_00]
    assert books_agree(world)


@pytest.fixture
def gone(world):
    """June's £950 has been forwarded, less the £500 reserve. G2's £2,000 is due on the 15th."""
    world.bank_at_griffin()
    world.mandate()
    world.mandate("G2", amount="2000", start_date="2026-06-15")
    world.run_until("2026-06-05")
    assert forwarded(world) == 450_00
    return world


def test_a_claim_after_forwarding_is_recovered_from_the_next_rent(gone):
    modulr = gone.sim.modulr
    claim_id = modulr.raise_claim([modulr.collections_of("G1")[0].id])
    gone.reconcile()
    (clawback,) = gone.clawbacks()
    assert (clawback.borne_by, clawback.shortfall_pence) == ("shortfall", 450_00)
    assert [alert.kind for alert in gone.alerts()] == ["clawback_after_sweep"]

    gone.run_until("2026-06-19")

    assert forwarded(gone) == 450_00 + 2000_00 - 950_00
    assert [(c.borne_by, c.shortfall_pence) for c in gone.clawbacks()] == [("reserve", 0)]
    modulr.settle_claim(claim_id)
    gone.reconcile()
    assert gone.balances() == {"holding": 1450_00, "agent": -500_00, "collateral": -950_00}
    assert books_agree(gone)

    top_up = (gone.db, "quay-lets", 500_00, Account.OTHER, "FPS 1", "ops")
    bookkeeping.record_top_up(*top_up)
    assert gone.balances()["collateral"] == -450_00
    with pytest.raises(BacsError, match="owes the collateral account £450"):
        bookkeeping.record_top_up(*top_up)


def test_a_cancelled_claim_frees_what_was_withheld(gone):
    claim_id = gone.sim.modulr.raise_claim([gone.sim.modulr.collections_of("G1")[0].id])
    gone.run_until("2026-06-19")
    gone.sim.modulr.cancel_claim(claim_id)
    gone.run_until("2026-06-22")
    assert forwarded(gone) == 2950_00 - 500_00


def test_a_return_after_forwarding_is_netted_from_the_next_sweep(gone):
    gone.land(outcome(gone, "FAILED"))
    gone.run_until("2026-06-19")
    assert [(c.kind, c.amount_pence, c.after_forward) for c in gone.clawbacks()] == [
        ("late_return", 950_00, True)
    ]
    assert [p.pence for p in gone.sim.modulr.payments] == [950_00, 2000_00 - 950_00]
    assert gone.balances() == {"holding": 500_00, "agent": -500_00}


def test_a_claim_before_the_sweep_keeps_that_money_at_modulr(world):
    world.bank_at_griffin()
    world.mandates(2)
    world.run_until("2026-06-03")
    world.sim.modulr.raise_claim([world.sim.modulr.collections_of("G1")[0].id])
    world.run_until("2026-06-08")
    assert [c.borne_by for c in world.clawbacks()] == ["unswept"]
    assert (world.sim.modulr.balance(ACCOUNT), forwarded(world)) == (950_00, 450_00)
    assert books_agree(world)


def test_money_that_the_ledger_cannot_explain_is_an_exception_until_it_is_recorded(world):
    world.bank_at_griffin()
    world.sim.griffin.account(HOLDING).balance += 12_34
    world.move_funds()
    (exception,) = world.exceptions()
    assert (exception.kind, exception.detail[-7:]) == ("griffin_balance", "£12.34.")

    adjustment = (world.db, "quay-lets", 12_34, Account.HOLDING, "Interest", "ops")
    bookkeeping.record_adjustment(*adjustment)
    with pytest.raises(BacsError, match="already recorded"):
        bookkeeping.record_adjustment(*adjustment)
    world.move_funds()
    assert books_agree(world)


COLUMNS = "organisation, event, amount_pence, occurred_on, recorded_at"
COPY = f"INSERT INTO ledger_entries ({COLUMNS}, subject, debit, credit) SELECT {COLUMNS}, "


def test_the_database_guards_the_ledger(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 12:00").apply_landed()
    for statement, refusal in [
        (COPY + "subject, debit, credit FROM ledger_entries", "posted_once"),
        (COPY + "'new', debit, NULL FROM ledger_entries", "not-null"),
        (COPY + "'new', debit, debit FROM ledger_entries", "two_sided"),
        ("UPDATE ledger_entries SET amount_pence = 1", "append-only"),
        ("DELETE FROM ledger_entries", "append-only"),
        ("TRUNCATE ledger_entries", "append-only"),
    ]:
        with pytest.raises(psycopg.IntegrityError, match=refusal):
            world.sql(statement)
    lines = world.sql("SELECT occurred_on::text, recorded_at FROM reporting.ledger")
    assert lines == [("2026-06-01", world.sim.now)] * 2


def test_a_forged_cancellation_of_a_claim_frees_no_money(gone):
    ids = [gone.sim.modulr.collections_of("G1")[0].id]
    claim_id = gone.sim.modulr.raise_claim(ids)
    gone.reconcile()
    gone.land(claim("CANCELLED", ids, IndemnityClaimId=claim_id))
    gone.run_until("2026-06-19")
    assert forwarded(gone) == 450_00 + 2000_00 - 950_00


def test_a_claim_from_before_our_time_is_not_charged_to_todays_rent(world):
    world.sim.webhooks.drop_rate = 1
    world.bank_at_griffin()
    world.mandates(2)
    world.sim.modulr.settle_claim(world.sim.modulr.raise_unmatched_claim("G1", 950_00))
    world.run_until("2026-06-05")
    assert (forwarded(world), world.exceptions()) == (1400_00, [])


def test_a_payment_carries_its_rent_however_many_pages_that_takes(world, monkeypatch):
    monkeypatch.setattr(planning, "_PAGE", 1)
    world.bank_at_griffin(payment_limit_pence=2_500_00)
    for number in range(7):
        world.mandate(f"G{number}")
    world.run_until("2026-06-09")

    carried = world.sql(
        "SELECT t.kind, t.amount_pence, sum(i.amount_pence) FROM transfers AS t"
        " JOIN transfer_items AS i USING (reference) GROUP BY t.reference ORDER BY t.kind, t.number"
    )
    forwards, sweeps = [2_500_00, 2_500_00, 1_150_00], [2_500_00, 2_500_00, 1_650_00]
    assert carried == [("forward", n, n) for n in forwards] + [("sweep", n, n) for n in sweeps]


def test_an_agent_with_nothing_in_flight_is_looked_at_once_a_day(gone):
    def requests_made_at(when):
        before = gone.at(when).sim.requests.total()
        gone.move_funds()
        return gone.sim.requests.total() - before

    gone.at("2026-06-11 08:30").reconcile()
    assert requests_made_at("2026-06-11 09:15") > 0
    assert requests_made_at("2026-06-11 10:15") == 0
    assert requests_made_at("2026-06-12 09:15") > 0

    organisations.change(gone.db, ORGANISATION, reserve_minimum_pence=100_00)
    gone.at("2026-06-12 10:15").move_funds()
    assert forwarded(gone) == 850_00


def test_transfers_that_have_arrived_are_watched_in_every_run_but_the_last_before_a_cut_off(gone):
    asked = []
    for clock in ("14:15", "15:15", "16:15"):
        before = gone.at(f"2026-06-05 {clock}").sim.requests.total()
        gone.move_funds()
        asked.append(gone.sim.requests.total() > before)

    assert asked == [True, False, True]


def test_rent_is_still_swept_just_before_a_cut_off(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-06-03")
    world.sim.faults.inject("503", path="/modulr/", times=None)
    with pytest.raises(BacsError):
        world.at("2026-06-04 14:15").move_funds()
    world.sim.faults.clear()
    world.reconcile()

    assert world.at("2026-06-04 15:15").move_funds().pence["sweep"] == 950_00
