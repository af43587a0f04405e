"""What a check finds, as data, as text and as a table for a notebook."""

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

RIGHT, CONVENTION, SUSPECT, WRONG, UNREAD = "right", "convention", "suspect", "wrong", "unread"
_WORDS = {
    RIGHT: "right",
    CONVENTION: "right in another convention",
    SUSPECT: "suspect",
    WRONG: "wrong",
    UNREAD: "not read",
}


class Finding(NamedTuple):
    """The verdict on one equation: its `status` is `right`, `convention`, `suspect`, `wrong` or `unread`.

    `algebra` is the algebra or chain in which it was judged. Of one that fails, `missing` and `extra` are the terms
    that differ, and `right` is the equation as it should be.
    """

    path: str
    line: int
    status: str
    equation: str
    algebra: str = ""
    remark: str = ""
    missing: str = ""
    extra: str = ""
    right: str = ""

    @property
    def details(self) -> dict[str, str]:
        """The lines that explain the verdict, by their names."""
        named = {"note": self.remark, "missing": self.missing, "extra": self.extra, "right": self.right}
        return {name: text for name, text in named.items() if text}

    def __str__(self) -> str:
        verdict = f"{_WORDS[self.status]} for {self.algebra}" if self.algebra else _WORDS[self.status]
        lines = [f"{self.path}:{self.line}: {verdict}: {self.equation}"]
        lines += [f"    {name}: {text}" for name, text in self.details.items()]
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class Report:
    """The findings of `check_manuscript`, over which it iterates. `ignored` counts what comments have silenced."""

    findings: list[Finding]
    ignored: int = 0
    strict: bool = False

    @property
    def counts(self) -> dict[str, int]:
        """The number of findings of each status."""
        return {status: sum(finding.status == status for finding in self.findings) for status in _WORDS}

    @property
    def checked(self) -> int:
        """The number of equations that got a verdict."""
        return len(self.findings) - self.counts[UNREAD]

    @property
    def passed(self) -> bool:
        """Whether nothing is wrong. If `strict`, nothing may be suspect or unread either, and something is checked."""
        counts = self.counts
        if self.strict and (counts[SUSPECT] or counts[UNREAD] or not self.checked):
            return False
        return not counts[WRONG]

    @property
    def summary(self) -> str:
        """The counts in one line."""
        if self.findings:
            shown = {status: count for status, count in self.counts.items() if count or status != SUSPECT}
            counts = ", ".join(f"{count} {_WORDS[status]}" for status, count in shown.items())
            text = f"{self.checked} checked: {counts}"
        else:
            text = "0 checked: no tensor product or branching rule was found"
        if self.ignored:
            text += f", {self.ignored} ignored"
        return text if self.checked else f"{text}, so nothing is confirmed"

    def text(self, verbose: bool = False) -> str:
        """What the command prints. The right equations are listed only if `verbose`."""
        listed = [str(finding) for finding in self.findings if verbose or finding.status != RIGHT]
        return "\n".join([*listed, self.summary])

    def as_dict(self) -> dict[str, object]:
        """What the command prints as JSON."""
        return {
            "checked": self.checked,
            "counts": self.counts,
            "ignored": self.ignored,
            "passed": self.passed,
            "findings": [finding._asdict() for finding in self.findings],
        }

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        heading = f"<p><b>{'Passed' if self.passed else 'Failed'}.</b> {escape(self.summary)}</p>"
        rows = [_html_row(finding) for finding in self.findings if finding.status != RIGHT]
        if not rows:
            return heading
        columns = _html_cells("th", ["Place", "Verdict", "Algebra", "Equation"])
        # The classes keep MathJax from reading a dollar sign in a manuscript's text.
        return f'{heading}<table class="tex2jax_ignore mathjax_ignore">{columns}{"".join(rows)}</table>'


def _html_row(finding: Finding) -> str:
    equation = f"<code>{escape(finding.equation)}</code>"
    for name, text in finding.details.items():
        equation += f"<br>{name}: {escape(text)}"
    verdict = f"<b>{WRONG}</b>" if finding.status == WRONG else _WORDS[finding.status]
    return _html_cells("td", [escape(f"{finding.path}:{finding.line}"), verdict, escape(finding.algebra), equation])


def _html_cells(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells) + "</tr>"
