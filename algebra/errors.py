"""The errors that lietables raises on purpose. Each message names the cause."""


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
