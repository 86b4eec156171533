import pytest

from tests.page.visitor import PUBLIC_URL, add_alert, add_exceptions, text_of


def test_an_acknowledged_alert_leaves_today_but_stays_open(world, visitor):
    world.select()
    add_alert(world)
    (action,) = visitor.forms("/attention")

    assert visitor.submit(action, note=" Told the agent ").status_code == 303

    (alert,) = world.alerts()
    assert (alert.acknowledged_by, alert.note) == ("maria", "Told the agent")
    assert alert.acknowledged_at == world.db.now()
    assert "Today is safe" in visitor.read("/")
    assert "Told the agent Still open" in visitor.read("/attention")


def test_the_first_acknowledgement_stands(world, visitor):
    add_alert(world)
    add_alert(world, "funds_stopped")
    action = visitor.forms("/attention")[0]
    visitor.submit(action, note="First")

    second = visitor.submit(action, note="Second")

    assert second.status_code == 409
    assert [alert.note for alert in world.alerts()] == [None, "First"]


def test_one_exception_is_acknowledged_alone(world, visitor):
    add_exceptions(world, "unmatched", [1, 2])
    _all, first, _second = visitor.forms("/exceptions/unmatched")

    visitor.submit(first)

    assert [e.acknowledged_by for e in world.exceptions()] == ["maria", None]


def test_a_whole_kind_is_acknowledged_except_what_came_after_the_page_was_read(world, visitor):
    add_exceptions(world, "invalid", [0])
    add_exceptions(world, "unmatched", range(2000))
    action = visitor.forms("/attention")[0]
    add_exceptions(world, "unmatched", [2000])

    visitor.submit(action, note="The old system's")

    notes = [exception.note for exception in world.exceptions()]
    assert notes == [None, *["The old system's"] * 2000, None]
    assert "Unmatched 1 waiting 2,000 acknowledged" in visitor.read("/attention")


@pytest.mark.parametrize("origin", [None, PUBLIC_URL], ids=["direct", "behind a proxy"])
def test_over_plain_http_the_origin_header_is_enough(world, visitor, origin):
    add_alert(world)
    (action,) = visitor.forms("/attention")
    headers = {"Origin": origin or str(visitor.base_url)}

    visitor.post(action, data={"token": visitor.token()}, headers=headers)

    assert world.alerts()[0].acknowledged_by == "maria"


def test_a_note_that_cannot_be_stored_is_refused(world, visitor):
    add_alert(world)
    (action,) = visitor.forms("/attention")

    for note in ("x" * 501, "a\0b"):
        response = visitor.submit(action, note=note)
        assert (response.status_code, "note:" in text_of(response)) == (422, True)

    assert world.alerts()[0].acknowledged_at is None


def test_a_mandates_history_tells_of_an_acknowledgement_once(world, visitor):
    world.mandate()
    visitor.act("/actions/mandates-amend?id=G1", day="10", **{"from": "2026-07-01"})

    (address,) = visitor.forms("/exceptions/rent_gap")
    visitor.submit(address, note="Asked the `agent`")

    page = visitor.read("/mandates/G1")
    assert page.count("Asked the `agent`") == 1
    assert "`bacs" not in page
