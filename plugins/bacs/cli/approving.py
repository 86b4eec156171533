"""`bacs mandates approve` and `bacs mandates waiting`."""

from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, Reason, known_organisation
from bacs.cli.output import Format, say, show
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.errors import BacsError
from bacs.steps.approvals import approving
from bacs.steps.approvals.waiting import waiting

_COLUMNS = (
    *("mandate_id", "organisation", "payer_name", "amount_pence", "frequency", "first_due"),
    *("reason", "given_by", "source", "why"),
)


def approve(
    by: By,
    mandate_ids: Annotated[list[str] | None, typer.Argument(metavar="[ID]...")] = None,
    file: Annotated[
        str | None, typer.Option("--import", metavar="FILE", help="All that came from this file.")
    ] = None,
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="Which import, if several are waiting.")
    ] = None,
    reason: Reason = None,
) -> None:
    """Approve what is waiting, so that it can be collected."""
    if file and mandate_ids:
        raise BacsError("Name some mandates, or a file with --import, but not both.")
    if at and not file:
        raise BacsError("--at goes with --import.")
    with database() as db:
        if file:
            approved = approving.approve_import(db, file, by, reason, at=at)
        else:
            approved = approving.approve(db, mandate_ids or (), by, reason)
        for line in approved.lines():
            say(line)
        wake_if_no_run_is_left(db)


def list_waiting(organisation: str | None = None, form: FormatOption = Format.TABLE) -> None:
    """List what is waiting for approval, the soonest due first."""
    with database() as db, db.reading() as tx:
        found = waiting(tx, organisation=known_organisation(tx, organisation))
        show(_COLUMNS, ([getattr(it, name) for name in _COLUMNS] for it in found), form)
