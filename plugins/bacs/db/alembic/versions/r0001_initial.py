"""The first schema."""

from bacs.db.migrations import run_sql_files

revision = "0001"
down_revision = None


def upgrade() -> None:
    run_sql_files(revision)
