"""Checking an RFC 9421 message signature made with Ed25519."""

import base64
import hashlib
import re
from collections.abc import Mapping
from datetime import datetime

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from bacs.sandbox.simulator.hmac_signature import MAX_SKEW, SignatureError, check_date
from bacs.sandbox.simulator.wire import Call

REQUIRED_COMPONENTS = ("@method", "@authority", "@path", "date", "content-digest")
LONGEST_LIFE_SECONDS = 300

_INPUT = re.compile(r'(?:^|,\s*)sig1=(\(([^)]*)\)((?:;[a-z]+=(?:"[^"]*"|[0-9]+))*))')
_PARAMETER = re.compile(r';([a-z]+)=(?:"([^"]*)"|([0-9]+))')
_SIGNATURE = re.compile(r"(?:^|,\s*)sig1=:([A-Za-z0-9+/]{86}==):")


def verify(call: Call, keys: Mapping[str, Ed25519PublicKey], now: datetime) -> tuple[str, str]:
    """Return the key id and the nonce of a good signature."""
    signature_input = _INPUT.search(call.headers.get("signature-input", ""))
    signature = _SIGNATURE.search(call.headers.get("signature", ""))
    if not signature_input or not signature:
        raise SignatureError("Signature and Signature-Input must both have the label sig1")
    signature_params, listed, trailing = signature_input.groups()
    components = re.findall(r'"([^"]+)"', listed)
    strings = {name: text for name, text, _ in _PARAMETER.findall(trailing) if text}
    numbers = {name: int(digits) for name, _, digits in _PARAMETER.findall(trailing) if digits}

    if missing := [name for name in REQUIRED_COMPONENTS if name not in components]:
        raise SignatureError(f"The signature must cover {' '.join(missing)}")
    if strings.get("keyid") not in keys or strings.get("alg") != "ed25519":
        raise SignatureError("Unknown signing key or algorithm")
    if "nonce" not in strings:
        raise SignatureError("The signature must have a nonce")
    lines = [f'"{name}": {_component(call, name)}' for name in components]
    base = "\n".join([*lines, f'"@signature-params": {signature_params}'])
    try:
        keys[strings["keyid"]].verify(base64.b64decode(signature[1]), base.encode())
    except InvalidSignature:
        raise SignatureError("The signature does not match") from None
    _check_digest(call)
    _check_times(numbers, int(now.timestamp()))
    check_date(call.headers["date"], now)
    return strings["keyid"], strings["nonce"]


def _component(call: Call, name: str) -> str:
    authority = call.headers.get("host", "").lower()
    target = f"{call.path}?{call.query_string}" if call.query_string else call.path
    values = {
        **call.headers,
        "@method": call.method,
        "@scheme": "http",
        "@authority": authority,
        "@path": call.path,
        "@query": f"?{call.query_string}",
        "@request-target": target,
        "@target-uri": f"http://{authority}{target}",
    }
    if name not in values:
        raise SignatureError(f"The signature covers {name}, which the request lacks")
    return values[name]


def _check_digest(call: Call) -> None:
    digest = base64.b64encode(hashlib.sha512(call.body).digest()).decode()
    if f"sha-512=:{digest}:" not in call.headers["content-digest"]:
        raise SignatureError("Content-Digest is not the SHA-512 of the body")


def _check_times(parameters: Mapping[str, int], now: int) -> None:
    skew = MAX_SKEW.total_seconds()
    if not now - skew <= parameters.get("created", 0) <= now + skew:
        raise SignatureError("The signature was not created just now")
    if not 0 < parameters.get("expires", 0) - parameters["created"] <= LONGEST_LIFE_SECONDS:
        raise SignatureError(f"The signature must expire within {LONGEST_LIFE_SECONDS} seconds")
    if parameters["expires"] < now:
        raise SignatureError("The signature has expired")
