"""### Submit collections

Sends each collection to Modulr once, earliest cut-off first. The cut-off is 15:30, two working days
before the debit. It also cancels those that were withdrawn, replaces those that were amended, and
asks for retries of unpaid rent. One that waits for approval or for its notice is not sent.

It starts when selection ends, and runs again through the day. There is one `submit` task for each
Modulr connection.

**It is always safe to clear, trigger or backfill.** It goes by the real clock, and asks Modulr
what it already holds before sending anything that may have been sent before.

#### If it failed
- *Modulr is down or does not accept our credentials.* Mend the connection, or wait. Then trigger
  it, before 15:30 if you can.
- *Modulr is limiting this key's requests.* The task has waited out what it could. If a cut-off is
  near, ask Modulr to raise the limit. Otherwise the next run carries on.
- *It ran out of time.* Each try stops in time for another before 15:30, and the next carries on.
  If much is still unsent, trigger it again.
- *The outcome of some is unknown.* Do nothing: the next run looks them up.

A collection that misses its cut-off moves to the next date, if that is within 3 working days of its
due date. Otherwise it is `missed`: tell the payer a new date, and then run
`bacs collections release ID --date D`.
"""

from datetime import timedelta

from airflow.sdk import DAG, AssetOrTimeSchedule, task

from bacs.orchestration.assets import SELECTED, SUBMITTED
from bacs.orchestration.hooks import open_modulr
from bacs.orchestration.runs import (
    BY_CONNECTION,
    DAG_DEFAULTS,
    label_task,
    map_over,
    report,
    task_database,
)
from bacs.orchestration.schedule import on_working_days
from bacs.steps import submission


@task(execution_timeout=timedelta(minutes=2))
def find_connections() -> list[str]:
    with task_database() as db:
        return map_over(db, submission.modulr_connections(db))


@task(map_index_template=BY_CONNECTION, outlets=[SUBMITTED], execution_timeout=timedelta(hours=4))
def submit(connection: str) -> str:
    label_task(connection)
    with task_database() as db, open_modulr(connection) as modulr:
        return report(submission.submit(db, modulr, connection))


with DAG(
    "bacs_submit_collections",
    description="Send each collection to Modulr, once",
    doc_md=__doc__,
    schedule=AssetOrTimeSchedule(
        # The annotation asks for the SDK's base class, which Airflow cannot serialize.
        timetable=on_working_days("08:00", "11:30", "14:00", "15:10"),  # type: ignore[arg-type]
        assets=[SELECTED],
    ),
    tags=["bacs", "collections", "modulr"],
    **DAG_DEFAULTS,
) as dag:
    submit.expand(connection=find_connections())
