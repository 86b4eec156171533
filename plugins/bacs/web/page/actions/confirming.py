"""Tying a confirmation to what was previewed, and letting it count only once.

A preview and its confirmation run the same step. The preview is always undone. The confirmation
is kept only if the step did just what the preview showed.
"""

import hmac
import secrets
from datetime import datetime
from typing import Generic, TypeVar
from urllib.parse import quote

from fastapi import BackgroundTasks, Request, Response
from fastapi.responses import RedirectResponse
from pydantic_core import to_json

from bacs.db import Transaction
from bacs.web.page.actions import aftermath

Outcome = TypeVar("Outcome")

STALE = (
    "Nothing was changed, because this would no longer do what you were shown. The form has been "
    "edited, someone else has made a change, or a cut-off has passed. Here is a fresh preview."
)


class UnconfirmedError(Exception, Generic[Outcome]):
    """Raised to undo the transaction. It carries the preview, and the token that confirms it."""

    def __init__(self, outcome: Outcome, token: str) -> None:
        self.outcome, self.token = outcome, token


class RepeatedError(Exception):
    """This confirmation has already been acted on."""


class Confirmation:
    """`token` is what the Confirm button sent, and is empty for a preview."""

    def __init__(self, request: Request, token: str) -> None:
        self._request, self.token = request, token

    @property
    def _nonce(self) -> str:
        return self.token.partition(".")[0]

    def refuse_if_used(self, tx: Transaction) -> None:
        if self.token and tx.value("page_actions/confirmed", confirmation=self._nonce):
            raise RepeatedError

    def keep_or_undo(
        self, tx: Transaction, outcome: object, shown: object, lines: list[str], now: datetime
    ) -> None:
        """Call it last in the transaction. `shown` is all that must be as it was in the preview."""
        self.refuse_if_used(tx)
        if not hmac.compare_digest(self.token.encode(), self._sign(self._nonce, shown).encode()):
            raise UnconfirmedError(outcome, self._sign(secrets.token_hex(16), shown))
        tx.run("page_actions/confirm", confirmation=self._nonce, lines=lines, now=now)

    def done(self, page: str, *, is_pressing: bool) -> Response:
        """Once it is committed."""
        woken = aftermath.wake_submitter(self._request) if is_pressing else None
        later = BackgroundTasks()
        later.add_task(aftermath.rebuild_forecast, self._request)
        return self._redirect(page, f"&submitter={woken}" if woken else "", later)

    def done_before(self, page: str) -> Response:
        return self._redirect(page, "", None)

    def _redirect(self, page: str, more: str, later: BackgroundTasks | None) -> Response:
        root = self._request.scope.get("root_path", "")
        address = f"{root}/{quote(page)}?done={self._nonce}{more}"
        return RedirectResponse(address, 303, background=later)

    def _sign(self, nonce: str, shown: object) -> str:
        state = self._request.app.state
        message = to_json([nonce, self._request.state.operator.name, shown])
        return f"{nonce}.{hmac.new(state.secret.encode(), message, 'sha256').hexdigest()}"
