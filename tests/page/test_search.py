import re


def found(visitor, query):
    return re.findall(r'/mandates/(\w+)"', visitor.get("/search", params={"q": query}).text)


def test_a_mandate_is_found_by_payer_reference_or_id(world, visitor):
    world.mandate("G1", payer_name="Siân O\u2019Neill", reference="MILLRD0007")
    world.mandate("G2", payer_name="Tom Neill", reference="0004417720")
    world.mandate("G3", payer_name="Łukasz Wójcik")
    expected = {
        "łukasz wojcik": ["G3"],
        "(.* [ ^ $": [],
        ".": [],
        "neill": ["G1", "G2"],
        "  NEILL   tom ": ["G2"],
        "sian o'neill": ["G1"],
        "SIÂN": ["G1"],
        "millrd": ["G1"],
        "0004417720": ["G2"],
        "g2": ["G2"],
        "%": [],
        "t_m": [],
        "\\": [],
        "9" * 30: [],
        "": [],
    }

    assert {query: found(visitor, query) for query in expected} == expected


def test_a_whole_match_is_not_lost_among_partial_ones(world, visitor):
    world.mandates(60, payer_name="Anna Lindsay")
    world.mandate("H1", payer_name="Ann Li")
    world.mandate("H2", payer_name="Zed Last", reference="LINDSAY")

    assert found(visitor, "ann li")[0] == "H1"
    assert found(visitor, "lindsay")[0] == "H2"
    assert "Only 50 are shown" in visitor.read("/search", q="ann")


def test_a_collection_is_found_by_any_of_its_ids(world, visitor):
    world.mandate()
    world.run_until("2026-06-04")
    (held,) = world.sim.modulr.collections_of("G1")
    claim_id = world.sim.modulr.raise_claim([held.id])
    world.run_until("2026-06-05")
    ours = world.collection().collection_id

    for query in (ours, f"#{ours}", held.id, held.schedule_id, claim_id):
        assert f"#{ours} Payer G1" in visitor.read("/search", q=query), query
