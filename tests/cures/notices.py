"""Payers who cannot be mailed, and a DAG that is not mailing them."""

from functools import partial

import pytest

from bacs.core.errors import BacsError
from bacs.steps import organisations
from bacs.steps.notices.sending import send_notices
from tests.cures.cure import ByItself, Command, alert
from tests.cures.rent import debited
from tests.support.mail import BY_EMAIL, open_mailbox
from tests.support.world import ORGANISATION

SAYS = ["Payer G1", "£950.00"]


def send(world, **faults):
    with open_mailbox() as mailbox:
        vars(mailbox).update(faults)
        send_notices(world.db, mailbox.mailer)


def a_new_tenant(world, **columns):
    organisations.change(world.db, ORGANISATION, **BY_EMAIL)
    world.mandate(**columns)


@alert("notice_unsent")
def a_payer_with_no_address_is_told_by_hand(world):
    a_new_tenant(world)
    send(world)
    paid = partial(debited, world, "2026-06-16", ("2026-06-09", 950_00))
    return Command("bacs notices record", says=SAYS, then=paid)


@alert("notice_unsent")
def a_refused_address_is_corrected(world):
    a_new_tenant(world, payer_email="typo@example.test")
    send(world, unknown={"typo@example.test"})
    corrected = partial(world.mandate, payer_email="ann@example.test")
    return ByItself(corrected, says=[*SAYS, "550"], then=partial(send, world))


@alert("notice_unsent")
def the_mail_server_comes_back(world):
    a_new_tenant(world, payer_email="ann@example.test")
    with pytest.raises(BacsError, match="421"):
        send(world, is_down=True)
    return ByItself(partial(send, world), says=[*SAYS, "421", "bacs_notices_smtp"])


@alert("notices_idle")
def the_dag_is_unpaused(world):
    organisations.change(world.db, ORGANISATION, **BY_EMAIL)
    world.at("2026-05-27 09:05")
    return ByItself(partial(send, world), says=["Wed 27 May", "bacs_send_notices"])
