"""`bacs notices`."""

from pathlib import Path
from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, Reason, known_organisation
from bacs.cli.output import Format, say, show
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.london import say_instant
from bacs.steps import forecast
from bacs.steps.notices import by_hand, customising
from bacs.steps.notices.keeping import notice_numbered
from bacs.steps.notices.wording import GUARANTEE

app = typer.Typer(help="Advance notice to payers.", no_args_is_help=True)

Html = Annotated[bool, typer.Option("--html", help="Print the HTML part alone.")]
NoticeId = Annotated[int, typer.Argument(min=0, max=2**63 - 1)]
_WAITING = (
    *("mandate_id", "organisation", "payer_name", "amount_pence", "first_due", "obstacle"),
    "detail",
)


@app.command()
def record(
    organisation: str,
    by: By,
    mandates: Annotated[
        list[str] | None, typer.Option("--mandate", metavar="ID", help="Only this payer.")
    ] = None,
    today: Annotated[
        bool, typer.Option("--today", help="They were told today, so debits may have to move.")
    ] = False,
    reason: Reason = None,
) -> None:
    """Record that payers have already been told of their coming debits, in good time."""
    with database() as db:
        done = by_hand.record_notice(
            db, organisation, by, mandates or (), today=today, reason=reason
        )
        if done.moved:
            forecast.rebuild(db)
        print(done)
        wake_if_no_run_is_left(db)


@app.command()
def returned(notice_id: NoticeId, by: By, reason: Reason = None) -> None:
    """Record that a mailed notice came back undelivered, so that it no longer counts."""
    with database() as db:
        for line in by_hand.record_return(db, notice_id, by, reason):
            say(line)


@app.command()
def waiting(organisation: str | None = None, form: FormatOption = Format.TABLE) -> None:
    """List the notices that could not be sent, and why."""
    with database() as db, db.reading() as tx:
        organisation = known_organisation(tx, organisation)
        show(_WAITING, tx.stream("notices/waiting", organisation=organisation), form)


@app.command()
def preview(mandate_id: str, html: Html = False) -> None:
    """Print the notice that a payer would be sent now. Nothing is sent."""
    with database() as db:
        words = customising.preview(db, mandate_id)
    if words is None:
        print(f"{mandate_id} needs no notice now. `bacs report notices` lists those given.")
    else:
        _print(words.html_body if html else f"Subject: {words.subject}\n\n{words.text_body}")


@app.command("show")
def show_one(notice_id: NoticeId, html: Html = False) -> None:
    """Print a notice as it was sent."""
    with database() as db, db.reading() as tx:
        it = notice_numbered(tx, notice_id)
    when = say_instant(it.recorded_at)
    if it.recorded_by:
        say(f"At {when}, {it.recorded_by} recorded that the payer was told: {it.summary}.")
    elif html:
        _print(it.html_body or "")
    else:
        _print(
            f"From: {it.sender}\nTo: {it.recipient}\nSent: {when}\nMessage-ID: {it.message_id}\n"
            f"Subject: {it.subject}\n\n{it.text_body}"
        )


@app.command()
def export_templates(organisation: str, folder: Path) -> None:
    """Write an organisation's templates to a folder, to be edited."""
    with database() as db:
        names = customising.export_templates(db, organisation, folder)
    print(f"Wrote {', '.join(names)}. Put your sponsor's Guarantee wording in {GUARANTEE}.")


@app.command()
def load_templates(organisation: str, folder: Path, by: By) -> None:
    """Check and store the templates and Guarantee in a folder. Any it lacks become standard."""
    with database() as db:
        own = customising.load_templates(db, organisation, folder, by)
    print(f"{organisation} now uses {', '.join(own) or 'the standard templates'}.")
    if GUARANTEE not in own:
        print(f"Warning: there is nothing in {GUARANTEE}, so its notices carry no Guarantee.")


def _print(text: str) -> None:
    for line in text.splitlines():
        say(line)
