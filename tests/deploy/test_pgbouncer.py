"""The pipeline behind Debian's PgBouncer."""

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import httpx
import pytest
import sqlalchemy

from bacs import BacsError
from bacs.db import connect, engine_for, pooling
from bacs.db.database import refuse_if_unmigrated
from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import running
from bacs.steps import submission
from bacs.web.receiver import create_app
from tests.support import webhooks
from tests.support.programs import require
from tests.support.world import CREATE_SCHEDULE, WEBHOOK_KEY, serving


@contextmanager
def pooled(database_url, **settings):
    """An engine that reaches the database through a PgBouncer with these settings."""
    command, url, port = [require("pgbouncer")], sqlalchemy.make_url(database_url), free_port()
    settings |= {"listen_addr": "127.0.0.1", "listen_port": port, "unix_socket_dir": ""}
    settings |= {"auth_type": "any"}
    server = f"host={url.host} port={url.port} user={url.username} password={url.password}"
    lines = ["[databases]", f"{url.database} = {server}", "[pgbouncer]"]
    lines += [f"{name} = {value}" for name, value in settings.items()]
    if os.geteuid() == 0:
        command += ["--user", "nobody"]
    with tempfile.TemporaryDirectory() as folder:
        (ini := Path(folder, "pgbouncer.ini")).write_text("\n".join(lines))
        with running([*command, ini], {}, Path(folder, "pgbouncer.log")) as child:
            child.wait_until(lambda: "process up" in child.log.read_text())
            yield engine_for(url.set(port=port))


def warm_up(engine, sessions):
    """Leave the pool with this many idle sessions, as a busy one has."""
    with ExitStack() as stack:
        for _ in range(sessions):
            stack.enter_context(engine.begin()).exec_driver_sql("SELECT 1")


@pytest.mark.parametrize("rotating", [0, 1])
@pytest.mark.parametrize("sessions", [1, 2, 3, 12])
def test_a_transaction_pool_is_refused(database_url, sessions, rotating):
    size = {"default_pool_size": sessions, "server_round_robin": rotating}
    with pooled(database_url, pool_mode="transaction", **size) as engine:
        warm_up(engine, sessions)

        with pytest.raises(BacsError, match="pool_mode = session"), connect(engine):
            pass


def test_a_statement_pool_is_refused(database_url):
    with (
        pooled(database_url, pool_mode="statement") as engine,
        pytest.raises(BacsError, match="statement pooling mode"),
        connect(engine),
    ):
        pass


def test_two_submitters_behind_a_session_pool_send_each_collection_once(world):
    world.sim.modulr.honours_nonces, world.sim.modulr.latency = False, 0.01
    world.mandates(60)
    world.at("2026-05-27 06:00").select()

    def submit(engine):
        with connect(engine) as db, world.modulr() as modulr:
            submission.submit(db, modulr)

    with pooled(world.url, pool_mode="session") as engine, ThreadPoolExecutor(2) as threads:
        list(threads.map(submit, [engine, engine]))

    assert (world.requests("POST", CREATE_SCHEDULE), set(world.statuses())) == (60, {"submitted"})


def test_the_last_session_of_a_pool_can_be_used_and_the_wait_for_another_ends(
    database_url, monkeypatch
):
    with pooled(database_url, pool_mode="session", default_pool_size=1) as engine, connect(engine):
        monkeypatch.setattr(pooling, "_PATIENCE_SECONDS", 0.2)

        with pytest.raises(BacsError, match="pool may be full"), connect(engine):
            pass


def test_the_receiver_takes_no_lock_and_so_works_through_a_transaction_pool(world):
    with pooled(world.url, pool_mode="transaction") as engine:
        refuse_if_unmigrated(engine)
        with serving(create_app(engine.url, {WEBHOOK_KEY[0]: [WEBHOOK_KEY[1]]})) as address:
            for number in range(8):
                answer = httpx.post(
                    f"{address}/webhooks/modulr",
                    json={"EventName": "PAYOUT", "EventId": str(number)},
                    headers=webhooks.signed_headers(*WEBHOOK_KEY),
                )
                assert answer.status_code == 200

    assert world.value("SELECT count(*) FROM landing.modulr_events") == 8
