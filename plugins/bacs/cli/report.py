"""`bacs report` and `bacs data-dictionary`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import typer

from bacs.cli.database import require_engine
from bacs.cli.options import iso_date
from bacs.cli.output import Format, show
from bacs.core.errors import BacsError
from bacs.core.london import LONDON
from bacs.db import Transaction
from bacs.db.database import open_connection
from bacs.files.exports import write_xlsx
from bacs.steps import reports

_NAMES = ", ".join(reports.DATED_BY).replace("_", "-")


class ReportFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"
    XLSX = "xlsx"


_BY_EXTENSION = {
    ".txt": ReportFormat.TABLE,
    ".csv": ReportFormat.CSV,
    ".json": ReportFormat.JSON,
    ".xlsx": ReportFormat.XLSX,
}


def _day(name: str, description: str) -> Any:
    return typer.Option(name, parser=iso_date, metavar="DATE", help=description)


def report(
    name: Annotated[str, typer.Argument(metavar="NAME", help=f"One of: {_NAMES}.")],
    first: Annotated[date | None, _day("--from", "The first London day to include.")] = None,
    last: Annotated[date | None, _day("--to", "The last London day to include.")] = None,
    form: Annotated[
        ReportFormat | None,
        typer.Option("--format", show_default="the file's extension, or table"),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = None,
) -> None:
    """Print or export a reporting view. `bacs data-dictionary` explains each one."""
    view, form = reports.view_named(name), _choose_format(form, output)
    with _reading() as tx:
        columns = [column.name for column in reports.describe(tx)[view].columns]
        rows = (
            [_present(value, form) for value in row] for row in reports.rows(tx, view, first, last)
        )
        if output is None:
            show(columns, rows, Format(form))
        else:
            _write(output, view, columns, rows, form)
            print(f"Wrote {output}.")


def data_dictionary() -> None:
    """Explain every reporting view and column, in Markdown."""
    with _reading() as tx:
        print(*reports.dictionary(tx), sep="\n")


@contextmanager
def _reading() -> Iterator[Transaction]:
    """Opening a `Database` reads tables that bacs_reader may not."""
    with open_connection(require_engine()) as connection, connection.begin():
        tx = Transaction(connection)
        tx.run("database/prepare_session")
        yield tx


def _choose_format(asked: ReportFormat | None, output: Path | None) -> ReportFormat:
    if output is None:
        if asked is ReportFormat.XLSX:
            raise BacsError("A workbook needs a file: add --output FILE.xlsx.")
        return asked or ReportFormat.TABLE
    implied = _BY_EXTENSION.get(output.suffix.lower())
    if asked and implied and asked is not implied:
        raise BacsError(f"--format {asked} does not suit a file named {output.name!r}.")
    if form := asked or implied:
        return form
    raise BacsError(f"Give --format, or end the file's name with {', '.join(_BY_EXTENSION)}.")


def _present(value: object, form: ReportFormat) -> object:
    if isinstance(value, datetime):
        return value.astimezone(LONDON)
    if isinstance(value, list) and form is not ReportFormat.JSON:
        return " ".join(map(str, value))
    return value


def _write(
    output: Path,
    view: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    form: ReportFormat,
) -> None:
    path = output.resolve()
    try:
        if output.exists() and not output.is_file():
            raise BacsError(f"Cannot write {str(output)!r}: it is not an ordinary file.")
        if form is ReportFormat.XLSX:
            write_xlsx(path, view, columns, rows)
            return
        with TemporaryDirectory(dir=path.parent, prefix=".export-") as folder:
            draft = Path(folder, "draft")
            with draft.open("w", encoding="utf-8", newline="") as file, redirect_stdout(file):
                show(columns, rows, Format(form))
            draft.replace(path)
    except OSError as error:
        raise BacsError(f"Cannot write {str(output)!r}: {error.strerror}.") from None
