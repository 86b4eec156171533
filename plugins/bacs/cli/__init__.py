"""The `bacs` command."""

import io
import sys
from typing import Annotated

import typer
from sqlalchemy.exc import DBAPIError

from bacs import __version__
from bacs.cli import (
    acknowledging,
    claims,
    collections,
    dates,
    demo,
    doctor,
    exceptions,
    funds,
    holidays,
    mandates,
    notices,
    organisations,
    report,
    service,
    statement,
    unpaid,
)
from bacs.core.errors import BacsError
from bacs.db import cause_of

app = typer.Typer(
    help="Collect rent by Bacs Direct Debit.",
    no_args_is_help=True,
    add_completion=False,
    # Typer's tracebacks show local variables, and those hold passwords.
    pretty_exceptions_enable=False,
)
app.add_typer(service.db, name="db")
app.add_typer(organisations.app, name="organisations")
app.add_typer(mandates.app, name="mandates")
collections.app.add_typer(unpaid.app)
app.add_typer(collections.app, name="collections")
app.add_typer(claims.app, name="claims")
app.add_typer(notices.app, name="notices")
app.add_typer(funds.app, name="funds")
app.add_typer(holidays.app, name="holidays")
app.add_typer(acknowledging.alerts, name="alerts")
acknowledging.exceptions.add_typer(exceptions.app)
app.add_typer(acknowledging.exceptions, name="exceptions")
app.command()(demo.demo)
app.command()(dates.dates)
app.command()(report.report)
app.command()(statement.statement)
app.command()(report.data_dictionary)
app.command()(doctor.doctor)
app.command()(service.receiver)
app.command()(service.dags_folder)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"bacs-airflow {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.encoding == "ascii":
        # Under the C locale, a pound sign would stop a command after it had made its change.
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        app(prog_name="bacs")
    except BacsError as error:
        sys.exit(str(error))
    except DBAPIError as error:
        sys.exit(f"The database refused: {cause_of(error)}")
