"""Read what payers have been told."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.mandates import Frequency
from bacs.core.notice import Notice, Single, Told
from bacs.core.submission import Queued
from bacs.core.tenancy import Series
from bacs.db import Transaction
from bacs.steps.holidays import load_calendar


class _Line(NamedTuple):
    """One debit if it has an `instalment`, and otherwise a series."""

    notice_id: int
    given_on: date | None
    amount_pence: int
    day: date
    instalment: str | None
    frequency: Frequency
    collection_day: int | None
    policy: str
    last_due: date | None


def load_told(tx: Transaction, notice_days: Mapping[str, int]) -> dict[str, Told]:
    """For each of these mandates, given with the period of notice that its payer is promised."""
    lines = tx.grouped(_Line, "notices/lines", ids=list(notice_days)) if notice_days else {}
    return {
        key: Told(
            days,
            [_notice(list(its)) for _, its in groupby(lines.get(key, ()), lambda it: it.notice_id)],
        )
        for key, days in notice_days.items()
    }


def mark_unnotified(tx: Transaction, queued: Sequence[Queued]) -> list[Queued]:
    """The same collections, with `awaits_notice` set on each that must not be sent yet."""
    told = load_told(tx, {it.mandate_id: it.notice_days for it in queued if it.notice_days})
    if not told:
        return list(queued)
    # Read afresh, since a holiday that is added during a run shortens the notice.
    calendar = load_calendar(tx)
    return [
        replace(it, awaits_notice=True)
        if it.notice_days and not _covers(told[it.mandate_id], it, calendar)
        else it
        for it in queued
    ]


def _covers(told: Told, collection: Queued, calendar: Calendar) -> bool:
    try:
        return told.covers(collection, calendar)
    except OutsideCalendarError:
        return False


def _notice(lines: Sequence[_Line]) -> Notice:
    return Notice(
        lines[0].given_on,
        [Single(it.instalment, it.amount_pence, it.day) for it in lines if it.instalment],
        [
            Series(it.day, it.frequency, it.collection_day, it.policy, it.amount_pence, it.last_due)
            for it in lines
            if not it.instalment
        ],
    )
