"""How a landed row ends."""

from typing import NamedTuple

from bacs.core.events import Event
from bacs.core.money import to_pounds
from bacs.steps import cures
from bacs.steps.attention import PAYER, Discrepancy


class Result(NamedTuple):
    outcome: str
    discrepancy: Discrepancy | None = None
    # Every later run tries the row again, since a change in our records may cure it.
    pending: bool = False


APPLIED, DUPLICATE, IGNORED = Result("applied"), Result("duplicate"), Result("ignored")

# Keyed by the landed row's id.
Results = dict[int, Result]

ASK_AND_CLOSE = f"Ask Modulr about it, and once it is explained run {cures.CLOSE}."
_ONLY_A_WEBHOOK = f"Only a webhook says so. If Modulr does not stand by it, run {cures.DISCARD}."


def cure_for(polled: bool, if_polled: str = ASK_AND_CLOSE) -> str:
    """Nobody is asked to act on a webhook's word, except to discard it."""
    return if_polled if polled else _ONLY_A_WEBHOOK


def exception(
    event_id: int,
    kind: str,
    found: str,
    cure: str,
    *,
    about: str | None = None,
    organisation: str | None = None,
    mandate_id: str | None = None,
    collection_id: int | None = None,
    pence: int | None = None,
    try_again: bool = True,
) -> Result:
    """Rows that are `about` the same thing share one exception. `found` may quote the row."""
    discrepancy = Discrepancy(
        kind,
        f"{kind}:{about or event_id}",
        f"{cures.plain(found)} {cure}",
        organisation,
        mandate_id,
        collection_id,
        event_id,
        pence,
    )
    return Result("exception", discrepancy, try_again)


def wrong_currency(event_id: int, event: Event) -> Result | None:
    if event.currency == "GBP":
        return None
    pence: int | None = getattr(event, "amount_pence", None)
    mandate_id: str | None = getattr(event, "mandate_id", None)
    found = (
        f"Landed row {event_id} is for {f'{to_pounds(pence):,}' if pence else 'a sum'} in "
        f"{event.currency[:3]}, not GBP{f', from {PAYER}' if mandate_id else ''}."
    )
    cure = cure_for(event.polled)
    return exception(
        event_id, "wrong_currency", found, cure, mandate_id=mandate_id, pence=pence, try_again=False
    )
