"""The page over HTTP, with a header standing in for Airflow's login."""

import html
import re
from contextlib import contextmanager
from typing import Annotated

import httpx
from fastapi import Header, HTTPException

from bacs.steps.attention import Alert, Discrepancy, raise_alerts, raise_exceptions
from bacs.web.page.access import Operator
from bacs.web.page.app import create_app
from tests.support.world import serving

PUBLIC_URL = "http://airflow.example"


def identify(user: Annotated[str, Header()] = ""):
    if not user:
        raise HTTPException(401, "Not authenticated")
    return Operator(user, may_edit=user != "viewer")


def text_of(response):
    body = re.sub(r"</?(code|b)\b[^>]*>", "", response.text.partition("<main>")[2])
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


class Visitor(httpx.Client):
    def read(self, path, **params):
        return text_of(self.get(path, params=params or None).raise_for_status())

    def links(self, path, pattern):
        return [html.unescape(link) for link in re.findall(pattern, self.get(path).text)]

    def forms(self, path):
        return self.links(path, r'method="post" action="([^"]+)"')

    def token(self):
        return self.links("/attention", r'name="token" value="(\w+)"')[0]

    def submit(self, action, **fields):
        headers = {"Sec-Fetch-Site": "same-origin"}
        return self.post(action, data={"token": self.token(), **fields}, headers=headers)


@contextmanager
def visiting(engine):
    app = create_app(engine, identify, secret="secret", public_url=PUBLIC_URL)
    with serving(app) as url, Visitor(base_url=url, headers={"User": "maria"}) as visitor:
        yield visitor


def add_alert(world, kind="low_reserve", message="The reserve is low."):
    with world.db.writing() as tx:
        raise_alerts(tx, [Alert(kind, kind, message)], world.db.now())


def add_exceptions(world, kind, numbers):
    found = [Discrepancy(kind, f"{kind}:{n}", f"Schedule Q{n} is not ours.") for n in numbers]
    with world.db.writing() as tx:
        raise_exceptions(tx, found, world.db.now())
