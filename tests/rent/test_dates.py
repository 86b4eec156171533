"""The day, the frequency, the start or the mandate changes, and no day is lost or paid twice."""

import pytest


@pytest.mark.parametrize(
    ("start", "changed_on", "change", "debits", "mismatch"),
    [
        (
            "06-30",
            "06-25",
            {"collection_day": 1},
            ["06-30", "08-03"],
            ("gap", "07-30", "07-31", 62_47),
        ),
        (
            "06-25",
            "07-08",
            {"collection_day": 8},
            ["06-25", "08-10"],
            ("gap", "07-25", "08-07", 437_26),
        ),
        (
            "06-25",
            "06-26",
            {"collection_day": 24},
            ["06-25", "07-24"],
            ("overlap", "07-24", "07-24", 31_23),
        ),
        (
            "06-10",
            "06-12",
            {"collection_day": 28},
            ["06-10", "07-28"],
            ("gap", "07-10", "07-27", 562_19),
        ),
        (
            "06-25",
            "06-26",
            {"amount": 220, "frequency": "weekly"},
            ["06-25", "07-23"],
            ("overlap", "07-23", "07-24", 62_68),
        ),
        (
            "06-01",
            "06-05",
            {"amount": 2850, "frequency": "quarterly"},
            ["06-01", "09-01"],
            ("gap", "07-01", "08-31", 1936_44),
        ),
    ],
)
def test_the_first_instalment_after_a_change_and_the_days_that_it_leaves(
    operator, world, start, changed_on, change, debits, mismatch
):
    operator.imports(start_date=f"2026-{start}")
    said = operator.on(changed_on).imports(start_date=f"2026-{start}", **change)

    kind, *rest = mismatch
    assert operator.mismatches() == [(f"rent_{kind}", *rest)]
    assert world.exceptions()[0].detail in said
    assert [day for day, _ in operator.sees_debited(debits[-1])] == debits
    assert len(operator.mismatches()) == 1


@pytest.mark.parametrize(
    "change",
    [
        {"start_date": "2026-07-01"},
        {"start_date": "2026-06-22", "effective_from": "2026-07-01"},
        {"start_date": "2026-06-22", "effective_from": "2026-07-01", "collection_day": ""},
    ],
)
def test_weekly_rent_turns_monthly_on_the_day_asked_for(operator, change):
    operator.imports(amount="220", frequency="weekly", start_date="2026-06-22")
    operator.on("06-24").imports(frequency="monthly", **change)

    assert operator.mismatches() == [("rent_overlap", "07-01", "07-05", 156_16)]
    assert operator.sees_debited("07-08") == [
        ("06-22", 220_00),
        ("06-29", 220_00),
        ("07-01", 950_00),
    ]


@pytest.mark.parametrize(
    ("frequency", "dates"),
    [
        ("quarterly", ["07-01", "10-01"]),
        ("half-yearly", ["07-01"]),
        ("four-weekly", ["07-01", "07-29", "08-26", "09-23"]),
    ],
)
def test_a_dated_frequency_counts_its_periods_from_that_date(operator, frequency, dates):
    operator.imports()
    operator.on("06-05").imports(amount="2850", frequency=frequency, effective_from="2026-07-01")
    assert operator.plan("10-01") == [(day, 2850_00) for day in dates]
    assert operator.mismatches() == []


@pytest.mark.parametrize("suspended", [False, True])
def test_a_postponed_start_withdraws_what_falls_before_it(operator, world, suspended):
    operator.imports()
    operator.on("05-27")
    if suspended:
        operator.runs("mandates suspend G1")
        world.submit()
    operator.imports(start_date="2026-06-15")
    if suspended:
        operator.runs("mandates resume G1")

    assert operator.sees_debited("07-15") == [("06-15", 950_00), ("07-15", 950_00)]
    assert world.exceptions() == []


def test_a_day_of_its_own_does_not_follow_a_new_start_date(operator):
    operator.imports(collection_day=20)
    operator.imports(start_date="2026-06-15")
    assert operator.plan("06-30") == [("06-22", 950_00)]


def test_a_withdrawn_year_covers_nothing(operator, world):
    operator.imports(amount="11400", frequency="annually")
    operator.on("05-27").runs("mandates suspend G1")
    world.submit()
    operator.imports(frequency="monthly", start_date="2026-07-01")
    operator.on("05-29").runs("mandates resume G1")

    assert operator.sees_debited("07-01") == [("07-01", 950_00)]
    assert world.exceptions() == []


@pytest.mark.parametrize(
    "change", [{"start_date": "2026-07-01"}, {"effective_from": "2026-07-01"}, {}]
)
def test_a_month_that_was_recorded_as_a_year_can_have_its_cover_shortened(operator, change):
    operator.imports(frequency="annually")
    said = operator.on("06-05").imports(frequency="monthly", **change)

    assert "covers Mon 1 Jun 2026 to Mon 31 May 2027" in said
    assert operator.plan("12-31") == []
    operator.obeys(said)
    assert (operator.plan("07-31"), operator.mismatches()) == ([("07-01", 950_00)], [])


def test_a_year_that_was_really_paid_holds_monthly_rent_back_with_no_exception(operator):
    operator.imports(amount="11400", frequency="annually")
    operator.on("06-05").imports(frequency="monthly")
    assert (operator.plan("12-31"), operator.mismatches()) == ([], [])


def test_a_new_mandate_inherits_the_cover_of_the_one_that_it_replaces(operator):
    operator.imports()
    operator.on("06-05").runs("mandates cancel G1")
    operator.imports(mandate_id="G2", start_date="2026-06-15", replaces="G1")

    assert operator.sees_debited("07-15", "G2") == [("07-15", 950_00)]
    assert operator.mismatches() == [("rent_gap", "07-01", "07-14", 437_26)]


def test_the_old_mandate_takes_nothing_from_the_new_start_date_and_the_new_keeps_its_skips(
    operator, world
):
    operator.imports()
    operator.runs("mandates skip G1 --from 2026-08-01")
    operator.on("06-26").imports(mandate_id="G2", start_date="2026-07-01", replaces="G1")

    assert operator.sees_debited("09-01", "G2") == [("07-01", 950_00), ("09-01", 950_00)]
    assert (operator.debits(), world.exceptions()) == ([("06-01", 950_00)], [])


def test_a_change_that_comes_too_late_to_cancel_does_not_debit_its_replacement_as_well(
    operator, world
):
    operator.imports()
    operator.on("05-28", "15:20").runs(
        "mandates amend G1 --from 2026-06-01 --frequency weekly --amount 220"
    )

    operator.on("07-06")

    assert operator.debits()[:2] == [("06-01", 950_00), ("06-29", 220_00)]
    assert {it.kind for it in world.exceptions()} == {"too_late_to_cancel", "rent_overlap"}


def test_a_new_month_end_policy_moves_the_plan_and_leaves_no_gap(operator, world):
    operator.imports(start_date="2026-05-31")
    operator.on("06-05").runs("organisations set quay-lets --month-end-policy last_day")
    assert (operator.plan("07-15"), world.exceptions()) == ([("06-30", 950_00)], [])


def test_a_change_made_after_the_mornings_selection_still_makes_that_days_cut_off(operator, world):
    operator.imports(start_date="2026-07-01")
    operator.on("05-28", "14:00").imports()
    world.submit()
    assert operator.debits() == [("06-01", 950_00)]


@pytest.mark.parametrize("moved_to", [5, 13], ids=["sent again", "not yet sent"])
def test_a_move_that_is_withdrawn_too_late_leaves_the_whole_instalment_to_release(
    operator, world, moved_to
):
    operator.imports(start_date="2026-06-02")
    operator.on("06-29").runs(f"mandates amend G1 --from 2026-07-02 --day {moved_to}")
    operator.on("07-01").runs("mandates amend G1 --from 2026-07-02 --withdraw")
    world.submit()

    assert operator.mismatches() == [("rent_gap", "07-02", "08-01", 950_00)]
    operator.obeys(world.exceptions()[0].detail)
    assert operator.mismatches() == []
    assert operator.sees_debited("08-03") == [(day, 950_00) for day in ("06-02", "07-15", "08-03")]


def test_a_month_that_was_passed_over_twice_is_released_for_the_days_of_its_gap(operator, world):
    operator.imports(start_date="2026-06-02")
    operator.on("06-20").runs("mandates suspend G1")
    operator.on("07-02").runs("mandates resume G1")
    operator.imports(start_date="2026-06-02", collection_day=3)
    (whole_month,) = (it for it in world.exceptions() if "£950.00" in it.detail)

    operator.obeys(whole_month.detail)

    assert operator.mismatches() == [("rent_gap", "08-02", "08-02", 31_23)]


def test_rent_takes_its_date_from_a_debit_that_is_still_being_moved_off_it(operator, world):
    operator.imports(start_date="2026-05-31", collection_day="31", month_end_policy="last_day")
    operator.runs("mandates amend G1 --from 2026-05-28 --day 1")
    operator.on("05-27", "16:00").runs("mandates amend G1 --from 2026-05-28 --withdraw")

    operator.on("05-28")

    assert operator.debits() == [("06-01", 950_00)]
    assert operator.sees_debited("06-30") == [("06-01", 950_00), ("06-30", 950_00)]
    assert (world.statuses(), operator.mismatches()) == (["submitted"] * 2, [])


def test_rent_that_is_overdue_before_it_is_selected_can_still_be_moved(operator, world):
    operator.imports()
    world.at("2026-06-04 10:00")

    operator.runs("collections amend G1-2026-06-01-1M --date 2026-06-15")

    assert operator.sees_debited("06-15") == [("06-15", 950_00)]


@pytest.mark.parametrize(("today", "warned"), [("06-02", False), ("06-04", True)])
def test_a_new_amount_for_rent_that_will_be_missed_comes_with_a_warning(
    operator, world, today, warned
):
    operator.imports()
    world.at(f"2026-{today} 10:00")

    said = operator.runs("collections amend G1-2026-06-01-1M --amount 590")

    world.collect()
    assert ("will be missed" in said) == warned
    assert world.statuses() == ["missed" if warned else "submitted"]


def test_amending_rent_whose_last_date_is_taken_comes_with_a_warning(operator, world):
    operator.imports(frequency="weekly", start_date="2026-06-05")
    operator.runs("mandates amend G1 --from 2026-06-08 --frequency monthly --day 10 --amount 4000")
    world.at("2026-06-08 10:00")

    assert "will be missed" in operator.runs("collections amend G1-2026-06-05-1W --amount 590")

    world.collect()
    assert world.statuses() == ["missed", "submitted"]


def test_rent_left_out_for_a_mistaken_holiday_is_back_after_the_next_run(operator):
    """The holiday moves Monday's rent to Tuesday, when the first fortnight is due."""
    operator.imports(frequency="weekly", amount="220")
    operator.runs("holidays add 2026-06-15 --title Mistake")
    operator.runs("mandates amend G1 --from 2026-06-16 --frequency fortnightly --amount 440")
    assert [it[:3] for it in operator.mismatches()] == [("rent_gap", "06-22", "06-29")]

    operator.runs("holidays remove 2026-06-15")

    assert operator.on("05-27").sees_debited("06-16")[2:] == [("06-15", 220_00), ("06-16", 440_00)]
    assert [it[:3] for it in operator.mismatches()] == [("rent_overlap", "06-16", "06-21")]


def leave_the_day_before_rent_that_is_due_early(operator, end="2026-06-29"):
    """The holiday brings the rent for 30 June to 30 July forward to the 29th."""
    operator.imports(
        collection_day="31",
        month_end_policy="last_working_day",
        start_date="2026-05-01",
        end_date=end,
    )
    operator.runs("holidays add 2026-06-30 --title Mourning")
    operator.on("06-24")


@pytest.mark.parametrize(("which", "debits"), [(0, []), (1, [("06-29", 950_00)])])
def test_rent_that_is_due_by_the_end_for_days_after_it_is_raised_in_time(
    operator, world, which, debits
):
    leave_the_day_before_rent_that_is_due_early(operator)
    assert operator.mismatches() == [("rent_overlap", "06-30", "07-30", 950_00)]

    (overlap,) = world.exceptions()
    operator.obeys(overlap.detail, which)

    assert (operator.sees_debited("07-02")[1:], world.exceptions()) == (debits, [])


def test_it_is_not_raised_if_the_tenancy_has_one_of_its_days(operator):
    leave_the_day_before_rent_that_is_due_early(operator, end="2026-06-30")

    assert (operator.sees_debited("07-02")[1:], operator.mismatches()) == ([("06-29", 950_00)], [])
