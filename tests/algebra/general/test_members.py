"""At every N, from the least to past the bound, an answer for general N is that of the ordinary engine."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from lietables import Algebra, Database, GeneralAlgebra, InputError, Printer
from lietables.algebra.general.diagrams import diagrams_up_to

FAMILIES = ["SU", "SO", "Sp"]
YOUNG = Printer(young=True)


def sizes(family, last):
    return range(2, last + 1, 2 if family == "Sp" else 1)


def tensor(family, n, diagram):
    """The traceless tensor as the ordinary notation reads it, with both its self-dual parts; or zero."""
    algebra = Algebra(f"{family}({n})")
    if (family, n) == ("SO", 2):
        rows = diagram.upper
        charges = [0] if rows in ((), (1, 1)) else [rows[0], -rows[0]] if len(rows) == 1 else []
        return algebra.sum_of({algebra.from_label((), [charge]): 1 for charge in charges})
    try:
        irrep = algebra.irrep(str(diagram), printer=YOUNG)
    except InputError as error:
        assert "vanishes" in str(error)
        return algebra.sum_of({})
    if family == "SO" and n % 2 == 0:
        *others, first, second = irrep.label
        return algebra.sum_of({irrep: 1, algebra.from_label([*others, second, first]): 1})
    return irrep.as_sum()


def is_one_irrep_as_written(family, n, diagram):
    if n == 1:
        return diagram.rows <= (family == "SU")
    needs_epsilon = family == "SO" and 2 * diagram.rows > n
    return len(tensor(family, n, diagram)) == 1 and not needs_epsilon


def check_sum(family, found, written, ordinary):
    """`ordinary` gives the answer from the tensors of the question."""
    for n in sizes(family, found.from_n + 2):
        expected = ordinary(*(tensor(family, n, diagram) for diagram in written))
        assert found.at(n) == expected, (written, n)
        stands = all(is_one_irrep_as_written(family, n, diagram) for diagram in [*written, *found.diagrams])
        assert stands == (n >= found.from_n), (written, n)
        if stands:
            literal = Counter()
            for irrep, count in found:
                own = tensor(family, n, irrep.diagram).as_irrep()
                assert irrep.dim.at(n) == own.dim
                literal[own] += count
            assert literal == expected.counts


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_products(family):
    random, algebra = Random(family), GeneralAlgebra(f"{family}(N)")
    for _ in range(20):
        left, right = random.choices(diagrams_up_to(family, 4), k=2)
        check_sum(family, algebra.rep(left) * right, [left, right], lambda a, b: a * b)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_plethysms(family):
    random, algebra = Random(family), GeneralAlgebra(f"{family}(N)")
    for boxes, shapes in [(1, ["alt5", "3,2", "2,2,1,1"]), (2, ["sym3", "2,1", "alt3", "2,2"]), (3, ["sym2", "alt2"])]:
        for shape in shapes:
            base = random.choice([diagram for diagram in diagrams_up_to(family, boxes) if diagram.boxes == boxes])
            check_sum(family, algebra.rep(base).plethysm(shape), [base], lambda a, shape=shape: a.plethysm(shape))


@pytest.mark.parametrize("family", FAMILIES)
def test_a_tensor_that_vanishes_inside_an_expression_is_zero(family):
    found = GeneralAlgebra(f"{family}(N)").rep("sym2({1} + {2,2,1}) + 2{1,1,1} x {1}")
    one, big, column = (GeneralAlgebra(f"{family}(N)").diagram(text) for text in ("{1}", "{2,2,1}", "{1,1,1}"))
    for n in sizes(family, 6):
        a, b, c = (tensor(family, n, diagram) for diagram in (one, big, column))
        assert found.at(n) == (a + b).plethysm("sym2") + c * a * 2


def ordinary_step(found, n, m):
    """The subalgebra by its usual name, unless the tables mean another embedding by that."""
    parent = found.origin.factor.size.value({"N": n, "M": m})
    target = found.at(n, m).algebra
    if found.group.is_unitary:
        return f"U({n})"
    if (found.origin.factor.family, parent, target.name) == ("SO", 8, "SO(7)"):
        return "SO7=7+1"
    return target.name


def check_bound(found, parent, n, m):
    values = {"N": n, "M": m}
    source = found.origin.factor
    pairs = [(source, parent)] + [pair for irrep, _ in found for pair in zip(found.group.factors, irrep.diagrams)]  # noqa: B905
    stands = all(is_one_irrep_as_written(own.family, own.size.value(values), diagram) for own, diagram in pairs)
    assert stands == (n >= found.from_n and (m is None or m >= found.from_m)), (parent, n, m)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "target", "first", "step"),
    [
        ("SU(N)", "SO(N)", 2, 1),
        ("SU(N)", "Sp(N)", 2, 2),
        ("SU(N)", "SU(N-1)xU(1)", 2, 1),
        ("SO(N)", "SO(N-1)", 3, 1),
        ("SO(2N)", "U(N)", 2, 1),
        ("Sp(2N)", "U(N)", 1, 1),
    ],
)
def test_series_in_n(source, target, first, step):
    algebra = GeneralAlgebra(source)
    family = algebra.factor.family
    for parent in Random(source + target).sample(diagrams_up_to(family, 4), 8):
        found = algebra.rep(parent).branch(target)
        for n in range(first, found.from_n + 3, step):
            whole = tensor(family, algebra.factor.size.value({"N": n}), parent)
            assert found.at(n) == whole.branch(ordinary_step(found, n, None)), (parent, n)
            check_bound(found, parent, n, None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "target", "ns", "ms"),
    [
        ("SU(N+M)", "SU(N)xSU(M)xU(1)", range(1, 6), range(1, 5)),
        ("SU(NM)", "SU(N)xSU(M)", range(2, 5), range(2, 5)),
        ("SO(N+M)", "SO(N)xSO(M)", range(3, 9), range(1, 9)),
        ("Sp(N+M)", "Sp(N)xSp(M)", (2, 4, 6), (2, 4, 6)),
    ],
)
def test_series_in_n_and_m(source, target, ns, ms):
    algebra = GeneralAlgebra(source)
    family = algebra.factor.family
    for parent in Random(source).sample(diagrams_up_to(family, 3)[1:], 4):
        found = algebra.rep(parent).branch(target)
        for n, m in product(ns, ms):
            whole = tensor(family, algebra.factor.size.value({"N": n, "M": m}), parent)
            assert found.at(n, m) == whole.branch(ordinary_step(found, n, m)), (parent, n, m)
            check_bound(found, parent, n, m)


@pytest.mark.parametrize(
    ("source", "target", "n", "m", "step"),
    [
        ("SO(NM)", "SO(N)xSO(M)", 3, 5, "SO3xSO5=(3,5)"),
        ("SO(NM)", "Sp(N)xSp(M)", 2, 6, "Sp2xSp6=(2,6)"),
        ("Sp(NM)", "Sp(N)xSO(M)", 4, 3, "Sp4xSO3=(4,3)"),
        ("SO(N+M)", "SO(N)xSO(M)", 2, 2, "U1xU1=matrix:1/2,1/2;-1/2,1/2"),
        ("SO(N+M)", "SO(N)xSO(M)", 2, 5, "SO5xSO2"),
        ("SU(N+M)", "SU(N)xSU(M)", 3, 4, "SU3xSU4=(3,1)+(1,4)"),
    ],
)
def test_further_series(source, target, n, m, step):
    algebra = GeneralAlgebra(source)
    for parent in diagrams_up_to(algebra.factor.family, 3):
        whole = tensor(algebra.factor.family, algebra.factor.size.value({"N": n, "M": m}), parent)
        assert algebra.rep(parent).branch(target).at(n, m) == whole.branch(step), parent


@pytest.mark.parametrize(
    ("chain", "first", "step", "names"),
    [
        ("SU(2N) Sp(2N) U(N)", 1, 1, lambda n: [f"Sp({2 * n})", f"U({n})"]),
        ("SU(2N) SO(2N) U(N)", 2, 1, lambda n: [f"SO({2 * n})", f"U({n})"]),
        ("SO(2N+1) SO(2N) U(N)", 2, 1, lambda n: [f"SO({2 * n})", f"U({n})"]),
        ("Sp(2N) SU(N) SO(N)", 3, 1, lambda n: [f"U({n})", "drop:2", f"SO({n})"]),
        ("SU(N+1) SU(N) Sp(N)", 2, 2, lambda n: [f"SU({n})xU(1)", "drop:2", f"Sp({n})"]),
        ("SU(N) SO(N) SO(N-1)", 3, 1, lambda n: [f"SO({n})", "SO7=7+1" if n == 8 else f"SO({n - 1})"]),
    ],
)
def test_chains(chain, first, step, names):
    source, *targets = chain.split()
    algebra = GeneralAlgebra(source)
    family = algebra.factor.family
    for parent in Random(chain).sample(diagrams_up_to(family, 3)[1:], 3):
        found = Database().branch(source, parent, *targets)
        assert found == algebra.rep(parent).branch(targets[0]).branch(targets[1])
        for n in range(first, found.from_n + 2, step):
            whole = tensor(family, algebra.factor.size.value({"N": n}), parent)
            assert found.at(n) == whole.branch(*names(n)), (parent, n)
            check_bound(found, parent, n, None)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_property_holds_from_its_bound_and_not_before(family):
    db = Database(compute=True)
    for diagram in diagrams_up_to(family, 4)[1:]:
        found = db.irrep(f"{family}(N)", diagram)
        for n in sizes(family, found.from_n + 2):
            right = dict.fromkeys(found.facts, False)
            if is_one_irrep_as_written(family, n, diagram):
                irrep = tensor(family, n, diagram).as_irrep()
                numbers = ("dim", "casimir", "dynkin_index", "anomaly")
                right = {name: getattr(found, name).at(n) == getattr(irrep, name) for name in numbers}
                right |= {
                    "reality": found.reality == irrep.reality,
                    "conjugate": found.conjugate.at(n) == irrep.conjugate,
                }
            for name, fact in found.facts.items():
                least = fact.bound.least["N"]
                if n >= least or n == least - (2 if family == "Sp" else 1):
                    assert right[name] == (n >= least), (diagram, name, n)
        assert found.from_n == max(fact.bound.least["N"] for fact in found.facts.values())


def test_totals_of_a_sum():
    db = Database(compute=True)
    found = db.totals("SU(N)", "alt2 + Nbar")
    assert (str(found.anomaly), found.casimir) == ("N - 5", None)
    # The sum is its own conjugate in SU(3), where it is 3bar + 3.
    assert db.totals("SU(N)", "alt2 + N").facts["reality"].bound.least == {"N": 4}
    assert [db.totals("Sp(N)", text).reality for text in ("N + N", "N + {3}", "N + adj")] == [
        "real",
        "pseudoreal",
        "mixed",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("family", "members"), [("SU", (4, 5, 7)), ("SO", (7, 8, 9)), ("Sp", (6, 8))])
def test_colour_factors_of_any_irrep(family, members):
    db = Database(compute=True)
    expressions = ["CR", "I2R", "NR", "d33RR", "d44RR", "d44RA", "d55RR", "d66RR", "d433ARR", "tr(a,b,c,a,b,c)"]
    for diagram in Random(family).sample(diagrams_up_to(family, 3)[2:], 3):
        for expression in expressions:
            formula = db.colour(expression, f"{family}(N)", str(diagram)).value
            assert formula.from_n <= members[0]
            for n in members:
                number = db.colour(expression, f"{family}({n})", tensor(family, n, diagram)).value
                assert formula.magnitude.at(n) == number.magnitude, (diagram, expression, n)


def test_colour_factors_with_open_indices_and_their_bounds():
    db = Database(compute=True)
    assert str(db.colour("CR", "SU(N)", "sym2").value) == "(N - 1)*(N + 2)/N"
    assert [db.colour("CR", name, "alt4").value.from_n for name in ("SU(N)", "SO(N)", "Sp(N)")] == [4, 9, 8]
    assert str(db.colour("T(a,b)", "SO(N)", "singlet").value) == "0"
    for irrep in ("sym2", "Nbar", "{2,1}"):
        for expression in ("dA(g,a,b,c)*T(a,b,c)", "tr(a,b,c)*T(b,c)", "tr(a,b,c)"):
            general = db.colour(expression, "SU(N)", irrep).value
            member = db.colour(expression, "SU(5)", GeneralAlgebra("SU(N)").rep(irrep).at(5)).value
            if irrep != "Nbar":  # in which SU(5) takes its traces, where SU(N) keeps those of the N
                found = {tensors: value.magnitude.at(5) for tensors, value in general.terms}
                assert found == {tensors: value.magnitude for tensors, value in member.terms}


@pytest.mark.parametrize(
    ("family", "irrep", "from_n"),
    [
        ("SO(2N)", "vector", 3),
        ("SO(2N)", "alt3", 4),
        ("SO(2N+1)", "sym2", 2),
        ("Sp(2N)", "alt2", 2),
        ("SU(N+1)", "adj", 1),
    ],
)
def test_colour_factors_for_other_sizes(family, irrep, from_n):
    db, algebra = Database(compute=True), GeneralAlgebra(family)
    for n in (from_n, from_n + 1):
        rep = algebra.rep(irrep).at(n)
        for expression in ("N*CA/CR", "I2R", "d44RA", "tr(a,b,c,a,b,c)"):
            formula = db.colour(expression, family, irrep).value
            assert formula.from_n == from_n
            assert formula.magnitude.at(n) == db.colour(expression, rep.algebra, rep).value.magnitude, (expression, n)
    member = algebra.rep("{1}").at(5).algebra
    general, own = (db.colour("T(a)[i,j]*T(b,a)[k,l]", name).value for name in (family, member))
    assert [(tensors, value.magnitude.at(5)) for tensors, value in general.terms] == [
        (tensors, value.magnitude) for tensors, value in own.terms
    ]
    general, own = (db.colour_basis(name, quarks=1, gluons=2) for name in (family, member))
    assert [[formula.at(5) for formula in row] for row in general.matrix] == own.matrix
