"""Every published row, through the command line, from the generated appendix and from the shipped file."""

import re
from collections import Counter

import pytest

from lietables.algebra import Algebra
from lietables.generator import load_spec
from lietables.lookup import Database
from lietables.store.layout import SHIPPED_FILE
from support import batch, output, record, reference

pytestmark = pytest.mark.slow


@pytest.fixture(params=["appendix", "shipped"])
def stored(request):
    path = request.getfixturevalue("appendix") if request.param == "appendix" else SHIPPED_FILE
    return lambda lines: batch(lines, "--db", path, "--stored-only")


def test_properties(stored):
    rows = reference("appendix/properties")
    by_name = stored([("irrep", row["algebra"], row["name"]) for row in rows])
    assert by_name == stored([("irrep", row["algebra"], f"[{row['dynkin']}]") for row in rows])
    for row, found in zip(rows, by_name, strict=True):
        classes = "".join(map(str, found["congruency"]))
        singlets = found["singlets"]
        expected = dict(pair.split("=") for pair in row["singlets"].split(";") if pair)
        assert (found["source"], found["name"], found["index"]) == ("stored", row["name"], row["index"])
        assert classes == row["congruency"].strip("()")
        assert {id: singlets[id] for id in expected} == expected, row


def test_products(stored):
    rows = reference("appendix/products")
    found = stored([("product", row["algebra"], row["left"], row["right"]) for row in rows])
    assert [answer["text"] for answer in found] == [row["result"] for row in rows]


def test_branchings(stored):
    rows = reference("appendix/branchings")
    found = stored([("branch", row["algebra"], row["irrep"], row["subalgebra"]) for row in rows])
    reordered = []
    for row, answer in zip(rows, found, strict=True):
        assert sorted(answer["text"].split(" + ")) == sorted(row["result"].split(" + ")), row
        reordered += [row["table"]] * (answer["text"] != row["result"])
    # The paper orders tied spinorial terms of eighteen rows by no rule.
    assert len(reordered) == 18
    assert set(reordered) <= {"A.81", "A.84", "A.85", "A.86", "A.87"}


def test_the_spec_selects_exactly_the_published_rows_in_order(appendix):
    def label(row, *columns):
        return [digit for column in columns for digit in Algebra(row["algebra"]).irrep(row[column]).label]

    published = {
        "irreps": [(x["algebra"], "", label(x, "name")) for x in reference("appendix/properties")],
        "products": [(x["algebra"], "", label(x, "left", "right")) for x in reference("appendix/products")],
        "branchings": [(x["algebra"], x["subalgebra"], label(x, "irrep")) for x in reference("appendix/branchings")],
    }
    requests = load_spec("appendix").requests
    for kind, rows in published.items():
        assert [(*x.address[1:], key) for x in requests if x.address.kind == kind for key in x.keys().tolist()] == rows
    counts = Database(appendix).info()["counts"]
    assert [counts[key] for key in ("algebras", "irreps", "products", "branchings")] == [33, 1759, 1340, 934]


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("product SU3 3 3bar", "1 + 8"),
        ("product E6 27 27bar", "1 + 78 + 650"),
        ("product SU3 3 3 3", "1 + 2(8) + 10"),
        ("product SU3 8 8", "1 + 2(8) + 10 + 10bar + 27"),
        ("product SU4 4 4 6 15", "2(1) + 7(15) + 4(20') + 35 + 5(45) + 3(45bar) + 3(84) + 2(175) + 256"),
        ("product E6 27^3", "1 + 2(78) + 3(650) + 2925 + 3003 + 2(5824)"),
        ("product SU3xSU3xSU3 (3,3bar,1) (3bar,3,1)", "(1,1,1) + (8,1,1) + (1,8,1) + (8,8,1)"),
        ("product SU3xSU2 (3,2) (3bar,1)", "(1,2) + (8,2)"),
        ("branch SU5 10bar SU3xSU2xU1", "(1,1)(6) + (3,1)(-4) + (3bar,2)(1)"),
        ("branch SU5 10 SU3xSU2xU1", "(1,1)(-6) + (3bar,1)(4) + (3,2)(-1)"),
        ("branch SU5 5bar SU3xSU2xU1", "(1,2)(3) + (3bar,1)(-2)"),
        ("branch SO10 16 SU5xU1", "(1)(-5) + (5bar)(3) + (10)(-1)"),
        ("branch E6 27 SU3xSU3xSU3", "(3,1,3) + (1,3,3bar) + (3bar,3bar,1)"),
        ("branch SU5xSU3xU1 (24,3)(-3) 2:SU2xU1", "(24,1)(-2)(-3) + (24,2)(1)(-3)"),
        ("branch SU5xSU3xU1 (24,3)(-3) SU5xSU2xU1xU1", "(24,1)(-2)(-3) + (24,2)(1)(-3)"),
        ("branch SU6 6 SU3xSU3xU1", "(3,1)(1) + (1,3)(-1)"),
        ("branch SU6 15 SU3xSU3xU1", "(3bar,1)(2) + (1,3bar)(-2) + (3,3)(0)"),
        ("branch SU6 20 SU3xSU3xU1", "(1,1)(3) + (1,1)(-3) + (3,3bar)(-1) + (3bar,3)(1)"),
        ("branch SU6 15bar SU3xSU3xU1", "(3,1)(-2) + (1,3)(2) + (3bar,3bar)(0)"),
        ("branch SU6 6bar SU3xSU3xU1", "(3bar,1)(-1) + (1,3bar)(1)"),
    ],
)
@pytest.mark.parametrize("option", ["", " --compute"])
def test_section_3(command, expected, option):
    assert output(command + option) == expected


def dimensions(text):
    """The terms of a sum without bars and primes, as the scan has them."""
    return Counter(re.sub(r"bar|'", "", text).split(" + "))


def test_three_factors_of_section_3():
    printed = (
        "3(5) + 6(45) + 3(50) + 5(70) + 2(105) + 175 + 6(280) + 2(280) + 420 + 450 + 3(480) + 2(720) + 1120 + 2520"
    )
    assert dimensions(output("product SU5 10bar 24 45")) == dimensions(printed)


@pytest.mark.parametrize("row", reference("appendix/section5"), ids=lambda row: row["rep"])
def test_section_5(row):
    command = "branch" if row["subalgebra"] else "product"
    found = record(f"{command} {row['algebra']} {row['rep']} {row['subalgebra']}")
    ours, printed = dimensions(found["text"]), dimensions(row["dimensions"])
    # The scan of the 600600 has one term too many: its dimensions add up to 601464.
    assert (ours - printed, printed - ours) == ({}, {"8(6,6,3)": 1} if row["subalgebra"] else {})
