"""`bacs alerts` and `bacs exceptions`. `bacs report` lists both."""

from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.options import By, known_organisation
from bacs.core.errors import BacsError
from bacs.core.kinds import EXCEPTION_KINDS
from bacs.steps import acknowledging

alerts = typer.Typer(help="What a person has been told.", no_args_is_help=True)
exceptions = typer.Typer(help="Where the books do not add up.", no_args_is_help=True)

Id = Annotated[int, typer.Argument(metavar="ID", min=1, max=2**63 - 1)]
Note = Annotated[str, typer.Option(help="What you found, or did.")]


@alerts.command("acknowledge")
def acknowledge_alert(alert_id: Id, by: By, note: Note = "") -> None:
    """Say that you have seen an alert. It is raised again if its sum changes."""
    with database() as db:
        if not acknowledging.acknowledge_alert(db, alert_id, by, note):
            raise _not_waiting("alert", alert_id)
    print(f"Alert {alert_id} is acknowledged.")


@exceptions.command("acknowledge")
def acknowledge_exception(
    exception_id: Id,
    by: By,
    note: Note = "",
    kind: Annotated[
        str | None,
        typer.Option("--all", metavar="KIND", help="Every exception of this kind, up to ID."),
    ] = None,
    organisation: Annotated[
        str | None, typer.Option(help="With --all, only this organisation's. '' is nobody's.")
    ] = None,
) -> None:
    """Say that an exception is explained. It is raised again if its sum changes."""
    if organisation is not None and not kind:
        raise BacsError("--organisation goes with --all.")
    if kind and kind not in EXCEPTION_KINDS:
        raise BacsError(f"{kind!r} is no kind of exception. See `bacs report exceptions`.")
    with database() as db:
        if organisation:
            with db.reading() as tx:
                organisation = known_organisation(tx, organisation)
        if kind:
            done = acknowledging.acknowledge_kind(db, kind, exception_id, by, note, organisation)
        else:
            done = acknowledging.acknowledge_exception(db, None, exception_id, by, note)
    if not done:
        raise _not_waiting("exception", exception_id)
    print(f"Exceptions acknowledged: {done:,}.")


def _not_waiting(what: str, number: int) -> BacsError:
    return BacsError(
        f"No {what} {number} is waiting. It may be acknowledged, closed, or replaced because its "
        f"sum changed. See `bacs report {what}s`."
    )
