"""Modulr's records as its API writes them."""

from collections.abc import Iterable
from datetime import date, datetime

from bacs.sandbox.simulator.modulr.books import (
    SORT_CODE,
    Account,
    Claim,
    Collection,
    Mandate,
    Payment,
    Reversal,
    Schedule,
    Transaction,
)
from bacs.sandbox.simulator.modulr.recurrence import nth_date
from bacs.sandbox.simulator.money import pounds
from bacs.sandbox.simulator.wire import Document, without_nulls

CUSTOMER_ID = "C2100001"
STAMP_FORMAT = "%Y-%m-%dT%H:%M:%S%z"


def stamp(instant: datetime) -> str:
    return instant.strftime(STAMP_FORMAT)


def ddic_reference(claim: Claim) -> str:
    return claim.id.replace("ICC", "DDIC-", 1)


def qualified_scheme_id(payment: Payment) -> str | None:
    return payment.scheme_id and f"PAYPORT:{payment.scheme_id}"


def schedule_row(schedule: Schedule) -> Document:
    row = {
        "id": schedule.id,
        "frequency": schedule.frequency,
        "numberOfPayments": schedule.payments,
        "firstPaymentAmount": pounds(schedule.pence),
        "firstPaymentDate": schedule.date.isoformat(),
        "createdDate": stamp(schedule.created_at),
        "status": schedule.status,
        "externalReference": schedule.external_reference,
        "collectionReference": schedule.collection_reference,
    }
    if schedule.payments > 1:
        row["regularPaymentAmount"] = pounds(schedule.pence)
        row["regularPaymentStartDate"] = nth_date(schedule.date, schedule.frequency, 1).isoformat()
    return without_nulls(row)


def collection_row(collection: Collection, mandate: Mandate) -> Document:
    row = {
        "id": collection.reported_id,
        "mandateId": mandate.id,
        "collectionScheduleId": collection.reported_schedule_id,
        "activityDate": collection.date.isoformat(),
        "originalActivityDate": collection.original_date.isoformat(),
        "amount": pounds(collection.pence),
        "type": collection.type,
        "status": collection.status,
        "payerName": mandate.payer_name,
        "message": collection.reason.words if collection.reason else "",
        "reconciliationDate": collection.date.isoformat(),
        "reconciliationReference": collection.payment_id,
        "ddiReference": mandate.reference,
    }
    return without_nulls(row)


def mandate_row(mandate: Mandate, earliest_date: date) -> Document:
    return {
        "id": mandate.id,
        "accountId": mandate.account_id,
        "reference": mandate.reference,
        "externalReference": mandate.reference,
        "createdDate": stamp(mandate.created_at),
        "status": mandate.status,
        "nextValidCollectionDate": earliest_date.isoformat(),
        "Name given on Mandate": mandate.payer_name,
        "sortCode": SORT_CODE,
        "accountNumber": mandate.payer_account_number,
    }


def claim_row(claim: Claim, mandate: Mandate, collections: Iterable[Collection]) -> Document:
    return {
        "id": claim.id,
        "accountBid": claim.account_id,
        "serviceUserReference": mandate.reference,
        "ddicReference": ddic_reference(claim),
        "reasonCode": claim.reason,
        "amount": pounds(claim.pence),
        "status": claim.status,
        "payingBankSortCode": SORT_CODE,
        "payingBankAccountNumber": mandate.payer_account_number,
        "statusHistory": [
            {"changeDate": day.isoformat(), "status": status} for day, status in claim.history
        ],
        "directDebits": [
            {
                "amount": pounds(claim.shares[collection.id]),
                "collectionDate": collection.date.isoformat(),
                "collectionId": collection.reported_id,
            }
            for collection in collections
        ],
    }


def account_row(account: Account) -> Document:
    return {
        "id": account.id,
        "balance": str(pounds(account.balance)),
        "availableBalance": str(pounds(account.balance - account.pending)),
        "currency": "GBP",
        "status": account.status,
        "identifiers": [{"type": "SCAN", "sortCode": SORT_CODE, "accountNumber": account.number}],
        "customerId": CUSTOMER_ID,
        "externalReference": account.id,
        "createdDate": stamp(account.created_at),
        "directDebit": True,
    }


def transaction_row(transaction: Transaction) -> Document:
    return without_nulls(
        {
            "id": transaction.id,
            "amount": pounds(abs(transaction.pence)),
            "credit": transaction.pence > 0,
            "currency": "GBP",
            "type": transaction.type,
            "description": transaction.description,
            "transactionDate": stamp(transaction.posted_at),
            "postedDate": stamp(transaction.posted_at),
            "sourceId": transaction.source_id,
            "sourceExternalReference": transaction.external_reference,
        }
    )


def payment_row(payment: Payment) -> Document:
    scheme_id = qualified_scheme_id(payment)
    return without_nulls(
        {
            "id": payment.id,
            "status": payment.status,
            "type": "PAYOUT",
            "createdDate": stamp(payment.created_at),
            "externalReference": payment.external_reference,
            "approvalStatus": "NOTNEEDED",
            "message": payment.message,
            "schemeInfo": scheme_id and {"id": scheme_id, "responseCode": "0000"},
            "details": {
                "sourceAccountId": payment.account_id,
                "destination": {
                    "type": "SCAN",
                    "sortCode": payment.sort_code,
                    "accountNumber": payment.account_number,
                    "name": payment.payee,
                },
                "currency": "GBP",
                "amount": pounds(payment.pence),
                "reference": payment.reference,
                "externalReference": payment.external_reference,
            },
        }
    )


def reversal_row(reversal: Reversal, kind: str) -> Document:
    original = reversal.original_scheme_id
    return without_nulls(
        {
            "id": reversal.id,
            "status": "PROCESSED",
            "type": kind,
            "createdDate": stamp(reversal.created_at),
            "externalReference": "",
            "details": {"currency": "GBP", "amount": pounds(reversal.pence)},
            # From Modulr's guide to reversals. Its spec does not have this member.
            "returnDetails": original and {"originalSchemeId": original},
        }
    )
