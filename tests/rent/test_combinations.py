"""One change meets another."""

import pytest

from tests.support.cli import RefusedError

BLANK = {"effective_from": ""}


def only_exception(world):
    (it,) = world.exceptions()
    return it.detail


def test_notice_to_leave_outranks_a_renewal_that_is_dated_later(operator):
    operator.imports(end_date="2026-08-31")
    operator.imports(amount="1000", end_date="2027-08-31", effective_from="2026-09-01")

    assert "takes the place of the change from Tue 1 Sep" in operator.imports(end_date="2026-07-31")
    assert operator.plan("12-31") == [("06-01", 950_00), ("07-01", 950_00)]


def test_a_rise_with_a_blank_end_date_does_not_revive_a_leaver_in_silence(operator):
    operator.imports(end_date="2026-06-30")
    with pytest.raises(RefusedError, match="start it again after a break"):
        operator.imports(amount="1000", end_date="", effective_from="2026-09-01")
    said = operator.imports(amount="1000", end_date="", effective_from="2026-07-01")
    assert "was to end on Tue 30 Jun 2026, and now goes on" in said


def test_a_rise_whose_date_is_changed_in_the_file_is_told_that_the_first_still_stands(operator):
    operator.imports(BLANK, {"amount": "1000", "effective_from": "2026-07-01"})
    operator.obeys(operator.imports(BLANK, {"amount": "1000", "effective_from": "2026-09-01"}))
    assert [pence for _, pence in operator.plan("09-01")] == [950_00] * 3 + [1000_00]


@pytest.mark.parametrize("change", ["--amount 1000", "--day 2"])
def test_a_change_of_terms_leaves_an_agreed_amendment_alone_and_says_so(operator, change):
    operator.imports()
    operator.runs("collections amend G1-2026-08-01-1M --amount 200 --date 2026-08-20")

    said = operator.runs(f"mandates amend G1 --from 2026-07-01 {change}")

    assert "£200.00 stands for Thu 20 Aug 2026, as it is amended by hand" in said
    assert operator.plan("08-31")[-1] == ("08-20", 200_00)


def test_a_rise_that_would_bring_the_old_frequency_back_is_named(operator):
    operator.imports(amount="220", frequency="weekly")
    operator.runs("mandates amend G1 --from 2026-09-01 --amount 230")
    said = operator.runs("mandates amend G1 --from 2026-07-06 --frequency monthly --amount 950")
    assert "from Tue 1 Sep 2026 the rent is still to be £230.00 weekly" in said


def test_a_new_frequency_with_no_new_amount_shows_what_a_year_would_cost(operator):
    operator.imports()
    said = operator.runs("mandates amend G1 --from 2026-07-01 --frequency weekly")
    assert "a year's rent goes from £11,400.00 to £49,400.00" in said


def test_a_monthly_amount_is_never_taken_for_the_quarterly_rent_that_comes_next(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-07-01 --frequency quarterly --amount 2850")
    operator.on("06-05").imports(amount="960")
    assert operator.plan("07-31") == [("07-01", 2850_00)]


@pytest.mark.parametrize(
    ("skip", "change", "mismatches"),
    [
        ("07-01", "--frequency quarterly --amount 2850", [("rent_gap", "08-01", "09-30", 1905_21)]),
        ("07-01", "--day 28", [("rent_gap", "08-01", "08-27", 843_29)]),
        (
            "08-01",
            "--frequency quarterly --amount 2850",
            [("rent_overlap", "08-01", "08-31", 968_22)],
        ),
    ],
)
def test_a_skip_is_worth_the_days_that_it_waived_whatever_changes_later(
    operator, world, skip, change, mismatches
):
    operator.imports()
    operator.runs(f"mandates skip G1 --from 2026-{skip}")
    operator.runs(f"mandates amend G1 --from 2026-07-01 {change}")

    assert operator.mismatches() == mismatches
    operator.obeys(only_exception(world))
    assert operator.mismatches() == []


@pytest.mark.parametrize("policy", ["first_of_next_month", "last_day", "last_working_day"])
@pytest.mark.parametrize("month", ["2026-06", "2027-01", "2027-02"])
def test_a_skip_at_a_months_end_takes_out_exactly_one_instalment(operator, world, policy, month):
    def dates():
        return operator.runs("mandates plan G1 --until 2027-06-15 --format csv").count("planned")

    operator.imports(collection_day=31, month_end_policy=policy)
    before = dates()
    operator.runs(f"mandates skip G1 --from {month}-20")
    assert (dates(), world.exceptions()) == (before - 1, [])


def test_a_reopened_debit_is_among_the_next_debits_that_are_printed(operator, world):
    operator.imports()
    operator.on("05-27").runs("mandates suspend G1")
    world.submit()
    assert "now:  £950.00 on Mon 1 Jun 2026" in operator.runs("mandates resume G1")


def test_a_later_day_before_the_first_debit_leaves_a_gap_too(operator):
    operator.imports(status="pending")
    operator.on("06-02").imports(collection_day=20)
    assert operator.mismatches() == [("rent_gap", "06-01", "06-19", 593_42)]


def test_a_one_off_that_a_suspension_dropped_is_raised_on_resuming(operator, world):
    operator.imports(start_date="2026-09-01")
    operator.runs("collections add G1 --amount 400 --date 2026-06-08 --reference arrears")
    assert "set by hand to £400.00" in operator.runs("mandates suspend G1")
    operator.on("06-10").runs("mandates resume G1")

    operator.obeys(only_exception(world))

    assert (operator.plan("08-01"), world.exceptions()) == ([("06-24", 400_00)], [])


def test_a_gaps_one_off_is_questioned_if_the_tenant_then_leaves(gap_filled, world):
    gap_filled.imports(start_date="2026-06-10", end_date="2026-07-09")
    assert gap_filled.mismatches() == [("rent_overlap", "07-10", "07-27", 562_19)]
    gap_filled.obeys(only_exception(world))
    assert (gap_filled.plan("12-31"), world.exceptions()) == ([], [])


def test_a_gap_whose_one_off_is_withdrawn_can_be_filled_again(gap_filled, world):
    gap_filled.runs("collections withdraw 2")
    gap_filled.obeys(only_exception(world))
    assert (gap_filled.plan("07-27"), world.exceptions()) == ([("07-10", 562_19)], [])


def test_a_gaps_one_off_that_a_restore_forgot_is_not_asked_for_again(gap_filled, world):
    gap_filled.on("07-08")
    world.restore(gap_filled.backup)
    world.run_until("2026-07-15")
    assert (gap_filled.debits()[1:], world.exceptions()) == ([("07-10", 562_19)], [])


def test_an_overlap_between_the_old_mandate_and_the_new_is_raised(gap_filled):
    gap_filled.imports(mandate_id="G2", start_date="2026-07-10", replaces="G1")
    assert gap_filled.mismatches() == [("rent_overlap", "07-10", "07-27", 562_19)]


def test_what_a_cancelled_mandate_never_took_is_collected_through_its_replacement(operator, world):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-09-01 --amount 1000")
    operator.runs("mandates cancel G1")

    said = operator.imports(mandate_id="G2", start_date="2026-07-01", replaces="G1")

    assert "its change from Tue 1 Sep 2026, to £1,000.00 monthly, does not pass" in said
    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 936_99)]
    operator.obeys(only_exception(world))
    assert operator.plan("07-01", "G2") == [("06-09", 936_99), ("07-01", 950_00)]


@pytest.mark.parametrize("edit", [{"start_date": "2026-10-01"}, {"replaces": ""}])
def test_a_replaced_mandate_never_wakes_once_the_new_one_has_paid(operator, edit):
    new = {"mandate_id": "G2", "start_date": "2026-07-01", "replaces": "G1"}
    operator.imports()
    operator.imports(**new)
    operator.on("07-06").imports(**new | edit)

    assert operator.plan("12-31") == []
    assert [first for _, first, *_ in operator.mismatches()] == ["08-01"] * ("start_date" in edit)


def test_rent_that_a_restore_forgot_was_taken_quarterly_is_not_also_owed_monthly(operator, world):
    operator.imports()
    backup = operator.on("06-05").world.back_up()
    operator.runs("mandates amend G1 --from 2026-07-01 --frequency quarterly --amount 2850")
    operator.on("06-26")
    world.restore(backup)

    world.collect()

    assert (operator.mismatches(), world.statuses()[1:].count("missed")) == ([], 0)
    with pytest.raises(RefusedError, match="Other debits now cover"):
        operator.runs("collections release G1-2026-07-01-1M --date 2026-07-20")
    assert operator.plan("09-30") == [("07-01", 2850_00)]


def test_a_rise_with_no_date_does_not_reprice_a_gap_that_is_over(operator):
    operator.imports(start_date="2026-06-10")
    operator.on("06-12").imports(start_date="2026-06-10", collection_day=28)
    operator.on("08-03").imports(start_date="2026-06-10", collection_day=28, amount="1200")
    assert operator.mismatches() == [("rent_gap", "07-10", "07-27", 562_19)]


def test_released_rent_from_before_the_import_is_a_gap_if_a_suspension_drops_it(operator):
    operator.imports(start_date="2026-05-01")
    operator.runs("collections release G1-2026-05-01-1M --date 2026-06-10")
    operator.on("06-02").runs("mandates suspend G1")
    operator.on("06-12").runs("mandates resume G1")
    assert operator.mismatches() == [("rent_gap", "05-01", "05-31", 950_00)]


def test_the_plan_leaves_out_late_rent_whose_only_date_a_release_has_taken(operator, world):
    operator.imports(start_date="2026-05-25", frequency="weekly", amount="220")
    operator.runs("collections release G1-2026-05-25-1W --date 2026-06-02")
    world.at("2026-05-29 06:00")
    assert operator.plan("06-07") == [("06-02", 220_00)]
    world.collect()
    assert operator.debits() == [("06-02", 220_00)]


def test_late_rent_does_not_overtake_a_debit_that_could_not_be_stopped(operator, world):
    """Sunday's rent gives way to Saturday's, but the next run comes after Monday's cut-off."""
    operator.imports(start_date="2026-05-31", frequency="weekly", amount="220")
    operator.on("06-04").runs(
        "mandates amend G1 --from 2026-06-06 --frequency monthly --amount 950"
    )
    world.at("2026-06-04 15:31").select()

    assert operator.sees_debited("06-12") == [("06-01", 220_00), ("06-08", 220_00)]
    assert [it.status for it in world.collections() if it.due_date.day == 6] == ["missed"]


def test_late_rent_follows_a_debit_for_its_own_due_date_that_could_not_be_stopped(operator, world):
    operator.imports(start_date="2026-06-01", frequency="weekly", amount="220")
    operator.on("06-04").runs(
        "mandates amend G1 --from 2026-06-08 --frequency monthly --amount 950"
    )
    world.at("2026-06-04 15:31").select()

    assert operator.sees_debited("06-12")[1:] == [("06-08", 220_00), ("06-09", 950_00)]
    assert [it[:3] for it in operator.mismatches()] == [("rent_overlap", "06-08", "06-14")]


def test_a_quarter_that_was_passed_over_raises_no_gap_for_weeks_that_are_planned(operator):
    quarterly = {"frequency": "quarterly", "amount": "2850"}
    operator.imports(start_date="2026-09-01", **quarterly)
    operator.on("06-10").imports(start_date="2026-06-11", **quarterly)
    operator.runs("mandates amend G1 --from 2026-06-15 --frequency weekly --amount 220")
    assert operator.mismatches() == [("rent_gap", "06-11", "06-14", 124_93)]


def test_a_skip_from_a_sunday_takes_out_the_rent_that_is_collected_on_the_monday(operator):
    operator.imports(start_date="2026-06-20")
    operator.runs("mandates skip G1 --from 2026-06-21")
    assert operator.plan("07-31") == [("07-20", 950_00)]


def test_a_new_frequency_that_begins_in_the_previous_systems_week_leaves_that_week_paid(operator):
    weekly = {"frequency": "weekly", "amount": "200", "start_date": "2026-04-27"}
    operator.imports(**weekly)
    operator.imports(**weekly | {"frequency": "monthly", "amount": "860", "collection_day": "28"})
    assert operator.mismatches() == [("rent_overlap", "05-28", "05-31", 113_10)]
    operator.world.collect()

    operator.imports(**weekly | {"frequency": "monthly", "amount": "870", "collection_day": "28"})

    assert [it[:3] for it in operator.mismatches()] == [("rent_overlap", "05-28", "05-31")]


def test_a_debit_on_a_last_working_day_that_becomes_a_holiday_survives_a_suspension(operator):
    operator.imports(collection_day="31", month_end_policy="last_working_day")
    operator.on("06-25").runs("holidays add 2026-06-30 --title Mourning")
    operator.on("06-26").runs("mandates suspend G1")
    operator.world.submit()

    operator.runs("mandates resume G1")

    assert (operator.sees_debited("07-02"), operator.mismatches()) == ([("07-01", 950_00)], [])


JULY_IN_ADVANCE = (
    "collections add G1 --amount 950 --date 2026-06-03 --reference JULY"
    " --covers-from 2026-07-01 --covers-until 2026-07-31"
)


def test_arrears_on_an_instalment_that_was_paid_in_advance_are_still_collected(operator, world):
    operator.imports()
    operator.runs(JULY_IN_ADVANCE)
    operator.on("06-05").runs("collections amend G1-2026-07-01-1M --amount 1250")
    (overlap,) = world.exceptions()

    operator.obeys(overlap.detail)

    assert (operator.plan("07-31"), operator.mismatches()) == ([("07-01", 281_78)], [])


def test_a_one_off_that_is_repeated_after_a_restore_gets_its_days_back(operator, world):
    operator.imports()
    backup = world.back_up()
    operator.runs(JULY_IN_ADVANCE)
    operator.on("06-05").world.restore(backup)
    world.reconcile()

    operator.runs(JULY_IN_ADVANCE)

    assert operator.mismatches() == [("rent_overlap", "07-01", "07-31", 968_22)]
    assert "Nothing was added" in operator.runs(JULY_IN_ADVANCE)


def test_amending_what_is_withdrawn_says_that_it_is_not_debited(operator):
    operator.imports()
    operator.runs(JULY_IN_ADVANCE)
    operator.runs("collections withdraw 1")

    assert "is withdrawn, so it is not debited" in operator.runs("collections amend 1 --amount 50")


def test_an_instalment_that_a_one_off_has_paid_in_advance_can_be_dropped(operator, world):
    operator.imports()
    operator.runs(JULY_IN_ADVANCE)
    (overlap,) = operator.on("06-05").world.exceptions()

    operator.obeys(overlap.detail)

    assert [day for day, _ in operator.sees_debited("08-03")] == ["06-01", "06-03", "08-03"]
    assert operator.mismatches() == []
