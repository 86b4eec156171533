"""docker-compose.yaml, and docs/deploying.md followed on its services, by the real clock."""

import json
import re
import subprocess

import httpx
import psycopg
import pytest

from tests.deploy.compose import configure, new_secrets, open_stack, services_of
from tests.deploy.environments import ROOT
from tests.support import webhooks
from tests.support.airflow_api import SELECT

DAGS = [path.stem for path in (ROOT / "dags").glob("*.py")]
BASE_URL = "http://localhost:8080/rent/airflow"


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


def test_one_service_builds_the_image_and_none_pulls_it(tmp_path):
    services = services_of(new_secrets(tmp_path))
    ours = {name: each for name, each in services.items() if each["image"] == "bacs-airflow"}

    assert [name for name in ours if "build" in ours[name]] == ["migrate"]
    assert {each["pull_policy"] for each in ours.values()} == {"never"}


@pytest.mark.parametrize(
    ("base_url", "path"),
    [
        ("", ""),
        ("https://rent.example/", ""),
        ("https://rent.example:8443/ops/airflow/", "/ops/airflow"),
        ("/airflow", "/airflow"),
    ],
)
def test_tasks_call_the_api_server_under_the_base_urls_path(tmp_path, base_url, path):
    services = services_of(new_secrets(tmp_path) | {"AIRFLOW_BASE_URL": base_url})
    for service in (services["airflow-scheduler"], services["airflow-worker"]):
        words = [word.replace("$$", "$") for word in service["command"]]
        probe = [*words[: words.index("airflow")], "printenv"]
        printed = subprocess.check_output(probe, env=service["environment"], text=True)
        assert f"_API_SERVER_URL=http://airflow-apiserver:8080{path}/execution/\n" in printed


def test_the_documented_alias_can_write_to_the_users_folder_as_the_user():
    alias = re.search("^alias bacs=.*", (ROOT / "docs" / "deploying.md").read_text(), re.M)[0]

    assert '-v "$PWD:/files" ' in alias
    assert '--user "$(id -u):0"' in alias


def test_the_image_is_of_the_pinned_airflow():
    pins = (ROOT / "deploy" / "requirements.txt").read_text()
    version = re.search(r"^apache-airflow==(.+)$", pins, re.MULTILINE)[1]
    assert f"FROM apache/airflow:slim-{version}-" in (ROOT / "deploy" / "Dockerfile").read_text()


@pytest.fixture(scope="module")
def stack(image, tmp_path_factory):
    """Under a base URL that has a path. The Celery test has the default one."""
    with open_stack(image, tmp_path_factory.mktemp("stack"), AIRFLOW_BASE_URL=BASE_URL) as stack:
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


def test_a_redirect_behind_a_tls_proxy_stays_on_https(stack):
    # From an address other than the one that uvicorn trusts by default, as through Docker's port.
    with httpx.Client(transport=httpx.HTTPTransport(local_address="127.0.0.2")) as proxy:
        answer = proxy.get(
            stack.local(f"{BASE_URL}/auth/login"), headers={"X-Forwarded-Proto": "https"}
        )

    assert answer.headers["location"].startswith("https://")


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
