"""The errors that lietables raises on purpose. Each message names the cause."""

import unicodedata


class LieTablesError(Exception):
    """Base of all our errors."""


class InputError(LieTablesError, ValueError):
    """The request is malformed, or asks for something that does not exist."""


class NoSuchIrrepError(InputError):
    """No irrep of the algebra has this name."""


class AmbiguousError(InputError):
    """The request could mean several things; the message lists them."""


class LimitError(InputError):
    """The request is past a stated limit; the message says how to raise it."""


class CheckError(LieTablesError):
    """A sum rule or a checksum does not hold."""


def pointing(reason: str, text: str, offset: int) -> str:
    """A message that shows the text as it was typed, with a caret under the character at this offset."""
    start = max(0, offset - 50)
    shown = "".join(" " if character.isspace() else character for character in text[start : start + 76])
    width = sum(not unicodedata.combining(character) for character in shown[: offset - start])
    return f"{reason}\n    {shown}\n    {' ' * width}^"
