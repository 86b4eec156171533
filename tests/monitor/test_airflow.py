"""The real DAG, callbacks, notifiers and `bacs doctor`, on a real Airflow and mail server."""

import email
import email.policy
import html
import json
import subprocess
import sys
from datetime import timedelta
from importlib.util import find_spec

import psycopg
import pytest
from aiosmtpd.controller import Controller
from fastapi import FastAPI

from bacs.db import engine_for
from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.dag_runner import TaskFailedError, dag_runner
from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import clean_environment
from bacs.steps import organisations
from bacs.steps.attention import Alert, raise_alerts
from tests.support.mail import BY_EMAIL
from tests.support.world import GRIFFIN_KEY, MODULR_KEY, ORGANISATION, PRIVATE_KEY, serving

USERS_TEXT = "{{ 6 * 7 }} <script>x</script> <!channel> £5\r\nBcc: other@example.test"
HAS_SLACK = find_spec("slack_sdk") is not None


class Mailbox(list):
    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.append((envelope.rcpt_tos, message["Subject"], message.get_body().get_content()))
        return "250 OK"


@pytest.fixture
def mailbox():
    box = Mailbox()
    box.port = free_port(18025)
    server = Controller(box, hostname="127.0.0.1", port=box.port, ready_timeout=60)
    server.start()
    yield box
    server.stop()


@pytest.fixture(scope="module")
def airflow_template(postgres, tmp_path_factory):
    airflow = LocalAirflow(tmp_path_factory.mktemp("af"), postgres.create_database("monitor"), {})
    airflow.migrate()
    airflow.run("dags", "reserialize")
    yield "monitor"
    postgres.drop_database("monitor")


@pytest.fixture
def airflow_url(postgres, airflow_template):
    yield postgres.create_database("monitor_copy", airflow_template)
    postgres.drop_database("monitor_copy")


def http(host, login=None, password=None, **extra):
    return {"conn_type": "http", "host": host, "login": login, "password": password, "extra": extra}


@pytest.fixture
def connections(world, mailbox):
    url = engine_for(world.url).url
    return {
        "bacs_db": {
            "conn_type": "postgres",
            **{"host": url.host, "port": url.port, "schema": url.database},
            **{"login": url.username, "password": url.password},
        },
        "govuk": http(world.sim.govuk_url),
        "modulr": http(world.sim.modulr_url, *MODULR_KEY),
        "griffin": http(world.sim.griffin_url, *GRIFFIN_KEY, private_key=PRIVATE_KEY),
        "bacs_alerts_smtp": {
            "conn_type": "smtp",
            "host": "127.0.0.1",
            "port": mailbox.port,
            "extra": {
                "to": ["ops@example.test"],
                "from_email": "bacs@example.test",
                "disable_ssl": True,
                "disable_tls": True,
            },
        },
    }


@pytest.fixture
def airflow(world, connections, airflow_url, tmp_path):
    """Makes an Airflow with the connections as they then stand."""
    world.refresh_holidays()
    now = {"BACS_NOW": world.db.now().isoformat()}
    return lambda: LocalAirflow(tmp_path / "af", airflow_url, connections, port=18080, env=now)


def sql(url, query, *parameters):
    with psycopg.connect(url) as connection:
        return connection.execute(query, parameters or None).fetchall()


def raise_alert(world, message):
    with world.db.writing() as tx:
        raise_alerts(tx, [Alert("transfer_failed", "key", message)], world.db.now())


def doctor(environment):
    command = [sys.executable, "-m", "bacs", "doctor"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    wrong = (line for line in done.stdout.splitlines() if line.startswith("WRONG"))
    problems = dict(line.removeprefix("WRONG").strip().split(": ", 1) for line in wrong)
    assert done.returncode == (1 if problems else 0), done.stderr
    return problems, done.stdout + done.stderr


def test_alerts_and_failed_tasks_reach_the_mail_server(world, airflow, airflow_url, mailbox):
    local = airflow()
    raise_alert(world, USERS_TEXT)
    holidays = "SELECT count(*) FROM bank_holidays"
    world.sql("DELETE FROM bank_holidays")
    world.sim.faults.inject("drop", path="bank-holidays", times=None)

    def unpause(dag_id):
        sql(airflow_url, "UPDATE dag SET is_paused = FALSE WHERE dag_id = %s RETURNING 1", dag_id)

    def kinds():
        return sorted(alert.kind for alert in world.alerts() if alert.delivered_at)

    def succeeded():
        return sql(airflow_url, "SELECT 1 FROM dag_run WHERE state = 'success'")

    with local.running("api-server", "scheduler") as (_, scheduler):
        unpause("bacs_monitor")
        scheduler.wait_until(succeeded)
        assert kinds() == ["calendar_broken", "transfer_failed"]
        ((recipients, subject, body),) = mailbox
        assert recipients == ["ops@example.test"]
        assert subject == "Bacs alerts: transfer failed, calendar broken"
        assert f"<p>{html.escape(USERS_TEXT)}</p>" in body

        unpause("bacs_refresh_holidays")
        scheduler.wait_until(lambda: "task_failed" in kinds())
        assert len(mailbox) == 2
        assert "bacs_refresh_holidays.refresh failed. GOV.UK gave no answer" in mailbox[1][2]

        world.sim.faults.clear()
        local.run("dags", "trigger", "bacs_refresh_holidays")
        scheduler.wait_until(lambda: "task_failed" not in kinds())
        assert world.value(holidays) > 0

        world.sql("DELETE FROM bacs_version")
        local.run("dags", "trigger", "bacs_refresh_holidays")
        scheduler.wait_until(lambda: len(mailbox) > 2)
        assert "This alert could not be stored" in mailbox[2][2]


@pytest.mark.skipif(not HAS_SLACK, reason="apache-airflow-providers-slack is not installed")
def test_alerts_reach_slack_as_plain_text(world, airflow, connections):
    app, posted = FastAPI(), []

    @app.post("/hook")
    def hook(body: dict):
        posted.append(body)

    raise_alert(world, USERS_TEXT)
    with serving(app) as url:
        connections["bacs_alerts_slack"] = {"conn_type": "slackwebhook", "password": f"{url}/hook"}
        airflow().run("dags", "test", "bacs_monitor")

    (message,) = posted
    assert message["text"] == "Bacs alert: transfer failed"
    text = {"type": "plain_text", "text": html.escape(USERS_TEXT, quote=False), "emoji": False}
    assert message["blocks"][1]["text"] == text
    assert world.alerts()[0].delivered_at


def test_the_heartbeat_follows_only_a_good_run_of_the_monitor(world, airflow, connections):
    app, beats = FastAPI(), []
    app.get("/ping/abc")(lambda: beats.append(world.sim.now))

    with serving(app) as url:
        connections["bacs_heartbeat"] = http(f"{url}/ping/abc")
        with dag_runner(airflow()) as runner:
            runner.run("bacs_refresh_holidays", world.sim.now)
            runner.run("bacs_monitor", world.sim.now)
            assert len(beats) == 1

            world.sql("ALTER TABLE planned_series RENAME TO mislaid")
            with pytest.raises(TaskFailedError) as raised:
                runner.run("bacs_monitor", world.at("2026-05-26 05:35").sim.now)
            assert raised.value.reply.succeeded == ["check", "deliver"]
            assert raised.value.reply.state == "failed"
            assert len(beats) == 1


def test_notices_go_through_their_own_connection_and_doctor_then_wants_it(
    world, airflow, airflow_url, connections, mailbox
):
    world.mandate(payer_email="ann@example.test")
    now = world.db.now()
    with dag_runner(airflow()) as runner:
        runner.run("bacs_send_notices", now)
        organisations.change(world.db, ORGANISATION, **BY_EMAIL)
        with pytest.raises(TaskFailedError):
            runner.run("bacs_send_notices", now + timedelta(minutes=1))
    (unsent,) = (it.message for it in world.alerts() if it.kind == "notice_unsent")
    assert "airflow connections add bacs_notices_smtp" in unsent
    problems, _ = doctor(airflow().environment)
    assert {"connection bacs_notices_smtp", "DAG bacs_send_notices"} <= problems.keys()

    connections["bacs_notices_smtp"] = connections["bacs_alerts_smtp"]
    with dag_runner(airflow()) as runner:
        runner.run("bacs_send_notices", now + timedelta(minutes=2))

    recipients, subject, body = mailbox[-1]
    assert (recipients, subject) == (["ann@example.test"], "Your Direct Debit to Quay Lets")
    assert "£950.00 on Tuesday 9 June 2026" in body


def test_doctor_passes_a_sound_installation(world, airflow, airflow_url, mailbox):
    world.bank_at_griffin()
    sql(airflow_url, "UPDATE dag SET is_paused = FALSE RETURNING 1")

    problems, output = doctor(airflow().environment)

    assert problems == {}
    assert output.count("not paused") == 6
    assert output.count("accepts our") == 3
    assert mailbox == []


def test_doctor_says_how_to_mend_each_fault_and_prints_no_secret(
    world, airflow, airflow_url, connections
):
    world.bank_at_griffin()
    world.add_organisation("other-lets", "A200", modulr_connection="second_key")
    world.add_organisation("third-lets", "A300", modulr_connection="garbled")
    world.sql("DELETE FROM bank_holidays WHERE day >= '2026-01-01'")
    world.sql("UPDATE installation SET holidays_refreshed_at = '2026-05-01'")
    sql(airflow_url, "UPDATE dag SET is_paused = (dag_id = 'bacs_reconcile') RETURNING 1")
    sql(airflow_url, "UPDATE dag SET is_stale = (dag_id = 'bacs_monitor') RETURNING 1")
    connections["govuk"]["host"] = ""
    connections["modulr"]["password"] = "SECRET-1"
    connections["griffin"]["extra"]["private_key"] = "SECRET-2"
    del connections["bacs_alerts_smtp"]["extra"]["to"]
    connections["bacs_alerts_slack"] = {"conn_type": "slackwebhook"}
    connections["bacs_heartbeat"] = http("")
    garbled = {"AIRFLOW_CONN_GARBLED": json.dumps(http("", "key", "SECRET-3"))[:-1]}

    problems, output = doctor(airflow().environment | garbled)

    expected = {
        "calendar": "Trigger bacs_refresh_holidays",
        "holidays": "trigger bacs_refresh_holidays",
        "connection govuk": "needs a base URL",
        "connection garbled": "Admin > Connections",
        "connection modulr": "host, login and password",
        "connection second_key": "airflow connections add second_key",
        "connection griffin": "Ed25519",
        "connection bacs_alerts_smtp": "needs `to`",
        "connection bacs_alerts_slack": "password" if HAS_SLACK else "pip install",
        "connection bacs_heartbeat": "watcher's URL",
        "DAG bacs_monitor": "bacs dags-folder",
        "DAG bacs_reconcile": "airflow dags unpause bacs_reconcile",
    }
    assert problems.keys() == expected.keys()
    for subject, remedy in expected.items():
        assert remedy in problems[subject]
    assert "SECRET" not in output
    assert connections["bacs_db"]["password"] not in output


def test_doctor_wants_delivery_outside_a_sandbox(world, airflow, connections):
    del connections["bacs_alerts_smtp"]
    environment = airflow().environment | {"BACS_NOW": ""}
    world.sql("UPDATE installation SET sandbox = FALSE")

    problems, _ = doctor(environment)

    assert "bacs_alerts_smtp" in problems["alert delivery"]


def test_doctor_without_airflow_says_what_it_could_not_check(world, new_database, tmp_path):
    world.refresh_holidays()
    shell = clean_environment(tmp_path) | {"BACS_NOW": world.db.now().isoformat()}

    problems, output = doctor(shell | {"BACS_DATABASE_URL": world.url})
    assert problems == {}
    assert "skipped  connections, alert delivery and DAGs" in output

    problems, _ = doctor(shell | {"BACS_DATABASE_URL": new_database(migrated=False)})
    assert "bacs db migrate" in problems["database"]
    assert not (tmp_path / "airflow").exists()
