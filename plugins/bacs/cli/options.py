"""Options that several commands share."""

import getpass
from datetime import date
from typing import Annotated, Any

import typer

from bacs.cli.output import Format
from bacs.core.money import to_pence
from bacs.db import Transaction
from bacs.steps.reports import organisation_named


def iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date such as 2026-06-01") from None


def pounds(text: str) -> int:
    try:
        return to_pence(text)
    except ValueError as error:
        raise typer.BadParameter(f"{text!r} is {error}: write pounds, as in 1275.50") from None


def known_organisation(tx: Transaction, name: str | None) -> str | None:
    """For a filter: a mistyped name is an error, where it would otherwise match nothing."""
    return None if name is None else organisation_named(tx, name)


def _current_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "an operator"


FormatOption = Annotated[Format, typer.Option("--format", help="How to print the listing.")]
By = Annotated[
    str,
    typer.Option(
        "--by", default_factory=_current_user, show_default="your user name", help="Who did this."
    ),
]
Reason = Annotated[str | None, typer.Option("--reason", help="Why, for the record.")]


def date_option(name: str, description: str) -> Any:
    return typer.Option(name, parser=iso_date, metavar="DATE", help=description)


def amount_option(description: str) -> Any:
    return typer.Option("--amount", parser=pounds, metavar="POUNDS", help=description)
