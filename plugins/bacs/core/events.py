"""Landed payloads, webhooks and polled rows alike, read leniently into typed events."""

from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any, Literal

import msgspec
from pydantic import (
    AfterValidator,
    AliasChoices,
    AliasPath,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
)

from bacs.core import london
from bacs.core.money import to_pence
from bacs.core.outcomes import STATUSES

PAYIN_TYPES = ("PI_DD", "PI_BACS", "PO_REV")
LARGEST_PAYLOAD_BYTES = 256 * 1024


class InvalidEventError(Exception):
    """The message names fields and never their values, which may be bank details."""


def _instant(value: object) -> datetime:
    try:
        instant = datetime.fromisoformat(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError("not a date") from None
    if not 2000 <= instant.year <= 2100:
        raise ValueError("not a plausible date")
    return instant if instant.tzinfo else instant.replace(tzinfo=london.LONDON)


def _day(value: object) -> date:
    return _london_day(value if isinstance(value, str) else "")


@lru_cache(maxsize=256)
def _london_day(text: str) -> date:
    return london.day_of(_instant(text))


def _instant_if_readable(value: object) -> datetime | None:
    # Some of Modulr's own examples have impossible times. Money must not be lost for that.
    try:
        return _instant(value)
    except ValueError:
        return None


def _collection_status(value: str) -> str:
    if value not in STATUSES:
        raise ValueError("not a collection status that Modulr documents")
    return value


Text = Annotated[str, StringConstraints(max_length=200)]
Code = Annotated[str, StringConstraints(max_length=200, to_upper=True)]
Pence = Annotated[int, BeforeValidator(to_pence), Field(gt=0)]
Day = Annotated[date, BeforeValidator(_day)]
Instant = Annotated[datetime, BeforeValidator(_instant)]
EventTime = Annotated[datetime | None, BeforeValidator(_instant_if_readable)]


def _named(*names: str | AliasPath, default: Any = ...) -> Any:
    return Field(default, validation_alias=AliasChoices(*names))


class Event(BaseModel):
    model_config = ConfigDict(
        alias_generator=lambda name: name.replace("_", ""), coerce_numbers_to_str=True
    )

    polled: bool
    account_id: Text | None = _named("accountid", "accountbid", default=None)
    currency: Code = "GBP"
    event_time: EventTime = _named("eventtime", "eventdatetime", default=None)


class CollectionEvent(Event):
    schedule_id: Text | None = _named("collectionscheduleid", default=None)
    modulr_id: Text | None = _named("collectionid", "id", default=None)
    mandate_id: Text | None = None
    day: Day = _named("collectiondate", "activitydate")
    original_day: Day | None = _named("originalactivitydate", default=None)
    status: Annotated[Code, AfterValidator(_collection_status)] = _named(
        "collectionstatus", "status"
    )
    amount_pence: Pence = _named("amount")
    reason_code: Text | None = _named("returnreasoncode", default=None)
    reason_text: str | None = _named("returnreason", "message", default=None)


class MandateEvent(Event):
    mandate_id: Text = _named("mandateid", "id")
    status: Code = _named("newstatus", "status")
    old_status: Code | None = None
    reason_code: Text | None = None


class ClaimEvent(Event):
    claim_id: Text = _named("indemnityclaimid", "id")
    status: Annotated[Literal["NEW", "CANCELLED", "SETTLED"], BeforeValidator(str.upper)]
    amount_pence: Pence = _named("amount")
    reason_code: Text | None = None
    mandate_reference: Text | None = _named("reference", default=None)
    modulr_ids: Annotated[list[Text], Field(max_length=5000)] = _named("collectionids", default=[])
    day: Day | None = _named("changedate", default=None)


class Announcement(Event):
    """The gross total of a day's collections."""

    account_id: Text = _named("accountid", "accountbid")
    scheme_id: Text | None = _named(AliasPath("schemeinfo", "id"), default=None)
    day: Day = _named("collectiondate")
    amount_pence: Pence = _named("totalcollectionamount")


class _Credit(Event):
    account_id: Text = _named("accountid", "accountbid")
    scheme_id: Text | None = _named(AliasPath("schemeinfo", "id"), default=None)
    amount_pence: Pence = _named("amount")
    payer_name: Text | None = _named("payername", AliasPath("payer", "name"), default=None)
    reference: Text | None = _named("paymentreference", default=None)


class CreditNotice(_Credit):
    expected_on: Day = _named("datetime")


class Payin(_Credit):
    payment_id: Text = _named("paymentid", "sourceid")
    payin_type: Code = _named("type")
    credited_at: Instant = _named("datetime", "posteddate", "transactiondate", "eventtime")


_WEBHOOKS: dict[str, type[Event]] = {
    "DDCOLLECTIONSTATUS": CollectionEvent,
    "DDMANDATE": MandateEvent,
    "DDINDEMNITYCLAIMSTATUS": ClaimEvent,
    "UPCOMINGCOLLECTIONCREDIT": Announcement,
    "UPCOMINGDDCOLLECTIONCREDIT": Announcement,
    "UPCOMINGCREDIT": CreditNotice,
    "PAYIN": Payin,
}
_POLLED: dict[str, type[Event]] = {
    "collections": CollectionEvent,
    "mandates": MandateEvent,
    "claims": ClaimEvent,
    "transactions": Payin,
}


_decode = msgspec.json.Decoder(float_hook=Decimal).decode


def _folded(fields: dict[str, Any]) -> dict[str, Any]:
    """Modulr has sent both PascalCase and camelCase, and an empty string for a missing value."""
    return {
        key.lower(): _folded(value) if type(value) is dict else value
        for key, value in fields.items()
        if value is not None and value != ""
    }


def read_event(source: str, payload: str) -> Event | None:
    """None means that it is well formed, but not a kind of event that concerns us."""
    try:
        decoded = _decode(payload)
        fields = _folded(decoded) if isinstance(decoded, dict) else None
    except (msgspec.DecodeError, RecursionError):
        raise InvalidEventError("it is nested too deeply or holds an absurd number") from None
    if fields is None:
        raise InvalidEventError("it is not a JSON object")
    model = _model_for(source, fields)
    if model is None:
        return None
    try:
        return model.model_validate(fields | {"polled": source != "webhook"})
    except ValidationError as error:
        faults = (f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors()[:5])
        raise InvalidEventError("; ".join(faults).replace("Value error, ", "")) from None
    except TypeError:
        raise InvalidEventError("a field has the wrong type") from None


def _model_for(source: str, fields: dict[str, Any]) -> type[Event] | None:
    if source != "webhook":
        model = _POLLED[source]
    elif not isinstance(name := fields.get("eventname"), str):
        raise InvalidEventError("it has no EventName")
    elif (named := _WEBHOOKS.get(name.upper().replace("_", ""))) is None:
        return None
    else:
        model = named
    kind = str(fields.get("type", "")).upper()
    if model is Payin and kind and kind not in PAYIN_TYPES:
        return None
    return None if model is CollectionEvent and kind == "INDEMNITY" else model
