"""Whatever the plan, one notice covers all of it, in time, and no second one is needed."""

from datetime import date, time

from hypothesis import given, settings
from hypothesis import strategies as st

from bacs.core import london, notice
from bacs.core.calendar import Calendar, MonthEndPolicy
from bacs.core.instalments import Recurrence
from bacs.core.mandates import WEEKS, Frequency
from bacs.core.notice import Notice, Single, Told
from bacs.core.tenancy import Recorded, Series
from bacs.steps.plans.loading import today_for

CALENDAR = Calendar.bundled()
DAYS = st.dates(date(2026, 1, 20), date(2026, 4, 20))


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    DAYS,
    DAYS,
    st.sampled_from(Frequency),
    st.sampled_from([1, 15, 28, 29, 30, 31]),
    st.sampled_from(MonthEndPolicy),
    st.integers(3, 20),
)
def test_one_notice_covers_every_debit_of_a_series(given_on, start, frequency, day, policy, days):
    recurrence = Recurrence(frequency, None if frequency in WEEKS else day, policy)
    first = recurrence.first_nominal(start, start)
    series = Series(first, frequency, recurrence.collection_day, policy, 950_00, None)
    today = today_for(london.at(given_on, time(16)), 3, CALENDAR)
    until = date(2027, 6, 30)
    shown = notice.coming([], [series], today, until, Told(days, []))

    draft = notice.draft([], [series], today, Told(days, []))

    rest = [it for it, _ in draft.series]
    told = Told(days, [Notice(given_on, [Single.of(it) for it in draft.debits], rest)])
    moved = [
        Recorded(0, it.instalment, it.due_date, to, 950_00, *it.covers, released_for=to)
        for it, to in draft.moves
    ]
    assert notice.draft(moved, rest, today, told) is None
    assert len(shown) == len(list(series.due_by(until, CALENDAR)))
    assert len({it.collection_date for it in shown}) == len(shown)
    for it in shown:
        assert it.collection_date >= max(it.due_date, CALENDAR.add_working_days(given_on, days))
        assert told.covers(it, CALENDAR)
        assert not told.covers(it._replace(amount_pence=950_01), CALENDAR)
        later = CALENDAR.add_working_days(it.collection_date, 1)
        assert not told.covers(it._replace(released_for=later), CALENDAR)
