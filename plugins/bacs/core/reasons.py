"""Why a bank took money back, in plain words, and what that means for the mandate."""

import re
from functools import lru_cache
from typing import NamedTuple

from bacs.core.mandates import MandateStatus

_SUSPEND, _CANCEL = MandateStatus.SUSPENDED, MandateStatus.CANCELLED


class Reason(NamedTuple):
    code: str
    bacs_code: str
    words: str
    mandate_becomes: MandateStatus | None


# Modulr publishes its spelling of only three of these. The rest follow the labels in its table
# of reasons, and a code that matches none is handled as unknown.
_UNPAID = (
    Reason("REFER_TO_PAYER", "0", "Refer to payer: usually too little in the account", None),
    Reason("INSTRUCTION_CANCELLED", "1", "The mandate was cancelled", _CANCEL),
    Reason("PAYER_DECEASED", "2", "The payer has died", _CANCEL),
    Reason("ACCOUNT_TRANSFERRED", "3", "The account has moved to another bank", _SUSPEND),
    Reason("ADVANCE_NOTICE_DISPUTED", "4", "The payer disputes being given notice", _SUSPEND),
    Reason("NO_ACCOUNT", "5", "There is no such account, or it takes no Direct Debits", _CANCEL),
    Reason("NO_INSTRUCTION", "6", "The bank holds no mandate", _CANCEL),
    Reason("AMOUNT_DIFFERS", "7", "The amount differs from the payer's notice", _SUSPEND),
    Reason("AMOUNT_NOT_YET_DUE", "8", "It was collected before it was due", _SUSPEND),
    Reason("PRESENTATION_OVERDUE", "9", "It was collected too long after it was due", _SUSPEND),
    Reason("SERVICE_USER_DIFFERS", "A", "The collector is not the one on the mandate", _CANCEL),
    Reason("ACCOUNT_CLOSED", "B", "The account is closed", _CANCEL),
)
_BY_CODE = {code: reason for reason in _UNPAID for code in (reason.code, reason.bacs_code)}
# The two labels in Modulr's table that do not simply spell out their code.
_BY_CODE["NO_ACCOUNT_OR_WRONG_ACCOUNT_TYPE"] = _BY_CODE["NO_ACCOUNT"]
_BY_CODE["PAYER_HAS_CLOSED_THEIR_ACCOUNT_FOR_AN_UNKNOWN_REASON"] = _BY_CODE["ACCOUNT_CLOSED"]

_CLAIMED = {
    "AMOUNT_OR_DATE_DIFFER": "The amount or date differed from the payer's notice",
    "NO_ADVANCE_NOTICE": "The payer had no advance notice",
    "ADVANCE_NOTICE_DISPUTED": "The payer disputes being given notice",
    "DDI_CANCELLED_BY_BANK": "The bank had cancelled the mandate",
    "DDI_CANCELLED_WITH_SERVICE_USER": "The payer had cancelled with the collector",
    "INSTRUCTION_CANCELLED_BY_PAYER": "The payer had cancelled the mandate",
    "NO_INSTRUCTION": "The payer disputes having given a mandate",
    "INVALID_SIGNATURE": "The mandate's signature was not the payer's",
    "SERVICE_USER_REQUEST": "The collector asked for the claim",
    "SERVICE_USER_NAME_DISPUTED": "The payer does not recognise the collector's name",
}


@lru_cache(maxsize=256)
def unpaid_reason(code_or_label: str | None) -> Reason | None:
    return _BY_CODE.get(re.sub(r"\W+", "_", code_or_label or "").strip("_").upper())


def explain_unpaid(code: str | None) -> str:
    reason = unpaid_reason(code)
    return reason.words if reason else _unknown(code)


def explain_claim(code: str | None) -> str:
    return _CLAIMED.get(code or "") or _unknown(code)


def without_bank_details(text: str) -> str:
    """Blank whatever could be a sort code or account number in a provider's free text."""
    return re.sub(r"\b(\d{6,14}|\d\d-\d\d-\d\d)\b", "******", text)


def _unknown(code: str | None) -> str:
    return f"An unrecognised reason, {code}: ask Modulr" if code else "No reason was given"
