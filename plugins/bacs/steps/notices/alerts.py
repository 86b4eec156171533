"""Tell a person of notices that cannot be sent, and of a DAG that is not sending them."""

import shlex
from collections.abc import Iterator
from datetime import date, datetime, time
from enum import StrEnum
from typing import NamedTuple

from bacs.core import london
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps.cures import name_payers, plain
from bacs.steps.monitor.findings import Finding, Today, count, track

# The DAG runs every hour, so by now it has had many turns.
_RUN_BY = time(9)


class Obstacle(StrEnum):
    NO_ADDRESS = "no_address"
    UNDELIVERABLE = "undeliverable"
    MAIL_DOWN = "mail_down"
    WORDING = "wording"
    FAULT = "fault"


class _Unsent(NamedTuple):
    organisation: str
    obstacle: str
    mandates: int
    amount_pence: int
    payers: list[str]
    first_due: date | None
    mandate_id: str
    detail: str
    newest_item: int


def unsent_notices(tx: Transaction, _: Today | None = None) -> Iterator[Finding]:
    for it in tx.rows_as(_Unsent, "notices/unsent_totals"):
        since = f", due from {london.say_day(it.first_due)}," if it.first_due else ""
        yield Finding(
            "notice_unsent",
            f"{it.organisation} cannot give advance notice to {count(it.mandates, 'payer')}, so "
            f"{say_pounds(it.amount_pence)} from {name_payers(it.payers)}{since} waits. "
            f"{plain(it.detail)} {_cure(it)} `bacs notices waiting` lists them.",
            it.organisation,
            it.obstacle,
            it.amount_pence,
            it.newest_item,
        )


def _cure(it: _Unsent) -> str:
    if it.obstacle in (Obstacle.NO_ADDRESS, Obstacle.UNDELIVERABLE):
        return (
            "Import a payer_email that works, and this clears by itself. Or tell the payer "
            f"yourself, and run `bacs notices record {it.organisation} --mandate "
            f"{shlex.quote(it.mandate_id)} --today`."
        )
    first = {
        Obstacle.MAIL_DOWN: "Check the connection bacs_notices_smtp with `bacs doctor`.",
        Obstacle.WORDING: f"Mend it, and run `bacs notices load-templates {it.organisation} DIR`.",
    }.get(Obstacle(it.obstacle), "Read the log of bacs_send_notices.")
    return f"{first} This clears when a run of bacs_send_notices sends them."


def update_alerts(tx: Transaction, now: datetime) -> None:
    track(tx, ["notice_unsent"], list(unsent_notices(tx)), now)


def notices_idle(tx: Transaction, today: Today) -> Iterator[Finding]:
    """An installation where no organisation mails its payers need not have the DAG at all."""
    last = tx.value("notices/last_run_or_change")
    if last and london.day_of(last) < (day := today.last_working_day_past(_RUN_BY)):
        yield Finding(
            "notices_idle",
            f"No notices were looked for on {london.say_day(day)}, so new and changed debits are "
            "waiting. Unpause and trigger bacs_send_notices. If Airflow does not have it, copy it "
            "from the folder that `bacs dags-folder` prints.",
        )
