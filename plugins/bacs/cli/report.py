"""`bacs report` and `bacs data-dictionary`."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import Annotated

import typer

from bacs.cli.database import require_engine
from bacs.cli.exporting import Output, ReportFormat, ReportFormatOption, choose_format, export
from bacs.cli.options import date_option
from bacs.core.london import LONDON
from bacs.db import Limits, Transaction
from bacs.db.database import open_connection, prepare_session
from bacs.steps import reports

_NAMES = ", ".join(reports.DATED_BY).replace("_", "-")


def report(
    name: Annotated[str, typer.Argument(metavar="NAME", help=f"One of: {_NAMES}.")],
    first: Annotated[date | None, date_option("--from", "The first London day to include.")] = None,
    last: Annotated[date | None, date_option("--to", "The last London day to include.")] = None,
    form: ReportFormatOption = None,
    output: Output = None,
    organisation: Annotated[
        str | None, typer.Option(metavar="ID", help="Only this organisation's rows.")
    ] = None,
) -> None:
    """Print or export a reporting view. `bacs data-dictionary` explains each one."""
    view, form = reports.view_named(name), choose_format(form, output)
    with reading_reports() as tx:
        columns = [column.name for column in reports.describe(tx)[view].columns]
        found = reports.rows(tx, view, first, last, organisation)
        rows = ([_present(value, form) for value in row] for row in found)
        export(view, columns, rows, form, output)


def data_dictionary() -> None:
    """Explain every reporting view and column, in Markdown."""
    with reading_reports() as tx:
        print(*reports.dictionary(tx), sep="\n")


@contextmanager
def reading_reports() -> Iterator[Transaction]:
    """Opening a `Database` reads tables that bacs_reader may not."""
    with open_connection(require_engine()) as connection:
        prepare_session(connection, Limits.from_environment())
        with connection.begin():
            yield Transaction(connection)


def _present(value: object, form: ReportFormat) -> object:
    if isinstance(value, datetime):
        return value.astimezone(LONDON)
    if isinstance(value, list) and form is not ReportFormat.JSON:
        return " ".join(map(str, value))
    return value
