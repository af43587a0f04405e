"""The subject of a table is an algebra, such as SU(5), or a topic, such as `nuclear states`."""

import re
from functools import lru_cache

from lietables.algebra import Algebra, notes

_ALGEBRA = re.compile(r"(?:SU|SO|Sp)\(\d+\)|[EFG]\d")


def is_algebra(subject: str) -> bool:
    """Whether a subject is the name of an algebra."""
    return _ALGEBRA.match(subject) is not None


@lru_cache(maxsize=1024)
def algebra_named(name: str) -> Algebra:
    """An algebra by a name that is not the user's, so that it needs no notes."""
    with notes.silenced():
        return Algebra(name)
