from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from bacs.cli import app
from bacs.steps.mandates import changes
from bacs.steps.monitor.watcher import watch
from bacs.steps.notices.by_hand import record_notice
from tests.support.world import ACCOUNT, ORGANISATION, open_world

FORMULA = '=HYPERLINK("http://example.test","[red]x[/red]")'


@pytest.fixture(scope="session")
def books(postgres, tmp_path_factory):
    """June 2026, with a row in every view. Tests only read it."""
    url = postgres.create_database("reporting", "migrated")
    with open_world(postgres, url, tmp_path_factory.mktemp("books")) as world:
        world.bank_at_griffin()
        world.mandate("G1", payer_name=FORMULA, reference="007")
        world.mandate("G2", amount="300")
        world.mandate("G3", amount="700")
        world.mandate("G4", amount="100")
        changes.suspend(world.db, "G4", "Asha")
        record_notice(world.db, ORGANISATION, "Asha")
        world.sim.modulr.bounce("G3")
        world.sim.modulr.direct_credit(ACCOUNT, 412_60, "@BOROUGH", "+HOUSING")
        world.run_until("2026-06-08")
        world.sim.modulr.raise_claim([world.sim.modulr.collections_of("G2")[0].id])
        world.land(*damaged_copies(world))
        world.reconcile()
        world.move_funds()
        # Still the 8th in UTC.
        changes.resume(world.at("2026-06-09 00:30").db, "G4", "Asha")
        record_notice(world.db, ORGANISATION, "Asha")
        watch(world.db, {})
        world.add_organisation("new-agent", "A200")
    yield SimpleNamespace(url=url, formula=FORMULA)
    postgres.drop_database("reporting")


def damaged_copies(world):
    """Webhooks that carry bank details, and that end as exceptions or quote them in free text."""
    paid = world.value(
        "SELECT payload FROM landing.modulr_events"
        " WHERE payload ->> 'CollectionStatus' = 'SUCCESS' ORDER BY event_id LIMIT 1"
    )
    details = f"{paid['SortCode']} {paid['AccountNumber']}"
    return [
        paid | {"Amount": "1.00"},
        paid | {"Amount": details},
        paid | {"CollectionDate": details},
        paid | {"CollectionStatus": details},
        paid | {"CollectionScheduleId": "Q-stranger"},
    ]


@pytest.fixture
def bacs(books):
    """Runs the command as a member of the data team."""
    environment = {"BACS_DATABASE_URL": books.url, "PGOPTIONS": "-c role=bacs_reader"}

    def run(*arguments):
        words = [str(argument) for argument in arguments]
        return CliRunner().invoke(app, words, env=environment, catch_exceptions=False).stdout

    return run
