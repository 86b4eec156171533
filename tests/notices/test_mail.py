"""What is sent, to whom, and what is kept of it."""

import json
from datetime import date

import pytest

from bacs.core.errors import BacsError
from bacs.providers.mail import Mailer
from bacs.steps import organisations
from bacs.steps.notices import sending
from tests.support.cli import RefusedError
from tests.support.world import ORGANISATION

GUARANTEE = "The sponsor's <own> words & {{ nothing }} else.\nA second line."


def test_users_text_stays_text_and_the_mail_is_kept_as_it_was_sent(agent):
    name = "<b>Zoë</b> {{ 6 * 7 }}"
    collector = 'Quay "Lets" =?utf-8?q?=0D=0ABcc:_x@example.test?= <i>'
    organisations.change(agent.world.db, ORGANISATION, collector_name=collector)
    agent.imports()
    agent.world.sql("UPDATE mandates SET payer_name = %s", f"{name}\r\nBcc: y@example.test")
    previewed = agent.runs("notices preview G1")

    (mail,) = agent.mails()

    assert mail.recipients == ["amara@example.test"]
    assert "Bcc" not in mail.message
    assert [it.addr_spec for it in mail.message["From"].addresses] == ["rent@example.test"]
    assert mail.message["Reply-To"] == "help@example.test"
    assert f"Dear {name} Bcc: y@example.test," in mail.text
    assert "&lt;b&gt;Zoë&lt;/b&gt; {{ 6 * 7 }}" in mail.html
    assert "<i>" not in mail.html
    assert "at least 10 working days" in mail.text
    assert mail.text in previewed
    assert mail.text in (shown := agent.runs("notices show 1"))
    assert mail.message["Message-ID"] in shown
    assert agent.runs("notices show 1 --html") == mail.html


def test_one_bad_address_stops_no_other_and_no_address_is_shown(agent, caplog):
    for number in range(1, 6):
        agent.world.mandate(f"G{number}", payer_email=f"secret{number}@example.test")
    agent.mailbox.unknown.add("secret1@example.test")
    agent.mailbox.fatal.add("secret2@example.test")
    agent.world.sql(
        "UPDATE mandates SET payer_email = %s WHERE mandate_id = 'G3'",
        "secret3@example.test\r\nBcc: secret@example.test",
    )

    with pytest.raises(BacsError, match="2 advance notices sent") as hung_up:
        agent.mails()

    assert [it.recipients for it in agent.mailbox] == [[f"secret{n}@example.test"] for n in (4, 5)]
    listed = json.loads(agent.runs("notices waiting --format json"))
    assert [it["mandate_id"] for it in listed] == ["G1", "G2", "G3"]
    views = agent.world.sql("SELECT viewname FROM pg_views WHERE schemaname = 'reporting'")
    readable = [agent.world.sql(f"SELECT * FROM reporting.{name}") for (name,) in views]
    ours = [it.getMessage() for it in caplog.records if not it.name.startswith("mail.")]
    assert "secret" not in str([readable, listed, ours, hung_up.value])


def test_a_run_that_dies_is_carried_on_by_the_next(agent, monkeypatch):
    class Killed(BaseException):
        pass

    def send_five(mailer, mail, now):
        if len(agent.mailbox) == 5:
            raise Killed
        return send(mailer, mail, now)

    send = Mailer.send
    monkeypatch.setattr(sending, "BATCH", 2)
    ids = agent.world.mandates(9, payer_email="ann@example.test")
    with monkeypatch.context() as patch:
        patch.setattr(Mailer, "send", send_five)
        with pytest.raises(Killed):
            agent.mails()

    assert len(agent.mails()) == 4
    kept = json.loads(agent.runs("report notices --format json"))
    assert sorted(it["mandate_id"] for it in kept) == ids
    assert {it["collection_date"] for it in kept} == {"2026-06-09"}


def test_a_change_made_while_its_notice_is_going_out_waits_for_another(agent, monkeypatch):
    def amend_meanwhile(mailer, mail, now):
        agent.runs("mandates amend G1 --from 2026-06-01 --amount 1000")
        return send(mailer, mail, now)

    send = Mailer.send
    agent.imports()
    with monkeypatch.context() as patch:
        patch.setattr(Mailer, "send", amend_meanwhile)
        assert agent.lines()[0].startswith("£950.00")

    assert agent.on("06-05").debits() == []
    assert agent.lines()[0].startswith("£1,000.00 on Friday 19 June")


def test_an_organisation_gives_its_own_words_and_its_sponsors_guarantee(agent, tmp_path):
    folder = tmp_path / "templates"
    agent.runs(f"notices export-templates quay-lets {folder}")
    assert (folder / "guarantee.txt").read_text() == ""
    (folder / "guarantee.txt").write_text(GUARANTEE)
    (folder / "advance_subject.txt").write_text("Rent for\n{{ reference }}")
    agent.runs(f"notices load-templates quay-lets {folder}")
    agent.imports()

    (mail,) = agent.mails()

    assert mail.message["Subject"] == "Rent for FLAT1"
    assert GUARANTEE in mail.text
    assert "&lt;own&gt; words &amp; {{ nothing }} else." in mail.html
    with pytest.raises(RefusedError, match="already there"):
        agent.runs(f"notices export-templates quay-lets {folder}")


def test_a_template_that_is_broken_or_leaves_out_a_fact_is_refused(agent, tmp_path):
    cases = [
        ("advance.txt", "Hello", "advance.txt leaves out '£950.00'"),
        ("advance.html", "{% for %}", "advance.html, line 1"),
        ("advance.txt", "{{ payer }}", "'payer' is undefined"),
        ("unpaid.txt", "{{ payment.__class__.__mro__ }}", "unsafe"),
        ("unpaid.txt", "{{ 'a' * 1000 }}", "multiplication"),
        ("unpaid.txt", "{% include 'advance.txt' %}", "unpaid.txt fails"),
        ("advance.htm", "", "is not one of"),
    ]
    for number, (name, body, cause) in enumerate(cases):
        (folder := tmp_path / str(number)).mkdir()
        (folder / name).write_text(body)
        with pytest.raises(RefusedError, match=cause):
            agent.runs(f"notices load-templates quay-lets {folder}")
    assert agent.world.sql("SELECT * FROM notice_templates") == []


def test_a_payer_is_told_of_a_bounce_once_and_of_a_retry_that_is_new_or_sooner(agent):
    agent.imports()
    agent.runs("notices record quay-lets")
    agent.world.sim.modulr.bounce("G1")
    agent.world.run_until("2026-06-04")

    (bounce,) = agent.mails()
    assert "£950.00 to Quay Lets on Monday 1 June 2026" in bounce.text
    assert "to arrange payment" in bounce.text
    assert agent.mails() == []

    for command in ("organisations set quay-lets --retries 1", "collections retry 1"):
        agent.runs(command)
        (retry,) = agent.mails()
        day = date.fromisoformat(f"2026-{agent.plan('06-30')[0][0]}")
        assert f"again on or just after {day:%A} {day.day} June" in retry.text
        assert agent.mails() == []
