from datetime import date, timedelta

import pytest

from bacs.steps import organisations
from bacs.steps.notices.sending import send_notices
from tests.support.mail import BY_EMAIL, open_mailbox
from tests.support.operator import Operator
from tests.support.world import ORGANISATION


class Agent(Operator):
    """An operator whose tenants have addresses, and are mailed each morning."""

    def __init__(self, world, mailbox):
        super().__init__(world)
        self.mailbox = mailbox

    def imports(self, *rows, **columns):
        return super().imports(*rows, **{"payer_email": "amara@example.test"} | columns)

    def mails(self):
        """Run the step, and give what it sent."""
        before = len(self.mailbox)
        send_notices(self.world.db, self.mailbox.mailer)
        return self.mailbox[before:]

    def lines(self):
        """The debits listed in the one notice that is sent now."""
        (mail,) = self.mails()
        return [line[2:-1] for line in mail.text.splitlines() if line.startswith("- ")]

    def lives_until(self, day):
        """With no further notice needed on the way."""
        last = date.fromisoformat(f"2026-{day}")
        while self.world.today < last:
            self.on(f"{min(last, self.world.today + timedelta(days=3)):%m-%d}")
            assert self.mails() == []
        return self

    def alerts(self, kind):
        return [it.message for it in self.world.alerts() if it.kind == kind]


@pytest.fixture
def mailbox():
    with open_mailbox() as box:
        yield box


@pytest.fixture
def agent(world, mailbox):
    organisations.change(world.db, ORGANISATION, **BY_EMAIL)
    return Agent(world, mailbox)
