"""Airflow connections, turned into an engine and provider clients."""

import logging
import math
from typing import Any

import httpx
import psycopg
import sqlalchemy
from airflow.providers.http.hooks.http import HttpHook
from airflow.providers.postgres.hooks.postgres import PostgresHook
from airflow.sdk import BaseHook, Connection
from airflow.sdk.exceptions import AirflowNotFoundException

from bacs.core.errors import BacsError
from bacs.db import engine_for
from bacs.providers.griffin import Griffin
from bacs.providers.http import TIMEOUT_SECONDS
from bacs.providers.modulr import POLLING_SHARE as POLLING_SHARE  # The DAG files get both here.
from bacs.providers.modulr import REQUESTS_PER_SECOND, Modulr
from bacs.providers.modulr import SWEEPING_SHARE as SWEEPING_SHARE

log = logging.getLogger(__name__)


class MissingConnectionError(BacsError):
    pass


def database_engine(*, connect_timeout: int | None = None) -> sqlalchemy.Engine:
    connection = find_connection(PostgresHook, "bacs_db", "postgres")
    url = PostgresHook("bacs_db", connection=connection).sqlalchemy_url
    return engine_for(
        url.update_query_dict(_libpq_options(connection)), connect_timeout=connect_timeout
    )


def govuk_url() -> str:
    return _base_url(find_connection(HttpHook, "govuk", "http"))


def open_modulr(name: str = "modulr", *, share: float = 1) -> Modulr:
    connection = find_connection(HttpHook, name, "http")
    return Modulr(
        _base_url(connection),
        *_credentials(connection),
        requests_per_second=share * _number(connection, "requests_per_second", REQUESTS_PER_SECOND),
        timeout=_number(connection, "timeout_seconds", TIMEOUT_SECONDS),
        items_outlive_schedules=_flag(connection, "items_outlive_schedules"),
    )


def open_griffin() -> Griffin:
    connection = find_connection(HttpHook, "griffin", "http")
    if not (private_key := connection.extra_dejson.get("private_key")):
        raise BacsError("The griffin connection needs a `private_key` (Ed25519, PEM) in its extra.")
    return Griffin(
        _base_url(connection),
        *_credentials(connection),
        private_key=str(private_key),
        requests_per_second=_number(connection, "requests_per_second", REQUESTS_PER_SECOND),
        timeout=_number(connection, "timeout_seconds", TIMEOUT_SECONDS),
    )


def find_connection(hook: type[BaseHook], name: str, kind: str) -> Connection:
    try:
        return hook.get_connection(name)
    except AirflowNotFoundException:
        raise MissingConnectionError(
            f"The Airflow connection `{name}` is missing. Add it under Admin > Connections, or "
            f"with `airflow connections add {name} --conn-type {kind} ...`."
        ) from None


def _libpq_options(connection: Connection) -> dict[str, str]:
    known = {option.keyword.decode() for option in psycopg.pq.Conninfo.get_defaults()}
    options = {}
    for name, value in connection.extra_dejson.items():
        # A misspelt TLS option is left for libpq to refuse, so that nothing goes unencrypted.
        if name not in known and not name.startswith("ssl"):
            if name not in PostgresHook.ignored_extra_options:
                log.warning("`%s` in the `bacs_db` connection is no libpq option: ignored.", name)
        elif value is not None:
            options[name] = str(int(value) if isinstance(value, bool) else value)
    return options


def _base_url(connection: Connection) -> str:
    """There is no default, so that nothing reaches a real provider by accident."""
    host = connection.host or ""
    try:
        url = httpx.URL(host if "://" in host else f"{connection.schema or 'https'}://{host}")
    except httpx.InvalidURL:
        url = httpx.URL()
    if not url.host or url.scheme not in ("http", "https"):
        raise BacsError(f"The `{connection.conn_id}` connection needs a base URL as its host.")
    return str(url.copy_with(port=connection.port or url.port))


def _credentials(connection: Connection) -> tuple[str, str]:
    if not (connection.login and connection.password):
        raise BacsError(
            f"The `{connection.conn_id}` connection needs a login (key id) and password (secret)."
        )
    return connection.login, connection.password


def _number(connection: Connection, name: str, default: float) -> float:
    given: Any = connection.extra_dejson.get(name, default)
    try:
        number = float(given)
    except (TypeError, ValueError):
        number = 0
    if not 0 < number < math.inf:
        raise BacsError(f"`{name}` in the `{connection.conn_id}` connection must be above zero.")
    return number


def _flag(connection: Connection, name: str) -> bool:
    given = str(connection.extra_dejson.get(name, False)).lower()
    if given not in ("true", "false"):
        raise BacsError(f"`{name}` in the `{connection.conn_id}` connection must be true or false.")
    return given == "true"
