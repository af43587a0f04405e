"""The queries of all subjects in one class. They are listed here, and not found by the registry, for type checkers."""

from lietables.subjects.branchings.query import BranchingQueries
from lietables.subjects.colour.query import ColourQueries
from lietables.subjects.general.query import GeneralQueries
from lietables.subjects.irreps.query import IrrepQueries
from lietables.subjects.isoscalars.query import SubgroupQueries
from lietables.subjects.models.query import ModelQueries
from lietables.subjects.plethysms.query import PlethysmQueries
from lietables.subjects.products.query import ProductQueries
from lietables.subjects.search.query import SearchQueries
from lietables.subjects.traces.query import TraceQueries


class SubjectQueries(
    IrrepQueries,
    ProductQueries,
    BranchingQueries,
    SearchQueries,
    PlethysmQueries,
    TraceQueries,
    ColourQueries,
    SubgroupQueries,
    ModelQueries,
    GeneralQueries,
):
    """What a command can ask of a file. `Database` is the public form of it."""
