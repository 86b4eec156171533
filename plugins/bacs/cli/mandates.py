"""`bacs mandates`."""

import sys
from datetime import date
from typing import Annotated

import typer

from bacs.cli.approving import approve, list_waiting
from bacs.cli.consequences import run_change
from bacs.cli.database import database
from bacs.cli.exporting import Output, ReportFormatOption, choose_format, export
from bacs.cli.importing import import_, mapping
from bacs.cli.options import (
    By,
    FormatOption,
    Reason,
    amount_option,
    date_option,
    known_organisation,
)
from bacs.cli.output import Format, say, show
from bacs.core.debits import say_debits
from bacs.core.errors import BacsError
from bacs.core.instalments import idempotency_key, is_one_off
from bacs.core.mandates import Frequency, MandateStatus
from bacs.core.money import say_pounds, to_pounds
from bacs.steps.mandates import amending, changes, checking, moving, skips
from bacs.steps.mandates.debits import coming_debits
from bacs.steps.mandates.finding import find_mandates

app = typer.Typer(help="The book of mandates.", no_args_is_help=True)
app.command("import")(import_)
app.command()(mapping)
app.command()(approve)
app.command("waiting")(list_waiting)

_COLUMNS = (
    *("mandate_id", "organisation", "reference", "payer_name", "amount", "frequency"),
    *("collection_day", "start_date", "end_date", "status", "month_end_policy"),
)
_FOUND_COLUMNS = (*_COLUMNS[:6], "status")
_MOST_FOUND = 100
_PLAN_COLUMNS = (
    *("due_date", "collection_date", "amount_pence", "amount", "kind", "status"),
    *("covers_from", "covers_until", "collection_id", "key"),
)


@app.command("list")
def list_(
    organisation: str | None = None,
    status: Annotated[MandateStatus | None, typer.Option(case_sensitive=False)] = None,
    form: ReportFormatOption = None,
    output: Output = None,
) -> None:
    """List mandates, in the columns of a mandate file, with the terms in force today."""
    form = choose_format(form, output)
    with database() as db, db.reading() as tx:
        organisation = known_organisation(tx, organisation)
        rows = tx.stream("listings/mandates", organisation=organisation, status=status)
        export("mandates", _COLUMNS, rows, form, output)


@app.command()
def find(
    words: Annotated[list[str], typer.Argument(help="Parts of a payer's name, reference or id.")],
    form: FormatOption = Format.TABLE,
) -> None:
    """Find the mandates that have every word, whatever its case and accents."""
    query = " ".join(" ".join(words).split())
    with database() as db, db.reading() as tx:
        found = find_mandates(tx, query, _MOST_FOUND + 1) if query.isprintable() else ()
    if not found:
        raise BacsError(f"No mandate has {query!r} in its payer's name, reference or id.")
    rows = (
        (
            *(it.mandate_id, it.organisation, it.reference, it.payer_name),
            *(to_pounds(it.amount_pence), it.frequency, it.status),
        )
        for it in found[:_MOST_FOUND]
    )
    show(_FOUND_COLUMNS, rows, form)
    if len(found) > _MOST_FOUND:
        print(f"Only {_MOST_FOUND} are shown. Add another word.", file=sys.stderr)


@app.command()
def plan(
    mandate_id: str,
    until: Annotated[date | None, date_option("--until", "The last due date (a year on).")] = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List each debit still to be taken, whether or not it is recorded yet."""
    with database() as db, db.reading() as tx:
        debits = coming_debits(tx, mandate_id, db.now(), until)
    rows = (
        (
            *(it.due_date, it.collection_date, it.amount_pence, to_pounds(it.amount_pence)),
            "retry" if it.is_retry else "one-off" if is_one_off(it.instalment) else "instalment",
            it.status,
            *(it.covers or (None, None)),
            *(it.collection_id, idempotency_key(mandate_id, it.instalment)),
        )
        for it in debits
    )
    show(_PLAN_COLUMNS, rows, form)


@app.command()
def amend(
    mandate_id: str,
    since: Annotated[date, date_option("--from", "The first due date that it applies to.")],
    by: By,
    pence: Annotated[int | None, amount_option("The new rent.")] = None,
    day: Annotated[int | None, typer.Option(help="The new day of the month.")] = None,
    frequency: Annotated[Frequency | None, typer.Option(case_sensitive=False)] = None,
    withdraw: Annotated[
        bool, typer.Option("--withdraw", help="Withdraw the change of that date.")
    ] = False,
    reason: Reason = None,
) -> None:
    """Change the rent, its day or its frequency from a date, or withdraw such a change."""
    if withdraw and (pence, day, frequency) != (None, None, None):
        raise BacsError("--withdraw takes only --from: it withdraws all that changes on that date.")
    if withdraw:
        run_change(lambda db: amending.withdraw_change(db, mandate_id, since, by, reason))
        return
    run_change(
        lambda db: amending.amend(
            db,
            mandate_id,
            since,
            by,
            amount_pence=pence,
            day=day,
            frequency=frequency,
            reason=reason,
        )
    )


@app.command()
def skip(
    mandate_id: str,
    first: Annotated[date, date_option("--from", "The first due date to waive.")],
    by: By,
    last: Annotated[date | None, date_option("--until", "The last (just one instalment).")] = None,
    reason: Reason = None,
    undo: Annotated[bool, typer.Option("--undo", help="Undo the skip of those days.")] = False,
) -> None:
    """Waive the rent due between two dates, such as a month that was paid by transfer."""
    if undo:
        run_change(lambda db: skips.undo_skip(db, mandate_id, first, by, last=last, reason=reason))
    else:
        run_change(lambda db: skips.skip(db, mandate_id, first, last, by, reason=reason))


@app.command()
def suspend(mandate_id: str, by: By, reason: Reason = None) -> None:
    """Stop collecting until it is resumed, and withdraw what has not reached its cut-off."""
    run_change(lambda db: changes.suspend(db, mandate_id, by, reason))


@app.command()
def resume(mandate_id: str, by: By, reason: Reason = None) -> None:
    """Collect again, from the first instalment whose cut-off is still to come."""
    run_change(lambda db: changes.resume(db, mandate_id, by, reason))


@app.command()
def cancel(
    mandate_id: str,
    by: By,
    reason: Reason = None,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help="Do not ask, even at a terminal.")
    ] = False,
) -> None:
    """Stop collecting for good. The mandate itself stays lodged at Modulr."""
    if not yes and sys.stdin.isatty() and sys.stdout.isatty():
        _confirm_cancelling(mandate_id)
    run_change(lambda db: changes.cancel(db, mandate_id, by, reason))


def _confirm_cancelling(mandate_id: str) -> None:
    with database() as db, db.reading() as tx:
        debits = coming_debits(tx, mandate_id, db.now())
        it = tx.one("finding/found", ids=[mandate_id], first=[])
    say(
        f"{mandate_id} is {it.status}: {say_pounds(it.amount_pence)} {it.frequency} from "
        f"{it.payer_name} (reference {it.reference}), for {it.organisation}."
    )
    print(f"Next debits: {say_debits(debits)}")
    if not typer.confirm("Cancel it for good? To collect again, the payer needs a new mandate"):
        raise BacsError("Nothing was changed. `bacs mandates suspend` stops it for a while.")


@app.command()
def reinstate(mandate_id: str, by: By, reason: Reason = None) -> None:
    """Undo a cancellation that Modulr reported, once the payer's bank has reinstated it."""
    run_change(lambda db: changes.reinstate(db, mandate_id, by, reason))


@app.command()
def move(
    mandate_id: str,
    organisation: Annotated[str, typer.Option(metavar="ID", help="Whose it really is.")],
    by: By,
    reason: Reason = None,
) -> None:
    """Give a mandate to another organisation, if Modulr has not yet paid in any of its rent."""
    run_change(lambda db: moving.move(db, mandate_id, organisation, by, reason))


@app.command()
def check(
    by: By,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would change.")] = False,
) -> None:
    """After an upgrade from 0.1.0, find the gaps and overlaps that earlier changes left."""
    with database() as db:
        consequences = checking.check_plans(db, by, dry_run=dry_run)
    for line in (consequences.summary, *consequences.lines()):
        say(line)
    if dry_run:
        print("This was a dry run: nothing was changed.")
