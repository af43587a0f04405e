"""Reading text that people wrote, in whatever encoding their editor chose, and writing files for them."""

import logging
import os
import stat
from contextlib import suppress
from typing import BinaryIO

from lietables.algebra import InputError, limits
from lietables.store.errors import OverwriteError
from lietables.store.file_types import SAMPLE_BYTES, may_replace, type_of
from lietables.store.file_types import marked_encoding as marked_encoding

log = logging.getLogger("lietables")
_NOT_IN_WINDOWS_1252 = {0x81, 0x8D, 0x8F, 0x90, 0x9D}


def decoded(data: bytes, name: str, first_line: int = 1) -> str:
    """The text, with Unix line ends. What is not UTF-8 and has no mark is taken for Windows-1252."""
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + first_line
        is_partly_utf8 = not data.decode("utf-8", "ignore").isascii()
        if encoding or is_partly_utf8 or set(data) & _NOT_IN_WINDOWS_1252:
            raise InputError(
                f"{name}, line {line}: this is not valid {encoding or 'UTF-8'} text; save it as UTF-8"
            ) from None
        log.warning("%s, line %d: not UTF-8, so it is read as Windows-1252", name, line)
        text = data.decode("cp1252")
    if "\0" in text:
        raise InputError(f"{name} is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_stream(stream: BinaryIO, name: str, start: bytes = b"") -> str:
    """The text of a stream, of which `start` has been read already."""
    data = start + stream.read(limits.file_size + 1)
    if len(data) > limits.file_size:
        raise limits.error("file_size", f"{name} has too many bytes")
    return decoded(data, name)


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file, as `decoded` reads it."""
    try:
        with open(path, "rb") as stream:
            return read_stream(stream, os.fspath(path))
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def _require_same_type(name: str, final: str, data: bytes) -> None:
    advice = "so it is left alone; choose another name, or replace it with --force"
    try:
        with open(final, "rb") as stream:
            old_sample = stream.read(SAMPLE_BYTES)
    except PermissionError:
        raise OverwriteError(f"{name} may not be read, {advice}") from None
    if not old_sample:
        return
    old_type = type_of(old_sample)
    new_type = type_of(data[:SAMPLE_BYTES])
    if not may_replace(new_type, old_type, final):
        raise OverwriteError(f"{name} holds {old_type}, not {new_type}, {advice}")


def _replace(final: str, data: bytes) -> None:
    scratch = os.path.join(os.path.dirname(final), f".lietables-{os.urandom(8).hex()}.part")
    try:
        with open(scratch, "xb") as stream:
            stream.write(data)
        with suppress(OSError):  # there may be no earlier file, and some file systems have no modes
            os.chmod(scratch, stat.S_IMODE(os.stat(final).st_mode))
        os.replace(scratch, final)
    finally:
        with suppress(OSError):
            os.unlink(scratch)


def write_whole(path: str | os.PathLike[str], data: bytes, *, force: bool = False) -> None:
    """Write a file that appears under its name only when it is whole. A symbolic link is followed.

    Unless `force`, it replaces only a file of the same type as the data, and otherwise raises `OverwriteError`.
    """
    name = os.fspath(path)
    try:
        if os.path.exists(name) and not os.path.isfile(name):  # such as a pipe, which cannot be replaced
            with open(name, "wb") as stream:
                stream.write(data)
            return
        final = os.path.realpath(name)
        if os.path.exists(final) and not force:
            _require_same_type(name, final, data)
        _replace(final, data)
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror}") from None
