from datetime import date

import pytest

from bacs import Calendar
from bacs.core.claims import last_day_to_challenge
from bacs.steps import organisations
from bacs.steps.notices.by_hand import record_notice
from bacs.steps.notices.sending import send_notices
from tests.support import webhooks
from tests.support.cli import RefusedError
from tests.support.mail import BY_EMAIL, open_mailbox
from tests.support.operator import Operator
from tests.support.unpaid import alerts, claimed
from tests.support.world import ORGANISATION


@pytest.mark.parametrize(
    ("raised", "last"),
    [
        ("2026-12-21", "2027-01-05"),  # Monday, with three holidays to come
        ("2026-06-05", "2026-06-17"),  # Friday
        ("2026-06-06", "2026-06-17"),  # Saturday
    ],
)
def test_a_claim_can_be_challenged_until_its_ninth_working_day(raised, last):
    assert str(last_day_to_challenge(date.fromisoformat(raised), Calendar.bundled())) == last


def test_a_claims_alert_outlasts_a_forged_cancellation_and_ends_with_its_settlement(world):
    claim_id = claimed(world)
    item = world.sim.modulr.collections_of("G1")[0].id
    world.land(webhooks.claim("CANCELLED", [item], IndemnityClaimId=claim_id))
    world.reconcile()
    (first,) = alerts(world, "claim")
    assert ", Payer G1 (G1) claimed £950.00" in first.message
    assert "on the Bacs website is Tue 16 Jun" in first.message

    (late,) = alerts(world.at("2026-06-17 09:00"), "claim")
    assert (late.alert_id, "was Tue 16 Jun" in late.message) == (first.alert_id, True)

    world.sim.modulr.settle_claim(claim_id)
    world.reconcile()
    assert alerts(world, "claim") == []


def test_the_evidence_has_every_version_of_the_terms_and_the_debits_story(world):
    sam, path = Operator(world), world.folder / "claim.txt"
    sam.imports()
    sam.runs("mandates amend G1 --from 2026-08-01 --amount 990 --by sam")
    claim_id = claimed(world)

    assert sam.runs(f"claims evidence {claim_id} --output {path}") == f"Wrote {path}.\n"

    written = path.read_text(encoding="utf-8")
    assert written == sam.runs(f"claims evidence {claim_id}")
    for words in (
        "Challenge by:  16 June 2026",
        "Payer:     Amara Example",
        "£950.00 due on 1 June 2026, debited on 1 June 2026. £950.00 is claimed.",
        "From 1 June 2026: £950.00 monthly",
        "From 1 August 2026: £990.00 monthly",
        "27 May 2026 at 06:00. Collection 1: Sent to Modulr",
        "4 June 2026. Collection 1: Indemnity claim raised",
    ):
        assert words in written
    assert "These records hold none" in written
    assert "reserve" not in written
    with pytest.raises(RefusedError, match="no claim 'D0'"):
        sam.runs("claims evidence D0")


def test_the_evidence_has_each_notice_as_the_payer_received_it(world):
    sam = Operator(world)
    sam.imports(payer_email="amara@example.test")
    record_notice(world.db, ORGANISATION, "sam")
    organisations.change(world.db, ORGANISATION, **BY_EMAIL)
    sam.runs("mandates amend G1 --from 2026-07-01 --amount 990")
    with open_mailbox() as mailbox:
        send_notices(world.db, mailbox.mailer)
    (mail,) = mailbox

    written = sam.runs(f"claims evidence {claimed(world)}")

    assert "Notice 1 was given by the agent, as sam recorded on 26 May 2026" in written
    assert "| To: amara@example.test" in written
    assert f"| Message-ID: {mail.message['Message-ID'].strip()}" in written
    assert "".join(f"    | {line}\n" for line in mail.text.splitlines()) in written


def test_a_claim_on_a_debit_from_before_our_records_still_has_its_mandates_terms(world):
    claimed(world)
    claim_id = world.sim.modulr.raise_unmatched_claim("G1", 400_00)
    world.reconcile()

    written = Operator(world).runs(f"claims evidence {claim_id}")

    assert "names no debit that is in these records" in written
    assert "£950.00 monthly" in written
