"""A running tenancy is imported: which rent was the previous system's, and which is ours."""

import pytest

ONE_OFF = "collections add G1 --amount 20 --date 2026-06-15 --reference keys"


@pytest.fixture
def taken_over(operator):
    """On 3 June. The previous system's last debit, of 10 May, paid until 9 June."""
    operator.on("06-03").imports(start_date="2025-09-10", collection_day=10)
    return operator


@pytest.mark.parametrize("frequency", ["weekly", "monthly"])
@pytest.mark.parametrize(
    "change",
    [
        "mandates amend G1 --from 2026-09-01 --amount 1000",
        ONE_OFF,
        "collections release {last} --date 2026-06-09",
    ],
)
def test_a_change_on_the_day_of_a_takeover_does_not_ask_for_the_previous_systems_rent(
    operator, world, frequency, change
):
    """Its last instalment, of 4 June, has only just passed its cut-off."""
    operator.on("06-03").imports(start_date="2025-09-04", frequency=frequency)
    last = world.value("SELECT 'G1-' || instalment FROM passed_over")

    said = operator.runs(change.format(last=last))

    assert ("is passed over" in said, world.exceptions()) == (False, [])


def test_dropping_a_released_instalment_of_the_previous_systems_asks_for_no_earlier_one(operator):
    operator.on("06-03").imports(start_date="2025-09-04")
    operator.runs("collections release G1-2026-06-01-1M --date 2026-06-09")
    operator.runs("mandates suspend G1")

    operator.on("06-10").runs("mandates resume G1")

    assert operator.mismatches() == [("rent_gap", "06-04", "07-03", 950_00)]


@pytest.mark.parametrize(
    ("change", "last_day", "pence"),
    [
        ("--day 4", "07-03", 749_59),
        ("--day 3 --frequency quarterly --amount 2850", "09-02", 2654_79),
    ],
)
def test_a_dated_change_does_not_credit_the_previous_system_with_more(
    taken_over, change, last_day, pence
):
    taken_over.runs(f"mandates amend G1 --from 2026-06-03 {change}")

    assert taken_over.mismatches() == [("rent_gap", "06-10", last_day, pence)]


def test_an_earlier_day_in_a_file_leaves_a_gap_before_our_first_debit(taken_over):
    taken_over.imports(start_date="2025-09-10", collection_day=1)

    assert taken_over.mismatches() == [("rent_gap", "06-10", "06-30", 655_89)]


def test_putting_the_day_back_brings_our_first_debit_back(taken_over):
    for day in (1, 10):
        taken_over.imports(start_date="2025-09-10", collection_day=day)

    assert taken_over.sees_debited("07-10") == [("06-10", 950_00), ("07-10", 950_00)]
    assert taken_over.mismatches() == []


@pytest.mark.parametrize("day", ["06-03", "06-05", "06-08", "06-11"])
def test_the_real_start_date_asks_for_no_rent_from_before_the_import(operator, day):
    """Whether our first instalment is planned, sent, past its cut-off or debited."""
    operator.on("06-03").imports(start_date="2026-06-10")

    operator.on(day).imports(start_date="2025-09-10")

    assert operator.mismatches() == []
    assert operator.sees_debited("07-10") == [("06-10", 950_00), ("07-10", 950_00)]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ({"end_date": "2026-03-09"}, {"end_date": ""}),
        ({"frequency": "annually"}, {"frequency": "monthly"}),
    ],
)
def test_a_one_off_does_not_make_the_previous_systems_rent_ours(operator, wrong, right):
    operator.on("06-03").imports(start_date="2025-09-10", **wrong)
    operator.runs(ONE_OFF)

    operator.imports(start_date="2025-09-10", **right)

    assert operator.mismatches() == []
    assert operator.plan("06-30") == [("06-10", 950_00), ("06-15", 20_00)]


def test_the_previous_system_followed_a_change_that_the_first_file_dates_in_the_past(operator):
    first = {"start_date": "2025-09-10", "collection_day": 10, "effective_from": ""}

    operator.on("06-03").imports(
        first, first | {"collection_day": 1, "effective_from": "2026-05-20"}
    )

    assert (operator.plan("07-31"), operator.mismatches()) == ([("07-01", 950_00)], [])


@pytest.mark.parametrize("day", ["06-03", "06-05"])
@pytest.mark.parametrize(
    "mistake",
    [
        {"start_date": "2025-09-10", "frequency": "annually", "amount": "11400"},
        {"start_date": "2025-09-01", "frequency": "quarterly", "amount": "2850"},
        {"start_date": "2025-09-25"},
        {"start_date": "2025-09-01"},
    ],
)
def test_a_mistaken_row_gives_none_of_our_days_to_the_previous_system(operator, day, mistake):
    operator.on("06-03").imports(start_date="2026-06-10")

    operator.on(day).imports(**mistake)
    operator.imports(start_date="2025-09-10", frequency="monthly")

    assert operator.plan("08-31") == [("06-10", 950_00), ("07-10", 950_00), ("08-10", 950_00)]
    assert operator.mismatches() == []


def test_an_earlier_start_does_not_give_our_dropped_debit_to_the_previous_system(operator):
    operator.on("06-03").imports(start_date="2026-06-10")
    operator.on("06-05").runs("mandates suspend G1")
    operator.on("06-15").runs("mandates resume G1")

    operator.imports(start_date="2025-09-01")

    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 936_99)]
