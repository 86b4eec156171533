"""Counts and amounts, sent wherever Airflow sends its own metrics.

They are gauges read from the database, so a task that is retried or cleared counts nothing twice.
"""

from airflow.sdk.configuration import conf
from airflow.sdk.observability import stats

from bacs.db import Database
from bacs.steps import figures


def publish_metrics(db: Database) -> None:
    backends = ("statsd_on", "statsd_datadog_enabled", "otel_on")
    if not any(conf.getboolean("metrics", backend) for backend in backends):
        return
    for figure in figures.everything(db):
        stats.gauge(f"bacs.{figure.name}.count", figure.items)
        if figure.pence is not None:
            stats.gauge(f"bacs.{figure.name}.pence", figure.pence)
