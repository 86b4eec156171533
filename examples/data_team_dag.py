"""A data team's own DAG, which runs whenever the books have been reconciled or funds have moved.

Copy it to your DAGs folder, and add a connection `bacs_reporting` that logs in as a member of
`bacs_reader`. It imports nothing from Bacs: an asset is known by its name.
"""

from airflow.providers.postgres.hooks.postgres import PostgresHook
from airflow.sdk import DAG, Asset, task


@task
def pence_by_status() -> dict[str, int]:
    rows = PostgresHook("bacs_reporting").get_records(
        "SELECT status, sum(amount_pence)::bigint FROM reporting.collections GROUP BY status"
    )
    return dict(rows)


with DAG(
    "rent_totals",
    schedule=Asset("bacs_reconciled_collections") | Asset("bacs_moved_funds"),
):
    pence_by_status()
