"""Messages are written for a terminal too. Here their commands and payers become links."""

import re
from collections.abc import Callable, Iterable, Mapping

import jinja2
from jinja2.runtime import Context
from markupsafe import Markup, escape

from bacs.core.funds import quoted_reference
from bacs.db import Transaction
from bacs.steps.cures import plain
from bacs.web.page.actions.catalogue import offer_for


def payers_in(tx: Transaction, messages: Iterable[str]) -> dict[str, str]:
    """The path of the mandate for each mention such as "Amara Okafor (G2100001)"."""
    ids = {found for message in messages for found in re.findall(r"\(([^()\s]+)\)", message)}
    rows = tx.rows("page_attention/payers", ids=sorted(ids))
    return {f"{plain(it.payer_name)} ({it.mandate_id})": f"mandates/{it.mandate_id}" for it in rows}


def transfers_in(messages: Iterable[str]) -> dict[str, str]:
    references = filter(None, map(quoted_reference, messages))
    return {it: f"transfers/{it}" for it in references}


def with_code(text: str) -> Markup:
    return _marked_up(text, escape, _code)


@jinja2.pass_context
def with_cures(page: Context, text: str, *, linked: bool = True) -> Markup:
    """For someone who may edit, a command that the page can run gives way to its form's name.

    Whatever the page was given as `mentioned` is linked.
    """

    def command(words: str) -> Markup:
        if not (page["token"] and (it := offer_for(words))):
            return _code(words)
        if not linked:
            return Markup('<b title="{}">{}</b>').format(words, it.title)
        button = Markup('<a class="cure" title="{}" href="{}/{}">{}</a>')
        return button.format(words, page["root"], it.path, it.title)

    return _marked_up(text, lambda prose: with_links(page, prose), command)


@jinja2.pass_context
def with_links(page: Context, text: str) -> Markup:
    """For text that quotes a person, in which a backtick is only a backtick."""
    return _linked(text, page.get("mentioned", {}), page["root"])


def _marked_up(
    text: str, prose: Callable[[str], Markup], command: Callable[[str], Markup]
) -> Markup:
    """Commands are between backticks."""
    pieces = text.split("`") if text.count("`") % 2 == 0 else [text]
    return Markup().join((command if n % 2 else prose)(piece) for n, piece in enumerate(pieces))


def _code(words: str) -> Markup:
    return Markup("<code>{}</code>").format(words)


def _linked(text: str, paths: Mapping[str, str], root: str) -> Markup:
    if not (mentions := [re.escape(name) for name in paths if name in text]):
        return escape(text)
    link = Markup('<a href="{}/{}">{}</a>')
    pieces = enumerate(re.split(f"({'|'.join(mentions)})", text))
    return Markup().join(link.format(root, paths[it], it) if n % 2 else it for n, it in pieces)
