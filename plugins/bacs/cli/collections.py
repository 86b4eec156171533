"""`bacs collections`."""

from datetime import date
from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, iso_date
from bacs.cli.output import Format, show
from bacs.core.london import say_day
from bacs.steps import submission

app = typer.Typer(help="One instalment's debit.", no_args_is_help=True)

_COLUMNS = (
    *("collection_id", "organisation", "mandate_id", "due_date", "collection_date", "amount"),
    *("status", "funds_status", "reason_code"),
)

CollectionId = Annotated[int, typer.Argument(metavar="ID", min=1, max=2**63 - 1)]


@app.command("list")
def list_(
    organisation: str | None = None,
    mandate: str | None = None,
    status: str | None = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List collections, oldest first."""
    with database() as db, db.reading() as tx:
        rows = tx.stream(
            "collections/list", organisation=organisation, mandate_id=mandate, status=status
        )
        show(_COLUMNS, rows, form)


@app.command()
def release(
    collection_id: CollectionId,
    day: Annotated[
        date, typer.Option("--date", parser=iso_date, metavar="DATE", help="The date you notified.")
    ],
    by: By,
) -> None:
    """Send a missed or rejected collection, once the payer has had fresh notice of the date."""
    with database() as db:
        submission.release(db, collection_id, day, by)
    print(f"Collection {collection_id} is released for {say_day(day)}.")
