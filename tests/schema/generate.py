"""`make schema`: write the two files that are generated from a freshly migrated database."""

import re
import subprocess
from pathlib import Path

from bacs.db import Transaction, engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.postgres import Postgres
from bacs.steps import reports

ROOT = Path(__file__).parents[2]
SCHEMA = ROOT / "include" / "sql" / "schema.sql"
DICTIONARY = ROOT / "docs" / "data-dictionary.md"

_HEADING = """\
-- Today's schema, for reading. `make schema` generates it, and nothing runs it.
-- To change a table, add a migration. To change a view or its comments, edit its file in views/.

"""
# pg_dump's banners, session settings and per-run tokens.
_NOISE = re.compile(r"^(--.*|SET .*;|SELECT pg_catalog\.set_config.*|\\(un)?restrict .*)\n", re.M)


def schema_of(postgres, url):
    command = [postgres.bin / "pg_dump", "--schema-only", "--no-owner", "--no-comments", url]
    dump = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return _HEADING + re.sub(r"\n{3,}", "\n\n", _NOISE.sub("", dump)).strip() + "\n"


if __name__ == "__main__":
    with Postgres(durable=False) as server:
        database = server.create_database("bacs")
        migrate(engine_for(database))
        SCHEMA.write_text(schema_of(server, database), encoding="utf-8")
        with engine_for(database).connect() as connection:
            lines = reports.dictionary(Transaction(connection))
            DICTIONARY.write_text("\n".join(lines) + "\n", encoding="utf-8")
