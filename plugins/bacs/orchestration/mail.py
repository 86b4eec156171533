"""The mailer for notices, connected by Airflow's SMTP provider."""

import smtplib
from typing import cast

from airflow.providers.smtp.hooks.smtp import SmtpHook

from bacs.core.errors import BacsError
from bacs.orchestration.hooks import find_connection
from bacs.providers.mail import Mailer

NOTICES_SMTP = "bacs_notices_smtp"


class _Hook(SmtpHook):
    """The provider connects, secures and logs in. Its own messages have no plain-text part."""

    def client(self) -> smtplib.SMTP:
        self.get_conn()
        return cast(smtplib.SMTP, self._smtp_client)


def open_mailer() -> Mailer:
    connection = find_connection(SmtpHook, NOTICES_SMTP, "smtp")
    if not (connection.host and (from_email := connection.extra_dejson.get("from_email"))):
        raise BacsError(
            f"The `{NOTICES_SMTP}` connection needs a host, and `from_email` in its extra."
        )
    return Mailer(lambda: _Hook(NOTICES_SMTP).client(), str(from_email))
