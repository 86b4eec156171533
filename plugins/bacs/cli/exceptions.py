"""The `bacs exceptions` commands that put one right."""

from typing import Annotated

import typer

from bacs.cli.acknowledging import Id
from bacs.cli.database import database
from bacs.cli.options import By, Reason
from bacs.steps.reconciliation import resolving

app = typer.Typer()


@app.command()
def discard(exception_id: Id, by: By, reason: Reason = None) -> None:
    """Set aside the webhooks behind an exception, and undo what they did to the books."""
    with database() as db:
        resolving.discard(db, exception_id, by, reason)
    print(f"Exception {exception_id} is closed, and its webhooks are discarded.")


@app.command()
def close(
    exception_id: Id, by: By, reason: Annotated[str, typer.Option(help="What was done about it.")]
) -> None:
    """Close an exception that you have dealt with. It comes back only for another sum."""
    with database() as db:
        resolving.close(db, exception_id, by, reason)
    print(f"Exception {exception_id} is closed.")


@app.command()
def accept(exception_id: Id, by: By, reason: Reason = None) -> None:
    """Book a collection at the amount that Modulr's API says was debited."""
    with database() as db:
        resolving.accept(db, exception_id, by, reason)
    print(f"Exception {exception_id} is closed. The next reconciliation books Modulr's amount.")


@app.command()
def not_presented(exception_id: Id, by: By, reason: Reason = None) -> None:
    """Record Modulr's word that a collection with no outcome never went to Bacs."""
    with database() as db:
        resolving.not_presented(db, exception_id, by, reason)
    print(f"Exception {exception_id} is closed, and its collection counts as cancelled.")
