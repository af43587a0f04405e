"""Exact tables of Lie algebra representations.

A `Database` answers from the shipped file, offline, and computes what is not stored. An `Algebra` makes irreps that
can be added, multiplied and branched.

>>> from lietables import Algebra, Database
>>> Database().product("E6", "27", "27")
27bar + 351bar + 351'bar
>>> Algebra("SO10").irrep("16").branch("SU5xU1")
(1)(-5) + (5bar)(3) + (10)(-1)

Each name is loaded when it is first used, so importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"

if TYPE_CHECKING:
    from lietables.algebra import (
        Algebra,
        AmbiguousError,
        CheckError,
        Embedding,
        InputError,
        Irrep,
        LieTablesError,
        LimitError,
        NoSuchIrrepError,
        Printer,
        Representation,
        limits,
    )
    from lietables.algebra.colour import ColourBasis, ColourFactor
    from lietables.algebra.general import Formula, GeneralAlgebra, GeneralIrrep, GeneralRepresentation
    from lietables.algebra.schur.functions import Schur
    from lietables.documents import describe_file, export_table, render_tables
    from lietables.generator import Spec, SweepError, generate, load_spec, merge, verify
    from lietables.lookup import (
        BrokenFileError,
        DamagedError,
        Database,
        DatabaseError,
        Decomposition,
        NewerFormatError,
        NotStoredError,
        OverwriteError,
        Presentation,
        Properties,
    )
    from lietables.manuscripts import Finding, Report, check_files, check_manuscript
    from lietables.render.figures import (
        Figure,
        dynkin_diagram,
        multiplet_diagram,
        root_diagram,
        weight_diagram,
        young_diagram,
    )
    from lietables.subjects.general.results import GeneralDecomposition, GeneralProperties

_NAMES = {
    "lietables.algebra": [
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
    ],
    "lietables.algebra.colour": ["ColourBasis", "ColourFactor"],
    "lietables.algebra.general": ["Formula", "GeneralAlgebra", "GeneralIrrep", "GeneralRepresentation"],
    "lietables.algebra.schur.functions": ["Schur"],
    "lietables.documents": ["describe_file", "export_table", "render_tables"],
    "lietables.generator": ["Spec", "SweepError", "generate", "load_spec", "merge", "verify"],
    "lietables.lookup": [
        "BrokenFileError",
        "DamagedError",
        "Database",
        "DatabaseError",
        "Decomposition",
        "NewerFormatError",
        "NotStoredError",
        "OverwriteError",
        "Presentation",
        "Properties",
    ],
    "lietables.subjects.general.results": ["GeneralDecomposition", "GeneralProperties"],
    "lietables.manuscripts": ["Finding", "Report", "check_files", "check_manuscript"],
    "lietables.render.figures": [
        "Figure",
        "dynkin_diagram",
        "multiplet_diagram",
        "root_diagram",
        "weight_diagram",
        "young_diagram",
    ],
}

__all__ = [
    "Algebra",
    "AmbiguousError",
    "BrokenFileError",
    "CheckError",
    "ColourBasis",
    "ColourFactor",
    "DamagedError",
    "Database",
    "DatabaseError",
    "Decomposition",
    "Embedding",
    "Figure",
    "Finding",
    "Formula",
    "GeneralAlgebra",
    "GeneralDecomposition",
    "GeneralIrrep",
    "GeneralProperties",
    "GeneralRepresentation",
    "InputError",
    "Irrep",
    "LieTablesError",
    "LimitError",
    "NewerFormatError",
    "NoSuchIrrepError",
    "NotStoredError",
    "OverwriteError",
    "Presentation",
    "Printer",
    "Properties",
    "Report",
    "Representation",
    "Schur",
    "Spec",
    "SweepError",
    "check_files",
    "check_manuscript",
    "describe_file",
    "dynkin_diagram",
    "export_table",
    "generate",
    "limits",
    "load_spec",
    "merge",
    "multiplet_diagram",
    "render_tables",
    "root_diagram",
    "verify",
    "weight_diagram",
    "young_diagram",
]

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _NAMES.items():
            if name in names:
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'lietables' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
