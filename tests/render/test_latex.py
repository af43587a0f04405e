"""LaTeX output: it compiles, fits the page, and keeps users' text as text."""

import subprocess

import pytest

from lietables.render.latex import run_pdflatex
from support import ROOT, output, require

pytestmark = pytest.mark.slow

HOSTILE = r"50% of $x_1$ & #2 \input{secret} \immediate\write18{touch owned} {~^} <b>é"


def compiled(spec, folder, *options):
    require("pdflatex")
    output("render", spec, "-o", folder, "--format", "pdf", *options)
    log = run_pdflatex(folder, "lietables-appendix")
    assert "Output written" in log and "Overfull" not in log and "undefined" not in log, log[-3000:]
    return subprocess.run(
        [require("pdftotext"), "-layout", folder / "lietables-appendix.pdf", "-"], capture_output=True, text=True
    ).stdout


def test_the_appendix(appendix, tmp_path):
    text = compiled("appendix", tmp_path, "--db", appendix)
    assert len(list(tmp_path.glob("*.tex"))) == 88 + 1
    assert "(continued)" in text and "6899079264" not in text and "4881384" in text


@pytest.mark.parametrize("spec", ["plethysm", "invariants", ROOT / "tests" / "data" / "every-kind.toml"], ids=str)
def test_every_other_kind_of_table(spec, tmp_path):
    assert len(compiled(spec, tmp_path)) > 5000


def test_no_row_runs_off_the_page(tmp_path):
    """Rows that are tied together over more than a page are lost, and the log says nothing of it."""
    (tmp_path / "spec.toml").write_text("[[nuclei]]\nA = [54]")
    text = compiled(tmp_path / "spec.toml", tmp_path)
    source = (tmp_path / "nuclear-states-nuclei.tex").read_text()
    assert text.count("[") == source.count("[4") > 2000
    assert text.index("number of nucleons") < text.index("[")


def test_a_table_goes_into_a_users_paper(spec, tmp_path):
    output("render", spec, "-o", tmp_path, "--format", "latex")
    table = next(tmp_path.glob("SO10*product*.tex")).stem
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{lietables}\begin{document}"
        rf"\irrep{{10}} $\irrepbar[1]{{70}}$ \irrepsub{{8}}{{s}} \dynkin{{0,1,0}} \input{{{table}}}\end{{document}}"
    )
    done = subprocess.run([require("pdflatex"), "-halt-on-error", "paper"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout[-2000:]


def test_titles_and_captions_stay_text(spec, tmp_path):
    spec.write_text(
        f"title = '{HOSTILE}'\n[[algebra]]\nname = 'SU3'\nproducts = {{ count = 2, caption = '{HOSTILE}' }}"
    )
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "secret.tex").write_text("LEAKED")
    text = " ".join(compiled(spec, tmp_path / "out").split())
    assert text.count(r"\input{secret}") == 3 and "50% of $x" in text and "LEAKED" not in text
    assert not (tmp_path / "out" / "owned").exists()


def test_the_latex_of_queries_and_diagrams_compiles_with_no_style_file(tmp_path):
    formulas = [
        "product SO8 8v 8s",
        "branch SU5 70p SM",
        "schur {2}@{3}",
        "colour tr(a,b,c,d,a,b,c,d) --at SU3 3",
        "product E6 27 27 --symmetry",
    ]
    tables = [
        "algebra G2",
        "irrep SU5 70pbar",
        "irreps SO8 --max-dim 40",
        "weights G2 7",
        "subalgebras E7",
        "find all --dim 27",
        "nuclei 8",
    ]
    tables += [
        "indices SO8 8s",
        "traces E6",
        "clebsch SU3 8 3",
        "clebsch G2 7 7",
        "invariants SU2 2 2 3",
        "generators SU3",
    ]
    body = [f"${output(line + ' --format latex')}$" for line in formulas] + [
        output(line + " --format latex") for line in tables
    ]
    body += [
        output(f"draw {x} --format tikz")
        for x in ("dynkin F4 --extended --cross 1", "young SO10 144", "weights SU3 8", "multiplet SU4 15")
    ]
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}" + "\n\n".join(body) + r"\end{document}"
    )
    done = subprocess.run([require("pdflatex"), "-halt-on-error", "a"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout[-2000:]
