"""Whether today is safe. It is judged from the books, so it holds when the monitor is down too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple

from bacs.core import london
from bacs.core.dags import SELECTOR, SUBMITTER, DagState
from bacs.core.money import say_pounds
from bacs.db import Row, Transaction
from bacs.steps.holidays import load_calendar
from bacs.web.page import charts
from bacs.web.page.missed_days import backfill_command, missed_days, selection_span
from bacs.web.page.planned import unselected_by
from bacs.web.page.rendering import counted, say_kind, short_day
from bacs.web.page.totals import DatedTotal, DayTotals, Total, add_up, daily_totals

# 09:30 on the day of the cut-off, by when the morning's submission should have finished.
_CUT_OFF_NEAR = timedelta(hours=6)
_COMING_DAYS = 6
_DAG_ADVICE = {
    "not loaded": "Run `bacs doctor`, which says why Airflow does not have it.",
    "paused": "Unpause it on Airflow's Dags page.",
    "overdue": "No run has succeeded since one was due. Check that the scheduler is running.",
    "failing": "Read the log of its latest run, then trigger it.",
    "not yet run": "Trigger it, or wait for its first scheduled run.",
}
_TRIGGER = "Trigger `bacs_submit_collections` and read its log."
# By the status of a queue: what is still to be done, and what to do about it.
_UNDONE = {
    "planned": ("to be selected", "Trigger `bacs_submit_collections`, which selects and sends it."),
    "scheduled": ("unsent", f"{_TRIGGER} It sends none that waits for approval or notice."),
    "submitted": ("to cancel or check at Modulr", _TRIGGER),
}


class Queue(NamedTuple):
    """What the submitter has yet to do for one collection date."""

    collection_date: date
    cut_off: datetime
    status: str
    total: Total


class ComingDay(NamedTuple):
    collection_date: date
    cut_off: datetime
    totals: DayTotals


class NotSent(NamedTuple):
    """Missed and rejected collections, and how many of them became so today."""

    collections: int
    amount_pence: int
    recent: int


class OpenAlert(NamedTuple):
    alert_id: int
    kind: str
    message: str


class ExceptionKind(NamedTuple):
    kind: str
    waiting: int
    detail: str


class Concern(NamedTuple):
    title: str
    detail: str
    # None for what is mended in Airflow's own pages.
    link: str | None
    command: str | None = None
    # Rent is late, or soon will be, unless someone acts.
    is_urgent: bool = False
    # The kinds of alert that report the same trouble, and so are not listed as well.
    alert_kinds: tuple[str, ...] = ()


@dataclass
class Today:
    now: datetime
    day: date
    is_working_day: bool
    dags: list[DagState]
    next_cut_off: ComingDay
    coming: list[ComingDay]
    queues: list[Queue]
    # What a change since today's selection has planned for the next cut-off, or an earlier one.
    latecomers: list[Queue]
    selection: Row | None
    last_selected: date | None
    missed: list[date]
    not_sent: NotSent
    alerts: Sequence[OpenAlert]
    exceptions: list[ExceptionKind]
    outcomes: charts.Chart | None
    forecast: charts.Chart | None
    forecast_at: datetime | None

    @property
    def unsent(self) -> Total:
        return add_up(queue.total for queue in self.queues if queue.status == "scheduled")

    @property
    def unsent_by(self) -> datetime | None:
        return min((q.cut_off for q in self.queues if q.status == "scheduled"), default=None)

    @cached_property
    def concerns(self) -> list[Concern]:
        found = [*self._selection_concerns(), *self._queue_concerns()]
        found += [*self._dag_concerns(), *self._book_concerns()]
        told = {kind for concern in found for kind in concern.alert_kinds}
        found += [
            Concern(say_kind(alert.kind), alert.message, f"attention#alert-{alert.alert_id}")
            for alert in self.alerts
            if alert.kind not in told
        ]
        return sorted([*found, *self._days_caught_up()], key=lambda concern: not concern.is_urgent)

    def _selection_concerns(self) -> Iterator[Concern]:
        if self.last_selected is None:
            detail = "Import mandates, then unpause `bacs_select_collections` or trigger it."
            yield Concern(
                "Selection has never run", detail, "calendar", alert_kinds=("no_selection",)
            )
        elif self.missed and self.missed[-1] > self.last_selected:
            yield Concern(
                f"Selection has not run since {short_day(self.last_selected)}",
                "Nothing new is being collected. Check that `bacs_select_collections` is not "
                "paused, then trigger it or backfill:",
                "calendar",
                backfill_command(self.missed),
                is_urgent=True,
                alert_kinds=("no_selection",),
            )

    def _dag_concerns(self) -> Iterator[Concern]:
        for trouble, advice in _DAG_ADVICE.items():
            ids = [it.dag_id for it in self.dags if it.trouble(self.now) == trouble]
            if not ids:
                continue
            collects = SELECTOR in ids or SUBMITTER in ids
            stops_rent = collects and trouble in ("not loaded", "paused")
            if len(ids) == 1:
                yield Concern(f"{ids[0]} is {trouble}", advice, None, is_urgent=stops_rent)
            else:
                detail = f"{', '.join(ids)}. For each: {advice[0].lower()}{advice[1:]}"
                yield Concern(f"{len(ids)} DAGs are {trouble}", detail, None, is_urgent=stops_rent)

    def _days_caught_up(self) -> Iterator[Concern]:
        if self.missed and self.last_selected and self.missed[-1] < self.last_selected:
            yield Concern(
                f"Selection missed {counted(len(self.missed), 'working day')}",
                "A later run picked up what was due. The calendar has the backfill command.",
                f"calendar?month={self.missed[-1]:%Y-%m}",
            )

    def _queue_concerns(self) -> Iterator[Concern]:
        for day, cut_off, status, total in (*self.queues, *self.latecomers):
            if cut_off - self.now > _CUT_OFF_NEAR:
                continue
            undone, advice = _UNDONE[status]
            tense = "is" if self.now < cut_off else "was"
            yield Concern(
                f"{counted(total.collections, 'collection')} for {short_day(day)} still {undone}",
                f"{say_pounds(total.amount_pence)}. The cut-off {tense} "
                f"{london.say_instant(cut_off)}. {advice}",
                f"collections?day={day}" + ("" if status == "planned" else f"&status={status}"),
                is_urgent=True,
                alert_kinds=("unsent", "uncancelled"),
            )

    def _book_concerns(self) -> Iterator[Concern]:
        if self.not_sent.recent:
            yield Concern(
                f"{counted(self.not_sent.recent, 'collection')} missed or rejected today",
                "Each needs releasing for a new date, of which the payer has notice.",
                "collections?status=missed&status=rejected",
                alert_kinds=("missed", "rejected"),
            )
        for it in self.exceptions:
            title = f"{say_kind(it.kind)}: {counted(it.waiting, 'exception')}"
            yield Concern(title, it.detail, f"exceptions/{it.kind}", alert_kinds=("exceptions",))


def read_today(
    tx: Transaction, now: datetime, organisation: str | None, dags: list[DagState]
) -> Today:
    calendar, today = load_calendar(tx), london.day_of(now)
    first = today - timedelta(days=charts.OUTCOME_DAYS - 1)
    last = today + timedelta(days=charts.FORECAST_DAYS)
    totals = daily_totals(tx, first, last, today, organisation)
    scope = {"organisation": organisation}

    def coming(day: date) -> ComingDay:
        return ComingDay(day, calendar.cut_off(day), totals[day])

    next_day, earliest = calendar.collection_date(today), calendar.earliest_collection_date(now)
    selection = tx.row("page/selection_runs", first_day=today, last_day=today)
    unselected = unselected_by(tx, earliest, calendar, organisation) if selection else {}
    return Today(
        now=now,
        day=today,
        is_working_day=calendar.is_working_day(today),
        dags=dags,
        next_cut_off=coming(earliest),
        coming=[coming(calendar.add_working_days(next_day, n)) for n in range(_COMING_DAYS)],
        queues=[
            Queue(it.collection_date, calendar.cut_off(it.collection_date), it.status, it.total)
            for it in tx.rows_as(DatedTotal, "page/queued", **scope)
        ],
        latecomers=[
            Queue(day, calendar.cut_off(day), "planned", total) for day, total in unselected.items()
        ],
        selection=selection,
        last_selected=selection_span(tx).last_day,
        missed=missed_days(tx, first, today, now, calendar),
        not_sent=tx.one_as(NotSent, "page/not_sent", since=london.at(today, time.min), **scope),
        alerts=tx.rows_as(OpenAlert, "page_attention/alerts", **scope),
        exceptions=[
            it
            for it in tx.rows_as(ExceptionKind, "page_attention/exception_kinds", **scope)
            if it.waiting
        ],
        outcomes=charts.outcomes_chart(totals, today),
        forecast=charts.forecast_chart(totals, today),
        forecast_at=tx.value("page/forecast_time"),
    )
