import json
from datetime import date
from itertools import permutations

import psycopg
import pytest

from bacs import BacsError
from bacs.steps.mandates import changes
from tests.support.webhooks import credit_notice, mandate_change, outcome


@pytest.fixture
def sent(world):
    """G1's rent was debited on 1 June. The only webhooks are those that a test lands."""
    world.sim.webhooks.drop_rate = 1
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world.at("2026-06-02 09:00")


def landed(world):
    return [
        it for (it,) in world.sql("SELECT outcome FROM landing.modulr_events ORDER BY event_id")
    ]


@pytest.mark.parametrize("order", list(permutations(["SUCCESS", "REPRESENTABLE", "FAILED"])))
def test_success_and_unpaid_in_any_order_are_one_late_return(sent, order):
    for status in order:
        sent.land(outcome(sent, status))
        sent.apply_landed()
    (clawback,) = sent.clawbacks()
    assert (sent.statuses(), sent.balances()) == (["clawback"], {})
    assert (clawback.kind, clawback.amount_pence, clawback.borne_by) == (
        *("late_return", 950_00, "unswept"),
    )
    assert clawback.reason.startswith("Refer to payer")


def test_a_duplicate_is_posted_once_whatever_its_event_id(sent):
    same = outcome(sent)
    sent.land(same, same)
    sent.apply_landed()
    sent.land(outcome(sent))
    sent.apply_landed()
    assert landed(sent) == ["applied", "duplicate", "duplicate"]
    assert sent.balances() == {"modulr": 950_00, "agent": -950_00}


@pytest.mark.parametrize(
    "reshape",
    [
        lambda p: {key[0].lower() + key[1:]: value for key, value in p.items()},
        lambda p: p | {"Amount": 950.0, "Novelty": {"a": [1]}, "CustomerId": ""},
        lambda p: p | {"Amount": "950", "EventTime": "2026-06-03T10:30:000+0100"},
        lambda p: p | {"CollectionScheduleId": None},
    ],
)
def test_payloads_are_read_leniently(sent, reshape):
    sent.land(reshape(outcome(sent)))
    sent.apply_landed()
    assert sent.statuses() == ["collected"]


def test_each_bad_row_is_an_exception_and_blocks_no_other(sent):
    sent.land(
        [1, 2],
        {"hello": "world"},
        outcome(sent, Amount="950.001"),
        outcome(sent, CollectionDate="soon"),
        outcome(sent, "MAYBE"),
        outcome(sent, Amount="951.00"),
        outcome(sent, Currency="EUR"),
        outcome(sent, AccountId="A999"),
        outcome(sent, CollectionScheduleId="Q-stranger"),
        outcome(sent, "FAILED", CollectionDate="2099-01-01"),
        credit_notice("n1", DateTime="2099-01-01"),
        outcome(sent, Padding="x" * 600_000),
        {"EventName": "DDINCOMINGDEBIT"},
        outcome(sent),
    )
    sent.sql("INSERT INTO landing.modulr_events (payload) VALUES (%s)", "[" * 3000 + "]" * 3000)

    sent.apply_landed()
    sent.apply_landed()

    assert sent.statuses() == ["collected"]
    assert landed(sent) == ["exception"] * 12 + ["ignored", "applied", "exception"]
    by_row = sorted(sent.exceptions(), key=lambda e: e.event_id)
    assert [e.kind for e in by_row] == [
        *["invalid"] * 5,
        *("wrong_amount", "wrong_currency", "wrong_account", "unmatched", "wrong_date"),
        *("unprocessable", "invalid", "invalid"),
    ]
    assert "87654321" not in str(by_row)


def test_a_row_that_commits_late_is_not_skipped(sent):
    with psycopg.connect(sent.url) as slow:
        insert = "INSERT INTO landing.modulr_events (payload) VALUES (%s)"
        slow.execute(insert, [json.dumps(outcome(sent))])
        sent.land({"EventName": "PAYOUT"})
        sent.apply_landed()
    sent.apply_landed()
    assert sent.statuses() == ["collected"]


@pytest.mark.parametrize(
    ("code", "mandate"),
    [
        ("REFER_TO_PAYER", "active"),
        ("INSTRUCTION_CANCELLED", "cancelled"),
        ("AMOUNT_DIFFERS", "suspended"),
        ("Something_New", "suspended"),
    ],
)
def test_an_unpaid_reason_is_kept_as_given_and_acts_on_the_mandate(sent, code, mandate):
    sent.land(outcome(sent, "FAILED", ReturnReasonCode=code))
    sent.apply_landed()
    assert (sent.collection().reason_code, sent.mandate_status()) == (code, mandate)
    assert [(c.kind, c.reason_code) for c in sent.clawbacks()] == [("unpaid", code)]


def test_a_stale_event_revives_nothing(sent):
    sent.land(mandate_change("ACTIVE", "CANCELLED", "2026-06-02T08:00:00+0000"))
    sent.apply_landed()
    sent.land(mandate_change("SUBMITTED", "ACTIVE", "2026-05-01T14:30:00+0100"))
    sent.reconcile()  # and Modulr's list, lagging, still calls it active
    assert sent.mandate_status() == "cancelled"


def test_no_event_lifts_an_operators_suspension(sent):
    changes.suspend(sent.db, "G1", "ops")
    sent.land(mandate_change("SUSPENDED", "ACTIVE", "2026-06-02T09:00:00+0000"))
    sent.apply_landed()
    assert sent.mandate_status() == "suspended"


@pytest.mark.parametrize("drop_rate", [0, 1])
def test_polling_alone_reaches_the_same_books(world, drop_rate):
    modulr = world.sim.modulr
    world.sim.webhooks.drop_rate = drop_rate
    world.mandates(6)
    modulr.bounce("G2")
    modulr.bounce("G3", "ACCOUNT_CLOSED")
    modulr.bounce("G4")
    modulr.set_mandate_status("G6", "SUSPENDED")
    world.reconcile()
    world.run_until("2026-06-04")
    modulr.represent(modulr.collections_of("G4")[0].id)
    modulr.raise_claim([modulr.collections_of("G5")[0].id])

    world.run_until("2026-06-12")

    assert world.statuses() == ["collected", "failed", "failed", "collected", "clawback"]
    assert [world.mandate_status(m) for m in ("G3", "G6")] == ["cancelled", "suspended"]
    assert sorted((c.mandate_id, c.kind, c.reason_code) for c in world.clawbacks()) == [
        ("G2", "unpaid", "REFER_TO_PAYER"),
        ("G3", "unpaid", "ACCOUNT_CLOSED"),
        ("G4", "unpaid", "REFER_TO_PAYER"),
        ("G5", "indemnity", "NO_ADVANCE_NOTICE"),
    ]
    assert world.balances() == {"modulr": 2850_00, "agent": -1900_00, "claims": -950_00}
    assert world.exceptions() == []
    days = world.sql(
        "SELECT submitted_pence, represented_pence, paid_in_pence, unpaid_pence, difference_pence"
        " FROM reporting.daily_reconciliation ORDER BY collection_date"
    )
    assert days == [(4750_00, 0, 4750_00, 2850_00, 0), (0, 950_00, 950_00, 0, 0)]


def test_an_unchanged_row_lands_once_however_often_it_is_polled(sent):
    sent.reconcile()
    before = landed(sent)
    sent.reconcile()
    assert landed(sent) == before != []


def test_webhooks_are_applied_while_modulr_is_down_and_no_outcome_is_noticed(sent):
    sent.sim.faults.inject("503", times=None)
    for day, expected in [("2026-06-04", []), ("2026-06-05", ["no_outcome"])]:
        with pytest.raises(BacsError, match=r"could not finish for quay-lets.*503"):
            sent.at(f"{day} 12:00").reconcile()
        assert [e.kind for e in sent.exceptions()] == expected

    sent.land(outcome(sent))
    with pytest.raises(BacsError):
        sent.reconcile()
    assert (sent.statuses(), sent.exceptions()) == (["collected"], [])


def test_a_strangers_debit_on_our_mandate_and_date_is_an_exception(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.sim.modulr.add_foreign_schedule("G1", date(2026, 6, 1), 950_00)

    world.run_until("2026-06-05")

    assert {e.kind for e in world.exceptions()} == {
        *("unmatched", "daily_difference", "modulr_balance")
    }
    assert world.balances() == {"modulr": 950_00, "agent": -950_00}


@pytest.mark.parametrize("return_webhook", ["arrives", "is lost too"])
def test_a_late_return_whose_success_was_never_heard_of_is_still_a_clawback(world, return_webhook):
    world.mandates(2)
    world.sim.modulr.bounce("G1", late=True)
    world.sim.modulr.bounce("G2")
    world.sim.webhooks.drop_rate = 1
    world.at("2026-05-27 06:00").collect()
    if return_webhook == "is lost too":
        world.at("2026-06-01 12:00").reconcile()
        world.at("2026-06-02 12:00").reconcile()
    else:
        world.at("2026-06-03 10:45").sim.webhooks.drop_rate = 0

    world.at("2026-06-03 12:00").reconcile()

    assert world.statuses() == ["clawback", "failed"]
    assert sorted(c.kind for c in world.clawbacks()) == ["late_return", "unpaid"]


@pytest.mark.parametrize("lists_pending_items", [True, False])
def test_one_poll_on_day_four_tells_a_late_return_from_a_bounce(world, lists_pending_items):
    world.sim.modulr.lists_pending_items = lists_pending_items
    world.sim.webhooks.drop_rate = 1
    world.mandates(2)
    world.sim.modulr.bounce("G1", late=True)
    world.sim.modulr.bounce("G2")
    world.at("2026-05-27 06:00").collect()

    for day in ("02", "03"):
        world.at(f"2026-06-{day} 12:00").reconcile()

    assert world.statuses() == ["clawback", "failed"]
