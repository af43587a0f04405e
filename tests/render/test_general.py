"""Tables for general N in LaTeX."""

import pytest

from support import output, require

SPEC = """
[[general]]
name = "SU(N)"
irreps = { max_boxes = 2 }
products = ["{3} x {0;3}", "{2,1;1} x {1,1;2}", "alt3 x alt3"]
branchings = { to = ["Sp(N)", "SU(N-1)xU(1)"], max_boxes = 2 }
"""


@pytest.mark.slow
def test_diagrams_are_drawn_and_fit_the_page(tmp_path):
    require("pdflatex")
    (tmp_path / "spec.toml").write_text(SPEC)
    output("render", tmp_path / "spec.toml", "-o", tmp_path / "out", "--format", "pdf")
    products = (tmp_path / "out" / "SUN-general_products.tex").read_text()
    assert r"\lietablesyoungdiagram{}{3} \times \lietablesyoungdiagram{3}{}" in products and r"N \geq 6" in products
    assert "Overfull" not in (tmp_path / "out" / "lietables-appendix.log").read_text()
