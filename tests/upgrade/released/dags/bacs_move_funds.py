"""### Move funds

For each organisation with Griffin accounts: sweeps rent that Modulr's API has confirmed and whose
receipt date has come, checks that it arrived, holds it, and forwards what the reserve allows.

**It is always safe to clear, trigger or backfill.** It goes by the real clock, under a lock for
each organisation, and reads both banks' recent transfers before it moves anything.

#### If it failed
The log names each organisation that stopped. The others were not held up.

- *A bank gave no answer, or an error.* Do nothing: the next run looks the transfer up.
- *The banks hold transfers that this database has no record of.* Run `bacs_reconcile`, and then
  `bacs funds adopt ORGANISATION`.
- *The holding account is closed or restricted.* Ask Griffin.
"""

from datetime import timedelta
from functools import partial

from airflow.sdk import DAG, task

from bacs.orchestration.hooks import SWEEPING_SHARE, open_griffin, open_modulr
from bacs.orchestration.runs import DAG_DEFAULTS, report, task_database
from bacs.orchestration.schedule import on_working_days
from bacs.steps.funds import mover


@task(execution_timeout=timedelta(hours=1))
def move_funds() -> str:
    with task_database() as db:
        return report(
            mover.move_funds(db, partial(open_modulr, share=SWEEPING_SHARE), open_griffin)
        )


with DAG(
    "bacs_move_funds",
    description="Sweep rent to Griffin, hold it, and forward it to the agent",
    doc_md=__doc__,
    schedule=on_working_days(*(f"{hour:02}:15" for hour in range(9, 18))),
    tags=["bacs", "funds", "modulr", "griffin"],
    **DAG_DEFAULTS,
) as dag:
    move_funds()
