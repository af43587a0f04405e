"""The style file and the tables in other people's documents."""

import os
import re
import shutil
import subprocess

import pytest

from lietables.render.environment import TEMPLATES
from lietables.render.latex import run_pdflatex
from support import ROOT, output, refusal, require

pytestmark = pytest.mark.slow

SPEC = """
tabular = true
[[algebra]]
name = "SO10"
irreps = { count = 8, singlets = ["SU5xU1", "SO9"] }
products = ["16 x 16", "144 x 144bar"]
branchings = { to = "SM", list = ["16", "45"] }
[[algebra]]
name = "E8"
indices = ["248", "3875"]
[[algebra]]
name = "SU3"
irreps = { count = 70 }
[[nuclei]]
A = [8]
[[colour]]
list = ["f(a,b,c)*f(b,e,g)*f(e,h,i)*f(h,j,k)*f(j,l,c)*f(l,m,g)*f(m,n,i)*f(n,a,k)"]
[[general]]
name = "SU(N)"
products = ["adjoint^2"]
"""
FLOAT = r"\begin{table}[tp]\caption{Ours}\input{%s}\end{table}"
FRAME = r"\begin{frame}{Ours}\input{%s}\end{frame}"
# The class, how it holds a short table, and how a long one.
HOSTS = {
    "article": ("", FLOAT, r"\input{%s}"),
    "revtex4-2": ("aps,prd,twocolumn", FLOAT, r"\input{%s}"),
    "elsarticle": ("5p,twocolumn", FLOAT, r"\input{%s}"),
    "beamer": ("", FRAME, r"\begin{frame}[allowframebreaks]{Ours}\input{%s}\end{frame}"),
}
OURS = r"\usepackage{lietables}"


def require_tex(name):
    """Without this file of TeX the test is skipped, but in CI it fails."""
    if subprocess.run([require("kpsewhich"), name], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def typeset(folder, preamble, body, kind="{article}"):
    """The log and the text of a document, which must compile."""
    shutil.copy(TEMPLATES / "latex" / "lietables.sty", folder)
    (folder / "host.tex").write_text(
        f"\\documentclass{kind}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}"
    )
    (folder / "host.aux").unlink(missing_ok=True)
    command = [require("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "host"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=120)
    assert done.returncode == 0, done.stdout[-2000:]
    command = [require("pdftotext"), "-layout", "host.pdf", "-"]
    text = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
    return done.stdout, "".join(text.split())


@pytest.fixture(scope="module")
def tabulars(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tabulars")
    (folder / "spec.toml").write_text(SPEC)
    output("render", folder / "spec.toml", "-o", folder, "--format", "latex")
    return folder


@pytest.fixture(scope="module")
def longtables(tabulars, tmp_path_factory):
    folder = tmp_path_factory.mktemp("longtables")
    output("render", tabulars / "spec.toml", "-o", folder, "--format", "latex", "--no-tabular")
    return folder


def tables_in(folder):
    return sorted(path for path in folder.glob("*-*.tex") if not re.search("lietables-appendix|-part", path.stem))


@pytest.mark.parametrize("host", HOSTS)
def test_tabulars_fit_a_column_a_float_and_a_slide(host, tabulars):
    require_tex(f"{host}.cls")
    options, short, long = HOSTS[host]
    body = []
    for path in tables_in(tabulars):
        body.append(short % path.stem + r"\clearpage")
    body += [short % "SU3-irreps-part3", long % "SU3-irreps"]
    log, text = typeset(tabulars, OURS, "\n".join(body), f"[{options}]{{{host}}}")
    assert "Overfull" not in log and "too large" not in log, log[-3000:]
    assert "16×16=10+120+126" in text and "3875" in text and "Elliott" in text
    assert text.count("(63)154") == 3 and "Part3of3." in text
    if host == "beamer":
        assert log.count("This table is scaled") == 2  # the long table and its part, which --lines would shorten


def test_a_table_too_long_to_scale_is_refused_by_name(tabulars):
    body = r"\begin{table}\begin{lietable}" + r"\begin{lietablesbox}\rule{1pt}{6000pt}\end{lietablesbox}" * 3
    with pytest.raises(AssertionError, match="too long for a float"):
        typeset(tabulars, OURS, body + r"\end{lietable}\end{table}")


def test_revtex_fills_the_left_column_of_a_balanced_page(tmp_path):
    """Left to itself, REVTeX puts some of these pages into the right column alone."""
    require_tex("revtex4-2.cls")
    tall = r"\begin{lietable}\begin{lietablesbox}\rule{1pt}{%dpt}\end{lietablesbox}\lietablesbelow{%s}\end{lietable}"
    balance = r"\onecolumngrid\clearpage\twocolumngrid"
    heights = range(200, 400, 25)
    body = "".join(tall % (480, "") * 2 + tall % (height, "first") + tall % (100, "") + balance for height in heights)
    typeset(tmp_path, OURS, body, "[twocolumn]{revtex4-2}")
    boxes = subprocess.run(["pdftotext", "-bbox", "host.pdf", "-"], cwd=tmp_path, capture_output=True, text=True)
    lefts = [float(left) for left in re.findall(r'xMin="([\d.]+)".*>first<', boxes.stdout)]
    assert len(lefts) == len(heights) and max(lefts) < 100


def test_a_note_never_starts_a_page_without_rows(longtables):
    pages = [rf"\vspace*{{{gap}pt}}\input{{SO10-products}}\clearpage" for gap in range(400, 470, 6)]
    typeset(longtables, OURS + r"\renewcommand\lietablesneed[1]{\par}", "".join(pages))
    command = ["pdftotext", "-layout", "host.pdf", "-"]
    text = subprocess.run(command, cwd=longtables, capture_output=True, text=True).stdout
    with_note = [page for page in text.split("\f") if "A selection" in page]
    assert len(with_note) == len(pages) and all("8085" in page for page in with_note)


@pytest.mark.parametrize(("kind", "start"), [("{article}", ""), ("[twocolumn]{revtex4-2}", r"\onecolumngrid")])
def test_longtables_fit_a_paper(kind, start, longtables):
    require_tex("revtex4-2.cls")
    body = start + "".join(rf"\input{{{path.stem}}}" for path in tables_in(longtables))
    _, text = typeset(longtables, OURS, body, kind)
    log = run_pdflatex(longtables, "host")  # the widths of columns settle late
    assert "Overfull" not in log and "16×16=10+120+126" in text, log[-3000:]


@pytest.mark.parametrize("packages", ["caption,lietables", "lietables,caption"])
def test_revtex_with_the_package_caption(packages, longtables):
    require_tex("revtex4-1.cls")
    _, text = typeset(longtables, rf"\usepackage{{{packages}}}", r"\input{SO10-products}", "{revtex4-1}")
    assert "16×16=10+120+126" in text


def test_tables_use_no_short_name_and_tabulars_no_longtable(tabulars, longtables):
    assert len(tables_in(tabulars)) == len(tables_in(longtables)) == 8
    for path in [*tabulars.glob("*-*.tex"), *longtables.glob("*-*.tex")]:
        assert not re.search(r"\\(irrep|dynkin|young|weight|root)", path.read_text()), path
    assert not any(re.search("longtable|caption", path.read_text()) for path in tables_in(tabulars))


def test_check_reads_tabulars(tabulars):
    assert output("check", "--strict", tabulars / "lietables-appendix.tex").startswith("4 checked: 4 right")


def test_tabulars_are_not_for_the_atlas(spec, tmp_path):
    assert "does not apply" in refusal("render", spec, "-o", tmp_path / "out", "--format", "html", "--tabular")


@pytest.mark.parametrize(
    ("options", "reason"),
    [("--lines 9", "needs --tabular"), ("--tabular --lines 0", "at least 1"), ("--lines 9 --format html", "not apply")],
)
def test_lines_are_for_tabulars(options, reason, spec, tmp_path):
    assert reason in refusal("render", spec, "-o", tmp_path / "out", *options.split())


@pytest.mark.parametrize("ours_first", [True, False])
def test_other_peoples_macros_stay(ours_first, longtables):
    require_tex("dynkin-diagrams.sty")
    theirs = r"""\usepackage{amsmath}\usepackage[draft]{graphicx}\usepackage{dynkin-diagrams}
        \newcommand\irrep[1]{mine#1}\newcommand\youngdiagram{drawn}\newlength\youngside\providecommand\weight{heavy}"""
    released = "".join(path.read_text() for path in sorted((ROOT / "tests" / "data" / "tables-0.1.0").glob("*.tex")))
    body = r"""\irrep{3} \youngdiagram\ \weight\ [\dynkin{E}{6}] \irrepbar{5} \dynkincomma{0,10}
        $\root{1,-1,0}$ $\sqrt[\leftroot{1}3]{x} \root 4\of{y} \root{5}\of{z} \sqrt[{n}+1]{w}$
        \input{SO10-products}\input{SUN-general_products}"""
    preamble = OURS + theirs if ours_first else theirs + OURS
    _, text = typeset(longtables, preamble, body + released + r"\irrep{4}")
    assert "mine3drawnheavy[]5(0,10)(1,−1,0)" in text
    assert "16×16=10+120+126" in text and "(0001)5" in text
    assert re.findall(r"mine\d", text) == ["mine3", "mine4"]


def test_short_names_take_scripts_and_give_way(tmp_path):
    preamble = OURS + r"\renewcommand\weight[1]{w#1}"
    body = r"""\newcommand\rootomega{own} \weight{1} \rootomega\ \dynkin{0,1} $\root{1,-1}$ \setlength\youngside{6pt}
        \section{\irrep{16}} $\irrep[1]{70}^2 \irrepsub{8}{v}_H \irrepbar[2]{5}^2 \irrepbarsub{8}{s}_1 \irrep[1]{3}'$
        $\sqrt[3]{x} \root 3\of{x} \youngdiagram{2,1}{1}^2$"""
    _, text = typeset(tmp_path, preamble, body)
    assert text.startswith("w1own(01)(1,−1)") and "70" in text


def test_an_authors_root_stays(tmp_path):
    assert typeset(tmp_path, OURS + r"\renewcommand\root[1]{r#1}", r"\root{1,0}")[1].startswith("r1,0")
