"""`bacs mandates import`, and `bacs mandates mapping`."""

import shlex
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
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.files.reading import Reading, ReadOptions
from bacs.steps import forecast
from bacs.steps.mandates import mappings
from bacs.steps.mandates.importing import Imported, import_mandates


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
    options = ReadOptions(organisation, _columns(column or []), ignore or (), sheet)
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
        _print_totals(imported, file)
        if dry_run:
            print("This was a dry run: nothing was changed.")
            return
        if remember:
            print("The mapping is kept for this organisation's later files.")
        elif options.flags():
            print("To have the organisation keep this mapping, add --remember.")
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


def _columns(flags: list[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for flag in flags:
        field, equals, heading = flag.partition("=")
        field = field.strip().lower()
        if not equals:
            raise BacsError(f"--column takes FIELD=HEADING, such as amount=Rent, not {flag!r}.")
        if columns.setdefault(field, heading) != heading:
            raise BacsError(f"--column gives {field!r} twice. Give it one heading.")
    return columns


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


def _print_totals(imported: Imported, file: Path) -> None:
    print(
        f"{imported.added:,} added, {imported.changed:,} changed, {imported.unchanged:,} unchanged."
    )
    if imported.added or imported.changed:
        before, after = imported.year_before_pence, imported.year_after_pence
        print(f"Their debits over the next 12 months: {say_pounds(before)} → {say_pounds(after)}.")
    if imported.passed_over:
        print(
            f"Warning: for {imported.passed_over:,}, an instalment is passed over because its "
            "cut-off has gone. It is collected only if released: see `bacs collections show ID`."
        )
    if imported.not_revived:
        print(
            f"Warning: {imported.not_revived:,} that the file calls active stay stopped. An import "
            "never revives a cancelled mandate, nor lifts Modulr's suspension."
        )
    for line in imported.consequences.lines():
        say(line)
    if (waiting := len(imported.consequences.awaiting_approval)) > 1:
        say(
            f"Waiting for approval: {waiting:,}. See `bacs mandates waiting`. To approve them all, "
            f"run `bacs mandates approve --import {shlex.quote(file.name)}`."
        )


@contextmanager
def _progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(escape(title), total=1)
        yield lambda fraction: progress.update(task, completed=fraction)
