from datetime import UTC, date, datetime
from itertools import permutations

import pytest

from bacs import Calendar
from bacs.core.mandate_reports import ReportedStatus, status_after
from bacs.core.outcomes import Fact, outcome, presentations

calendar = Calendar.bundled()
FIRST, RETURN_DAY, AGAIN = date(2026, 6, 1), date(2026, 6, 3), date(2026, 6, 10)


def polled(day, status, modulr_id="K1", **more):
    return Fact(day, status, True, modulr_id, **more)


@pytest.mark.parametrize(
    ("facts", "expected", "presented"),
    [
        ([Fact(FIRST, "SUCCESS")], "collected", 1),
        ([polled(FIRST, "PROCESSING")], None, 0),
        ([Fact(FIRST, "FAILED", modulr_id="K1"), polled(RETURN_DAY, "FAILED", None)], "failed", 1),
        ([Fact(FIRST, "REPRESENTABLE"), polled(FIRST, "FAILED")], "failed", 1),
        ([Fact(FIRST, "SUCCESS"), Fact(FIRST, "FAILED")], "clawback", 1),
        ([Fact(FIRST, "SUCCESS"), Fact(AGAIN, "FAILED")], "clawback", 1),
        # Re-presented
        ([Fact(FIRST, "REPRESENTABLE"), Fact(AGAIN, "SUCCESS")], "collected", 2),
        ([Fact(FIRST, "SUCCESS"), Fact(FIRST, "FAILED"), Fact(AGAIN, "FAILED")], "failed", 2),
        ([polled(FIRST, "REPRESENTED"), polled(AGAIN, "SUCCESS", "K2")], "collected", 2),
        ([polled(FIRST, "REPRESENTED"), polled(AGAIN, "SCHEDULED", "K2")], "failed", 1),
        (
            [Fact(FIRST, "REPRESENTABLE"), polled(AGAIN, "REPRESENTED"), Fact(AGAIN, "SUCCESS")],
            "collected",
            2,
        ),
        # Neither a day's shift nor a polled row's date opens a presentation.
        ([Fact(FIRST, "FAILED"), Fact(date(2026, 6, 2), "SUCCESS")], "clawback", 1),
        ([Fact(FIRST, "FAILED", modulr_id="K1"), polled(RETURN_DAY, "FAILED")], "failed", 1),
        ([Fact(FIRST, "FAILED", modulr_id="K1"), polled(AGAIN, "SUCCESS")], "clawback", 1),
        # Our own cancellation
        ([Fact(FIRST, "FAILED", schedule_state="withdrawn")], None, 0),
        ([polled(FIRST, "FAILED", reason_code="Stopped", cancel_requested=True)], None, 0),
        ([Fact(FIRST, "FAILED", reason_code="NO_ACCOUNT", cancel_requested=True)], "failed", 1),
        ([Fact(FIRST, "SUCCESS", schedule_state="withdrawn")], "collected", 1),
        (
            [Fact(FIRST, "FAILED", schedule_state="withdrawn"), Fact(FIRST, "SUCCESS")],
            "collected",
            1,
        ),
    ],
)
def test_the_outcome_is_the_same_in_every_order(facts, expected, presented):
    for order in permutations(facts):
        decided = [p for p in presentations(order, FIRST, calendar) if p.decided]
        assert (outcome(decided, claimed=False), len(decided)) == (expected, presented)


def at(hour):
    return datetime(2026, 6, 1, hour, tzinfo=UTC)


@pytest.mark.parametrize(
    ("reports", "expected"),
    [
        ([("pending", 1, None), ("active", 2, "pending")], "active"),
        ([("active", 1, "pending"), ("cancelled", 2, "active")], "cancelled"),
        ([("cancelled", 1, "active"), ("suspended", 2, None)], "cancelled"),
        ([("cancelled", 1, "active"), ("active", 2, "cancelled")], "active"),
        ([("active", 1, "cancelled"), ("cancelled", 2, "active")], "cancelled"),
    ],
)
def test_reports_of_a_mandate_end_the_same_in_every_order(reports, expected):
    for order in permutations(reports):
        known = None
        for status, hour, was in order:
            known = status_after(known, ReportedStatus(status, at(hour)), changed_from=was)
        assert known.status == expected


@pytest.mark.parametrize("was", [None, "active", "suspended"])
def test_only_a_reinstatement_lifts_a_cancellation(was):
    known = ReportedStatus("cancelled", at(1))
    assert status_after(known, ReportedStatus("active", at(2)), changed_from=was) == known


def test_a_success_that_the_api_then_listed_as_unpaid_confirms_no_forged_retry():
    facts = [
        polled(RETURN_DAY, "SUCCESS", event_id=1),
        polled(FIRST, "FAILED", event_id=2),
        Fact(RETURN_DAY, "SUCCESS", modulr_id="K1", event_id=3),
    ]
    for order in permutations(facts):
        latest = presentations(order, FIRST, calendar)[-1]
        assert (latest.confirmed, latest.unconfirmed_events) == (False, [3])
