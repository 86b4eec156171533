"""The page over HTTP, with a header standing in for Airflow's login."""

import html
import re
from contextlib import contextmanager
from typing import Annotated

import httpx
from fastapi import Header, HTTPException

from bacs.core.dags import SELECTOR, SUBMITTER, DagState
from bacs.steps.attention import Alert, Discrepancy, raise_alerts, raise_exceptions
from bacs.web.page.access import Operator
from bacs.web.page.app import create_app
from tests.support.world import serving

PUBLIC_URL = "http://airflow.example"
SAME_ORIGIN = {"Sec-Fetch-Site": "same-origin"}


def identify(user: Annotated[str, Header()] = ""):
    if not user:
        raise HTTPException(401, "Not authenticated")
    return Operator(user, may_edit=user != "viewer")


def text_of(response):
    body = re.sub(r"</?(code|b)\b[^>]*>", "", response.text.partition("<main>")[2])
    body = body.replace("</a>.", ".")
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def fields_of(response):
    """What the form on this page would send."""
    main = response.text.partition("<main>")[2]
    found = [
        *re.findall(r'name="([\w-]+)" value="([^"]*)"', main),
        *re.findall(r'name="([\w-]+)" (checked)', main),
        *re.findall(r'<textarea name="(\w+)"[^>]*>([^<]*)<', main),
    ]
    for name, options in re.findall(r'(?s)<select name="(\w+)"(.*?)</select>', main):
        if chosen := re.search(r'(?:value="([^"]*)")? selected>([^<]*)', options):
            found.append((name, chosen[1] or chosen[2]))
    return {name: html.unescape(value) for name, value in found}


class Dags:
    """Stands in for Airflow, which test_browser.py has for real."""

    def __init__(self, now):
        ids = (SELECTOR, SUBMITTER, "bacs_reconcile")
        self.states = {it: DagState(it, succeeded_at=now) for it in ids}
        self.woken_by = []

    def set(self, dag_id, **changes):
        self.states[dag_id] = self.states[dag_id]._replace(**changes)

    def dags(self):
        return list(self.states.values())

    def wake_submitter(self, by):
        self.woken_by.append(by)
        return not self.states[SUBMITTER].is_paused


class Visitor(httpx.Client):
    def read(self, path, **params):
        return text_of(self.get(path, params=params or None).raise_for_status())

    def links(self, path, pattern):
        return [html.unescape(link) for link in re.findall(pattern, self.get(path).text)]

    def forms(self, path):
        return self.links(path, r'method="post" action="([^"]+)"')

    def token(self):
        return fields_of(self.get("/import"))["token"]

    def submit(self, action, files=None, **fields):
        data = {"token": self.token(), **fields}
        return self.post(action, data=data, files=files, headers=SAME_ORIGIN)

    def offered(self, path):
        """Each button that leads to an action's form: its words, and its address."""
        found = re.findall(r'href="(/actions/[^"]+)">([^<]+)<', self.get(path).text)
        return [(html.unescape(title), html.unescape(address)) for address, title in found]

    def confirm(self, preview, **fields):
        """Send a preview's form back as a browser would, with these fields edited."""
        return self.submit(preview.request.url, **(fields_of(preview) | fields))

    def act(self, address, **fields):
        """Open a form, fill it in, preview, confirm, and read the page that this leads to."""
        preview = self.submit(address, **(fields_of(self.get(address)) | fields))
        assert preview.status_code == 200, text_of(preview)
        done = self.confirm(preview)
        assert done.status_code == 303, text_of(done)
        return self.read(done.headers["Location"])


@contextmanager
def visiting(engine, dags=None):
    app = create_app(engine, identify, secret="secret", public_url=PUBLIC_URL, pipeline=dags)
    with (
        serving(app) as url,
        Visitor(base_url=url, headers={"User": "maria"}, timeout=60, verify=False) as visitor,
    ):
        visitor.app, visitor.dags = app, dags
        yield visitor


def add_alert(world, kind="low_reserve", message="The reserve is low."):
    with world.db.writing() as tx:
        raise_alerts(tx, [Alert(kind, kind, message)], world.db.now())


def add_exceptions(world, kind, numbers):
    found = [Discrepancy(kind, f"{kind}:{n}", f"Schedule Q{n} is not ours.") for n in numbers]
    with world.db.writing() as tx:
        raise_exceptions(tx, found, world.db.now())


def contents(world):
    """Every row of every table, but for the forecast, which is rebuilt after a reply has gone."""
    tables = world.sql(
        "SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables"
        " WHERE schemaname IN ('public', 'landing') AND tablename <> 'forecast'"
    )
    return {name: world.sql(f"SELECT t::text FROM {name} AS t ORDER BY 1") for (name,) in tables}
