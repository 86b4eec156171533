"""Mail to payers, over one SMTP connection. No error quotes the server, which quotes addresses."""

import re
import smtplib
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime, make_msgid, parseaddr
from typing import NamedTuple, Self

from bacs.core.errors import BacsError

_ADDRESS = re.compile(r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~.-]+@[A-Za-z0-9.-]+")
# A server that fails this many messages in a row is down, and is not asked again.
_MOST_FAILURES = 5
_POLICY = SMTP.clone(cte_type="7bit")


class UndeliverableError(BacsError):
    """This message was not taken. Others may be."""


class MailDownError(BacsError):
    """The server failed, or could not be reached."""


class Mail(NamedTuple):
    recipient: str
    sender_name: str
    # Replies go here, if it is an address.
    contact: str
    subject: str
    text_body: str
    html_body: str


class Mailer:
    """`connect` gives a client that is ready to send. It is called again if that one fails."""

    def __init__(self, connect: Callable[[], smtplib.SMTP], from_email: str) -> None:
        self.sender = parseaddr(from_email)[1]
        if not _is_address(self.sender):
            raise BacsError("The mail connection needs one address as `from_email` in its extra.")
        self._connect = connect
        self._client: smtplib.SMTP | None = None
        self._failures = 0
        self._given_up: str | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def check(self) -> None:
        self._connected()

    def send(self, mail: Mail, now: datetime) -> str:
        """Returns its Message-ID, once the server has taken it."""
        message, message_id = self._compose(mail, now)
        try:
            try:
                self._transmit(mail.recipient, message)
            except _ServerError:
                # Servers hang up on a client that has been idle, or has sent a good many.
                self._transmit(mail.recipient, message)
        except _ServerError as error:
            self._failures += 1
            words = f"The mail server {error}."
            self._given_up = words if self._failures >= _MOST_FAILURES else None
            raise MailDownError(words) from None
        self._failures = 0
        return message_id

    def close(self) -> None:
        client, self._client = self._client, None
        if client:
            with suppress(OSError):
                client.close()

    def _connected(self) -> smtplib.SMTP:
        if self._given_up:
            raise MailDownError(self._given_up)
        if self._client is None:
            try:
                self._client = self._connect()
            except Exception as error:
                self._given_up = f"The mail server {_say(error)}."
                raise MailDownError(self._given_up) from None
        return self._client

    def _transmit(self, recipient: str, message: bytes) -> None:
        client = self._connected()
        try:
            client.sendmail(self.sender, [recipient], message)
        except smtplib.SMTPRecipientsRefused as error:
            ((code, _),) = error.recipients.values()
            if code == 421:
                self.close()
                raise _ServerError("answered 421") from None
            raise UndeliverableError(f"The mail server refused the address ({code}).") from None
        except OSError as error:
            if isinstance(error, smtplib.SMTPDataError) and error.smtp_code >= 500:
                words = f"The mail server refused the message ({error.smtp_code})."
                raise UndeliverableError(words) from None
            self.close()
            raise _ServerError(_say(error)) from None

    def _compose(self, mail: Mail, now: datetime) -> tuple[bytes, str]:
        if not _is_address(mail.recipient):
            raise UndeliverableError("It is not one plain address.")
        message = EmailMessage(_POLICY)
        user, domain = self.sender.split("@")
        message["From"] = Address(_header(mail.sender_name), user, domain)
        message["To"] = mail.recipient
        if _is_address(mail.contact):
            message["Reply-To"] = mail.contact
        message["Subject"] = _header(mail.subject)
        message["Date"] = format_datetime(now)
        message["Message-ID"] = message_id = make_msgid(domain=domain)
        message["Auto-Submitted"] = "auto-generated"
        message.set_content(mail.text_body)
        message.add_alternative(mail.html_body, subtype="html")
        return message.as_bytes(), message_id


class _ServerError(Exception):
    pass


def _say(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return f"answered {error.smtp_code}"
    return f"could not be used ({type(error).__name__})"


def _is_address(text: str) -> bool:
    return bool(_ADDRESS.fullmatch(text)) and "=?" not in text


def _header(text: str) -> str:
    """One line, with nothing that the email package would decode into something else."""
    return " ".join(text.split()).replace("=?", "= ?")
