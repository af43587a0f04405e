"""The mathematics of reductive Lie algebras and their representations: exact, with no files or printing.

>>> Algebra("E6").irrep("27") ** 2
27bar + 351bar + 351'bar
"""

import sys

from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import (
    AmbiguousError,
    CheckError,
    InputError,
    LieTablesError,
    LimitError,
    NoSuchIrrepError,
)
from lietables.algebra.limits import limits
from lietables.algebra.notation.printing import Printer

# Results may have more digits than Python will print by default. A bound that the user has set stays.
if sys.flags.int_max_str_digits < 0 and sys.get_int_max_str_digits() == sys.int_info.default_max_str_digits:
    sys.set_int_max_str_digits(0)

__all__ = [
    "Algebra",
    "AmbiguousError",
    "CheckError",
    "Embedding",
    "InputError",
    "Irrep",
    "LieTablesError",
    "LimitError",
    "NoSuchIrrepError",
    "Printer",
    "Representation",
    "limits",
]
