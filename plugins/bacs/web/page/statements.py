"""An agent's statement, on the page and as files."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Request, Response

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.db import Database, TransientError
from bacs.files.exports import write_csv, write_workbook
from bacs.steps.statements import layouts
from bacs.steps.statements.reading import Statement, read_statement
from bacs.web.page.inputs import PAGE_SIZE, PageNumber, Text, database
from bacs.web.page.rendering import download, render

router = APIRouter()

# A workbook or a Sage file of more lines would keep one of the API server's threads too long.
MOST_LINES = 20_000
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@router.get("/statement")
def statement(
    request: Request,
    organisation: Text = "",
    first: Annotated[date | None, Query(alias="from")] = None,
    last: Annotated[date | None, Query(alias="to")] = None,
    page: PageNumber = 1,
) -> Response:
    with database(request) as db:
        with db.reading() as tx:
            names = tx.column("reports/organisation_names")
        last = last or london.day_of(db.now())
        first = first or last.replace(day=1)
        form = {"organisations": names, "first": first, "last": last}
        if not organisation and len(names) != 1:
            return render(request, "statement.html", statement=None, **form)
        with _reading(db, organisation or names[0], first, last) as it:
            month_before = max(first.replace(day=1), date(1, 2, 1)) - timedelta(days=1)
            return render(
                request,
                "statement.html",
                statement=it,
                lines=list(it.lines((page - 1) * PAGE_SIZE, PAGE_SIZE)),
                page=page,
                forwards=it.tx.rows(
                    "page_transfers/of_period", limit=PAGE_SIZE + 1, **it.period.parameters
                ),
                month_before=month_before,
                xero_parts=layouts.xero_parts(it),
                too_long=_too_long(it),
                **form,
            )


@router.get("/statement/{form}")
def statement_file(
    request: Request,
    form: Literal["xlsx", "xero", "sage"],
    organisation: Text,
    first: Annotated[date, Query(alias="from")],
    last: Annotated[date, Query(alias="to")],
    part: PageNumber = 1,
) -> Response:
    with database(request) as db, _reading(db, organisation, first, last) as it:
        if advice := _too_long(it):
            raise HTTPException(422, advice)
        name = re.sub(r"[^\w-]", "_", f"{it.period.organisation}-{first}-{last}", flags=re.ASCII)
        if form == "xlsx":
            with TemporaryDirectory() as folder:
                write_workbook(path := Path(folder, "statement.xlsx"), layouts.workbook(it))
                return download(path.read_bytes(), f"{name}.xlsx", _XLSX)
        parts = layouts.xero_parts(it) if form == "xero" else 1
        if part > parts:
            raise HTTPException(404, f"There is no part {part}: the last is {parts}.")
        sheet = layouts.xero(it, part) if form == "xero" else layouts.sage(it)
        write_csv(text := StringIO(newline=""), sheet.columns, sheet.rows)
        numbered = f"-{part}-of-{parts}" if parts > 1 else ""
        return download(text.getvalue().encode(), f"{name}-{form}{numbered}.csv", "text/csv")


@contextmanager
def _reading(db: Database, organisation: str, first: date, last: date) -> Iterator[Statement]:
    with db.reading() as tx:
        try:
            found = read_statement(tx, organisation, first, last)
        except TransientError:
            raise
        except BacsError as error:
            raise HTTPException(422, str(error)) from None
        yield found


def _too_long(it: Statement) -> str | None:
    if it.line_count <= MOST_LINES:
        return None
    return (
        f"The page exports up to {MOST_LINES:,} lines. Choose a shorter period, or run `bacs "
        f"statement --organisation {it.period.organisation} --from {it.period.first} --to "
        f"{it.period.last} --output statement.xlsx`."
    )
