"""Works out which encoding a text file is in."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from bacs.core.errors import BacsError

_CHUNK_BYTES = 1_000_000
# Nearly any bytes decode as Windows-1252, but four accented letters running are another alphabet.
_OTHER_ALPHABET = re.compile(rb"[\xc0-\xff]{4}")
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)


def detect_encoding(path: Path) -> str:
    """Reads the whole file, since its only accent may be on the last row."""
    settled, legacy = None, None
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    for index, chunk in enumerate(_chunks(path)):
        if index == 0:
            settled = _evident_encoding(chunk)
        if settled:
            continue
        text = decoder.decode(chunk, final=len(chunk) < _CHUNK_BYTES)
        if not text.replace("\N{REPLACEMENT CHARACTER}", "").isascii():
            # Any real UTF-8 settles it. A stray byte is then a fault of the cell that it is in.
            settled = "utf-8"
        elif not legacy and not text.isascii():
            legacy = chunk
    if legacy and not settled:
        if _OTHER_ALPHABET.search(legacy):
            raise BacsError(
                "The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8."
            )
        return "cp1252"
    return settled or "utf-8"


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK_BYTES):
            # The csv module would hold the whole of an endless line in memory.
            if len(chunk) == _CHUNK_BYTES and b"\n" not in chunk and b"\r" not in chunk:
                raise BacsError(
                    "The file has a line of over 1 MB. Save it as CSV, with one mandate a line."
                )
            yield chunk


def _evident_encoding(start: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if start.startswith(marks):
            return encoding
    # Latin text in UTF-16 has a zero for every other byte.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(odd - even) > len(start) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
