"""Alembic's entry point. `bacs.db.migrations.migrate` hands it an open transaction."""

from alembic import context

from bacs.db.migrations import VERSION_TABLE

context.configure(connection=context.config.attributes["connection"], version_table=VERSION_TABLE)
context.run_migrations()
