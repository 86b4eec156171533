"""### Monitor

Looks for whatever needs a person, and tells them.

| Task | Does |
|---|---|
| `rebuild_forecast` | Rebuilds `reporting.forecast`, and publishes `bacs_forecast` |
| `check` | Raises an alert for each new problem, and resolves those that have gone |
| `deliver` | Sends each new alert once, through `bacs_alerts_smtp` and `bacs_alerts_slack` |
| `monitor` | Sums up, and sends the heartbeat |

It runs every half hour of every day, so it still runs if the bank holiday calendar is broken. A
check that cannot run raises an alert, and the others go on. **It is always safe to run again.**

After each good run it calls the `bacs_heartbeat` connection, if there is one, so that a watcher
outside Airflow can notice when the calls stop.

#### If it failed
The red task is the cause. Every other stage still ran, but no heartbeat was sent.

- *Alerts could not be delivered.* They are stored, and the next run tries again. `bacs doctor`
  says what is wrong with the connection.
- *The Bacs database cannot be reached.* Nothing is being collected or watched until it is back.
"""

from datetime import timedelta

from airflow.sdk import DAG, TriggerRule, task

from bacs.orchestration.assets import FORECAST
from bacs.orchestration.runs import DAG_DEFAULTS, end_with, report, task_database
from bacs.steps import forecast
from bacs.steps.monitor import watcher


# The checks wait for it, so it is given little time.
@task(outlets=[FORECAST], retries=1, execution_timeout=timedelta(minutes=5))
def rebuild_forecast() -> str:
    with task_database() as db:
        forecast.rebuild(db)
    return report(f"The next {forecast.DAYS_AHEAD} days are forecast")


@task(trigger_rule=TriggerRule.ALL_DONE, execution_timeout=timedelta(minutes=10))
def check() -> str:
    with task_database() as db:
        return report(watcher.check_everything(db))


@task(trigger_rule=TriggerRule.ALL_DONE, execution_timeout=timedelta(minutes=10))
def deliver() -> str:
    from bacs.orchestration.notifiers import configured_channels

    with task_database() as db:
        return report(watcher.deliver_alerts(db, configured_channels()))


@task(execution_timeout=timedelta(minutes=2))
def monitor() -> str:
    with task_database() as db:
        return report(watcher.alerts_waiting(db))


with DAG(
    "bacs_monitor",
    description="Rebuild the forecast, and tell a person what needs one",
    doc_md=__doc__,
    schedule="5,35 * * * *",
    tags=["bacs", "alerts"],
    **DAG_DEFAULTS,
) as dag:
    rebuild_forecast() >> check() >> deliver()
    end_with(monitor())
