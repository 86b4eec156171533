"""The commands of `bacs collections` that are for unpaid rent."""

from typing import Annotated

import typer

from bacs.cli.collections import Name
from bacs.cli.database import database
from bacs.cli.options import By, Reason
from bacs.cli.output import say
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.errors import BacsError
from bacs.steps.unpaid import deciding
from bacs.steps.unpaid.deciding import Settlement

app = typer.Typer()


@app.command()
def retry(name: Name, by: By, reason: Reason = None) -> None:
    """Present unpaid rent again, at the submitter's next run."""
    with database() as db:
        say(deciding.retry(db, name, by, reason))
        wake_if_no_run_is_left(db)


@app.command()
def settle(
    name: Name,
    by: By,
    settled_as: Annotated[Settlement | None, typer.Option("--as", help="How it ended.")] = None,
    undo: Annotated[bool, typer.Option("--undo", help="It is owed after all.")] = False,
    reason: Reason = None,
) -> None:
    """Say that unpaid rent is no longer owed, so that it is never retried."""
    if undo == bool(settled_as):
        raise BacsError("Give one of --as paid-elsewhere, --as written-off and --undo.")
    with database() as db:
        if settled_as:
            said = deciding.settle(db, name, settled_as, by, reason)
        else:
            said = deciding.undo_settlement(db, name, by, reason)
        for line in said.splitlines():
            say(line)
        wake_if_no_run_is_left(db)


@app.command()
def resume_retries(organisation: str, by: By, reason: Reason = None) -> None:
    """Let retries go on after a restart of Postgres, once any lost settlement is repeated."""
    with database() as db:
        say(deciding.resume_retries(db, organisation, by, reason))
        wake_if_no_run_is_left(db)
