"""How a landed row ends."""

from typing import NamedTuple

from bacs.core.events import Event
from bacs.steps.attention import Discrepancy

# The exceptions that the passing of time can cure.
_TRIED_AGAIN = ("unmatched", "unprocessable", "second_debit")


class Result(NamedTuple):
    outcome: str
    discrepancy: Discrepancy | None = None

    @property
    def pending(self) -> bool:
        return self.discrepancy is not None and self.discrepancy.kind in _TRIED_AGAIN


APPLIED, DUPLICATE, IGNORED = Result("applied"), Result("duplicate"), Result("ignored")

# Keyed by the landed row's id.
Results = dict[int, Result]


def exception(
    event_id: int,
    kind: str,
    detail: str,
    *,
    about: str | None = None,
    organisation: str | None = None,
    mandate_id: str | None = None,
    collection_id: int | None = None,
) -> Result:
    """Rows that are `about` the same thing share one exception."""
    key = f"{kind}:{about or event_id}"
    found = Discrepancy(kind, key, detail, organisation, mandate_id, collection_id, event_id)
    return Result("exception", found)


def wrong_currency(event_id: int, event: Event) -> Result | None:
    if event.currency == "GBP":
        return None
    return exception(event_id, "wrong_currency", f"It is in {event.currency[:3]}, not GBP.")
