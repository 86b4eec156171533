"""The second leg: from the holding account to the agent's client account, within Griffin."""

from dataclasses import replace

from bacs.providers.http import RefusedError
from bacs.steps.funds import planning
from bacs.steps.funds.desk import Desk
from bacs.steps.funds.statements import Statement, forward_state
from bacs.steps.funds.transfers import Transfer


def follow(desk: Desk, statement: Statement) -> None:
    """Griffin's list says only that there is a submission, so ask after each that is not over."""
    for forward in desk.recent("forward"):
        payments = statement.forwards.get(forward.reference, [])
        submitted = [payment.url for payment in payments if payment.submission_url]
        url = submitted[0] if submitted else forward.provider_id
        worth_asking = {
            "planned": True,
            "sent": True,
            "arrived": url in statement.returned_forwards,
            "failed": bool(submitted),
        }.get(forward.state)
        if url and worth_asking and (submissions := desk.griffin.submissions(url)):
            desk.record(forward, *forward_state(submissions), url)


def forward_all(desk: Desk) -> None:
    for forward in desk.unsent("forward"):
        if desk.is_still_good(forward) and _reserve_allows(desk, forward):
            _send(desk, forward)
        else:
            desk.record(forward, "failed", "the reserve no longer allowed it")
    while True:
        available = desk.griffin.account(desk.holding).available
        with desk.db.writing() as tx:
            planned = planning.plan_forward(tx, desk.organisation, available, desk.db.now())
        if planned is None or not _send(desk, planned):
            return


def _reserve_allows(desk: Desk, forward: Transfer) -> bool:
    available, pence = desk.griffin.account(desk.holding).available, forward.amount_pence
    with desk.db.writing() as tx:
        now = desk.db.now()
        allowed = planning.calculate_reserve(tx, desk.organisation, available, now, unsent=pence)
    return allowed >= pence


def _send(desk: Desk, forward: Transfer) -> bool:
    """Only the one payment whose URL we have committed is ever submitted."""
    griffin, client = desk.griffin, desk.organisation.client_account or ""
    try:
        if (url := forward.provider_id) is None:
            pence = forward.amount_pence
            url = griffin.create_payment(desk.holding, client, pence, forward.reference).url
            desk.record(forward, "planned", None, url)
            forward = replace(forward, provider_id=url)
        with desk.in_doubt(forward, griffin):
            submissions = [griffin.submit(url)]
    except RefusedError as refusal:
        submissions = griffin.submissions(url) if url else []
        if not submissions:
            return desk.record_answer(forward, "failed", str(refusal))
    return desk.record_answer(forward, *forward_state(submissions), url)
