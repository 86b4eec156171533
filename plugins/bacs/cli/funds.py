"""`bacs funds`."""

from enum import StrEnum
from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, pounds
from bacs.core.ledger import Account
from bacs.core.money import say_pounds
from bacs.steps.funds import bookkeeping

app = typer.Typer(help="Tell the books what only you know. No money moves.", no_args_is_help=True)

Amount = Annotated[int, typer.Option("--amount", parser=pounds, metavar="POUNDS")]
Reference = Annotated[str, typer.Option(help="The bank's reference. Each is recorded once.")]


class BankAccount(StrEnum):
    MODULR = "modulr"
    HOLDING = "holding"


class Source(StrEnum):
    MODULR = "modulr"
    HOLDING = "holding"
    OTHER = "other"


@app.command()
def top_up(
    organisation: str,
    pence: Amount,
    reference: Reference,
    paid_from: Annotated[Source, typer.Option("--from", help="The account that you paid from.")],
    by: By,
) -> None:
    """Record that the collateral account has been repaid for settled claims."""
    with database() as db:
        bookkeeping.record_top_up(db, organisation, pence, Account(paid_from), reference, by)
    print(f"Recorded a top-up of {say_pounds(pence)}.")


@app.command()
def adjust(
    organisation: str,
    pence: Amount,
    reference: Reference,
    account: Annotated[BankAccount, typer.Option()],
    by: By,
) -> None:
    """Record money that is not rent: an opening balance, interest or, if negative, a fee."""
    with database() as db:
        bookkeeping.record_adjustment(db, organisation, pence, Account(account), reference, by)
    print(f"Recorded an adjustment of {say_pounds(pence)}.")


@app.command()
def adopt(organisation: str) -> None:
    """After a restore, take into the books the transfers that the banks have and we had lost."""
    with database() as db:
        for transfer in bookkeeping.adopt(db, organisation):
            amount = say_pounds(transfer.amount_pence)
            print(f"Adopted {transfer.kind} {transfer.reference}, {amount}.")
