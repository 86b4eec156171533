from datetime import timedelta

import pytest

from bacs.core.time_limits import RETRY_DELAY, time_allowed
from tests.support.world import instant

CUT_OFF = instant("2026-05-28 15:30")


@pytest.mark.parametrize("slot", ["06:00", "08:00", "11:30", "14:00", "14:45", "15:10", "15:15"])
@pytest.mark.parametrize("own", [None, timedelta(hours=10)])
def test_all_three_tries_can_hang_and_the_alert_still_comes_before_the_cut_off(slot, own):
    now = instant(f"2026-05-28 {slot}")
    for _ in range(3):
        now += time_allowed(now, own) + RETRY_DELAY
    assert now < CUT_OFF


def test_the_morning_run_can_send_100_000_collections_in_one_try():
    at_ten_a_second = timedelta(seconds=100_000 / 10)
    assert time_allowed(instant("2026-05-28 08:00"), timedelta(hours=4)) > at_ten_a_second


def test_a_tasks_own_time_out_is_never_lengthened():
    for now in ("05:00", "15:29:59", "15:30"):
        own = timedelta(seconds=20)
        assert time_allowed(instant(f"2026-05-28 {now}"), own) == own


def test_once_the_cut_off_has_passed_there_is_time_again():
    assert time_allowed(instant("2026-05-28 15:29:59"), None) == timedelta(minutes=1)
    assert time_allowed(CUT_OFF, None) == timedelta(hours=4)
