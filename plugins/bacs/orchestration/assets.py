"""What the Bacs DAGs publish, for other DAGs to be scheduled on.

An event is only a wake-up. It carries no data, because Airflow can merge or lose events: whoever
is woken reads their work from Postgres.
"""

from airflow.sdk import Asset

SELECTED = Asset("bacs_selected_collections")
SUBMITTED = Asset("bacs_submitted_collections")
RECONCILED = Asset("bacs_reconciled_collections")
FUNDS_MOVED = Asset("bacs_moved_funds")
FORECAST = Asset("bacs_forecast")
