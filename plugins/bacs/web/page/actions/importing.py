"""Upload a mandate file, read its preview, and confirm it.

The file is stored nowhere in between: the preview's form carries it, so any API server can take the
confirmation, and a column of bank details that the import ignores is never kept.
"""

import base64
import binascii
import hashlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.datastructures import FormData, UploadFile

from bacs.core.errors import BacsError
from bacs.db import Database, Transaction, TransientError
from bacs.files.headings import COLUMNS
from bacs.files.reading import Reading, ReadOptions, columns_in
from bacs.steps.cures import plain
from bacs.steps.mandates.importing import Imported, import_mandates
from bacs.steps.mandates.totals import say_totals
from bacs.web.page.access import Editor, Posted, require_edit_rights
from bacs.web.page.actions.confirming import STALE, Confirmation, RepeatedError, UnconfirmedError
from bacs.web.page.actions.effects import compare
from bacs.web.page.actions.fields import Field, in_form_words
from bacs.web.page.inputs import database, text_fields
from bacs.web.page.rendering import render
from bacs.web.page.size_limit import LARGEST_FILE, TOO_LARGE

router = APIRouter()

_MOST_LISTED = 200
_LONGEST_NAME = 200
_MOST_OPTION_LINES = 100
_FIELDS = (
    Field("organisation", "Organisation", required=False),
    Field("sheet", "Sheet", required=False, hint="For a workbook that has several."),
    Field("column", "Columns", required=False),
    Field("ignore", "Headings to ignore", required=False),
    Field("remember", "Keep these columns for the organisation", "tick", required=False),
)
_ORGANISATION, _SHEET, _COLUMN, _IGNORE, _ = _FIELDS


class _File(NamedTuple):
    name: str
    content: bytes

    @property
    def encoded(self) -> str:
        return base64.b64encode(self.content).decode()


@router.get("/import")
def form(request: Request) -> Response:
    require_edit_rights(request)
    with database(request) as db:
        return _show(request, db, 200, request.query_params)


@router.post("/import")
def submit(request: Request, by: Editor, posted: Posted) -> Response:
    typed, file, reading = text_fields(posted), _file_in(posted), Reading()
    confirmation = Confirmation(request, typed.get("confirm", ""))
    with database(request) as db:
        try:
            imported = _run(db, file, typed, reading, by, confirmation)
        except RepeatedError:
            return confirmation.done_before("import")
        except UnconfirmedError as preview:
            status, problem = (409, STALE) if confirmation.token else (200, None)
            return _show(request, db, status, typed, file, reading, preview, problem)
        except BacsError as error:
            status = 503 if isinstance(error, TransientError) else 422
            problem = in_form_words(str(error), _FIELDS)
            return _show(request, db, status, typed, file, reading, problem=problem)
    return confirmation.done("import", is_pressing=bool(imported.added or imported.changed))


def _run(
    db: Database,
    file: _File | None,
    typed: Mapping[str, str],
    reading: Reading,
    by: str,
    confirmation: Confirmation,
) -> Imported:
    if file is None:
        raise BacsError("Choose a file.")
    with db.reading() as tx:
        confirmation.refuse_if_used(tx)
    options, remember = _options(typed), bool(typed.get("remember"))
    if remember and not options.flags():
        raise BacsError("There are no columns to keep. Give some, or clear that box.")

    def decide(tx: Transaction, it: Imported) -> None:
        lines = [f"{plain(file.name)} is imported.", *say_totals(it, file.name)]
        # Selection turns a planned debit into a recorded one, which changes nothing that was shown.
        listed = [
            (line._replace(before=(), after=()), compare(line.before, line.after))
            for line in it.lines
        ]
        digest = hashlib.sha256(file.content).hexdigest()
        shown = (digest, replace(options, kept=None), remember, reading.lines(), lines, listed)
        confirmation.keep_or_undo(tx, it, shown, lines, db.now())

    with TemporaryDirectory() as folder:
        path = Path(folder, file.name)
        path.write_bytes(file.content)
        return import_mandates(
            db,
            path,
            show=_MOST_LISTED,
            by=by,
            options=options,
            reading=reading,
            remember=remember,
            before_commit=decide,
        )


def _file_in(posted: FormData) -> _File | None:
    """One that has just been chosen, or else the one that the preview carried."""
    chosen, name, carried = posted.get("file"), posted.get("name"), posted.get("content")
    if isinstance(chosen, UploadFile) and chosen.filename:
        name, content = chosen.filename, chosen.file.read()
    elif isinstance(name, str) and isinstance(carried, str):
        try:
            content = base64.b64decode(carried.encode(), validate=True)
        except binascii.Error:
            raise HTTPException(422, "The file was damaged on its way. Choose it again.") from None
    else:
        return None
    if len(content) > LARGEST_FILE:
        raise HTTPException(413, TOO_LARGE)
    # Windows's rules take either kind of slash to end a folder.
    name = PureWindowsPath(name).name
    if not name.strip(".") or not name.isprintable() or len(name.encode()) > _LONGEST_NAME:
        raise HTTPException(422, f"Give the file a plain name of up to {_LONGEST_NAME} characters.")
    return _File(name, content)


def _options(typed: Mapping[str, str]) -> ReadOptions:
    def lines(field: Field) -> list[str]:
        given = typed.get(field.name, "").splitlines()
        if len(given) > _MOST_OPTION_LINES:
            raise BacsError(f"“{field.label}” takes up to {_MOST_OPTION_LINES} lines.")
        return list(filter(None, map(field.read, given)))

    return ReadOptions(
        _ORGANISATION.read(typed.get("organisation", "")),
        columns_in(lines(_COLUMN)),
        lines(_IGNORE),
        _SHEET.read(typed.get("sheet", "")),
    )


def _show(
    request: Request,
    db: Database,
    status: int,
    typed: Mapping[str, str],
    file: _File | None = None,
    reading: Reading | None = None,
    preview: UnconfirmedError[Imported] | None = None,
    problem: str | None = None,
) -> Response:
    with db.reading() as tx:
        names = tx.column("reports/organisation_names")
    return render(
        request,
        "import.html",
        status,
        organisations=names,
        fields={it.name: it for it in _FIELDS},
        columns=COLUMNS,
        compare=compare,
        totals=list(say_totals(preview.outcome, file.name)) if preview and file else [],
        typed=typed,
        file=file,
        reading=reading.lines() if reading else [],
        preview=preview,
        problem=problem,
        largest=LARGEST_FILE,
        too_large=TOO_LARGE,
    )
