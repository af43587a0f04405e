"""Queries about explicit states: Clebsch-Gordan coefficients, invariant tensors and generators."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import click

from lietables.algebra import InputError
from lietables.algebra.deferred import Deferred
from lietables.algebra.states.couplings import PHASES
from lietables.sheets.answer import Answer
from lietables.sheets.sheet import simple_sheet
from lietables.store.source import COMPUTED
from lietables.subjects.couplings import sheet as sheets
from lietables.subjects.couplings.answers import (
    constants_answer,
    couplings_answer,
    matrices_answer,
    root_answer,
    tensors_answer,
)
from lietables.subjects.shared.commands import Query, force_option, query
from lietables.subjects.shared.steps import refuse_with, taking_steps, under_option

if TYPE_CHECKING:
    from lietables.subjects.isoscalars import answers as subgroups
else:
    subgroups = Deferred("lietables.subjects.isoscalars.answers")

npz_option = click.option(
    "--npz", type=click.Path(), metavar="FILE", help="Write dense arrays of floats for NumPy here."
)
real_option = click.option("--real", is_flag=True, help="Have real irreps in a real basis.")


def _require_npz_for(force: bool, npz: str | None) -> None:
    if force and not npz:
        raise InputError("--force lets --npz replace a file, and does not apply without it")


def _saved(path: str, shapes: Mapping[str, tuple[int, ...]], source: str = COMPUTED) -> Answer:
    rows = [[name, str(list(shape))] for name, shape in shapes.items()]
    return Answer(
        lambda: {"file": path, "arrays": shapes}, lambda: simple_sheet(["array", "shape"], rows, "ll"), source=source
    )


@taking_steps
@query("html")
@click.argument("alg")
@click.argument("left", metavar="IRREP")
@click.argument("right", metavar="IRREP")
@click.option("--into", metavar="IRREP", help="Only this irrep of the product.")
@click.option("--top", is_flag=True, help="Only the top state of each irrep.")
@click.option("--state", metavar="STATE", help="Only this state, written as it is printed: 1/2, or 0,0,0;2.")
@under_option
@click.option("--table", is_flag=True, help="In text too, the grid of SU(2), of SU(3), or of isoscalar factors.")
@click.option("--phases", type=click.Choice(PHASES, case_sensitive=False), help="de-swart is for SU(3).")
@real_option
@npz_option
@force_option
def clebsch(
    asked: Query,
    alg: str,
    left: str,
    right: str,
    into: str | None,
    top: bool,
    state: str | None,
    under: tuple[str, ...],
    table: bool,
    phases: str | None,
    real: bool,
    npz: str | None,
    force: bool,
) -> Answer:
    """Exact Clebsch-Gordan coefficients, in orthonormal bases; with --under, isoscalar factors.

    \b
    Example:
      lietables clebsch SU3 3 3bar --into 1
      lietables clebsch SU2 1 1/2 --table
      lietables clebsch SU5 10 5bar --under SM
    """
    _require_npz_for(force, npz)
    of_states = {"--top": top, "--state": state is not None, "--real": real, "--npz": npz}
    if table:
        format = click.get_current_context().params["format"]
        refuse_with("--table", of_states | {f"--format {format}": format in ("json", "csv")})
    if under:
        refuse_with("--under", of_states)
        factors = asked.db.isoscalars(alg, left, right, *under, into=into or None, phases=phases)
        asked.printer = factors.printer
        return subgroups.isoscalars_answer(factors, asked.printer, table)
    if table and not sheets.has_grid(algebra := asked.read(alg).algebra):
        raise InputError(f"--table is for SU(2) and SU(3); for {algebra}, name a subalgebra with --under")
    found = asked.db.clebsch(
        alg, left, right, into or None, top=top, state=state, phases=phases, real=real, npz=npz, force=force
    )
    asked.printer = found.printer
    if npz:
        return _saved(npz, found.shapes(), found.source)
    return couplings_answer(found, found.printer, table)


@taking_steps
@query("html")
@click.argument("alg")
@click.argument("names", nargs=-1, required=True, metavar="IRREP...")
@click.option(
    "--count", is_flag=True, help="Only count them. A field may then be any representation, such as sym2(27)."
)
@click.option("--bosons", is_flag=True, help="Equal irreps are one commuting field.")
@click.option("--fermions", is_flag=True, help="Equal irreps are one anticommuting field.")
@click.option(
    "--vev", multiple=True, metavar="N:SUB", help="Give the Nth factor a vev that leaves SUB unbroken; may be repeated."
)
@under_option
@click.option(
    "--through", multiple=True, metavar="IRREP", help="The first two fields couple to this irrep; repeat it to go on."
)
@real_option
@npz_option
@force_option
def invariants(
    asked: Query,
    alg: str,
    names: tuple[str, ...],
    count: bool,
    bosons: bool,
    fermions: bool,
    vev: tuple[str, ...],
    under: tuple[str, ...],
    through: tuple[str, ...],
    real: bool,
    npz: str | None,
    force: bool,
) -> Answer:
    """A basis of the singlets of a product, with their symmetry under exchange of identical factors.

    \b
    Example:
      lietables invariants SU3 8 8 8 8 --bosons --count
      lietables invariants SU4 4 4 6 15 --vev 4:SU3xU1
      lietables invariants SU5 5bar 10 45bar --under SM
    """
    _require_npz_for(force, npz)
    statistics = None
    if bosons:
        refuse_with("--bosons", {"--fermions": fermions})
        statistics = "bosons"
    elif fermions:
        statistics = "fermions"
    if count:
        refuse_with("--count", {"--vev": vev, "--under": under, "--through": through, "--real": real, "--npz": npz})
        question = asked.read(alg, *names)
        total = asked.db.count_invariants(question.algebra, *question.reps, statistics=statistics)
        return Answer(
            lambda: {"algebra": question.algebra.name, "count": total},
            lambda: simple_sheet(["count"], [[total]]),
            lambda _: str(total),
            COMPUTED,
        )
    if under:
        refuse_with("--under", {"--real": real, "--npz": npz})
        terms = asked.db.invariant_terms(alg, *names, under=under, statistics=statistics, vev=vev, through=through)
        asked.printer = terms.printer
        return subgroups.terms_answer(terms, asked.printer)
    found = asked.db.invariants(
        alg, *names, statistics=statistics, vev=vev, through=through, real=real, npz=npz, force=force
    )
    asked.printer = found.printer
    if npz:
        return _saved(npz, found.shapes())
    return tensors_answer(found, found.printer)


@query()
@click.argument("alg")
@click.argument("name", metavar="[IRREP]", required=False)
@click.option(
    "--hermitian", is_flag=True, help="T^a with Tr T^a T^b = T(R) delta^ab, instead of Chevalley's e, f and h."
)
@click.option("--real", is_flag=True, help="The Hermitian ones in the real basis of a real irrep.")
@npz_option
@force_option
def generators(
    asked: Query, alg: str, name: str | None, hermitian: bool, real: bool, npz: str | None, force: bool
) -> Answer:
    """The generator matrices of an irrep, exact and sparse; without IRREP, the structure constants.

    \b
    Example:
      lietables generators SU3 3 --hermitian
      lietables generators SU3
    """
    _require_npz_for(force, npz)
    if name is None:
        refuse_with("structure constants; name an irrep", {"--hermitian": hermitian, "--real": real})
        return _structure_constants(asked, alg, npz, force)
    irrep = asked.read(alg, name).irreps[0]
    found = asked.db.generators(irrep.algebra, irrep, hermitian=hermitian, real=real, npz=npz, force=force)
    if npz:
        return _saved(npz, found.shapes())
    return matrices_answer(found, asked.printer)


def _structure_constants(asked: Query, alg: str, npz: str | None, force: bool) -> Answer:
    algebra = asked.read(alg).algebra
    found = asked.db.structure_constants(algebra, npz=npz, force=force)
    if npz:
        return _saved(npz, found.shapes())
    return constants_answer(found, asked.printer)


@query()
@click.argument("symbol", metavar="3j|6j|9j|cg")
@click.argument("numbers", nargs=-1, metavar="NUMBER...")
def wigner(asked: Query, symbol: str, numbers: tuple[str, ...]) -> Answer:
    """One exact 3j, 6j or 9j symbol, given row by row, or the Clebsch-Gordan coefficient cg of j1 m1 j2 m2 J M.

    It may also be pasted whole, in quotes, from a paper, LaTeX or Mathematica.

    \b
    Example:
      lietables wigner 6j 1/2 1/2 1 2 1 3/2
      lietables wigner cg 1 0 1/2 -1/2 3/2 -1/2
      lietables wigner "{1/2 1/2 1; 2 1 3/2}"
    """
    for word in numbers:
        if word.startswith("--"):
            raise click.NoSuchOption(word, ctx=click.get_current_context())
    return root_answer(asked.db.wigner(symbol, *numbers), asked.printer)


# A negative m is a number, and no option.
wigner.ignore_unknown_options = True
