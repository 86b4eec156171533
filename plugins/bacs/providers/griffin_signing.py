"""Griffin's API key, and its RFC 9421 message signatures."""

import base64
import hashlib
import re
import uuid
from collections.abc import Generator
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from urllib.parse import quote_from_bytes

import httpx
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from http_message_signatures import HTTPMessageSigner, HTTPSignatureKeyResolver, algorithms

from bacs.core.errors import BacsError

_COVERED = (
    *("@method", "@authority", "@path", "@query"),
    *("content-type", "content-length", "date", "content-digest"),
)
# The longest that Griffin allows.
_LIFETIME = timedelta(seconds=300)
# What RFC 3986 does not allow in a query, and the signer therefore rejects. Griffin's own links
# have bare brackets.
_UNESCAPED = re.compile(rb"%(?![0-9A-Fa-f]{2})|[^\w.~!$&'()*+,;=:@/?%-]")


class _OneKey(HTTPSignatureKeyResolver):
    def __init__(self, pem: str) -> None:
        try:
            key = load_pem_private_key(pem.encode(), password=None)
        except (TypeError, ValueError):
            key = None
        if not isinstance(key, Ed25519PrivateKey):
            raise BacsError("Griffin's private_key must be an unencrypted Ed25519 key in PEM form.")
        self._key = key

    def resolve_private_key(self, key_id: str) -> Ed25519PrivateKey:
        return self._key


class GriffinAuth(httpx.Auth):
    def __init__(self, api_key: str, key_id: str, private_key: str) -> None:
        self._api_key, self._key_id = api_key, key_id
        self._signer = HTTPMessageSigner(
            signature_algorithm=algorithms.ED25519, key_resolver=_OneKey(private_key)
        )

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if query := _UNESCAPED.sub(lambda m: quote_from_bytes(m[0]).encode(), request.url.query):
            request.url = request.url.copy_with(query=query)
        now = datetime.now(UTC)
        digest = base64.b64encode(hashlib.sha512(request.content).digest()).decode()
        request.headers.update(
            {
                "Authorization": f"GriffinAPIKey {self._api_key}",
                "Date": format_datetime(now, usegmt=True),
                "Content-Length": str(len(request.content)),
                "Content-Digest": f"sha-512=:{digest}:",
            }
        )
        self._signer.sign(
            request,
            key_id=self._key_id,
            label="sig1",
            nonce=str(uuid.uuid4()),
            created=now,
            expires=now + _LIFETIME,
            include_alg=True,
            covered_component_ids=_COVERED,
            use_existing_digest=True,
        )
        yield request
