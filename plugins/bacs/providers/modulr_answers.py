"""The parts of Modulr's answers that the client reads."""

from datetime import date
from typing import Annotated, Any

from pydantic import AfterValidator, AliasPath, AwareDatetime, BaseModel, BeforeValidator, Field

from bacs.core.money import to_pence

Pence = Annotated[int, BeforeValidator(to_pence)]
# Modulr writes the id of a Faster Payment both with this prefix and without.
SchemeId = Annotated[str, AfterValidator(lambda text: text.removeprefix("PAYPORT:"))]
Rows = list[dict[str, Any]]


class Page(BaseModel):
    content: Rows
    pages: int = Field(alias="totalPages")


class ListedSchedule(BaseModel):
    schedule_id: str = Field(alias="id", min_length=1)
    external_reference: str | None = Field(None, alias="externalReference")
    status: str
    frequency: str
    payments: int = Field(alias="numberOfPayments")
    first_date: date | None = Field(None, alias="firstPaymentDate")
    regular_start: date | None = Field(None, alias="regularPaymentStartDate")
    amount_pence: Pence | None = Field(None, alias="firstPaymentAmount")


class Account(BaseModel):
    balance: Pence


class Item(BaseModel):
    """One presentation of a debit, as `GET /collections` lists it."""

    item_id: str = Field(alias="id", min_length=1)
    schedule_id: str | None = Field(None, alias="collectionScheduleId")
    day: date = Field(alias="activityDate")
    status: Annotated[str, AfterValidator(str.upper)]
    amount_pence: Pence = Field(alias="amount")


class Payment(BaseModel):
    payment_id: str = Field(alias="id")
    status: str
    created_at: AwareDatetime | None = Field(None, alias="createdDate")
    approval: str | None = Field(None, alias="approvalStatus")
    external_reference: str | None = Field(None, alias="externalReference")
    statement_reference: str | None = Field(
        None, validation_alias=AliasPath("details", "reference")
    )
    amount_pence: Pence | None = Field(None, validation_alias=AliasPath("details", "amount"))
    scheme_id: SchemeId | None = Field(None, validation_alias=AliasPath("schemeInfo", "id"))
    original_scheme_id: SchemeId | None = Field(
        None, validation_alias=AliasPath("returnDetails", "originalSchemeId")
    )

    @property
    def reference(self) -> str | None:
        # We send ours as both, and Modulr's answers have been seen without externalReference.
        return self.external_reference or self.statement_reference
