"""What is unusual waits for a person. June's rent is sent on 27 May, with a cut-off on the 28th."""

import json
import re

import pytest

from bacs.steps.mandates import importing
from bacs.steps.monitor.watcher import watch
from tests.support.cli import RefusedError

JUNE, JULY = ("06-01", 950_00), ("07-01", 950_00)


def waiting(operator):
    listed = json.loads(operator.runs("mandates waiting --format json"))
    alerts = [it for it in operator.world.alerts() if it.kind == "approval_needed"]
    assert bool(alerts) == bool(listed)
    return [(it["mandate_id"], it["reason"], it["amount_pence"]) for it in listed]


def sets(operator, flags):
    operator.runs(f"organisations set quay-lets {flags}")


def test_a_hundredfold_rent_is_shown_and_waits_until_it_is_approved(operator):
    operator.imports()
    said = operator.imports(amount="95000")

    assert "£950.00 → £95,000.00" in said
    assert waiting(operator) == [("G1", "tenfold", 95_000_00)]
    assert operator.on("05-28").debits() == []
    assert operator.world.statuses() == ["scheduled"]
    watch(operator.world.db, {})
    assert "unsent" not in [it.kind for it in operator.world.alerts()]

    assert "£95,000.00" in operator.obeys(said)
    assert waiting(operator) == []
    assert operator.sees_debited("07-01") == [("06-01", 95_000_00), ("07-01", 95_000_00)]


@pytest.mark.parametrize(
    ("typo", "waits"),
    [
        ({"amount": "9499.99"}, False),
        ({"amount": "9500"}, True),
        ({"amount": "2200", "frequency": "weekly"}, True),
        ({"amount": "11400", "frequency": "annually"}, False),
    ],
)
def test_it_is_the_daily_rate_that_counts(operator, typo, waits):
    operator.imports()
    operator.imports(**typo)

    assert bool(waiting(operator)) == waits


@pytest.mark.parametrize("typo", [{"amount": "95000"}, {"amount": "9500", "frequency": "weekly"}])
@pytest.mark.parametrize("day", ["05-26", "05-27"])
def test_correcting_the_terms_clears_the_wait_even_once_it_is_recorded(operator, day, typo):
    operator.imports()
    operator.imports(**typo)
    operator.on(day).imports(frequency="monthly")

    assert waiting(operator) == []
    assert operator.sees_debited("07-01") == [JUNE, JULY]


def test_one_typo_does_not_excuse_the_next_and_an_approval_is_of_one_change(operator):
    for amount in ("950", "95000", "96000"):
        operator.imports(amount=amount)
    assert waiting(operator) == [("G1", "tenfold", 96_000_00)]

    operator.runs("mandates approve G1")
    for amount in ("950", "96000"):
        operator.imports(amount=amount)
    assert waiting(operator) == [("G1", "tenfold", 96_000_00)]


def test_a_dated_typo_holds_back_only_its_own_instalments(operator):
    operator.imports()
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 95000")

    assert operator.on("07-01").debits() == [JUNE]


def test_lateness_runs_as_usual_and_a_release_does_not_get_round_the_wait(operator):
    operator.imports()
    operator.imports(amount="95000")
    assert operator.on("06-05").world.statuses() == ["missed"]

    operator.runs("collections release G1-2026-06-01-1M --date 2026-06-19")
    assert operator.on("06-17").debits() == []
    operator.runs("mandates approve G1")
    assert operator.sees_debited("06-19") == [("06-19", 95_000_00)]


@pytest.mark.parametrize("day", ["05-26", "05-27"], ids=["planned", "held by Modulr"])
def test_a_typo_in_an_amendment_waits(operator, day):
    operator.imports()
    said = operator.on(day).runs("collections amend G1-2026-06-01-1M --amount 95000")

    assert "waits for approval" in said
    assert operator.on("05-28").debits() == []
    operator.runs("collections amend G1-2026-06-01-1M --amount 590")
    assert waiting(operator) == []
    assert operator.sees_debited("06-01") == [("06-01", 590_00)]


def test_an_ordinary_collection_is_checked_too(operator):
    operator.imports()
    operator.imports(mandate_id="G2", start_date="2026-06-15", reference="FLAT2")
    operator.on("06-20").imports(mandate_id="G2", start_date="2026-06-15")

    assert operator.on("07-15").debits("G2") == [("06-15", 950_00)]
    assert "G2" in [mandate_id for mandate_id, *_ in waiting(operator)]


def test_a_one_off_waits_only_above_the_limit_or_when_amended_tenfold(operator):
    operator.imports(start_date="2026-09-01")
    operator.runs("collections add G1 --amount 50 --date 2026-06-10 --reference keys")
    assert waiting(operator) == []
    operator.runs("collections amend 1 --amount 5000")
    assert waiting(operator) == [("G1", "tenfold", 5000_00)]

    sets(operator, "--approve-above 1000")
    operator.runs("collections add G1 --amount 1000.01 --date 2026-06-10 --reference arrears")
    assert len(waiting(operator)) == 2
    assert operator.on("06-16").debits() == []
    assert waiting(operator) == []


@pytest.mark.parametrize("together", [True, False])
def test_the_same_tenant_under_a_second_id_waits(operator, together):
    if not together:
        operator.imports()
    operator.imports({}, {"mandate_id": "A2", "payer_name": "AMARA EXAMPLE"})

    assert waiting(operator) == [("A2", "same_tenant", 950_00)]
    assert (operator.on("05-28").debits(), operator.debits("A2")) == ([JUNE], [])
    operator.runs("mandates approve A2")
    assert operator.sees_debited("07-01", "A2") == [JUNE, JULY]
    assert operator.debits() == [JUNE, JULY]


def test_a_new_bank_waits_unless_it_replaces_the_old_or_follows_it(operator):
    operator.imports()
    operator.on("06-05").runs("mandates cancel G1")
    operator.imports(mandate_id="M2", start_date="2026-06-15")
    assert waiting(operator) == [("M2", "same_tenant", 950_00)]

    operator.imports(mandate_id="M2", start_date="2026-07-01")
    assert waiting(operator) == []
    operator.imports(mandate_id="M2", start_date="2026-06-15", replaces="G1")
    assert waiting(operator) == []
    assert operator.sees_debited("07-15", "M2") == [("07-15", 950_00)]


def test_a_new_mandate_is_measured_against_the_accepted_rent_of_the_one_it_replaces(operator):
    operator.imports()
    operator.on("06-05").runs("mandates amend G1 --from 2026-07-01 --amount 95000")
    new_bank = {"mandate_id": "M2", "start_date": "2026-07-01", "replaces": "G1"}
    for amount in (95000, 96000):
        assert "times the £950.00" in operator.imports(new_bank, amount=amount)
        assert waiting(operator) == [("M2", "tenfold", amount * 100)]
    assert operator.on("06-26").debits("M2") == []

    operator.imports(new_bank)
    assert waiting(operator) == []
    assert operator.sees_debited("07-01", "M2") == [JULY]


def test_approving_an_import_approves_no_other_of_the_same_name(operator):
    operator.imports()
    operator.imports(amount="95000")
    sets(operator.on("05-27"), "--approve-above 1000")
    rows = [{"mandate_id": f"G{n}", "reference": f"FLAT{n}"} for n in (2, 3)]
    said = operator.imports(*rows, amount="1100")

    with pytest.raises(RefusedError, match="2 imports") as refusal:
        operator.obeys(said, -1)
    operator.obeys(str(refusal.value))
    assert waiting(operator) == [("G1", "tenfold", 95_000_00)]


def test_a_new_limit_holds_a_rise_whose_import_was_killed(operator, monkeypatch):
    operator.imports()
    monkeypatch.setattr(importing, "plan_rises", lambda db: None)
    operator.imports(amount="1100", effective_from="2026-07-01", flags="--show 0")
    sets(operator, "--approve-above 1000")

    assert waiting(operator) == [("G1", "above_limit", 1100_00)]


def test_a_gap_that_was_priced_at_a_typo_waits_too_even_once_that_is_corrected(operator):
    operator.imports()
    said = operator.runs("mandates amend G1 --from 2026-07-01 --amount 95000 --day 5")
    (cure,) = re.findall(r"`bacs (collections add [^`]+)`", said)
    operator.runs(cure)
    operator.runs("mandates amend G1 --from 2026-07-01 --amount 950")

    assert waiting(operator) == [("G1", "tenfold", 12_493_15)]
    operator.runs("collections amend 1 --amount 124.93")
    assert waiting(operator) == []


def test_whoever_makes_two_mandates_overlap_cannot_approve_that(operator):
    sets(operator, "--second-person")
    rows = ({"end_date": "2026-06-30"}, {"mandate_id": "M2", "start_date": "2026-07-01"})
    operator.imports(*rows, flags="--by jo")
    operator.on("05-26").runs("mandates amend G1 --from 2026-06-01 --frequency quarterly --by sam")

    with pytest.raises(RefusedError, match="second person"):
        operator.runs("mandates approve M2 --by sam")
    assert "Approved" in operator.runs("mandates approve M2 --by jo")


def test_the_last_instalment_of_a_mandate_that_is_to_end_covers_its_whole_month(operator):
    operator.imports({"end_date": "2026-08-14"}, {"mandate_id": "M2", "start_date": "2026-08-15"})
    assert waiting(operator) == [("M2", "same_tenant", 950_00)]

    operator.imports(end_date="2026-07-31")
    assert waiting(operator) == []


def test_the_earlier_twin_waits_for_days_that_the_later_has_already_taken(operator):
    operator.imports(status="suspended")
    operator.imports(mandate_id="M2")
    operator.on("05-27").runs("mandates resume G1")

    assert (operator.on("05-28").debits(), operator.debits("M2")) == ([], [JUNE])
    operator.runs("mandates cancel G1")
    assert waiting(operator) == []


def test_a_whole_import_is_approved_by_a_second_person(operator):
    sets(operator, "--approve-above 900 --second-person")
    rows = [{"mandate_id": f"G{n}", "reference": f"FLAT{n}"} for n in (1, 2, 3)]
    said = operator.imports(*rows[:2], rows[2] | {"amount": "900"}, flags="--by Sam")
    assert waiting(operator) == [("G1", "above_limit", 950_00), ("G2", "above_limit", 950_00)]
    assert "`bacs mandates approve --import rent-roll.csv`" in said

    with pytest.raises(RefusedError, match="second person"):
        operator.runs("mandates approve --import rent-roll.csv --by sam")
    operator.runs("mandates approve --import rent-roll.csv --by Jo")

    assert operator.sees_debited("07-01", "G2") == [JUNE, JULY]
    operator.imports(amount="940")
    assert waiting(operator) == [("G1", "above_limit", 940_00)]


def test_a_new_limit_stops_no_rent_that_is_already_being_collected(operator):
    operator.imports({}, {"mandate_id": "G2", "reference": "FLAT2", "start_date": "2026-07-01"})
    sets(operator.on("06-05"), "--approve-above 900")
    assert waiting(operator) == [("G2", "above_limit", 950_00)]

    sets(operator, "--approve-above ''")
    assert waiting(operator) == []


def test_several_mandates_are_approved_together_or_not_at_all(operator):
    operator.imports()
    operator.world.mandate("G9")
    operator.world.mandate("G9", amount="95000")

    with pytest.raises(RefusedError, match="no organisation"):
        operator.runs("mandates waiting --organisation quay-lest")
    with pytest.raises(RefusedError, match="Nothing of G1's"):
        operator.runs("mandates approve G9 G1")
    assert waiting(operator) == [("G9", "tenfold", 95_000_00)]


def test_a_steep_rise_and_a_high_first_rent_are_only_warned_of(operator):
    assert "Warning" not in operator.imports(amount="20000")
    assert "Warning" not in operator.imports(amount="25000")
    assert "a rise of over a quarter" in operator.imports(amount="31250.01")
    high = {"mandate_id": "G2", "reference": "FLAT2", "amount": "4700", "frequency": "weekly"}
    assert "is over £20,000.00 a month" in operator.imports(high)
    assert waiting(operator) == []
