"""A warehouse that follows docs/incremental-loads.md always ends up with what the views hold."""

import re
import threading
from contextlib import contextmanager
from pathlib import Path

import psycopg
import pytest
from psycopg.rows import dict_row

from bacs.db import Database, connect
from bacs.steps.mandates import changes
from tests.support.books import discard, item_of
from tests.support.cli import run_bacs
from tests.support.waiting import wait_until
from tests.support.webhooks import outcome

MANUAL = (Path(__file__).parents[2] / "docs" / "incremental-loads.md").read_text("utf-8")
QUERY = re.search(r"```sql\n(.*?)```", MANUAL, re.DOTALL)[1]
KEYS = dict(re.findall(r"^\| `(\w+)` \| `(\w+)` \|$", MANUAL, re.MULTILINE))


class Warehouse:
    def __init__(self, connection):
        self.connection = connection
        self.copies = {view: {} for view in KEYS}
        # Each view and column that was seen to change in a row already loaded.
        self.changed = set()

    def load(self):
        """Returns how many rows it was given."""
        count = 0
        for view, copy in self.copies.items():
            highest = max((row["updated_at"] for row in copy.values()), default=None)
            rows = self._read(view, highest)
            for key in rows.keys() & copy.keys():
                self.changed |= {(view, c) for c, it in rows[key].items() if it != copy[key][c]}
            copy |= rows
            count += len(rows)
        for gone in self.copies["clawbacks"].keys() - self._read("clawbacks", None).keys():
            del self.copies["clawbacks"][gone]
        return count

    def load_and_check(self):
        self.load()
        assert self.copies == {view: self._read(view, None) for view in KEYS}

    def _read(self, view, highest):
        rows = self.connection.execute(QUERY.replace("collections", view), {"highest": highest})
        return {row[KEYS[view]]: row for row in rows}


@pytest.fixture
def warehouse(world):
    options = {"autocommit": True, "options": "-c role=bacs_reader", "row_factory": dict_row}
    with psycopg.connect(world.url, **options) as connection:
        yield Warehouse(connection)


@pytest.fixture
def loaded_after_every_write(warehouse, monkeypatch):
    writing, faults, one_at_a_time = Database.writing, [], threading.Lock()

    @contextmanager
    def write_and_load(db):
        with writing(db) as tx:
            yield tx
        # Kept for later, because a step would contain it as one organisation's failure.
        with one_at_a_time:
            try:
                warehouse.load_and_check()
            except AssertionError as fault:
                faults.append(fault)

    monkeypatch.setattr(Database, "writing", write_and_load)
    yield
    assert faults[:1] == []


@pytest.mark.usefixtures("loaded_after_every_write")
def test_no_change_is_missed_through_a_month_of_trouble(world, warehouse):
    modulr = world.sim.modulr
    world.bank_at_griffin()
    world.mandates(3)
    world.mandate("LATER", amount="3000", start_date="2026-06-10")
    world.mandate("PAUSED", start_date="2026-06-03")
    changes.suspend(world.db, "PAUSED", "sam")
    modulr.bounce("G3", "INSTRUCTION_CANCELLED")
    world.sim.griffin.next_submissions("returned")
    world.run_until("2026-06-05")
    changes.resume(world.db, "PAUSED", "sam")
    world.mandate("G1", payer_name="Renamed", amount="1000")
    claim_id = modulr.raise_claim([item_of(world, "G1")])
    world.land(outcome(world, "FAILED", "G2"))
    world.run_until("2026-06-10")
    discard(world)
    run_bacs(world, "funds", "from-agent", "quay-lets", "--amount", "100", "--reference", "IN")
    world.sim.griffin.account("ba.holding").balance += 100_00
    world.run_until("2026-06-15")
    modulr.cancel_claim(claim_id)
    world.run_until("2026-06-16")

    assert warehouse.changed >= {
        *(("collections", column) for column in ("status", "funds_status")),
        *(("mandates", column) for column in ("status", "payer_name", "last_passed_over")),
        *(("clawbacks", column) for column in ("borne_by", "shortfall_pence", "reversed")),
        *(("transfers", column) for column in ("state", "arrived_at")),
    }
    assert len(warehouse.copies["clawbacks"]) == 2


def test_runs_that_change_nothing_give_nothing_to_load(world, warehouse):
    world.bank_at_griffin()
    world.mandates(2)
    world.run_until("2026-06-05")
    world.sim.modulr.raise_claim([item_of(world)])
    world.run_until("2026-06-09")
    assert warehouse.load() == 7

    world.import_book()
    world.run_until("2026-06-11")

    assert warehouse.load() == 0


def test_a_writer_that_began_first_and_commits_last_is_not_missed(world, warehouse):
    world.mandates(2)
    may_commit, written = threading.Event(), threading.Event()

    def rename(tx, mandate_id):
        tx.connection.exec_driver_sql(
            "UPDATE mandates SET payer_name = 'Renamed' WHERE mandate_id = %s", (mandate_id,)
        )

    def slow_writer():
        with connect(world.engine) as db, db.writing() as tx:
            rename(tx, "G2")
            written.set()
            may_commit.wait(15)

    slow = threading.Thread(target=slow_writer)
    with world.db.writing() as tx:
        slow.start()
        wait_until(lambda: world.sql("SELECT 1 FROM pg_locks WHERE NOT granted"))
        rename(tx, "G1")
    assert written.wait(15)
    warehouse.load()
    may_commit.set()
    slow.join()

    assert warehouse.load() == 1
    warehouse.load_and_check()


@pytest.mark.parametrize("view", ["collections", "mandates", "transfers"])
def test_the_trigger_watches_every_column_that_its_view_reads(world, view):
    def columns(catalogue, condition):
        rows = world.sql(
            f"SELECT a.attname::text FROM {catalogue} x JOIN pg_depend d ON d.objid = x.oid"
            " JOIN pg_attribute a ON (a.attrelid, a.attnum) = (d.refobjid, d.refobjsubid)"
            f" WHERE a.attrelid = '{view}'::regclass AND {condition}"
        )
        return {name for (name,) in rows}

    read = columns("pg_rewrite", f"x.ev_class = 'reporting.{view}'::regclass")
    status = "SELECT attrelid, attnum FROM pg_attribute WHERE attname = 'status'"
    inputs_of_status = columns("pg_attrdef", f"(x.adrelid, x.adnum) IN ({status})")
    watched = columns("pg_trigger", "x.tgname = 'stamp'")

    assert "organisation" in read
    unwatched = (read | inputs_of_status) - watched
    assert unwatched <= {KEYS[view], "status", "updated_at"}, "Add it to the `stamp` trigger."
