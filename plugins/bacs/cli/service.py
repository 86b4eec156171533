"""Commands for setting the pipeline up and running its one service."""

import os
from typing import Annotated

import typer

from bacs.cli.database import require_engine
from bacs.core.folders import DAGS_FOLDER
from bacs.db.database import refuse_if_unmigrated

db = typer.Typer(help="Look after the database.", no_args_is_help=True)


@db.command()
def migrate(
    sandbox: Annotated[
        bool, typer.Option("--sandbox", help="Create a database that allows BACS_NOW.")
    ] = False,
) -> None:
    """Create the schema or bring it up to date. It is safe to repeat."""
    from bacs.db import migrations

    print(f"The database is at revision {migrations.migrate(require_engine(), sandbox=sandbox)}.")


def receiver(
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8090,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
) -> None:
    """Receive Modulr's webhooks, and serve GET /dates."""
    import uvicorn

    from bacs.web.receiver import create_app, parse_secrets

    secrets = parse_secrets(os.environ.get("BACS_WEBHOOK_SECRETS"))
    engine = require_engine()
    refuse_if_unmigrated(engine)
    uvicorn.run(create_app(engine.url, secrets), host=host, port=port, access_log=False)


def dags_folder() -> None:
    """Print the folder that holds the DAG files, for AIRFLOW__CORE__DAGS_FOLDER."""
    print(DAGS_FOLDER)
