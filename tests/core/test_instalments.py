from datetime import date, timedelta
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from bacs import Calendar, MonthEndPolicy
from bacs.core.instalments import Rhythm, idempotency_key, period_in_key, take_up
from bacs.core.mandates import MONTHS, WEEKS

calendar = Calendar.bundled()
policies = st.sampled_from(MonthEndPolicy)
rhythms = st.builds(Rhythm, st.sampled_from(list(WEEKS)), st.none(), policies) | st.builds(
    Rhythm, st.sampled_from(list(MONTHS)), st.integers(1, 31), policies
)
starts = st.dates(date(2020, 1, 1), date(2026, 12, 31))


def every_instalment(rhythm, start):
    found = rhythm.due_by(rhythm.first_anchor(start, start), date(2028, 12, 1), calendar)
    return [instalment for instalment in found if instalment.due_date >= start]


@given(rhythms, starts)
def test_periods_follow_one_another_with_no_gap_or_overlap(rhythm, start):
    for earlier, later in pairwise(every_instalment(rhythm, start)):
        assert earlier.period.end == later.period.start
        assert earlier.due_date < later.due_date


@given(rhythms, starts, st.dates(date(2025, 1, 1), date(2026, 12, 31)))
def test_a_new_mandate_starts_at_the_first_instalment_that_can_be_met(rhythm, start, day):
    earliest = calendar.collection_date(day)
    everything = every_instalment(rhythm, start)
    gone = [i for i in everything if calendar.collection_date(i.due_date) < earliest]

    position = take_up(rhythm, start, None, None, earliest, calendar)

    assert position.next_anchor == everything[len(gone)].anchor
    assert list(position.passed_over) == gone[-1:]


@given(rhythms, rhythms, starts, st.integers(0, 27))
def test_new_terms_never_reach_into_a_recorded_period(old, new, start, shift):
    recorded = every_instalment(old, start)[0]
    long_ago = date(2019, 1, 2)
    moved = start + timedelta(days=shift)
    position = take_up(new, moved, None, recorded.period.end, long_ago, calendar)
    assert position.next_anchor >= recorded.period.end


@given(rhythms, starts)
def test_a_key_fits_modulrs_limit_and_gives_back_its_period(rhythm, start):
    period, mandate_id = every_instalment(rhythm, start)[0].period, "G" * 32
    key = idempotency_key(mandate_id, period.label)
    assert len(key) <= 50
    assert period_in_key(mandate_id, key) == period
    assert period_in_key("G" * 31, key) is None
