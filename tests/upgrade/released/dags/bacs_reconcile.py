"""### Reconcile

Turns landed webhooks into statuses, clawbacks and ledger entries. Then it polls Modulr for
anything that the webhooks missed, and compares the ledger with Modulr's balance. Whatever does
not add up is in `reporting.exceptions`.

**It is always safe to run again.** A status depends on the facts known, not on their order, and
each business event is posted once.

#### If it failed
If Modulr could not be polled, the webhooks were still applied. Mend the connection or wait: the
next poll reaches back to the last good one. Nothing is swept until a poll has confirmed it.
"""

from datetime import timedelta
from functools import partial

from airflow.sdk import DAG, task

from bacs.orchestration.hooks import POLLING_SHARE, open_modulr
from bacs.orchestration.runs import DAG_DEFAULTS, report, task_database
from bacs.orchestration.schedule import on_working_days
from bacs.steps import reconciliation


@task(execution_timeout=timedelta(hours=3))
def reconcile() -> str:
    with task_database() as db:
        return report(reconciliation.reconcile(db, partial(open_modulr, share=POLLING_SHARE)))


with DAG(
    "bacs_reconcile",
    description="Apply Modulr's webhooks, poll for the rest, and check the books",
    doc_md=__doc__,
    # Before selection; after Modulr's 10:30 update; before the last submission; after day-2
    # notices; and after early funding.
    schedule=on_working_days("05:30", "08:30", "11:00", "14:45", "17:00", "20:15"),
    tags=["bacs", "reconciliation", "modulr"],
    **DAG_DEFAULTS,
) as dag:
    reconcile()
