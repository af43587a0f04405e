"""Checking files: each statement is judged in its surroundings, and then against the others."""

import os
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from lietables.algebra import Algebra, notes, prices, work
from lietables.lookup import Database
from lietables.manuscripts.judging import wording
from lietables.manuscripts.judging.agreement import settle_conventions, settle_names
from lietables.manuscripts.judging.candidates import Index, Standing, Surroundings
from lietables.manuscripts.judging.pairs import looks_like_a_decomposition, pairs
from lietables.manuscripts.judging.verdicts import Judge, Verdict
from lietables.manuscripts.reading.documents import Document, read_document
from lietables.manuscripts.reading.mentions import Mention, declaration
from lietables.manuscripts.reading.statements import Statement
from lietables.manuscripts.report import CONVENTION, RIGHT, SUSPECT, UNREAD, WRONG, Finding, Report

FileName = str | os.PathLike[str]

_WORST_FIRST = [WRONG, SUSPECT, UNREAD, CONVENTION, RIGHT]
_REACH_OF_A_COMMENT = 1000
_LONGEST_UNREAD = 160


def check_manuscript(
    paths: FileName | Iterable[FileName], algebra: str | None = None, db: Database | None = None, strict: bool = False
) -> Report:
    """Check the tensor products and branching rules in files of LaTeX, Markdown or plain text.

    `algebra` declares the algebra, and may name a subalgebra too, as in `SU5->SM`. Names are read as `db` reads
    them, so `Database(swap="126")` or `Database(spins=True)` sets the notation. `strict` decides `Report.passed`.
    """
    if db is None:
        with Database() as shipped:
            return check_manuscript(paths, algebra, shipped, strict)
    findings: list[Finding] = []
    ignored = 0
    with notes.silenced():
        given = [declaration(algebra, offset=-1)] if algebra else []
        for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
            document = read_document(Path(path))
            # A file that is named, and also included by another, is reported once.
            reported = {_identity(finding) for finding in findings}
            found, silenced = _findings(document, given, db)
            findings += [finding for finding in found if _identity(finding) not in reported]
            ignored += silenced
    return Report(findings, ignored, strict)


def check_files(paths: Iterable[FileName], algebra: str | None = None, db: Database | None = None) -> list[Finding]:
    """The findings of `check_manuscript`, as a list."""
    return check_manuscript(paths, algebra, db).findings


def _identity(finding: Finding) -> tuple[str, int]:
    return os.path.abspath(finding.path), finding.line


def _findings(document: Document, given: list[Mention], db: Database) -> tuple[list[Finding], int]:
    """The findings in order, and the number of those that a comment silences."""
    index = Index(given + document.mentions, document.other_groups)
    judged = {}
    work.expect(len(document.statements) * prices.MANUSCRIPT_STATEMENT, "the estimated number of steps to check it")
    for statement in document.statements:
        work.spend_counted(prices.MANUSCRIPT_STATEMENT)
        verdicts = _verdicts(statement, index, db)
        if verdicts or looks_like_a_decomposition(statement):
            judged[statement] = verdicts
    failures = document.source.failures
    spans = [(statement.start, statement.end) for statement in judged]
    silenced = _silenced(document, sorted(spans + [(failure.offset, failure.offset) for failure in failures]))
    judged = {statement: verdicts for statement, verdicts in judged.items() if statement.start not in silenced}
    _settle(judged, document)
    place = document.source.place
    found = [(statement.start, _finding(statement, verdicts, document, db)) for statement, verdicts in judged.items()]
    for failure in failures:
        if failure.offset not in silenced:
            found.append((failure.offset, Finding(*place(failure.offset), UNREAD, failure.text, remark=failure.reason)))
    return [finding for _, finding in sorted(found, key=lambda pair: pair[0])], len(silenced)


def _verdicts(statement: Statement, index: Index, db: Database) -> list[Verdict]:
    found: list[Verdict] = []
    for pair in pairs(statement):
        verdict = Judge(pair, Surroundings(index, statement.start, db.printer), db).verdict()
        if verdict is None:
            continue
        # A drawing that cannot be read is like a symbolic side, if the numbers around it could be.
        if verdict.status == UNREAD and pair.has_diagrams and found:
            continue
        found.append(verdict)
        outcome = verdict.outcome
        if outcome and outcome.holds and outcome.standing <= Standing.NEAR:
            if verdict.rule and verdict.rule.route.stated:
                index.confirm((verdict.rule.route.source, verdict.rule.route.target), statement.start)
            elif pair.left.is_product and outcome.claim.stays_in_one_algebra and not verdict.rule:
                index.confirm((Algebra(outcome.kinds, outcome.claim.u1s[0]),), statement.start)
    return found


def _settle(judged: dict[Statement, list[Verdict]], document: Document) -> None:
    """Names are one for a document; the convention for a subalgebra holds until its chain is stated again."""
    settle_names([verdict for verdicts in judged.values() for verdict in verdicts])
    chains = [mention.offset for mention in document.mentions if len(mention.chain) > 1]
    groups: dict[object, list[Verdict]] = defaultdict(list)
    for statement, verdicts in judged.items():
        for verdict in verdicts:
            if verdict.rule:
                route = verdict.rule.route
                since = 0 if route.standing == Standing.DECLARED else bisect_right(chains, statement.start)
                groups[route.source, route.target, route.steps, since].append(verdict)
    for group in groups.values():
        settle_conventions(group)


def _silenced(document: Document, spans: list[tuple[int, int]]) -> set[int]:
    """The starts of what the comments silence: all that shares a comment's line, or else the next thing."""
    place = document.source.place
    found = set()
    for offset in document.ignores:
        following = bisect_left(spans, (offset, offset))
        comment = place(offset)
        beside = [
            start
            for start, end in spans[max(following - 8, 0) : following]
            if place(start).path == comment.path and place(start).line <= comment.line <= place(end).line
        ]
        if beside:
            found.update(beside)
        elif following < len(spans):
            start, _ = spans[following]
            if start - offset <= _REACH_OF_A_COMMENT:
                found.add(start)
    return found


def _finding(statement: Statement, verdicts: list[Verdict], document: Document, db: Database) -> Finding:
    place = document.source.place(statement.start)
    text = str(statement)
    shortened = text if len(text) <= _LONGEST_UNREAD else f"{text[:_LONGEST_UNREAD]} ..."
    if not verdicts:
        return Finding(*place, UNREAD, shortened, remark="a side holds something that is not an irrep")
    worst = min(verdicts, key=lambda verdict: _WORST_FIRST.index(verdict.status))
    return wording.finding(worst, place, shortened if worst.status == UNREAD else text, db)
