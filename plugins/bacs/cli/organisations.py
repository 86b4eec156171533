"""`bacs organisations`."""

from typing import Annotated, Any

import typer

from bacs.cli.database import database
from bacs.cli.options import By, FormatOption, pounds
from bacs.cli.output import Format, show
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.calendar import MonthEndPolicy
from bacs.core.errors import BacsError
from bacs.steps import forecast, organisations
from bacs.steps.organisations import Organisation

app = typer.Typer(help="The letting agents whose rent is collected.", no_args_is_help=True)

_CAN_FREE_A_DEBIT = {
    "approve_above_pence",
    "modulr_connection",
    "notice_days",
    "notices",
    "retries",
}


def _text(description: str) -> Any:
    return typer.Option(help=description, metavar="ID")


def _money(name: str, description: str) -> Any:
    return typer.Option(name, parser=pounds, metavar="POUNDS", help=description)


@app.command("add", help="Add an organisation. It needs --modulr-account.")
@app.command(
    "set", help="Change an organisation's settings. An empty value removes an account or limit."
)
def save(
    context: typer.Context,
    organisation: Annotated[str, typer.Argument(metavar="ID")],
    by: By,
    modulr_account: Annotated[str | None, _text("Its collection account at Modulr.")] = None,
    modulr_connection: Annotated[str | None, _text("Its Airflow connection (modulr).")] = None,
    month_end_policy: Annotated[
        MonthEndPolicy | None, typer.Option(help="When a month lacks a mandate's day.")
    ] = None,
    window_days: Annotated[
        int | None, typer.Option(help="Working days ahead to select (3).")
    ] = None,
    receipt_days: Annotated[
        int | None, typer.Option(help="Working days from collection to receipt (3).")
    ] = None,
    holding_account: Annotated[str | None, _text("The Griffin account to sweep to.")] = None,
    client_account: Annotated[str | None, _text("The Griffin account to forward to.")] = None,
    hold_hours: Annotated[int | None, typer.Option(help="How long to hold rent (24).")] = None,
    reserve_minimum_pence: Annotated[
        int | None, _money("--reserve-minimum", "The least reserve (500).")
    ] = None,
    risk_factor: Annotated[
        str | None, typer.Option(metavar="FRACTION", help="Of 30 days' rent to reserve (0.05).")
    ] = None,
    payment_limit_pence: Annotated[
        int | None, _money("--payment-limit", "The largest single transfer (1000000).")
    ] = None,
    daily_threshold_pence: Annotated[
        int | None, _money("--daily-threshold", "Alert when a day's forecast is above this.")
    ] = None,
    weekly_threshold_pence: Annotated[
        int | None, _money("--weekly-threshold", "Alert when a week's forecast is above this.")
    ] = None,
    approve_above: Annotated[
        str | None,
        typer.Option(metavar="POUNDS", help="A new amount above this waits for approval."),
    ] = None,
    second_person: Annotated[
        bool | None, typer.Option(help="Whoever made a change cannot approve it.")
    ] = None,
    retries: Annotated[
        int | None, typer.Option(help="How many times to present unpaid rent again (0).")
    ] = None,
    notices: Annotated[
        str | None,
        typer.Option(metavar="agent|email", help="Who gives payers advance notice (agent)."),
    ] = None,
    notice_days: Annotated[
        int | None, typer.Option(help="Working days of advance notice (10).")
    ] = None,
    collector_name: Annotated[
        str | None, typer.Option(metavar="NAME", help="The name on payers' bank statements.")
    ] = None,
    contact: Annotated[
        str | None, typer.Option(help="A phone number or address that payers can use.")
    ] = None,
) -> None:
    given: dict[str, Any] = {
        k: None if v == "" else v for k, v in context.params.items() if v is not None
    }
    if "approve_above" in given:
        limit = given.pop("approve_above")
        given["approve_above_pence"] = limit and pounds(limit)
    adding = context.info_name == "add"
    if adding and not modulr_account:
        raise BacsError("Give the organisation's collection account with --modulr-account.")
    with database() as db:
        saved = (organisations.add if adding else organisations.change)(db, **given)
        if not adding:
            forecast.rebuild(db)
        if not adding and given.keys() & _CAN_FREE_A_DEBIT:
            wake_if_no_run_is_left(db)
    swept = "" if saved.holding_account else " With no Griffin accounts, nothing is swept."
    print(f"{'Added' if adding else 'Changed'} {organisation}.{swept}")
    if notices == "email":
        print(
            "No debit is now sent until its payer has had notice. If payers have already been told "
            f"of their present rent, run `bacs notices record {organisation}` before "
            "bacs_send_notices next runs. Otherwise it mails them all, and rent due within "
            f"{saved.notice_days} working days moves later."
        )


@app.command("list")
def list_(form: FormatOption = Format.TABLE) -> None:
    """List the organisations and their settings."""
    with database() as db, db.reading() as tx:
        rows = [list(each.model_dump().values()) for each in organisations.load_all(tx)]
    show(list(Organisation.model_fields), rows, form)
