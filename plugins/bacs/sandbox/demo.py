"""The whole pipeline on one machine, against the simulator."""

import os
import secrets
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NoReturn
from unittest import mock

from bacs.core import london
from bacs.core.mandates import MandateRow, MandateStatus
from bacs.db import Database, connect, engine_for
from bacs.db.migrations import migrate
from bacs.sandbox import agent
from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.commands import write_commands
from bacs.sandbox.connections import sandbox_connections
from bacs.sandbox.dag_runner import DagRunner, dag_runner
from bacs.sandbox.home import Home
from bacs.sandbox.mail import mail_sink
from bacs.sandbox.postgres import Postgres, free_port
from bacs.sandbox.processes import Child, clean_environment, python_module
from bacs.sandbox.replay import Replay, Run
from bacs.sandbox.signals import uninterrupted
from bacs.sandbox.simulator import Simulator
from bacs.sandbox.story import Story
from bacs.steps import organisations
from bacs.steps.mandates.importing import import_mandates

_FIRST_ACCOUNT = 2_100_001
_RESERVE_MINIMUM_PENCE = 500_00
# A suspension is taken to be the agent's own, so that `bacs mandates resume` can lift it.
_AT_MODULR: dict[MandateStatus | None, str] = {
    MandateStatus.PENDING: "SUBMITTED",
    MandateStatus.CANCELLED: "CANCELLED",
    MandateStatus.FAILED: "REJECTED",
}


@dataclass(frozen=True)
class Demo:
    home: Home
    plan: Replay
    simulator: Simulator
    airflow: LocalAirflow
    runner: DagRunner
    receiver: Child
    receiver_url: str
    database_url: str
    reader_url: str

    def replay(self) -> Iterator[Run]:
        """Make each planned run, and yield it when it has succeeded."""
        story = Story(self.simulator.modulr, f"A{_FIRST_ACCOUNT}", self.plan.days)
        today = None
        with closing(self.runner):
            for run in self.plan.runs:
                self.simulator.advance_to(run.at)
                if today != (today := london.day_of(run.at)):
                    story.begin(today)
                self.runner.run(run.dag_id, run.at)
                self.receiver.require_alive()
                yield run

    @contextmanager
    def live(self) -> Iterator[list[Child]]:
        """Hand over to the real scheduler and the real clock."""
        self.simulator.follow_real_clock()
        with self.airflow.running() as services:
            self.airflow.unpause()
            own = {"BACS_DATABASE_URL": self.database_url, "BACS_IN_DEMO": "1"}
            write_commands(self.home.commands, self.airflow.environment | own)
            yield [*services, self.receiver]


def watch(services: Sequence[Child]) -> NoReturn:
    while True:
        for service in services:
            service.require_alive()
        time.sleep(1)


@contextmanager
def open_demo(
    home: Home, file: Path, book: Sequence[MandateRow], plan: Replay, *, generated: bool
) -> Iterator[Demo]:
    with ExitStack() as stack:
        stack.enter_context(_without_callers_settings())
        with uninterrupted():
            postgres = Postgres(durable=False)
            home.note_postgres(postgres.folder)
            stack.enter_context(postgres)
            simulator = stack.enter_context(Simulator(plan.start).serve())
            mail = stack.enter_context(mail_sink(home.mail))
        database_url = postgres.create_database("bacs")
        engine = engine_for(database_url)
        migrate(engine, sandbox=True)
        with connect(engine) as db, mock.patch.dict(os.environ, BACS_NOW=plan.start.isoformat()):
            _sign_up(db, simulator, book)
            import_mandates(db, file, show=0)
            if generated:
                agent.prepare(db, book, plan.days)
        simulator.modulr.open_book_owner = partial(_account_of, database_url)

        connections = sandbox_connections(database_url, simulator) | mail
        airflow = LocalAirflow(home.airflow, postgres.create_database("airflow"), connections)
        with airflow.migrating():
            runner = stack.enter_context(dag_runner(airflow))
            receiver_login = postgres.let_in("bacs_receiver", "bacs")
            receiver, url = stack.enter_context(_receiver(airflow.home, receiver_login, simulator))
        reader_url = postgres.let_in("bacs_reader", "bacs")
        yield Demo(home, plan, simulator, airflow, runner, receiver, url, database_url, reader_url)


def _account_of(database_url: str, mandate_id: str) -> str | None:
    with connect(engine_for(database_url)) as db, db.reading() as tx:
        found = tx.column("demo/account_of", mandate_id=mandate_id)
    return found[0] if found else None


@contextmanager
def _without_callers_settings() -> Iterator[None]:
    """libpq reads PGHOSTADDR and its kind even when it is given a whole URL."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("PG", "BACS_"))}
    with mock.patch.dict(os.environ, kept, clear=True):
        yield


def _sign_up(db: Database, simulator: Simulator, book: Sequence[MandateRow]) -> None:
    """Open each organisation's three accounts, and lodge its mandates at Modulr."""
    rent: Counter[str] = Counter()
    for row in book:
        rent[row.organisation] += row.amount_pence
    accounts = {name: f"A{number}" for number, name in enumerate(rent, _FIRST_ACCOUNT)}
    for name, account in accounts.items():
        holding, client = f"ba.holding-{account}", f"ba.client-{account}"
        simulator.modulr.add_account(account)
        simulator.griffin.add_account(holding)
        simulator.griffin.add_account(client)
        organisations.add(
            db,
            name,
            modulr_account=account,
            holding_account=holding,
            client_account=client,
            # The usual minimum would swallow all the rent of a tiny book.
            reserve_minimum_pence=min(_RESERVE_MINIMUM_PENCE, rent[name] // 20),
        )
    for row in {row.mandate_id: row for row in book}.values():
        status = _AT_MODULR.get(row.status, "ACTIVE")
        simulator.modulr.add_mandate(
            row.mandate_id, accounts[row.organisation], row.reference, row.payer_name, status
        )
    # Whatever is imported while the demo runs is taken to be lodged there too.
    simulator.modulr.open_book = simulator.griffin.open_book = True


@contextmanager
def _receiver(folder: Path, database_url: str, simulator: Simulator) -> Iterator[tuple[Child, str]]:
    port, secret = free_port(), secrets.token_hex(16)
    environment = clean_environment(folder) | {
        "BACS_DATABASE_URL": database_url,
        "BACS_WEBHOOK_SECRETS": f"sandbox:{secret}",
    }
    command = ("bacs", "receiver", "--port", str(port))
    with python_module(command, environment, folder / "receiver.log") as receiver:
        receiver.wait_until(lambda: receiver.is_listening(port))
        url = f"http://127.0.0.1:{port}"
        simulator.webhooks.subscribe(f"{url}/webhooks/modulr", "sandbox", secret)
        yield receiver, url
