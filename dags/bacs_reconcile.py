"""### Reconcile

Turns what Modulr reports into statuses, clawbacks and ledger entries. Whatever does not add up is
an exception: see the Bacs page, or `bacs report exceptions`.

| Task | Does |
|---|---|
| `apply_webhooks` | Applies the webhooks that the receiver has stored |
| `poll`, for each Modulr connection | Asks Modulr, to confirm the webhooks and find lost ones |
| `check_balances`, likewise | Compares the ledger with Modulr's balance and daily totals |
| `check_overdue` | Finds what should have been reported by now |
| `reconcile` | Sums up, and publishes `bacs_reconciled_collections` |

**It is always safe to run again.** A report that arrives twice, or out of order, is still put in
the books only once.

Scheduled runs ask Modulr only once a day about an organisation that has nothing in flight. A run
that you trigger asks about every organisation.

#### If it failed
The red task is the cause. The other stages still ran, except the last, which only sums up.

If it is `poll` or `check_balances`, its log names the organisations, and their funds do not move
until both have succeeded. Mend the connection or wait, and then trigger the DAG: the next poll
reaches back to the last good one.
"""

from datetime import timedelta
from functools import partial

from airflow.sdk import DAG, TriggerRule, task, task_group

from bacs.orchestration.assets import RECONCILED
from bacs.orchestration.hooks import POLLING_SHARE, open_modulr
from bacs.orchestration.runs import (
    BY_CONNECTION,
    DAG_DEFAULTS,
    end_with,
    is_scheduled,
    label_task,
    map_over,
    report,
    task_database,
)
from bacs.orchestration.schedule import on_working_days
from bacs.steps import figures, submission
from bacs.steps.reconciliation import reconciler

open_for_polling = partial(open_modulr, share=POLLING_SHARE)


@task(execution_timeout=timedelta(hours=1))
def apply_webhooks() -> str:
    with task_database() as db:
        return report(reconciler.apply_webhooks(db))


@task(trigger_rule=TriggerRule.ALL_DONE, execution_timeout=timedelta(minutes=2))
def find_connections() -> list[str]:
    with task_database() as db:
        return map_over(db, submission.modulr_connections(db))


@task(map_index_template=BY_CONNECTION, execution_timeout=timedelta(hours=3))
def poll(connection: str) -> str:
    label_task(connection)
    with task_database() as db:
        return report(
            reconciler.poll(db, open_for_polling, connection, everyone=not is_scheduled())
        )


@task(
    trigger_rule=TriggerRule.ALL_DONE,
    map_index_template=BY_CONNECTION,
    execution_timeout=timedelta(hours=1),
)
def check_balances(connection: str) -> str:
    label_task(connection)
    with task_database() as db:
        return report(
            reconciler.check_balances(db, open_for_polling, connection, everyone=not is_scheduled())
        )


@task_group(prefix_group_id=False)
def each_connection(connection: str) -> None:
    poll(connection) >> check_balances(connection)


@task(trigger_rule=TriggerRule.ALL_DONE, execution_timeout=timedelta(minutes=10))
def check_overdue() -> str:
    with task_database() as db:
        return report(reconciler.check_overdue(db))


@task(
    trigger_rule=TriggerRule.NONE_FAILED,
    outlets=[RECONCILED],
    execution_timeout=timedelta(minutes=10),
)
def reconcile() -> str:
    with task_database() as db:
        return report(figures.say_collections(db))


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
    connections = find_connections()
    apply_webhooks() >> connections
    each_connection.expand(connection=connections) >> check_overdue()
    end_with(reconcile())
