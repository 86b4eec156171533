"""### Monitor

Rebuilds `reporting.forecast`, looks for whatever needs a person, and keeps one alert for each
cause in `reporting.alerts`. Each new alert is sent once, by mail if there is a `bacs_alerts_smtp`
connection and to Slack if there is a `bacs_alerts_slack` one.

It runs every half hour on a plain schedule, so it outlives a broken calendar. A check that cannot
run is itself an alert, and the others still run. **It is always safe to run again.**

After each good run it calls the `bacs_heartbeat` connection, if there is one, so that a watcher
outside Airflow can notice when the calls stop.

#### If it failed
- *Alerts could not be delivered.* They are stored, and the next run tries again. `bacs doctor`
  says what is wrong with the connection.
- *The Bacs database cannot be reached.* Nothing is being collected or watched until it is back.
"""

from datetime import timedelta

from airflow.sdk import DAG, task

from bacs.orchestration.runs import DAG_DEFAULTS, report, task_database


@task(execution_timeout=timedelta(minutes=10))
def monitor() -> str:
    from bacs.orchestration.notifiers import configured_channels
    from bacs.steps.monitor.watcher import watch

    with task_database() as db:
        return report(watch(db, configured_channels()))


with DAG(
    "bacs_monitor",
    description="Rebuild the forecast, and tell a person what needs one",
    doc_md=__doc__,
    schedule="5,35 * * * *",
    tags=["bacs", "alerts"],
    **DAG_DEFAULTS,
) as dag:
    monitor()
