import pytest


@pytest.fixture
def runs(inside):
    return lambda *times, **situation: inside("next_runs", times=times, **situation)


def test_it_skips_weekends_and_bank_holidays(runs):
    assert runs("06:00", now="2025-12-23 07:00", last="2025-12-23 06:00", count=6) == [
        "Wed 2025-12-24 06:00 GMT",
        "Mon 2025-12-29 06:00 GMT",
        "Tue 2025-12-30 06:00 GMT",
        "Wed 2025-12-31 06:00 GMT",
        "Fri 2026-01-02 06:00 GMT",
        "Mon 2026-01-05 06:00 GMT",
    ]


def test_slots_run_in_order_however_they_are_given(runs):
    assert runs("14:00", "08:00", "14:00", now="2026-06-05 07:00", count=3) == [
        "Fri 2026-06-05 08:00 BST",
        "Fri 2026-06-05 14:00 BST",
        "Mon 2026-06-08 08:00 BST",
    ]


@pytest.mark.parametrize(
    ("situation", "expected"),
    [
        ({"catchup": True, "earliest": "2026-05-23"}, "Tue 2026-05-26 06:00 BST"),
        ({"catchup": True, "earliest": "2026-05-22 06:00"}, "Fri 2026-05-22 06:00 BST"),
        ({"catchup": True, "earliest": "2026-05-22 06:01"}, "Tue 2026-05-26 06:00 BST"),
        ({"catchup": True, "last": "2026-06-01 06:00"}, "Tue 2026-06-02 06:00 BST"),
        (
            {"catchup": True, "last": "2026-05-01 06:00", "earliest": "2026-06-01"},
            "Mon 2026-06-01 06:00 BST",
        ),
        ({"catchup": True}, "Thu 2026-06-04 06:00 BST"),
        ({"earliest": "2026-05-23"}, "Thu 2026-06-04 06:00 BST"),
        ({"earliest": "2026-07-04"}, "Mon 2026-07-06 06:00 BST"),
        ({"last": "2026-06-04 06:00"}, "Fri 2026-06-05 06:00 BST"),
    ],
)
def test_it_honours_catchup_and_the_earliest_date(runs, situation, expected):
    assert runs("06:00", now="2026-06-04 09:00", **situation) == [expected]


@pytest.mark.parametrize(("latest", "count"), [("2026-06-03 06:00", 3), ("2026-06-03 05:59", 2)])
def test_it_stops_at_the_latest_date(runs, latest, count):
    limits = {"catchup": True, "earliest": "2026-06-01", "latest": latest}
    assert len(runs("06:00", now="2026-07-01", count=9, **limits)) == count


def test_a_clock_change_neither_loses_nor_doubles_a_run(runs):
    assert runs("02:00", now="2027-03-25 00:00", count=3) == [
        "Thu 2027-03-25 02:00 GMT",
        "Tue 2027-03-30 02:00 BST",
        "Wed 2027-03-31 02:00 BST",
    ]
    assert runs("06:00", now="2026-10-23 00:00", count=3) == [
        "Fri 2026-10-23 06:00 BST",
        "Mon 2026-10-26 06:00 GMT",
        "Tue 2026-10-27 06:00 GMT",
    ]


def test_the_day_is_londons(runs):
    assert runs("06:00", now="2026-06-30T23:30Z") == ["Wed 2026-07-01 06:00 BST"]


@pytest.mark.parametrize("clock", ["05:59:59", "06:00:00", "06:00:01", "07:00:00", "23:59:59"])
def test_todays_run_does_not_vanish_when_its_slot_passes(runs, clock):
    found = runs("06:00", now=f"2026-06-02 {clock}", last="2026-06-01 06:00")
    assert found == ["Tue 2026-06-02 06:00 BST"]


def test_unpausing_makes_one_late_run(runs):
    found = runs(
        "08:00", "11:30", "14:00", now="2026-06-04 12:00", last="2026-06-01 08:00", count=2
    )
    assert found == ["Thu 2026-06-04 11:30 BST", "Thu 2026-06-04 14:00 BST"]


def test_unpausing_at_a_weekend_waits_for_monday(runs):
    found = runs("06:00", now="2026-06-06 12:00", last="2026-06-01 06:00")
    assert found == ["Mon 2026-06-08 06:00 BST"]


def test_the_schedule_goes_on_when_the_slot_is_moved(runs):
    after_todays = {"now": "2026-06-02 06:30", "last": "2026-06-02 06:00", "count": 2}
    later, earlier = runs("07:00", **after_todays), runs("05:00", **after_todays)
    assert later == ["Tue 2026-06-02 07:00 BST", "Wed 2026-06-03 07:00 BST"]
    assert earlier == ["Wed 2026-06-03 05:00 BST", "Thu 2026-06-04 05:00 BST"]


def test_it_never_guesses_beyond_the_known_years(runs):
    known = {"holidays": ["2026-01-01", "2026-12-25"], "count": 3}
    assert runs("06:00", now="2026-12-31 00:00", **known) == ["Thu 2026-12-31 06:00 GMT"]
    early = runs("06:00", now="2026-06-01", catchup=True, earliest="2012-01-01", **known)
    assert early[0] == "Fri 2026-01-02 06:00 GMT"


@pytest.mark.parametrize("times", [(), ("01:30", "06:00")])
def test_it_needs_a_time_that_every_day_has_once(runs, times):
    with pytest.raises(RuntimeError, match="none before 02:00"):
        runs(*times, now="2026-06-01")


def test_its_summary_is_readable(inside):
    assert inside("summary", times=["06:00"]) == "Bacs working days, at 06:00 London"
    assert (
        inside("summary", times=["08:00", "11:30", "15:10"])
        == "Bacs working days, 3 times from 08:00 to 15:10 London"
    )
