import os
import subprocess
import sys

from bacs.db import engine_for
from bacs.sandbox.postgres import free_port
from tests.page.visitor import add_alert, text_of, visiting

PAGES = ["/", "/calendar", "/collections", "/search?q=a", "/attention", "/reserves"]
PAGES += ["/statement", "/statement/sage?organisation=quay-lets&from=2026-06-01&to=2026-06-30"]


def test_bad_input_is_explained(visitor):
    expected = {
        "/calendar?month=2026-13": (422, "must look like 2026-06"),
        "/calendar?month=0000-01": (422, "must look like 2026-06"),
        "/calendar?month=9999-12": (404, "outside the years"),
        "/collections?day=2026-02-30": (422, "day:"),
        "/collections?status=paid": (422, "status: A status is one of"),
        "/collections?after=-1": (422, "after:"),
        "/collections/abc": (422, "collection_id:"),
        f"/collections/{2**63}": (422, "collection_id:"),
        "/collections/7": (404, "There is no collection 7"),
        "/mandates/G9": (404, "There is no mandate G9"),
        "/mandates/%00": (422, "null character"),
        "/search?q=a%00": (422, "null character"),
        f"/search?q={'a' * 201}": (422, "at most 200"),
        "/exceptions/none": (404, "No exception of the kind none"),
        "/static/app.py": (404, "no such file"),
        "/elsewhere": (404, "no such page"),
    }
    for path, (status, words) in expected.items():
        response = visitor.get(path)
        assert (response.status_code, words in text_of(response)) == (status, True), path


def test_the_first_and_last_dates_there_are_can_be_listed(visitor):
    for day in ("0001-01-01", "9999-12-31"):
        assert "No such collection is recorded" in visitor.read("/collections", day=day)


def test_every_route_needs_a_login(visitor):
    del visitor.headers["User"]
    others = ["/collections/x", "/mandates/G1", "/exceptions/a", "/static/page.css", "/docs"]
    others += ["/transfers/a"]

    assert {visitor.get(path).status_code for path in PAGES + others} == {401}
    assert visitor.post("/alerts/1/acknowledge").status_code == 401


def test_stored_text_is_escaped_and_nothing_inline_may_run(world, visitor):
    add_alert(world, message="<img src=x> and `<b>`")

    response = visitor.get("/attention")

    assert "&lt;img src=x&gt; and <code>&lt;b&gt;</code>" in response.text
    assert response.headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "unsafe" not in response.headers["Content-Security-Policy"]


def test_an_unmigrated_database_says_what_to_run(new_database):
    engine = engine_for(new_database(migrated=False))
    with visiting(lambda: engine) as visitor:
        for response in map(visitor.get, PAGES):
            assert response.status_code == 503
            assert "Run bacs db migrate" in text_of(response)


def test_a_database_that_is_down_says_what_to_check():
    engine = engine_for(f"postgresql://bacs:hunter2@127.0.0.1:{free_port()}/bacs")
    with visiting(lambda: engine) as visitor:
        response = visitor.get("/")

    assert response.status_code == 503
    assert "Check that Postgres is running" in text_of(response)
    assert "hunter2" not in response.text


def test_a_query_that_fails_is_explained(world, visitor):
    world.sql("ALTER TABLE forecast RENAME TO mislaid")

    response = visitor.get("/")

    assert response.status_code == 503
    assert "run bacs doctor" in text_of(response)


def test_a_calendar_that_has_run_out_says_so_and_leaves_the_rest_working(world, visitor):
    world.mandate()
    world.sql("DELETE FROM bank_holidays WHERE day >= '2026-01-01'")

    for response in map(visitor.get, ["/", "/calendar"]):
        assert response.status_code == 503
        assert "Run the bacs_refresh_holidays DAG" in text_of(response)
    assert "past the known bank holidays" in visitor.read("/mandates/G1")
    assert {visitor.get(path).status_code for path in PAGES[2:]} == {200}


def test_loading_the_plugin_builds_no_page_and_loads_no_database_code(tmp_path):
    script = "import sys, bacs.plugin; print(*(m for m in sys.modules if m.startswith('bacs.')))"
    environment = os.environ | {"AIRFLOW_HOME": str(tmp_path)}

    loaded = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)

    assert "bacs.web.page.mount" in loaded.split()
    assert not {"bacs.db", "bacs.web.page.app"} & set(loaded.split())
