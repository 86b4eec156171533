"""Read a mandate file into a temporary table. No lock is held, however slow the file is."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from bacs.core import debits, revising
from bacs.core.errors import BacsError
from bacs.core.mandates import MONTHS, Frequency, MandateRow
from bacs.core.plan import plan_for_new_mandate
from bacs.core.tenancy import Today
from bacs.core.terms import Terms
from bacs.db import Transaction
from bacs.files.problems import Problems
from bacs.steps import organisations
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.loading import A_YEAR, today_for

# The columns of the table that importing/stage makes.
_TYPES = (
    *("int4", "text", "text", "text", "text", "int8", "text", "int4", "date", "date", "text"),
    *("text", "date", "text", "text", "text", "bool"),
    *("text", "date", "int4", "text", "date", "date", "date"),
)


class Fault(NamedTuple):
    file_row: int
    heading: str
    cause: str


def stage(tx: Transaction, rows: Iterable[MandateRow], now: datetime, problems: Problems) -> None:
    policies = {it.organisation: it.month_end_policy for it in organisations.load_all(tx)}
    # A new mandate has nothing recorded, so the window makes no difference to its plan.
    today = today_for(now, 0, load_calendar(tx))
    tx.run("importing/stage")
    tx.copy("importing/copy_to_stage", _TYPES, _staged(rows, policies, today, problems))
    tx.run("importing/analyse_stage")
    tx.run("importing/find_repeats")
    for fault in tx.stream_as(Fault, "importing/repeated_rows"):
        problems.add(*fault)


def _staged(
    rows: Iterable[MandateRow], policies: Mapping[str, str], today: Today, problems: Problems
) -> Iterator[tuple[object, ...]]:
    spellings = {name.casefold(): name for name in policies}
    far_off = today.day + 2 * A_YEAR

    @lru_cache(maxsize=50_000)
    def first_plan(
        frequency: Frequency, day: int | None, policy: str, start: date, end: date | None
    ) -> tuple[object, ...]:
        made = plan_for_new_mandate(
            Terms(1, frequency, day, None, start, end, start), policy, today
        )
        series = made.series[0] if made.series else None
        count = debits.count_due(series, today.day + A_YEAR, today.calendar) if series else 0
        gone = made.passed_over[-1] if made.passed_over else None
        passed = (gone.instalment, gone.due_date, *gone.covers) if gone else (None,) * 4
        return (policy, series and series.next_nominal, count, *passed)

    for row in rows:
        name = row.organisation
        owner = name if name in policies else spellings.get(name.casefold())
        if owner is None:
            cause = f"{name!r} is not known: add it with `bacs organisations add`"
            problems.add(row.row, "organisation", cause)
        elif fault := _fault_in(row, today):
            problems.add(*fault)
        else:
            # An end that is years away cannot matter here, and would only dilute the cache.
            end = row.end_date if row.end_date and row.end_date < far_off else None
            policy = row.month_end_policy or policies[owner]
            yield (
                *(row.row, row.mandate_id, owner, row.reference, row.payer_name, row.amount_pence),
                *(row.frequency, row.collection_day, row.start_date, row.end_date, row.status),
                *(row.month_end_policy, row.effective_from, row.replaces, row.payer_email),
                " ".join(row.implied),
                row.day_is_blank,
                *first_plan(row.frequency, row.collection_day, policy, row.start_date, end),
            )


def _fault_in(row: MandateRow, today: Today) -> Fault | None:
    if row.effective_from:
        try:
            revising.check_date(row.effective_from, today.day)
        except BacsError as error:
            return Fault(row.row, "effective_from", str(error).rstrip("."))
    if MONTHS.get(row.frequency, 1) > 1 and _skips_its_first_period(row, today.earliest):
        cause = (
            f"day {row.collection_day} has gone by the start date, so it is not clear in which "
            f"month this {row.frequency} mandate is first due; make start_date that due date"
        )
        return Fault(row.row, "collection_day", cause)
    return None


def _skips_its_first_period(row: MandateRow, earliest: date) -> bool:
    """Periods count from the start date's month, where the agent may have meant the next one."""
    counted_from_start = not row.effective_from or row.effective_from <= row.start_date
    recent = row.start_date > earliest - timedelta(days=31)
    return counted_from_start and recent and (row.collection_day or 31) < row.start_date.day
