"""Record one collection for each instalment that has entered the window."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import Rhythm, last_anchor_due_by
from bacs.core.money import say_pounds
from bacs.db import Database, Row, records
from bacs.steps import organisations
from bacs.steps.holidays import load_calendar
from bacs.steps.organisations import Organisation


class Selected(NamedTuple):
    business_day: date
    collections: int
    amount_pence: int

    def __str__(self) -> str:
        return (
            f"{self.collections:,} selected, {say_pounds(self.amount_pence)}, "
            f"on {london.say_day(self.business_day)}"
        )


def select(db: Database, business_day: date | None = None) -> Selected:
    """Earlier instalments are included, so any run heals a missed one. No run looks ahead."""
    now = db.now()
    today = london.day_of(now)
    day = min(business_day or today, today)
    with db.reading() as tx:
        calendar = load_calendar(tx)
        everyone = organisations.load_all(tx)
    count = pence = 0
    for organisation in everyone:
        horizon = calendar.add_working_days(day, organisation.window_days)
        scope = {
            "organisation": organisation.organisation,
            "last_anchor": last_anchor_due_by(horizon, calendar),
        }
        with db.writing() as tx:
            # Each pass moves every due mandate on by one instalment.
            while plans := list(
                _plans(tx.rows("selection/due_rhythms", **scope), organisation, horizon, calendar)
            ):
                added = tx.one(
                    "selection/record",
                    plans=records(plans),
                    today=today,
                    cause=f"Selected by the run for {london.say_day(day)}",
                    now=now,
                    **scope,
                )
                count, pence = count + added.collections, pence + added.amount_pence
    with db.writing() as tx:
        tx.run("selection/note_run", business_day=day, selected=count, now=now)
    return Selected(day, count, pence)


def _plans(
    rhythms: Iterable[Row], organisation: Organisation, horizon: date, calendar: Calendar
) -> Iterator[dict[str, object]]:
    """A million mandates share a handful of rhythms, so dates are worked out once for each."""
    for anchor, frequency, collection_day, policy in rhythms:
        rhythm = Rhythm(frequency, collection_day, policy or organisation.month_end_policy)
        instalment = rhythm.instalment(anchor, calendar)
        if instalment.due_date <= horizon:
            yield {
                "anchor": anchor,
                "frequency": frequency,
                "collection_day": collection_day or 0,
                "policy": policy or "",
                "instalment": instalment.period.label,
                "period_start": instalment.period.start,
                "period_end": instalment.period.end,
                "due_date": instalment.due_date,
                "collection_date": calendar.collection_date(instalment.due_date),
                "receipt_date": calendar.receipt_date(
                    instalment.due_date, organisation.receipt_days
                ),
                "next_anchor": rhythm.step(anchor),
            }
