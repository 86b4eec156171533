"""`bacs holidays`."""

from datetime import date
from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, iso_date
from bacs.cli.output import Format, show
from bacs.core import london
from bacs.steps import holidays

app = typer.Typer(help="Bank holidays in England and Wales.", no_args_is_help=True)

Day = Annotated[date, typer.Argument(parser=iso_date, metavar="DATE")]


@app.command("list")
def list_(form: FormatOption = Format.TABLE) -> None:
    """List the holidays still to come."""
    with database() as db, db.reading() as tx:
        rows = tx.rows("holidays/list", since=london.day_of(db.now()))
    show(("day", "title", "added_by"), rows, form)


@app.command()
def add(day: Day, title: Annotated[str, typer.Option()], by: By) -> None:
    """Add one that has been announced but is not in GOV.UK's feed yet. A refresh keeps it."""
    with database() as db:
        holidays.add(db, day, title, by)
    print(f"{london.say_day(day)} is now a bank holiday.")


@app.command()
def remove(day: Day, by: By) -> None:
    """Remove one that was added with `bacs holidays add`."""
    with database() as db:
        holidays.remove(db, day, by)
    print(f"{london.say_day(day)} is a working day again.")
