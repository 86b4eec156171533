from bacs.steps import forecast
from bacs.steps.mandates import changes
from bacs.steps.monitor.watcher import watch
from tests.page.visitor import add_alert, add_exceptions

BACKFILL = "airflow backfill create --dag-id bacs_select_collections --reprocess-behavior failed"


def test_a_new_installation_is_not_called_safe(visitor):
    today = visitor.read("/")

    assert "1 thing needs a person" in today
    assert "Selection has never run" in today
    assert "There is no forecast" in today


def test_today_is_safe_once_everything_is_sent(world, visitor):
    world.mandates(3)
    world.at("2026-05-27 06:00").collect()
    world.at("2026-05-27 09:00")

    today = visitor.read("/")

    assert "Today is safe" in today
    assert "Next cut-off 15:30 today In 6 h 30 min, for Fri 29 May" in today
    assert "Mon 1 Jun 15:30 Thu 28 May 3 £2,850.00 Sent" in today


def test_unsent_collections_put_today_at_risk_only_as_their_cut_off_nears(world, visitor):
    world.mandates(2)
    world.at("2026-05-27 06:00").select()
    assert "Today is safe 2 collections still to send, with 1 day 9 h in hand" in visitor.read("/")

    world.at("2026-05-28 06:00").select()
    world.at("2026-05-28 12:00")
    watch(world.db, {})

    today = visitor.read("/")
    assert "Today is at risk 2 collections for Mon 1 Jun still unsent" in today
    assert today.count("The cut-off is 15:30 on Thu 28 May 2026") == 1


def test_a_cancellation_that_modulr_has_not_had_puts_today_at_risk(world, visitor):
    world.mandate()
    world.run_until("2026-05-28")
    changes.suspend(world.db, "G1", "maria")

    assert "at risk 1 collection for Mon 1 Jun still to cancel or check" in visitor.read("/")


def test_todays_selection_counts_as_missed_from_half_past_six(world, visitor):
    world.at("2026-05-26 06:00").select()

    world.at("2026-05-27 06:29")
    assert "Today is safe" in visitor.read("/")

    world.at("2026-05-27 06:30")
    today = visitor.read("/")
    assert "Today is at risk Selection has not run since Tue 26 May" in today
    assert f"{BACKFILL} --from-date 2026-05-27 --to-date 2026-05-27T23:59" in today


def test_a_weekend_misses_nothing(world, visitor):
    world.at("2026-05-29 06:00").select()
    world.at("2026-05-30 12:00")

    today = visitor.read("/")

    assert "Today is safe" in today
    assert "Next cut-off 15:30 Mon 1 Jun" in today


def test_a_missed_collection_needs_a_person_before_the_monitor_has_run(world, visitor):
    world.mandate()
    world.at("2026-06-08 06:00").collect()

    assert "1 collection missed or rejected today" in visitor.read("/")
    assert "Payer G1" in visitor.read("/collections", status=["missed", "rejected"])


def test_alerts_and_each_kind_of_exception_need_a_person(world, visitor):
    world.select()
    add_alert(world)
    add_exceptions(world, "unmatched", range(1200))

    today = visitor.read("/")

    assert "2 things need a person" in today
    assert "Unmatched: 1,200 exceptions" in today


def test_the_charts_total_outcomes_and_the_forecast(world, visitor):
    world.mandates(3)
    world.sim.modulr.bounce("G3")
    world.run_until("2026-06-04")
    forecast.rebuild(world.db)

    today = visitor.read("/")

    assert "Mon 1 Jun Collected: £1,900.00, 2 collections Failed or clawed back: £950.00" in today
    assert "Week of Mon 29 Jun Not yet selected: £2,850.00, 3 collections" in today


def test_the_calendar_names_holidays_and_shows_each_days_amount(world, visitor):
    world.mandates(2)
    world.run_until("2026-05-27")
    forecast.rebuild(world.db)

    assert "25 Spring bank holiday 26 27 · Today" in visitor.read("/calendar")
    assert "1 £1,900.00 2 collections 2 3" in visitor.read("/calendar", month="2026-06")
    assert "3 £1,900.00 2 forecast" in visitor.read("/calendar", month="2026-08")


def test_the_calendar_marks_missed_days_until_they_are_backfilled(world, visitor):
    world.at("2026-06-03 06:00").select()
    world.at("2026-06-09 06:00").select()

    month = visitor.read("/calendar")
    assert "Selection did not run on Thu 4 Jun, Fri 5 Jun, Mon 8 Jun." in month
    assert month.count("No selection") == 3
    assert f"{BACKFILL} --from-date 2026-06-04 --to-date 2026-06-08T23:59" in month
    assert "Selection missed 3 working days" in visitor.read("/")

    for day in ("2026-06-04", "2026-06-05", "2026-06-08"):
        world.select(day)
    assert "No selection" not in visitor.read("/calendar")


def test_a_days_collections_come_fifty_at_a_time(world, visitor):
    world.mandates(51)
    world.at("2026-05-27 06:00").select()
    first = "/collections?day=2026-06-01&status=scheduled"

    (later,) = visitor.links(first, r'href="(\?after=[^"]+)"')

    assert visitor.read(first).count("Payer G") == 50
    assert visitor.read(f"/collections{later}").count("Payer G") == 1


def test_reserves_show_what_is_held_against_what_is_required(world, visitor):
    world.bank_at_griffin()
    world.add_organisation("unbanked", "A200")
    world.mandates(2)
    world.run_until("2026-06-01")
    assert "£500.00 to come from sweeps" in visitor.read("/reserves")

    world.run_until("2026-06-08")

    reserves = visitor.read("/reserves")
    assert (
        "quay-lets £0.00 £0.00 £500.00 £0.00 £0.00 £500.00 £500.00 The minimum Covered" in reserves
    )
    assert "No Griffin accounts, so nothing is swept" in reserves
    assert "£1,400.00 Arrived" in reserves
