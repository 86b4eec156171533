"""Modulr's HMAC scheme, which signs both API requests and webhooks."""

import base64
import hmac
import re
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime, parsedate_to_datetime
from urllib.parse import quote

ALGORITHMS = ("hmac-sha1", "hmac-sha256", "hmac-sha384", "hmac-sha512")
SIGNED_HEADERS = "date x-mod-nonce"
# Both providers enforce a limit on clock skew, and neither publishes it.
MAX_SKEW = timedelta(minutes=5)


class SignatureError(Exception):
    """Says what is wrong with a request's credentials."""


def signed_headers(key_id: str, secret: str, algorithm: str, nonce: str) -> dict[str, str]:
    date = format_datetime(datetime.now(UTC), usegmt=True)
    return {
        "Date": date,
        "x-mod-nonce": nonce,
        "Authorization": (
            f'Signature keyId="{key_id}",algorithm="{algorithm}",headers="{SIGNED_HEADERS}",'
            f'signature="{_sign(secret, algorithm, date, nonce)}"'
        ),
    }


def verify(headers: Mapping[str, str], secrets: Mapping[str, str], now: datetime) -> str:
    """Return the id of the key that signed these headers, whose names are in lower case."""
    scheme, _, rest = headers.get("authorization", "").partition(" ")
    fields: dict[str, str] = dict(re.findall(r'(\w+)="([^"]*)"', rest))
    date, nonce = headers.get("date", ""), headers.get("x-mod-nonce", "")
    if scheme != "Signature" or fields.get("headers") != SIGNED_HEADERS or not nonce:
        raise SignatureError("Sign the Date and x-mod-nonce headers")
    if fields.get("keyId") not in secrets or fields.get("algorithm") not in ALGORITHMS:
        raise SignatureError("Unknown key or algorithm")
    expected = _sign(secrets[fields["keyId"]], fields["algorithm"], date, nonce)
    if not hmac.compare_digest(expected.encode(), fields.get("signature", "").encode()):
        raise SignatureError("The signature does not match")
    check_date(date, now)
    return fields["keyId"]


def check_date(header: str, now: datetime) -> None:
    try:
        sent = parsedate_to_datetime(header)
        well_formed = format_datetime(sent, usegmt=True) == header
    except ValueError:
        well_formed = False
    if not well_formed:
        raise SignatureError("Date must look like Mon, 25 Jul 2016 16:36:07 GMT")
    if abs(now - sent) > MAX_SKEW:
        raise SignatureError("Date is too far from the present")


def _sign(secret: str, algorithm: str, date: str, nonce: str) -> str:
    text = f"date: {date}\nx-mod-nonce: {nonce}"
    digest = hmac.digest(secret.encode(), text.encode(), algorithm.removeprefix("hmac-"))
    return quote(base64.b64encode(digest), safe="")
