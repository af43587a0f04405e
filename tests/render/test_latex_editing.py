"""The documents as a journal would have them: symbols, legends, joined and folded tables, and the opening."""

import re
from fractions import Fraction

import pytest

from lietables import Database
from lietables.algebra import Printer
from lietables.generator import load_spec
from lietables.render.latex_lines import folded, tabular_parts
from lietables.render.shelves import sheets
from lietables.sheets.sheet import phrase
from support import output


def sources(folder, spec):
    if "\n" in spec:
        (folder / "spec.toml").write_text(spec)
        spec = folder / "spec.toml"
    output("render", spec, "-o", folder, "--format", "latex")
    return {path.stem: path.read_text() for path in folder.glob("*.tex")}


@pytest.fixture(scope="module")
def invariants(tmp_path_factory):
    return sources(tmp_path_factory.mktemp("invariants"), "invariants")


def cells(line):
    return [cell.strip(" $") for cell in re.sub(r"\\\\.*", "", line).split("&")]


@pytest.mark.slow
def test_the_printed_index_put_into_a_colour_factor_gives_its_value(invariants):
    table = invariants["SU3-indices"]
    (row,) = [line for line in table.splitlines() if line.startswith(r"$\lietablesdynkin")]
    assert "$I_2 = 2T(R)$" in table
    ladders = "".join(text for name, text in invariants.items() if name.endswith("-colour"))
    assert r"{T(R)\,N_{A}\,(C_{R} - C_{A}/2)}" in ladders and "I_{2}" not in ladders
    index = Fraction(cells(row)[2]) / 2
    assert index * 8 * (Fraction(4, 3) - Fraction(3, 2)) == Fraction(-2, 3)


@pytest.mark.slow
def test_every_symbol_is_in_the_legend_of_its_table(invariants):
    meanings = {
        "C_{": "Casimir",
        "N_{": "dimension",
        "d_{44}": "contraction",
        "T(R)": "Dynkin index",
        "t_{": "$t_n",
        "f^{": "if^{abc}",
        r"\tilde I": "Pfaffian",
        "I_{6}": "$I_n$",
        "J_{": "invariant form",
        "(SS)": "half the sum",
    }
    met = set()
    for name, text in invariants.items():
        for symbol, meaning in meanings.items():
            if symbol in text:
                met.add(symbol)
                assert meaning in text, (name, symbol)
    assert met == set(meanings)


def test_a_legend_in_html():
    with Database() as db:
        requests = [request for request in load_spec("invariants").requests if request.address.subject == "G2"]
        first = next(sheets(db.store, requests))
    assert "<var>I</var><sub>2</sub> = 2<var>T</var>(<var>R</var>)" in phrase(first.legend, Printer("html"))


def test_short_tables_of_indices_are_one_table_with_the_same_numbers(invariants):
    main = invariants["lietables-appendix"]
    assert r"\input{SU2-indices-to-Sp8-indices}" in main and r"\input{SU2-indices}" not in main
    rows = [cells(line) for line in invariants["SU2-indices-to-Sp8-indices"].splitlines() if line.startswith("$")]
    assert len(rows) == 8
    with Database() as db:
        for row in rows:
            found = db.indices(re.sub(r"\\mathrm|[{}]", "", row[0]), "fundamental")
            assert row[3:-2] == [str(found.get(order, "")) for order in "234568"]
            assert row[-2:] == [str(value) for value in found.contractions.values()]


def test_a_narrow_table_stands_side_by_side_with_every_row_once(tmp_path):
    table = sources(tmp_path, "[[algebra]]\nname = 'SU2'\nirreps = { count = 36 }")["SU2-irreps"]
    wide, narrow = table.split(r"\else")
    assert set(re.findall(r"irrep\{(\d+)\}", narrow)) == set(map(str, range(1, 37)))
    lines = [re.findall(r"irrep\{(\d+)\}", line) for line in wide.splitlines() if line.startswith("$")]
    down_each_part = [int(line[part]) for part in range(3) for line in lines if part < len(line)]
    assert len(lines) == 12 and down_each_part == list(range(1, 37))


def test_heads_are_turned_where_that_lets_a_table_stand_side_by_side(tmp_path):
    singlets = "singlets = ['SU7xU1', 'SU6xSU2xU1', 'SU5xSU3xU1', 'SU4xSU4xU1']"
    spec = f"[[algebra]]\nname = 'SU8'\nirreps = {{ count = %d, unbarred = true, {singlets} }}"
    short = sources(tmp_path, spec % 17)["SU8-irreps"]
    wide, *_ = sources(tmp_path, spec % 18)["SU8-irreps"].split(r"\else")
    assert r"\lietablesturned{$\mathrm{SU}(6)\times\mathrm{SU}(2)$}" in wide and "turned" not in short
    assert r"\multicolumn{4}{c}{\lietablesspan{Singlets}}" in wide
    lines = [cells(line) for line in wide.splitlines() if line.startswith("$")]
    rows = [cells(line) for line in short.splitlines() if line.startswith("$")]
    assert len(lines) == 9 and [line[:8] for line in lines] + [line[8:] for line in lines[:-1]] == rows


def test_short_sums_stand_side_by_side_in_order_and_are_still_checked(tmp_path):
    table = sources(tmp_path, "[[algebra]]\nname = 'SU2'\nproducts = { max_dim = 10 }")["SU2-products"]
    pairs = re.findall(r"equation\{\D*(\d+)\D*(\d+)", table)
    assert table.count(r"\lietablesband{") == 2
    assert pairs == [(str(left), str(right)) for left in range(2, 11) for right in range(2, left + 1)]
    assert output("check", "--strict", tmp_path / "SU2-products.tex").startswith("45 checked: 45 right")


def test_the_parts_of_a_long_tabular_have_every_row_once(tmp_path, caplog):
    spec = tmp_path / "spec.toml"
    tables = "irreps = { count = 25 }\nproducts = { max_dim = 7 }\nsubalgebras = true"
    spec.write_text(f"[[algebra]]\nname = 'SU2'\n{tables}")
    output("render", spec, "-o", tmp_path, "--format", "latex", "--tabular", "--lines", 7)
    assert "2 tables have more than 7 lines" in caplog.text and "SU2-irreps-part4.tex" in caplog.text

    def rows(path):
        return re.findall(r"^(?:\$|&|\\lietablesequation).*\\\\", path.read_text(), re.MULTILINE)

    for name, count in [("SU2-irreps", 25), ("SU2-products", 21)]:
        parts = [rows(path) for path in sorted(tmp_path.glob(f"{name}-part*.tex"))]
        joined = [row for part in parts for row in part]
        assert max(map(len, parts)) <= 7 and len(joined) == count and joined == rows(tmp_path / f"{name}.tex")
    assert not list(tmp_path.glob("*subalgebras-part*"))


@pytest.mark.parametrize("panels", [2, 3, 4])
def test_folding_and_cutting_keep_the_order(panels):
    for count in range(1, 200):
        items = list(range(count))
        bands = folded(items, panels)
        assert [line[part] for band in bands for part in range(panels) for line in band if part < len(line)] == items
        parts = tabular_parts(items, [panels] * count, 10)
        assert [item for part in parts for item in part] == items and panels * max(map(len, parts)) <= 10


def test_nuclear_tables_have_heads_and_a_legend_and_the_opening_only_what_is_used(tmp_path, invariants):
    found = sources(tmp_path, "plethysm")
    table = found["nuclear-states-nuclei"]
    assert r"{$(p,q)$}" in table and "number of nucleons" in table and "lietablesequation" not in table
    opening = found["lietables-appendix"]
    assert "Schur function" in opening and not re.search("Primes|Slansky|nodes|Vermaseren", opening)
    other = invariants["lietables-appendix"]
    assert "Primes" in other and "nodes" in other and not re.search("Schur|The index is 1|Young", other)


def test_the_atlas_has_the_legends_and_the_same_symbols(tmp_path):
    (tmp_path / "spec.toml").write_text(
        '[[algebra]]\nname = "SU3"\nindices = ["3"]\n[[colour]]\nlist = ["tr(a,b,a,b)"]'
    )
    output("render", tmp_path / "spec.toml", "-o", tmp_path, "--format", "html")
    indices = re.sub("<[^>]*>", "", (tmp_path / "SU3" / "indices.html").read_text())
    colour = re.sub("<[^>]*>", "", (tmp_path / "colour-factors" / "colour.html").read_text())
    assert "I2 = 2T(R)" in indices
    assert "T(R)·NA" in colour and "is the quadratic Casimir" in colour and "I2(R)" not in colour


def test_a_row_of_a_table_can_be_pasted_into_a_query():
    pasted = output("product", "SU5", r"\lietablesirrepbar{5}", r"\lietablesdynkin{1,0,0,0}")
    assert pasted == "1 + 24"
