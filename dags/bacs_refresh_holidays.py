"""### Refresh bank holidays

Reads the bank holidays from GOV.UK, since they decide the days on which Bacs runs. Each year in the
feed replaces the stored one, and years that it omits are kept. It runs every day, working or not,
so that it can mend a calendar that has run out.

#### If it failed
Nothing was changed: an empty, malformed or implausible feed is refused whole. Check the `govuk`
connection and trigger it again. For a holiday that has been announced but is not in the feed yet,
run `bacs holidays add DATE --title TITLE`.
"""

from datetime import timedelta

from airflow.sdk import DAG, task

from bacs.orchestration.hooks import govuk_url
from bacs.orchestration.runs import DAG_DEFAULTS, report, task_database
from bacs.providers.govuk import fetch_holidays
from bacs.steps import holidays


@task(execution_timeout=timedelta(minutes=10))
def refresh() -> str:
    with task_database() as db:
        return report(holidays.refresh(db, fetch_holidays(govuk_url())))


with DAG(
    "bacs_refresh_holidays",
    description="Keep the bank holiday calendar in step with GOV.UK",
    doc_md=__doc__,
    schedule="0 5 * * *",
    tags=["bacs", "calendar"],
    **DAG_DEFAULTS,
) as dag:
    refresh()
