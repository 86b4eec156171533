"""`bacs claims`."""

from typing import Annotated

import typer

from bacs.cli.database import database
from bacs.cli.exporting import Output, require_file
from bacs.cli.output import printable
from bacs.core.errors import BacsError
from bacs.steps.evidence import evidence

app = typer.Typer(help="Indemnity claims under the Direct Debit Guarantee.", no_args_is_help=True)


@app.command("evidence")
def evidence_(
    claim_id: Annotated[str, typer.Argument(metavar="ID", help="Modulr's id for the claim.")],
    output: Output = None,
) -> None:
    """Write, as plain text, the terms, notices and timeline behind the debits claimed."""
    with database() as db:
        text = "".join(f"{printable(line)}\n" for line in evidence(db, claim_id))
    if output is None:
        print(text, end="")
        return
    try:
        require_file(output).write_text(text, encoding="utf-8")
    except OSError as error:
        raise BacsError(f"Cannot write {str(output)!r}: {error.strerror}.") from None
    print(f"Wrote {output}.")
