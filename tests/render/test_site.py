"""The atlas, driven in headless Chromium from file://."""

import html
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from lietables.algebra import Algebra
from lietables.algebra.general import GeneralAlgebra
from support import ROOT, output, require

pytestmark = pytest.mark.slow

TITLE = '<script>alert(1)</script> & "co"'
MORE = """
[[algebra]]
name = ["E6", "SO10", "SU5", "SO8", "E8"]
irreps = { count = 20 }
products = { count = 4 }
branchings = [{ to = "regular", count = 4, caption = "<img src=x onerror=alert(2)>" }]
"""
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my atlas é")
    text = (ROOT / "tests" / "data" / "every-kind.toml").read_text()
    (folder / "spec.toml").write_text(text.replace('"Every kind of table"', f"'{TITLE}'\ncombine = true") + MORE)
    output("render", folder / "spec.toml", "-o", folder, "--format", "html")
    return folder


@pytest.fixture(scope="module")
def browser():
    path = require("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser, site):
    """A page that fails the test on any console error, dialogue, or request outside the site."""
    context, faults = browser.new_context(permissions=["clipboard-read", "clipboard-write"], offline=True), []
    page = context.new_page()
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda x: x.url.startswith((site.as_uri(), "data:")) or faults.append(x.url))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.goto((site / "index.html").as_uri())
    yield page
    context.close()
    assert not faults


def search(page, query):
    page.keyboard.press("/")
    page.locator("#search input").fill(query)
    page.keyboard.press("Enter")


def copied(page, button):
    button.click()
    expect(page.get_by_role("status").filter(has_text="Copied").first).to_be_visible()
    return page.evaluate("navigator.clipboard.readText()")


@pytest.mark.parametrize(
    ("query", "command"),
    [
        ("E6 27x27", "product E6 27 27"),
        ("e6 27̅ ⊗ 27̅", "product E6 27bar 27bar"),
        ("SO(10) 16bar x 10", "product SO10 16bar 10"),
        ("SO8 8v 8s", "product SO8 8v 8s"),
        ("SU5 24 -> SU3xSU2xU1", "branch SU5 24 SU3xSU2xU1"),
        ("SU(5) 10bar → SU(3)×SU(2)×U(1)", "branch SU5 10bar SU3xSU2xU1"),
        ("SO10 16bar -> SU5xU1", "branch SO10 16bar SU5xU1"),
        ("SU3 6bar -> SU2xU1", "branch SU3 6bar SU2xU1"),
    ],
)
def test_search_and_copy(page, query, command):
    search(page, query)
    words = command.split()
    algebra = Algebra(words[3] if words[0] == "branch" else words[1])
    for markup in ("text", "latex"):
        text = copied(page, page.locator(f"#results td [data-copy={markup}]"))
        assert algebra.rep(text.split(" = ")[1]) == algebra.rep(output(command))


def test_search_for_irreps_and_for_what_is_not_stored(page):
    search(page, "248")
    expect(page.locator("#results li")).to_contain_text(["248 of E8"])
    search(page, "SO(10) 126")
    expect(page.locator("h1")).to_have_text("The 126 of SO(10)")
    assert page.url.endswith("SO10/irrep.html#00020")
    expect(page.locator("svg.diagram rect")).to_have_count(5)
    search(page, "SU9 9 x 36")
    expect(page.locator("#results code")).to_have_text("lietables product SU9 9 36")
    assert output("product SU9 9 36") == "84 + 240"
    search(page, "SU3 <img/src=x/onerror=alert(3)>")
    expect(page.locator("#results")).to_contain_text("not in this atlas")


def test_links_labels_sorting_and_filtering(page):
    page.get_by_role("link", name="SU(5)", exact=True).click()
    page.get_by_role("link", name="SU(5) irreps").click()
    names = page.locator("tbody tr:visible td:nth-child(2)")
    for _ in range(2):
        page.get_by_role("button", name=re.compile("^Index")).click()
    expect(names.last).to_have_text("1")
    page.get_by_label("Filter the rows").fill("24 real")
    expect(names).to_have_text(["24"])
    page.get_by_role("button", name="Dynkin labels").click()
    expect(names).to_have_text(["[1,0,0,1]"])
    assert len(copied(page, page.get_by_role("button", name="Copy table as text")).splitlines()) == 2
    names.get_by_role("link").click()
    expect(page.locator("h1")).to_have_text("The 24 of SU(5)")
    expect(page.get_by_role("region", name="Branching rules")).to_contain_text("(8,1)(0)")


def test_every_page_loads_on_a_phone_and_keeps_text_as_text(page, site):
    page.set_viewport_size({"width": 380, "height": 700})
    kinds = {re.split(r"[-.]", path.name)[0]: path for path in site.rglob("*.html") if path.name != "irrep.html"}
    assert len(kinds) == 32
    for path in [*kinds.values(), site / "SU5" / "index.html", site / "SUN" / "index.html"]:
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 380, path
        expect(page.locator("a.home")).to_have_text(TITLE)
        expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize(
    ("pattern", "wanted"),
    [("bases-SO5-*.html", r"\langle "), ("identities*.html", r"\delta "), ("contents.html", r"\phi ")],
)
def test_copied_latex_has_no_unicode(page, site, pattern, wanted):
    page.goto(min(site.rglob(pattern)).as_uri())
    latex = copied(page, page.locator("[data-copy=latex]:visible").first)
    assert wanted in latex
    assert latex.isascii()


def test_a_family_has_a_page_and_drawn_diagrams_that_copy_as_text(page):
    search(page, "SO(2N) vector -> U(N)")
    expect(page.locator("#results code")).to_have_text('lietables branch "SO(2N)" vector "U(N)"')
    page.get_by_role("link", name="Every N").click()
    expect(page.locator("h1")).to_have_text("SU(N)")
    page.get_by_role("link", name="SU(N) tensor products").click()
    page.get_by_label("Filter the rows").fill("{2;2}")
    row = page.locator("tbody tr:visible")
    expect(row.locator("svg.young")).to_have_count(8)
    square = GeneralAlgebra("SU(N)").rep("adjoint^2")
    assert copied(page, row.locator("[data-copy=text]")) == f"{{1;1}} x {{1;1}} = {square} (N >= 4)"
    latex = copied(page, row.locator("[data-copy=latex]"))
    assert latex.isascii() and GeneralAlgebra("SU(N)").rep(latex.split("=")[1].split(r"\quad")[0]) == square


def test_nuclear_states_are_no_equations(page, site):
    page.goto((site / "nuclear-states" / "nuclei-20.html").as_uri())
    expect(page.locator("th:not(.copy)")).to_have_text(["U(3)", "(p,q)", "S(A)"])
    expect(page.locator("main .note")).to_contain_text("Elliott's label")
    expect(page.locator(".equations")).to_have_count(0)
    rows = copied(page, page.get_by_role("button", name="Copy table as text")).splitlines()[1:]
    assert rows[0].split("\t") == ["{12,4,4}", "(8,0)", "[4^5]"]
    assert len(rows) == len((site / "nuclear-states" / "nuclei-20.csv").read_text().splitlines()) - 1


def test_a_model_goes_by_its_title(page, site):
    page.goto(min(site.glob("model-*/fields.html")).as_uri())
    title = page.locator("h1").inner_text().removesuffix(": fields")
    page.locator("header").get_by_role("link", name=title, exact=True).click()
    expect(page.locator("h1")).to_have_text(title)


def test_no_link_is_broken(page, site):
    irreps = set()
    for path in site.rglob("*.html"):
        for target in re.findall(r'(?:href|src)="([^"]*)"', path.read_text()):
            parts = urlsplit(html.unescape(target))
            assert parts.scheme in ("", "data") and not parts.netloc
            assert parts.scheme or (path.parent / unquote(parts.path or path.name)).is_file(), (path, target)
            if parts.path.endswith("irrep.html"):
                irreps.add(((path.parent / parts.path).resolve().parent.name, parts.fragment))
    assert len(irreps) > 200
    page.evaluate("atlas.catalogue()")
    script = "(all) => Promise.all(all.map(async (x) => (await atlas.irrep(...x))?.dim))"
    irreps = sorted(irreps)
    labels = [(Algebra(name), f"[{x}]" if "," in x or Algebra(name).rank == 1 else f"({x})") for name, x in irreps]
    assert page.evaluate(script, list(map(list, irreps))) == [
        str(algebra.irrep(label).dim) for algebra, label in labels
    ]


def test_tables_need_no_javascript(browser, site):
    page = browser.new_context(java_script_enabled=False, offline=True).new_page()
    page.goto((site / "E6" / "products.html").as_uri())
    expect(page.locator("tbody tr").first).to_contain_text("351")
    assert "27 x 27,27bar + 351bar + 351'bar" in Path(site, "E6", "products.csv").read_text()
