"""The payloads of Modulr's webhooks."""

from collections.abc import Sequence
from datetime import date

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.books import (
    SORT_CODE,
    Account,
    Amendment,
    Claim,
    Collection,
    DirectCredit,
    Mandate,
    Payment,
    Transaction,
)
from bacs.sandbox.simulator.modulr.reasons import ADVICE, in_words
from bacs.sandbox.simulator.modulr.rows import CUSTOMER_ID, ddic_reference, stamp
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.money import pounds
from bacs.sandbox.simulator.webhooks import Webhooks
from bacs.sandbox.simulator.wire import Document, without_nulls

SERVICE_USER_NUMBER = "000001"
REMITTER_ACCOUNT_NUMBER = "99999999"


class Events:
    def __init__(self, clock: Clock, ids: Ids, webhooks: Webhooks, switches: Switches) -> None:
        self._switches = switches
        self._clock = clock
        self._ids = ids
        self._webhooks = webhooks

    def mandate_changed(
        self, mandate: Mandate, old_status: str, reason: str | None, asked: Amendment | None = None
    ) -> None:
        asked = asked or Amendment()
        self._publish(
            "DDMANDATE",
            AccountId=mandate.account_id,
            CustomerId=CUSTOMER_ID,
            MandateId=mandate.id,
            Reference=mandate.reference,
            ExternalReference=mandate.reference,
            OldStatus=old_status,
            NewStatus=mandate.status,
            ReasonCode=reason,
            ReasonMessage=reason and (ADVICE.get(reason) or in_words(reason)),
            RequestedAmountOfPayment=asked.pence and str(pounds(asked.pence)),
            RequestedDueDate=asked.due_date and asked.due_date.isoformat(),
            RequestedPaymentFrequency=asked.frequency,
            RequestedLastPaymentDate=asked.last_date and asked.last_date.isoformat(),
        )

    def outbound_mandate_changed(self, account_id: str, mandate_id: str, status: str) -> None:
        self._publish(
            "DDMANDATE",
            AccountId=account_id,
            CustomerId=CUSTOMER_ID,
            MandateId=mandate_id,
            Reference="OFFICE-ENERGY",
            OldStatus=None if status == "ACTIVE" else "ACTIVE",
            NewStatus=status,
        )

    def collections_due(self, account_id: str, day: date, pence: int) -> None:
        self._publish(
            "UPCOMINGCOLLECTIONCREDIT",
            AccountId=account_id,
            AccountExternalRef=account_id,
            Currency="GBP",
            CollectionDate=day.isoformat(),
            ServiceUserNumber=SERVICE_USER_NUMBER,
            TotalCollectionAmount=str(pounds(pence)),
            SchemeInfo={"Id": self._ids.next("BACS", account_id), "Name": "BACS"},
        )

    def collection_status(self, collection: Collection, mandate: Mandate) -> None:
        reason = collection.reason
        self._publish(
            "DDCOLLECTIONSTATUS",
            AccountId=collection.account_id,
            CustomerId="",
            MandateId=mandate.id,
            MandateReference=mandate.reference,
            CollectionId=collection.reported_id,
            CollectionScheduleId=collection.reported_schedule_id,
            CollectionDate=collection.date.isoformat(),
            Amount=str(pounds(collection.pence)),
            Currency="GBP",
            AccountName=mandate.payer_name,
            SortCode=SORT_CODE,
            AccountNumber=mandate.payer_account_number,
            ServiceUserNumber=SERVICE_USER_NUMBER,
            DirectDebitDirection="Inbound",
            CollectionStatus=collection.status,
            Representable=collection.status == "REPRESENTABLE",
            ReturnReason=reason and reason.words,
            ReturnReasonCode=reason and reason.code,
        )

    def claim_status(self, claim: Claim, mandate: Mandate, claimed: Sequence[Collection]) -> None:
        settled = claim.status == "SETTLED"
        # Alone among the events, it has EventDateTime and gives its amount as a number.
        self._webhooks.publish(
            {
                "EventName": "DD_INDEMNITY_CLAIM_STATUS",
                "EventDateTime": stamp(self._clock.now),
                "IndemnityClaimId": claim.id,
                "DdicReference": ddic_reference(claim),
                "Reference": mandate.reference,
                "Amount": pounds(claim.pence),
                "ReasonCode": claim.reason,
                "Status": self._switches.settled_claim_status if settled else claim.status,
                "TotalDirectDebits": max(len(claim.collection_ids), 1),
                "CustomerId": CUSTOMER_ID,
                "CollectionIds": [collection.reported_id for collection in claimed],
                "ChangeDate": self._clock.today.isoformat(),
                "SchemeId": self._ids.next("S", claim.id),
            }
        )

    def credit_due(self, credit: DirectCredit, account: Account, scheme_id: str, day: date) -> None:
        self._publish(
            "UPCOMINGCREDIT",
            DateTime=f"{day}T00:00:00+0000",
            Type="PI_BACS",
            AccountId=account.id,
            AccountExternalRef=account.id,
            Amount=str(pounds(credit.pence)),
            Currency="GBP",
            PaymentReference=credit.reference,
            OriginatedOverseas=False,
            **_parties(credit, account, scheme_id),
        )

    def credit_paid(
        self, credit: DirectCredit, account: Account, scheme_id: str, transaction: Transaction
    ) -> None:
        self._publish("PAYIN", **_payin(transaction), **_parties(credit, account, scheme_id))

    def payment_ended(self, payment: Payment, debit: Transaction | None) -> None:
        self._publish(
            "PAYOUT",
            Amount=str(pounds(payment.pence)),
            Status=payment.status,
            DateTime=stamp(self._clock.now),
            AccountId=payment.account_id,
            PaymentId=payment.id,
            TransactionId=debit and debit.id,
            TransactionType="PO_FAST",
            Reference=payment.reference,
            ExternalReference=payment.external_reference or None,
            PaymentSubmittedTime=stamp(payment.created_at),
            SchemeInfo=payment.scheme_id and {"Id": payment.scheme_id, "ResponseCode": "0000"},
        )

    def credited(self, credit: Transaction, payer: str) -> None:
        self._publish("PAYIN", **_payin(credit), PayerName=payer)

    def payment_returned(
        self, payment: Payment, credit: Transaction, original_scheme_id: str | None
    ) -> None:
        self._publish(
            "PAYIN",
            **_payin(credit),
            PayerName=payment.payee,
            ReturnReason="Account closed",
            OriginalSchemeId=original_scheme_id,
            SourceExternalReference=credit.external_reference,
        )

    def _publish(self, name: str, **fields: object) -> None:
        event = {"EventName": name, "EventTime": stamp(self._clock.now), **fields}
        self._webhooks.publish(without_nulls(event))


def _payin(credit: Transaction) -> Document:
    return {
        "DateTime": stamp(credit.posted_at),
        "Type": credit.type,
        "AccountId": credit.account_id,
        "AccountExternalRef": credit.account_id,
        # Modulr's examples of this event write whole pounds with no pence.
        "Amount": str(pounds(credit.pence)).removesuffix(".00"),
        "Currency": "GBP",
        "PaymentId": credit.source_id,
        "TransactionId": credit.id,
        "PaymentReference": credit.description,
        "OriginatedOverseas": False,
    }


def _parties(credit: DirectCredit, account: Account, scheme_id: str) -> Document:
    return {
        "Payee": _party(account.id, account.number),
        "Payer": _party(credit.payer, REMITTER_ACCOUNT_NUMBER),
        "PayerName": credit.payer,
        "SchemeInfo": {"Id": scheme_id, "Name": "BACS"},
    }


def _party(name: str, account_number: str) -> Document:
    identifier = {"Type": "SCAN", "SortCode": SORT_CODE, "AccountNumber": account_number}
    return {"Name": name, "Identifier": identifier}
