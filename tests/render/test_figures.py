from functools import partial
from itertools import combinations, product
from xml.etree import ElementTree

import pytest

from lietables.algebra import Algebra, Printer
from lietables.render.figures import (
    multiplet_diagram,
    root_diagram,
    weight_diagram,
    young_diagram,
)
from lietables.render.figures.figure import Dot, Line, Text
from support import output, refusal

KINDS = [
    "dynkin E6 --extended --cross 3",
    "young SU5 40",
    "weights SO10 16 --under SU5xU1",
    "multiplet SU3 8",
    "multiplet SU4 15",
    "roots E8",
]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_in_each_format(kind, tmp_path):
    for ending in ("svg", "pdf", "png"):
        output("draw", *kind.split(), "-o", tmp_path / f"a.{ending}")
    assert len(list(ElementTree.parse(tmp_path / "a.svg").iter())) > 5
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF") and (tmp_path / "a.png").read_bytes().startswith(
        b"\x89PNG"
    )


def test_as_text():
    assert output("draw dynkin F4").splitlines() == ["o---o=>=*---*", "1   2   3   4"]
    assert output("draw young SU3 8") == output("draw young 2,1") == young_diagram("{2,1}").text


def test_the_octet_is_a_hexagon_with_two_states_at_its_centre():
    shapes = multiplet_diagram(Algebra("SU3").irrep("8")).shapes
    points = [complex(*shape.centre) for shape in shapes if isinstance(shape, Dot)]
    radii = sorted(abs(point - sum(points) / len(points)) for point in points)
    assert radii == pytest.approx([0] * 2 + [radii[-1]] * 6, abs=1e-6)


def test_the_roots_of_e8_lie_on_eight_circles():
    points = [complex(*shape.centre) for shape in root_diagram("E8").shapes if isinstance(shape, Dot)]
    assert len(points) == 240
    assert len({round(abs(point - sum(points) / 240), 3) for point in points}) == 8


def test_the_spinor_is_coloured_by_its_su5_multiplets():
    shapes = weight_diagram(Algebra("SO10").irrep("16"), "SU5xU1").shapes
    assert sum(isinstance(x, Text) and len(x.text.split()) == 5 for x in shapes) == 16
    fills = [x.fill for x in shapes if isinstance(x, Line) and x.fill and len(x.points) > 3 and x.colour is None]
    assert sorted(map(fills.count, set(fills))) == [1, 5, 10]


@pytest.mark.parametrize("kind", ["weights E8 3875", "young SU2 2000", "multiplet E8 147250", "dynkin SU120"])
def test_a_diagram_too_large_to_read(kind):
    assert "--limit figure=" in refusal(f"draw {kind} --format svg")


def test_titles_and_legends_follow_a_swap():
    printer = Printer(swap=("126",))
    irrep = Algebra("SO10").irrep("126bar")
    for draw in (weight_diagram, multiplet_diagram, young_diagram):
        assert "126 of SO(10)" in draw(irrep, printer=printer).title
    ten = Algebra("SU4").irrep("10")
    usual = weight_diagram(ten, "SU3xU1").shapes[-1].text
    assert usual.startswith("(6)")
    assert weight_diagram(ten, "SU3xU1", printer=Printer(swap=("6",))).shapes[-1].text == usual.replace("6", "6bar", 1)


def test_draw_takes_the_notation():
    assert output("draw young SU3 {3} --young") == output("draw young 3") != output("draw young SU3 {3}")
    assert output("draw weights SO10 126 --swap 126 --format svg") != output("draw weights SO10 126 --format svg")


def texts_of(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Text)]


def octet(**options):
    return multiplet_diagram(Algebra("SU3").irrep("8"), **options)


@pytest.mark.parametrize(
    "figure",
    [
        *(partial(root_diagram, name) for name in ["SU2", "SU3", "G2", "SO5", "SU4", "SO6", "SO7", "Sp6"]),
        partial(root_diagram, "SO7", labels="bourbaki"),
        partial(octet, states="baryons"),
        partial(multiplet_diagram, Algebra("SU3").irrep("10"), states="baryons"),
        partial(multiplet_diagram, Algebra("SU3").irrep("125")),
        partial(multiplet_diagram, Algebra("SU4").irrep("15"), states=["name"] * 15),
    ],
)
def test_no_label_covers_another_or_a_dot(figure):
    figure = figure()
    boxes = [text.bounds for text in texts_of(figure)]
    dots = [(*shape.centre, *shape.centre) for shape in figure.shapes if isinstance(shape, Dot)]
    for first, second in [*combinations(boxes, 2), *product(boxes, dots)]:
        is_apart_across = first[2] <= second[0] or second[2] <= first[0]
        assert is_apart_across or first[3] <= second[1] or second[3] <= first[1]


@pytest.mark.parametrize(
    ("irrep", "word", "unmarked"),
    [("8", "baryons", {"p": 1}), ("10", "baryons", {}), ("8", "mesons", {})],
)
def test_named_states_obey_gell_mann_and_nishijima(irrep, word, unmarked):
    """Drawn against Q = I₃ + Y/2 alone, each name must stand at the charge that it shows."""
    figure = multiplet_diagram(Algebra("SU3").irrep(irrep), axes="2/3,1/3;1/3,2/3", names=["Q", "Y"], states=word)
    texts = texts_of(figure)
    lowest = max(text.at[1] for text in texts if text.size == 9)
    ticks = {int(text.text.replace("−", "-")): text.at[0] for text in texts if text.size == 9 and text.at[1] == lowest}
    names = [text for text in texts if text.size == 11]
    assert len(names) == int(irrep)
    for name in names:
        charge = unmarked.get(name.text, name.text.count("+") - name.text.count("-"))
        assert min(ticks, key=lambda tick: abs(ticks[tick] - name.at[0])) == charge, name.text


def test_own_names_go_row_by_row():
    assert octet(states="n,p,Σ-,Sigma0,$\\Lambda$,Sigma+,Xi-,Xi0").shapes == octet(states="baryons").shapes
    assert "8 states" in refusal("draw multiplet SU3 8 --states p,n --format svg")
    assert "the 10 of SU(3)" in refusal("draw multiplet SU3 27 --states baryons --format svg")


def test_scripts_are_real_and_other_text_stays_text():
    figure = octet(names=["I3", "<b>"], states=["Kbar0", r"\input{x}", "a&b", "8_v", "", "", "", ""])
    svg = ElementTree.fromstring(figure.svg())
    raised = {span.text: float(span.get("dy")) < 0 for span in svg.iter() if span.get("dy")}
    assert raised == {"3": False, "0": True, "v": False}
    assert {"<b>", "a&b"} <= {element.text for element in svg.iter()}
    tikz = figure.tikz()
    assert "{$I$${}_{3}$}" in tikz and r"{$\overline{K}$${}^{0}$}" in tikz
    assert r"\input" not in tikz and r"a\&b" in tikz


@pytest.mark.slow
def test_a_pdf_has_no_type_3_font():
    pdf = octet(states="mesons").as_bytes("pdf")
    assert b"/CIDFontType2" in pdf and b"/Type3" not in pdf
