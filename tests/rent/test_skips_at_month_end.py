"""A holiday on 30 June brings June's rent forward to the 29th, into the dates of May's skip."""

import pytest

from tests.support.cli import RefusedError

MAY, JUNE = "2026-05-29", "2026-06-30"
TERMS = {"collection_day": "31", "start_date": "2026-05-01", "month_end_policy": "last_working_day"}
NEW_BANK = TERMS | {"mandate_id": "G2", "replaces": "G1", "start_date": "2026-06-10"}


def skip_before_the_holiday(operator, *days):
    operator.imports(**TERMS)
    for day in days:
        operator.runs(f"mandates skip G1 --from {day}")
    operator.runs("holidays add 2026-06-30 --title Mourning")


def planned_days(operator, mandate_id="G1"):
    return [day for day, _ in operator.plan("07-31", mandate_id)]


@pytest.mark.parametrize("is_recorded", [True, False])
@pytest.mark.parametrize(
    ("skipped", "debited"), [(MAY, ["06-29", "07-31"]), (JUNE, ["06-01", "07-31"])]
)
def test_the_same_month_is_skipped(operator, skipped, debited, is_recorded):
    skip_before_the_holiday(operator, skipped)
    if is_recorded:
        operator.on("06-24")

    operator.runs("mandates amend G1 --from 2026-12-01 --amount 1000")

    assert [day for day, _ in operator.sees_debited("07-31")] == debited
    assert operator.mismatches() == []


@pytest.mark.parametrize("covers_from", [None, "2026-06-25", "2026-07-02"])
def test_junes_bounce_is_owed_until_june_is_skipped(operator, world, covers_from):
    skip_before_the_holiday(operator, MAY)
    operator.on("06-24")
    if covers_from:
        operator.runs(f"collections amend G1-2026-06-01-1M --covers-from {covers_from}")
    world.sim.modulr.bounce("G1")
    world.run_until("2026-07-02")

    assert operator.debits() == [("06-29", 950_00)]
    assert world.value("SELECT sum(amount_pence) FROM reporting.arrears") == 950_00

    operator.runs("mandates skip G1 --from 2026-06-29")
    assert world.sql("SELECT * FROM reporting.arrears") == []


@pytest.mark.parametrize("days", ["--covers-from 2026-07-01", "--covers-nothing"])
def test_new_days_do_not_bring_back_a_skipped_june(operator, days):
    skip_before_the_holiday(operator, JUNE)

    operator.on("06-24").runs(f"collections amend G1-2026-06-01-1M {days}")

    assert operator.sees_debited("07-02") == [("06-01", 950_00)]


@pytest.mark.parametrize(("before", "after"), [([MAY, JUNE], False), ([MAY], True)])
def test_undoing_june_by_its_new_date_leaves_may_skipped(operator, before, after):
    skip_before_the_holiday(operator, *before)
    if after:
        operator.runs("mandates skip G1 --from 2026-06-29")

    operator.runs("mandates skip G1 --from 2026-06-29 --undo")

    assert planned_days(operator) == ["06-29", "07-31"]


def test_junes_new_date_does_not_undo_may(operator):
    skip_before_the_holiday(operator, MAY)
    with pytest.raises(RefusedError, match="no skip on Mon 29 Jun"):
        operator.runs("mandates skip G1 --from 2026-06-29 --undo")


def test_the_same_command_again_does_not_skip_july(operator):
    skip_before_the_holiday(operator, JUNE)

    assert "already skipped" in operator.runs(f"mandates skip G1 --from {JUNE}")
    assert planned_days(operator) == ["06-01", "07-31"]


def test_nor_does_it_on_a_replacement(operator):
    skip_before_the_holiday(operator, JUNE)
    operator.imports(**NEW_BANK)

    assert "already skipped" in operator.runs(f"mandates skip G2 --from {JUNE}")
    assert planned_days(operator, "G2") == ["07-31"]


def test_undoing_june_once_the_holiday_is_removed_leaves_may_skipped(operator):
    skip_before_the_holiday(operator, MAY)
    operator.runs("mandates skip G1 --from 2026-06-29")
    operator.runs("holidays remove 2026-06-30")

    operator.runs("mandates skip G1 --from 2026-06-29 --undo")

    assert planned_days(operator) == ["06-30", "07-31"]


def test_so_does_undoing_it_on_a_replaced_mandate(operator):
    skip_before_the_holiday(operator, MAY, JUNE)
    operator.imports(**NEW_BANK)

    operator.runs("mandates skip G1 --from 2026-06-29 --undo")

    assert (planned_days(operator), planned_days(operator, "G2")) == ([], ["06-29", "07-31"])


def test_a_later_change_of_day_does_not_waive_junes_bounce(operator, world):
    skip_before_the_holiday(operator, MAY)
    operator.on("06-24").runs("collections amend G1-2026-06-01-1M --covers-from 2026-07-02")
    world.sim.modulr.bounce("G1")
    world.run_until("2026-07-03")

    operator.runs("mandates amend G1 --from 2026-07-03 --day 28")

    assert world.value("SELECT sum(amount_pence) FROM reporting.arrears") == 950_00


def test_skipping_a_lengthened_january_does_not_skip_the_rest_of_february(operator, world):
    """28 February 2027 is a Sunday, which brings that rent forward with no holiday."""
    operator.imports(**TERMS | {"start_date": "2027-01-01"})
    operator.runs("collections amend G1-2027-01-01-1M --covers-until 2027-03-05 --amount 1137")
    operator.obeys(world.exceptions()[0].detail)

    operator.runs("mandates skip G1 --from 2027-01-31")

    assert world.statuses() == ["cancelled", "scheduled"]
