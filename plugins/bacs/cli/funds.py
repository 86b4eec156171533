"""`bacs funds`."""

from enum import StrEnum
from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, Reason, pounds
from bacs.core.ledger import Account
from bacs.core.money import say_pounds
from bacs.steps.funds import bookkeeping, corrections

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


PaidFrom = Annotated[BankAccount, typer.Option("--from", help="The account that you paid from.")]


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
def refund(
    collection_id: Annotated[int, typer.Argument(metavar="COLLECTION", min=1, max=2**63 - 1)],
    pence: Amount,
    reference: Reference,
    paid_from: PaidFrom,
    by: By,
) -> None:
    """Record that you refunded a payer all or part of a collection."""
    with database() as db:
        bookkeeping.record_refund(db, collection_id, pence, Account(paid_from), reference, by)
    print(f"Recorded a refund of {say_pounds(pence)} against collection {collection_id}.")


@app.command()
def paid_by_hand(
    organisation: str,
    pence: Amount,
    reference: Reference,
    paid_from: PaidFrom,
    by: By,
    collection: Annotated[
        int | None,
        typer.Option(metavar="ID", min=1, max=2**63 - 1, help="If it was not the oldest rent."),
    ] = None,
) -> None:
    """Record rent that you paid to the agent yourself, so that it is never sent again."""
    with database() as db:
        bookkeeping.record_paid_by_hand(
            db, organisation, pence, Account(paid_from), reference, by, collection
        )
    print(f"Recorded {say_pounds(pence)} of rent as paid to {organisation}.")


@app.command()
def from_agent(organisation: str, pence: Amount, reference: Reference, by: By) -> None:
    """Record that the agent paid in to make good a shortfall or, if negative, was paid back."""
    with database() as db:
        bookkeeping.record_from_agent(db, organisation, pence, reference, by)
    print(f"Recorded {say_pounds(abs(pence))} {'from' if pence > 0 else 'back to'} {organisation}.")


@app.command()
def undo(organisation: str, reference: Reference, by: By, reason: Reason = None) -> None:
    """Reverse a payment or adjustment that was recorded by mistake."""
    with database() as db:
        bookkeeping.undo(db, organisation, reference, by, reason)
    print(f"Reversed what was recorded under {reference}.")


@app.command("mark-returned", help="Record that a transfer came back. Its rent goes again.")
@app.command("mark-failed", help="Record that a transfer never left. Its rent goes again.")
@app.command("mark-arrived", help="Record that a transfer reached its account.")
def mark(
    context: typer.Context,
    reference: Annotated[str, typer.Argument(help="Ours, such as SWP-3FA9C2-000012.")],
    by: By,
    reason: Reason = None,
) -> None:
    state = str(context.info_name).removeprefix("mark-")
    with database() as db:
        transfer = corrections.mark(db, reference, state, by, reason)
    print(f"Marked {transfer.kind} {reference}, {say_pounds(transfer.amount_pence)}, as {state}.")


@app.command()
def adopt(organisation: str, by: By) -> None:
    """After a restore, take into the books the transfers that the banks have and we had lost."""
    with database() as db:
        adopted = corrections.adopt(db, organisation, by)
    for transfer in adopted:
        print(f"Adopted {transfer.kind} {transfer.reference}, {say_pounds(transfer.amount_pence)}.")
