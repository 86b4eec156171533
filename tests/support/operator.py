"""A person at the command line, with one tenant to look after."""

import csv
import json
import re
import shlex
from datetime import date, timedelta

from tests.support.cli import run_bacs
from tests.support.world import ACCOUNT, ORGANISATION

TENANT = {
    "mandate_id": "G1",
    "organisation": ORGANISATION,
    "reference": "FLAT1",
    "payer_name": "Amara Example",
    "amount": "950",
    "start_date": "2026-06-01",
}


class Operator:
    def __init__(self, world):
        self.world = world
        self._lodged = set()

    def runs(self, command):
        return run_bacs(self.world, *shlex.split(command))

    def imports(self, *rows, flags="", **columns):
        """A file with the required columns and those given: £950 from 1 June, unless told."""
        rows = [TENANT | columns | row for row in rows or [{}]]
        for row in rows:
            if row["mandate_id"] not in self._lodged:
                self._lodged.add(row["mandate_id"])
                self.world.sim.modulr.add_mandate(row["mandate_id"], ACCOUNT, row["reference"])
        path = self.world.folder / "rent-roll.csv"
        with path.open("w", newline="", encoding="utf-8") as out:
            writer = csv.DictWriter(out, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return self.runs(f"mandates import {path} {flags}")

    def on(self, day, time="10:00"):
        """Select and submit on each working morning up to that day, in 2026."""
        today, last = self.world.today, date.fromisoformat(f"2026-{day}")
        calendar = self.world.calendar
        while (today := today + timedelta(days=1)) <= last:
            if calendar.is_working_day(today):
                self.world.at(f"{today} 06:00").collect()
        self.world.at(f"{last} {time}")
        return self

    def plan(self, until, mandate_id="G1"):
        listed = self.runs(f"mandates plan {mandate_id} --until 2026-{until} --format json")
        return [(row["collection_date"][5:], row["amount_pence"]) for row in json.loads(listed)]

    def debits(self, mandate_id="G1"):
        return [(day[5:], pence) for day, pence in self.world.debits(mandate_id)]

    def sees_debited(self, until, mandate_id="G1"):
        """Live until that day, and check that what was debited is what the plan showed."""
        taken = [it for it in self.debits(mandate_id) if it[0] < f"{self.world.today:%m-%d}"]
        shown = [it for it in self.plan(until, mandate_id) if it[0] <= until]
        self.world.submit()
        debits = [it for it in self.on(until).debits(mandate_id) if it[0] <= until]
        assert debits == sorted({*taken, *shown})
        return debits

    def mismatches(self):
        """The kind, days and sum of each open gap and overlap."""
        rows = self.world.sql(
            "SELECT cause_key, amount_pence FROM exceptions"
            " WHERE resolved_at IS NULL AND kind LIKE 'rent%%'"
            " ORDER BY split_part(cause_key, ':', 3)"
        )
        parts = ((*key.split(":"), pence) for key, pence in rows)
        return [(kind, first[5:], last[5:], pence) for kind, _, first, last, pence in parts]

    def obeys(self, text, which=0):
        """Run a command that a message gives."""
        return self.runs(re.findall(r"`bacs ([^`]+)`", text)[which])
