"""The rent changes, or was mistyped. June's is sent on Wed 27 May, with its cut-off a day later."""

import pytest

from tests.support.cli import RefusedError


def test_a_dated_rise_leaves_the_months_before_it_alone(operator):
    operator.imports()
    said = operator.imports(amount="1000", effective_from="2026-07-01")

    assert "amount £950.00 → £1,000.00 from Wed 1 Jul 2026" in said
    assert "were: £950.00 on Mon 1 Jun 2026, £950.00 on Wed 1 Jul 2026" in said
    assert "now:  £950.00 on Mon 1 Jun 2026, £1,000.00 on Wed 1 Jul 2026" in said
    assert "£11,400.00 → £11,950.00" in said
    assert "950.00" in operator.runs("mandates list")
    assert operator.sees_debited("07-01") == [("06-01", 950_00), ("07-01", 1000_00)]
    assert "1000.00" in operator.runs("mandates list")


def test_a_file_may_hold_a_row_for_each_date_in_any_order(operator):
    rows = [
        {"amount": "1100", "effective_from": "2026-09-01"},
        {"amount": "950", "effective_from": ""},
        {"amount": "1000", "effective_from": "2026-07-01"},
    ]
    assert "1 added" in operator.imports(*rows)
    again = operator.imports(*rows)

    assert "0 added, 0 changed, 1 unchanged" in again
    assert "out of date" not in again
    assert [pence for _, pence in operator.plan("09-30")] == [950_00, 1000_00, 1000_00, 1100_00]


def test_a_dry_run_shows_the_same_and_keeps_nothing(operator, world):
    operator.imports()
    shown = operator.on("06-05").imports(start_date="2026-08-01", flags="--dry-run")

    assert (world.exceptions(), world.value("SELECT count(*) FROM reporting.terms")) == ([], 1)
    assert shown.startswith(operator.imports(start_date="2026-08-01"))


def test_a_rise_entered_as_a_later_start_is_a_gap_that_points_to_effective_from(operator):
    operator.imports()
    said = operator.on("06-05").imports(amount="1000", start_date="2026-08-01")

    assert operator.mismatches() == [("rent_gap", "07-01", "07-31", 968_22)]
    assert "£968.22" in said
    assert "effective_from" in said

    operator.imports({"effective_from": ""}, {"amount": "1000", "effective_from": "2026-08-01"})
    assert operator.mismatches() == []
    assert operator.plan("08-01") == [("07-01", 950_00), ("08-03", 1000_00)]


@pytest.mark.parametrize("submitter_runs", [True, False])
@pytest.mark.parametrize("import_first", [True, False])
def test_a_typo_corrected_during_a_suspension_is_never_debited(
    operator, world, submitter_runs, import_first
):
    operator.imports(amount="95000")
    operator.on("05-27")
    if import_first:
        operator.imports()
    operator.runs("mandates suspend G1")
    if submitter_runs:
        world.submit()
    operator.imports()
    operator.runs("mandates resume G1")

    assert operator.sees_debited("06-01") == [("06-01", 950_00)]
    assert world.exceptions() == []


def test_resumed_after_the_cut_off_it_is_listed_and_can_be_released_at_the_right_amount(
    operator, world
):
    operator.imports(amount="95000")
    operator.on("05-27").runs("mandates suspend G1")
    world.submit()
    operator.imports()

    said = operator.on("05-29").runs("mandates resume G1")

    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 950_00)]
    assert "950.00 cancelled" in " ".join(operator.runs("collections list").split())
    assert "It is for £950.00" in operator.obeys(said)
    assert operator.mismatches() == []
    assert operator.sees_debited("06-12") == [("06-12", 950_00)]


def test_an_undated_change_says_what_stands_and_how_to_amend_it(operator):
    operator.imports()
    said = operator.on("05-27").imports(amount="590")

    assert "£950.00 stands for Mon 1 Jun 2026" in said
    assert operator.plan("07-01") == [("06-01", 950_00), ("07-01", 590_00)]
    operator.obeys(said)
    assert operator.sees_debited("07-01") == [("06-01", 590_00), ("07-01", 590_00)]


def test_a_dated_change_reaches_what_modulr_holds_until_its_cut_off(operator):
    operator.imports()
    operator.on("05-28", "15:29").runs("mandates amend G1 --from 2026-06-01 --amount 900")
    assert operator.sees_debited("06-01") == [("06-01", 900_00)]

    said = operator.on("06-29", "15:30").runs("mandates amend G1 --from 2026-07-01 --amount 800")
    assert "£900.00 stands for Wed 1 Jul 2026, as its cut-off has gone" in said
    assert operator.plan("08-01") == [("07-01", 900_00), ("08-03", 800_00)]


def test_a_change_still_to_come_can_be_withdrawn_and_the_old_file_does_not_bring_it_back(operator):
    operator.imports()
    operator.imports(amount="1000", effective_from="2026-07-01")
    operator.on("06-26").runs("mandates amend G1 --from 2026-07-01 --withdraw")

    assert "out of date" in operator.imports(amount="1000", effective_from="2026-07-01")
    assert operator.sees_debited("07-01") == [("06-01", 950_00), ("07-01", 950_00)]


def test_a_change_that_has_been_debited_cannot_be_withdrawn(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-06-01 --amount 1000")
    with pytest.raises(RefusedError, match="already in force"):
        operator.on("05-29").runs("mandates amend G1 --from 2026-06-01 --withdraw")


def test_the_routine_file_undoes_nothing_and_is_told_that_it_is_out_of_date(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 1000")
    operator.on("05-27").runs("collections amend 1 --amount 500")

    said = operator.imports(end_date="2026-08-31")

    assert "What stands is amount £1,000.00 from Wed 1 Jul 2026" in said
    assert "stays amended to £500.00" in said
    assert operator.plan("12-31") == [("06-01", 500_00), ("07-01", 1000_00), ("08-03", 1000_00)]


def test_a_file_that_catches_up_with_one_rise_leaves_the_next_alone(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 1000")
    operator.runs("mandates amend G1 --from 2026-08-01 --amount 1100")

    assert "0 changed" in operator.on("06-26").imports(amount="1000")
    assert operator.plan("08-01") == [("07-01", 1000_00), ("08-03", 1100_00)]


def test_a_monthly_rise_never_becomes_a_weekly_amount(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 1000")
    operator.imports(amount="220", frequency="weekly")

    assert operator.plan("07-31")[-2:] == [("06-29", 220_00), ("07-01", 1000_00)]


def test_an_absent_column_changes_nothing_and_a_blank_cell_clears(operator):
    operator.imports(amount="2850", frequency="quarterly", end_date="2026-09-30", collection_day=5)

    operator.imports(amount="2900")
    assert operator.plan("12-31") == [("06-05", 2900_00), ("09-07", 2900_00)]

    operator.imports(amount="2900", end_date="", collection_day="")
    assert [day for day, _ in operator.plan("12-31")] == ["06-01", "09-01", "12-01"]


def test_a_leaver_does_not_pay_july_because_the_file_lost_its_end_date_column(operator):
    operator.imports(end_date="2026-06-30")
    assert "1 unchanged" in operator.imports()
    assert operator.sees_debited("07-02") == [("06-01", 950_00)]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("mandates amend G1 --from 2026-07-01 --amount 0", "cannot be debited"),
        ("mandates amend G1 --from 2026-07-01 --amount=-5", "cannot be debited"),
        ("mandates amend G1 --from 2026-07-01 --amount 20000000.01", "cannot be debited"),
        ("mandates amend G1 --from 2062-07-01 --amount 5", "cannot be right"),
        ("mandates amend G1 --from 0026-07-01 --amount 5", "cannot be right"),
        ("mandates amend G1 --from 2027-07-01 --amount 5", "ends on"),
        ("mandates amend G1 --from 2026-07-01 --day 32", "not a day of the month"),
        ("mandates amend G1 --from 2026-07-01 --day 3 --frequency weekly", "takes no --day"),
        ("mandates amend G1 --from 2026-07-01", "Say what changes"),
        ("mandates amend G1 --from 2026-07-01 --withdraw", "has no change from"),
        ("mandates amend G9 --from 2026-07-01 --amount 5", "no mandate 'G9'"),
        ("mandates amend G1 --from 2026-07-01 --amount 5 --by ''", "needs a name"),
        ("mandates skip G1 --from 2026-07-02 --until 2026-07-01", "is before"),
        ("mandates skip G1 --from 2026-07-02 --until 2026-07-20", "nothing due"),
        ("mandates skip G1 --from 9999-12-31", "cannot be right"),
        ("mandates skip G1 --from 2026-07-01 --undo", "has no skip"),
        ("mandates plan G1 --until 9999-12-31", "cannot be right"),
        ("collections add G1 --amount 5 --date 2026-05-28 --reference R", "too soon"),
        ("collections add G1 --amount 5 --date 2026-06-08 --reference ' '", "A reference is"),
        ("collections amend 1 --date 2026-05-29", "too soon"),
        ("collections amend 1 --date 2026-06-06", "not a Bacs working day"),
        ("collections amend 1 --date 2026-07-01", "another collection on"),
        ("collections amend 1 --covers-until 2026-05-01", "from one day to two years"),
        ("collections amend 7 --amount 5", "no collection 7"),
        ("collections amend G1-2026-07-01-3M --amount 5", "no collection"),
        ("collections withdraw 1", "not a one-off"),
        ("collections release 1 --date 2026-06-08", "is submitted"),
    ],
)
def test_what_cannot_be_right_is_refused_in_one_line_and_changes_nothing(
    operator, world, command, cause
):
    operator.imports(end_date="2027-05-31")
    before = operator.on("05-27").plan("12-31")

    with pytest.raises(RefusedError, match=cause) as refusal:
        operator.runs(command)

    assert "\n" not in str(refusal.value)
    assert operator.plan("12-31") == before
    assert world.sql("SELECT action FROM reporting.actions ORDER BY action_id")[-1] == (
        "mandates import",
    )


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"effective_from": "2026-07-01"}] * 2, "G1 is also on row 2"),
        ([{"effective_from": "2062-07-01"}], "cannot be right"),
        ([{}, {"effective_from": "2026-07-01", "payer_name": "Other"}], "rows of G1 disagree"),
        ([{"effective_from": "2026-09-01", "status": "cancelled"}], "a status cannot be dated"),
        ([{"effective_from": "2026-09-01", "end_date": "2026-07-31"}], "before this row takes"),
        ([{"mandate_id": "G2", "effective_from": "2026-07-01"}], "nothing gives its rent for"),
        ([{"mandate_id": "g1"}], "differs only in case from the mandate G1"),
        ([{"mandate_id": "G2"}, {"mandate_id": "g2"}], "differs only in case from G2"),
        ([{"replaces": "G1"}], "cannot replace itself"),
        ([{"replaces": "G7"}], "has no mandate G7"),
        ([{"mandate_id": f"G{n}", "replaces": "G1"} for n in (2, 3)], "already replaced by G2"),
        ([{"replaces": "G2"}, {"mandate_id": "G2", "replaces": "G1"}], "replace one another"),
    ],
)
def test_rows_that_cannot_be_right_refuse_the_whole_file(operator, world, rows, cause):
    operator.imports()
    with pytest.raises(RefusedError, match=cause):
        operator.imports(*rows, amount="1000")
    assert world.sql("SELECT mandate_id, amount_pence FROM reporting.terms") == [("G1", 950_00)]
