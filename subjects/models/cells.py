"""How gauge factors, anomalies and products of fields are typeset."""

import re
from collections.abc import Mapping

from lietables.algebra import Printer
from lietables.algebra.models.anomalies import GRAVITATIONAL, WITTEN, Anomaly
from lietables.algebra.models.factors import Factor
from lietables.algebra.models.model import Model
from lietables.sheets.escaping import escaped
from lietables.sheets.sheet import Markup
from lietables.subjects.models.lookup import product_text

_LATEX = Printer("latex")
_HTML = Printer("html")
_GREEK_NAMES = (
    "alpha beta gamma delta eta theta lambda mu nu xi pi rho sigma tau phi chi psi omega zeta "
    "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδηθλμνξπρστφχψωζΓΔΘΛΞΠΣΦΨΩ", strict=True))
_PLAIN_NAME = re.compile(r"(?P<stem>[A-Za-z]+)(?:_?(?P<index>(?<=_)[A-Za-z0-9_]+|\d[\d_]*))?")


def factor_cell(model: Model, factor: Factor) -> Markup:
    """A factor by its group, and by its number too if the group occurs twice."""
    if factor.group[-1] == ")":
        latex = re.sub(r"[A-Za-z]+", r"\\mathrm{\g<0>}", factor.group)
        html = factor.group
    else:
        latex = rf"\mathrm{{{factor.group[0]}}}_{factor.group[1]}"
        html = f"{factor.group[0]}<sub>{factor.group[1]}</sub>"
    if [other.group for other in model.factors].count(factor.group) > 1:
        return Markup(factor.name, f"{{{latex}}}_{{[{factor.tag}]}}", f"{html}<sub>[{factor.tag}]</sub>")
    return Markup(factor.name, latex, html)


def of_factor(letter: str, model: Model, factor: Factor) -> Markup:
    """A quantity such as the Casimir, with its factor as a subscript."""
    cell = factor_cell(model, factor)
    return Markup(f"{letter}[{factor.tag}]", f"{letter}_{{{cell.latex}}}", f"<var>{letter}</var><sub>{cell.html}</sub>")


def _power(base: Markup, exponent: int) -> Markup:
    if exponent == 1:
        return base
    return Markup(base.text, f"{{{base.latex}}}^{{{exponent}}}", f"{base.html}<sup>{exponent}</sup>")


def _side_by_side(text: str, parts: list[Markup]) -> Markup:
    return Markup(text, r"\,".join(part.latex for part in parts), " ".join(part.html for part in parts))


def anomaly_cell(model: Model, anomaly: Anomaly) -> Markup:
    """The three currents of an anomaly, or the factor of Witten's."""
    cells = [factor_cell(model, factor) for factor in anomaly.factors]
    if anomaly.type == WITTEN:
        return cells[0]
    if anomaly.type == GRAVITATIONAL:
        cells.insert(0, Markup("grav", r"\mathrm{grav}", "grav"))
    cells = [cells[0]] * (3 - len(cells)) + cells
    parts = [_power(cell, cells.count(cell)) for cell in dict.fromkeys(cells)]
    return _side_by_side(anomaly.name, parts)


def name_cell(name: str) -> Markup:
    """A user's name. `phi_1` and `H2` become symbols with subscripts, and anything else stays text."""
    plain = _PLAIN_NAME.fullmatch(name)
    if plain is None:
        return Markup(name, rf"\mbox{{{escaped(name, _LATEX)}}}", escaped(name, _HTML))
    stem = plain["stem"]
    latex = f"\\{stem}" if stem in _GREEK else rf"\mathit{{{stem}}}"
    html = f"<var>{_GREEK.get(stem, stem)}</var>"
    if plain["index"]:
        index = plain["index"].replace("_", ",")
        return Markup(name, f"{latex}_{{{index}}}", f"{html}<sub>{index}</sub>")
    return Markup(name, latex, html)


def _species_cell(model: Model, name: str, power: int = 1) -> Markup:
    bare = name.removesuffix("*")
    strengths = [factor for factor in model.factors if bare == f"F[{factor.tag}]"]
    cell = of_factor("F", model, strengths[0]) if strengths else name_cell(bare)
    exponent = name.removeprefix(bare)
    if power > 1:
        exponent += str(power)
    if not exponent:
        return cell
    return Markup(name, f"{cell.latex}^{{{exponent}}}", f"{cell.html}<sup>{exponent}</sup>")


def product_cell(model: Model, fields: Mapping[str, int]) -> Markup:
    """A product of fields and field strengths."""
    parts = [_species_cell(model, name, power) for name, power in fields.items()]
    return _side_by_side(product_text(fields), parts)


def symmetry_cell(model: Model, symmetry: Mapping[str, tuple[int, ...]]) -> Markup | str:
    """The symmetry in the flavours of each repeated field: `sym`, `alt`, or a Young diagram."""
    parts = []
    for name, shape in symmetry.items():
        if len(shape) == 1 or shape[0] == 1:
            word = "sym" if len(shape) == 1 else "alt"
            latex = rf"\mathrm{{{word}}}"
        else:
            rows = ",".join(map(str, shape))
            word = f"{{{rows}}}"
            latex = rf"\{{{rows}\}}"
        cell = _species_cell(model, name)
        parts.append(Markup(f"{word}({name})", f"{latex}({cell.latex})", f"{word}({cell.html})"))
    if not parts:
        return ""
    return _side_by_side(" ".join(part.text for part in parts), parts)
