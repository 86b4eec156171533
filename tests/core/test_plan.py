"""Properties of the pure plan, over any history of changes."""

from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from bacs import Calendar, MonthEndPolicy
from bacs.core import debits, revising
from bacs.core.audit import Gap, Overlap
from bacs.core.instalments import Days, idempotency_key, label_in_key, one_off_label, split_key
from bacs.core.mandates import WEEKS, Frequency
from bacs.core.plan import plan
from bacs.core.tenancy import Recorded, Tenancy, Today
from bacs.core.terms import Change, Terms, Timeline

calendar = Calendar.bundled()
IMPORTED, LAST = date(2026, 1, 5), date(2027, 9, 30)

days = st.dates(date(2026, 1, 12), date(2026, 12, 1))
amounts = st.integers(100_00, 200_00)
frequencies = st.sampled_from(Frequency)
edits = st.fixed_dictionaries(
    {},
    optional={
        "amount_pence": amounts,
        "frequency": frequencies,
        "collection_day": st.integers(1, 31),
    },
).filter(bool)


def today_on(day):
    earliest = calendar.add_working_days(day, 2)
    return Today(day, earliest, calendar.add_working_days(day, 3), calendar)


@st.composite
def new_tenancies(draw, starts=days):
    frequency, start = draw(frequencies), draw(starts)
    day = None if frequency in WEEKS else draw(st.integers(1, 31))
    terms = Terms(draw(amounts), frequency, day, None, start, None, start)
    first = Change(terms, frozenset(Terms._fields), IMPORTED)
    policy = draw(st.sampled_from(MonthEndPolicy))
    return Tenancy("G1", [first], policy, today_on(IMPORTED).earliest)


def stored(tenancy, today, reach=None):
    made = plan(tenancy, today, *[reach] * bool(reach))
    passed_over = [*tenancy.passed_over, *made.passed_over]
    return replace(tenancy, recorded=made.recorded, planned=made.series, passed_over=passed_over)


def instalments(tenancy, until=LAST):
    return [(series, it) for series in tenancy.planned for it in series.due_by(until, calendar)]


def selected(tenancy, today):
    """As selection and the submitter would have left it."""
    recorded, planned = list(tenancy.recorded), []
    for series in tenancy.planned:
        for period, due, covers in list(series.due_by(today.window_end, calendar)):
            day = calendar.collection_date(due)
            it = Recorded(len(recorded) + 1, period.label, due, day, series.amount_pence, *covers)
            skipped = it._replace(status="cancelled", withdrawn_for="SKIPPED")
            recorded.append(
                skipped if series.skipped else it._replace(status="submitted", held_for=day)
            )
            series = series._replace(next_nominal=covers.last + timedelta(days=1))
        planned.append(series)
    return replace(tenancy, recorded=recorded, planned=planned)


@st.composite
def histories(draw):
    """A tenancy that has lived through some changes, and the day of the last."""
    today = today_on(IMPORTED)
    tenancy = stored(draw(new_tenancies()), today)
    for day in sorted(draw(st.lists(days, min_size=1, max_size=3))):
        today = today_on(calendar.collection_date(day))
        tenancy, before = selected(tenancy, today), tenancy.changes
        if draw(st.booleans()):
            # After whatever is recorded, so that each of those stands as it is.
            since = today.window_end + timedelta(days=draw(st.integers(1, 90)))
            changes = [revising.by_hand(before, draw(edits), since, today.day)]
        else:
            next_due = min(series.next_nominal for series in tenancy.planned)
            changes = revising.from_undated_row(
                before, draw(edits), today.day, today.day, next_due
            ).changes
        tenancy = replace(tenancy, changes=[*before, *changes])
        tenancy = stored(tenancy, today, revising.reach_of(before, tenancy.changes))
    return tenancy, today


def each_day(span):
    return {span.first + timedelta(days=n) for n in range(span.length)}


@given(new_tenancies())
def test_under_unchanged_terms_instalments_meet_and_none_is_early(tenancy):
    made = plan(tenancy, today_on(IMPORTED))
    found = [it for _, it in instalments(replace(tenancy, planned=made.series), date(2028, 11, 30))]

    assert made.mismatches == []
    assert found[0].due_date >= tenancy.changes[0].terms.start_date
    for earlier, later in pairwise(found):
        assert earlier.covers.last + timedelta(days=1) == later.covers.first


@given(new_tenancies(st.dates(date(2021, 1, 1), date(2026, 1, 31))))
def test_a_running_tenancy_starts_at_the_first_instalment_that_can_be_met(tenancy):
    today, terms = today_on(IMPORTED), tenancy.changes[0].terms
    recurrence = terms.recurrence(tenancy.usual_policy)
    first = recurrence.first_nominal(terms.start_date, terms.start_date)
    every = [
        it for it in recurrence.due_by(first, LAST, calendar) if it.due_date >= terms.start_date
    ]
    gone = [it for it in every if calendar.collection_date(it.due_date) < today.earliest]

    made = plan(tenancy, today)

    assert made.series[0].next_nominal == every[len(gone)].covers.first
    assert [it.due_date for it in made.passed_over] == [it.due_date for it in gone[-1:]]
    assert made.mismatches == []


@given(histories())
def test_every_day_is_paid_for_once_or_is_reported(history):
    tenancy, today = history
    covers = [it.covers for it in tenancy.recorded if not it.withdrawn_for]
    covers += [it.covers for _, it in instalments(tenancy, date(2028, 11, 30))]
    mismatches = plan(tenancy, today).mismatches
    first = min([*covers, *(it.days for it in mismatches)]).first

    paid = [day for span in covers for day in each_day(span) if day <= LAST]
    twice = {day for earlier, day in pairwise(sorted(paid)) if earlier == day}

    def reported(kind):
        return {
            d for it in mismatches if isinstance(it, kind) for d in each_day(it.days) if d <= LAST
        }

    assert reported(Gap) == each_day(Days(first, LAST)) - set(paid)
    assert reported(Overlap) == twice


@given(histories())
def test_no_change_makes_a_debit_for_the_past_or_takes_rent_that_is_mostly_taken(history):
    tenancy, today = history
    timeline = Timeline(tenancy.changes)
    taken = {day for it in tenancy.recorded if not it.withdrawn_for for day in each_day(it.covers)}
    labels = [it.instalment for it in tenancy.recorded]

    for series, it in instalments(tenancy):
        assert calendar.collection_date(it.due_date) >= today.earliest
        assert 2 * len(each_day(it.covers) & taken) < it.covers.length
        assert series.amount_pence == timeline.on(it.due_date).amount_pence
        assert it.period.label not in labels
        taken |= each_day(it.covers)
        labels.append(it.period.label)


@given(histories(), st.integers(0, 200))
def test_planning_again_later_changes_nothing(history, wait):
    tenancy, today = history
    later = today_on(calendar.collection_date(today.day + timedelta(days=wait)))
    tenancy = selected(tenancy, later)

    again = stored(tenancy, later)

    assert sorted(again.recorded) == sorted(tenancy.recorded)
    assert debits.coming(again.recorded, again.planned, later, LAST) == debits.coming(
        tenancy.recorded, tenancy.planned, later, LAST
    )


@given(histories(), st.integers(0, 200), st.integers(0, 90))
def test_a_skip_takes_out_its_own_instalments_and_no_other(history, after, length):
    tenancy, today = history
    skip = Days(
        today.earliest + timedelta(days=after), today.earliest + timedelta(days=after + length)
    )

    skipped = stored(replace(tenancy, skips=[skip]), today)

    before = debits.coming(tenancy.recorded, tenancy.planned, today, LAST)
    assert debits.coming(skipped.recorded, skipped.planned, today, LAST) == [
        it for it in before if not skip.has(it.due_date)
    ]


@given(new_tenancies(), st.text())
def test_a_key_fits_modulrs_limit_and_gives_back_its_label(tenancy, reference):
    (_, first), *_ = instalments(stored(tenancy, today_on(IMPORTED)), date(2028, 11, 30))
    mandate_id = "G" * 32
    for label in (first.period.label, one_off_label(reference)):
        key = idempotency_key(mandate_id, label)
        assert len(key) <= 50
        assert (label_in_key(mandate_id, key), split_key(key)) == (label, (mandate_id, label))
        assert label_in_key("G" * 31, key) is None
