"""Recognise a sweep that has come back. It stays PROCESSED at Modulr, and a new credit appears."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.db import Transaction
from bacs.providers.http import RefusedError
from bacs.providers.modulr_signing import CLOCK_SKEW
from bacs.steps.funds import transfers
from bacs.steps.funds.run import FundsRun
from bacs.steps.funds.statements import Statement
from bacs.steps.funds.transfers import Transfer


class Credit(NamedTuple):
    payment_id: str
    payin_type: str
    amount_pence: int
    credited_at: datetime
    # The reference of one of our transfers, if its description has one.
    quotes: str | None


def follow(run: FundsRun, statement: Statement) -> None:
    recent = run.recent("sweep")
    in_transit = [it for it in recent if it.state == "paid" or it.arrived_on_a_persons_word]
    with run.db.reading() as tx:
        credits = possible_returns(tx, in_transit)
    if not credits:
        return
    by_scheme_id = {it.scheme_id: key for key, it in statement.sweeps.items() if it.scheme_id}
    names: dict[str, str | None] = {}
    for credit in credits:
        original = _original_scheme_id(run, credit)
        # A scheme id that is none of our sweeps' stands as it is, and so matches none of them.
        names[credit.payment_id] = (
            by_scheme_id.get(original, original) if original and by_scheme_id else credit.quotes
        )
    with run.db.writing() as tx:
        for sweep, credit in _pairs(in_transit, credits, names):
            tx.run("funds/note_return", reference=sweep.reference, payment_id=credit.payment_id)
            detail = f"it came back to Modulr as payment {credit.payment_id}"
            transfers.move_to(tx, sweep, "returned", run.db.now(), detail=detail)


def possible_returns(tx: Transaction, sweeps: Sequence[Transfer]) -> list[Credit]:
    """The credits of these sweeps' amounts, since they left, that no other sweep accounts for."""
    if not sweeps:
        return []
    return tx.rows_as(
        Credit,
        "funds/possible_returns",
        organisation=sweeps[0].organisation,
        amounts=[sweep.amount_pence for sweep in sweeps],
        since=min(sweep.created_at for sweep in sweeps) - CLOCK_SKEW,
    )


def _original_scheme_id(run: FundsRun, credit: Credit) -> str | None:
    if credit.payin_type != "PO_REV":
        return None
    try:
        return run.modulr.original_scheme_id(credit.payment_id)
    except RefusedError:
        return None


def _pairs(
    sweeps: Sequence[Transfer], credits: Sequence[Credit], names: Mapping[str, str | None]
) -> list[tuple[Transfer, Credit]]:
    """A credit that names a sweep returns that one, and an ordinary credit counts only then.

    Reversals that name nothing go by amount, and only once there is one for every like sweep.
    """
    named = {(names[it.payment_id], it.amount_pence): it for it in credits}
    pairs = []
    alike: dict[int, list[Transfer]] = defaultdict(list)
    for sweep in sweeps:
        if credit := named.get((sweep.reference, sweep.amount_pence)):
            pairs.append((sweep, credit))
        elif sweep.state == "paid":
            alike[sweep.amount_pence].append(sweep)
    for pence, unmatched in alike.items():
        since = min(sweep.created_at for sweep in unmatched) - CLOCK_SKEW
        reversals = [
            it
            for it in credits
            if (it.payin_type, it.amount_pence, names[it.payment_id]) == ("PO_REV", pence, None)
            and it.credited_at >= since
        ]
        if len(reversals) >= len(unmatched):
            pairs += zip(unmatched, reversals, strict=False)
    return pairs
