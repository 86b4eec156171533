"""The two routes that serve every action: its form, and its preview or confirmation."""

from collections.abc import Mapping

from fastapi import APIRouter, HTTPException, Request, Response

from bacs.core.errors import BacsError
from bacs.db import Database, Transaction, TransientError
from bacs.steps.mandates.debits import coming_debits
from bacs.web.page.access import Editor, Posted, require_edit_rights
from bacs.web.page.actions.action import Action, Given
from bacs.web.page.actions.catalogue import ACTIONS
from bacs.web.page.actions.confirming import STALE, Confirmation, RepeatedError, UnconfirmedError
from bacs.web.page.actions.effects import Effect, carry_out, compare
from bacs.web.page.actions.fields import in_form_words
from bacs.web.page.actions.subjects import Subject
from bacs.web.page.inputs import Text, database, text_fields
from bacs.web.page.rendering import render

router = APIRouter()


@router.get("/actions/{name}")
def form(request: Request, name: Text, id: Text = "") -> Response:
    require_edit_rights(request)
    if name in ACTIONS and not id:
        # The message that led here could not say what it is to be done to.
        return render(request, "which.html", action=ACTIONS[name])
    with database(request) as db:
        return _Form(request, db, name, id.strip(), request.query_params).show()


@router.post("/actions/{name}")
def submit(request: Request, by: Editor, posted: Posted, name: Text, id: Text) -> Response:
    typed = text_fields(posted)
    confirmation = Confirmation(request, typed.get("confirm", ""))
    with database(request) as db:
        it = _Form(request, db, name, id, typed)
        try:
            effect = it.run(by, confirmation)
        except RepeatedError:
            return confirmation.done_before(it.subject.page)
        except UnconfirmedError as preview:
            if confirmation.token:
                return it.show(409, preview, STALE)
            return it.show(200, preview)
        except BacsError as error:
            status = 503 if isinstance(error, TransientError) else 422
            return it.show(status, problem=in_form_words(str(error), it.action.fields))
    return confirmation.done(it.subject.page, is_pressing=effect.is_pressing)


class _Form:
    def __init__(
        self, request: Request, db: Database, name: str, subject_id: str, typed: Mapping[str, str]
    ) -> None:
        if name not in ACTIONS:
            raise HTTPException(404, "There is no such action.")
        self.request, self.db, self.id, self.typed = request, db, subject_id, typed
        self.action: Action = ACTIONS[name]
        with db.reading() as tx:
            self.subject = self._find(tx)

    def run(self, by: str, confirmation: Confirmation) -> Effect:
        values = {it.name: it.read(self.typed.get(it.name, "")) for it in self.action.fields}
        with self.db.as_one_transaction() as tx:
            confirmation.refuse_if_used(tx)
            subject = self._find(tx)
            effect = carry_out(self.db, tx, self.action, subject, Given(self.id, by, values))
            # A reason changes nothing else, so it can be added after the preview.
            shown = (self.action.name, self.id, subject, values | {"reason": None}, effect)
            confirmation.keep_or_undo(tx, effect, shown, effect.lines, self.db.now())
        return effect

    def show(
        self,
        status: int = 200,
        preview: UnconfirmedError[Effect] | None = None,
        problem: str | None = None,
    ) -> Response:
        debits = None
        if self.subject.mandate_id and not preview:
            with self.db.reading() as tx:
                coming = coming_debits(tx, self.subject.mandate_id, self.db.now())
            debits = compare(coming, coming)
        return render(
            self.request,
            "action.html",
            status,
            action=self.action,
            address=self.action.path(self.id),
            subject=self.subject,
            typed=self.typed,
            debits=debits,
            preview=preview,
            problem=problem,
        )

    def _find(self, tx: Transaction) -> Subject:
        subject = self.action.about(tx, self.id)
        if subject is None:
            raise HTTPException(404, f"There is nothing by the id {self.id} to do that to.")
        return subject
