"""The atlas's search, in headless Chromium from file://, held to the commands: it gives their answer or none."""

import csv
import json
import random
import re
import shlex

import pytest
from playwright.sync_api import expect, sync_playwright
from searching import ask, faults, random_branching, random_question, run, terms

from lietables import Algebra, Database, generate, load_spec
from lietables.algebra import Printer
from lietables.algebra.irreps.names import irreps_of_dimension
from lietables.render.shelves import sheets
from lietables.render.site.links import fragment
from lietables.render.site.pages import write_site
from support import ROOT, cli, output, require

pytestmark = pytest.mark.slow

SPEC = ROOT / "tests" / "data" / "search.toml"
with open(ROOT / "tests" / "data" / "queries.tsv", newline="", encoding="utf-8") as stream:
    QUERIES = list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))
NOTATIONS = {
    "young": (Printer(young=True, spins=True), ["--young", "--spins"]),
    "swapped": (Printer(swap=("6", "15:15'"), labels="bourbaki"), ["--swap", "6,15:15'", "--labels", "bourbaki"]),
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("search")
    generate(SPEC, folder / "rows.h5", jobs=1)
    spec = load_spec(SPEC)
    with Database(folder / "rows.h5") as db:
        write_site(sheets(db.store, spec.requests, spec.printer), spec.title, folder / "atlas", spec.printer)
        few = [request for request in spec.requests if request.address.subject in ("SU(2)", "SU(3)", "SO(4)", "G2")]
        for name, (printer, _) in NOTATIONS.items():
            write_site(sheets(db.store, few, printer), name, folder / name, printer)
    return folder / "atlas"


@pytest.fixture(scope="module")
def tab():
    path = require("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser.new_context(offline=True).new_page()


@pytest.fixture
def page(tab, site):
    if tab.url != (site / "index.html").as_uri():
        tab.goto((site / "index.html").as_uri())
    return tab


@pytest.mark.parametrize("row", QUERIES, ids=[row["query"] for row in QUERIES])
def test_a_listed_query(page, site, row):
    (answer,) = ask(page, [row["query"]])
    assert faults(answer) == []
    assert answer.is_refusal == (row["answer"] == "none"), answer.text
    assert all((site / link.partition("#")[0].partition("?")[0]).is_file() for link in answer.links)
    if row["answer"] == "sum":
        assert terms(answer.sums[0][0]) == terms(output(row["expected"]))
    elif row["answer"] == "command":
        assert run(answer.commands[0]).out.rstrip("\n") == output(row["expected"])
    elif row["answer"] == "page":
        assert answer.page == row["expected"]
        assert (site / answer.page.partition("#")[0]).is_file()
    elif row["answer"] == "link":
        assert row["expected"] in answer.links


def assert_same_as_product(answer, algebra, text, options=()):
    done = cli("product", algebra, *options, "--format", "json", "--", text)
    if done.status:  # irreps side by side are the arguments of the command
        done = cli("product", algebra, *options, "--format", "json", "--", *text.split())
    assert done.status == 0, (answer, done.err)
    expected = json.loads(done.out)
    if answer.page:
        (term,) = expected["terms"]
        printer = Printer(labels="bourbaki" if "bourbaki" in options else "dynkin")
        label = printer.from_user(Algebra(algebra), term["dynkin"][0])
        assert answer.page == f"{algebra}/irrep.html#{fragment(label)}", answer
    elif answer.sums:
        assert terms(answer.sums[0][0]) == terms(expected["text"]), answer
    elif " irrep " not in answer.commands[0]:
        assert terms(run(answer.commands[0]).out) == terms(expected["text"]), answer


def test_random_expressions_have_the_answer_of_the_command_or_none(page):
    seeded = random.Random(21)
    questions = [random_question(seeded) for _ in range(500)]
    answers = ask(page, [f"{algebra} of {text}" for algebra, text in questions])
    for (algebra, text), answer in zip(questions, answers, strict=True):
        assert faults(answer) == []
        if not answer.is_refusal:
            assert_same_as_product(answer, algebra, text)
    assert sum(bool(answer.sums) for answer in answers) > 100


@pytest.mark.parametrize("name", NOTATIONS)
def test_random_expressions_are_read_in_the_notation_of_the_site(page, site, name):
    page.goto((site.with_name(name) / "index.html").as_uri())
    seeded = random.Random(name)
    questions = [random_question(seeded, ["SU2", "SU3", "SO4", "G2"]) for _ in range(120)]
    answers = ask(page, [f"{algebra} of {text}" for algebra, text in questions])
    for (algebra, text), answer in zip(questions, answers, strict=True):
        assert faults(answer) == []
        if not answer.is_refusal:
            assert_same_as_product(answer, algebra, text, NOTATIONS[name][1])
    assert sum(bool(answer.sums) for answer in answers) > 20


def test_random_branchings_have_the_answer_of_the_command_or_none(page):
    seeded = random.Random(21)
    questions = [random_branching(seeded) for _ in range(120)]
    answers = ask(page, [f"{algebra} {' -> '.join(words)}" for algebra, *words in questions])
    compared = 0
    for question, answer in zip(questions, answers, strict=True):
        assert faults(answer) == []
        # The page says so where it chooses among embeddings, or spells the subalgebra otherwise.
        is_qualified = any(words in answer.text for words in ("Several", "is written as", "is read as the Standard"))
        if not answer.sums or is_qualified:
            continue
        done = cli("branch", *question)
        if done.status:
            assert "other chains may give other rules" in answer.text, (answer, done.err)
        else:
            assert terms(answer.sums[0][0]) == terms(done.out), answer
            compared += 1
    assert compared > 40


@pytest.mark.parametrize("name", ["SU4", "SO4", "SO7", "SO8", "SO12", "Sp6", "G2", "F4", "E6", "E7"])
def test_the_search_knows_which_dimensions_exist(page, name):
    ask(page, ["E6"])
    script = "([name, dims]) => dims.map((dim) => atlas.search.countOfDimension(name, dim))"
    dims = [*range(1, 140), 273, 351, 352, 912]
    kind = Algebra(name).kind
    assert page.evaluate(script, [name, dims]) == [len(irreps_of_dimension(kind, dim)) for dim in dims]


@pytest.mark.parametrize(
    ("algebra", "text"),
    [
        ("SU3", r"2\underline{8} \bigotimes \Gamma_{1,0}"),
        ("SU3", r"\([3 \bigoplus 6] Χ 3\)"),
        ("SU3", r"\begin{equation} \mathbf{8} \wedge \mathbf{8} \end{equation}"),
        (r"\SU(5)", r"[itex]\bar{5}_H \otimes 10[/itex]"),
        (r"\mathfrak{sl}_3\mathbb{C}", "3 x 3"),
        ("SU_C(3)", "3 x 3"),
        ("SU3_c", "3 x 3"),
        ("E[6]", "27 x 27"),
    ],
)
def test_the_command_reads_the_markup_that_the_search_reads(page, algebra, text):
    (answer,) = ask(page, [f"{algebra} of {text}"])
    assert terms(answer.sums[0][0]) == terms(output("product", algebra, text))


def test_an_unknown_word_is_left_out_only_by_the_user(page):
    page.locator("#search input").fill("the lovely 27 of E6")
    page.keyboard.press("Enter")
    expect(page.locator("#results")).to_contain_text("“lovely” is not in")
    page.get_by_role("link", name="the 27 of E6").click()
    expect(page.locator("h1")).to_have_text("The 27 of E6")


def test_each_entry_of_a_list_and_each_order_of_six_numbers_is_answered(page):
    listed, ambiguous = ask(page, ["5, 10 and 24 of SU(5) under SM", "clebsch 1 1 1 0 1 1"])
    assert listed.commands == [f"lietables branch SU5 {name} SM" for name in (5, 10, 24)]
    assert ambiguous.commands == ["lietables wigner cg 1 1 1 0 1 1", "lietables wigner cg 1 0 1 1 1 1"]
    assert faults(listed) == faults(ambiguous) == []


def test_the_examples_in_the_help_are_answered(page):
    page.locator("#search input").fill("SU3 7")
    page.keyboard.press("Enter")
    expect(page.locator("#results")).to_contain_text("SU(3) has no irrep of dimension 7")
    examples = page.locator("#results .note a").all_text_contents()
    assert len(examples) > 4
    assert not any(answer.is_refusal for answer in ask(page, examples))


def test_the_box_answers_on_any_page_and_back_leads_back(page, site):
    page.goto((site / "E6" / "products.html").as_uri())
    page.keyboard.press("/")
    page.keyboard.type("SU(3) 3 x 3*\n")
    expect(page.locator("#results tbody td").nth(1)).to_have_text("1 + 8")
    assert output(*shlex.split(page.locator("#results code").text_content())[1:]) == "1 + 8"
    page.goto((site / "index.html").as_uri() + "?q=16 of SO(10)")
    expect(page.locator("h1")).to_contain_text("16 of SO(10)")
    page.go_back()
    assert page.url.endswith("E6/products.html")


def test_a_query_stays_text(page):
    hostile = "<img src=x onerror=alert(1)>"
    for query in [hostile, f"SU3 {hostile}", f"SU3 [{hostile}]", f"SU3 3@{{{hostile}}}", "SU3 <b", "SU(N) <i>"]:
        html = page.evaluate("(query) => atlas.answer(query)", query)["html"]
        assert set(re.findall(r"<(\w+)", html)) <= {"p", "a", "kbd", "var"}
