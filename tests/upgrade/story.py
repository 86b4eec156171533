"""Six weeks in the life of the released code. record_release.py runs this in that commit's tree.

Each mandate is named for what it shows on the day of the upgrade, Wed 8 July 2026.
"""

import json
import re
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from pydantic_core import to_jsonable_python

import bacs
from bacs.core.errors import BacsError
from bacs.db import engine_for
from bacs.db.migrations import migrate
from bacs.providers.griffin import Griffin
from bacs.providers.modulr import Modulr
from bacs.sandbox.postgres import Postgres
from bacs.steps import acknowledging
from bacs.steps.mandates import changes
from bacs.steps.monitor.watcher import watch
from tests.support.world import ACCOUNT, CLIENT, open_world
from tests.upgrade import banks, months

ACCOUNTS = (ACCOUNT, "A200")

BOOK = {
    "MONTHLY": {},
    "WEEKLY": {"frequency": "weekly", "amount": "210"},
    "FORTNIGHTLY": {"frequency": "fortnightly", "amount": "430", "start_date": "2026-06-05"},
    "FOURWEEKLY": {"frequency": "four-weekly", "amount": "880", "start_date": "2026-06-11"},
    "QUARTERLY": {"frequency": "quarterly", "amount": "2850", "start_date": "2026-06-24"},
    "ANNUAL": {"frequency": "annually", "amount": "11400", "start_date": "2025-08-10"},
    "DAY31": {"start_date": "2026-05-31"},
    "DAY31LAST": {"start_date": "2026-05-31", "month_end_policy": "last_day"},
    "DAY31WORKING": {"start_date": "2026-05-31", "organisation": "hill-homes"},
    "LONGSTANDING": {"start_date": "2024-02-09", "organisation": "hill-homes"},
    "NOTSTARTED": {"start_date": "2026-09-03"},
    "ENDED": {"end_date": "2026-06-30"},
    "ENDING": {"end_date": "2026-08-15"},
    "PENDING": {"status": "pending", "start_date": "2026-07-01"},
    "HELD": {"start_date": "2026-07-03"},
    "UNSWEPT": {"start_date": "2026-07-06"},
    "SUBMITTED": {"start_date": "2026-07-10"},
    "TOCANCEL": {"start_date": "2026-07-13"},
    "MISSED": {"start_date": "2026-06-17"},
    "DAYEARLIER": {"start_date": "2026-06-25"},
    "TOMONTHLY": {"frequency": "weekly", "amount": "220"},
    **{name: {} for name in ("DAYLATER", "DAYMOVED", "TOWEEKLY", "NEWAMOUNT", "SUSPENDED")},
    **{name: {} for name in ("RESUMED", "FAILED", "CLOSED", "REJECTED", "CLAIMED", "SETTLED")},
}


def live(world):
    modulr = world.sim.modulr
    world.refresh_holidays()
    world.bank_at_griffin()
    world.add_organisation("hill-homes", ACCOUNTS[1], month_end_policy="last_working_day")
    for mandate_id, columns in BOOK.items():
        world.mandate(mandate_id, load=False, **columns)
    world.import_book()
    modulr.bounce("FAILED")
    modulr.bounce("CLOSED", "ACCOUNT_CLOSED")
    modulr.set_mandate_status("REJECTED", "SUSPENDED")
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.db, "RESUMED", "asha")
    world.submit()

    world.run_until("2026-06-10")
    world.mandate("DAYMOVED", collection_day=20)
    world.mandate("PASSEDOVER", start_date="2026-06-11")
    changes.resume(world.db, "RESUMED", "asha")
    modulr.raise_claim([modulr.collections_of("CLAIMED")[0].id])
    settled = modulr.raise_claim([modulr.collections_of("SETTLED")[0].id])
    world.run_until("2026-06-11")

    # Nothing runs for more than a week.
    world.at("2026-06-22 18:00")
    modulr.settle_claim(settled)
    changes.suspend(world.db, "SUSPENDED", "asha")
    world.run_until("2026-07-07")
    world.mandate("DAYLATER", collection_day=28)
    world.mandate("DAYEARLIER", collection_day=5)
    world.mandate("TOWEEKLY", frequency="weekly", amount="220")
    world.mandate("TOMONTHLY", frequency="monthly", amount="950")
    world.mandate("NEWAMOUNT", amount="995")
    world.run_until("2026-07-08")

    for mandate_id, when in (("DOUBTBOOKED", "after"), ("DOUBTLOST", "before")):
        world.mandate(mandate_id, start_date="2026-07-13")
        world.sim.faults.inject("drop", "POST", mandate_id, when, times=None)
    world.sim.faults.on_request = lambda method, path, when: _then_no_look_ups(world, method)
    with suppress(BacsError):
        world.collect()
    world.sim.faults.clear()
    world.mandate("SCHEDULED", start_date="2026-07-13")
    world.select()
    changes.cancel(world.db, "TOCANCEL", "asha")
    world.land({"not": "an event"})
    world.apply_landed()
    watch(world.db, {})
    acknowledging.acknowledge_alert(world.db, world.alerts()[0].alert_id, "asha", "Seen")
    # This one column goes by the server's clock, which will be anywhere when the tests run.
    world.sql(
        "UPDATE collections SET in_doubt_until = '2020-01-01' WHERE in_doubt_until IS NOT NULL"
    )


def _then_no_look_ups(world, method):
    if method == "POST":
        world.sim.faults.inject("drop", "GET", "collectionschedules", times=None)


def keep_journal(world):
    """From now on, note each call that changes a bank, even if its answer is lost."""
    journal, one_at_a_time = [], threading.RLock()

    def watch_calls(owner, prefix, *methods):
        for method in methods:
            setattr(owner, method, noting(getattr(owner, method), f"{prefix}.{method}"))

    def noting(function, call):
        def noted(*arguments, **options):
            entry = {
                "at": world.sim.now,
                "call": call,
                "arguments": arguments if call.startswith("sim.") else arguments[1:],
                "options": {k: v for k, v in options.items() if k != "in_time"},
            }
            with one_at_a_time:
                schedules = len(world.sim.modulr.schedules)
                try:
                    result = function(*arguments, **options)
                except BacsError:
                    if len(world.sim.modulr.schedules) > schedules:
                        journal.append(entry)
                    raise
                journal.append(entry)
                return result

        return noted

    watch_calls(Modulr, "modulr", "create_schedule", "cancel_schedule", "pay")
    watch_calls(Griffin, "griffin", "create_payment", "submit")
    watch_calls(world.sim.griffin, "sim.griffin", "add_account")
    watch_calls(world.sim.modulr, "sim.modulr", "add_account", "add_mandate", "set_mandate_status")
    watch_calls(world.sim.modulr, "sim.modulr", "bounce", "raise_claim", "settle_claim")
    return journal


def dump(world):
    command = [world.postgres.bin / "pg_dump", "--no-owner", "--no-comments", world.url]
    text = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return re.sub(r"(?m)^(--.*|\\(un)?restrict .*|)\n", "", text)


def reporting(world):
    views = world.sql(
        "SELECT table_name::text, array_agg(column_name::text ORDER BY ordinal_position),"
        " array_agg(udt_name::text ORDER BY ordinal_position) AS types"
        " FROM information_schema.columns WHERE table_schema = 'reporting' GROUP BY 1 ORDER BY 1"
    )
    for view, columns, types in views:
        yield {"view": view, "columns": columns, "types": types}
        yield from months.reporting_rows(world, view, columns)


def write_lines(path, items):
    lines = (json.dumps(to_jsonable_python(it, by_alias=False), ensure_ascii=False) for it in items)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def main(out):
    assert Path(bacs.__file__).is_relative_to(Path.cwd()), "This is not the released code."
    with Postgres(durable=False) as postgres, tempfile.TemporaryDirectory() as folder:
        url = postgres.create_database("released")
        migrate(engine_for(url), sandbox=True)
        with open_world(postgres, url, Path(folder)) as world:
            journal = keep_journal(world)
            live(world)
            world.at(months.UPGRADED_AT)
            (out / "database.sql").write_text(dump(world), encoding="utf-8")
            write_lines(out / "reporting.jsonl", reporting(world))
            write_lines(out / "journal.jsonl", journal)
            facts = {"book": dict(world.book), "accounts": ACCOUNTS}
            facts["ids"] = banks.ids_in(world.sim, ACCOUNTS)
            months.go_on(world)
            facts["debits"] = months.debits(world)
            facts["forwarded_pence"] = world.sim.griffin.balance(CLIENT)
            facts["exceptions"] = sorted(it.kind for it in world.exceptions())
            (out / "facts.json").write_text(json.dumps(facts, indent=1, default=str) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
