import re
from datetime import date, timedelta

import pytest

from bacs.core.dags import NOTIFIER, SUBMITTER, DagState
from bacs.steps import forecast, organisations
from bacs.steps.mandates import changes, skips
from bacs.steps.monitor.watcher import watch
from tests.page.visitor import add_alert, add_exceptions
from tests.support.mail import BY_EMAIL
from tests.support.unpaid import bounce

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


def test_a_mandate_imported_after_selection_puts_today_at_risk_until_it_is_sent(world, visitor):
    world.add_organisation("hill-homes", "A200")
    world.at("2026-05-28 06:00").collect()
    world.mandate("G1")
    world.mandate("G2", start_date="2026-06-02")
    world.mandate("G3", status="pending")
    world.mandate("G4")
    skips.skip(world.db, "G4", date(2026, 6, 1), None, "tom")
    assert "Today is safe" in visitor.read("/")

    world.at("2026-05-28 15:25")
    today = visitor.read("/")
    assert today.startswith("Today is at risk 1 collection for Mon 1 Jun still to be selected")
    assert "£950.00. The cut-off is 15:30 on Thu 28 May 2026" in today
    assert "Today is safe" in visitor.read("/", organisation="hill-homes")

    world.submit()
    assert "Today is safe" in visitor.read("/")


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


@pytest.mark.parametrize(
    ("dag_id", "state", "banner"),
    [
        (SUBMITTER, {"is_paused": True}, "Today is at risk bacs_submit_collections is paused"),
        (SUBMITTER, {"is_loaded": False}, "Today is at risk bacs_submit_collections is not loaded"),
        ("bacs_reconcile", {"is_paused": True}, "1 thing needs a person"),
        ("bacs_reconcile", {"has_failed": True}, "1 thing needs a person"),
        ("bacs_reconcile", {"succeeded_at": None}, "1 thing needs a person"),
    ],
)
def test_today_is_never_green_while_a_dag_cannot_do_its_job(world, visitor, dag_id, state, banner):
    world.select()
    assert visitor.read("/").startswith("Today is safe")

    visitor.dags.set(dag_id, **state)

    assert visitor.read("/").startswith(banner)


def test_the_notices_dag_counts_only_once_an_organisation_has_them_mailed(world, visitor):
    world.select()
    visitor.dags.states[NOTIFIER] = DagState(NOTIFIER, is_paused=True)
    assert "Today is safe" in visitor.read("/")

    organisations.change(world.db, "quay-lets", **BY_EMAIL)

    assert "bacs_send_notices is paused" in visitor.read("/")


def test_a_dag_is_overdue_half_an_hour_after_a_run_was_due(world, visitor):
    world.select()
    visitor.dags.set("bacs_reconcile", due_at=world.db.now() + timedelta(minutes=30))

    world.at("2026-05-26 06:00")
    assert "Today is safe" in visitor.read("/")

    world.at("2026-05-26 06:01")
    today = visitor.read("/")
    assert "Today is safe" not in today
    assert "Reconcile Succeeded 05:00 today Overdue" in today


def test_a_forecast_day_lists_the_payers_that_make_up_its_total(world, visitor):
    world.mandates(50)
    world.mandate("G51", start_date="2026-06-05", frequency="weekly", amount="200")
    world.mandate("G52", start_date="2026-06-03", amount="300")
    world.mandate("G53", start_date="2026-06-02", amount="400")
    world.mandate("G54", end_date="2026-07-31")
    world.mandate("G55")
    skips.skip(world.db, "G55", date(2026, 8, 1), None, "tom")
    forecast.rebuild(world.db)
    first = "/collections?day=2026-08-03"

    (later,) = visitor.links(first, r'href="([^"]+after_mandate[^"]+)"')

    assert "forecast is £48,200.00 in 52 collections" in visitor.read(first)
    listed = re.findall(r"Payer (G\d+)", visitor.read(first) + visitor.read(later))
    assert sorted(listed) == sorted(f"G{n}" for n in (*range(1, 51), 52, 53))
    assert "Payer G51 REFG51" in visitor.read("/collections", day="2026-08-07")


def test_a_forecast_day_lists_its_retries(world, visitor):
    world.add_organisation("hill-homes", "A200")
    bounce(world)
    day = "/collections?day=2026-06-11"

    assert "Retries of unpaid rent £950.00 in 1 collection" in visitor.read(day)
    assert "Payer G1" in visitor.read(f"{day}&organisation=quay-lets")
    assert "Payer G1" not in visitor.read(f"{day}&organisation=hill-homes")
    assert "Payer G1" not in visitor.read("/collections?day=2026-06-12")


def test_an_alert_links_its_payer_and_offers_its_cure(world, visitor):
    world.mandate(payer_name="Ann <Lee>")
    world.at("2026-06-08 06:00").collect()
    watch(world.db, {})

    assert '<a href="/mandates/G1">Ann &lt;Lee&gt; (G1)</a>' in visitor.get("/attention").text
    ((title, address),) = visitor.offered("/attention")
    assert title == "Release"
    assert "Collection 1 is released" in visitor.act(address)


def test_a_filter_keeps_every_view_to_one_organisation(world, visitor):
    world.add_organisation("hill-homes", "A200")
    world.mandate()
    world.mandate("G2", organisation="hill-homes", amount="777")
    world.at("2026-06-08 06:00").collect()
    watch(world.db, {})
    views = ["/?", "/calendar?month=2026-07&", "/collections?", "/collections?day=2026-07-01&"]
    views += ["/attention?", "/search?q=payer&", "/reserves?"]

    for view in views:
        everyone, one = visitor.read(view), visitor.read(f"{view}organisation=quay-lets")
        assert re.search("hill-homes|£777|£1,727", everyone), view
        assert not re.search("hill-homes|£777|£1,727", one), view
        assert re.search("quay-lets|£950", one), view
        assert visitor.get(f"{view}organisation=nobody").status_code == 404
    onward = visitor.links("/?organisation=quay-lets", r'href="(/(?:c|at|res)[^"]*)"')
    assert onward
    assert all("organisation=quay-lets" in link for link in onward)


def test_a_filter_leaves_out_what_names_another_agents_payers_too(world, visitor):
    world.add_organisation("hill-homes", "A200")
    world.mandate("G1", organisation="hill-homes")
    world.mandate("G2", start_date="2026-07-01")
    world.mandate("G3", start_date="2026-07-01", organisation="hill-homes")
    for mandate_id in ("G2", "G3"):
        world.mandate(mandate_id, amount="9500")
    world.at("2026-05-28 06:00").select()
    world.at("2026-05-28 09:40")
    watch(world.db, {})
    assert all(it in visitor.read("/attention") for it in ("Payer G1", "Approve the import"))

    for view in ("/", "/attention"):
        seen = visitor.read(view, organisation="quay-lets")
        assert not re.search("Payer G[13]|Approve the import", seen), view
    assert "at risk 1 collection for Mon 1 Jun" in visitor.read("/", organisation="hill-homes")
