"""docker-compose.yaml, and docs/deploying.md followed on its services, by the real clock."""

import json
import re

import httpx
import psycopg
import pytest

from tests.deploy.compose import configure, new_secrets, open_stack, services_of
from tests.deploy.environments import ROOT
from tests.support import webhooks
from tests.support.airflow_api import SELECT

DAGS = [path.stem for path in (ROOT / "dags").glob("*.py")]


def test_no_secret_has_a_default(tmp_path):
    secrets = new_secrets(tmp_path)
    assert len(secrets) == len(set(secrets.values())) == 12
    assert (tmp_path / "secrets.env").stat().st_mode & 0o077 == 0
    for name in secrets:
        refused = configure(secrets | {name: ""})
        assert refused.returncode != 0, name
        assert "run make .env" in refused.stderr


def test_ports_are_on_loopback_and_every_server_has_a_health_check(tmp_path):
    services = services_of(new_secrets(tmp_path))
    ports = [port for service in services.values() for port in service.get("ports", [])]
    assert [port.partition(":")[0] for port in ports] == ["127.0.0.1"] * 3
    assert {name for name in services if "healthcheck" not in services[name]} == {"migrate", "bacs"}
    assert set(services["receiver"]["environment"]) == {"BACS_DATABASE_URL", "BACS_WEBHOOK_SECRETS"}


def test_the_image_is_of_the_pinned_airflow():
    pins = (ROOT / "deploy" / "requirements.txt").read_text()
    version = re.search(r"^apache-airflow==(.+)$", pins, re.MULTILINE)[1]
    assert f"FROM apache/airflow:slim-{version}-" in (ROOT / "deploy" / "Dockerfile").read_text()


@pytest.fixture(scope="module")
def stack(image, tmp_path_factory):
    with open_stack(image, tmp_path_factory.mktemp("stack")) as stack:
        stack.run("migrate")
        stack.up(
            *(
                name
                for name, service in stack.services.items()
                if name not in ("postgres", "migrate")
                and service.get("profiles") in (None, ["sandbox"])
            )
        )
        yield stack


def test_migration_is_safe_at_every_start(stack):
    assert "The database is at revision" in stack.run("migrate")


def test_from_nothing_to_a_pipeline_that_is_ready_to_collect(stack):
    sandbox, secret = stack.local("http://sandbox:8099"), stack.settings["SANDBOX_MODULR_SECRET"]
    add = ("airflow-scheduler", "airflow", "connections", "add", "--conn-type", "http")
    stack.run(*add, "govuk", "--conn-host", f"{sandbox}/govuk")
    key = ("--conn-login", "sandbox", "--conn-password", secret)
    stack.run(*add, "modulr", "--conn-host", f"{sandbox}/modulr", *key)
    stack.bacs("organisations", "add", "elm-lettings", "--modulr-account", "A2100001")
    stack.bacs("mandates", "import", str(ROOT / "examples" / "mandates.csv"))
    assert len(json.loads(stack.bacs("mandates", "list", "--format", "json"))) == 6

    with stack.api() as api:
        api.unpause(*DAGS)
        for dag_id in ("bacs_refresh_holidays", SELECT, "bacs_reconcile", "bacs_monitor"):
            api.finish(api.trigger(dag_id))
        found = api.client.get("/bacs/search", params={"q": "M3000101"}, follow_redirects=True)
        assert "Amara Example" in found.text
    assert httpx.get(found.url).status_code == 401

    # All that is left is a mail server.
    doctor = stack.attempt("bacs", "bacs", "doctor").stdout
    assert re.findall(r"^WRONG +([^:]+)", doctor, re.MULTILINE | re.I) == ["alert delivery"], doctor


def test_the_receiver_and_the_reader_can_do_their_own_work_and_no_more(stack):
    headers = webhooks.signed_headers(*stack.settings["BACS_WEBHOOK_SECRETS"].split(":"))
    address = stack.local("http://receiver:8090/webhooks/modulr")
    assert httpx.post(address, json={"EventName": "PAYOUT"}, headers=headers).status_code == 200

    reader = ("bacs_reader", "BACS_READER_PASSWORD")
    with psycopg.connect(stack.url_of(*reader)) as connection:
        assert connection.execute("SELECT count(*) > 0 FROM reporting.calendar").fetchone()[0]
    for role in (reader, ("bacs_receiver", "BACS_RECEIVER_PASSWORD")):
        with pytest.raises(psycopg.OperationalError, match="permission denied"):
            psycopg.connect(stack.url_of(*role, "airflow"))
        with (
            psycopg.connect(stack.url_of(*role)) as connection,
            pytest.raises(psycopg.errors.InsufficientPrivilege),
        ):
            connection.execute("SELECT * FROM landing.modulr_events")
