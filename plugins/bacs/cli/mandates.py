"""`bacs mandates`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.markup import escape
from rich.progress import Progress

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption
from bacs.cli.output import Format, show
from bacs.core.london import say_day, say_instant
from bacs.core.mandates import MandateStatus
from bacs.core.money import say_pounds
from bacs.db import Database
from bacs.steps import forecast
from bacs.steps.mandates import changes
from bacs.steps.mandates.changes import Consequences
from bacs.steps.mandates.importing import Imported, import_mandates

app = typer.Typer(help="The book of mandates.", no_args_is_help=True)

_COLUMNS = (
    *("mandate_id", "organisation", "reference", "payer_name", "amount", "frequency"),
    *("collection_day", "start_date", "end_date", "status", "month_end_policy"),
)


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(help="A CSV, TSV or XLSX file.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would change.")] = False,
    lines: Annotated[int, typer.Option("--show", min=0, help="How many changes to list.")] = 500,
) -> None:
    """Add and update mandates from a file: all of it, or nothing."""
    with database() as db:
        with _progress_bar(f"Importing {file.name}") as progress:
            imported = import_mandates(db, file, dry_run=dry_run, show=lines, on_progress=progress)
        _print_import(imported)
        if dry_run:
            print("This was a dry run: nothing was changed.")
        else:
            forecast.rebuild(db)


@app.command("list")
def list_(
    organisation: str | None = None,
    status: MandateStatus | None = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List mandates, in the columns of a mandate file."""
    with database() as db, db.reading() as tx:
        show(
            _COLUMNS, tx.stream("listings/mandates", organisation=organisation, status=status), form
        )


@app.command()
def suspend(mandate_id: str, by: By) -> None:
    """Stop collecting until it is resumed, and withdraw what has not reached its cut-off."""
    _change(changes.suspend, mandate_id, by, "suspended")


@app.command()
def resume(mandate_id: str, by: By) -> None:
    """Collect again, from the first instalment whose cut-off is still to come."""
    _change(changes.resume, mandate_id, by, "resumed")


@app.command()
def cancel(mandate_id: str, by: By) -> None:
    """Stop collecting for good. The mandate itself stays lodged at Modulr."""
    _change(changes.cancel, mandate_id, by, "cancelled")


@app.command()
def reinstate(mandate_id: str, by: By) -> None:
    """Undo a cancellation that Modulr reported, once the payer's bank has reinstated it."""
    _change(changes.reinstate, mandate_id, by, "reinstated")


def _change(
    change: Callable[[Database, str, str], Consequences], mandate_id: str, by: str, done: str
) -> None:
    with database() as db:
        consequences = change(db, mandate_id, by)
        forecast.rebuild(db)
    print(f"{mandate_id} is {done}.")
    for due in sorted(consequences.passed_over):
        print(f"Warning: the instalment due {say_day(due)} is passed over: its cut-off has gone.")
    _print_consequences(consequences)


def _print_import(imported: Imported) -> None:
    if imported.lines:
        rows = (
            (
                *(line.mandate_id, line.payer_name, say_pounds(line.amount_pence), line.status),
                *(line.change, line.next_collection, line.passed_over),
            )
            for line in imported.lines
        )
        columns = ("mandate", "payer", "amount", "status", "change")
        show((*columns, "next collection", "passed over"), rows, Format.TABLE)
    if (hidden := imported.added + imported.changed - len(imported.lines)) > 0:
        print(f"... and {hidden:,} more. List more with --show.")
    print(
        f"{imported.added:,} added, {imported.changed:,} changed, {imported.unchanged:,} unchanged."
    )
    if imported.passed_over:
        print(
            f"Warning: for {imported.passed_over:,}, an instalment is passed over because its "
            "cut-off has gone. It will not be collected here."
        )
    if imported.not_revived:
        print(
            f"Warning: {imported.not_revived:,} that the file calls active stay stopped. An import "
            "never revives a cancelled mandate, nor lifts Modulr's suspension."
        )
    _print_consequences(imported.consequences)


def _print_consequences(consequences: Consequences) -> None:
    if consequences.withdrawn:
        print(f"Unsent collections withdrawn: {consequences.withdrawn:,}.")
    if consequences.before_start:
        print(
            f"Warning: {consequences.before_start:,} already recorded will still be collected, "
            "though due before the new start date. Suspend the mandate to withdraw one."
        )
    if consequences.reopened:
        print(f"Withdrawn collections reopened: {consequences.reopened:,}.")
    for day, cut_off in sorted(consequences.to_cancel.items()):
        print(
            f"Modulr holds a collection for {say_day(day)}. "
            + (
                f"bacs_submit_collections will cancel it if it runs before {say_instant(cut_off)}."
                if cut_off
                else "It is too late to cancel, so the payer will still be debited."
            )
        )


@contextmanager
def _progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(escape(title), total=1)
        yield lambda fraction: progress.update(task, completed=fraction)
