"""A debit that a person has set by hand meets a stop or a skip."""

import pytest

from tests.support.cli import RefusedError

JULY = "G1-2026-07-01-1M"
GAP = ("rent_gap", "07-10", "07-27")


def only_exception(world):
    (it,) = world.exceptions()
    return it.detail


@pytest.fixture
def put_off(gap_filled):
    """The gap's one-off is cut to £500 and put off until 10 August. It is now 30 July."""
    gap_filled.runs("collections amend 2 --amount 500 --date 2026-08-10")
    return gap_filled.on("07-30")


@pytest.fixture
def suspended(put_off):
    put_off.runs("mandates suspend G1")
    return put_off


def test_a_gaps_one_off_that_a_suspension_withdrew_is_not_asked_for_again(suspended, world):
    assert suspended.mismatches() == [(*GAP, 500_00)]
    assert "resumed before 15:30 on Thu 6 Aug 2026, which brings back" in only_exception(world)
    assert "`bacs collections release 2 " in only_exception(world)

    suspended.runs("mandates resume G1")

    assert (suspended.plan("08-10"), world.exceptions()) == ([("08-10", 500_00)], [])


@pytest.mark.parametrize(("command", "debits"), [(0, [("08-26", 500_00)]), (1, [])])
def test_one_command_collects_or_waives_a_gap_whose_one_off_was_dropped(
    suspended, world, command, debits
):
    suspended.on("08-12").runs("mandates resume G1")

    suspended.obeys(only_exception(world), command)

    assert (suspended.plan("08-27"), world.exceptions()) == (debits, [])


@pytest.mark.parametrize("day", ["07-30", "08-05"], ids=["unsent", "sent"])
def test_a_gap_that_is_waived_during_a_suspension_is_not_debited_after_it(put_off, world, day):
    put_off.on(day).runs("mandates suspend G1")

    assert "will not come back" in put_off.obeys(only_exception(world), 1)
    put_off.runs("mandates resume G1")

    assert put_off.sees_debited("08-27") == [("06-10", 950_00), ("07-28", 950_00)]
    assert world.exceptions() == []


def test_a_waived_one_off_that_could_not_be_cancelled_is_reported(put_off, world):
    put_off.on("08-05").runs("mandates suspend G1")
    world.at("2026-08-06 16:00")

    assert "not cancelled before its cut-off" in put_off.obeys(only_exception(world), 1)
    put_off.runs("mandates resume G1")

    put_off.on("08-07")
    assert [it.kind for it in world.exceptions()] == ["too_late_to_cancel"]


def test_a_cancelled_mandates_gap_does_not_say_to_resume_it(put_off, world):
    put_off.runs("mandates cancel G1")

    assert "have the mandate replaced" in only_exception(world)
    assert "resumed" not in only_exception(world)


def test_a_stop_that_withdraws_a_one_off_for_days_to_come_raises_no_gap(operator, world):
    operator.imports()
    operator.on("06-10").runs("mandates amend G1 --from 2026-09-01 --day 15")
    operator.obeys(only_exception(world))

    operator.runs("mandates suspend G1")

    assert world.exceptions() == []


def test_waiving_part_of_that_gap_leaves_the_rest_as_a_gap(suspended):
    suspended.runs("mandates skip G1 --from 2026-07-10 --until 2026-07-25")
    suspended.runs("mandates resume G1")

    assert suspended.plan("08-27") == []
    assert suspended.mismatches() == [("rent_gap", "07-26", "07-27", 62_47)]


def test_waiving_it_under_a_replacement_reaches_the_old_mandates_one_off(suspended, world):
    suspended.imports(mandate_id="G2", reference="FLAT1B", start_date="2026-08-28", replaces="G1")

    suspended.obeys(only_exception(world), 1)
    suspended.runs("mandates resume G1")

    assert (suspended.plan("08-27"), world.exceptions()) == ([], [])


def test_skipping_an_instalment_leaves_the_one_off_that_stands_in_for_it(operator):
    operator.imports()
    operator.runs(
        "collections add G1 --amount 500 --date 2026-07-06 --reference july "
        "--covers-from 2026-07-01 --covers-until 2026-07-31"
    )
    operator.on("06-10").runs("mandates suspend G1")
    operator.runs("mandates skip G1 --from 2026-07-01")
    operator.runs("mandates resume G1")

    assert (operator.plan("07-31"), operator.mismatches()) == ([("07-06", 500_00)], [])


def test_a_leavers_dropped_one_off_keeps_its_sum_though_dated_after_the_end(gap_filled, world):
    gap_filled.runs("collections amend 2 --amount 500 --date 2026-08-10")
    gap_filled.imports(start_date="2026-06-10", end_date="2026-07-27")

    assert "£500.00 on Mon 10 Aug" in gap_filled.on("07-30").runs("mandates suspend G1")
    gap_filled.on("08-12").runs("mandates resume G1")
    gap_filled.obeys(only_exception(world))

    assert (gap_filled.plan("12-31"), world.exceptions()) == ([("08-26", 500_00)], [])


@pytest.mark.parametrize(("command", "debits"), [(0, [("07-17", 450_00)]), (1, [])])
@pytest.mark.parametrize(
    ("stop", "lift"),
    [
        ("suspend G1", "resume G1"),
        ("skip G1 --from 2026-07-01", "skip G1 --from 2026-07-01 --undo"),
    ],
)
def test_an_instalment_that_covers_no_days_is_not_lost_with_its_cut_off(
    operator, world, stop, lift, command, debits
):
    operator.imports()
    operator.runs(
        "collections add G1 --amount 500 --date 2026-06-15 --reference july "
        "--covers-from 2026-07-01 --covers-until 2026-07-31"
    )
    operator.runs(f"collections amend {JULY} --amount 450 --covers-nothing")
    operator.on("06-20").runs(f"mandates {stop}")
    operator.on("07-03").runs(f"mandates {lift}")
    assert "the instalment of £450.00 due on Wed 1 Jul 2026 was not" in only_exception(world)

    operator.obeys(only_exception(world), command)

    assert (operator.plan("07-31"), world.exceptions()) == (debits, [])


@pytest.mark.parametrize(
    ("cover", "last", "pence"),
    [("--covers-nothing", "06-30", 936_99), ("--covers-from 2026-06-03", "06-02", 62_47)],
)
def test_days_taken_out_of_the_very_first_instalment_are_a_gap(operator, cover, last, pence):
    operator.imports()

    operator.runs(f"collections amend G1-2026-06-01-1M {cover}")

    assert operator.mismatches() == [("rent_gap", "06-01", last, pence)]


@pytest.mark.parametrize("month", ["06", "07"])
@pytest.mark.parametrize("cover", ["--covers-nothing", "--covers-from 2026-{}-10"])
def test_waiving_the_days_taken_out_of_an_instalment_leaves_it_to_be_debited(
    operator, world, month, cover
):
    operator.imports()
    operator.runs(f"collections amend G1-2026-{month}-01-1M --amount 650 {cover.format(month)}")

    operator.obeys(only_exception(world), 1)

    assert (f"{month}-01", 650_00) in operator.plan("07-31")
    assert world.exceptions() == []


def test_a_gap_that_neither_a_skip_nor_an_amendment_can_waive_is_closed(operator, world):
    operator.imports()
    operator.runs(f"collections amend {JULY} --amount 400 --covers-from 2026-07-20")
    operator.runs(
        "collections add G1 --amount 300 --date 2026-07-10 --reference middle "
        "--covers-from 2026-07-10 --covers-until 2026-07-19"
    )
    (it,) = world.exceptions()

    operator.obeys(it.detail.replace(" ID ", f" {it.exception_id} "), 1)

    assert operator.sees_debited("07-10")[1:] == [("07-01", 400_00), ("07-10", 300_00)]
    assert world.exceptions() == []


def test_a_skip_by_the_date_of_a_late_instalment_asks_for_its_due_date(operator, world):
    operator.imports()
    world.at("2026-05-29 10:00")

    with pytest.raises(RefusedError, match="To skip it, give --from 2026-06-01"):
        operator.runs("mandates skip G1 --from 2026-06-02")

    assert operator.plan("07-01") == [("06-02", 950_00), ("07-01", 950_00)]


def test_a_skip_by_the_date_on_which_a_moved_instalment_was_taken_spares_the_next(operator):
    operator.imports()
    operator.runs(f"collections amend {JULY} --date 2026-07-10")

    operator.on("07-15").runs("mandates skip G1 --from 2026-07-10")

    assert operator.plan("08-31") == [("08-03", 950_00)]


@pytest.mark.parametrize("until", ["", "--until 2026-07-01"])
def test_an_instalment_that_covers_no_days_can_be_skipped_and_the_next_is_not(operator, until):
    operator.imports()
    operator.runs(f"collections amend {JULY} --amount 20 --covers-nothing")

    operator.runs(f"mandates skip G1 --from 2026-07-01 {until}")

    assert operator.plan("08-31") == [("06-01", 950_00), ("08-03", 950_00)]


@pytest.mark.parametrize(
    ("moved_to", "first", "left"),
    [
        ("07-10", "07-10", ["08-03", "09-01"]),
        ("07-10", "07-02", ["08-03", "09-01"]),
        ("07-10", "07-11", ["07-10", "09-01"]),
        ("08-10", "08-01", ["08-10", "09-01"]),
        ("08-10", "08-10", ["08-03", "09-01"]),
    ],
)
def test_a_skip_finds_an_instalment_by_the_date_that_it_was_moved_to(
    operator, moved_to, first, left
):
    operator.imports()
    operator.on("06-10").runs(f"collections amend {JULY} --date 2026-{moved_to}")
    before, skip = operator.plan("09-01"), f"mandates skip G1 --from 2026-{first}"

    operator.runs(skip)

    assert "already skipped" in operator.runs(skip)
    assert [day for day, _ in operator.plan("09-01")] == left
    operator.runs(f"{skip} --undo")
    assert operator.plan("09-01") == before
