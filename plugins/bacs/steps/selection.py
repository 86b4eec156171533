"""Record one collection for each planned instalment that has entered the window."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.instalments import Recurrence, last_nominal_due_by
from bacs.core.mandates import Frequency
from bacs.core.money import say_pounds
from bacs.db import Database, records
from bacs.steps import organisations
from bacs.steps.each_organisation import combined, contained
from bacs.steps.holidays import load_calendar
from bacs.steps.organisations import Organisation
from bacs.steps.plans.replanning import replan, replan_in_batches
from bacs.steps.plans.rises import plan_rises

# How many mandates are given their new terms in one turn at the write lock.
_BATCH = 50_000


class Selected(NamedTuple):
    business_day: date
    collections: int
    amount_pence: int

    def __str__(self) -> str:
        return (
            f"{self.collections:,} selected, {say_pounds(self.amount_pence)}, "
            f"on {london.say_day(self.business_day)}"
        )


class NextInstalment(NamedTuple):
    """A million series share a handful of these, so dates are worked out once for each."""

    next_nominal: date
    frequency: Frequency
    collection_day: int | None
    policy: str

    @property
    def recurrence(self) -> Recurrence:
        return Recurrence(self.frequency, self.collection_day, self.policy)

    def to_join_on(self) -> dict[str, object]:
        return {
            "nominal": self.next_nominal,
            "frequency": self.frequency,
            "collection_day": self.collection_day or 0,
            "policy": self.policy,
        }


class _Added(NamedTuple):
    collections: int
    amount_pence: int


def select(db: Database, business_day: date | None = None) -> Selected:
    """Earlier instalments are included, so any run heals a missed one. No run looks ahead.

    If one organisation fails, the others are still selected, and then this raises.
    """
    now = db.now()
    today = london.day_of(now)
    with db.reading() as tx:
        everyone = organisations.load_all(tx)
    selected, failures = _select_each(db, everyone, min(business_day or today, today), now)
    _show_new_terms(db, today)
    with db.reading() as tx:
        open_cases = tx.column("plans/with_open_mismatches")
    # The command in each one's message has a date in it, which must still be one that can be met.
    replan_in_batches(db, open_cases, "The plan was checked")
    if failures:
        causes = " | ".join(f"{name}: {error}" for name, error in failures.items())
        raise combined(f"{selected}. It could not finish for {causes}", failures.values())
    return selected


def select_latecomers(db: Database, everyone: Sequence[Organisation]) -> None:
    """Once today's run is over, record what a change since then has brought into the window."""
    now = db.now()
    with db.reading() as tx:
        has_run = tx.value("selection/has_run", business_day=london.day_of(now))
    if has_run:
        _select_each(db, everyone, london.day_of(now), now)


def _show_new_terms(db: Database, today: date) -> None:
    while True:
        with db.writing() as tx:
            if not tx.run("selection/show_new_terms", today=today, limit=_BATCH):
                return


def _select_each(
    db: Database, everyone: Sequence[Organisation], day: date, now: datetime
) -> tuple[Selected, dict[str, BacsError]]:
    plan_rises(db)
    with db.reading() as tx:
        calendar = load_calendar(tx)
    added: list[_Added] = []
    failures: dict[str, BacsError] = {}
    for organisation in everyone:
        try:
            added += _select_for(db, organisation, day, calendar, now)
        except Exception as error:
            failures[organisation.organisation] = contained(error)
    count, pence = sum(it.collections for it in added), sum(it.amount_pence for it in added)
    # A run that got nowhere is not noted, so that the monitor still misses it.
    if len(failures) < len(everyone) or not failures:
        with db.writing() as tx:
            tx.run("selection/note_run", business_day=day, selected=count, now=now)
    return Selected(day, count, pence), failures


def _select_for(
    db: Database, organisation: Organisation, day: date, calendar: Calendar, now: datetime
) -> list[_Added]:
    window_end = calendar.add_working_days(day, organisation.window_days)
    scope = {
        "organisation": organisation.organisation,
        "last_nominal": last_nominal_due_by(window_end, calendar),
    }
    added = []
    with db.writing() as tx:
        # Each pass moves every series that is due on by one instalment.
        while dates := list(
            _dates(
                tx.rows_as(NextInstalment, "selection/due_series", **scope),
                organisation.receipt_days,
                window_end,
                calendar,
            )
        ):
            added.append(
                tx.one_as(
                    _Added,
                    "selection/record",
                    dates=records(dates),
                    today=london.day_of(now),
                    cause=f"Selected by the run for {london.say_day(day)}",
                    now=now,
                    **scope,
                )
            )
        if added:
            tx.run("selection/drop_finished", organisation=organisation.organisation)
            leavers = tx.column("selection/past_the_end", organisation=organisation.organisation)
            # That raises an overlap for each, while there is still time to skip it.
            replan(tx, leavers, calendar, now, "The plan was checked")
    return added


def _dates(
    series: Iterable[NextInstalment], receipt_days: int, window_end: date, calendar: Calendar
) -> Iterator[dict[str, object]]:
    for it in series:
        period, due, covers = it.recurrence.instalment(it.next_nominal, calendar)
        if due <= window_end:
            yield it.to_join_on() | {
                "instalment": period.label,
                "covers_until": covers.last,
                "due_date": due,
                "collection_date": calendar.collection_date(due),
                "receipt_date": calendar.receipt_date(due, receipt_days),
            }
