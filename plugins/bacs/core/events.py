"""Landed payloads, webhooks and polled rows alike, read leniently into typed events."""

from contextlib import suppress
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
# A sweep may come back as an ordinary Faster Payment, but only Modulr's API can prove that.
POLLED_PAYIN_TYPES = (*PAYIN_TYPES, "PI_FAST")
LARGEST_PAYLOAD_BYTES = 256 * 1024
_LONGEST_TEXT = 200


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


def _claim_status(value: str) -> str:
    # One of Modulr's tables gives this as the status of a settled claim.
    return "SETTLED" if str.upper(value) == "REJECTED" else value.upper()


Text = Annotated[str, StringConstraints(max_length=_LONGEST_TEXT)]
Code = Annotated[str, StringConstraints(max_length=_LONGEST_TEXT, to_upper=True)]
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
    # When it landed, which may be long before it is applied.
    received_at: datetime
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
    reason_code: Code | None = None
    # What the payer's bank asks for. They are only shown to a person, so they stay as text.
    requested_amount_of_payment: Text | None = None
    requested_due_date: Text | None = None
    requested_payment_frequency: Text | None = None
    requested_last_payment_date: Text | None = None

    @property
    def disputes_notice(self) -> bool:
        return self.reason_code in ("D", "ADVANCE_NOTICE_DISPUTED")

    @property
    def requests(self) -> list[str]:
        asked = {
            "an amount of £": self.requested_amount_of_payment,
            "a due date of ": self.requested_due_date,
            "a frequency of ": self.requested_payment_frequency,
            "a last payment on ": self.requested_last_payment_date,
        }
        return [words + value for words, value in asked.items() if value]

    @property
    def is_advice(self) -> bool:
        """Bacs reasons D (notice disputed) and E (amended), which may leave the mandate active."""
        amended = self.reason_code in ("E", "INSTRUCTION_AMENDED")
        return amended or self.disputes_notice or bool(self.requests)


class ClaimEvent(Event):
    claim_id: Text = _named("indemnityclaimid", "id")
    status: Annotated[Literal["NEW", "CANCELLED", "SETTLED"], BeforeValidator(_claim_status)]
    amount_pence: Pence = _named("amount")
    reason_code: Text | None = None
    mandate_reference: Text | None = _named("reference", default=None)
    modulr_ids: Annotated[list[Text], Field(max_length=5000)] = _named("collectionids", default=[])
    day: Day | None = _named("changedate", default=None)
    # In the order of modulr_ids.
    shares_pence: list[Pence] = _named("collectionamounts", default=[])

    def share_of(self, modulr_id: str) -> int:
        """What it takes of one collection. Zero unless Modulr's API has said."""
        if not self.polled or len(self.shares_pence) != len(self.modulr_ids):
            return 0
        return self.shares_pence[self.modulr_ids.index(modulr_id)]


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
    # One of our transfers' references, found in the credit's description.
    quotes: Text | None = None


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


def read_event(source: str, payload: str, received_at: datetime) -> Event | None:
    """None means that it is well formed, but not a kind of event that concerns us."""
    fields = _fields_of(payload)
    model = _model_for(source, fields)
    if model is None:
        return None
    ours = {"polled": source != "webhook", "receivedat": received_at}
    try:
        return model.model_validate(fields | ours)
    except ValidationError as error:
        faults = (f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors()[:5])
        raise InvalidEventError("; ".join(faults).replace("Value error, ", "")) from None
    except TypeError:
        raise InvalidEventError("a field has the wrong type") from None


def salvage(payload: str) -> tuple[str | None, int | None]:
    """The mandate and the sum in pence, as far as a payload that is no valid event gives them."""
    try:
        fields = _fields_of(payload)
    except InvalidEventError:
        return None, None
    mandate_id, pence = fields.get("mandateid"), 0
    if str(fields.get("currency", "GBP")).upper() == "GBP":
        with suppress(ValueError):
            pence = to_pence(fields.get("amount", ""))
    is_an_id = isinstance(mandate_id, str) and len(mandate_id) <= _LONGEST_TEXT
    return mandate_id if is_an_id else None, pence if pence > 0 else None


def _fields_of(payload: str) -> dict[str, Any]:
    try:
        decoded = _decode(payload)
        fields = _folded(decoded) if isinstance(decoded, dict) else None
    except (msgspec.DecodeError, RecursionError):
        raise InvalidEventError("it is nested too deeply or holds an absurd number") from None
    if fields is None:
        raise InvalidEventError("it is not a JSON object")
    return fields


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
    wanted = PAYIN_TYPES if source == "webhook" else POLLED_PAYIN_TYPES
    if model is Payin and kind and kind not in wanted:
        return None
    return None if model is CollectionEvent and kind == "INDEMNITY" else model
