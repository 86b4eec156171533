"""An acknowledgement covers what was shown, and is itself on record."""

import pytest

from bacs.steps.attention import OWN_ID, Alert, Discrepancy, raise_alerts, raise_exceptions
from tests.support.cli import RefusedError, run_bacs


def raise_alert(world, pence):
    alert = Alert("shortfall", "key", f"`bacs alerts acknowledge {OWN_ID}`", amount_pence=pence)
    with world.db.writing() as tx:
        raise_alerts(tx, [alert], world.db.now())
    (only,) = world.alerts()
    return only


def raise_exception(world, pence, key="key", organisation=None):
    found = Discrepancy("modulr_balance", key, f"It is {OWN_ID}", organisation, amount_pence=pence)
    with world.db.writing() as tx:
        raise_exceptions(tx, [found], world.db.now())
    return world.exceptions()[-1]


def actions(world):
    return world.sql(
        "SELECT action, done_by, reason FROM reporting.actions"
        " WHERE action <> 'organisations add' ORDER BY action_id"
    )


def test_a_message_can_quote_its_own_id_however_often_it_is_raised(world):
    raise_exception(world, 1, "another")
    for _ in range(2):
        alert, exception = raise_alert(world, 12), raise_exception(world, 12)
        assert alert.message == f"`bacs alerts acknowledge {alert.alert_id}`"
        assert exception.detail == f"It is {exception.exception_id}"


@pytest.mark.parametrize(
    ("shown", "now", "raised_again"),
    [(12, 12, False), (12, 900_00, True), (900_00, 12, True), (12, -12, True), (None, 12, True)],
)
def test_what_was_acknowledged_is_raised_again_if_its_sum_changes(world, shown, now, raised_again):
    run_bacs(world, "alerts", "acknowledge", raise_alert(world, shown).alert_id)
    run_bacs(world, "exceptions", "acknowledge", raise_exception(world, shown).exception_id)

    assert (raise_alert(world, now).acknowledged_at is None) == raised_again
    assert (raise_exception(world, now).acknowledged_at is None) == raised_again
    assert len(world.exceptions()) == 1


def test_an_unacknowledged_alert_is_not_sent_again_as_its_sum_shrinks(world):
    assert raise_alert(world, 900_00).alert_id == raise_alert(world, 12).alert_id


def test_a_sum_that_grew_after_it_was_read_cannot_be_acknowledged_unseen(world):
    alert, exception = raise_alert(world, 12), raise_exception(world, 12)
    raise_alert(world, 900_00)
    raise_exception(world, 900_00)

    for what, number in (("alerts", alert.alert_id), ("exceptions", exception.exception_id)):
        with pytest.raises(RefusedError, match="its sum changed"):
            run_bacs(world, what, "acknowledge", number)
    assert actions(world) == []


def test_all_of_a_kind_means_one_organisations_up_to_the_one_named(world):
    raise_exception(world, 1, "earlier", "quay-lets")
    raise_exception(world, 1, "another's", "theirs")
    named = raise_exception(world, 1, "named", "quay-lets").exception_id
    raise_exception(world, 1, "later", "quay-lets")

    options = ("--all", "modulr_balance", "--organisation", "quay-lets", "--by", "sam")
    run_bacs(world, "exceptions", "acknowledge", named, *options)

    assert [it.acknowledged_by for it in world.exceptions()] == ["sam", None, "sam", None]
    assert actions(world) == [("exceptions acknowledge", "sam", None)]


def test_acknowledgements_and_holidays_are_on_record(world):
    alert_id = raise_alert(world, 12).alert_id
    run_bacs(world, "alerts", "acknowledge", alert_id, "--by", "sam", "--note", "Interest")
    run_bacs(world, "holidays", "add", "2026-09-21", "--title", "State occasion", "--by", "asha")
    run_bacs(world, "holidays", "remove", "2026-09-21", "--by", "tom")

    assert actions(world) == [
        ("alerts acknowledge", "sam", "Interest"),
        ("holidays add", "asha", None),
        ("holidays remove", "tom", None),
    ]


@pytest.mark.parametrize("option", [("--note", "x" * 501), ("--by", " ")])
def test_a_bad_note_or_name_acknowledges_nothing(world, option):
    with pytest.raises(RefusedError, match="characters"):
        run_bacs(world, "alerts", "acknowledge", raise_alert(world, 12).alert_id, *option)
    assert world.alerts()[0].acknowledged_at is None
