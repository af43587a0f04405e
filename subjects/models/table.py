"""The tables of a [[model]], and searches for anomaly-free sets."""

import re
from abc import abstractmethod

import numpy as np

from lietables.algebra import Algebra, notes
from lietables.algebra.arrays import Array
from lietables.algebra.models.anomalies import anomalies, possible_anomalies
from lietables.algebra.models.chiral import anomaly_free_sets, search_bounds
from lietables.algebra.models.couplings import LAST_DIMENSION, couplings
from lietables.algebra.models.model import Model, field_facts
from lietables.algebra.models.operators import FIRST_DIMENSION, operator_totals, operators_by_fields
from lietables.algebra.models.running import beta_coefficients
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request
from lietables.store.names import algebra_named
from lietables.store.section import SpecSection
from lietables.subjects.models import columns
from lietables.subjects.models.files import model_of_table


def _subject(name: str, model: Model) -> str:
    """Such as `model sm`. A name with no Latin letter or digit gives way to that of the algebra."""
    words = re.findall(r"[a-z0-9]+", re.sub(r"[()]", "", name.lower()))
    return "model " + "-".join(words)[:60] if words else _subject(model.gauge.name, model)


class _ModelTable(Recomputed):
    """One table of a model. Its attributes define the model, and its key is one number."""

    @abstractmethod
    def rows(self, model: Model, numbers: list[int]) -> Block:
        """The columns of the rows with these keys."""

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        return {"key": keys, **self.rows(columns.model_of(attributes), keys[:, 0].tolist())}


class Fields(_ModelTable):
    """The first table of a model, which asks for the others too."""

    name = "fields"
    top_key = "model"

    def general_requests(self, section: SpecSection) -> list[Request]:
        request = model_of_table(section.data, section.printer)
        model = request.model
        title = model.title or model.gauge.name
        if request.embedding and "title" not in section.data:
            title = f"{model.title or request.embedding.source} under {model.gauge}"
        attributes = {"model": columns.definition(model), "title": title}
        numbers = {
            "fields": range(1, len(model.fields) + 1),
            "anomalies": range(1, len(possible_anomalies(model)) + 1),
            "beta": range(1, len(model.factors) + 1),
            "couplings": range(1, LAST_DIMENSION + 1),
            "operators": range(FIRST_DIMENSION, request.operators + 1),
            "contents": range(FIRST_DIMENSION, request.by_fields + 1),
        }
        subject = _subject(request.name or title, model)
        return [
            Request(Address(kind, subject), np.array(keys).reshape(-1, 1).copy, attributes)
            for kind, keys in numbers.items()
            if keys
        ]

    def rows(self, model: Model, numbers: list[int]) -> Block:
        found = field_facts(model)
        return columns.fields_block([found[number - 1] for number in numbers])


class Anomalies(_ModelTable):
    """A row for each anomaly."""

    name = "anomalies"

    def rows(self, model: Model, numbers: list[int]) -> Block:
        found = anomalies(model)
        return columns.anomalies_block([found[number - 1] for number in numbers])


class BetaCoefficients(_ModelTable):
    """A row for each gauge coupling."""

    name = "beta"

    def rows(self, model: Model, numbers: list[int]) -> Block:
        found = beta_coefficients(model)
        return columns.beta_block([found[number - 1] for number in numbers])


class RenormalisableCouplings(_ModelTable):
    """A row for each mass dimension up to 4."""

    name = "couplings"

    def rows(self, model: Model, numbers: list[int]) -> Block:
        return columns.couplings_block(model, numbers, couplings(model))


class OperatorTotals(_ModelTable):
    """A row for each mass dimension from 5."""

    name = "operators"

    def rows(self, model: Model, numbers: list[int]) -> Block:
        return columns.totals_block(numbers, operator_totals(model, max(numbers)))


class OperatorContents(_ModelTable):
    """A row for each mass dimension from 5, with its operators by their fields."""

    name = "contents"

    def rows(self, model: Model, numbers: list[int]) -> Block:
        return columns.contents_block(model, numbers, operators_by_fields(model, max(numbers)))


class AnomalyFree(Recomputed):
    """A row for each search."""

    name = algebra_key = "anomaly_free"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        section.allow("max_dim", "max_fields", "asymptotically_free", "families", "caption")
        families = section.get("families", int)
        if families:
            algebra.embedding("SM")
        is_free = bool(section.get("asymptotically_free", bool))
        bounds = search_bounds(algebra, section.get("max_dim", int), section.get("max_fields", int), is_free, families)
        keys = np.array([columns.search_key(bounds, families)])
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.caption)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        algebra = algebra_named(address.subject)
        with notes.silenced():  # they were told when the spec was read
            searches = [anomaly_free_sets(algebra, *columns.search_of(key)) for key in keys.tolist()]
        return {"key": keys, **columns.sets_block(algebra, searches)}


KINDS = [Fields, Anomalies, BetaCoefficients, RenormalisableCouplings, OperatorTotals, OperatorContents, AnomalyFree]
