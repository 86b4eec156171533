"""The operator's hands: files, commands, and a note of what to repeat after a restore."""

import csv
import re
import shlex

from bacs.steps.mandates.importing import import_mandates
from tests.support.cli import run_bacs

OPERATOR = "operator"
REQUIRED = ("mandate_id", "organisation", "reference", "payer_name", "amount", "start_date")


def pounds(pence):
    return f"{pence // 100}.{pence % 100:02}"


def row_for(mandate, terms, **more):
    return {
        "mandate_id": mandate.id,
        "organisation": mandate.organisation,
        "reference": f"REF{mandate.id}",
        "payer_name": f"Payer {mandate.id}",
        "amount": pounds(terms.pence),
        "start_date": terms.start,
        "frequency": terms.frequency,
        "collection_day": terms.day,
        "month_end_policy": terms.policy,
        "end_date": terms.end,
    } | more


def command_in(message, starts="bacs"):
    """The first such command in backticks, as the arguments to `bacs`."""
    commands = [it for it in re.findall(r"`(bacs [^`]+)`", message) if it.startswith(starts)]
    assert commands, f"there is no `{starts}` in: {message}"
    return shlex.split(commands[0])[1:]


class Office:
    def __init__(self, world):
        self._world = world
        self.since_backup = []

    def do(self, step, *arguments, **options):
        """Call a step that takes the database first, and the person last."""
        self._note_and_do(lambda: step(self._world.db, *arguments, by=OPERATOR, **options))

    def type(self, *arguments):
        self._note_and_do(lambda: run_bacs(self._world, *arguments, "--by", OPERATOR))

    def send(self, rows):
        self._note_and_do(lambda: import_mandates(self._world.db, self.write(rows), by=OPERATOR))

    def write(self, rows):
        path = self._world.folder / "mandates.csv"
        with path.open("w", newline="", encoding="utf-8") as out:
            writer = csv.DictWriter(out, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return path

    def _note_and_do(self, action):
        action()
        self.since_backup.append(action)
