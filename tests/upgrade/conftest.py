import json
import subprocess
from pathlib import Path

import pytest

from bacs.db.migrations import migrate
from tests.upgrade import banks, months

RELEASED = Path(__file__).with_name("released")


class Release:
    """What the released code left behind, and what it went on to do."""

    def __init__(self, world):
        self.world = world
        self.dags = RELEASED / "dags"
        self.facts = json.loads((RELEASED / "facts.json").read_text())
        self._dump = (RELEASED / "database.sql").read_text(encoding="utf-8")

    def views(self):
        """Each reporting view's name, columns and types, with its rows."""
        views = []
        for line in map(json.loads, _lines("reporting.jsonl")):
            if isinstance(line, dict):
                views.append(line | {"rows": []})
            else:
                views[-1]["rows"].append(line)
        return views

    def rebuild_the_banks(self):
        sim, old_ids = self.world.sim, self.facts["ids"]
        for line in _lines("journal.jsonl"):
            self.world.at(json.loads(line)["at"])
            if any(old in line for old in old_ids.values()):
                line = banks.translate(line, old_ids, banks.ids_in(sim, self.facts["accounts"]))
            banks.replay(self.world, json.loads(line))
        self.world.at(months.UPGRADED_AT)
        new_ids = banks.ids_in(sim, self.facts["accounts"])
        assert old_ids.keys() <= new_ids.keys()
        self._dump = banks.translate(self._dump, old_ids, new_ids)

    def upgrade(self, first="", *, restored=False):
        """Put the released database in the world's place, run any SQL on it, and migrate it."""
        world, name = self.world, self.world.engine.url.database
        world.disconnect()
        world.postgres.drop_database(name)
        world.postgres.create_database(name)
        # An upgrade in place is no restore, so nothing makes the submitter look everything up.
        in_place = (
            "" if restored else "UPDATE installation SET incarnation = current_incarnation();"
        )
        subprocess.run(
            [world.postgres.bin / "psql", "-Xq1", "-v", "ON_ERROR_STOP=1", "-f", "-", world.url],
            input=f"{self._dump}\nRESET search_path;\n{in_place}\n{first}".encode(),
            stdout=subprocess.DEVNULL,
            check=True,
        )
        world.at(months.UPGRADED_AT)
        migrate(world.engine)
        world.reconnect()
        world.book = self.facts["book"]


def _lines(name):
    return (RELEASED / name).read_text(encoding="utf-8").splitlines()


@pytest.fixture
def release(world):
    return Release(world)
