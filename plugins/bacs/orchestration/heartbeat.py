"""A call after each good run of the monitor. An outside watcher notices when the calls stop."""

import logging

from airflow.providers.http.hooks.http import HttpHook
from airflow.sdk.exceptions import AirflowNotFoundException

from bacs.core.errors import BacsError
from bacs.steps.monitor.delivery import explain

log = logging.getLogger(__name__)

HEARTBEAT = "bacs_heartbeat"
_TIMEOUT_SECONDS = 5


def is_configured() -> bool:
    try:
        HttpHook.get_connection(HEARTBEAT)
    except AirflowNotFoundException:
        return False
    return True


def check_form() -> str:
    if not HttpHook.get_connection(HEARTBEAT).host:
        raise BacsError(f"The `{HEARTBEAT}` connection needs the watcher's URL as its host.")
    return "well formed (the monitor's next run calls it)"


def send_heartbeat() -> None:
    """A call that fails is only logged: the watcher's own alarm is what tells a person."""
    if not is_configured():
        return
    try:
        hook = HttpHook("GET", HEARTBEAT)
        hook.run(extra_options={"timeout": _TIMEOUT_SECONDS})
    except Exception as error:
        log.error("The `%s` connection could not be called. %s", HEARTBEAT, explain(error))
