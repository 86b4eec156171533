"""The second leg: from the holding account to the agent's client account, within Griffin."""

from dataclasses import replace

from bacs.providers.http import RefusedError
from bacs.steps.funds import planning
from bacs.steps.funds.run import FundsRun
from bacs.steps.funds.statements import Statement, forward_state
from bacs.steps.funds.transfers import Transfer


def follow(run: FundsRun, statement: Statement) -> None:
    """Griffin's list says only that there is a submission, so ask after each that is not over."""
    for forward in run.recent("forward"):
        payments = statement.forwards.get(forward.reference, [])
        submitted = [payment.url for payment in payments if payment.submission_url]
        url = submitted[0] if submitted else forward.provider_id
        worth_asking = {
            "planned": True,
            "sent": True,
            "arrived": url in statement.returned_forwards,
            "failed": bool(submitted),
        }.get(forward.state)
        if url and worth_asking and (submissions := run.griffin.submissions(url)):
            state, detail = forward_state(submissions)
            if not forward.was_overruled(state):
                run.record(forward, state, detail, url)


def forward_all(run: FundsRun) -> None:
    with run.db.writing() as tx:
        planning.fill_adopted_forwards(tx, run.name)
    for forward in run.unsent("forward"):
        if run.is_still_good(forward) and _reserve_allows(run, forward):
            _send(run, forward)
        else:
            run.record(forward, "failed", "the reserve no longer allowed it")
    left = None
    while True:
        available = run.griffin.account(run.holding).available
        with run.db.writing() as tx:
            planned, left = planning.plan_forward(
                tx, run.organisation, available, run.cleared, run.db.now(), left
            )
        if planned is None or not _send(run, planned):
            return


def _reserve_allows(run: FundsRun, forward: Transfer) -> bool:
    available, pence = run.griffin.account(run.holding).available, forward.amount_pence
    with run.db.writing() as tx:
        now = run.db.now()
        rent = planning.rent_held(tx, run.organisation, run.cleared, now)
        allowed = planning.calculate_reserve(
            tx, run.organisation, rent, available, run.cleared, now, unsent=pence
        )
    return allowed >= pence


def _send(run: FundsRun, forward: Transfer) -> bool:
    """Only the one payment whose URL we have committed is ever submitted."""
    griffin, client = run.griffin, run.organisation.client_account or ""
    try:
        if (url := forward.provider_id) is None:
            pence = forward.amount_pence
            url = griffin.create_payment(run.holding, client, pence, forward.reference).url
            run.record(forward, "planned", None, url)
            forward = replace(forward, provider_id=url)
        with run.in_doubt(forward, griffin):
            submissions = [griffin.submit(url)]
    except RefusedError as refusal:
        submissions = griffin.submissions(url) if url else []
        if not submissions:
            return run.record_answer(forward, "failed", str(refusal))
    return run.record_answer(forward, *forward_state(submissions), url)
