"""`bacs statement`."""

from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bacs.cli.exporting import Output, ReportFormat, choose_format, export, require_file
from bacs.cli.options import date_option
from bacs.cli.output import Format, say, show
from bacs.cli.report import reading_reports
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.files.exports import Sheet, write_workbook
from bacs.steps.statements import layouts
from bacs.steps.statements.reading import Statement, read_statement


class StatementFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"
    XLSX = "xlsx"
    XERO = "xero"
    SAGE = "sage"


def statement(
    organisation: Annotated[str, typer.Option(metavar="ID", help="Whose statement it is.")],
    first: Annotated[date, date_option("--from", "The first London day to include.")],
    last: Annotated[date, date_option("--to", "The last London day to include.")],
    form: Annotated[
        StatementFormat | None,
        typer.Option(
            "--format",
            show_default="the file's extension, or table",
            help="xero and sage are bank-statement CSV files, for those programs to import.",
        ),
    ] = None,
    output: Output = None,
) -> None:
    """An agent's statement: opening balance, every movement, the reserve and closing balance."""
    for_accounts = form in (StatementFormat.XERO, StatementFormat.SAGE)
    asked = None if form is None else ReportFormat("csv" if for_accounts else form)
    written_as = choose_format(asked, output)
    with reading_reports() as tx:
        it = read_statement(tx, organisation, first, last)
        if form is StatementFormat.XERO:
            _for_xero(it, output)
        elif form is StatementFormat.SAGE:
            _for_accounts(layouts.sage(it), output)
        elif output and written_as is ReportFormat.XLSX:
            write_workbook(require_file(output), layouts.workbook(it))
            print(f"Wrote {output}.")
        elif output is None and written_as is ReportFormat.TABLE:
            _show(it)
        else:
            lines = layouts.lines(it)
            export(lines.name, lines.columns, lines.rows, written_as, output)


def _show(it: Statement) -> None:
    say(f"Statement for {it.period.organisation}, {it.period}")
    for figures in (it.movements, it.standing):
        print()
        for label, pence in figures:
            print(f"{label:<30}{say_pounds(pence):>18}")
    print()
    lines = layouts.lines(it)
    show(lines.columns, lines.rows, Format.TABLE)


def _for_xero(it: Statement, output: Path | None) -> None:
    parts = layouts.xero_parts(it)
    if parts == 1:
        _for_accounts(layouts.xero(it), output)
    elif output is None:
        raise BacsError(
            f"Xero takes {layouts.XERO_LINES:,} lines a file, and there are {it.line_count:,}. "
            f"Add --output FILE.csv, and {parts} numbered files will be written."
        )
    else:
        require_file(output)
        for part in range(1, parts + 1):
            name = f"{output.stem}-{part}-of-{parts}{output.suffix}"
            _for_accounts(layouts.xero(it, part), output.with_name(name))


def _for_accounts(sheet: Sheet, output: Path | None) -> None:
    """With no byte-order mark, which an importer might take for part of the first heading."""
    export(sheet.name, sheet.columns, sheet.rows, ReportFormat.CSV, output, for_excel=False)
