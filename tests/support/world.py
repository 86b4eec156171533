"""The pipeline's steps on real Postgres, with the simulator and the real receiver over HTTP."""

import asyncio
import csv
import json
import os
import socket
import subprocess
import threading
import time
from contextlib import ExitStack, contextmanager
from datetime import date, datetime, timedelta
from unittest import mock

import psycopg
import uvicorn
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from psycopg.rows import namedtuple_row

from bacs.core import london
from bacs.core.money import to_pounds
from bacs.db import connect, engine_for
from bacs.providers.govuk import fetch_holidays
from bacs.providers.griffin import Griffin
from bacs.providers.modulr import Modulr
from bacs.sandbox.simulator import Simulator
from bacs.steps import holidays, organisations, reconciliation, selection, submission
from bacs.steps.funds import mover
from bacs.steps.holidays import load_calendar
from bacs.steps.mandates.importing import import_mandates
from bacs.web.receiver import create_app

ORGANISATION, ACCOUNT = "quay-lets", "A100"
HOLDING, CLIENT = "ba.holding", "ba.client"
MODULR_KEY = ("key-1", "modulr-secret")
GRIFFIN_KEY = ("sig-1", "griffin-secret")
WEBHOOK_KEY = ("W1", "0123456789abcdef0123456789abcdef")
CREATE_SCHEDULE = "/modulr/mandates/{mandateId}/collectionschedules"
LIST_SCHEDULES = "/modulr/collectionschedules"

_PEM = serialization.Encoding.PEM
_key = Ed25519PrivateKey.generate()
PRIVATE_KEY = _key.private_bytes(
    _PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
).decode()
PUBLIC_KEY = (
    _key.public_key().public_bytes(_PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()
)


def instant(text):
    """`2026-06-01 06:00` is London time."""
    parsed = datetime.fromisoformat(text)
    return parsed.replace(tzinfo=parsed.tzinfo or london.LONDON)


class _Server(uvicorn.Server):
    """It stops at once, where uvicorn would poll and then pause."""

    async def main_loop(self):
        stopping, loop = asyncio.Event(), asyncio.get_running_loop()
        self.stop = lambda: loop.call_soon_threadsafe(stopping.set)
        await stopping.wait()

    async def shutdown(self, sockets=None):
        for server in self.servers:
            server.close()
        for connection in list(self.server_state.connections):
            connection.shutdown()
        await asyncio.sleep(0)
        await asyncio.gather(*self.server_state.tasks, return_exceptions=True)
        await self.lifespan.shutdown()


@contextmanager
def serving(app):
    """Run an ASGI app on a thread, on loopback, and give its URL."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        server = _Server(uvicorn.Config(app, log_config=None, access_log=False))
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while thread.is_alive() and not hasattr(server, "stop"):
            time.sleep(0.002)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.stop()
            thread.join()


@contextmanager
def open_world(postgres, url, folder, start="2026-05-26 05:00", seed=0):
    app = create_app(engine_for(url).url, {WEBHOOK_KEY[0]: [WEBHOOK_KEY[1]]})
    with ExitStack() as stack:
        stack.enter_context(mock.patch.dict(os.environ))
        receiver_url = stack.enter_context(serving(app))
        sim = stack.enter_context(Simulator(instant(start), seed).serve())
        world = World(postgres, url, folder, sim, receiver_url)
        stack.callback(world.disconnect)
        yield world


class World:
    def __init__(self, postgres, url, folder, sim, receiver_url):
        self.postgres, self.url, self.folder = postgres, url, folder
        self.sim, self.receiver_url = sim, receiver_url
        self.engine = engine_for(url)
        self.timeout = 2.0
        self.book = {}
        sim.modulr.add_key(*MODULR_KEY)
        sim.griffin.add_key(GRIFFIN_KEY[1], GRIFFIN_KEY[0], PUBLIC_KEY)
        sim.webhooks.subscribe(f"{receiver_url}/webhooks/modulr", *WEBHOOK_KEY)
        self._connections = ExitStack()
        self.reconnect()
        self.at(sim.now)
        self.add_organisation(ORGANISATION, ACCOUNT)

    # The database

    def reconnect(self):
        self.disconnect()
        self.db = self._connections.enter_context(connect(self.engine))
        self._raw = self._connections.enter_context(
            psycopg.connect(self.url, autocommit=True, row_factory=namedtuple_row)
        )

    def disconnect(self):
        self._connections.close()

    def sql(self, query, *parameters):
        cursor = self._raw.execute(query, parameters or None)
        return cursor.fetchall() if cursor.description else None

    def value(self, query, *parameters):
        ((value,),) = self.sql(query, *parameters)
        return value

    def back_up(self):
        return self._client("pg_dump", "--format=custom", "--compress=0")

    def restore(self, backup):
        self.disconnect()
        name = self.engine.url.database
        self.postgres.drop_database(name)
        self.postgres.create_database(name)
        self._client("pg_restore", "--exit-on-error", "--single-transaction", stdin=backup)
        self.reconnect()

    def _client(self, program, *arguments, stdin=None):
        command = [self.postgres.bin / program, "--dbname", self.url, *arguments]
        return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=True).stdout

    # Setting up

    def add_organisation(self, name, account, **settings):
        self.sim.modulr.add_account(account)
        organisations.add(self.db, name, modulr_account=account, **settings)

    def bank_at_griffin(self, name=ORGANISATION, holding=HOLDING, client=CLIENT, **settings):
        self.sim.griffin.add_account(holding)
        self.sim.griffin.add_account(client)
        organisations.change(
            self.db, name, holding_account=holding, client_account=client, **settings
        )

    def mandate(self, mandate_id="G1", *, load=True, **columns):
        """Add or edit a mandate in the agent's file: £950 monthly from 1 June, unless told."""
        if mandate_id not in self.book:
            self.book[mandate_id] = row = {
                "mandate_id": mandate_id,
                "organisation": columns.get("organisation", ORGANISATION),
                "reference": f"REF{mandate_id}",
                "payer_name": f"Payer {mandate_id}",
                "amount": to_pounds(950_00),
                "start_date": "2026-06-01",
            }
            account = self.value(
                "SELECT modulr_account FROM organisations WHERE organisation = %s",
                row["organisation"],
            )
            status = "SUBMITTED" if columns.get("status") == "pending" else "ACTIVE"
            self.sim.modulr.add_mandate(mandate_id, account, row["reference"], status=status)
        self.book[mandate_id] |= columns
        return self.import_book([mandate_id]) if load else None

    def mandates(self, count, **columns):
        ids = [f"G{len(self.book) + number + 1}" for number in range(count)]
        for mandate_id in ids:
            self.mandate(mandate_id, load=False, **columns)
        self.import_book(ids)
        return ids

    def import_book(self, ids=None, **options):
        rows = [self.book[mandate_id] for mandate_id in ids or self.book]
        path = self.folder / "mandates.csv"
        with path.open("w", newline="", encoding="utf-8") as out:
            writer = csv.DictWriter(out, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return import_mandates(self.db, path, **options)

    # Time

    def at(self, when):
        """Move both clocks on. The simulator does whatever falls due on the way."""
        when = instant(when) if isinstance(when, str) else when
        os.environ["BACS_NOW"] = when.isoformat()
        self.sim.advance_to(when)
        return self

    @property
    def today(self):
        return london.day_of(self.sim.now)

    @property
    def calendar(self):
        with self.db.reading() as tx:
            return load_calendar(tx)

    def run_until(self, last_day):
        """Run every step on each working day after today, up to and including `last_day`."""
        day = self.today
        while (day := day + timedelta(days=1)) <= date.fromisoformat(last_day):
            if self.calendar.is_working_day(day):
                self.at(f"{day} 06:00").collect()
                self.at(f"{day} 12:00").reconcile()
                self.move_funds()
                self.at(f"{day} 13:00").move_funds()
        return self

    # The steps

    def modulr(self, connection="modulr", **options):
        options = {"requests_per_second": None, "timeout": self.timeout} | options
        return Modulr(self.sim.modulr_url, *MODULR_KEY, **options)

    def griffin(self):
        return Griffin(self.sim.griffin_url, *GRIFFIN_KEY, PRIVATE_KEY, timeout=self.timeout)

    def refresh_holidays(self):
        return holidays.refresh(self.db, fetch_holidays(self.sim.govuk_url))

    def select(self, business_day=None):
        return selection.select(self.db, business_day and date.fromisoformat(business_day))

    def submit(self, **options):
        with self.modulr(**options) as modulr:
            return submission.submit(self.db, modulr)

    def collect(self):
        self.select()
        return self.submit()

    def apply_landed(self):
        return reconciliation.apply_landed(self.db)

    def reconcile(self):
        return reconciliation.reconcile(self.db, self.modulr)

    def move_funds(self):
        return mover.move_funds(self.db, self.modulr, self.griffin)

    def land(self, *payloads):
        """As another receiver would."""
        for payload in payloads:
            self.sql("INSERT INTO landing.modulr_events (payload) VALUES (%s)", json.dumps(payload))

    # What the data team sees

    def collections(self, mandate_id=None):
        return self.sql(
            "SELECT * FROM reporting.collections WHERE mandate_id = coalesce(%s, mandate_id)"
            " ORDER BY mandate_id, due_date",
            mandate_id,
        )

    def collection(self, mandate_id="G1"):
        (only,) = self.collections(mandate_id)
        return only

    def statuses(self, mandate_id=None):
        return [collection.status for collection in self.collections(mandate_id)]

    def mandate_status(self, mandate_id="G1"):
        return self.value("SELECT status FROM reporting.mandates WHERE mandate_id = %s", mandate_id)

    def clawbacks(self):
        return self.sql("SELECT * FROM reporting.clawbacks ORDER BY clawback_id")

    def exceptions(self):
        return self.sql("SELECT * FROM reporting.exceptions ORDER BY exception_id")

    def alerts(self):
        return self.sql(
            "SELECT * FROM reporting.alerts WHERE resolved_at IS NULL ORDER BY alert_id"
        )

    def balances(self, name=ORGANISATION):
        """Summed from the ledger's lines. Accounts at zero are left out."""
        rows = self.sql(
            "SELECT account, sum(amount_pence)::bigint FROM reporting.ledger"
            " WHERE organisation = %s GROUP BY account",
            name,
        )
        return {account: pence for account, pence in rows if pence}

    # What Modulr holds

    def debits(self, mandate_id="G1"):
        """The date and amount of each collection there that has not been cancelled."""
        held = self.sim.modulr.collections_of(mandate_id)
        return sorted((str(c.date), c.pence) for c in held if not c.cancelled)

    def requests(self, method, route):
        return sum(n for (m, r, _), n in self.sim.requests.items() if (m, r) == (method, route))
