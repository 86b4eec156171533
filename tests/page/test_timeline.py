import csv
import io
import json

import pytest
from typer.testing import CliRunner

from bacs.cli import app
from bacs.core.errors import BacsError
from bacs.steps import organisations
from bacs.steps.mandates import changes
from bacs.steps.notices.by_hand import record_notice
from bacs.steps.timeline import collection_story, mandate_story
from tests.support.mail import BY_EMAIL
from tests.support.webhooks import outcome


def story_of(world, mandate_id="G1"):
    with world.db.reading() as tx:
        return collection_story(tx, world.collection(mandate_id).collection_id)


def mandate_of(world):
    with world.db.reading() as tx:
        return mandate_story(tx, "G1")


def titles(story):
    return [event.title for event in story.events]


@pytest.fixture
def show(world):
    def run(*arguments):
        command = ["collections", "show", *map(str, arguments)]
        environment = {"BACS_DATABASE_URL": world.url}
        return CliRunner().invoke(app, command, env=environment, catch_exceptions=False).stdout

    return run


def test_the_page_and_the_command_follow_rent_to_the_agent_and_back(world, visitor, show):
    world.bank_at_griffin(reserve_minimum_pence=950_00)
    world.mandates(2)
    world.run_until("2026-06-08")
    (mandate_id,) = (c.mandate_id for c in world.collections() if c.funds_status == "forwarded")
    assert story_of(world, mandate_id).summary.endswith("has been forwarded to the agent.")
    claim_id = world.sim.modulr.raise_claim([world.sim.modulr.collections_of(mandate_id)[0].id])
    world.run_until("2026-06-09")

    story = story_of(world, mandate_id)

    assert titles(story) == [
        "Selected",
        "Sent to Modulr",
        "Modulr's API: SCHEDULED",
        "Modulr's API: PROCESSING",
        "Webhook: SUCCESS",
        "Modulr's API: SUCCESS",
        "Collected",
        "Swept from Modulr",
        "Held at Griffin",
        "Forwarded to the agent",
        "Indemnity claim raised",
        "Clawed back",
        "Clawback of £950.00: indemnity claim",
    ]
    assert story.events[-1].detail.endswith("It came after forwarding. The reserve bore it.")
    number = story.collection.collection_id
    page, table = visitor.read(f"/collections/{number}"), show(number)
    for words in (story.summary, claim_id, *titles(story), *(e.detail for e in story.events)):
        assert words in page
        assert words in table
    assert visitor.links(f"/collections/{number}", 'href="/transfers/FWD-')
    assert [row["event"] for row in json.loads(show(number, "--format", "json"))] == titles(story)


def test_an_unpaid_item_gives_its_reason_and_no_bank_details(world, visitor):
    world.mandate()
    world.run_until("2026-06-01")
    world.land(outcome(world, "FAILED"), outcome(world, "SUCCESS", Amount="1.00"))
    world.apply_landed()

    page = visitor.read(f"/collections/{world.collection().collection_id}")

    assert "Presented, but not paid. Unpaid: Refer to payer" in page
    assert "The money had not been swept" in page
    assert "Exception: wrong amount" in page
    assert "87654321" not in page
    assert "112233" not in page


def test_a_late_collection_shows_its_move(world):
    world.mandate()
    world.at("2026-05-29 06:00").collect()

    assert titles(story_of(world)) == ["Selected", "Moved to Tue 2 Jun 2026", "Sent to Modulr"]


def test_a_missed_collection_says_how_to_release_it(world, show):
    world.mandate()
    world.at("2026-06-08 06:00").collect()
    number = world.collection().collection_id

    assert story_of(world).summary.startswith("Not debited.")
    assert f"bacs collections release {number} --date" in show(number)


def test_a_forward_in_part_says_how_much(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-06-08")

    story = story_of(world)

    assert story.summary == "Debited. £450.00 is forwarded, and the rest is held at Griffin."
    assert story.events[-1].detail.startswith("£450.00 of £950.00, in FWD-")


def test_a_mandate_explains_an_instalment_that_was_never_selected(world, visitor):
    world.mandate()
    changes.suspend(world.db, "G1", "maria")
    assert mandate_of(world).summary.startswith("Suspended. Nothing is collected")
    assert mandate_of(world).upcoming == []

    world.at("2026-06-03 09:00")
    changes.resume(world.db, "G1", "tom")

    page = visitor.read("/mandates/G1")
    assert "Suspended by maria" in page
    assert "Resumed by tom. 09:00 Passed over the instalment due on Mon 1 Jun 2026" in page
    assert "Mon 3 Aug 2026 £950.00 Sat 1 Aug 2026 Thu 30 Jul 2026, 15:30 Thu 6 Aug 2026" in page


def test_a_mandates_history_gives_old_and_new_values(world, visitor):
    world.mandate(status="pending")
    world.mandate(payer_name="Ann Lee", amount="975")
    changes.suspend(world.db, "G1", "maria")

    page = visitor.read("/mandates/G1")

    for words in ("payer Payer G1 → Ann Lee", "£950.00 → £975.00", "Pending → suspended"):
        assert words in page


def test_a_mandates_history_says_what_the_payer_was_told(world, visitor):
    organisations.change(world.db, "quay-lets", **BY_EMAIL)
    world.mandate(start_date="2026-07-01")
    record_notice(world.db, "quay-lets", "tom", ["G1"])

    assert "Notice recorded by tom £950.00" in visitor.read("/mandates/G1")


def test_the_banner_gives_a_debit_that_it_was_too_late_to_stop(world):
    world.mandate()
    world.run_until("2026-05-29")
    changes.suspend(world.db, "G1", "maria")

    assert mandate_of(world).summary.endswith("stop the debit of £950.00 on Mon 1 Jun 2026.")


def test_an_import_that_came_too_late_shows_what_it_passed_over(world):
    world.mandate(start_date="2026-05-27", end_date="2026-06-30")

    story = mandate_of(world)

    assert titles(story) == ["Imported", "Passed over the instalment due on Wed 27 May 2026"]
    assert [str(dates.due_date) for dates in story.upcoming] == ["2026-06-27"]


def test_the_command_tells_a_mandates_story_with_its_collections(world, show):
    world.mandate(payer_name="[red]Ann")
    world.at("2026-05-27 06:00").collect()

    rows = list(csv.DictReader(io.StringIO(show("G1", "--format", "csv"))))

    assert [(row["day"], row["time"], row["kind"]) for row in rows[:4]] == [
        ("2026-05-26", "05:00", "imported"),
        ("2026-05-27", "06:00", "selected"),
        ("2026-05-27", "06:00", "submitted"),
        ("2026-07-01", "", "upcoming"),
    ]
    assert show("G1").startswith("Mandate G1: £950.00 monthly from [red]Ann")


@pytest.mark.parametrize("wanted", ["7", "G7", "9" * 30])
def test_the_command_says_when_there_is_nothing_by_that_id(show, wanted):
    with pytest.raises(BacsError, match="There is no collection or mandate"):
        show(wanted)
