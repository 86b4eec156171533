"""### Send notices

For each organisation with `--notices email`, mails payers advance notice of new and changed debits,
and word of bounced ones, through the `bacs_notices_smtp` connection. A debit with too little time
left moves to the first date that its notice allows. With no such organisation it does nothing, and
needs no connection.

**It is always safe to run again.** A crash can repeat the last few notices, but never a debit.
Marking it successful sends nothing to Modulr: the submitter checks the stored notices itself.

#### If it failed
- *The mail server could not be used.* `bacs doctor` says what is wrong with the connection. The
  debits that need a notice wait, and `bacs notices waiting` lists them. The next run carries on.
- *It ran out of time.* What it had sent is kept. The next try, or the next run, sends the rest.
"""

from datetime import timedelta

from airflow.sdk import DAG, task

from bacs.orchestration.runs import DAG_DEFAULTS, report, task_database


@task(execution_timeout=timedelta(minutes=55))
def send_notices() -> str:
    from bacs.orchestration.mail import open_mailer
    from bacs.steps.notices import sending

    with task_database() as db:
        return report(sending.send_notices(db, open_mailer))


with DAG(
    "bacs_send_notices",
    description="Tell payers of new, changed and bounced debits",
    doc_md=__doc__,
    schedule="20 * * * *",
    tags=["bacs", "notices"],
    **DAG_DEFAULTS,
) as dag:
    send_notices()
