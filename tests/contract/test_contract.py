"""Our requests and the simulator's replies, against the banks' own OpenAPI files.

Those files are the banks' and are not in this repository. Name their folder in OPENAPI_SPECS.
"""

import json
import os
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from bacs.steps.mandates import changes
from tests.support.world import ACCOUNT

SPECS = {
    "modulr": ["modulr.openapi.json"],
    "griffin": ["griffin-payments.openapi.json", "griffin-bank-accounts.openapi.json"],
}
EXPECTED_CALLS = {"modulr": 12, "griffin": 6}


def tightened(schema):
    """The specs allow any extra field, which would let an invented one through."""
    if isinstance(schema, list):
        return [tightened(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    result = {key: tightened(value) for key, value in schema.items()}
    if isinstance(result.get("pattern"), str):
        result["pattern"] = result["pattern"].replace(r"[\w-\s]", r"[\w\s-]")
    for name in ("x-oneOf", "x-anyOf"):
        if name in result:
            return {"anyOf": result[name]}
    if result.get("type") == "object" and result.get("properties"):
        result["additionalProperties"] = False
    return {"anyOf": [result, {"type": "null"}]} if result.get("x-nullable") is True else result


@pytest.fixture(params=SPECS)
def provider(request):
    return request.param


@pytest.fixture
def spec(provider):
    folder = os.environ.get("OPENAPI_SPECS")
    if not folder:
        pytest.skip("OPENAPI_SPECS does not name a folder with the banks' OpenAPI files")
    merged = {"paths": {}}
    for name in SPECS[provider]:
        part = tightened(json.loads((Path(folder) / name).read_text(), parse_float=Decimal))
        merged = part | {"paths": merged["paths"] | part["paths"]}
    if provider == "modulr":
        add_what_the_guides_add(merged)
    return merged


def add_what_the_guides_add(spec):
    """Modulr's guide to reversals gives a payment a member that its spec lacks."""
    original = {"type": "object", "properties": {"originalSchemeId": {"type": "string"}}}
    payment = spec["components"]["schemas"]["payment.PaymentResponse"]
    payment["properties"]["returnDetails"] = tightened(original)


def make_every_call(world):
    modulr = world.sim.modulr
    world.sim.record_exchanges()
    world.bank_at_griffin()
    world.mandates(5)
    world.mandate("G6", status="pending")
    modulr.bounce("G2")
    modulr.set_mandate_status("G3", "SUSPENDED")
    modulr.direct_credit(ACCOUNT, 412_60, "BOROUGH", "HOUSING")
    modulr.next_payments("returned")
    world.sim.griffin.next_submissions("slow")
    world.run_until("2026-05-27")
    changes.cancel(world.db, "G4", "ops")
    world.run_until("2026-06-10")
    modulr.raise_claim([modulr.collections_of("G1")[0].id])
    world.reconcile()
    with world.modulr() as client:
        (unpaid,) = client.items(ACCOUNT, "G2", date(2026, 6, 1))
        client.represent(unpaid.item_id, nonce="retry-1")
        items = client.items(ACCOUNT, "G2", world.today)
        (retry,) = (item for item in items if item.status in ("SCHEDULED", "PROCESSING"))
        client.cancel_item(retry.item_id)
        (reversal,) = (each for each in modulr.transactions(ACCOUNT) if each.type == "PO_REV")
        assert client.original_scheme_id(reversal.source_id)


def json_schema(part):
    """OpenAPI 3 keeps a schema under its media type. Griffin's older form does not."""
    return (
        next(iter(part["content"].values()))["schema"] if "content" in part else part.get("schema")
    )


def faults(spec, exchange):
    def against(schema, value):
        root = {"allOf": [schema], "components": spec.get("components", {})}
        return [error.message for error in Draft202012Validator(root).iter_errors(value)]

    operation = spec["paths"][exchange.route][exchange.method.lower()]
    parameters = {p["name"]: p for p in operation.get("parameters", []) if p["in"] == "query"}
    query = dict(exchange.query)
    yield from (f"{name} is not a parameter" for name in query.keys() - parameters.keys())
    for name in query.keys() & parameters.keys():
        schema = parameters[name].get("schema", parameters[name])
        if schema.get("type") == "string" or schema.get("items", {}).get("type") == "string":
            for value in query[name]:
                yield from against(schema.get("items", schema), value)
    yield from (
        f"{n} is required" for n, p in parameters.items() if p.get("required") and n not in query
    )
    if exchange.request is not None:
        in_body = (
            [p for p in operation["parameters"] if p["in"] == "body"] if "swagger" in spec else []
        )
        yield from against(
            json_schema(operation.get("requestBody") or in_body[0]), exchange.request
        )
    if schema := json_schema(operation["responses"][str(exchange.status)]):
        yield from against(schema, exchange.reply)


def test_every_exchange_keeps_to_the_spec(spec, provider, world):
    make_every_call(world)
    exchanges = [exchange for exchange in world.sim.exchanges if exchange.provider == provider]

    assert {(e.method, e.route, fault) for e in exchanges for fault in faults(spec, e)} == set()
    assert len({(e.method, e.route) for e in exchanges}) == EXPECTED_CALLS[provider]

    tampered = next(e for e in exchanges if e.request and len(e.request) > 1)
    tampered.request["invented"] = 1
    assert any("invented" in fault for fault in faults(spec, tampered))
