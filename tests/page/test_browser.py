"""Chromium, Airflow's own login and its iframe, under a base URL that has a path."""

import json
import os
from functools import cache
from types import SimpleNamespace

import httpx
import pytest
from fastapi import FastAPI
from fastapi.responses import HTMLResponse
from playwright.sync_api import expect, sync_playwright

from bacs.core.dags import LAST_SUBMISSION, SUBMITTER
from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.connections import database_connection
from bacs.sandbox.postgres import free_port
from bacs.steps.mandates.debits import coming_debits
from bacs.steps.monitor.watcher import watch
from tests.page.visitor import add_alert
from tests.support.programs import require
from tests.support.world import instant, open_world, serving

PAYER = "<script>document.title='run'</script>"
PATIENCE_MS = 30_000


@pytest.fixture(scope="module")
def browser():
    path = require("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path) as it:
        yield it


@pytest.fixture(scope="module")
def site(browser, postgres, tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("page"), free_port()
    url = f"http://127.0.0.1:{port}/airflow"
    with open_world(postgres, postgres.create_database("page", "migrated"), folder) as world:
        world.bank_at_griffin()
        world.mandate(payer_name=PAYER)
        world.mandate("G2", payer_name="Amara Okafor", start_date="2026-06-03", amount="1200")
        for mandate_id, name in (("G3", "Ben Carter"), ("G4", "Carys Wyn")):
            world.mandate(mandate_id, payer_name=name)
            world.sim.modulr.bounce(mandate_id)
        world.run_until("2026-06-10")
        watch(world.db, {})
        airflow = LocalAirflow(
            folder / "airflow",
            postgres.create_database("page_airflow"),
            {},
            users={"maria": "user", "victor": "viewer"},
            port=port,
            env={"AIRFLOW__API__BASE_URL": url, "BACS_NOW": os.environ["BACS_NOW"]},
        )
        airflow.migrate()
        connection = json.dumps(database_connection(world.url))
        airflow.run("connections", "add", "bacs_db", "--conn-json", connection)
        airflow.run("dags", "reserialize")
        with airflow.running("api-server"):
            yield SimpleNamespace(url=url, world=world, airflow=airflow)
    postgres.drop_database("page")
    postgres.drop_database("page_airflow")


@pytest.fixture(scope="module")
def log_in(browser, site):
    """Airflow's UI takes seconds to load, so each user keeps one window for all the tests."""

    @cache
    def as_user(name):
        page = browser.new_context().new_page()
        page.goto(f"{site.url}/auth/login")
        page.locator("input[name=username]").fill(name)
        page.locator("input[name=password]").fill(site.airflow.passwords[name])
        page.locator("button[type=submit]").click()
        page.get_by_role("link", name="Bacs", exact=True).click()
        frame = page.frame_locator("iframe")
        expect(frame.get_by_text("Next cut-off")).to_be_visible()
        return page, frame

    return as_user


def new_alert(site, kind):
    add_alert(site.world, kind)
    return site.world.value("SELECT alert_id FROM alerts WHERE kind = %s", kind)


def acknowledgement(site, alert_id):
    (row,) = site.world.sql(
        "SELECT acknowledged_by, note FROM alerts WHERE alert_id = %s", alert_id
    )
    return tuple(row)


def in_airflow(site, query, *parameters):
    with site.airflow.engine.begin() as metadata:
        result = metadata.exec_driver_sql(query, parameters)
        return result.all() if result.returns_rows else None


def find(frame, payer):
    frame.get_by_role("searchbox").fill(payer)
    frame.get_by_role("button", name="Search").click()
    expect(frame.get_by_role("heading", name=f"Results for “{payer}”")).to_be_visible()
    frame.get_by_role("link", name=payer).click()
    expect(frame.get_by_role("heading", name=payer)).to_be_visible()


def preview(frame):
    frame.get_by_role("button", name="Preview").click()
    return frame.locator(".preview")


def confirm(frame):
    frame.get_by_role("button", name="Confirm").click()
    expect(frame.locator("#receipt")).to_be_visible()


def debits(site, mandate_id):
    with site.world.db.reading() as tx:
        coming = coming_debits(tx, mandate_id, site.world.db.now())
    return {str(it.collection_date): it.amount_pence for it in coming}


def test_why_was_i_charged(log_in):
    _, frame = log_in("maria")
    find(frame, "Amara Okafor")

    frame.locator("#collections").get_by_role("link").click()

    expect(frame.get_by_role("heading", name="£1,200.00 from Amara Okafor")).to_be_visible()
    expect(frame.get_by_text("the rent for Wed 3 Jun 2026 to Thu 2 Jul 2026")).to_be_visible()


def test_my_rent_goes_up_in_march(site, log_in):
    _, frame = log_in("maria")
    find(frame, "Amara Okafor")
    frame.get_by_role("link", name="Change the rent").click()
    frame.get_by_label("From").fill("2027-03-01")
    frame.get_by_label("New amount").fill("1,520")
    expect(preview(frame)).to_contain_text("£1,520.00")

    frame.get_by_label("New amount").fill("1,250")
    expect(frame.get_by_role("button", name="Confirm")).to_be_disabled()
    expect(preview(frame).locator(".changed").first).to_have_text(
        "Wed 3 Mar 2027 £1,200.00 £1,250.00"
    )
    confirm(frame)

    expect(frame.locator("#history")).to_contain_text("Amend, by maria")
    expect(frame.locator("#history")).to_contain_text("£1,200.00 → £1,250.00")
    coming = debits(site, "G2")
    assert (coming["2027-02-03"], coming["2027-03-03"]) == (1200_00, 1250_00)


def test_skip_next_month(site, log_in):
    _, frame = log_in("maria")
    find(frame, "Amara Okafor")
    frame.get_by_role("row", name="Fri 3 Jul 2026").get_by_role("link", name="Skip").click()

    expect(preview(frame).locator(".changed")).to_have_text("Fri 3 Jul 2026 £1,200.00 —")
    confirm(frame)

    expect(frame.get_by_text("The next debit is £1,200.00 on Mon 3 Aug 2026")).to_be_visible()
    assert min(debits(site, "G2")) == "2026-08-03"


def test_i_paid_by_transfer(site, log_in):
    _, frame = log_in("maria")
    find(frame, "Carys Wyn")
    expect(frame.get_by_text("£950.00 is in arrears")).to_be_visible()
    frame.locator("#attention").get_by_role("link", name="Settle").click()
    frame.get_by_label("How it ended").select_option("Paid another way")

    expect(preview(frame)).to_contain_text("£950.00 → £0.00")
    confirm(frame)

    expect(frame.get_by_text("is in arrears")).to_have_count(0)
    assert site.world.sql("SELECT 1 FROM reporting.arrears WHERE mandate_id = 'G4'") == []


def test_retry_my_payment(site, log_in):
    in_airflow(site, "UPDATE dag SET is_paused = FALSE")
    _, frame = log_in("maria")
    frame.get_by_role("link", name="Alerts and exceptions").click()
    frame.locator("#alerts").get_by_role("link", name="Ben Carter (G3)").first.click()
    frame.locator("#attention").get_by_role("link", name="Retry").click()

    expect(preview(frame).locator(".changed")).to_have_text("Fri 12 Jun 2026 — £950.00")
    confirm(frame)

    expect(frame.get_by_text("bacs_submit_collections has been started")).to_be_visible()
    queued = "SELECT dag_id, triggering_user_name FROM dag_run WHERE state = 'queued'"
    assert in_airflow(site, queued) == [(SUBMITTER, "maria")]
    site.world.submit()
    assert site.world.debits("G3")[-1] == ("2026-06-12", 950_00)


def test_what_was_in_tuesdays_payout(log_in):
    _, frame = log_in("maria")
    frame.get_by_role("link", name="Statements").click()

    forwards = frame.locator(".card", has=frame.get_by_role("heading", name="Forwards"))
    forwards.get_by_role("row", name="Tue 9 Jun 2026").get_by_role("link").click()

    expect(frame.get_by_role("heading", name="£700.00 forward to quay-lets")).to_be_visible()
    expect(frame.get_by_role("row", name="Amara Okafor")).to_contain_text("£700.00")


def test_a_file_is_uploaded_and_an_oversized_one_is_not(site, log_in):
    roll = site.world.folder / "roll.csv"
    _, frame = log_in("maria")
    frame.get_by_role("link", name="Import").click()
    roll.write_bytes(b"x" * 5_000_001)
    frame.get_by_label("File").first.set_input_files(roll)
    expect(frame.locator("[type=file]:invalid")).to_have_count(1)

    roll.write_text("mandate_id,reference,payer_name,amount,start_date\nG5,F5,Di,80,2026-07-01\n")
    frame.get_by_label("File").first.set_input_files(roll)
    frame.locator("select").select_option("quay-lets")
    expect(preview(frame)).to_contain_text("1 added")
    confirm(frame)

    assert debits(site, "G5")["2026-07-01"] == 80_00


def test_today_goes_by_airflows_own_record_of_each_dag(site, log_in):
    page, _ = log_in("maria")

    def state(dag_id, began):
        in_airflow(
            site,
            "INSERT INTO dag_run (dag_id, run_id, run_type, state, run_after, start_date, end_date,"
            " log_template_id) SELECT %s, %s, 'manual', 'success', at, at, at, 1"
            " FROM (SELECT %s::timestamptz AS at) AS given",
            *(dag_id, began, instant(began)),
        )
        tab.goto(f"{site.url}/bacs/")
        return " ".join(tab.get_by_title(dag_id).inner_text().split())

    in_airflow(site, "UPDATE dag SET is_paused = (dag_id = 'bacs_reconcile')")
    with page.context.new_page() as tab:
        assert state("bacs_reconcile", "2026-06-10 11:00").endswith("Succeeded 11:00 today Paused")
        assert state("bacs_monitor", "2026-06-10 11:35").endswith("11:35 today Overdue")
        assert state("bacs_monitor", "2026-06-10 12:05").endswith("12:05 today")
        assert state(SUBMITTER, "2026-06-10 08:00").endswith("08:00 today Overdue")
        assert state(SUBMITTER, "2026-06-10 11:30").endswith("11:30 today")
    ((times,),) = in_airflow(
        site,
        "SELECT jsonb_path_query_first(data::jsonb, '$.**.times') FROM serialized_dag"
        " WHERE dag_id = %s",
        SUBMITTER,
    )
    assert times[-1] == f"{LAST_SUBMISSION:%H:%M}"


def test_nothing_is_off_screen_on_a_phone(site, log_in):
    page, _ = log_in("maria")
    forward = site.world.value("SELECT max(reference) FROM transfers WHERE kind = 'forward'")
    views = [
        *("", "calendar", "collections", "collections?day=2026-07-01", "collections/1"),
        *("mandates/G2", "mandates/G3", "search?q=G", "attention", "reserves", "statement"),
        *(f"transfers/{forward}", "import", "actions/mandates-suspend?id=G2"),
    ]
    too_wide = """() => [...document.querySelectorAll("html, .card, nav, .banner")]
        .filter(it => it.scrollWidth > it.clientWidth).map(it => it.innerText.slice(0, 40))"""

    with page.context.new_page() as tab:
        # What is left of a phone's 375 pixels beside Airflow's side bar.
        tab.set_viewport_size({"width": 300, "height": 700})
        for view in views:
            assert tab.goto(f"{site.url}/bacs/{view}").ok, view
            assert tab.evaluate(too_wide) == [], view
        expect(preview(tab)).to_be_visible()
        assert tab.evaluate(too_wide) == []


def test_an_operator_finds_a_collection_and_acknowledges_an_alert(site, log_in):
    alert_id = new_alert(site, "low_reserve")
    _, frame = log_in("maria")

    frame.get_by_role("searchbox").fill("<script>")
    frame.get_by_role("button", name="Search").click()
    frame.get_by_role("link", name="Mon 1 Jun 2026").click()

    expect(frame.get_by_role("heading", name=f"£950.00 from {PAYER}")).to_be_visible()
    expect(frame.get_by_text("Webhook: SUCCESS")).to_be_visible()
    expect(frame.locator("body script")).to_have_count(0)

    frame.get_by_role("link", name="Alerts and exceptions").click()
    alert = frame.locator(f"#alert-{alert_id}")
    alert.get_by_label("Note").fill("Told the agent")
    alert.get_by_role("button", name="Acknowledge").click()

    expect(frame.get_by_text("Acknowledged by maria")).to_be_visible()
    assert acknowledgement(site, alert_id) == ("maria", "Told the agent")


def test_the_page_follows_airflows_theme_and_not_the_systems(log_in):
    page, frame = log_in("maria")
    expect(frame.locator("html")).to_have_css("color-scheme", "light")

    page.get_by_role("button", name="User").click()
    page.get_by_role("menuitem", name="Appearance").click()
    page.get_by_role("menuitemradio", name="Dark").click()

    expect(frame.locator("html")).to_have_css("color-scheme", "dark")


def test_an_anonymous_request_gets_nothing(site):
    number = site.world.collection().collection_id
    for path in ("", f"collections/{number}", "search?q=G1", "attention", "static/page.css"):
        response = httpx.get(f"{site.url}/bacs/{path}")
        assert (response.status_code, "Log in to Airflow" in response.text) == (401, True), path
    assert httpx.post(f"{site.url}/bacs/alerts/1/acknowledge").status_code == 401


def test_a_viewer_reads_but_cannot_write(site, log_in):
    alert_id = new_alert(site, "funds_stopped")
    page, frame = log_in("victor")

    frame.get_by_role("link", name="Alerts and exceptions").click()
    expect(frame.get_by_text("Funds stopped")).to_be_visible()
    expect(frame.get_by_role("button", name="Acknowledge")).to_have_count(0)
    response = page.request.post(
        f"{site.url}/bacs/alerts/{alert_id}/acknowledge", headers={"Sec-Fetch-Site": "same-origin"}
    )

    assert (response.status, "needs permission" in response.text()) == (403, True)
    assert acknowledgement(site, alert_id) == (None, None)


def test_a_form_on_another_origin_fails_even_with_the_right_token(site, log_in):
    alert_id = new_alert(site, "transfer_failed")
    page, frame = log_in("maria")
    frame.get_by_role("link", name="Alerts and exceptions").click()
    token = frame.locator(f"#alert-{alert_id} [name=token]").input_value()
    form = (
        f'<form method="post" action="{site.url}/bacs/alerts/{alert_id}/acknowledge">'
        f'<input name="token" value="{token}"><button>Post</button></form>'
    )

    other_app = FastAPI()
    other_app.get("/")(lambda: HTMLResponse(form))

    # Another port of the same host, so that the browser does send the login cookie.
    with serving(other_app) as elsewhere, page.context.new_page() as tab:
        tab.goto(elsewhere)
        tab.get_by_role("button").click()
        expect(tab.get_by_text("posted from another site")).to_be_visible()

    assert acknowledgement(site, alert_id) == (None, None)


def test_a_missing_connection_says_how_to_add_it(site, log_in):
    page, _ = log_in("maria")
    in_airflow(site, "UPDATE connection SET conn_id = 'mislaid'")
    response = page.request.get(f"{site.url}/bacs/")
    in_airflow(site, "UPDATE connection SET conn_id = 'bacs_db'")

    assert (response.status, "airflow connections add bacs_db" in response.text()) == (503, True)
