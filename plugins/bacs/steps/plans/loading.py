"""Read mandates, with everything that their plans are made from."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from bacs.core import debits, london, notice
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.core.instalments import Days
from bacs.core.mandate_reports import STOPPED
from bacs.core.mandates import Frequency
from bacs.core.notice import Told
from bacs.core.plan import plan
from bacs.core.tenancy import PassedOver, Recorded, Series, Tenancy, Today
from bacs.core.terms import Change, Terms
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.holidays import load_calendar
from bacs.steps.notices.told import load_told

A_YEAR = timedelta(days=365)


class Mandate(NamedTuple):
    mandate_id: str
    organisation: str
    reference: str
    payer_name: str
    payer_email: str | None
    status: str
    own_status: str
    provider_status: str | None
    planned_status: str
    replaces: str | None
    usual_policy: str
    window_days: int
    receipt_days: int
    approve_above_pence: int | None
    notice_days: int | None

    def __str__(self) -> str:
        return f"{cures.plain(self.payer_name)} ({self.mandate_id})"


class _Skip(NamedTuple):
    first_day: date
    last_day: date
    waived_from: date | None
    waived_until: date | None


class StoredChange(NamedTuple):
    amount_pence: int
    frequency: Frequency
    collection_day: int | None
    month_end_policy: str | None
    start_date: date
    end_date: date | None
    counted_from: date
    fields: list[str] | None
    effective_from: date | None
    overrides_until: date | None
    source: str | None
    given_by: str
    given_at: datetime
    withdrawn_at: datetime | None

    def as_change(self) -> Change:
        return Change(
            Terms(*(getattr(self, field) for field in Terms._fields)),
            frozenset(self.fields or Terms._fields),
            london.day_of(self.given_at),
            self.effective_from,
            self.overrides_until,
            from_file=self.source is not None,
            withdrawn=self.withdrawn_at is not None,
        )


@dataclass(frozen=True, slots=True)
class Agreement:
    """One payer's mandate as it stands, and the day by which its plan is judged."""

    mandate: Mandate
    history: Sequence[StoredChange]
    tenancy: Tenancy
    today: Today
    # None if giving notice is the agent's job.
    told: Told | None = None

    def debits(self, until: date | None = None) -> list[Debit]:
        """By the stored plan. With no date, for the next year."""
        until = until or self.today.day + A_YEAR
        recorded, planned = self.tenancy.recorded, self.tenancy.planned
        if self.told:
            return notice.coming(recorded, planned, self.today, until, self.told)
        return debits.coming(recorded, planned, self.today, until)

    def last_recorded_due(self) -> date:
        selected = (
            it.due_date
            for it in self.tenancy.recorded
            if it.due_date <= self.today.window_end and not (it.withdrawn_for or it.is_one_off)
        )
        return max(selected, default=date.min)

    def next_unrecorded_due(self) -> date:
        """Where a change with no date applies from."""
        tenancy, today = self.tenancy, self.today
        made = plan(replace(tenancy, stopped=False), today) if tenancy.stopped else None
        dates = [it.next_nominal for it in (made.series if made else tenancy.planned)]
        # One that is to be reopened, or was reopened weeks early, still follows the terms.
        withdrawn = {it.collection_id for it in tenancy.recorded if it.withdrawn_for}
        dates += [
            it.due_date
            for it in (made.recorded if made else tenancy.recorded)
            if not (it.withdrawn_for or it.is_set_by_hand or it.is_past_recall(today))
            and (it.collection_id in withdrawn or it.collection_date > today.window_end)
        ]
        return max(today.day, min(dates, default=today.day))

    def series_if_resumed(self) -> Sequence[Series]:
        """A stopped mandate has no stored plan, but its rent can be skipped all the same."""
        if not self.tenancy.stopped:
            return self.tenancy.planned
        return plan(replace(self.tenancy, stopped=False), self.today).series

    def collection(self, label: str) -> Recorded | None:
        return next((it for it in self.tenancy.recorded if it.instalment == label), None)


def load_agreement(tx: Transaction, mandate_id: str, now: datetime) -> Agreement:
    wanted = [mandate_id] if mandate_id.isprintable() else []
    found = load_agreements(tx, wanted, load_calendar(tx), now).get(mandate_id)
    if found is None:
        raise BacsError(f"There is no mandate {mandate_id!r}.")
    return found


def load_agreements(
    tx: Transaction, mandate_ids: Collection[str], calendar: Calendar, now: datetime
) -> dict[str, Agreement]:
    """These, and any that they replace or are replaced by. An unknown id is left out."""
    mandates = tx.rows_as(Mandate, "plans/mandates", ids=list(mandate_ids))
    ids, earliest = [it.mandate_id for it in mandates], calendar.first_open_date(now)
    history = tx.grouped(StoredChange, "plans/terms", ids=ids)
    recorded = tx.grouped(Recorded, "plans/recorded", ids=ids, earliest=earliest)
    passed_over = tx.grouped(PassedOver, "plans/passed_over", ids=ids)
    skips = tx.grouped(_Skip, "plans/skips", ids=ids)
    series = tx.grouped(Series, "plans/series", ids=ids)
    told = load_told(tx, {it.mandate_id: it.notice_days for it in mandates if it.notice_days})
    agreements = {}
    for it in mandates:
        its_history, its_skips = history[it.mandate_id], skips.get(it.mandate_id, ())
        tenancy = Tenancy(
            it.mandate_id,
            [change.as_change() for change in its_history],
            it.usual_policy,
            _earliest_at(its_history[0].given_at, calendar),
            stopped=it.status in STOPPED,
            cancelled=it.status in ("cancelled", "failed"),
            recorded=recorded.get(it.mandate_id, ()),
            passed_over=passed_over.get(it.mandate_id, ()),
            skips=[Days(skip.first_day, skip.last_day) for skip in its_skips],
            waived=[
                Days(s.waived_from, s.waived_until)
                for s in its_skips
                if s.waived_from and s.waived_until
            ],
            planned=series.get(it.mandate_id, ()),
        )
        today = today_for(now, it.window_days, calendar)
        agreements[it.mandate_id] = Agreement(
            it, its_history, tenancy, today, told.get(it.mandate_id)
        )
    return agreements


@lru_cache(maxsize=64)
def today_for(now: datetime, window_days: int, calendar: Calendar) -> Today:
    day, earliest = london.day_of(now), calendar.earliest_collection_date(now)
    try:
        return Today(day, earliest, calendar.add_working_days(day, window_days), calendar)
    except OutsideCalendarError:
        # Selection has stopped, but a mandate can still be stopped too.
        return Today(day, earliest, earliest, calendar)


@lru_cache(maxsize=1024)
def _earliest_at(instant: datetime, calendar: Calendar) -> date:
    return calendar.earliest_collection_date(instant)
