"""The letting agents whose rent is collected, and each one's settings."""

from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator
from sqlalchemy.exc import IntegrityError

from bacs.core import notice
from bacs.core.calendar import RECEIPT_DAYS, MonthEndPolicy
from bacs.core.errors import BacsError
from bacs.core.retries import MOST_RETRIES
from bacs.db import Database, Transaction
from bacs.steps.actions import SOMEONE, record_action
from bacs.steps.approvals.judging import judge
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.replanning import BATCH, replan

Identifier = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$")]
Pence = Annotated[int, Field(ge=0, le=10**14)]


def _one_line(text: str) -> str:
    if not (text.strip() and text.isprintable() and len(text) <= 200):
        raise ValueError("give one line of up to 200 characters")
    return text.strip()


OneLine = Annotated[str, AfterValidator(_one_line)]


class Organisation(BaseModel):
    model_config = ConfigDict(frozen=True, from_attributes=True)

    organisation: Identifier
    modulr_account: Identifier
    modulr_connection: Identifier = "modulr"
    month_end_policy: MonthEndPolicy = MonthEndPolicy.FIRST_OF_NEXT_MONTH
    # Two is the lead time itself, which leaves no second day for a failed run.
    window_days: int = Field(3, ge=2, le=15)
    # Modulr requires money to stay in the collection account until the end of Bacs day 5.
    receipt_days: int = Field(RECEIPT_DAYS, ge=RECEIPT_DAYS, le=30)
    holding_account: Identifier | None = None
    client_account: Identifier | None = None
    hold_hours: int = Field(24, ge=0, le=24 * 366)
    reserve_minimum_pence: Pence = 500_00
    risk_factor: Decimal = Field(Decimal("0.05"), ge=0, le=1)
    # Above £1m a payment cannot go by Faster Payments.
    payment_limit_pence: int = Field(1_000_000_00, ge=1_00, le=2_000_000_000_00)
    daily_threshold_pence: Pence | None = None
    weekly_threshold_pence: Pence | None = None
    approve_above_pence: Pence | None = None
    second_person: bool = False
    retries: int = Field(0, ge=0, le=MOST_RETRIES)
    notices: Literal["agent", "email"] = "agent"
    notice_days: int = Field(notice.USUAL_DAYS, ge=notice.FEWEST_DAYS, le=60)
    collector_name: OneLine | None = None
    contact: OneLine | None = None

    @model_validator(mode="after")
    def _two_griffin_accounts_or_none(self) -> Self:
        if (self.holding_account is None) != (self.client_account is None):
            raise ValueError("give both a holding account and a client account, or neither")
        if self.holding_account and self.holding_account == self.client_account:
            raise ValueError("the holding account and the client account must differ")
        return self

    @model_validator(mode="after")
    def _a_notice_says_who_is_collecting(self) -> Self:
        if self.notices == "email" and not (self.collector_name and self.contact):
            raise ValueError("--notices email needs --collector-name and --contact")
        return self


class _AccountsInUse(NamedTuple):
    modulr: bool
    holding: bool
    forwarding: bool


def load_all(tx: Transaction) -> list[Organisation]:
    return [Organisation.model_validate(row) for row in tx.rows("organisations/all")]


def load(tx: Transaction, organisation: str) -> Organisation:
    row = tx.row("organisations/one", organisation=organisation)
    if row is None:
        raise BacsError(
            f"There is no organisation {organisation!r}. See `bacs organisations list`."
        )
    return Organisation.model_validate(row)


def spelt_as_stored(tx: Transaction, organisation: str) -> str | None:
    """The id of the organisation that has this one, whatever its case."""
    ids = [one.organisation for one in load_all(tx)]
    alike = (stored for stored in ids if stored.casefold() == organisation.casefold())
    return organisation if organisation in ids else next(alike, None)


def add(db: Database, organisation: str, *, by: str = SOMEONE, **settings: Any) -> Organisation:
    with db.writing() as tx:
        if existing := spelt_as_stored(tx, organisation):
            raise BacsError(f"{existing} already exists. Use `bacs organisations set`.")
        new = _save(tx, {"organisation": organisation} | settings)
        _refuse_crossed_accounts(tx, new)
        detail = ", ".join(f"{name} {getattr(new, name, None)}" for name in settings)
        record_action(
            tx, "organisations add", detail, by=by, now=db.now(), organisation=organisation
        )
        return new


def change(db: Database, organisation: str, *, by: str = SOMEONE, **settings: Any) -> Organisation:
    with db.writing() as tx:
        old = load(tx, organisation)
        new = _save(tx, old.model_dump() | settings)
        used = tx.one_as(_AccountsInUse, "organisations/accounts_in_use", organisation=organisation)
        if new.modulr_account != old.modulr_account and used.modulr:
            raise BacsError("The Modulr account cannot change once collections have been sent.")
        if new.holding_account != old.holding_account and used.holding:
            raise BacsError("The holding account cannot change once money has been swept to it.")
        if new.client_account != old.client_account and used.forwarding:
            raise BacsError("The client account cannot change while a forward is under way.")
        if (new.holding_account, new.client_account) != (old.holding_account, old.client_account):
            _refuse_crossed_accounts(tx, new)
        changes = [
            f"{name} from {getattr(old, name)} to {value}"
            for name, value in new
            if value != getattr(old, name)
        ]
        if detail := ", ".join(changes):
            record_action(
                tx, "organisations set", detail, by=by, now=db.now(), organisation=organisation
            )
        if new.month_end_policy != old.month_end_policy:
            affected = tx.column("plans/at_month_end", organisation=organisation)
            cause = "The organisation's month-end policy changed"
            for start in range(0, len(affected), BATCH):
                replan(tx, affected[start : start + BATCH], load_calendar(tx), db.now(), cause)
        if (limit := new.approve_above_pence) != old.approve_above_pence:
            ids = tx.column("approvals/under_new_limit", organisation=organisation, limit=limit)
            now = db.now()
            for start in range(0, len(ids), BATCH):
                tx.run("rises/plan", ids=ids[start : start + BATCH])
                judge(tx, ids[start : start + BATCH], load_calendar(tx), now)
        return new


def _refuse_crossed_accounts(tx: Transaction, it: Organisation) -> None:
    other = tx.value(
        "organisations/crossed_with",
        organisation=it.organisation,
        holding_account=it.holding_account,
        client_account=it.client_account,
    )
    if other:
        raise BacsError(
            f"One Griffin account cannot be a holding account and also a client account, as it "
            f"would be for {it.organisation} and {other}. One agent's rent would be paid into the "
            "other's reserve."
        )


def _save(tx: Transaction, settings: dict[str, Any]) -> Organisation:
    try:
        organisation = Organisation(**settings)
        tx.run("organisations/save", **organisation.model_dump(mode="json"))
    except ValidationError as error:
        faults = (": ".join([*map(str, fault["loc"]), fault["msg"]]) for fault in error.errors())
        raise BacsError("; ".join(faults).replace("Value error, ", "")) from None
    except IntegrityError:
        raise BacsError(
            "Another organisation already has that Modulr or holding account."
        ) from None
    return organisation
