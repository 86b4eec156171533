"""The schema of version 0.2.0."""

from bacs.db.migrations import run_sql_files

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    run_sql_files(revision)
