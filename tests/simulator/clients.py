"""Minimal clients and a webhook receiver, written from the providers' documents."""

import base64
import hashlib
import hmac
import json
import uuid
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import quote
from zoneinfo import ZoneInfo

import httpx
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from http_message_signatures import HTTPMessageSigner, algorithms

ACCOUNT, MANDATE = "A1", "G1"
KEY_ID, SECRET = "key", "secret"
GRIFFIN_KEY = Ed25519PrivateKey.generate()
GRIFFIN_PEM = GRIFFIN_KEY.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)
COVERED = ("@method", "@authority", "@path", "@query", "date", "content-digest")


def london(text):
    return datetime.fromisoformat(text).replace(tzinfo=ZoneInfo("Europe/London"))


def exact(response):
    return response.json(parse_float=Decimal)


def http_date(instant=None):
    return format_datetime(instant or datetime.now(UTC), usegmt=True)


def authorization(key_id, secret, algorithm, date, nonce):
    text = f"date: {date}\nx-mod-nonce: {nonce}".encode()
    signature = quote(base64.b64encode(hmac.digest(secret.encode(), text, algorithm)), safe="")
    return (
        f'Signature keyId="{key_id}",algorithm="hmac-{algorithm}",'
        f'headers="date x-mod-nonce",signature="{signature}"'
    )


def plain_http():
    # Nothing here speaks TLS, and loading the certificate store takes longer than most tests.
    return httpx.Client(trust_env=False, verify=False)


class ModulrClient:
    def __init__(self, http, url):
        self.http, self.url = http, url

    def send(self, method, path, nonce=None, retry=False, key=(KEY_ID, SECRET), date=None, **rest):
        date, nonce = date or http_date(), nonce or str(uuid.uuid4())
        headers = {
            "Date": date,
            "x-mod-nonce": nonce,
            "x-mod-retry": str(retry).lower(),
            "Authorization": authorization(*key, "sha1", date, nonce),
        }
        return self.http.request(method, self.url + path, headers=headers, **rest)

    def get(self, path, **params):
        return self.send("GET", path, params=params)

    def rows(self, path, **params):
        return exact(self.get(path, **params).raise_for_status())["content"]

    def schedule(self, day="2026-06-04", amount=950, mandate=MANDATE, fields=(), **rest):
        body = {
            "frequency": "ONCE",
            "numberOfPayments": 1,
            "currency": "GBP",
            "firstPaymentDate": day,
            "firstPaymentAmount": amount,
            "externalReference": "rent-1",
            **dict(fields),
        }
        return self.send("POST", f"/mandates/{mandate}/collectionschedules", json=body, **rest)

    def cancel(self, schedule_id):
        return self.send("POST", f"/collectionschedules/{schedule_id}/cancel")

    def pay(self, account, amount, reference="SWEEP 0001"):
        destination = {
            "type": "SCAN",
            "name": "HOLDING",
            "sortCode": account.sort_code,
            "accountNumber": account.account_number,
        }
        body = {
            "sourceAccountId": ACCOUNT,
            "destination": destination,
            "amount": amount,
            "currency": "GBP",
            "reference": reference,
            "externalReference": reference.lower(),
        }
        return self.send("POST", "/payments", json=body)


class GriffinClient:
    def __init__(self, http, url):
        self.http, self.url = http, url

    def signed(
        self, method, path, key=GRIFFIN_KEY, covered=COVERED, created=None, life=300, **rest
    ):
        created = created or datetime.now(UTC)
        path = path.replace("[", "%5B").replace("]", "%5D")
        request = self.http.build_request(method, self.url + path, **rest)
        digest = base64.b64encode(hashlib.sha512(request.content).digest()).decode()
        request.headers["Authorization"] = "GriffinAPIKey api-key"
        request.headers["Date"] = http_date()
        request.headers["Content-Digest"] = f"sha-512=:{digest}:"
        signer = HTTPMessageSigner(
            signature_algorithm=algorithms.ED25519,
            key_resolver=SimpleNamespace(resolve_private_key=lambda key_id: key),
        )
        signer.sign(
            request,
            key_id="signing-key",
            label="sig1",
            use_existing_digest=True,
            created=created,
            expires=life and created + timedelta(seconds=life),
            nonce=str(uuid.uuid4()),
            covered_component_ids=covered,
        )
        return request

    def send(self, method, path, **rest):
        return self.http.send(self.signed(method, path, **rest))

    def get(self, path, params=None):
        return self.send("GET", path, params=params).raise_for_status().json()

    def create(self, value, reference="RENT"):
        body = {
            "creditor": {
                "creditor-type": "griffin-bank-account",
                "account-url": "/v0/bank/accounts/ba.client",
            },
            "payment-amount": {"currency": "GBP", "value": value},
            "payment-reference": reference,
        }
        return self.send("POST", "/v0/bank/accounts/ba.holding/payments", json=body)

    def submit(self, payment):
        path = payment["payment-submissions-url"]
        return self.send("POST", path, json={"payment-scheme": "book-transfer"})


class Receiver(ThreadingHTTPServer):
    """Keeps each delivery with the simulated time at which it came, and answers `status`."""

    def __init__(self, sim):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/hook"
        self.sim, self.status, self.hangs_up, self.deliveries = sim, 204, False, []

    def events(self, name):
        return [each.event for each in self.deliveries if each.event["EventName"] == name]


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        delivery = SimpleNamespace(
            event=json.loads(body, parse_float=Decimal),
            headers=self.headers,
            at=self.server.sim.now,
            port=self.client_address[1],
        )
        self.server.deliveries.append(delivery)
        self.close_connection = self.server.hangs_up
        self.send_response_only(self.server.status)
        self.send_header("Content-Length", "0")
        self.end_headers()
