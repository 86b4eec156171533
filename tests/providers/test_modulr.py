from datetime import date

import httpx
import pytest
from fastapi import FastAPI, Request, Response

from bacs.providers.http import RefusedError, UnknownOutcomeError
from bacs.providers.modulr import Modulr
from bacs.providers.modulr_signing import ModulrAuth, sign
from tests.support.world import ACCOUNT, serving

PUBLISHED_SECRET = "NzAwZmIwMGQ0YTJiNDhkMzZjYzc3YjQ5OGQyYWMzOTI="
NONCE = "28154b2-9c62b93cc22a-24c9e2-5536d7d"


@pytest.mark.parametrize(
    ("algorithm", "when", "nonce", "expected"),
    [
        ("hmac-sha1", "Mon, 25 Jul 2016 16:36:07 GMT", NONCE, "WBMr%2FYdhysbmiIEkdTrf2hP7SfA%3D"),
        (
            "hmac-sha256",
            "Fri, 15 Aug 2025 14:30:00 GMT",
            "abcd-efgh",
            "RXqxOPB29c7ezqhYfCe6oeSiHM5xtZDa%2Bxg9PfRWByI%3D",
        ),
        (
            "hmac-sha512",
            "Fri, 19 Sep 2025 09:00:00 GMT",
            NONCE,
            "gzOURk9%2FR%2FiYnK9yqjBMqEK%2BLVrK7u3lplG1KGfpIZQLpJuWZJABuHRmK82P%2BmC4fnEbGgx8ls8ej"
            "KdR%2Fxbasw%3D%3D",
        ),
    ],
)
def test_signatures_match_modulrs_published_vectors(algorithm, when, nonce, expected):
    assert sign(PUBLISHED_SECRET, when, nonce, algorithm) == expected


def test_each_read_has_a_nonce_of_its_own():
    def signed():
        return next(ModulrAuth("id", "secret").auth_flow(httpx.Request("GET", "http://modulr")))

    assert signed().headers["x-mod-nonce"] != signed().headers["x-mod-nonce"]


def test_every_page_is_read(world):
    for number in range(1203):
        world.sim.modulr.add_mandate(f"G{number}", ACCOUNT)
    with world.modulr() as modulr:
        pages = list(modulr.mandates(ACCOUNT))
    assert [len(page) for page in pages] == [500, 500, 203]
    assert len({row["id"] for page in pages for row in page}) == 1203


@pytest.fixture(scope="module")
def canned():
    """Sends one schedule to a server that gives the answer it is told to."""
    app, answer, received = FastAPI(), [], []

    @app.post("/mandates/G1/collectionschedules")
    async def create(request: Request):
        received.append(await request.body())
        return Response(answer[1], answer[0])

    with serving(app) as url, Modulr(url, "id", "secret", requests_per_second=None) as modulr:

        def send(status, body, pence=950_00):
            answer[:] = status, body
            modulr.create_schedule("G1", date(2026, 6, 1), pence, key="key", nonce="nonce")

        send.received = received
        yield send


@pytest.mark.parametrize(
    "body",
    [
        '[{"field": "firstPaymentDate", "code": "INVALID", "message": "Too soon for 12345678"}]',
        '{"field": "firstPaymentDate", "code": "INVALID", "message": "Too soon for 12345678"}',
    ],
)
def test_both_error_shapes_are_read_and_bank_details_are_blanked(canned, body):
    with pytest.raises(RefusedError, match=r"firstPaymentDate INVALID Too soon for \*+$"):
        canned(400, body)


@pytest.mark.parametrize(
    ("status", "body"),
    [
        (403, '{"error": "Quota exceeded"}'),
        (400, "<html>Bad request</html>"),
        (400, '[{"code": "DUPLICATE", "message": "Seen before"}]'),
        (400, b'{"message": "\xa3"}'),
        (404, ""),
        (200, "{}"),
        (200, ""),
        (302, ""),
    ],
)
def test_anything_short_of_a_clear_no_is_unknown(canned, status, body):
    with pytest.raises(UnknownOutcomeError):
        canned(status, body)


def test_an_amount_is_written_as_an_exact_number(canned):
    with pytest.raises(UnknownOutcomeError):
        canned(500, "", pence=19_999_999_10)
    assert b'"firstPaymentAmount":19999999.10,' in canned.received[-1]
