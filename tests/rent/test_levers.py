"""Skips, one-offs, releases and moves, and the record of who used them."""

import psycopg
import pytest

from tests.support.cli import RefusedError
from tests.support.world import ACCOUNT


def test_a_skip_stops_what_modulr_holds_and_no_file_lifts_it(operator, world):
    operator.imports()
    operator.on("05-27").runs("mandates skip G1 --from 2026-06-01 --reason 'paid by transfer'")

    assert "stays skipped" in operator.imports(status="active")
    operator.imports(collection_day=2)
    assert operator.sees_debited("07-02") == [("07-02", 950_00)]
    assert world.collections()[0].reason_code == "SKIPPED"


def test_a_file_that_lifts_a_suspension_names_who_made_it(operator, world):
    operator.imports()
    operator.runs("mandates suspend G1 --by priya")
    assert "lifts a suspension (Suspended by priya, at 05:00" in operator.imports(status="active")
    assert world.mandate_status() == "active"


def test_rent_free_weeks_are_recorded_as_skipped_and_leave_no_gap(operator, world):
    operator.imports(amount="220", frequency="weekly")
    operator.runs("mandates skip G1 --from 2026-06-08 --until 2026-06-15")

    assert operator.sees_debited("06-22") == [("06-01", 220_00), ("06-22", 220_00)]
    assert [it.reason_code for it in world.collections()] == [None, "SKIPPED", "SKIPPED", None]
    operator.runs("mandates amend G1 --from 2026-07-06 --amount 230")
    assert world.exceptions() == []


def test_a_skip_may_be_given_the_date_on_which_a_weekends_rent_is_collected(operator):
    operator.imports()
    operator.runs("mandates skip G1 --from 2026-08-03")
    assert [day for day, _ in operator.plan("09-01")] == ["06-01", "07-01", "09-01"]
    operator.runs("mandates skip G1 --from 2026-08-03 --undo")
    assert len(operator.plan("09-01")) == 4


def test_undoing_a_skip_reopens_what_is_in_time_and_reports_what_is_not(operator):
    operator.imports()
    operator.runs("mandates skip G1 --from 2026-06-01 --until 2026-07-31")
    operator.on("06-26").runs("mandates skip G1 --from 2026-06-01 --undo")

    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 950_00)]
    assert operator.sees_debited("07-01") == [("07-01", 950_00)]


def test_a_skip_waives_rent_that_was_missed(operator, world):
    operator.imports()
    world.at("2026-06-08 09:00").collect()
    operator.runs("mandates skip G1 --from 2026-06-01")
    assert (world.collection().status, world.collection().reason_code) == ("cancelled", "SKIPPED")
    with pytest.raises(RefusedError, match="It is skipped"):
        operator.runs("collections release 1 --date 2026-06-22")


def test_a_one_off_is_debited_once_even_on_the_rents_own_date(operator, world):
    add = "collections add G1 --amount 120.50 --date 2026-06-01 --reference 'part May'"
    operator.imports()
    operator.runs(add)

    assert "Nothing was added" in operator.runs(add)
    with pytest.raises(RefusedError, match="already collection 1"):
        operator.runs(add.replace("120.50", "99"))
    world.run_until("2026-06-05")
    assert operator.debits() == [("06-01", 120_50), ("06-01", 950_00)]
    assert (world.statuses(), world.exceptions()) == (["collected"] * 2, [])


def test_a_one_off_can_be_amended_or_withdrawn_and_follows_a_suspension(operator, world):
    operator.imports(start_date="2026-09-01")
    for reference in ("A", "B"):
        operator.runs(f"collections add G1 --amount 10 --date 2026-06-01 --reference {reference}")
    operator.on("05-27").runs("collections withdraw 1")
    operator.runs("collections amend 2 --amount 20 --date 2026-06-03")
    operator.runs("mandates suspend G1")
    world.submit()
    assert operator.debits() == []

    operator.runs("mandates resume G1")
    assert operator.sees_debited("06-05") == [("06-03", 20_00)]


def test_an_amendment_outlives_a_suspension(operator):
    operator.imports()
    operator.runs("collections amend G1-2026-07-01-1M --amount 475")
    operator.runs("mandates suspend G1")
    operator.runs("mandates resume G1")
    assert operator.sees_debited("07-01") == [("06-01", 950_00), ("07-01", 475_00)]


def test_each_instalment_that_a_suspension_passed_over_can_be_released_or_waived(operator, world):
    operator.imports()
    operator.runs("mandates suspend G1")
    operator.on("07-10").imports(amount="1000")
    operator.runs("mandates resume G1")
    july, june = sorted((it.detail for it in world.exceptions()), key=lambda text: "06-01" in text)

    operator.obeys(june)
    operator.obeys(july, 1)

    assert operator.sees_debited("08-03") == [("07-24", 950_00), ("08-03", 1000_00)]
    assert world.exceptions() == []


def test_what_was_passed_over_at_import_can_be_released(operator, world):
    operator.on("05-29").imports()
    assert "release G1-2026-06-01-1M" in operator.runs("collections show G1")

    operator.runs("collections release G1-2026-06-01-1M --date 2026-06-15")

    assert operator.sees_debited("07-01") == [("06-15", 950_00), ("07-01", 950_00)]
    assert world.exceptions() == []


def test_an_instalment_whose_days_are_since_covered_cannot_be_released(operator, world):
    operator.imports(amount="11400", frequency="annually")
    operator.on("05-27").runs("mandates suspend G1")
    world.submit()
    operator.imports(frequency="monthly")
    operator.on("05-29").runs("mandates resume G1")

    with pytest.raises(RefusedError, match="Other debits now cover most of its days"):
        operator.runs("collections release 1 --date 2026-06-15")
    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 950_00)]


@pytest.mark.parametrize("by_file", [True, False])
def test_a_mandate_imported_under_the_wrong_organisation_can_be_moved(operator, world, by_file):
    world.add_organisation("elm", "A200")
    operator.imports(organisation="elm")
    if by_file:
        assert "organisation elm → quay-lets" in operator.imports(organisation="Quay-Lets")
    else:
        operator.runs("mandates move G1 --organisation quay-lets")

    world.run_until("2026-06-05")

    assert (world.collection().organisation, world.exceptions()) == ("quay-lets", [])
    assert world.balances()["modulr"] == world.sim.modulr.balance(ACCOUNT) == 950_00


def test_history_only_grows(operator):
    def story():
        lines = operator.runs("collections show G1 --format csv").splitlines()
        return [line for line in lines if ",upcoming," not in line]

    operator.on("05-29").imports()
    told = story()
    for day, command in (
        ("06-02", "mandates suspend G1"),
        ("07-10", "mandates resume G1"),
        ("07-13", "mandates amend G1 --from 2026-09-01 --amount 1000"),
        ("07-14", "mandates amend G1 --from 2026-09-01 --withdraw"),
    ):
        operator.on(day).runs(command)
        before, told = told, story()
        assert len(told) > len(before)
        # An open exception's words follow the date that its command can still meet.
        assert [it for it in before if it not in told and ",exception," not in it] == []


def test_every_change_says_who_made_it_when_and_why(operator, world):
    operator.imports(flags="--by ann")
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 1000 --by bo --reason 'Form 4A'")
    operator.runs("collections add G1 --amount 5 --date 2026-06-08 --reference key --by cy")

    assert world.sql(
        "SELECT action, done_by, mandate_id, collection_id, reason, detail FROM reporting.actions"
        " WHERE action <> 'organisations add' ORDER BY action_id"
    ) == [
        ("mandates import", "ann", None, None, None, "rent-roll.csv: 1 added, 0 changed"),
        (
            "mandates amend",
            "bo",
            "G1",
            None,
            "Form 4A",
            "From Wed 1 Jul 2026: amount £950.00 → £1,000.00",
        ),
        ("collections add", "cy", "G1", 1, None, "one-off key, £5.00 on Mon 8 Jun 2026"),
    ]
    assert world.sql(
        "SELECT given_by, amount_pence, effective_from::text FROM reporting.terms ORDER BY terms_id"
    ) == [("ann", 950_00, None), ("bo", 1000_00, "2026-07-01")]
    for rewrite in (
        "UPDATE terms SET amount_pence = 1",
        "DELETE FROM terms",
        "DELETE FROM actions",
    ):
        with pytest.raises(psycopg.IntegrityError):
            world.sql(rewrite)
