import pytest

from bacs import BacsError
from bacs.steps.mandates import changes
from bacs.steps.mandates.importing import import_mandates


def test_every_bad_row_is_named_and_nothing_is_changed(world):
    world.add_organisation("other", "A200")
    world.mandate()
    path = world.folder / "bad.csv"
    path.write_text(
        "mandate_id,organisation,reference,payer_name,amount,start_date\n"
        "G2,quay-lets,R2,Good,10,2026-06-01\n"
        "G3,quay-lets,R3,Bad,ten,2026-06-01\n"
        "G4,nobody,R4,Bad,10,2026-06-01\n"
        "G2,quay-lets,R2,Twice,10,2026-06-01\n"
        "G1,other,R1,Moved,10,2026-06-01\n"
    )
    with pytest.raises(BacsError) as refusal:
        import_mandates(world.db, path)

    for problem in (
        "row 3, amount: 'ten'",
        "row 4, organisation: 'nobody' is not known",
        "row 5, mandate_id: G2 is also on row 2",
        "row 6, organisation: G1 belongs to quay-lets",
    ):
        assert problem in str(refusal.value)
    assert world.sql("SELECT mandate_id, amount_pence FROM reporting.mandates") == [("G1", 950_00)]


def test_a_dry_run_reports_and_keeps_nothing(world):
    world.mandate()
    world.mandate(load=False, amount="£1,275.50", payer_name="New Name")
    world.mandate("G2", load=False, reference="0004417720")

    imported = world.import_book(dry_run=True)

    assert [(line.change, line.amount_pence) for line in imported.lines] == [
        ("changed amount, payer_name", 127550),
        ("added", 950_00),
    ]
    assert world.sql("SELECT amount_pence FROM reporting.mandates") == [(950_00,)]
    world.import_book()
    assert world.sql("SELECT reference, amount_pence FROM reporting.mandates ORDER BY 1") == [
        ("0004417720", 950_00),
        ("REFG1", 127550),
    ]


def test_importing_again_while_a_debit_is_in_flight_makes_nothing_new(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    again = world.import_book()
    world.collect()
    assert (again.added, again.changed, again.unchanged) == (0, 0, 1)
    assert (world.statuses(), len(world.debits())) == (["submitted"], 1)


def test_a_suspension_is_lifted_only_when_the_file_says_so(world):
    world.mandate()
    changes.suspend(world.db, "G1", "ops")
    world.mandate(amount="1000")
    assert world.mandate_status() == "suspended"
    world.mandate(status="active")
    assert world.mandate_status() == "active"


def test_a_cancelled_mandate_is_never_revived(world):
    world.mandate()
    changes.cancel(world.db, "G1", "ops")
    assert world.mandate(status="active").not_revived == 1
    with pytest.raises(BacsError, match="G1 is cancelled"):
        changes.resume(world.db, "G1", "ops")
    assert world.mandate_status() == "cancelled"


def test_a_file_that_still_says_pending_lifts_no_suspension(world):
    world.mandate(status="pending")
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")
    world.reconcile()
    changes.suspend(world.db, "G1", "ops")
    world.import_book()
    assert world.mandate_status() == "suspended"


def test_a_later_start_warns_of_what_is_past_its_cut_off(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    assert (
        world.at("2026-05-28 15:30").mandate(start_date="2026-09-01").consequences.before_start == 1
    )


def test_an_annual_mandate_whose_first_month_is_unclear_is_refused(world):
    with pytest.raises(BacsError, match="row 2, collection_day: day 1 has gone by the start date"):
        world.mandate(frequency="annually", start_date="2026-06-20", collection_day=1)


def test_a_reinstatement_holds_only_if_modulr_agrees(world):
    world.sim.webhooks.drop_rate = 1
    world.mandate()
    for at_modulr in ("CANCELLED", "ACTIVE"):
        world.sim.modulr.set_mandate_status("G1", "CANCELLED")
        world.reconcile()
        world.sim.modulr.set_mandate_status("G1", at_modulr)
        changes.reinstate(world.db, "G1", "ops")
        world.reconcile()
        assert world.mandate_status() == at_modulr.lower()
