"""Nothing crashes the parsers."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lietables.algebra import Algebra, InputError, limits
from lietables.algebra.colour import colour_factor
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.schur.expressions import evaluate
from lietables.generator.spec import parse_spec


def soup(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=1), max_size=12).map("".join)


NUMBERS = (
    "0",
    "1",
    "2",
    "3",
    "5",
    "8",
    "10",
    "-",
    "/",
    ",",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    " ",
    "+",
    "^",
    "_",
    "²",
    "٣",
)
ALGEBRAS = ("SU", "SO", "Sp", "E", "U1", "SU2", "SU3", "SO8", "G2", "x", "⊗", r"\times", *NUMBERS)


@pytest.fixture(scope="module")
def tight_limits():
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"rank": 9, "work": 200_000, "rows": 2000, "power": 6, "degree": 10, "vertices": 8}.items():
            patch.setattr(limits, name, value)
        yield


PARSERS = {
    "algebra": (soup(*ALGEBRAS), Algebra),
    "sum": (
        soup(*NUMBERS, "bar", "'", "x", "*", "v", r"\bar", r"\frac", r"\irrep", "Bar[", "Irrep[A]", "̅", "$", "[S]"),
        lambda text: str(Algebra("SU3").rep(text)),
    ),
    "charged sum": (
        soup(*NUMBERS, "(3,2)", "(1/6)", "bar", "x", r"\frac", "."),
        lambda text: str(Algebra("SU3xSU2xU1").rep(text)),
    ),
    "step": (
        soup(
            *ALGEBRAS,
            ":",
            "=",
            ";",
            "@",
            "bar",
            "SM",
            "remove:",
            "extended:",
            "drop:",
            "diagonal:",
            "charges:",
            "matrix:",
        ),
        lambda text: Algebra("SU4xSU2xU1").embedding(text).restrict("(4,2)(1)"),
    ),
    "own embedding": (soup(*NUMBERS, ";", "matrix:"), lambda text: Algebra("SU3").embedding("SU2=" + text)),
    "partition": (soup(*NUMBERS, "sym", "alt"), as_partition),
    "schur": (soup(*NUMBERS, "{2}", "{2,1}", "*", "@", "x"), evaluate),
    "colour": (
        soup("tr(", "f(", "trS(", "d", "a,b", "a", "c", ")", ",", "*", "44", "RA", "C"),
        lambda text: colour_factor(text).at("SU2", "2"),
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("parser", PARSERS)
@given(data=st.data())
def test_any_text_is_read_or_refused(tight_limits, parser, data):
    texts, read = PARSERS[parser]
    with suppress(InputError):
        assert read(data.draw(texts)) is not None


values = st.recursive(
    st.sampled_from(
        [
            "0",
            "3",
            "-1",
            "1.5",
            "true",
            '"3"',
            '"3 x 3"',
            '"SU2"',
            '"maximal"',
            '"2..4"',
            '""',
            '"SU(N)"',
            '"d44AA"',
            "1979-05-27",
        ]
    ),
    lambda inner: (
        st.lists(inner, max_size=2).map(lambda items: f"[{', '.join(items)}]")
        | st.dictionaries(
            st.sampled_from(
                [
                    "max_dim",
                    "count",
                    "list",
                    "to",
                    "degrees",
                    "partitions",
                    "partners",
                    "symmetry",
                    "singlets",
                    "caption",
                    "also",
                    "max_digit",
                ]
            ),
            inner,
            max_size=3,
        ).map(lambda table: "{" + ", ".join(f"{key} = {value}" for key, value in table.items()) + "}")
    ),
    max_leaves=5,
)
PLACES = [
    *(
        f'[[algebra]]\nname = "SU3"\n{key}'
        for key in [
            "irreps",
            "products",
            "branchings",
            "subalgebras",
            "plethysms",
            "indices",
            "traces",
            "contractions",
            "clebsch",
        ]
    ),
    *(
        "title",
        "labels",
        "include",
        "algebra",
        "[[algebra]]\nirreps = 3\nname",
        "[[schur]]\nplethysms",
        "[[nuclei]]\nA",
        "[[colour]]\nlist",
        "[[colour]]\nmax_vertices",
    ),
]


@given(st.sampled_from(PLACES), values)
def test_any_spec_is_read_or_refused(tight_limits, place, value):
    with suppress(InputError):
        assert all(request.keys().ndim == 2 for request in parse_spec(f"{place} = {value}").requests)
