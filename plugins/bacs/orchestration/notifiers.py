"""Alerts by mail and Slack, through Airflow's notifiers. A channel is on if its connection exists.

A notifier renders its fields with Jinja when it is called, so `notify` is used instead.
"""

import html
from collections.abc import Sequence
from contextlib import suppress

from airflow.providers.smtp.notifications.smtp import SmtpNotifier
from airflow.sdk import BaseHook, BaseNotifier
from airflow.sdk.exceptions import AirflowNotFoundException

from bacs.core.errors import BacsError
from bacs.steps.attention import Alert
from bacs.steps.monitor.delivery import Channel

SMTP, SLACK = "bacs_alerts_smtp", "bacs_alerts_slack"


def configured_channels() -> dict[str, Channel]:
    found: dict[str, Channel] = {}
    for name, channel in ((SMTP, _by_mail), (SLACK, _by_slack)):
        with suppress(AirflowNotFoundException):
            BaseHook.get_connection(name)
            found[name] = channel
    return found


def check_channel(name: str) -> str:
    """Go as far as is possible without sending anything, and say how far that was."""
    if name == SMTP:
        with _mail_notifier([]).hook:
            return "the mail server accepts our connection"
    _slack_notifier([])
    if not BaseHook.get_connection(SLACK).password:
        raise BacsError(f"The `{SLACK}` connection needs the webhook's URL as its password.")
    return "well formed (only a real message can prove a webhook)"


def _by_mail(alerts: Sequence[Alert]) -> None:
    _mail_notifier(alerts).notify({})


def _by_slack(alerts: Sequence[Alert]) -> None:
    _slack_notifier(alerts).notify({})


def _mail_notifier(alerts: Sequence[Alert]) -> SmtpNotifier:
    extra = BaseHook.get_connection(SMTP).extra_dejson
    if not (extra.get("to") and extra.get("from_email")):
        raise BacsError(f"The `{SMTP}` connection needs `to` and `from_email` in its extra.")
    return SmtpNotifier(
        smtp_conn_id=SMTP,
        to=extra["to"],
        from_email=extra["from_email"],
        subject=_headline(alerts),
        html_content="\n".join(f"<p>{html.escape(alert.message)}</p>" for alert in alerts),
    )


def _slack_notifier(alerts: Sequence[Alert]) -> BaseNotifier:
    try:
        from airflow.providers.slack.notifications.slack_webhook import SlackWebhookNotifier
    except ImportError:
        raise BacsError(
            f"The `{SLACK}` connection needs Airflow's Slack provider. Run "
            "`pip install apache-airflow-providers-slack`."
        ) from None
    # In plain_text, Slack makes no mention, link or formatting out of a payer's words.
    texts = [_headline(alerts), *(alert.message for alert in alerts)]
    notifier: BaseNotifier = SlackWebhookNotifier(
        slack_webhook_conn_id=SLACK,
        text=_headline(alerts),
        blocks=[{"type": "section", "text": _plain_text(text)} for text in texts],
    )
    return notifier


def _plain_text(text: str) -> dict[str, object]:
    # Slack refuses the whole message if one section is over 3,000 characters.
    return {"type": "plain_text", "text": html.escape(text, quote=False)[:3000], "emoji": False}


def _headline(alerts: Sequence[Alert]) -> str:
    """Only our own words, so that nothing a user wrote can reach a header."""
    kinds = dict.fromkeys(alert.kind.replace("_", " ") for alert in alerts)
    return f"Bacs {'alert' if len(alerts) == 1 else 'alerts'}: {', '.join(kinds)}"
