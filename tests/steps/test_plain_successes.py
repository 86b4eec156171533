"""The short cut for plain successes must end where the full rules would."""

from bacs.steps.reconciliation import landing
from bacs.steps.reconciliation.plain_successes import apply_plain_successes
from tests.support.webhooks import outcome

ODDITIES = [
    {"Amount": "95.00"},
    {"amount": "95.00"},
    {"Currency": "EUR"},
    {"AccountId": "A9"},
    {"MandateId": "G1"},
    {"CollectionDate": "2026-06-02"},
    {"CollectionId": ["K1"]},
    {"CollectionId": "K" * 300},
    {"EventTime": "2026-05-29T10:00:00+0100"},
    {"EventTime": "20260529T100000"},
    {"Type": "INDEMNITY"},
    {"AccountName": "x" * 600_000},
    {"CollectionStatus": "FAILED", "ReturnReasonCode": "REFER_TO_PAYER"},
]
TABLES = [
    "SELECT to_jsonb(c) - 'updated_at' FROM collections AS c",
    "SELECT to_jsonb(f) FROM collection_facts AS f",
    "SELECT to_jsonb(h) - 'history_id' FROM collection_history AS h",
    "SELECT to_jsonb(l) - 'entry_id' FROM ledger_entries AS l",
    "SELECT event_id, outcome, pending, exception_key FROM landing.modulr_events",
    "SELECT cause_key, detail FROM exceptions",
]


def state(world):
    return [sorted(map(str, world.sql(query))) for query in TABLES]


def success(world, mandate_id, **changes):
    return outcome(world, mandate_id=mandate_id, EventTime="2026-06-03T09:30:00+0000") | changes


def test_it_takes_only_plain_successes_and_ends_as_the_full_rules_do(world, monkeypatch):
    plain, twice, in_flight, bounced, *odd = world.mandates(4 + len(ODDITIES))
    world.sim.webhooks.drop_rate = 1
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 10:00").land(
        success(world, in_flight, CollectionStatus="PROCESSING"),
        success(world, bounced, CollectionStatus="FAILED", ReturnReasonCode="REFER_TO_PAYER"),
    )
    world.apply_landed()
    world.land(
        *(success(world, key) for key in (plain, twice, twice, in_flight, bounced)),
        *(success(world, key, **oddity) for key, oddity in zip(odd, ODDITIES, strict=True)),
        "no object",
    )
    backup = world.back_up()

    assert apply_plain_successes(world.db) == 3
    world.apply_landed()
    with_short_cut = state(world)
    world.restore(backup)
    monkeypatch.setattr(landing, "apply_plain_successes", lambda db: 0)
    world.apply_landed()

    assert with_short_cut == state(world)


def test_it_leaves_a_success_that_came_before_its_date(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.land(success(world, "G1"))

    assert apply_plain_successes(world.db) == 0
