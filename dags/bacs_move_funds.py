"""### Move funds

Sweeps paid rent from Modulr to the holding account at Griffin, and forwards it from there to the
letting agent, less a reserve. An organisation with no Griffin accounts is left out.

| Task | Does |
|---|---|
| `sweep`, for each Modulr connection | Sweeps the rent that is past its receipt date |
| `forward`, likewise | Checks that sweeps arrived, and forwards the rent whose hold is over |
| `move_funds` | Sums up, and publishes `bacs_moved_funds` |

**It is always safe to clear, trigger or backfill.** It reads both banks' recent transfers before it
moves anything, and only one run at a time works on an organisation.

#### If it failed
The red task's log names each organisation that stopped. The others were not held up. Nothing is
forwarded for one whose sweep stopped.

- *A bank gave no answer, or an error.* Do nothing: the next run looks the transfer up.
- *The banks hold transfers that this database has no record of.* Run `bacs_reconcile`, and then
  `bacs funds adopt ORGANISATION`.
- *The holding account is closed or restricted.* Ask Griffin.
"""

from datetime import timedelta
from functools import partial

from airflow.sdk import DAG, TriggerRule, task, task_group

from bacs.orchestration.assets import FUNDS_MOVED
from bacs.orchestration.hooks import SWEEPING_SHARE, open_griffin, open_modulr
from bacs.orchestration.runs import (
    BY_CONNECTION,
    DAG_DEFAULTS,
    end_with,
    label_task,
    map_over,
    report,
    task_database,
)
from bacs.orchestration.schedule import on_working_days
from bacs.steps import figures
from bacs.steps.funds import mover

open_for_sweeping = partial(open_modulr, share=SWEEPING_SHARE)


@task(execution_timeout=timedelta(minutes=2))
def find_connections() -> list[str]:
    with task_database() as db:
        return map_over(db, mover.modulr_connections(db))


@task(map_index_template=BY_CONNECTION, execution_timeout=timedelta(hours=1))
def sweep(connection: str) -> str:
    label_task(connection)
    with task_database() as db:
        return report(mover.sweep(db, open_for_sweeping, open_griffin, connection))


@task(
    trigger_rule=TriggerRule.ALL_DONE,
    map_index_template=BY_CONNECTION,
    execution_timeout=timedelta(hours=1),
)
def forward(connection: str) -> str:
    label_task(connection)
    with task_database() as db:
        return report(mover.forward(db, open_for_sweeping, open_griffin, connection))


@task_group(prefix_group_id=False)
def each_connection(connection: str) -> None:
    sweep(connection) >> forward(connection)


@task(
    trigger_rule=TriggerRule.NONE_FAILED,
    outlets=[FUNDS_MOVED],
    execution_timeout=timedelta(minutes=10),
)
def move_funds() -> str:
    with task_database() as db:
        return report(figures.say_funds(db))


with DAG(
    "bacs_move_funds",
    description="Sweep rent to Griffin, hold it, and forward it to the agent",
    doc_md=__doc__,
    schedule=on_working_days(*(f"{hour:02}:15" for hour in range(9, 18))),
    tags=["bacs", "funds", "modulr", "griffin"],
    **DAG_DEFAULTS,
) as dag:
    each_connection.expand(connection=find_connections())
    end_with(move_funds())
