"""What Modulr says of a mandate."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.events import MandateEvent
from bacs.core.mandate_news import MODULR_STATUSES, Belief, revise
from bacs.db import Transaction, records
from bacs.steps.mandates.changes import follow_changes
from bacs.steps.reconciliation.results import APPLIED, DUPLICATE, Results, exception


class News(NamedTuple):
    mandate_id: str
    belief: Belief
    changed_from: str | None = None


def apply(
    tx: Transaction, events: Mapping[int, MandateEvent], calendar: Calendar, now: datetime
) -> Results:
    ids = [event.mandate_id for event in events.values()]
    accounts = {
        row.mandate_id: row.modulr_account for row in tx.rows("mandate_reports/known", ids=ids)
    }
    results: Results = {}
    news: dict[int, News] = {}
    for event_id, event in events.items():
        mandate_id, status = event.mandate_id, MODULR_STATUSES.get(event.status)
        if status is None:
            kind, detail = "invalid", "a status that it does not document"
        elif mandate_id not in accounts:
            kind, detail = "unmatched", "a change, but it has not been imported"
        elif event.account_id not in (None, accounts[mandate_id]):
            kind, detail = (
                "wrong_account",
                f"account {event.account_id}, not {accounts[mandate_id]}",
            )
        else:
            # An event with no time of its own cannot be shown to be later than a stop.
            was = MODULR_STATUSES.get(event.old_status or "") if event.event_time else None
            news[event_id] = News(mandate_id, Belief(status, event.event_time or now), was)
            continue
        detail = f"For mandate {mandate_id}, Modulr reports {detail}."
        results[event_id] = exception(event_id, kind, detail, about=f"mandate {mandate_id}")
    changed = hear(tx, list(news.values()), calendar, now, "Reported by Modulr")
    return results | {
        event_id: APPLIED if is_news else DUPLICATE
        for event_id, is_news in zip(news, changed, strict=True)
    }


def hear(
    tx: Transaction, news: Sequence[News], calendar: Calendar, now: datetime, cause: str
) -> list[bool]:
    """Revise our belief of each mandate. Returns, for each piece of news, whether it told."""
    if not news:
        return []
    beliefs = {
        row.mandate_id: Belief(row.provider_status, row.provider_status_at)
        for row in tx.rows("mandate_reports/known", ids=[item.mandate_id for item in news])
        if row.provider_status
    }
    told = [False] * len(news)
    for index, item in sorted(enumerate(news), key=lambda pair: pair[1].belief.at):
        held = beliefs.get(item.mandate_id)
        beliefs[item.mandate_id] = revise(held, item.belief, changed_from=item.changed_from)
        told[index] = beliefs[item.mandate_id] != held
    revised = ({"mandate_id": key, **belief._asdict()} for key, belief in beliefs.items())
    tx.run("mandate_reports/save", beliefs=records(revised))
    follow_changes(tx, calendar, now, cause)
    return told
