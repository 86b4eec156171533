"""The reporting views: their rows, and the dictionary that their comments make."""

import re
from collections.abc import Iterator
from datetime import date, time
from difflib import get_close_matches
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.db import Row, Transaction
from bacs.db.statements import statements_in

# Each view, and the column that its statement in reports.sql chooses days by.
DATED_BY = {
    "actions": "done_at",
    "alerts": "raised_at",
    "arrears": "due_date",
    "balances": None,
    "calendar": "day",
    "clawbacks": "occurred_on",
    "collection_history": "changed_at",
    "collections": "collection_date",
    "daily_reconciliation": "collection_date",
    "exceptions": "raised_at",
    "expected_credits": "value_date",
    "forecast": "collection_date",
    "ledger": "occurred_on",
    "mandate_history": "changed_at",
    "mandates": "start_date",
    "notices": "recorded_at",
    "organisations": None,
    "remittances": "created_at",
    "reserves": "calculated_at",
    "statement_lines": "recorded_at",
    "terms": "given_at",
    "transfers": "created_at",
}

_BEFORE_A_VALUE = re.compile(r"(?<=\.) (?=(?:`[^`]+`, )*`[^`]+`: )")

_INTRODUCTION = """\
# Data dictionary

The `reporting` schema is the pipeline's interface for analysts. The role `bacs_reader` can read
all of it and nothing else, and it holds no bank details. Give it to a user with
`GRANT bacs_reader TO name`.

Money is in pounds sterling, as whole pence. Dates are London days. Columns that end in `_at` are
instants.

This page is generated from the database's comments, which any SQL client also shows. To change it,
edit the comments in `include/sql/views/reporting` and run `make schema`.

## Exports

```sh
bacs report collections --from 2026-06-01 --to 2026-06-30 --output june.xlsx
bacs report remittances --organisation quay-lets --format csv
```

`bacs report` takes any view's name, and works as `bacs_reader`. `--from` and `--to` are London
days, both included, in the column named below. The format is `table` (the first 1,000 rows),
`csv`, `json` or `xlsx`, and follows the extension of `--output`. A file is written whole or not at
all. Times are London's. In CSV, text that a spreadsheet would run as a formula gains a leading
apostrophe; in XLSX it is stored as text. CSV is UTF-8. A file from `--output` that has anything
beyond ASCII starts with a byte-order mark, which Excel needs; standard output never does.

`--organisation` keeps only that agent's rows, so it leaves out an alert or exception that belongs
to no one agent. The calendar is the same for all. To keep a copy up to date, see
[Incremental loads](incremental-loads.md).
"""


class Column(NamedTuple):
    name: str
    type: str
    comment: str | None


class View(NamedTuple):
    name: str
    comment: str | None
    columns: list[Column]


class _Described(NamedTuple):
    view_name: str
    view_comment: str | None
    column_name: str
    column_type: str
    column_comment: str | None


def describe(tx: Transaction) -> dict[str, View]:
    views: dict[str, View] = {}
    for it in tx.rows_as(_Described, "reports/describe"):
        view = views.setdefault(it.view_name, View(it.view_name, it.view_comment, []))
        view.columns.append(Column(it.column_name, it.column_type, it.column_comment))
    if not views.keys() >= DATED_BY.keys():
        raise BacsError("The Bacs database is not migrated. Run `bacs db migrate`.")
    return views


def view_named(name: str) -> str:
    view = name.lower().replace("-", "_").removeprefix("reporting.")
    if view not in DATED_BY:
        names = ", ".join(DATED_BY).replace("_", "-")
        raise BacsError(f"There is no report {name!r}. Choose from: {names}.")
    return view


def organisation_named(tx: Transaction, name: str) -> str:
    """Its id as stored. A near miss is an error, or one agent might be sent another's tenants."""
    names: list[str] = tx.column("reports/organisation_names")
    alike = [stored for stored in names if stored.casefold() == name.casefold()]
    if name in names or len(alike) == 1:
        return name if name in names else alike[0]
    guess = "".join(f" Did you mean {it!r}?" for it in get_close_matches(name, names, 1))
    raise BacsError(f"There is no organisation {name!r}.{guess} See `bacs report organisations`.")


def rows(
    tx: Transaction,
    view: str,
    first: date | None,
    last: date | None,
    organisation: str | None = None,
) -> Iterator[Row]:
    if (first or last) and not DATED_BY[view]:
        raise BacsError(f"{view} is as it stands now, so it takes no --from or --to.")
    first, last = first or date.min, last or date.max
    if first > last:
        raise BacsError(f"--from {first} is after --to {last}.")
    return tx.stream(
        f"reports/{view}",
        organisation=None if organisation is None else organisation_named(tx, organisation),
        first_day=first,
        last_day=last,
        first_instant=london.at(first, time.min),
        last_instant=london.at(last, time.max),
    )


def examples() -> dict[str, str]:
    """Each example query, under its title."""
    return {it.purpose: f"{it.clause.text}\n" for it in statements_in("examples").values()}


def dictionary(tx: Transaction) -> Iterator[str]:
    """The lines of docs/data-dictionary.md."""
    views = describe(tx)
    yield from (_INTRODUCTION, "| View | `--from` and `--to` go by |", "|---|---|")
    for name, column in DATED_BY.items():
        yield f"| [`{name}`](#{name}) | {f'`{column}`' if column else 'takes no dates'} |"
    yield "\n## Example queries"
    for title, query in examples().items():
        yield f"\n### {title}\n\n```sql\n{query}```"
    yield "\n## Views"
    for view in views.values():
        yield f"\n### {view.name}\n\n{view.comment}\n\n| Column | Type | Meaning |\n|---|---|---|"
        for name, type_, comment in view.columns:
            short_type = type_.replace("timestamp with time zone", "timestamptz")
            yield f"| `{name}` | {short_type} | {_BEFORE_A_VALUE.sub('<br>', comment or '')} |"
