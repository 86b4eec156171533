"""The Direct Debit endpoints: schedules, collections, mandates and claims."""

from dataclasses import dataclass
from datetime import date

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr import parsing, rows
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import Claim, Collection, Mandate, Schedule
from bacs.sandbox.simulator.modulr.claims import Claims
from bacs.sandbox.simulator.modulr.cycle import Cycle
from bacs.sandbox.simulator.modulr.mandates import Mandates
from bacs.sandbox.simulator.modulr.parsing import invalid, refusal
from bacs.sandbox.simulator.modulr.register import Register
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.wire import Call, Document, Reply, Route
from bacs.sandbox.simulator.working_days import WorkingDays

BACS_ITEM_LIMIT = 20_000_000_00
PAGING = {"page", "size", "sortField", "sortOrder"}
CLAIMS_PATHS = ("/indemnity-claims", "/direct-debit-service/indemnity-claims")


@dataclass
class DebitRoutes:
    clock: Clock
    days: WorkingDays
    ids: Ids
    switches: Switches
    accounts: Accounts
    mandates: Mandates
    register: Register
    cycle: Cycle
    claims: Claims

    def routes(self) -> list[Route]:
        activity = {"accountId", "mandateId", "type", "startDate", "endDate"}
        claims = {"accountId", "indemnityClaimIds", "statuses"}
        return [
            Route("POST", "/mandates/{mandateId}/collectionschedules", self._create_schedule),
            Route("GET", "/collectionschedules", self._list_schedules, {"mandateId", *PAGING}),
            Route("POST", "/collectionschedules/{collectionScheduleId}/cancel", self._cancel),
            Route("GET", "/collections", self._list_collections, activity | PAGING),
            Route("POST", "/collections/{collectionId}/cancel", self._cancel_item),
            Route("POST", "/collection/{collectionId}/represent", self._represent),
            Route("GET", "/mandates", self._list_mandates, {"id", "accountId", "status", *PAGING}),
            *(Route("GET", path, self._list_claims, claims | PAGING) for path in CLAIMS_PATHS),
        ]

    def _create_schedule(self, call: Call) -> Reply:
        body = parsing.body(call)
        mandate = self._mandate(call.resource_id)
        _check_one_off(body)
        pence = parsing.amount(body, "firstPaymentAmount", BACS_ITEM_LIMIT)
        day = parsing.day("firstPaymentDate", body.get("firstPaymentDate"))
        external_reference = parsing.optional_text(body, "externalReference", r"[\w\s-]{0,50}")
        collection_reference = parsing.optional_text(body, "collectionReference", r"[\w\s-]{0,12}")
        self._check_collectable(mandate, day)
        schedule = Schedule(
            id=self.ids.next("Q", mandate.id, day, pence, external_reference),
            mandate_id=mandate.id,
            external_reference=external_reference,
            date=day,
            pence=pence,
            status="ACTIVE",
            created_at=self.clock.now,
            key_id=call.key_id,
            collection_reference=collection_reference,
        )
        self.cycle.start(schedule)
        return Reply.json(rows.schedule_row(schedule))

    def _check_collectable(self, mandate: Mandate, day: date) -> None:
        _check_active(mandate)
        if day not in self.days:
            raise refusal(400, "BUSINESSRULE", f"{day} is not a working day", "firstPaymentDate")
        if day < (earliest := self.cycle.earliest_date()):
            message = f"The cut-off for {day} has passed; the earliest date is {earliest}"
            raise refusal(400, "BUSINESSRULE", message, "firstPaymentDate")

    def _cancel(self, call: Call) -> Reply:
        schedule = self.register.schedules.get(call.resource_id)
        if schedule is None:
            raise refusal(404, "NOTFOUND", "Collection schedule not found")
        if schedule.status == "CANCELLED":
            raise refusal(400, "BUSINESSRULE", "The schedule is already cancelled")
        if not self.cycle.cancel(schedule):
            raise refusal(400, "BUSINESSRULE", "The collection has already gone to Bacs")
        return Reply(200, content_type=None)

    def _cancel_item(self, call: Call) -> Reply:
        self.cycle.cancel_item(self._item(call, "SCHEDULED"))
        return Reply(200, content_type=None)

    def _represent(self, call: Call) -> Reply:
        """The month that Bacs allows for this is not enforced, since Modulr may not enforce it."""
        unpaid = self._item(call, "REPRESENTABLE")
        _check_active(self.mandates[unpaid.mandate_id])
        self.cycle.represent(unpaid)
        return Reply(200, content_type=None)

    def _item(self, call: Call, status: str) -> Collection:
        item = self.register.reported_as(call.resource_id)
        if item is None:
            raise refusal(404, "NOTFOUND", "Collection not found")
        if item.status != status:
            raise refusal(400, "BUSINESSRULE", f"The collection is {item.status}, not {status}")
        return item

    def _list_schedules(self, call: Call) -> Reply:
        mandate = self._mandate(parsing.required(call, "mandateId"))
        schedules = self.register.schedules_of(mandate.id)
        return parsing.page(call, schedules, rows.schedule_row, self._descending(call))

    def _list_collections(self, call: Call) -> Reply:
        start, end = call.parameter("startDate"), call.parameter("endDate")
        activity = self.register.activity(
            account_id=self._account_id(call),
            mandate_id=call.parameter("mandateId"),
            kind=parsing.choice(call, "type", "COLLECTION", "INDEMNITY"),
            start=parsing.day("startDate", start) if start else date.min,
            end=parsing.day("endDate", end) if end else date.max,
            by_date=call.parameter("sortField") == "activityDate",
        )
        return parsing.page(
            call, activity, self._collection_row, self._descending(call, "activityDate")
        )

    def _list_mandates(self, call: Call) -> Reply:
        mandates = self.mandates.matching(
            call.parameters("id"), call.parameters("accountId"), call.parameters("status")
        )
        earliest = self.cycle.earliest_date()
        descending = self._descending(call, capitals=self.switches.mandates_sort_in_capitals)
        return parsing.page(
            call, mandates, lambda each: rows.mandate_row(each, earliest), descending
        )

    def _list_claims(self, call: Call) -> Reply:
        if call.path != f"/modulr{self.switches.claims_path}":
            return Reply(404, b"Not Found", "text/plain")
        ids, statuses = call.parameters("indemnityClaimIds"), call.parameters("statuses")
        claims = [
            claim
            for claim in self.claims.by_account.get(self._account_id(call), ())
            if (not ids or claim.id in ids) and (not statuses or claim.status in statuses)
        ]
        return parsing.page(call, claims, self._claim_row, self._descending(call))

    def _descending(self, call: Call, *other_sort_fields: str, capitals: bool = False) -> bool:
        """Rows that are held in order of creation take that for the order of their ids."""
        parsing.choice(call, "sortField", "id", "createdDate", *other_sort_fields)
        order = parsing.choice(
            call, "sortOrder", *(("ASC", "DESC") if capitals else ("asc", "desc"))
        )
        return (order or self.switches.default_sort_order).lower() == "desc"

    def _collection_row(self, collection: Collection) -> Document:
        return rows.collection_row(collection, self.mandates[collection.mandate_id])

    def _claim_row(self, claim: Claim) -> Document:
        collections = (self.register.collections[each] for each in claim.collection_ids)
        return rows.claim_row(claim, self.mandates[claim.mandate_id], collections)

    def _mandate(self, mandate_id: str) -> Mandate:
        if mandate := self.mandates.find(mandate_id):
            return mandate
        raise refusal(404, "NOTFOUND", "Mandate not found")

    def _account_id(self, call: Call) -> str:
        if account := self.accounts.find(parsing.required(call, "accountId")):
            return account.id
        raise refusal(404, "NOTFOUND", "Account not found")


def _check_active(mandate: Mandate) -> None:
    if mandate.status != "ACTIVE":
        raise refusal(400, "BUSINESSRULE", f"The mandate is {mandate.status}, not ACTIVE")


def _check_one_off(body: Document) -> None:
    parsing.text(body, "currency", "GBP")
    if body.get("frequency") != "ONCE":
        raise invalid("frequency", "must be ONCE: the simulator takes no recurring schedule")
    if type(body.get("numberOfPayments")) is not int or body["numberOfPayments"] != 1:
        raise invalid("numberOfPayments", "must be 1 when the frequency is ONCE")
    for field in ("regularPaymentAmount", "regularPaymentStartDate"):
        if body.get(field) is not None:
            raise invalid(field, "is not allowed when the frequency is ONCE")
