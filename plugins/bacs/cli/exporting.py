"""Printing a listing, or writing it to the file that `--output` names."""

from collections.abc import Iterable, Sequence
from contextlib import redirect_stdout, suppress
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from bacs.cli.output import Format, show
from bacs.core.errors import BacsError
from bacs.files.exports import mark_as_utf8, write_xlsx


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


ReportFormatOption = Annotated[
    ReportFormat | None, typer.Option("--format", show_default="the file's extension, or table")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
]


def choose_format(asked: ReportFormat | None, output: Path | None) -> ReportFormat:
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


def export(
    name: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    form: ReportFormat,
    output: Path | None,
    *,
    for_excel: bool = True,
) -> None:
    if output is None:
        show(columns, rows, Format(form))
    else:
        _write(output, name, columns, rows, form, for_excel=for_excel)
        print(f"Wrote {output}.")


def require_file(output: Path) -> Path:
    """Where to write, so that a link is followed and a folder or a device is never replaced."""
    # A path that cannot even be looked at is reported by the attempt to write it.
    with suppress(OSError):
        if output.exists() and not output.is_file():
            raise BacsError(f"Cannot write {str(output)!r}: it is not an ordinary file.")
    return output.resolve()


def _write(
    output: Path,
    name: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    form: ReportFormat,
    *,
    for_excel: bool,
) -> None:
    path = require_file(output)
    try:
        if form is ReportFormat.XLSX:
            write_xlsx(path, name, columns, rows)
            return
        with TemporaryDirectory(dir=path.parent, prefix=".export-") as folder:
            draft = Path(folder, "draft")
            with draft.open("w", encoding="utf-8", newline="") as file, redirect_stdout(file):
                show(columns, rows, Format(form))
            if form is ReportFormat.CSV and for_excel:
                mark_as_utf8(draft)
            draft.replace(path)
    except OSError as error:
        raise BacsError(f"Cannot write {str(output)!r}: {error.strerror}.") from None
