"""Tables and the atlas under spins, Young diagrams and swapped names, and the notes on names."""

import re
import shlex

import pytest
from playwright.sync_api import expect, sync_playwright

from lietables import Algebra, Database, generate, load_spec
from lietables.render.latex import run_pdflatex, write_latex
from lietables.render.shelves import sheets
from lietables.render.site.pages import write_site
from support import output, require

pytestmark = pytest.mark.slow

TABLES = """
[[algebra]]
name = "SO10"
irreps = [{ list = ["10", "16"] }, { list = ["[0,0,0,2,0]"] }]
products = [{ list = ["10 x 10"] }, { list = ["16 x 16", "[0,0,0,2,0] x 10"], symmetry = true }]
branchings = [{ to = "SU5xU1", list = ["[0,0,0,2,0]"] }, { to = "SO9", list = ["10"] }]
plethysms = { list = ["[0,0,0,2,0]"], partitions = ["{1}"] }
[[algebra]]
name = "E6"
branchings = [{ to = "SO10xU1", list = ["351'"] }]
[[algebra]]
name = "SU5"
products = ["[2,0,0,1] x 5", "[0,0,0,4] x 5"]
[[algebra]]
name = "SU3"
products = ["8 x 8"]
clebsch = ["[2,0] x [1,0]"]
[[algebra]]
name = ["SU2", "SO4", "SO7", "Sp4"]
products = { count = 3 }
"""
NOTATIONS = {
    "default": "",
    "swapped": """swap = [126, 6, 10, "70:70'"]""",
    "young": 'young = true\nspins = true\nlabels = "bourbaki"',
}
DOUBT = "is named as in LieART"
SWAP = "126 and 126bar of SO(10) are swapped"


@pytest.fixture(scope="module")
def rendered(tmp_path_factory):
    """A folder with the atlas and the LaTeX of the same rows in each notation."""
    root = tmp_path_factory.mktemp("notation")
    (root / "rows.toml").write_text(TABLES)
    generate(root / "rows.toml", root / "rows.h5", jobs=1)
    requests = load_spec(root / "rows.toml").requests
    with Database(root / "rows.h5") as db:
        for name, settings in NOTATIONS.items():
            (root / "spec.toml").write_text(settings + '\n[[algebra]]\nname = "G2"\nirreps = ["7"]')
            printer = load_spec(root / "spec.toml").printer
            (root / f"{name}-latex").mkdir()
            write_site(sheets(db.store, requests, printer), name, root / name, printer)
            write_latex(sheets(db.store, requests, printer), name, root / f"{name}-latex", printer)
    return root


@pytest.fixture(scope="module")
def page():
    path = require("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser.new_context(offline=True).new_page()


def search(page, site, query):
    page.goto((site / "index.html").as_uri())
    page.locator("#search input").fill(query)
    page.keyboard.press("Enter")


@pytest.mark.parametrize(("name", "note"), [("default", DOUBT), ("swapped", SWAP), ("young", None)])
def test_just_the_tables_that_print_the_126_have_its_note(rendered, name, note):
    tables = [path for path in (rendered / name).glob("*/*.html") if path.stem not in ("index", "irrep")]
    noted = 0
    for path in tables:
        text = path.read_text()
        prints_it = re.search(r'(SO10/|")irrep.html#(00020|00002)"><b', text) is not None
        assert [known for known in (DOUBT, SWAP) if known in text] == ([note] if prints_it else []), path
        noted += prints_it
    assert noted == (5 if note else 0)
    sources = [path.read_text() for path in (rendered / f"{name}-latex").glob("*.tex")]
    assert sum(DOUBT in text or SWAP in text for text in sources) == noted


def test_a_long_note_fits_the_page(rendered):
    require("pdflatex")
    assert "Overfull" not in run_pdflatex(rendered / "default-latex", "lietables-appendix")


def test_titles_files_and_columns_of_coefficients_are_swapped_too(rendered):
    table = rendered / "swapped" / "SU3" / "clebsch-6barx3.html"
    assert "coefficients of 6bar x 3" in table.read_text()
    assert table.with_suffix(".csv").read_text().splitlines()[0].endswith(",10bar,8")


@pytest.mark.parametrize("name", NOTATIONS)
def test_scripts_write_each_irrep_as_the_tables_do_and_find_it(rendered, page, name):
    links = set()
    for path in (rendered / name).glob("*/products*.html"):
        for address, html in re.findall(r'<a href="irrep.html#([\d,]+)">(.*?)</a>', path.read_text()):
            links.add((path.parent.name, address, html))
    assert len(links) > 50
    page.goto((rendered / name / "index.html").as_uri())
    script = """async (links) => {
      await atlas.catalogue();
      const wrong = [];
      for (const [slug, address, html] of links) {
        const { part } = await atlas.irrep(slug, address);
        const text = atlas.notation.written(part, false);
        const found = (await atlas.answer(`${slug} of ${text}`)).page?.split("#")[1];
        const shown = atlas.notation.written(part, true);
        if (shown !== html || found !== address) wrong.push([slug, address, html, shown, found]);
      }
      return wrong;
    }"""
    assert page.evaluate(script, sorted(map(list, links))) == []


@pytest.mark.parametrize(
    ("name", "query", "address", "note"),
    [
        ("default", "SO10 126", "SO10/irrep.html#00020", DOUBT),
        ("default", "SO10 16", "SO10/irrep.html#00001", DOUBT),
        ("swapped", "SO10 126", "SO10/irrep.html#00002", SWAP),
        ("swapped", "SU5 70", "SU5/irrep.html#0004", "70 and 70' of SU(5) are swapped"),
        ("young", "SU2 1", "SU2/irrep.html#2", None),
        ("young", "SO4 (1/2,0)", "SO4/irrep.html#10", None),
        ("young", "SO10 {1^5}", "SO10/irrep.html#00002", None),
    ],
)
def test_a_search_leads_to_the_irrep_that_the_site_calls_so(rendered, page, name, query, address, note):
    search(page, rendered / name, query)
    expect(page.locator("#irrep h1")).to_be_visible()
    assert page.url.endswith(address)
    expect(page.locator(".naming")).to_contain_text([note] if note else [])
    expect(page.locator(".naming")).to_have_count(1 if note else 0)


@pytest.mark.parametrize(
    ("name", "query", "command"),
    [
        ("swapped", "SO10 126 x 10", "product SO10 126 10 --swap 126"),
        ("swapped", "SU5 70bar x 5bar", """product SU5 70bar 5bar --swap "70:70'" """),
        ("swapped", "SU5 70 x 5", """product SU5 70 5 --swap "70:70'" """),
        ("young", "SU2 1/2 x 1", "product SU2 1/2 1"),
        ("young", "SU3 {2,1} x {2,1}", "product SU3 {2,1} {2,1} --young"),
    ],
)
def test_a_product_is_that_of_the_command(rendered, page, name, query, command):
    search(page, rendered / name, query)
    shown = page.locator("#results tbody td").nth(1).text_content().replace("′", "'")
    assert sorted(shown.split(" + ")) == sorted(output(command).split(" + "))


def test_a_suggested_command_keeps_the_notation(rendered, page):
    search(page, rendered / "swapped", "SO10 126bar x 16bar")
    command = page.locator("#results code").text_content()
    assert output(*shlex.split(command)[1:]) == output("product SO10 126bar 16bar --swap 126")
    assert output(*shlex.split(command)[1:]) != output("product SO10 126bar 16bar")
    page.goto((rendered / "young" / "E6" / "irrep.html").as_uri() + "#100000")
    command = page.locator("#irrep code").last.text_content().replace("IRREP", "1")
    assert output(*shlex.split(command)[1:]) == "27"


def test_unbarred_means_as_printed(tmp_path):
    path = tmp_path / "spec.toml"
    path.write_text('swap = [126]\n[[algebra]]\nname = "SO10"\nirreps = { max_dim = 126, unbarred = true }')
    spec = load_spec(path)
    last = Algebra("SO10").from_label(spec.requests[0].keys()[-1].tolist())
    assert spec.printer.irrep(last) == "126"
