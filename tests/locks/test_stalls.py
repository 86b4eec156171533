"""A client that is frozen holds nobody up for long, and one that is at work is left alone."""

import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psycopg
import pytest

from bacs.core.errors import BacsError
from bacs.db import BusyError, DroppedError, Limits, connect
from bacs.db.migrations import migrate
from bacs.steps.monitor import tasks
from bacs.steps.monitor.watcher import watch
from tests.support.waiting import wait_until

STALL = 1.5
HOLDERS = """
    SELECT pid FROM pg_locks JOIN pg_database AS d ON d.oid = database
    WHERE locktype = 'advisory' AND granted AND d.datname = current_database()
"""


@pytest.fixture
def start(world, monkeypatch):
    """Starts Python with these arguments. Everyone, this process too, has the short limit."""
    monkeypatch.setenv("BACS_STALL_SECONDS", str(STALL))
    monkeypatch.setenv("BACS_DATABASE_URL", world.url)
    world.reconnect()
    world.sql("CREATE TABLE marks (mark integer)")
    with ExitStack() as stack:

        def start_(*arguments):
            pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
            process = subprocess.Popen([sys.executable, *arguments], text=True, **pipes)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield start_


@pytest.fixture
def holder(world, start):
    def hold(how):
        process = start(Path(__file__).with_name("holder.py"), world.url, how)
        assert process.stdout.readline() == "holding\n"
        return process

    return hold


def thaw(process):
    process.send_signal(signal.SIGCONT)
    return process.communicate("\n", timeout=60)


@contextmanager
def someone_else(world, **limits):
    with connect(world.engine, Limits(**limits)) as db:
        yield db


def test_the_defaults_drop_a_stalled_client_within_30_seconds():
    # Whoever is waiting looks at the holder every tenth of the limit, and may need two more looks.
    assert Limits().stall * 1.2 < 30 < Limits().lock_wait


def test_an_import_frozen_at_15_10_does_not_cost_the_cut_off(world, start):
    world.mandate("G1")
    world.at("2026-05-28 15:10").select()
    path = world.folder / "mandates.csv"
    path.write_text(path.read_text().replace("G1", "G2"))
    # Another session's lock on the table makes it pause at the right place to be frozen.
    with psycopg.connect(world.url) as other:
        other.execute("LOCK mandates IN SHARE MODE")
        importing = start("-m", "bacs", "mandates", "import", path, "--dry-run")
        wait_until(
            lambda: world.sql("SELECT 1 FROM pg_locks WHERE NOT granted") and world.sql(HOLDERS)
        )
        importing.send_signal(signal.SIGSTOP)
    assert world.sql(HOLDERS)

    world.submit()
    watch(world.db, {})

    assert world.debits("G1") == [("2026-06-01", 950_00)]
    _, complaint = thaw(importing)
    assert importing.returncode == 1
    assert complaint.endswith("while it holds a lock. Run it again.\n")
    assert "Traceback" not in complaint


@pytest.mark.parametrize("how", ["writing", "named"])
def test_postgres_drops_a_frozen_holder_which_then_commits_nothing(world, holder, how):
    frozen = holder(how)
    frozen.send_signal(signal.SIGSTOP)

    wait_until(lambda: not world.sql(HOLDERS))

    said, complaint = thaw(frozen)
    assert "DroppedError" in complaint
    assert said == ("False\n" if how == "named" else "")
    assert world.sql("SELECT * FROM marks") == []


def test_a_holder_frozen_in_the_middle_of_a_copy_is_dropped_by_whoever_waits(world, holder):
    frozen = holder("copying")
    frozen.send_signal(signal.SIGSTOP)

    world.select()

    thaw(frozen)
    assert frozen.returncode == 1
    assert world.sql("SELECT * FROM marks") == []


def test_a_holder_that_is_waiting_on_a_bank_keeps_its_lock(world, holder):
    healthy = holder("named")

    with (
        someone_else(world, stall=STALL, lock_wait=2 * STALL) as db,
        pytest.raises(BusyError, match=r"after 3 s .* \(Postgres process \d+.* to finish working"),
        db.exclusively("working"),
    ):
        pass

    assert thaw(healthy) == ("True\n", "")
    assert world.sql("SELECT * FROM marks") == [(1,)]


@pytest.mark.parametrize("work", ["statement", "copy"])
def test_long_work_under_the_write_lock_is_waited_for(world, start, work):
    def take_a_turn():
        with someone_else(world, stall=STALL) as db, db.writing() as tx:
            return tx.connection.exec_driver_sql("SELECT count(*) FROM marks").scalar()

    with ThreadPoolExecutor() as pool:
        with world.db.writing() as tx:
            waiting = pool.submit(take_a_turn)
            cursor = tx.connection.connection.cursor()
            if work == "statement":
                cursor.execute("INSERT INTO marks SELECT 1 FROM pg_sleep(%s)", [2 * STALL])
            else:
                with cursor.copy("COPY marks FROM STDIN") as copy:
                    for _ in range(10):
                        copy.write("1\n" * 50_000)
                        time.sleep(STALL / 5)
        assert waiting.result() > 0


def test_a_connection_may_be_idle_again_once_it_has_let_go(world, start):
    with world.db.exclusively("outer"), world.db.exclusively("inner"), world.db.writing():
        pass
    with world.db.reading() as tx:
        for setting in ("idle_session_timeout", "idle_in_transaction_session_timeout"):
            assert tx.connection.exec_driver_sql(f"SHOW {setting}").scalar() == "0"


def test_work_does_not_go_on_over_a_new_connection_without_its_lock(world):
    with world.db.exclusively("working"):
        world.sql(f"SELECT pg_terminate_backend(pid, 5000) FROM ({HOLDERS}) AS holders")
        for _ in range(2):
            with pytest.raises(DroppedError, match="administrator command"):
                world.select()
    world.select()


def test_the_cause_of_a_lost_connection_is_told_when_the_ping_finds_it_first(world, start):
    with world.db.exclusively("working"):
        world.sql(f"SELECT pg_terminate_backend(pid, 5000) FROM ({HOLDERS}) AS holders")
        wait_until(lambda: world.db._connection.invalidated)
        with pytest.raises(DroppedError, match="administrator command"):
            world.select()


def test_a_wait_for_a_table_is_bounded_too(world, monkeypatch):
    monkeypatch.setenv("BACS_LOCK_WAIT_SECONDS", "0.2")
    world.reconnect()
    with psycopg.connect(world.url) as other:
        other.execute("LOCK bank_holidays")
        for blocked in (world.select, lambda: migrate(world.engine)):
            with pytest.raises(BusyError, match="table or row that another session has locked"):
                blocked()


@pytest.mark.parametrize("given", ["soon", "0", "-1", "nan", "1e9"])
def test_a_limit_that_makes_no_sense_is_refused(monkeypatch, given):
    monkeypatch.setenv("BACS_STALL_SECONDS", given)
    with pytest.raises(BacsError, match="BACS_STALL_SECONDS must be a number of seconds"):
        Limits.from_environment()


@pytest.mark.parametrize("also_delivering", [False, True])
def test_a_failure_is_stored_and_sent_while_the_locks_are_held(world, also_delivering):
    sent = []
    alert = tasks.failure("dag.task", "Modulr is down.")

    with ExitStack() as held:
        if also_delivering:
            held.enter_context(world.db.exclusively("delivering"))
        held.enter_context(world.db.writing())
        tasks.report_failure(lambda: connect(world.engine), alert, lambda: {"mail": sent.extend})

    assert [it.message for it in sent] == [it.message for it in world.alerts()] == [alert.message]
