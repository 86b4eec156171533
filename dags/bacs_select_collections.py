"""### Select collections

Records a collection for each rent payment that is to be debited in the next 3 working days (or the
organisation's `--window-days`), then starts `bacs_submit_collections`. It sends nothing itself.

**It is always safe to run again.** The database allows one collection per instalment, and no run
looks past the real today, whatever its logical date.

#### If it failed or was missed
Trigger it. Any run also picks up what earlier days left. `bacs_submit_collections` then gives any
late collection a new date, or marks it `missed`. A backfill only fills in Airflow's history:

    airflow backfill create --dag-id bacs_select_collections --reprocess-behavior failed \\
        --from-date 2025-12-21 --to-date 2026-01-06T23:59

Without `T23:59` the last day is left out. On a paused DAG the runs stay queued. A second backfill
is refused until half a minute after the first has finished.
"""

from datetime import timedelta

from airflow.sdk import DAG, task

from bacs.orchestration.assets import SELECTED
from bacs.orchestration.runs import DAG_DEFAULTS, business_day, report, task_database
from bacs.orchestration.schedule import on_working_days
from bacs.steps import selection


@task(outlets=[SELECTED], execution_timeout=timedelta(hours=1))
def select() -> str:
    with task_database() as db:
        return report(selection.select(db, business_day()))


with DAG(
    "bacs_select_collections",
    description="Record the collections that are coming due",
    doc_md=__doc__,
    schedule=on_working_days("06:00"),
    tags=["bacs", "collections"],
    **DAG_DEFAULTS,
) as dag:
    select()
