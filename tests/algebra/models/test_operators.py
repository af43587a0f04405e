"""Operator counts and renormalisable couplings."""

import random
from collections import Counter
from itertools import combinations_with_replacement
from math import comb

import pytest

from lietables import Algebra, Database, LimitError
from lietables.algebra.models.species import species_of
from lietables.algebra.states.counting import count_invariants
from support import reference

DB = Database(compute=True)
# BasisGen has right-handed u, d and e.
BASISGEN = {"Q": "q", "Q*": "q*", "l": "l", "l*": "l*", "phi": "H", "phi*": "H*"}
BASISGEN |= {"u": "uc*", "u*": "uc", "d": "dc*", "d*": "dc", "e": "ec*", "e*": "ec"}
BASISGEN |= {"GL": "F[1]", "GR": "F[1]*", "WL": "F[2]", "WR": "F[2]*", "BL": "F[3]", "BR": "F[3]*", "D": "D"}
SMALL_IRREPS = {
    "SU2xU1": ["(1)(0)", "(2)(1/2)", "(2)(-1/2)", "(3)(0)", "(1)(1)", "(2)(0)"],
    "SU3": ["1", "3", "3bar", "6", "8"],
    "SU2xSU2": ["(2,1)", "(2,2)", "(1,3)", "(1,2)"],
    "Sp4": ["4", "5", "1"],
    "G2": ["7", "1"],
    "SO6": ["4", "6", "4bar"],
    "SO4": ["[1,1]", "[1,0]", "[0,2]"],
}


@pytest.mark.slow
@pytest.mark.parametrize("row", reference("models/operators"), ids=lambda row: row["theory"])
def test_the_reference_totals(row):
    expected = dict(map(int, pair.split(":")) for pair in row["counts"].split())
    fields = {"fermions": row["weyl"], "scalars": row["complex_scalars"]}
    given = {key: text for key, text in fields.items() if text != "-"}
    assert DB.model(row["algebra"], **given, operators=max(expected), tables="operators").operators == expected


@pytest.mark.parametrize("families", [1, 3])
def test_dimension_6_agrees_with_basisgen(families):
    expected = {}
    for row in reference("models/smeft_dim6_by_fields"):
        factors = [word.partition("^") for word in row["fields"].split()]
        content = frozenset((BASISGEN[name.strip("()")], int(power or 1)) for name, _, power in factors)
        expected[content] = int(row[f"nf{families}"])
    standard = DB.model("sm", tables="fields").model.fields
    fermions = {field.name: families * field.irrep for field in standard if field.type == "fermion"}
    found = {}
    for row in DB.model("SM", fermions=fermions, scalars="H=(1,2)(1/2)", by_fields=6).contents:
        if row.dimension == 6:
            powers = Counter(row.fields) + Counter(D=row.derivatives)
            found[frozenset(powers.items())] = row.number
    assert found == expected


def test_grading_by_baryon_and_lepton_number():
    found = DB.model("sm", operators=6).operators_by_charge
    assert found == {5: {(0, -2): 6, (0, 2): 6}, 6: {(-1, -1): 273, (0, 0): 2499, (1, 1): 273}}


def test_an_imposed_symmetry_keeps_what_it_grades_as_neutral():
    symmetries = {"X": {"order": 3, "charges": {"l": 1, "H": 2, "q": -1}}}
    graded = DB.model("sm", symmetries=symmetries, operators=7).operators_by_charge
    symmetries["X"]["impose"] = True
    imposed = DB.model("sm", symmetries=symmetries, operators=7).operators_by_charge
    assert imposed == {d: {key: n for key, n in counts.items() if key[2] == 0} for d, counts in graded.items()}
    assert imposed != graded and imposed[7]


@pytest.mark.slow
def test_one_real_scalar_has_an_operator_for_each_polynomial_in_s_t_and_u():
    found = DB.model("U1", real_scalars="(0)", by_fields=16, tables="contents").contents
    quartics = {row.derivatives: row.number for row in found if row.fields == {"S": 4}}
    assert quartics == {4: 1, 6: 1, 8: 1, 10: 1, 12: 2}


def test_counts_past_64_bits_are_exact():
    copies = 10**6
    found = DB.model("SU2", superfields=f"{copies}(1)", operators=12)
    assert found.operators[12] == comb(copies + 10, 11) > 2**64


def random_model(seed, supersymmetric):
    draw = random.Random(seed)
    name = list(SMALL_IRREPS)[seed % len(SMALL_IRREPS)]

    def fields(count, irreps=SMALL_IRREPS[name]):
        return [draw.randint(1, 2) * Algebra(name).irrep(text) for text in draw.sample(irreps, count)]

    if supersymmetric:
        return DB.model(name, superfields=fields(2), by_fields=6)
    real = [text for text in SMALL_IRREPS[name] if Algebra(name).irrep(text).reality == "real"]
    return DB.model(name, fermions=fields(1), scalars=fields(1), real_scalars=fields(1, real), by_fields=6)


def invariants_of(model, present):
    """By plethysms of whole fields, with the Lorentz algebra as two more factors."""
    whole = Algebra([*Algebra("SU2xSU2").factors, *model.gauge.factors], model.gauge.u1s)
    powers = []
    for species, power in Counter(present).items():
        rep = species.copies * whole.from_label((*species.spin, *species.irrep.label), species.irrep.charges)
        powers.append(rep.plethysm([1] * power if species.is_fermion else [power]))
    return count_invariants(powers)


@pytest.mark.slow
@pytest.mark.parametrize("supersymmetric", [False, True])
@pytest.mark.parametrize("seed", range(7))
def test_counts_without_derivatives_are_those_of_invariants(seed, supersymmetric):
    found = random_model(seed, supersymmetric)
    counted = Counter()
    for row in [*found.couplings, *(row for row in found.contents if not row.derivatives)]:
        counted[frozenset(row.fields.items())] += row.number
    species = species_of(found.model)
    partners = {one.name: one.name for one in species}
    for one in species:
        if one.name.endswith("*"):
            partners |= {one.name: one.name[:-1], one.name[:-1]: one.name}
    products = []
    for degree in range(1, 7 - supersymmetric):
        for present in combinations_with_replacement(species, degree):
            weight = sum(one.spin.weight for one in present)
            if weight in (10, 12) or (weight <= 8 and not any(one.is_field_strength for one in present)):
                products.append(present)
    numbers = []
    for present in random.Random(seed).sample(products, min(len(products), 60)):
        powers = Counter(one.name for one in present).items()
        conjugate = frozenset((partners[name], power) for name, power in powers)
        numbers.append(counted[frozenset(powers)] or counted[conjugate])
        assert numbers[-1] == invariants_of(found.model, present), powers
    assert any(numbers)
    for dimension, total in found.operators.items():
        assert sum(row.number for row in found.contents if row.dimension == dimension) == total


def couplings(*args, **keys):
    rows = DB.model(*args, **keys, tables="couplings").couplings
    return [(" ".join(row.fields), *row.symmetry.values(), row.number) for row in rows]


def test_the_standard_model_has_three_yukawa_matrices_a_mass_and_a_quartic():
    assert couplings("sm") == [("H H*", 1), ("q uc H", 9), ("q dc H*", 9), ("l ec H*", 9), ("H H*", 1)]


def test_two_higgs_doublets_have_14_real_parameters():
    expected = [("H H*", 4), ("H H*", (2,), (2,), 9), ("H H*", (1, 1), (1, 1), 1)]
    assert couplings("SU2xU1", scalars={"H": "2(2)(1/2)"}) == expected


def test_the_yukawa_matrices_of_so10_have_their_symmetry():
    found = couplings("SO10", superfields={"F": "3(16)", "H": "10", "A": "120", "D": "126"})
    assert [row for row in found if "F" in row[0]] == [("F H", (2,), 6), ("F A", (1, 1), 3), ("F D", (2,), 6)]


def test_a_mixed_symmetry_in_flavour():
    # The 4 of SU(2) lies in the symmetric cube of the 2, and the 2 in its mixed one.
    found = DB.model("SU2", scalars={"A": "3(2)", "B": "2"}, tables="couplings").couplings
    (row,) = [row for row in found if row.fields == {"A": 3, "B": 1}]
    assert (row.symmetry, row.invariants, row.number) == ({"A": (2, 1)}, 1, 8)


def test_matter_parity_forbids_48_couplings():
    everything = sum(row[-1] for row in couplings("mssm"))
    allowed = sum(row[-1] for row in couplings("mssm", symmetries={"P": {"impose": True}}))
    assert (allowed, everything - allowed) == (28, 48)


@pytest.mark.parametrize(("name", "dimension", "limit"), [("sm", 21, "dimension=20"), ("so10", 20, "work=")])
def test_hopeless_counts_are_refused(name, dimension, limit):
    with pytest.raises(LimitError, match=limit):
        DB.model(name, operators=dimension)
