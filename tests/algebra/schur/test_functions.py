"""Schur functions, against the published tables, lrcalc and LiE."""

import re
import subprocess
import sys
from math import factorial
from random import Random

import pytest

from lietables.algebra import Algebra
from lietables.algebra.notation.partitions import partition_text, signed_sum
from lietables.algebra.schur.expressions import evaluate, parse
from lietables.algebra.schur.functions import Schur, irrep_of
from lietables.algebra.symmetric import power_sums
from lietables.algebra.symmetric.partitions import partitions
from support import (
    as_lie_terms,
    batch,
    lie,
    lie_label,
    lie_terms,
    output,
    reference,
    refusal,
    require,
)


def random_partition(random, low, high, rows=None):
    return random.choice(list(partitions(random.randint(low, high), rows)))


@pytest.mark.parametrize("source", ["--stored-only", "--compute"])
def test_the_papers_tables(source):
    products, plethysms = reference("plethysm/outer_products"), reference("plethysm/plethysms")
    expressions = [f"{x['left']}*{x['right']}" for x in products] + [f"{x['inner']}@{x['outer']}" for x in plethysms]
    answers = batch([("schur", text) for text in expressions], source)
    assert [answer.get("text", answer) for answer in answers] == [row["result"] for row in products + plethysms]


def lrcalc(*words):
    text = subprocess.run([require("lrcalc"), *map(str, words)], capture_output=True, text=True, check=True).stdout
    return {tuple(map(int, re.findall(r"\d+", shape))): int(n) for n, shape in re.findall(r"(\d+) +\((.*)\)", text)}


def test_outer_and_skew_products_agree_with_lrcalc(each_engine):
    random = Random(5)
    for _ in range(40):
        a, b, rows = random_partition(random, 5, 14), random_partition(random, 1, 8), random.randint(2, 6)
        assert (Schur(a) * Schur(b)).terms == lrcalc("mult", *a, "-", *b)
        assert (Schur(a) / Schur(b)).terms == lrcalc("skew", *a, "/", *b)
        assert Schur(a).outer(Schur(b), rows) == (Schur(a) * Schur(b)).cut(rows)


def test_characters_and_inner_products_agree_with_lie():
    random = Random(6)
    pairs = [(random_partition(random, n, n), random_partition(random, n, n)) for n in range(2, 10)]
    characters = lie([f"sym_char({list(a)},{list(b)})" for a, b in pairs])
    assert [Schur(a).character(b) for a, b in pairs] == list(map(int, characters))
    for a, b in pairs:
        product = Schur(a).inner(Schur(b))
        for cycles in partitions(sum(a)):
            assert product.character(cycles) == Schur(a).character(cycles) * Schur(b).character(cycles)
    assert sum(Schur(shape).dimension ** 2 for shape in partitions(9)) == factorial(9)


def test_plethysms_of_schur_functions_agree_with_lie_in_su4():
    random, su4 = Random(7), Algebra("SU4")
    for _ in range(12):
        inner, outer = random_partition(random, 2, 4, 3), random_partition(random, 2, 4)
        whole = Schur(inner) @ Schur(outer)
        assert whole.cut(4) == Schur(inner).plethysm(Schur(outer), 4)
        (expected,) = lie([f"plethysm({list(outer)},{lie_label(irrep_of(su4, inner))},A3)"])
        assert as_lie_terms(whole.in_algebra(su4)) == lie_terms(expected)


@pytest.mark.slow
def test_a_large_product_agrees_with_lrcalc(each_engine):
    expected = lrcalc("mult", 7, 5, 4, 3, 2, 1, "-", 6, 5, 4, 3, 2, 2, 1)
    assert list(evaluate("{7,5,4,3,2,1}*{6,5,4,3,2,2,1}").terms.items()) == sorted(expected.items(), reverse=True)


@pytest.mark.parametrize(
    "text", ["{6}@{3}", "{1^7}@{2,1}", "{1^7}@{3}", "{1^6}@{3}", "{2,1^7}@{2}", "(2{1^7}+{1^6})@({3}-{2}+4)"]
)
def test_plethysms_with_few_rows_or_columns_agree_with_power_sums(text, each_engine):
    _, inner, outer = parse(text)
    assert evaluate(text) == Schur(power_sums.plethysm(evaluate(inner).terms, evaluate(outer).terms))


def test_plain_text_is_that_of_the_general_printer():
    for terms in ({}, {(): 1}, {(): -3}, {(300, 2): -1, (2, 1, 1, 1): 10**30, (1,): 1, (): -2}):
        assert str(Schur(terms)) == signed_sum([(count, partition_text(shape)) for shape, count in terms.items()])


def test_hopeless_requests_are_refused():
    staircase = "{" + ",".join(map(str, range(20, 0, -1))) + "}"
    assert "partial tableaux" in refusal(f"schur {staircase}*{staircase} --limit cells=1e6")
    assert "--limit work=" in refusal(f"schur {staircase}*{staircase} --limit work=1e7")
    assert "table of characters" in refusal("schur {3,2,1}@{10} --limit degree=60")
    assert "too many to list" in refusal("schur {40,30}x{40,30} --limit degree=70")


def test_a_product_of_thousands_of_terms_does_not_load_numba():
    script = "import sys, lietables; lietables.Database().schur('{5,4,3,2,1}*{6,5,4,3,2,1} + {5}@{5}')"
    script += "; print('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


def test_notation():
    assert evaluate("{2}⊗{2,1}") == evaluate("{2}@[2,1]") == evaluate("{5,1} + {4,2} + {3,2,1}")
    assert output("schur {4,2,1^2} --to SU5") == output("product SU5 2,1,0,1")
    assert output("schur 24 --from SU5") == "{2,1,1,1}"
    assert "not a partition" in refusal("plethysm SU3 3 1,2")
    assert "must not increase" in refusal("schur {1,2}*{1}")
    assert "--limit degree=" in refusal("schur {10}@{10}")
