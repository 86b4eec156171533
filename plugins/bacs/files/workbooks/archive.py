"""Streams the XML inside a zipped workbook, in bounded memory."""

from collections.abc import Callable, Iterator, Set
from functools import lru_cache
from pathlib import Path
from typing import Any, cast
from xml.etree.ElementTree import Element, XMLPullParser, fromstring
from zipfile import ZipFile

from bacs.core.errors import BacsError
from bacs.files.table import MAX_COLUMNS, Progress

MAX_UNPACKED_BYTES = 250_000_000
_CHUNK_BYTES = 128_000
# Several times what a row needs that is formatted to a spreadsheet's last column.
_MAX_RECORD_BYTES = 4_000_000
_MAX_WHOLE_PART_BYTES = 20_000_000


class Archive:
    def __init__(self, path: Path) -> None:
        self._path = path
        with ZipFile(path) as archive:
            self._parts = {_plain(part.filename): part for part in archive.infolist()}
        if sum(part.file_size for part in self._parts.values()) > MAX_UNPACKED_BYTES:
            raise BacsError(
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Save the mandates as CSV."
            )

    def __contains__(self, name: str) -> bool:
        return _plain(name) in self._parts

    def chunks(self, name: str, on_progress: Progress | None = None) -> Iterator[bytes]:
        part = self._parts[_plain(name)]
        with ZipFile(self._path) as archive, archive.open(part) as file:
            while chunk := file.read(_CHUNK_BYTES):
                if b"<!ENTITY" in chunk:
                    raise ValueError("no spreadsheet declares entities, which can expand hugely")
                yield chunk
                if on_progress:
                    on_progress(file.tell() / part.file_size)

    def whole(self, name: str) -> Element:
        if self._parts[_plain(name)].file_size > _MAX_WHOLE_PART_BYTES:
            raise BacsError(
                f"The workbook has over {_MAX_WHOLE_PART_BYTES // 10**6} MB of styles or names. "
                "Save the mandates as CSV."
            )
        return fromstring(b"".join(self.chunks(name)))

    def records(
        self,
        name: str,
        tags: Set[str],
        *,
        opening: Set[str] = frozenset(),
        thin: Callable[[bytes], bytes] = bytes,
        on_progress: Progress | None = None,
    ) -> Iterator[tuple[str, Element]]:
        """Each element with one of the tags, once it is complete. It is emptied after its turn.

        Those in `opening` come as they open instead. `thin` may first cut down each piece of XML.
        """
        parser: Any = XMLPullParser(("start", "end") if opening else ("end",))
        held = 0
        for chunk in map(thin, self.chunks(name, on_progress)):
            held += len(chunk)
            if held > _MAX_RECORD_BYTES:
                raise BacsError(
                    f"The workbook has a row of over {_MAX_RECORD_BYTES // 10**6} MB. The limit is "
                    f"{MAX_COLUMNS} columns: delete those to the right of the mandates, even if "
                    "they look empty."
                )
            parser.feed(chunk)
            for event, element in cast(Iterator[tuple[str, Element]], parser.read_events()):
                tag = local(element.tag)
                if event == "start":
                    if tag in opening:
                        yield tag, element
                elif tag in tags:
                    yield tag, element
                    element.clear()
                    held = 0
        parser.close()


@lru_cache(maxsize=256)
def local(name: str) -> str:
    """A name without its namespace, which is all that differs in Strict XLSX."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


def _plain(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
