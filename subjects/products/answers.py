"""The forms in which a sum of irreps is printed, whichever query it answers."""

from lietables.algebra import Printer, Representation
from lietables.sheets.answer import Answer, Answers
from lietables.store.source import COMPUTED
from lietables.subjects.shared.sum_answers import sum_answer
from lietables.subjects.shared.sums import Decomposition


def representation_answer(rep: Representation, printer: Printer) -> Answer:
    """A sum that the objects have computed, and no query."""
    return sum_answer(Decomposition(rep, COMPUTED), printer)


ANSWERS: Answers = {"Decomposition": sum_answer, "Representation": representation_answer}
