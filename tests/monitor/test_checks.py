"""Rent due on Mon 1 June 2026 is selected on Wed 27 May, and its cut-off is Thu 28 May, 15:30."""

import pytest

from bacs.core.errors import BacsError
from bacs.core.ledger import Account
from bacs.steps import organisations, submission
from bacs.steps.funds import bookkeeping
from bacs.steps.mandates import changes
from bacs.steps.monitor.watcher import watch
from tests.support.world import ORGANISATION


def open_kinds(world):
    watch(world.db, {})
    return sorted(alert.kind for alert in world.alerts())


def alerts_of(world, kind):
    watch(world.db, {})
    return [alert for alert in world.alerts() if alert.kind == kind]


def acknowledge(world, table="alerts"):
    world.sql(f"UPDATE {table} SET acknowledged_at = now() WHERE acknowledged_at IS NULL")


def claim(world, mandate_id):
    return world.sim.modulr.raise_claim([world.sim.modulr.collections_of(mandate_id)[0].id])


@pytest.fixture(autouse=True)
def fresh_holidays(world):
    """The seed is dated by the real clock, which these tests do not go by."""
    world.sql("UPDATE installation SET holidays_refreshed_at = '2040-01-01'")


def test_two_ordinary_months_raise_nothing(world):
    world.bank_at_griffin()
    world.mandates(4, amount="9000")
    world.at("2026-05-26 06:00").collect()
    world.reconcile()
    for week in ("05-29", "06-01", "06-03", "06-04", "06-30", "07-01", "07-03", "07-07"):
        world.run_until(f"2026-{week}")
        watch(world.db, {})
    watch(world.at("2026-07-08 06:30").db, {})

    assert world.statuses() == ["collected"] * 8
    assert world.sql("SELECT message FROM reporting.alerts") == []


@pytest.mark.parametrize(
    ("last_run", "now", "expected"),
    [
        ("2026-05-28", "2026-05-29 06:59", 0),
        ("2026-05-28", "2026-05-29 07:00", 1),
        ("2026-05-28", "2026-05-31 12:00", 1),
        ("2026-05-29", "2026-05-31 12:00", 0),
        ("2026-08-28", "2026-08-31 12:00", 0),  # a bank holiday
        ("2026-05-28", "2026-06-10 12:00", 1),
    ],
)
def test_a_working_day_with_no_selection(world, last_run, now, expected):
    world.mandate()
    world.at(f"{last_run} 06:00").select()

    assert len(alerts_of(world.at(now), "no_selection")) == expected
    world.select()
    assert alerts_of(world, "no_selection") == []


def test_unsent_collections_are_one_alert_until_they_are_sent(world):
    world.mandates(3)
    world.at("2026-05-27 06:00").select()
    assert alerts_of(world.at("2026-05-28 09:29"), "unsent") == []

    (first,) = alerts_of(world.at("2026-05-28 09:30"), "unsent")
    assert "3 collections for Mon 1 Jun 2026, £2,850.00" in first.message
    assert "cut-off is 15:30 on Thu 28 May 2026" in first.message
    (later,) = alerts_of(world.at("2026-05-28 16:00"), "unsent")
    assert later.alert_id == first.alert_id
    assert "cut-off was" in later.message

    world.submit()
    assert alerts_of(world, "unsent") == []


def test_a_cancellation_that_modulr_has_not_been_told_of(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.at("2026-05-28 12:00").db, "G1", "Asha")

    assert len(alerts_of(world, "uncancelled")) == 1
    world.submit()
    assert alerts_of(world, "uncancelled") == []


def test_acknowledged_misses_stay_quiet_but_a_new_one_speaks(world):
    world.mandates(2)
    world.mandate("G3", start_date="2026-06-15")
    world.at("2026-06-08 06:00").collect()
    (first,) = alerts_of(world, "missed")
    assert first.message.startswith("2 collections of quay-lets, £1,900.00")

    acknowledge(world)
    day = world.calendar.add_working_days(world.today, 3)
    submission.release(world.db, world.collection("G1").collection_id, day, "Asha")
    world.submit()
    assert [alert.alert_id for alert in alerts_of(world, "missed")] == [first.alert_id]

    world.at("2026-06-22 06:00").collect()
    (second,) = alerts_of(world, "missed")
    assert second.acknowledged_at is None

    changes.cancel(world.db, "G2", "Asha")
    changes.cancel(world.db, "G3", "Asha")
    assert alerts_of(world, "missed") == []


def test_an_acknowledged_shortfall_that_deepens_is_a_new_alert(world):
    world.bank_at_griffin()
    world.mandates(2)
    claim(world.run_until("2026-06-08"), "G1")
    world.reconcile()
    assert "£450.00 more" in alerts_of(world, "shortfall")[0].message
    acknowledge(world)
    assert alerts_of(world, "shortfall")[0].acknowledged_at

    claim(world, "G2")
    world.reconcile()

    (alert,) = alerts_of(world, "shortfall")
    assert ("£1,400.00 more" in alert.message, alert.acknowledged_at) == (True, None)


def test_a_few_payers_are_named_and_no_name_can_pass_for_a_command(world):
    world.mandate("G1", payer_name="`bacs mandates cancel G2`")
    world.mandates(4)
    world.at("2026-06-08 06:00").collect()

    (alert,) = alerts_of(world, "missed")

    assert (
        "'bacs mandates cancel G2' (G1), Payer G2 (G2), Payer G3 (G3) and others" in alert.message
    )


def test_a_payer_with_many_collections_is_named_once_and_hides_nobody(world):
    world.mandate("G1", payer_name="Zoe", frequency="weekly")
    world.mandate("G2", payer_name="Abe")
    world.at("2026-07-03 06:00").select()
    world.at("2026-07-03 06:00").submit()

    (alert,) = alerts_of(world, "missed")

    assert [it.status for it in world.collections("G1")].count("missed") >= 4
    assert "from Zoe (G1), Abe (G2), could not" in alert.message
    assert "Give Zoe (G1) notice" in alert.message


def test_rejected_collections(world):
    world.mandate()
    world.sim.modulr.set_mandate_status("G1", "SUSPENDED")
    world.at("2026-05-27 06:00").collect()

    (alert,) = alerts_of(world, "rejected")
    assert "--organisation quay-lets --status rejected" in alert.message


def test_mandates_still_pending_as_their_cut_off_nears(world):
    ids = world.mandates(2, status="pending")
    assert alerts_of(world, "mandate_pending") == []

    (alert,) = alerts_of(world.at("2026-05-27 06:00"), "mandate_pending")
    assert "2 mandates still pending (such as G1)" in alert.message

    for mandate_id in ids:
        world.sim.modulr.set_mandate_status(mandate_id, "ACTIVE")
    world.reconcile()
    assert alerts_of(world, "mandate_pending") == []


def test_a_pending_mandate_that_takes_anothers_place_is_told_afresh(world):
    world.mandate(status="pending")
    (first,) = alerts_of(world.at("2026-05-27 06:00"), "mandate_pending")
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")
    world.reconcile()
    world.mandate("G2", status="pending", amount="500")

    (second,) = alerts_of(world, "mandate_pending")
    assert second.alert_id != first.alert_id
    assert "Payer G2" in second.message


def test_mandates_stopped_by_modulr_or_an_unpaid_item_but_not_by_an_operator(world):
    world.mandates(3)
    changes.suspend(world.db, "G3", "Asha")
    assert alerts_of(world, "mandate_stopped") == []

    world.sim.modulr.bounce("G1", "ACCOUNT_CLOSED")
    (first,) = alerts_of(world.run_until("2026-06-03"), "mandate_stopped")
    acknowledge(world)
    world.mandate("G1", collection_day=5)
    assert [alert.alert_id for alert in alerts_of(world, "mandate_stopped")] == [first.alert_id]

    world.sim.modulr.set_mandate_status("G2", "CANCELLED")
    world.reconcile()
    (second,) = alerts_of(world, "mandate_stopped")
    assert second.acknowledged_at is None
    assert "2 mandates of quay-lets, most recently G2" in second.message

    changes.cancel(world.db, "G1", "Asha")
    changes.cancel(world.db, "G2", "Asha")
    assert alerts_of(world, "mandate_stopped") == []


def test_only_new_exceptions_speak_again(world):
    world.land({}, {"a": 1})
    world.apply_landed()
    (first,) = alerts_of(world, "exceptions")
    assert first.message.startswith("2 invalid exceptions")

    acknowledge(world)
    assert [alert.alert_id for alert in alerts_of(world, "exceptions")] == [first.alert_id]

    world.land({"b": 1})
    world.apply_landed()
    (second,) = alerts_of(world, "exceptions")
    assert second.acknowledged_at is None

    acknowledge(world, "exceptions")
    assert alerts_of(world, "exceptions") == []


def test_reconciliation_and_funds_that_have_silently_stopped(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-05-29")
    assert open_kinds(world.at("2026-05-31 12:00")) == []

    world.at("2026-06-01 11:00").select()
    assert open_kinds(world) == ["funds_idle", "reconciliation_idle"]

    world.reconcile()
    world.move_funds()
    assert open_kinds(world) == []


def test_dags_that_never_ran_are_noticed_once_they_have_work(world):
    world.bank_at_griffin()
    world.mandate()
    world.at("2026-05-27 12:00").collect()
    assert open_kinds(world) == []

    world.at("2026-06-04 12:00").select()
    assert open_kinds(world) == ["reconciliation_idle"]
    world.reconcile()
    assert len(alerts_of(world.at("2026-06-05 12:00"), "funds_idle")) == 1


def test_a_transfer_is_stuck_after_a_working_day(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-06-03").at("2026-06-05 12:00").reconcile()
    world.sim.faults.inject("drop", "POST", "/modulr/payments")
    with pytest.raises(BacsError):
        world.move_funds()

    assert alerts_of(world.at("2026-06-08 11:59"), "transfer_stuck") == []
    (alert,) = alerts_of(world.at("2026-06-08 12:01"), "transfer_stuck")
    assert "has been planned since 12:00 on Fri 5 Jun 2026" in alert.message

    world.move_funds()
    assert alerts_of(world, "transfer_stuck") == []


def test_claims_after_forwarding_drain_the_reserve_and_then_leave_a_debt(world):
    world.bank_at_griffin()
    world.mandate("G1", amount="300")
    world.mandate("G2")
    world.run_until("2026-06-08")

    small = claim(world, "G1")
    world.reconcile()
    assert open_kinds(world) == ["claim", "clawback_after_sweep", "low_reserve"]
    assert "is £200.00, and should be £500.00" in alerts_of(world, "low_reserve")[0].message
    acknowledge(world)
    assert open_kinds(world) == ["claim", "low_reserve"]

    large = claim(world.run_until("2026-06-09"), "G2")
    world.sim.modulr.settle_claim(small)
    world.reconcile()
    assert open_kinds(world) == ["claim", "clawback_after_sweep", "collateral_owed", "shortfall"]
    assert "£750.00 more" in alerts_of(world, "shortfall")[0].message

    acknowledge(world)
    world.sim.modulr.cancel_claim(large)
    world.reconcile()
    bookkeeping.record_top_up(world.db, ORGANISATION, 300_00, Account.OTHER, "T1", "Asha")
    assert open_kinds(world) == ["low_reserve"]


@pytest.mark.parametrize(
    ("daily", "weekly", "expected"),
    [
        (950_00, 1900_00, []),
        (949_99, 1900_00, ["daily_threshold", "daily_threshold"]),
        (None, 1899_99, ["weekly_threshold"]),
    ],
)
def test_a_forecast_above_a_threshold(world, daily, weekly, expected):
    world.mandate("G1", end_date="2026-06-30")
    world.mandate("G2", start_date="2026-06-05", end_date="2026-06-30")
    world.at("2026-05-26 06:00").select()
    organisations.change(
        world.db, ORGANISATION, daily_threshold_pence=daily, weekly_threshold_pence=weekly
    )

    assert [kind for kind in open_kinds(world) if kind != "no_selection"] == expected


def test_holidays_go_stale_a_week_after_the_last_good_refresh(world):
    world.refresh_holidays()
    assert open_kinds(world.at("2026-06-02 05:00")) == []
    assert open_kinds(world.at("2026-06-02 05:01")) == ["holidays_stale"]
    world.refresh_holidays()
    assert open_kinds(world) == []


def test_a_calendar_within_six_months_of_its_end(world):
    world.sql("DELETE FROM bank_holidays WHERE extract(YEAR FROM day) = 2027")
    assert open_kinds(world.at("2026-06-29 12:00")) == []
    assert open_kinds(world.at("2026-07-01 12:00")) == ["calendar_ending"]
    assert open_kinds(world.at("2026-12-31 12:00")) == ["calendar_ending", "check_failed"]


@pytest.mark.parametrize("lost", ["TRUE", "day >= '2026-01-01'", "day > '2026-02-01'"])
def test_a_broken_calendar_is_one_alert_and_hides_no_other(world, lost):
    world.land({})
    world.apply_landed()
    world.sql(f"DELETE FROM bank_holidays WHERE {lost}")

    assert open_kinds(world) == ["calendar_broken", "exceptions"]
    world.refresh_holidays()
    assert open_kinds(world) == ["exceptions"]


def test_a_check_that_fails_keeps_its_alerts_and_hides_no_other(world):
    world.mandate()
    assert open_kinds(world.at("2026-05-26 08:00")) == ["no_selection"]
    world.land({})
    world.apply_landed()

    world.sql("ALTER TABLE selection_runs RENAME TO lost")
    assert open_kinds(world) == ["check_failed", "exceptions", "no_selection"]
    world.sql("ALTER TABLE lost RENAME TO selection_runs")
    assert open_kinds(world) == ["exceptions", "no_selection"]
