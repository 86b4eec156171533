"""The first leg: from the collection account at Modulr to the holding account."""

from bacs.providers.griffin import BankAddress
from bacs.providers.http import RefusedError, TryAgainError
from bacs.steps.funds import planning
from bacs.steps.funds.run import FundsRun
from bacs.steps.funds.statements import sweep_state
from bacs.steps.funds.transfers import LOOK_BACK, Transfer


def sweep_all(run: FundsRun, to: BankAddress) -> None:
    for sweep in run.unsent("sweep"):
        if run.is_still_good(sweep):
            _send(run, sweep, to)
        else:
            run.record(sweep, "failed", "part of it was clawed back before it was sent")
    while True:
        with run.db.writing() as tx:
            planned = planning.plan_sweep(tx, run.organisation, run.calendar, run.db.now())
        if planned is None or not _send(run, planned, to):
            return


def _send(run: FundsRun, sweep: Transfer, to: BankAddress) -> bool:
    account = run.organisation.modulr_account
    try:
        with run.in_doubt(sweep, run.modulr):
            payment = run.modulr.pay(account, to, sweep.amount_pence, sweep.reference)
    except (RefusedError, TryAgainError) as refusal:
        # A bad signature is a 400 too, and then this raises and the sweep stays planned.
        listed = run.modulr.payments(account, run.db.now() - LOOK_BACK)
        found = [payment for payment in listed if payment.reference == sweep.reference]
        if not found:
            return run.record_answer(sweep, "failed", str(refusal))
        payment = found[0]
    detail = f"Modulr reports {payment.status}"
    return run.record_answer(sweep, sweep_state(payment), detail, payment.payment_id)
