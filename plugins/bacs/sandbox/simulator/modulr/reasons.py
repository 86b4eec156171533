"""Why a debit comes back unpaid, and what Modulr then does to the mandate."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Reason:
    code: str
    words: str
    representable: bool
    mandate_status: str | None


# Modulr publishes three of the codes: REFER_TO_PAYER, INSTRUCTION_CANCELLED and NO_ACCOUNT.
# The rest are spelt the same way from the labels in its table.
KNOWN = {
    reason.code: reason
    for reason in (
        Reason("REFER_TO_PAYER", "Refer to Payer", True, None),
        Reason("ADVANCE_NOTICE_DISPUTED", "Advance Notice Disputed", True, "SUSPENDED"),
        Reason("AMOUNT_DIFFERS", "Amount Differs", True, "SUSPENDED"),
        Reason("AMOUNT_NOT_YET_DUE", "Amount not yet Due", True, "SUSPENDED"),
        Reason("PRESENTATION_OVERDUE", "Presentation overdue", True, "SUSPENDED"),
        Reason("ACCOUNT_TRANSFERRED", "Account Transferred", False, "SUSPENDED"),
        Reason("INSTRUCTION_CANCELLED", "Instruction Cancelled", False, "CANCELLED"),
        Reason("PAYER_DECEASED", "Payer Deceased", False, "CANCELLED"),
        Reason("NO_ACCOUNT", "No account(Or wrong account type)", False, "CANCELLED"),
        Reason("NO_INSTRUCTION", "No instruction", False, "CANCELLED"),
        Reason("SERVICE_USER_DIFFERS", "Service user differs", False, "CANCELLED"),
        Reason(
            "ACCOUNT_CLOSED",
            "Payer has closed their account for an unknown reason",
            False,
            "CANCELLED",
        ),
    )
}

# The advices from a payer's bank that can leave a mandate active.
ADVICE = {"D": "Advance notice disputed", "E": "Instruction amended"}


def unpaid_reason(code: str) -> Reason:
    """Any other code stands for one that Modulr adds later: final, and harmless to the mandate."""
    return KNOWN.get(code) or Reason(code, in_words(code), False, None)


def spelt_out(reason: Reason) -> Reason:
    return replace(reason, words=in_words(reason.code))


def in_words(code: str) -> str:
    return code.replace("_", " ").title()
