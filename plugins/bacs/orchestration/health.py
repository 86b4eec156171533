"""What `bacs doctor` asks of Airflow, and of the providers behind its connections."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from airflow.models.dag import DagModel
from airflow.utils.session import create_session
from sqlalchemy.exc import DBAPIError

from bacs.core.errors import BacsError
from bacs.core.folders import DAGS_FOLDER
from bacs.db import connect
from bacs.orchestration import heartbeat, hooks, mail, notifiers
from bacs.providers.govuk import fetch_holidays
from bacs.providers.http import ProviderError
from bacs.steps.monitor.health import Diagnosis, Status, attempt
from bacs.steps.organisations import Organisation


def examine(organisations: Sequence[Organisation], *, sandbox: bool) -> Iterator[Diagnosis]:
    yield _connection("bacs_db", _database)
    yield _connection("govuk", _govuk)
    for name in sorted({each.modulr_connection for each in organisations} or {"modulr"}):
        yield _connection(name, partial(_modulr, name))
    if holding := [each.holding_account for each in organisations if each.holding_account]:
        yield _connection("griffin", partial(_griffin, holding[0]))
    else:
        yield Diagnosis(Status.SKIPPED, "connection griffin", "no organisation banks there")
    yield from _delivery(sandbox=sandbox)
    yield _heartbeat()
    mails_payers = any(each.notices == "email" for each in organisations)
    if mails_payers:
        yield _connection(mail.NOTICES_SMTP, _notices_smtp)
    for path in sorted(DAGS_FOLDER.glob("bacs_*.py")):
        if mails_payers or path.stem != "bacs_send_notices":
            yield attempt(f"DAG {path.stem}", partial(_dag, path.stem), "Run `airflow db check`.")


def _connection(name: str, check: Callable[[], str]) -> Diagnosis:
    return attempt(f"connection {name}", check, "Check each field under Admin > Connections.")


def _database() -> str:
    with connect(hooks.database_engine()):
        return "reaches a migrated database"


def _govuk() -> str:
    url = hooks.govuk_url()
    try:
        feed = fetch_holidays(url)
    except BacsError as error:
        raise BacsError(f"{error} Check that the host is https://www.gov.uk.") from None
    return f"serves holidays until {max(holiday.day for holiday in feed).year}"


def _modulr(name: str) -> str:
    with hooks.open_modulr(name) as modulr:
        modulr.check(patient=False)
    return "Modulr accepts our credentials"


def _griffin(account: str) -> str:
    with hooks.open_griffin() as griffin:
        try:
            griffin.account(account)
        except ProviderError as error:
            raise BacsError(
                f"{error}. Check the connection's host, login, password and private_key, and that "
                f"{account} is the holding account's id."
            ) from None
    return "Griffin accepts our credentials"


def _notices_smtp() -> str:
    with mail.open_mailer() as mailer:
        try:
            mailer.check()
        except BacsError as error:
            raise BacsError(f"{error} See docs/notices.md for its host, port and extra.") from None
    return "the mail server accepts our connection"


def _delivery(*, sandbox: bool) -> Iterator[Diagnosis]:
    channels = notifiers.configured_channels()
    for name in channels:
        remedy = "See docs/alerts.md for its host, port, login and extra."
        yield attempt(f"connection {name}", partial(notifiers.check_channel, name), remedy)
    if not channels:
        yield Diagnosis(
            Status.SKIPPED if sandbox else Status.WRONG,
            "alert delivery",
            f"Alerts are stored, but sent to nobody. Add the connection {notifiers.SMTP} or "
            f"{notifiers.SLACK}: see docs/alerts.md.",
        )


def _heartbeat() -> Diagnosis:
    """It is not called, because the watcher would take that for a good run of the monitor."""
    if heartbeat.is_configured():
        return _connection(heartbeat.HEARTBEAT, heartbeat.check_form)
    words = "there is none, so nobody is told if Airflow itself stops. See docs/alerts.md."
    return Diagnosis(Status.SKIPPED, f"connection {heartbeat.HEARTBEAT}", words)


def _dag(dag_id: str) -> str:
    try:
        with create_session() as session:
            dag = session.get(DagModel, dag_id)
    except DBAPIError:
        raise BacsError(
            "Airflow's own database cannot be read. Check that it is up, and run "
            "`airflow db migrate`."
        ) from None
    if dag and dag.has_import_errors:
        raise BacsError("Its file does not load. Run `airflow dags list-import-errors`.")
    if dag is None or dag.is_stale:
        raise BacsError(
            "Airflow does not have it. Set AIRFLOW__CORE__DAGS_FOLDER to what `bacs dags-folder` "
            "prints, and start `airflow dag-processor`."
        )
    if dag.is_paused:
        raise BacsError(f"It is paused. Run `airflow dags unpause {dag_id}`.")
    return "not paused"
