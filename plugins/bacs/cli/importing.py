"""`bacs mandates import`, and `bacs mandates mapping`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.markup import escape
from rich.progress import Progress

from bacs.cli.consequences import print_debits
from bacs.cli.database import database
from bacs.cli.options import By
from bacs.cli.output import Format, say, show
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.files.reading import Reading, ReadOptions, columns_in
from bacs.steps import forecast
from bacs.steps.mandates import mappings
from bacs.steps.mandates.importing import Imported, import_mandates
from bacs.steps.mandates.totals import say_totals


def import_(
    file: Annotated[Path, typer.Argument(help="A CSV, TSV, XLSX, ODS or XLS file.")],
    by: By,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would change.")] = False,
    lines: Annotated[int, typer.Option("--show", min=0, help="How many changes to list.")] = 500,
    organisation: Annotated[
        str | None, typer.Option(metavar="ID", help="Whose mandates these are.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="FIELD=HEADING", help="Read this heading as that field. Repeatable."),
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="HEADING", help="Do not read this. Repeatable.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet to read.")] = None,
    remember: Annotated[
        bool, typer.Option("--remember", help="Keep --column and --ignore for the organisation.")
    ] = False,
) -> None:
    """Add and update mandates from a file: all of it, or nothing."""
    options = ReadOptions(organisation, columns_in(column or []), ignore or (), sheet)
    if remember and not options.flags():
        raise BacsError("--remember keeps --column and --ignore, so give at least one of them.")
    with database() as db:
        with _saying_what_was_read() as reading, _progress_bar(f"Importing {file.name}") as bar:
            imported = import_mandates(
                db,
                file,
                dry_run=dry_run,
                show=lines,
                on_progress=bar,
                by=by,
                options=options,
                reading=reading,
                remember=remember,
            )
        _print_changes(imported)
        for line in say_totals(imported, file.name):
            say(line)
        if dry_run:
            print("This was a dry run: nothing was changed.")
            return
        if remember:
            print("The mapping is kept for this organisation's later files.")
        elif options.flags():
            print("To have the organisation keep this mapping, add --remember.")
        wake_if_no_run_is_left(db)
        forecast.rebuild(db)


def mapping(
    organisation: Annotated[str, typer.Argument(metavar="ORGANISATION")],
    by: By,
    forget: Annotated[bool, typer.Option("--forget", help="Stop keeping it.")] = False,
) -> None:
    """Show the --column and --ignore flags that an organisation keeps for its files."""
    with database() as db:
        if forget:
            mappings.forget(db, organisation, by)
        with db.reading() as tx:
            kept = mappings.load(tx, organisation)
    say(kept.flags() or f"{kept.organisation} keeps no mapping.")


@contextmanager
def _saying_what_was_read() -> Iterator[Reading]:
    """Even of a file that is refused, since a column taken wrongly often explains its faults."""
    reading = Reading()
    try:
        yield reading
    finally:
        for line in reading.lines():
            say(line)


def _print_changes(imported: Imported) -> None:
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
    for line in imported.lines:
        if line.values:
            say(f"{line.mandate_id}: {line.values}")
            print_debits(line.before, line.after, indent="  ")


@contextmanager
def _progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(escape(title), total=1)
        yield lambda fraction: progress.update(task, completed=fraction)
