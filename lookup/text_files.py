"""Reading text that people wrote, in whatever encoding their editor chose, and writing files for them."""

import codecs
import logging
import os
from typing import BinaryIO

from lietables.algebra import InputError, limits

log = logging.getLogger("lietables")
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if 4 * max(even, odd) > len(data[:400]) > 1 and 4 * min(even, odd) < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decoded(data: bytes, name: str, first_line: int = 1) -> str:
    """The text, with Unix line ends. What is not UTF-8 and has no mark is taken for Windows-1252."""
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + first_line
        if encoding or not data.decode("utf-8", "ignore").isascii() or set(data) & {0x81, 0x8D, 0x8F, 0x90, 0x9D}:
            raise InputError(
                f"{name}, line {line}: this is not valid {encoding or 'UTF-8'} text; save it as UTF-8"
            ) from None
        log.warning("%s, line %d: not UTF-8, so it is read as Windows-1252", name, line)
        text = data.decode("cp1252")
    if "\0" in text:
        raise InputError(f"{name} is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_stream(stream: BinaryIO, name: str, start: bytes = b"") -> str:
    data = start + stream.read(limits.file_size + 1)
    if len(data) > limits.file_size:
        raise limits.error("file_size", f"{name} has too many bytes")
    return decoded(data, name)


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with open(path, "rb") as stream:
            return read_stream(stream, os.fspath(path))
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write a file that appears under its name only when it is whole."""
    final = os.path.realpath(path)
    special = os.path.exists(final) and not os.path.isfile(final)  # such as a pipe, which cannot be replaced
    scratch = os.fspath(path) if special else f"{final}.{os.getpid()}.part"
    try:
        with open(scratch, "wb") as stream:
            stream.write(data)
        if not special:
            os.replace(scratch, final)
    except OSError as error:
        if not special and os.path.exists(scratch):
            os.unlink(scratch)
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None
