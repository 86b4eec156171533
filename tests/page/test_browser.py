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

from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.connections import database_connection
from bacs.sandbox.postgres import free_port
from tests.page.visitor import add_alert
from tests.support.programs import require
from tests.support.world import open_world, serving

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
        world.mandate(payer_name=PAYER)
        world.run_until("2026-06-04")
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
    rename = "UPDATE connection SET conn_id = %s"
    with site.airflow.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as metadata:
        metadata.exec_driver_sql(rename, ("mislaid",))
        response = page.request.get(f"{site.url}/bacs/")
        metadata.exec_driver_sql(rename, ("bacs_db",))

    assert (response.status, "airflow connections add bacs_db" in response.text()) == (503, True)
