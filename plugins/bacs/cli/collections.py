"""`bacs collections`."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, NamedTuple

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, iso_date
from bacs.cli.output import Format, show
from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import submission, timeline

app = typer.Typer(help="One instalment's debit.", no_args_is_help=True)

_COLUMNS = (
    *("collection_id", "organisation", "mandate_id", "due_date", "collection_date", "amount"),
    *("status", "funds_status", "reason_code"),
)
_STORY_COLUMNS = ("day", "time", "collection_id", "kind", "event", "detail")

CollectionId = Annotated[int, typer.Argument(metavar="ID", min=1, max=2**63 - 1)]


@app.command("list")
def list_(
    organisation: str | None = None,
    mandate: str | None = None,
    status: str | None = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List collections, oldest first."""
    with database() as db, db.reading() as tx:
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
            print("".join(character if character.isprintable() else " " for character in line))
        print()
    show(_STORY_COLUMNS, story.rows(), form)


@app.command()
def release(
    collection_id: CollectionId,
    day: Annotated[
        date, typer.Option("--date", parser=iso_date, metavar="DATE", help="The date you notified.")
    ],
    by: By,
) -> None:
    """Send a missed or rejected collection, once the payer has had fresh notice of the date."""
    with database() as db:
        submission.release(db, collection_id, day, by)
    print(f"Collection {collection_id} is released for {say_day(day)}.")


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
        detail = f"{amount}, to be collected on {say_day(dates.collection_date)}."
        events.append((None, timeline.Event(dates.due_date, "upcoming", "Falls due", detail)))
    title = f"Mandate {it.mandate_id}: {amount} {it.frequency} from {it.payer_name}"
    return _Story([f"{title} (reference {it.reference})", story.summary], events)
