"""The first leg: from the collection account at Modulr to the holding account."""

from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.providers.griffin import BankAddress
from bacs.providers.http import RefusedError, TryAgainError
from bacs.steps import cures
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.funds import planning
from bacs.steps.funds.balances import position
from bacs.steps.funds.run import FundsRun
from bacs.steps.funds.statements import sweep_state
from bacs.steps.funds.transfers import LOOK_BACK, Transfer


def sweep_all(run: FundsRun, to: BankAddress) -> None:
    """Sweep the cleared rent that is there. Whatever is not stays owed, and a person is told."""
    db, cleared = run.db, run.cleared
    balance = run.modulr.balance(run.organisation.modulr_account)
    with db.reading() as tx:
        missing = planning.missing_at_modulr(tx, run.name, balance, run.calendar, db.now())
        # One of those may have left before the balance was read, and then it looks missing.
        others_under_way = position(tx, run.name).sweeping_pence > 0
    for sweep in run.unsent("sweep"):
        with db.reading() as tx:
            rent = planning.rent_at_modulr(tx, run.name, cleared, missing)
        if run.is_still_good(sweep) and rent.sweepable_pence >= 0:
            _send(run, sweep, to)
        else:
            run.record(sweep, "failed", "part of it had gone before it could be sent")
    while True:
        with db.writing() as tx:
            planned = planning.plan_sweep(tx, run.organisation, cleared, missing, db.now())
            if planned is None and not others_under_way:
                _track_shortage(tx, run, missing)
        if planned is None or not _send(run, planned, to):
            return


def _track_shortage(tx: Transaction, run: FundsRun, missing: int) -> None:
    name, key, now = run.name, f"sweep_short:{run.name}", run.db.now()
    # A false success makes money look missing. That holds a sweep back, but nobody is asked for it.
    missing = max(missing - tx.value("funds/unconfirmed_credits", organisation=name), 0)
    pence = planning.rent_at_modulr(tx, name, run.cleared, missing).short_pence
    if not pence:
        resolve_alerts(tx, [key], now)
        return
    payers = tx.column("funds/unswept_payers", organisation=name, cleared=run.cleared)
    message = (
        f"{say_pounds(pence)} of cleared rent for {name} "
        f"{f'(from {cures.name_payers(payers)}) ' if payers else ''}is not at Modulr to be swept, "
        "and stays owed to the agent. If a fee took it, pay it into the collection account and "
        f"run {cures.adjust(name, 'modulr', pence)}. If it was paid to the agent by hand, run "
        f"{cures.paid_by_hand(name, 'modulr', pence)}. If a refund or such a payment was "
        "recorded as an adjustment, undo that first with `bacs funds undo`."
    )
    raise_alerts(tx, [Alert("sweep_short", key, message, name, pence)], now)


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
