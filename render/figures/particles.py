"""Names for the states of a multiplet: the user's own, or those of the quark model."""

from collections.abc import Sequence

from lietables.algebra import InputError, Irrep
from lietables.render.figures.lettering import state_label

# By the Dynkin label in SU(N), and in the order in which the usual diagram is read.
_QUARK_MODEL = {
    "quarks": {
        (1,): "d u",
        (1, 0): "d u s",
        (0, 1): "sbar ubar dbar",
        (1, 0, 0): "d u s c",
        (0, 0, 1): "cbar sbar ubar dbar",
    },
    "baryons": {
        (1,): "n p",
        (3,): "Delta- Delta0 Delta+ Delta++",
        (1, 1): "n p Sigma- Sigma0 Lambda Sigma+ Xi- Xi0",
        (3, 0): "Delta- Delta0 Delta+ Delta++ Sigma*- Sigma*0 Sigma*+ Xi*- Xi*0 Omega-",
    },
    "mesons": {
        (2,): "pi- pi0 pi+",
        (1, 1): "K0 K+ pi- pi0 eta pi+ K- Kbar0",
    },
}


def is_from_the_quark_model(states: str | Sequence[str]) -> bool:
    """Whether this is one of the words that stand for a whole list of names."""
    return isinstance(states, str) and states.lower() in _QUARK_MODEL


def _quark_model_names(irrep: Irrep, word: str) -> list[str]:
    known = _QUARK_MODEL[word]
    if irrep.algebra.is_simple and irrep.algebra.kind.family == "A" and irrep.label in known:
        return known[irrep.label].split()
    sizes = [f"the {len(names.split())} of SU({len(label) + 1})" for label, names in known.items()]
    raise InputError(f"{word} are known for {', '.join(dict.fromkeys(sizes))}; name other states one by one")


def state_labels(irrep: Irrep, states: str | Sequence[str]) -> list[str]:
    """A label for each state, from a word of the quark model, a list of names, or names separated by commas."""
    if not isinstance(states, str):
        names = list(states)
    elif is_from_the_quark_model(states):
        names = _quark_model_names(irrep, states.lower())
    else:
        names = states.split(",")
    if len(names) != irrep.dim:
        raise InputError(
            f"the irrep has {irrep.dim} states, but the number of names is {len(names)}. Give one for each, row by "
            f"row and empty if need be, or one of the words {', '.join(_QUARK_MODEL)}"
        )
    return [state_label(name) for name in names]
