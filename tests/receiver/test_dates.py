import httpx
import pytest


@pytest.fixture
def ask(world):
    return lambda query: httpx.get(f"{world.receiver_url}/dates?{query}")


def dates(answer):
    return [(i["due_date"], i["collection_date"], i["receipt_date"]) for i in answer["instalments"]]


def test_one_date_is_resolved(ask):
    answer = ask("date=2026-12-25").json()
    assert (answer["collection_date"], answer["receipt_date"]) == ("2026-12-29", "2027-01-04")
    assert (answer["cut_off"], answer["attainable"]) == ("2026-12-23T15:30:00Z", True)
    assert not ask("date=2026-06-01").json()["attainable"]


def test_a_new_mandate_needs_six_working_days(world, ask):
    assert ask("collection_day=3").json()["due_date"] == "2026-06-03"
    assert ask("collection_day=2&frequency=quarterly").json()["due_date"] == "2026-07-02"
    assert ask("frequency=weekly").json()["due_date"] == "2026-06-03"
    world.at("2026-05-26 15:30")
    assert ask("collection_day=3").json()["due_date"] == "2026-07-03"


def test_the_dates_are_those_that_selection_goes_on_to_record(world, ask):
    terms = {"collection_day": 31, "start_date": "2026-06-05"}
    promised = dates(ask(f"{httpx.QueryParams(terms)}&policy=last_working_day&count=10").json())
    world.mandate(month_end_policy="last_working_day", **terms)
    world.at("2027-03-30 06:00").select()
    recorded = [(c.due_date, c.collection_date, c.receipt_date) for c in world.collections()]
    assert promised == [tuple(map(str, row)) for row in recorded]


def test_bad_input_gets_a_422_that_names_the_field(ask):
    for query, field in [
        ("", "collection_day"),
        ("collection_day=32", "collection_day"),
        ("collection_day=1&frequency=daily", "frequency"),
        ("collection_day=1&frequency=weekly", "collection_day"),
        ("collection_day=1&policy=nearest", "policy"),
        ("collection_day=1&frequency=annually&count=24", "count"),
        ("collection_day=1&colour=red", "colour"),
        ("start_date=9999-12-31", "start_date"),
        ("date=31/12/2026", "date"),
        ("date=2099-01-01", "date"),
    ]:
        response = ask(query)
        assert (response.status_code, response.json()["detail"][0]["loc"]) == (
            422,
            ["query", field],
        )


def test_it_is_described_in_openapi(world):
    described = httpx.get(f"{world.receiver_url}/openapi.json").json()["paths"]["/dates"]["get"]
    assert {"date", "collection_day", "policy"} <= {p["name"] for p in described["parameters"]}
