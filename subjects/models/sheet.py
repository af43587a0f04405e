"""Sheets of the tables of a model, and of anomaly-free sets."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from lietables.algebra.models.factors import ideals_of
from lietables.algebra.models.model import Charges, Model
from lietables.sheets.layout import InAtlas, Layout, row_of, table_at
from lietables.sheets.sheet import Cell, Column, Markup, Section, Sheet
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.source import STORED
from lietables.store.tables import Store, reading
from lietables.subjects.models import columns
from lietables.subjects.models.cells import anomaly_cell, factor_cell, name_cell, of_factor, product_cell, symmetry_cell
from lietables.subjects.models.lookup import AnomalyFreeSets, ModelTables, running_note, stored_search

Rows = list[Sequence[Cell]]


def _sheet(found: ModelTables, what: str, heads: list[Column], rows: Rows, note: str) -> Sheet:
    title = found.model.title
    return Sheet(heads, [Section(rows, note=note)], title=[f"{title}: {what}" if title else what.capitalize()])


def _grade_columns(model: Model) -> list[Column]:
    """Imposed symmetries have no column, since all that is listed is neutral under them."""
    names = [symmetry.name for symmetry in model.symmetries if not symmetry.imposed]
    return [Column(f"global {name}", [name_cell(name)]) for name in names]


def _grades(model: Model, charges: Charges) -> list[Cell]:
    return [charge for symmetry, charge in zip(model.symmetries, charges, strict=True) if not symmetry.imposed]


def _symmetries_note(model: Model) -> str:
    note = ""
    for symmetry in model.symmetries:
        group = f"Z{symmetry.order}" if symmetry.order else "U(1)"
        if symmetry.imposed:
            note += f" The global {group} {symmetry.name} is imposed."
        elif symmetry.order:
            note += f" {symmetry.name} is taken modulo {symmetry.order}."
    return note


def verdict(found: ModelTables) -> str:
    """Whether the model is consistent, in one sentence."""
    return "The model is free of anomalies." if found.anomaly_free else "The model is anomalous."


def fields_sheet(found: ModelTables) -> Sheet:
    """The fields, with their Casimirs and indices."""
    model = found.model
    heads = [Column("field", align="l"), Column("type", align="l"), Column("copies"), Column("irrep", align="l")]
    heads.append(Column("dim"))
    for letter in "CT":
        symbols = [of_factor(letter, model, factor) for factor in model.factors]
        heads += [Column(symbol.text, [symbol]) for symbol in symbols]
    heads += [Column(f"global {symmetry.name}", [name_cell(symmetry.name)]) for symmetry in model.symmetries]
    rows: Rows = []
    for field, dim, casimirs, indices in found.fields:
        described: list[Cell] = [name_cell(field.name), field.type, field.copies, field.irrep]
        rows.append([*described, dim, *casimirs, *indices, *field.charges])
    note = (
        f"The gauge algebra is {model.gauge.full_name}. C is the Casimir and T the Dynkin index of one copy, "
        "summed over the states of the other factors; T = 1/2 for the N of SU(N)."
    )
    if any(u1.normalisation != 1 for u1 in model.u1s):
        note += " Both are normalised for each U(1) as its beta coefficients are."
    if any(field.type == "fermion" for field in model.fields):
        note += " Fermions are left-handed."
    return _sheet(found, "fields", heads, rows, f"{note} {verdict(found)}")


def anomalies_sheet(found: ModelTables) -> Sheet:
    """Each anomaly with its sum."""
    heads = [Column("anomaly", align="l"), Column("type", align="l"), Column("sum"), Column("cancels", align="l")]
    rows: Rows = [
        [anomaly_cell(found.model, row), row.type, row.sum, "no" if row.value else "yes"] for row in found.anomalies
    ]
    note = verdict(found)
    if not rows:
        note += f" {found.model.gauge} can have none."
    if any(row.type == "Witten" for row in found.anomalies):
        note += " Witten's sum is of 2T, and must be even."
    return _sheet(found, "anomalies", heads, rows, note)


def beta_sheet(found: ModelTables) -> Sheet:
    """The one-loop coefficient of each factor, and its row of the two-loop matrix."""
    model = found.model
    heads = [Column("factor", align="l"), Column("b", [Markup("b", "b", "<var>b</var>")])]
    symbols = [of_factor("B", model, factor) for factor in model.factors]
    heads += [Column(symbol.text, [symbol]) for symbol in symbols]
    rows: Rows = [[factor_cell(model, row.factor), row.one_loop, *row.two_loop] for row in found.beta]
    note = "In each row, μ dg/dμ = b g³/(16π²) + g³ Σ B h²/(16π²)², where h is the coupling of the column of B."
    if model.is_supersymmetric:
        note += " Gauginos are included."
    return _sheet(found, "gauge beta coefficients", heads, rows, f"{note} {running_note(model)}")


def couplings_sheet(found: ModelTables) -> Sheet:
    """The renormalisable couplings."""
    model = found.model
    heads = [Column("fields", align="l"), Column("type", align="l"), Column("flavour", align="l")]
    heads += [Column("invariants"), Column("number"), Column("coefficients", align="l"), *_grade_columns(model)]
    rows: Rows = []
    for row in found.couplings:
        described: list[Cell] = [product_cell(model, row.fields), row.type, symmetry_cell(model, row.symmetry)]
        reality = "complex" if row.is_complex else "real"
        rows.append([*described, row.invariants, row.number, reality, *_grades(model, row.charges)])
    if model.is_supersymmetric:
        note = "All terms of the superpotential to degree 3."
    else:
        note = "All to dimension 4, less kinetic and theta terms. Complex ones imply their conjugates."
    note += " The number is of coefficients, over all flavours."
    return _sheet(found, "renormalisable couplings", heads, rows, note + _symmetries_note(model))


def _operators_note(model: Model) -> str:
    if model.is_supersymmetric:
        note = "All terms of the superpotential; one of degree n has dimension n + 1."
    else:
        note = "All operators, modulo equations of motion and total derivatives; conjugates count separately."
    return note + _symmetries_note(model)


def operators_sheet(found: ModelTables) -> Sheet:
    """The number of operators of each dimension, and of each combination of charges that grade them."""
    model = found.model
    grades = _grade_columns(model)
    heads = [Column("dimension"), Column("total")]
    rows: Rows = []
    for dimension, total in found.operators.items():
        if not grades:
            rows.append([dimension, total])
            continue
        neutral = (Fraction(0),) * len(model.symmetries)
        by_charge = found.operators_by_charge[dimension] or {neutral: 0}
        for charges, number in by_charge.items():
            rows.append([dimension, total, *_grades(model, charges), number])
    if grades:
        heads += [*grades, Column("number")]
    return _sheet(found, "operators", heads, rows, _operators_note(model))


def contents_sheet(found: ModelTables) -> Sheet:
    """The operators by their fields."""
    model = found.model
    heads = [Column("dimension"), Column("fields", align="l"), Column("derivatives"), Column("number")]
    rows: Rows = [
        [row.dimension, product_cell(model, row.fields), row.derivatives, row.number, *_grades(model, row.charges)]
        for row in found.contents
    ]
    note = _operators_note(model)
    if not model.is_supersymmetric:
        note += " F and F* are the left- and right-handed field strengths of a factor."
    return _sheet(found, "operators by fields", heads + _grade_columns(model), rows, note)


SHEETS: dict[str, Callable[[ModelTables], Sheet]] = {
    "fields": fields_sheet,
    "anomalies": anomalies_sheet,
    "beta": beta_sheet,
    "couplings": couplings_sheet,
    "operators": operators_sheet,
    "contents": contents_sheet,
}


def _never_empty(sheet: Sheet) -> Sheet:
    """A printed table that has no rows says so."""
    for section in sheet.sections:
        if not section.rows:
            section.rows.append(["none"] + [""] * (len(sheet.columns) - 1))
    return sheet


def _model_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """One table of a model, from a file."""
    request = requests[0]
    kind = request.address.kind
    table = table_at(store, request.address)
    keys = request.keys().tolist()
    for key in keys:
        row_of(table, key)
    dimensions = [key[0] for key in keys]
    with reading(store.path):
        model = columns.model_of(table.attributes)
        found = ModelTables(model, (kind,))
        if kind == "fields":
            found.fields = columns.stored_fields(table, model)
        elif kind == "anomalies":
            found.anomalies = columns.stored_anomalies(table, model)
        elif kind == "beta":
            found.beta = columns.stored_beta(table, model)
        elif kind == "couplings":
            found.couplings = columns.stored_couplings(table, model)
        elif kind == "operators":
            found.operators_by_charge = columns.stored_totals(table, dimensions)
        else:
            found.contents = columns.stored_contents(table, model, dimensions)
    return _never_empty(SHEETS[kind](found))


def sets_sheet(found: AnomalyFreeSets) -> Sheet:
    """The sets of one search."""
    heads = [Column("fermions", align="l"), Column("fields"), Column("dim")]
    heads += [Column("b" if found.algebra.is_simple else f"b[{ideal.tag}]") for ideal in ideals_of(found.algebra)]
    rows: Rows = [[one.fermions, one.fields, one.fermions.dim, *one.b] for one in found.sets]
    note = f"This is {found.completeness}, up to conjugation. The one-loop coefficient b is with no scalars."
    return Sheet(heads, [Section(rows, note=note)], title=[found.algebra, " chiral anomaly-free sets"], keys=1)


def _sets_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """One search, from a file."""
    request = requests[0]
    table = table_at(store, request.address)
    algebra = algebra_named(table.address.subject)
    (key,) = request.keys().tolist()
    bounds, families = columns.search_of(key)
    sets = stored_search(table, row_of(table, key), algebra)
    sheet = sets_sheet(AnomalyFreeSets(algebra, sets, bounds, families, STORED))
    words = [f"dim {bounds.max_dim}", f"fields {bounds.max_fields}"]
    if bounds.asymptotically_free:
        words.append("free")
        sheet.title = [*sheet.title, ", asymptotically free"]
    if families is not None:
        words.append(f"families {families}")
        sheet.title = [*sheet.title, f", net families: {families}"]
    sheet.sections[0].variant = " ".join(words)
    return _never_empty(sheet)


def _each_search(request: Request) -> list[Request]:
    return [request._replace(keys=key.reshape(1, -1).copy) for key in request.keys()]  # noqa: SIM118


def _model_title(sheet: Sheet) -> str:
    """The subject of a model has only the name of its file."""
    return str(sheet.title[0]).rpartition(": ")[0]


# One title, so that these tables are one section of an appendix.
_MODEL = Layout("Models", _model_sheet, atlas=InAtlas(subject_title=_model_title))
LAYOUTS = {
    **dict.fromkeys(["fields", "anomalies", "beta", "couplings", "operators"], _MODEL),
    "contents": _MODEL._replace(atlas=_MODEL.atlas._replace(long_columns=["fields"])),
    "anomaly_free": Layout("Models", _sets_sheet, split=_each_search, atlas=InAtlas(long_columns=["fermions"])),
}
