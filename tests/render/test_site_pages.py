"""The pages of irreps, the tools of tables, and the home page, in headless Chromium."""

import csv
import json
import random
import re
import shlex
import subprocess
import tomllib
from fractions import Fraction

import pytest
from playwright.sync_api import expect, sync_playwright

import lietables
from lietables import Algebra, Printer, load_spec, render_tables
from lietables.render.figures import young_diagram
from lietables.render.site import tables
from support import FAMILIES, ROOT, output, random_irreps, require

pytestmark = pytest.mark.slow

SPEC = """
combine = true
[[algebra]]
name = "SO10"
irreps = { count = 30, singlets = ["SU5xU1"] }
products = { count = 8, symmetry = true }
subalgebras = true
branchings = [{ to = "SU5xU1", count = 3 }, { to = "SU2xSU2xSU4", count = 3 }, { to = "SM", count = 3 }]
plethysms = { count = 2, degrees = [2, 3] }
indices = ["16"]
clebsch = ["10 x 16"]
isoscalars = { under = "SU5xU1", list = ["16 x 10"] }
[[algebra]]
name = "SU3"
plethysms = { list = ["3", "27"], partitions = ["alt4"] }
[[algebra]]
name = "E8"
indices = ["3875", "4825673125", "6899079264"]
"""
ROWS_ON_A_PAGE = 12
SO10 = Algebra("SO10")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    (folder / "spec.toml").write_text(SPEC)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tables, "_PAGE_ROWS", ROWS_ON_A_PAGE)
        render_tables(folder / "spec.toml", folder, "html")
    return folder


@pytest.fixture(scope="module")
def context():
    path = require("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser.new_context(offline=True, permissions=["clipboard-read", "clipboard-write"])


@pytest.fixture
def visit(context, site):
    """Opens an address of the site. An error in a script fails the test."""
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)

    def opened(address):
        page.goto("about:blank")
        page.goto(f"{site.as_uri()}/{address}")
        expect(page.locator("h1")).to_be_visible()
        return page

    yield opened
    page.close()
    assert not faults


def section(page, title):
    return page.get_by_role("region", name=title)


def column(place, number):
    return place.locator(f"tbody td:nth-child({number})")


def test_chiralities_have_different_diagrams(visit):
    drawn = set()
    for name, sign in [("16", "+"), ("16bar", "-"), ("126", "-"), ("126bar", "+"), ("210", "")]:
        irrep = SO10.irrep(name)
        assert (",-1" in Printer(young=True).irrep(irrep)) == (sign == "-")
        figure = young_diagram(irrep)
        assert figure.text.strip("[]\n") == sign
        diagram = visit("SO10/irrep.html#" + "".join(map(str, irrep.label))).locator("svg.diagram")
        expect(diagram).to_have_text(sign.replace("-", "−"))
        drawn |= {diagram.inner_html(), repr(figure.shapes)}
    assert len(drawn) == 10


def test_weights_in_the_browser_are_those_of_python(visit):
    seeded = random.Random(21)
    names = [*FAMILIES, "SO3", "SO4", "SO6", "Sp2"]
    irreps = {irrep for name in names for irrep in random_irreps(name, seeded, 6, 14) if irrep.dim <= 1000}
    irreps = [*irreps, *(Algebra(name).irrep("adjoint") for name in FAMILIES)]
    cases = [
        [{"cartan": irrep.algebra.cartan_matrix, "lengths": irrep.algebra.kind.root_lengths}, irrep.label]
        for irrep in irreps
    ]
    script = """(cases) => JSON.stringify(JSON.parse(cases).map((given) =>
      weights.levels(...given).flatMap((level, depth) => level.map((x) => [x.digits, depth, x.count]))))"""
    found = json.loads(visit("SO10/irrep.html#00001").evaluate(script, json.dumps(cases)))
    for irrep, rows in zip(irreps, found, strict=True):
        assert sorted((tuple(digits), *rest) for digits, *rest in rows) == sorted(irrep.weights()), irrep


def test_weights_are_drawn_and_listed(visit):
    spinor = section(visit("SO10/irrep.html#00001"), "Weights")
    wanted = sorted(",".join(map(str, weight.dynkin)).replace("-", "−") for weight in SO10.irrep("16").weights())
    assert sorted(spinor.locator("svg text:not(.node)").all_text_contents()) == wanted
    assert sorted(text.strip("()") for text in spinor.locator(".term").all_text_contents()) == wanted
    plane = section(visit("SU3/irrep.html#22"), "Weights")
    assert sorted(plane.locator("svg text").all_text_contents()) == ["1"] * 12 + ["2"] * 6 + ["3"]
    large = section(visit("E8/irrep.html#10000000"), "Weights")
    expect(large.locator("code")).to_have_text('lietables weights E8 "[1,0,0,0,0,0,0,0]"')


@pytest.mark.parametrize(("name", "address"), [("16", "00001"), ("16bar", "00010")])
def test_an_irrep_has_its_symmetrised_powers(visit, name, address):
    powers = section(visit(f"SO10/irrep.html#{address}"), "Symmetrised powers")
    heads = [f"Sym2({name})", f"Alt2({name})", f"Sym3({name})", f"{name} ⊗ {{2,1}}", f"Alt3({name})"]
    expect(column(powers, 1)).to_have_text(heads)
    for shape, text in zip(["2", "1,1", "3", "2,1", "1,1,1"], column(powers, 2).all_text_contents(), strict=True):
        assert SO10.rep(text) == SO10.irrep(name).plethysm(shape)
    command = powers.locator("code").text_content().replace("PARTITION", "alt2")
    assert output(*shlex.split(command)[1:]) == "120"


def test_a_power_that_vanishes_is_zero(visit):
    expect(column(section(visit("SU3/irrep.html#10"), "Symmetrised powers"), 2)).to_have_text(["0"])


def test_an_irrep_has_its_numbers_and_links_to_its_couplings(visit, site):
    page = visit("SO10/irrep.html#00001")
    _, row = (site / "SO10" / "indices.csv").read_text().splitlines()
    shown = section(page, "Higher indices").locator("dd").all_text_contents()
    assert [text.replace("−", "-") for text in shown] == row.rpartition('",16,')[2].split(",")
    expect(section(page, "Singlets").locator("dd")).to_have_text(["1"])
    expect(section(page, "Couplings").get_by_role("link")).to_have_text(["16 × 10"] * 2)
    page.get_by_role("link", name="16 × 10").last.click()
    expect(page.locator("h1")).to_contain_text("isoscalar factors of 16 × 10")
    # Odd indices change sign, so the conjugate does not borrow the numbers.
    page = visit("SO10/irrep.html#00010")
    expect(section(page, "Higher indices")).to_contain_text("tabulated for the conjugate")
    expect(section(page, "Couplings").get_by_role("link")).to_have_text(["16 × 10"] * 2)


@pytest.mark.parametrize(
    "address", ["SO10/index.html", "SO10/subalgebras.html", "SO10/irrep.html#00001", "SU5/index.html"]
)
def test_a_subalgebra_links_to_its_branchings(visit, address):
    page = visit(address)
    page.locator("main a[href*='branchings']").filter(has_text="SU(5)×U(1)").last.click()
    expect(page.locator("h2")).to_have_text("SO(10) → SU(5)×U(1)")


def test_a_filter_covers_every_page_and_finds_a_product(visit, site):
    total = len((site / "SO10" / "products.csv").read_text().splitlines()) - 1
    page = visit("SO10/products.html")
    expect(column(page, 1)).to_have_count(ROWS_ON_A_PAGE)
    for query, row in [("126 x 126", "126 × 126"), ("10×126", "126 × 10"), ("16 x 16*", "16bar × 16")]:
        page.get_by_label("Filter the rows").fill(query)
        expect(column(page, 1)).to_have_text([row])
        expect(page.get_by_role("status")).to_have_text(f"1 of {total} rows")
    page.get_by_label("Filter the rows").fill("126bar x 126bar")
    expect(column(page, 1)).to_have_text(["126 × 126"])
    expect(page.get_by_role("status")).to_contain_text("the conjugate")
    page.get_by_label("Filter the rows").fill("")
    expect(column(page, 1)).to_have_count(ROWS_ON_A_PAGE)
    page.get_by_role("button", name="Copy table as text").click()
    expect(page.get_by_role("status")).to_have_text("Copied.")
    assert len(page.evaluate("navigator.clipboard.readText()").splitlines()) == total


@pytest.mark.parametrize("policy", ["", "script-src file:"], ids=["plainly", "where inline scripts are forbidden"])
def test_the_rows_of_other_pages_are_those_of_the_csv_file(visit, site, policy):
    for path in site.glob("SO10/products*.html"):
        header = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        path.with_name(f"copy-{path.name}").write_text(
            path.read_text().replace("<head>", f"<head>{header}").replace('href="products', 'href="copy-products')
        )
    page = visit("SO10/copy-products.2.html")
    page.get_by_role("button", name="Copy table as text").click()
    expect(page.get_by_role("status")).to_have_text("Copied.")
    with open(site / "SO10" / "products.csv", newline="") as stream:
        wanted = [f"{row['product']} = {row['result']}" for row in csv.DictReader(stream)]
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == wanted
    page.get_by_role("button", name="Dynkin labels").click()
    page.get_by_label("Filter the rows").fill("[0,0,0,2,0] x [0,0,0,2,0]")
    expect(column(page, 1)).to_have_text(["[0,0,0,2,0] × [0,0,0,2,0]"])


def test_sorting_covers_every_page(visit):
    page = visit("SO10/irreps.2.html")
    page.get_by_role("button", name="Casimir").click()
    expect(column(page, 7)).to_have_count(30)
    casimirs = list(map(Fraction, column(page, 7).all_text_contents()))
    assert casimirs == sorted(SO10.irrep(label).casimir for label in column(page, 1).all_text_contents())


def test_on_a_phone_a_sum_fills_the_line(visit):
    page = visit("SO10/products.2.html")
    page.set_viewport_size({"width": 380, "height": 700})
    assert max(cell.bounding_box()["width"] for cell in column(page, 2).all()) > 320
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_printing_keeps_every_column_and_breaks_no_number(visit, tmp_path):
    page = visit("E8/indices.html")
    numbers = page.locator("tbody td:not(.copy)").all_inner_texts()
    page.pdf(path=tmp_path / "indices.pdf", format="A4", margin=dict.fromkeys(["left", "right"], "1cm"))
    command = [require("pdftotext"), "-layout", tmp_path / "indices.pdf", "-"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert len(numbers) == 3 * 12 and set(numbers) <= set(printed)
    expect(page.locator("table:visible")).to_have_count(1)


def test_the_home_page_agrees_with_the_citation_file_and_the_readme(site):
    home = " ".join(re.sub("<[^>]*>", "", (site / "index.html").read_text()).split())
    citation = (ROOT / "CITATION.cff").read_text().replace("`", "")
    fields = re.findall(r'^(?:message|title|license|  - name): "?(.*?)"?$', citation, re.MULTILINE)
    assert len(fields) == 4 and all(field in home for field in [*fields, lietables.__version__])
    installing = re.search(r"with (Python .* or later): `(.*?)`", (ROOT / "README.md").read_text())
    assert ": ".join(installing.groups()) in home


def test_the_names_of_embeddings_give_what_the_command_gives(site):
    text = (site / "data" / "catalogue.js").read_text()
    entry = json.loads(text[text.index("{") : text.rindex(")")])["algebras"]["SO10"]
    assert {"SM", "sm", "pati-salam", "SU(4)xSU(2)xSU(2)", "SU(5)xU(1)"} <= set(entry["names"])
    irrep = SO10.irrep("144")
    for name, found in entry["names"].items():
        renamed = set()
        for term, count in irrep.branch(entry["embeddings"][found["embedding"]]["id"]):
            places = zip(found["order"], found["conjugated"], strict=True)
            labels = [(term.conjugate if barred else term).dynkin[place] for place, barred in places]
            renamed.add((*labels, term.charges, count))
        assert renamed == {(*term.dynkin, term.charges, count) for term, count in irrep.branch(name)}, name


def test_the_standard_tables_have_so32(tmp_path):
    sections = tomllib.loads((ROOT / "tables" / "standard.toml").read_text())["algebra"]
    (names,) = [entry["name"] for entry in sections if "SO32" in str(entry["name"])]
    (tmp_path / "spec.toml").write_text(f"[[algebra]]\nname = {json.dumps(names)}\nirreps = ['adjoint']")
    assert "SO(32)" in [request.address.subject for request in load_spec(tmp_path / "spec.toml").requests]
    assert output("product SO32 32 32") == "1 + 496 + 527"
