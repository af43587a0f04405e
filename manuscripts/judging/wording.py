"""A verdict in words: what is missing, what is extra, and the right equation."""

from collections import Counter

from lietables.algebra import Printer
from lietables.algebra.notation.trees import Entry, Form, IrrepNode, Multiplied
from lietables.lookup import Database
from lietables.manuscripts.judging import sums
from lietables.manuscripts.judging.candidates import Standing
from lietables.manuscripts.judging.naming import with_swaps
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.judging.verdicts import Verdict
from lietables.manuscripts.reading.quoting import spelled
from lietables.manuscripts.reading.sources import Place
from lietables.manuscripts.report import CONVENTION, RIGHT, Finding


def finding(verdict: Verdict, place: Place, equation: str, db: Database) -> Finding:
    """The finding for a statement whose worst verdict is this one."""
    outcome = verdict.outcome
    if outcome is None:
        return Finding(*place, verdict.status, equation, remark="; ".join(verdict.remarks))
    holds = verdict.status in (RIGHT, CONVENTION)
    conventions = list(outcome.remarks)
    if holds and outcome.grade == Grade.UNMARKED:
        conventions.append("primes or subscripts left out")
    if holds and outcome.swaps:
        settings = ",".join(setting for swap in outcome.swaps for setting in swap)
        conventions.append(f"the names of --swap {settings}")
    remarks = [f"with {', '.join(conventions)}"] if conventions else []
    if holds and outcome.standing == Standing.GUESSED:
        remarks.append("the algebra is inferred from the equation")
    found = Finding(*place, verdict.status, equation, outcome.about, "; ".join(remarks + verdict.remarks))
    return found if holds or not outcome.true else _with_differences(found, verdict, outcome, db)


def _with_differences(found: Finding, verdict: Verdict, outcome: Outcome, db: Database) -> Finding:
    claim = outcome.claim
    printer = db.printer._replace(spins=db.printer.spins or claim.has(Form.SPIN), names=not claim.has(Form.LABEL))
    u1s = len(next(iter(outcome.true)).charges)

    def listed(rows: sums.Rows) -> list[str]:
        return printer.terms(sums.representation(outcome.kinds, u1s, rows)) if rows else []

    left = spelled(verdict.pair.left.tokens)
    if outcome.grade == Grade.SYMMETRY:
        return found._replace(right=f"{left} = {_marked_square(outcome, printer, db)}")
    missing = listed(Counter() if claim.partial else outcome.true - outcome.stated.rows)
    extra = listed(outcome.stated.rows - outcome.true)
    extra += [f"{_written(term)} (no such irrep)" for term in outcome.stated.unknown]
    if not missing and not extra:
        return found
    right = f"{left} = {' + '.join(listed(outcome.true))}"
    return found._replace(missing=" + ".join(missing), extra=" + ".join(extra), right=right)


def _marked_square(outcome: Outcome, printer: Printer, db: Database) -> str:
    square = outcome.claim.left
    assert isinstance(square, Multiplied)
    printer = with_swaps(printer, outcome.swaps) or printer
    rows = sums.evaluated(square.parts[0], outcome.kinds, printer._replace(spins=db.printer.spins), db).rows
    factor = sums.representation(outcome.kinds, outcome.claim.u1s[0], rows)
    return printer.sum(db.product(factor.algebra, factor, factor, symmetry=True))


def _written(term: IrrepNode) -> str:
    names = ",".join(map(_name, term.entries))
    charges = "".join(f"({charge})" for charge in term.charges)
    return f"({names}){charges}" if charges or len(term.entries) > 1 else names


def _name(entry: Entry) -> str:
    return entry.text + "'" * entry.primes + ("bar" if entry.bar else "")
