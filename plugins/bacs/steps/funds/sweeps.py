"""The first leg: from the collection account at Modulr to the holding account."""

from bacs.providers.griffin import BankAddress
from bacs.providers.http import RefusedError, TryAgainError
from bacs.steps.funds import planning
from bacs.steps.funds.desk import Desk
from bacs.steps.funds.statements import sweep_state
from bacs.steps.funds.transfers import LOOK_BACK, Transfer


def sweep_all(desk: Desk, to: BankAddress) -> None:
    for sweep in desk.unsent("sweep"):
        if desk.is_still_good(sweep):
            _send(desk, sweep, to)
        else:
            desk.record(sweep, "failed", "part of it was clawed back before it was sent")
    while True:
        with desk.db.writing() as tx:
            planned = planning.plan_sweep(tx, desk.organisation, desk.calendar, desk.db.now())
        if planned is None or not _send(desk, planned, to):
            return


def _send(desk: Desk, sweep: Transfer, to: BankAddress) -> bool:
    account = desk.organisation.modulr_account
    try:
        with desk.in_doubt(sweep, desk.modulr):
            payment = desk.modulr.pay(account, to, sweep.amount_pence, sweep.reference)
    except (RefusedError, TryAgainError) as refusal:
        # A bad signature is a 400 too, and then this raises and the sweep stays planned.
        listed = desk.modulr.payments(account, desk.db.now() - LOOK_BACK)
        found = [payment for payment in listed if payment.reference == sweep.reference]
        if not found:
            return desk.record_answer(sweep, "failed", str(refusal))
        payment = found[0]
    detail = f"Modulr reports {payment.status}"
    return desk.record_answer(sweep, sweep_state(payment), detail, payment.payment_id)
