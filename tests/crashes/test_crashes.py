"""Real processes, killed with SIGKILL, and a real Postgres that crashes."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import httpx
import pytest

from bacs.db import DroppedError, engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.postgres import Postgres, free_port
from tests.support.waiting import wait_until
from tests.support.webhooks import signed_headers
from tests.support.world import (
    CLIENT,
    GRIFFIN_KEY,
    MODULR_KEY,
    PRIVATE_KEY,
    WEBHOOK_KEY,
    open_world,
)


def on_nth_request(world, n, wanted, action):
    """`wanted` is the method, the end of the path, and before or after the bank acts on it."""
    seen = count(1)

    def watch(method, path, when):
        if (method, when) == wanted[::2] and path.endswith(wanted[1]) and next(seen) == n:
            action()

    world.sim.faults.on_request = watch


def kill_worker(world, step, n, wanted):
    world.sim.modulr.honours_nonces = False
    arguments = (step, world.url, world.sim.url, *MODULR_KEY, *GRIFFIN_KEY, PRIVATE_KEY)
    on_nth_request(world, n, wanted, lambda: worker.kill())
    with subprocess.Popen(
        [sys.executable, Path(__file__).with_name("worker.py"), *arguments]
    ) as worker:
        assert worker.wait(60) == -signal.SIGKILL
    world.sim.faults.clear()


@pytest.mark.parametrize(
    ("n", "wanted"),
    [
        (30, ("GET", "/collectionschedules", "after")),
        (1, ("POST", "/collectionschedules", "before")),
        (15, ("POST", "/collectionschedules", "after")),
        (30, ("POST", "/collectionschedules", "after")),
    ],
)
def test_a_killed_submitter_is_finished_by_the_next(world, n, wanted):
    ids = world.mandates(30)
    world.at("2026-05-27 06:00").select()

    kill_worker(world, "submit", n, wanted)
    assert set(world.statuses()) == {"scheduled"}
    world.submit()

    assert set(world.statuses()) == {"submitted"}
    assert [world.debits(mandate_id) for mandate_id in ids] == [[("2026-06-01", 950_00)]] * 30


@pytest.mark.parametrize("path", ["/modulr/payments", "/submissions"])
def test_a_worker_killed_as_a_transfer_is_made_does_not_make_it_twice(world, path):
    world.bank_at_griffin(hold_hours=0)
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-04 09:00").reconcile()
    if path == "/submissions":
        world.move_funds()
    world.at("2026-06-04 10:00")

    kill_worker(world, "move funds", 1, ("POST", path, "after"))
    world.move_funds()
    world.at("2026-06-04 11:00").move_funds()

    assert len(world.sim.modulr.payments) == len(world.sim.griffin.submissions) == 1
    assert world.sim.griffin.balance(CLIENT) == 450_00
    assert world.balances() == {"holding": 500_00, "agent": -500_00}


@pytest.fixture
def fragile(tmp_path):
    """A world whose Postgres is its own, and writes to disk."""
    with Postgres() as postgres:
        url = postgres.create_database("bacs")
        migrate(engine_for(url), sandbox=True)
        with open_world(postgres, url, tmp_path) as world:
            yield world


def crash_postgres(world):
    world.postgres.stop("immediate")
    world.postgres.start()


def test_postgres_crashes_in_the_middle_of_a_submission(fragile):
    world = fragile
    world.sim.modulr.honours_nonces = False
    ids = world.mandates(30)
    world.at("2026-05-27 06:00").select()
    wanted = ("POST", "/collectionschedules", "after")
    on_nth_request(world, 10, wanted, lambda: crash_postgres(world))

    with pytest.raises(DroppedError):
        world.submit(timeout=60)
    world.reconnect()
    world.submit()

    assert set(world.statuses()) == {"submitted"}
    assert [len(world.debits(mandate_id)) for mandate_id in ids] == [1] * 30


@contextmanager
def receiver_process(world, port):
    environment = os.environ | {
        "BACS_DATABASE_URL": world.url,
        "BACS_WEBHOOK_SECRETS": ":".join(WEBHOOK_KEY),
    }
    command = [sys.executable, "-m", "bacs", "receiver", "--port", str(port)]
    with subprocess.Popen(command, env=environment) as process:
        try:
            yield
        finally:
            process.kill()


def test_no_acknowledged_webhook_is_lost_to_a_kill_or_a_crash(fragile):
    world, port = fragile, free_port()
    numbers, acknowledged, done = count(), set(), threading.Event()

    def keep_posting():
        with httpx.Client(base_url=f"http://127.0.0.1:{port}") as client:
            while not done.wait(0.005):
                number, headers = next(numbers), signed_headers(*WEBHOOK_KEY)
                with suppress(httpx.TransportError):
                    if client.post("/webhooks/modulr", json=number, headers=headers).is_success:
                        acknowledged.add(number)

    def wait_for_more():
        target = len(acknowledged) + 100
        wait_until(lambda: len(acknowledged) >= target)

    with ThreadPoolExecutor(4) as pool:
        posters = [pool.submit(keep_posting) for _ in range(4)]
        try:
            for _ in range(2):
                with receiver_process(world, port):
                    wait_for_more()
                    crash_postgres(world)
                    wait_for_more()
        finally:
            done.set()
    assert [poster.exception() for poster in posters] == [None] * 4

    world.reconnect()
    assert acknowledged <= {row.payload for row in world.sql("SELECT * FROM landing.modulr_events")}
