"""Griffin's records as its API writes them."""

from datetime import datetime

from bacs.sandbox.simulator.griffin.books import (
    Admission,
    GriffinAccount,
    GriffinPayment,
    Submission,
    account_url,
)
from bacs.sandbox.simulator.money import pounds
from bacs.sandbox.simulator.wire import Document, without_nulls

OWNER_URL = "/v0/legal-persons/lp.sandbox"


def account_row(account: GriffinAccount) -> Document:
    return {
        "account-url": account.url,
        "display-name": account.id[:64],
        "account-status": "open",
        "account-restricted": account.restricted,
        "bank-product-type": "client-money-account",
        "pooled-funds": False,
        "primary-account": False,
        "owner-url": OWNER_URL,
        "controller-url": OWNER_URL,
        "created-at": _stamp(account.created_at),
        "account-balance": _money(account.balance),
        "available-balance": _money(account.balance),
        "accrued-interest": _money(0),
        "bank-addresses": [
            {
                "account-holder": account.id,
                "bank-id-code": "gbdsc",
                "bank-id": account.sort_code,
                "account-number-code": "bban",
                "account-number": account.account_number,
            }
        ],
        "account-payments-url": f"{account.url}/payments",
        "account-admissions-url": f"{account.url}/admissions",
        "account-submissions-url": f"{account.url}/submissions",
        "account-transactions-url": f"{account.url}/transactions",
    }


def payment_row(payment: GriffinPayment) -> Document:
    row = {
        "payment-url": _payment_url(payment.id),
        "payment-direction": payment.direction,
        "payment-amount": _money(payment.pence),
        "payment-reference": payment.reference,
        "created-at": _stamp(payment.created_at),
        "creditor": payment.creditor,
    }
    if payment.direction == "outbound-payment":
        row["created-via"] = "api"
        row["debtor"] = {"account-url": account_url(payment.account_id)}
        row["payment-submissions-url"] = f"{_payment_url(payment.id)}/submissions"
    if payment.submissions:
        row["latest-submission-url"] = _submission_url(payment.submissions[-1])
    return without_nulls(row)


def submission_row(submission: Submission) -> Document:
    return without_nulls(
        {
            "submission-url": _submission_url(submission),
            "submission-status": submission.status,
            "submission-status-reason": submission.reason,
            "submission-scheme-information": _scheme(submission.scheme, submission.id),
            "payment-url": _payment_url(submission.payment_id),
            "account-url": account_url(submission.account_id),
            "created-at": _stamp(submission.created_at),
        }
    )


def admission_row(admission: Admission) -> Document:
    return {
        "admission-url": f"/v0/admissions/{admission.id}",
        "admission-status": admission.status,
        "admission-scheme-information": _scheme(admission.scheme, admission.id),
        "unique-scheme-identifier": admission.id,
        "payment-url": _payment_url(admission.payment.id),
        "account-url": account_url(admission.payment.account_id),
        "created-at": _stamp(admission.created_at),
    }


def _payment_url(payment_id: str) -> str:
    return f"/v0/payments/{payment_id}"


def _submission_url(submission: Submission) -> str:
    return f"/v0/submissions/{submission.id}"


def _scheme(scheme: str, identification: str) -> Document:
    return {"payment-scheme": scheme, "end-to-end-identification": identification}


def _money(pence: int) -> Document:
    return {"currency": "GBP", "value": str(pounds(pence))}


def _stamp(instant: datetime) -> str:
    return instant.isoformat(timespec="milliseconds").replace("+00:00", "Z")
