"""`bacs collections`."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, NamedTuple

import typer

from bacs.cli.consequences import run_change
from bacs.cli.database import database
from bacs.cli.options import (
    By,
    FormatOption,
    Reason,
    amount_option,
    date_option,
    known_organisation,
)
from bacs.cli.output import Format, say, show
from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.statuses import CollectionStatus
from bacs.db import Transaction
from bacs.steps import collections, timeline
from bacs.steps.plans.loading import load_agreement

app = typer.Typer(help="One debit: an instalment, or a one-off.", no_args_is_help=True)

_COLUMNS = (
    *("collection_id", "organisation", "mandate_id", "due_date", "collection_date", "amount"),
    *("status", "funds_status", "reason_code"),
)
_STORY_COLUMNS = ("day", "time", "collection_id", "kind", "event", "detail")

Name = Annotated[
    str, typer.Argument(metavar="ID", help="A collection's id, or a key such as G1-2026-07-01-1M.")
]
CoversFrom = Annotated[date | None, date_option("--covers-from", "The first day it pays for.")]
CoversUntil = Annotated[date | None, date_option("--covers-until", "The last day it pays for.")]


@app.command("list")
def list_(
    organisation: str | None = None,
    mandate: str | None = None,
    status: Annotated[CollectionStatus | None, typer.Option(case_sensitive=False)] = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List collections, oldest first."""
    with database() as db, db.reading() as tx:
        organisation = known_organisation(tx, organisation)
        if mandate is not None:
            load_agreement(tx, mandate, db.now())
        rows = tx.stream(
            "listings/collections", organisation=organisation, mandate_id=mandate, status=status
        )
        show(_COLUMNS, rows, form)


@app.command("show")
def show_(
    wanted: Annotated[str, typer.Argument(metavar="ID", help="A collection's or a mandate's id.")],
    form: FormatOption = Format.TABLE,
) -> None:
    """Tell what happened to a collection, or to a mandate and all of its collections."""
    with database() as db, db.reading() as tx:
        story = _of_collection(tx, wanted) or _of_mandate(tx, wanted)
    if story is None:
        raise BacsError(f"There is no collection or mandate {wanted!r}.")
    if form is Format.TABLE:
        for line in story.heading:
            say(line)
        print()
    show(_STORY_COLUMNS, story.rows(), form)


@app.command()
def add(
    mandate_id: str,
    pence: Annotated[int, amount_option("How much to debit.")],
    day: Annotated[date, date_option("--date", "The date you notified.")],
    reference: Annotated[str, typer.Option(help="Your name for it. Each is debited once.")],
    by: By,
    covers_from: CoversFrom = None,
    covers_until: CoversUntil = None,
    reason: Reason = None,
) -> None:
    """Add a one-off: one more debit, such as a part month or arrears."""
    run_change(
        lambda db: collections.add_one_off(
            *(db, mandate_id, pence, day, reference, by),
            covers_from=covers_from,
            covers_until=covers_until,
            reason=reason,
        )
    )


@app.command()
def amend(
    name: Name,
    by: By,
    pence: Annotated[int | None, amount_option("The new amount.")] = None,
    day: Annotated[date | None, date_option("--date", "The new collection date.")] = None,
    covers_from: CoversFrom = None,
    covers_until: CoversUntil = None,
    covers_nothing: Annotated[
        bool, typer.Option("--covers-nothing", help="It pays for no days at all.")
    ] = False,
    reason: Reason = None,
) -> None:
    """Change one debit's amount or date until its cut-off, or the days it covers at any time."""
    run_change(
        lambda db: collections.amend(
            *(db, name, by),
            amount_pence=pence,
            day=day,
            covers_from=covers_from,
            covers_until=covers_until,
            covers_nothing=covers_nothing,
            reason=reason,
        )
    )


@app.command()
def withdraw(name: Name, by: By, reason: Reason = None) -> None:
    """Withdraw a one-off before its cut-off."""
    run_change(lambda db: collections.withdraw(db, name, by, reason))


@app.command()
def release(
    name: Name,
    day: Annotated[date, date_option("--date", "The date you notified.")],
    by: By,
    reason: Reason = None,
) -> None:
    """Collect what was withdrawn, passed over, missed or rejected, once the payer has notice."""
    run_change(lambda db: collections.release(db, name, day, by, reason))


class _Story(NamedTuple):
    heading: list[str]
    # Each with its collection's id, or None when it is the mandate's own.
    events: list[tuple[int | None, timeline.Event]]

    def rows(self) -> Iterator[tuple[object, ...]]:
        for collection_id, it in sorted(self.events, key=lambda pair: pair[1].instant):
            yield it.day, it.at and f"{it.at:%H:%M}", collection_id, it.kind, it.title, it.detail


def _of_collection(tx: Transaction, wanted: str) -> _Story | None:
    number = timeline.collection_number(wanted)
    if number is None or not (story := timeline.collection_story(tx, number)):
        return None
    it = story.collection
    heading = [
        f"Collection {number}, {it.status}: {say_pounds(it.amount_pence)} from {it.payer_name} "
        f"(mandate {it.mandate_id}), due {say_day(it.due_date)}",
        story.summary,
    ]
    if story.remedy:
        heading.append(f"If the rent is still owed, give fresh notice, then run: {story.remedy}")
    return _Story(heading, [(number, event) for event in story.events])


def _of_mandate(tx: Transaction, wanted: str) -> _Story | None:
    if not (story := timeline.mandate_story(tx, wanted)):
        return None
    it = story.mandate
    amount = say_pounds(it.amount_pence)
    events: list[tuple[int | None, timeline.Event]] = [(None, event) for event in story.events]
    for collection in reversed(story.collections):
        if told := timeline.collection_story(tx, collection.collection_id):
            events += [(collection.collection_id, event) for event in told.events]
    for dates in story.upcoming:
        day = say_day(dates.collection_date)
        detail = f"{say_pounds(dates.amount_pence)}, to be collected on {day}."
        events.append((None, timeline.Event(dates.due_date, "upcoming", "Falls due", detail)))
    title = f"Mandate {it.mandate_id}: {amount} {it.frequency} from {it.payer_name}"
    return _Story([f"{title} (reference {it.reference})", story.summary], events)
