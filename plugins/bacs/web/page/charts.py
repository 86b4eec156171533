"""Stacked bar charts, laid out here for a template to draw as SVG."""

from collections.abc import Mapping
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple

from bacs.core.money import say_pounds
from bacs.web.page.rendering import counted, short_day
from bacs.web.page.totals import DayTotals, Total, add_up, days_from

OUTCOME_DAYS = 35
FORECAST_DAYS = 90
_GRID_LINES = 4

# Each series has a name, and the tone that colours it.
_OUTCOMES = {
    ("Collected", "good"): ("collected",),
    ("Awaiting outcome", "info"): ("scheduled", "submitted"),
    ("Failed or clawed back", "bad"): ("failed", "clawback"),
    ("Missed or rejected", "warn"): ("missed", "rejected"),
}
_SELECTED, _TO_COME = ("Selected", "info"), ("Not yet selected", "brand")

Series = tuple[str, str]


class Segment(NamedTuple):
    """Its top and height are percentages of the plot's height."""

    tone: str
    top: float
    height: float


class Bar(NamedTuple):
    label: str
    description: str
    link: str
    segments: list[Segment]


class Chart(NamedTuple):
    bars: list[Bar]
    # From the top of the plot down to zero.
    scale: list[str]
    legend: dict[Series, Total]


class _Column(NamedTuple):
    day: date
    is_labelled: bool
    name: str
    link: str
    totals: dict[Series, Total]


def outcomes_chart(days: Mapping[date, DayTotals], today: date) -> Chart | None:
    return _lay_out(
        [
            _Column(
                day,
                day.weekday() == 0,
                short_day(day),
                f"collections?day={day}",
                {series: days[day].of(*statuses) for series, statuses in _OUTCOMES.items()},
            )
            for day in days_from(today - timedelta(days=OUTCOME_DAYS - 1), today)
            if day.weekday() < 5
        ]
    )


def forecast_chart(days: Mapping[date, DayTotals], today: date) -> Chart | None:
    weeks: dict[date, list[DayTotals]] = {}
    for day in days_from(today + timedelta(days=1), today + timedelta(days=FORECAST_DAYS)):
        if day.weekday() < 5:
            weeks.setdefault(day - timedelta(days=day.weekday()), []).append(days[day])
    columns = []
    for number, (monday, week) in enumerate(weeks.items()):
        selected = add_up(day.presented for day in week)
        expected = add_up(day.expected for day in week)
        to_come = Total(*(max(e - s, 0) for e, s in zip(expected, selected, strict=True)))
        name, link = f"Week of {short_day(monday)}", f"calendar?month={monday:%Y-%m}"
        totals = {_SELECTED: selected, _TO_COME: to_come}
        columns.append(_Column(monday, number % 2 == 0, name, link, totals))
    return _lay_out(columns)


def _lay_out(columns: list[_Column]) -> Chart | None:
    tallest = max(add_up(column.totals.values()).amount_pence for column in columns)
    if not tallest:
        return None
    steps = (digits * 10**power for power in count(1) for digits in (10, 20, 25, 50))
    step = next(step for step in steps if step * _GRID_LINES >= tallest)
    lines = -(-tallest // step)
    return Chart(
        [_bar(column, step * lines) for column in columns],
        [_round_pounds(step * line) for line in range(lines, -1, -1)],
        {series: add_up(c.totals[series] for c in columns) for series in columns[0].totals},
    )


def _bar(column: _Column, ceiling_pence: int) -> Bar:
    segments, lines, top = [], [column.name], 100.0
    for (name, tone), (collections, pence) in column.totals.items():
        if pence:
            # One unpaid item among thousands must still be seen.
            height = max(100 * pence / ceiling_pence, 1)
            top -= height
            segments.append(Segment(tone, round(top, 2), round(height, 2)))
            lines.append(f"{name}: {say_pounds(pence)}, {counted(collections, 'collection')}")
    label = f"{column.day.day} {column.day:%b}" if column.is_labelled else ""
    return Bar(label, "\n".join(lines), column.link, segments)


def _round_pounds(pence: int) -> str:
    for suffix, unit in (("bn", 10**11), ("m", 10**8), ("k", 10**5)):
        if pence >= unit:
            return f"£{pence / unit:g}{suffix}"
    return f"£{pence / 100:g}"
