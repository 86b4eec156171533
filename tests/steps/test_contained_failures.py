"""One organisation's or one mandate's trouble stops no other's rent."""

from contextlib import suppress

import pytest

from bacs import BacsError
from bacs.steps import organisations
from tests.support.world import CREATE_SCHEDULE


def test_an_organisation_whose_every_mandate_fails_holds_up_no_other(world):
    failing = world.mandates(150)
    world.add_organisation("elm", "A200")
    sound = world.mandates(5, organisation="elm")
    world.sim.faults.inject("500", "POST", times=None, about=failing)

    with pytest.raises(BacsError, match="failing every request for quay-lets"):
        world.at("2026-05-27 06:00").collect()

    assert [len(world.debits(mandate_id)) for mandate_id in sound] == [1] * 5
    assert world.requests("POST", CREATE_SCHEDULE) < 100


def test_organisations_on_one_key_take_turns_within_a_cut_off(world):
    world.mandates(12)
    world.add_organisation("elm", "A200")
    small = world.mandates(2, organisation="elm")
    later = world.mandates(2, organisation="elm", start_date="2026-06-02")
    sent = []
    world.sim.faults.on_request = lambda method, path, when: method == "POST" and sent.append(path)

    world.at("2026-05-28 06:00").select()
    world.submit(requests_per_second=20)

    order = [path.split("/")[-2] for path in dict.fromkeys(sent)]
    assert set(small) <= set(order[:8])
    assert set(order[-2:]) == set(later)


def test_a_receipt_date_past_the_calendar_stops_only_its_own_organisation(world):
    world.sql("DELETE FROM bank_holidays WHERE day >= '2027-01-01'")
    world.add_organisation("aaa", "A200")
    organisations.change(world.db, "aaa", receipt_days=30)
    world.mandate("G1", organisation="aaa", start_date="2026-12-01")
    world.mandate("G2", start_date="2026-12-01")

    with pytest.raises(BacsError, match=r"1 selected.* could not finish for aaa"):
        world.at("2026-11-26 06:00").select()
    world.submit()

    assert world.debits("G2") == [("2026-12-01", 950_00)]


def test_a_mandate_that_gets_a_lasting_403_is_rejected_and_fails_no_run(world):
    world.mandates(2)
    world.sim.faults.inject("forbidden", times=None, about=["G1"])

    world.at("2026-05-27 06:00").collect()

    assert (world.statuses(), world.collection().reason_code) == (
        ["rejected", "submitted"],
        "REFUSED_BY_MODULR",
    )


def test_a_mandate_that_can_never_be_looked_up_is_missed_once_it_is_too_late(world):
    world.timeout = 0.5
    world.mandates(2)
    world.sim.faults.inject("500", path="collectionschedules", times=None, about=["G1"])
    with suppress(BacsError):
        world.at("2026-05-27 06:00").collect()
    assert world.statuses() == ["scheduled", "submitted"]

    world.at("2026-06-03 06:00").collect()

    assert world.statuses("G1") == ["missed"]


def test_a_collection_that_cannot_be_written_down_stops_no_other_in_its_batch(world):
    world.timeout = 0.5
    world.mandates(3)
    world.at("2026-05-27 06:00").select()
    world.sql(
        "CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''bug''; END';"
        "CREATE TRIGGER broken BEFORE UPDATE ON collections FOR EACH ROW"
        " WHEN (new.mandate_id = 'G2' AND new.submission = 'submitted') EXECUTE FUNCTION fail()"
    )

    with pytest.raises(BacsError, match="could not finish for some"):
        world.submit()
    assert world.statuses() == ["submitted", "scheduled", "submitted"]

    world.sql("DROP TRIGGER broken ON collections")
    world.submit()
    assert [len(world.debits(mandate_id)) for mandate_id in ("G1", "G2", "G3")] == [1, 1, 1]
