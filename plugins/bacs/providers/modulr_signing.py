"""Modulr's HMAC signature, which covers a date and a nonce. Webhooks are signed the same way."""

import base64
import hmac
import re
import uuid
from collections.abc import Generator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from email.utils import formatdate, parsedate_to_datetime
from urllib.parse import quote, unquote

import httpx

ALGORITHMS = ("hmac-sha1", "hmac-sha256", "hmac-sha384", "hmac-sha512")

# Modulr's last retry comes 10 h 25 min after the first failure, perhaps with the original Date.
# Read as gaps between tries, its figures add up to 13 h 1 min, so allow for that.
RETRY_HORIZON = timedelta(hours=13, minutes=15)
CLOCK_SKEW = timedelta(minutes=10)


def sign(secret: str, date: str, nonce: str, algorithm: str) -> str:
    # The secret looks like base64, but its own characters are the key.
    text = f"date: {date}\nx-mod-nonce: {nonce}"
    digest = hmac.digest(secret.encode(), text.encode(), algorithm.removeprefix("hmac-"))
    return quote(base64.b64encode(digest), safe="")


class ModulrAuth(httpx.Auth):
    """Signs a request under its own nonce, or under a fresh one if it has none."""

    def __init__(self, key_id: str, secret: str, algorithm: str = "hmac-sha1") -> None:
        self._key_id, self._secret, self._algorithm = key_id, secret, algorithm

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        nonce = request.headers.get("x-mod-nonce") or str(uuid.uuid4())
        date = formatdate(usegmt=True)
        signature = sign(self._secret, date, nonce, self._algorithm)
        request.headers.update(
            {
                "Date": date,
                "x-mod-nonce": nonce,
                "x-mod-version": "1",
                "Authorization": f'Signature keyId="{self._key_id}",algorithm="{self._algorithm}",'
                f'headers="date x-mod-nonce",signature="{signature}"',
            }
        )
        yield request


def is_authentic(
    headers: Mapping[str, str], secrets: Mapping[str, Sequence[str]], now: datetime
) -> bool:
    """Whether a webhook was signed lately, with one of the secrets of the key that it names."""
    scheme, _, parameters = headers.get("authorization", "").partition(" ")
    given = dict(re.findall(r'(\w{1,20})="([^"]*)"', parameters[:1000]))
    date, nonce = headers.get("date", ""), headers.get("x-mod-nonce", "")
    algorithm = given.get("algorithm", "").lower()
    if scheme != "Signature" or algorithm not in ALGORITHMS or not nonce or not _fresh(date, now):
        return False
    signature = unquote(given.get("signature", "")).encode()
    return any(
        hmac.compare_digest(signature, unquote(sign(secret, date, nonce, algorithm)).encode())
        for secret in secrets.get(given.get("keyId", ""), ())
    )


def _fresh(date: str, now: datetime) -> bool:
    try:
        sent = parsedate_to_datetime(date)
    except (ValueError, OverflowError):
        return False
    return now - RETRY_HORIZON <= sent.replace(tzinfo=sent.tzinfo or UTC) <= now + CLOCK_SKEW
