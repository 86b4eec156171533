"""Payloads in the shapes that Modulr documents."""

import base64
import hmac
from datetime import UTC, datetime
from email.utils import format_datetime
from urllib.parse import quote
from uuid import uuid4

from tests.support.world import ACCOUNT


def signed_headers(key_id, secret, algorithm="sha512", when=None):
    date, nonce = format_datetime(when or datetime.now(UTC), usegmt=True), str(uuid4())
    digest = hmac.digest(secret.encode(), f"date: {date}\nx-mod-nonce: {nonce}".encode(), algorithm)
    return {
        "Date": date,
        "x-mod-nonce": nonce,
        "Authorization": f'Signature keyId="{key_id}",algorithm="hmac-{algorithm}",'
        f'headers="date x-mod-nonce",signature="{quote(base64.b64encode(digest), safe="")}"',
    }


def _event(name, fields, changes):
    merged = {"EventId": str(uuid4()), "EventName": name} | fields | changes
    return {key: value for key, value in merged.items() if value is not None}


def outcome(world, status="SUCCESS", mandate_id="G1", **changes):
    """Of the mandate's latest collection in the simulator."""
    held = world.sim.modulr.collections_of(mandate_id)[-1]
    fields = {
        "EventTime": f"{held.date}T10:30:00+0100",
        "AccountId": held.account_id,
        "MandateId": mandate_id,
        "CollectionId": held.id,
        "CollectionScheduleId": held.schedule_id,
        "CollectionDate": str(held.date),
        "CollectionStatus": status,
        "Amount": f"{held.pence // 100}.{held.pence % 100:02}",
        "Currency": "GBP",
        "SortCode": "112233",
        "AccountNumber": "87654321",
        "ReturnReasonCode": None if status == "SUCCESS" else "REFER_TO_PAYER",
    }
    return _event("DDCOLLECTIONSTATUS", fields, changes)


def mandate_change(old, new, when, mandate_id="G1"):
    fields = {"MandateId": mandate_id, "OldStatus": old, "NewStatus": new, "EventTime": when}
    return _event("DDMANDATE", fields, {})


def claim(status, collection_ids, pounds=950, **changes):
    fields = {
        "IndemnityClaimId": "ICC1",
        "Reference": "REFG1",
        "Amount": pounds,
        "ReasonCode": "NO_ADVANCE_NOTICE",
        "Status": status,
        "CollectionIds": collection_ids,
        "ChangeDate": "2026-06-10",
    }
    return _event("DD_INDEMNITY_CLAIM_STATUS", fields, changes)


def _credit(when, scheme_id):
    return {
        "Type": "PI_BACS",
        "AccountId": ACCOUNT,
        "Amount": "412.60",
        "Currency": "GBP",
        "PayerName": "BOROUGH",
        "PaymentReference": "HOUSING 9",
        "DateTime": when,
        "SchemeInfo": {"Id": scheme_id, "Name": "BACS"},
    }


def credit_notice(scheme_id, **changes):
    """Announces a credit for Mon 8 June."""
    return _event("UPCOMINGCREDIT", _credit("2026-06-08T00:00:00+0000", scheme_id), changes)


def payin(payment_id, when, scheme_id="other", **changes):
    return _event("PAYIN", _credit(when, scheme_id) | {"PaymentId": payment_id}, changes)
