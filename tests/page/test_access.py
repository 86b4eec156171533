import re

from bacs.web.page.actions.catalogue import ACTIONS
from tests.page.visitor import (
    PUBLIC_URL,
    SAME_ORIGIN,
    add_alert,
    add_exceptions,
    contents,
    fields_of,
)

ROLL = b"mandate_id,organisation,reference,payer_name,amount,start_date\n" + (
    b"G2,quay-lets,FLAT2,Ann Lee,800,2026-07-01\n"
)


def addresses_that_write(app):
    """Found from the app itself, so that a new route or action cannot be left out."""
    known = {"alert_id": [1], "exception_id": [1], "kind": ["unmatched"], "name": list(ACTIONS)}
    for route in app.routes:
        if route.methods - {"GET", "HEAD"}:
            assert route.methods == {"POST"}
            paths = [route.path]
            for name in re.findall(r"{(\w+)}", route.path):
                paths = [it.replace(f"{{{name}}}", str(v)) for it in paths for v in known[name]]
            yield from (f"{path}?id=G1&up_to=1" for path in paths)


def test_an_anonymous_request_a_viewer_and_a_forged_form_change_nothing(world, visitor):
    world.mandate()
    add_alert(world)
    add_exceptions(world, "unmatched", [1])
    previews = {
        "/actions/mandates-cancel": visitor.submit("/actions/mandates-cancel?id=G1"),
        "/import": visitor.submit("/import", files={"file": ("roll.csv", ROLL)}),
    }
    token = visitor.token()
    attempts = [
        (token, SAME_ORIGIN | {"User": ""}, 401, "Log in"),
        (token, SAME_ORIGIN | {"User": "viewer"}, 403, "needs permission"),
        (token, {"Sec-Fetch-Site": "cross-site"}, 403, "another site"),
        (token, {"Sec-Fetch-Site": "same-site", "Origin": PUBLIC_URL}, 403, "another site"),
        (token, {"Origin": "http://elsewhere.example"}, 403, "another site"),
        (token, {"Origin": "null"}, 403, "another site"),
        (token, {}, 403, "another site"),
        (token, SAME_ORIGIN | {"User": "tom"}, 403, "out of date"),
        ("", SAME_ORIGIN, 403, "out of date"),
        ("é", SAME_ORIGIN, 403, "out of date"),
    ]
    addresses, before = list(addresses_that_write(visitor.app)), contents(world)
    assert len(addresses) > len(ACTIONS) + len(previews)

    for address in addresses:
        preview = previews.get(address.partition("?")[0])
        form = fields_of(preview) if preview else {}
        for given, headers, status, why in attempts:
            response = visitor.post(address, data=form | {"token": given}, headers=headers)
            assert (response.status_code, why in response.text) == (status, True), (address, why)

    assert contents(world) == before
    assert visitor.dags.woken_by == []
    # Those same forms were good, so it was only the guards that stopped them.
    assert [visitor.confirm(it).status_code for it in previews.values()] == [303, 303]


def test_a_viewer_is_offered_nothing(world, visitor):
    world.mandate()
    assert visitor.offered("/mandates/G1")
    visitor.headers["User"] = "viewer"

    assert visitor.offered("/mandates/G1") == []
    for path in ("/import", "/actions/mandates-suspend?id=G1"):
        assert visitor.get(path).status_code == 403
