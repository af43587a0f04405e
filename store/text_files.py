"""Reading text that people wrote, in whatever encoding their editor chose, and writing files for them."""

import logging
import os
import re
import stat
from contextlib import suppress
from typing import BinaryIO

from lietables.algebra import InputError, limits
from lietables.store.errors import OverwriteError
from lietables.store.file_types import SAMPLE_BYTES, may_replace, type_of
from lietables.store.file_types import marked_encoding as marked_encoding

log = logging.getLogger("lietables")
_NOT_IN_WINDOWS_1252 = {0x81, 0x8D, 0x8F, 0x90, 0x9D}
# With more of those, the text is in some third encoding.
_MOST_UNKNOWN_BYTES = 1


def _is_likely(character: str) -> bool:
    """Whether UTF-8 is a likelier source of this character than two letters or signs of Windows-1252, such as ß“."""
    return character < "\u0180" or "\u0370" <= character < "\u0500" or character >= "\u0800"


def _with_stray_bytes(data: bytes, place: str) -> str:
    """Text that is not valid UTF-8: Windows-1252, or UTF-8 with some bytes of that. `place` names the first of them."""
    if sum(map(data.count, _NOT_IN_WINDOWS_1252)) > _MOST_UNKNOWN_BYTES:
        raise InputError(f"{place}: this is not valid UTF-8 text; save it as UTF-8")
    if not any(_is_likely(character) for character in data.decode("utf-8", "ignore") if not character.isascii()):
        log.warning("%s: not UTF-8, so it is read as Windows-1252", place)
        return data.decode("cp1252", "replace")
    log.warning("%s: a byte is not UTF-8, so it and any like it are read as Windows-1252", place)
    text = data.decode("utf-8", "surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) % 256]).decode("cp1252", "replace"), text)


def decoded(data: bytes, name: str, first_line: int = 1) -> str:
    """The text, with Unix line ends. What is not UTF-8 is taken for Windows-1252, unless a mark says UTF-16 or 32."""
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + first_line
        if encoding not in (None, "utf-8-sig"):
            raise InputError(f"{name}, line {line}: this is not valid {encoding} text; save it as UTF-8") from None
        text = _with_stray_bytes(data, f"{name}, line {line}")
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


def is_read_only(path: str | os.PathLike[str]) -> bool:
    """Whether a file is protected by its mode. Replacing it would ask only its folder, and root may write anything."""
    return not os.stat(path).st_mode & stat.S_IWUSR


def _require_replaceable(name: str, final: str, data: bytes) -> None:
    advice = "so it is left alone; choose another name, or replace it with --force"
    if is_read_only(final):
        raise OverwriteError(f"{name} is read-only, {advice}")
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

    Unless `force`, it replaces only a writable file of the same type as the data, or else raises `OverwriteError`.
    """
    name = os.fspath(path)
    try:
        if os.path.exists(name) and not os.path.isfile(name):  # such as a pipe, which cannot be replaced
            with open(name, "wb") as stream:
                stream.write(data)
            return
        final = os.path.realpath(name)
        if os.path.exists(final) and not force:
            _require_replaceable(name, final, data)
        _replace(final, data)
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror}") from None
