"""Reading colour expressions, in our spelling and in those of FORM's color.h and of FeynCalc."""

import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from fractions import Fraction

from lietables.algebra import notes, prices, work
from lietables.algebra.colour.diagrams import ADJOINT, SYMMETRIC, TRACE, F
from lietables.algebra.colour.expressions import ColourTerm, Expression
from lietables.algebra.colour.names import LETTER, is_invariant, is_name, named_contraction
from lietables.algebra.colour.scalars import ONE
from lietables.algebra.colour.tensors import CHAIN, DELTA, FORM, UNNAMED, TensorFactor, unused_names
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.limits import limits

# F is the fundamental irrep unless it is given another, so CF needs no entry.
_SYMBOLS = {
    **dict.fromkeys(["I", "i"], "I"),
    **dict.fromkeys(["N", "Nc", "nc", "SUNN"], "NV"),
    **dict.fromkeys(["TF", "Tf", "tF", "tf"], "I2F"),
    **dict.fromkeys(["TR", "tR"], "I2R"),
    **dict.fromkeys(["Cf", "cF", "cf"], "CF"),
    **dict.fromkeys(["Ca", "cA", "ca", "TA"], "CA"),
    "cR": "CR",
}
_DELTAS = {"delta": "", "d_": "", "SUNDelta": ADJOINT, "SD": ADJOINT, "SUNFDelta": "R", "SDF": "R"}
_SYNONYMS = {"SUNT": "T", "SUNF": "f", "cOlf": "f", "SUND": "d", "SUNTrace": "tr", "cOlTr": "tr", "δ": "delta"}
_FORM_CHAINS = {"cOlJ": ((), (FORM,)), "cOlTJ": ((), (FORM,)), "cOlJT": ((FORM,), ())}
_TRACE_HEAD = re.compile(rf"(?:cOl)?([tT]r|d|[sS]tr)_?({LETTER}|\d{{1,2}})?")
_CHAIN_HEAD = re.compile(rf"(cOl)?T_?({LETTER})?")
_INDEX_LIST = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_CHAIN_OF_THREE = re.compile(r"(?<!\w)T\( *(\w+) *, *(\w+) *, *(\w+) *\)(?! *\[)")
_CLOSING = {"(": ")", "[": "]"}
_TYPOGRAPHY = str.maketrans({"×": "*", "·": "*", "⋅": "*", "−": "-", "–": "-", "\xa0": " ", "\n": " ", "\t": " "})
_DECLARATION = re.compile(r"(Symbols?|Ind(ex|ices)|C?Functions?|Tensors?) ")
_STATEMENT = re.compile(r"(?:(Local|Global|L|G) +)?(\w+) *=(.*)")


def _index_names(text: str) -> tuple[str, ...]:
    if not text.strip():
        return ()
    names = tuple(name.strip() for name in text.split(","))
    limits.require("vertices", len(names) - 2, "the number of vertices")
    for name in names:
        if not re.fullmatch(r"\w+", name):
            raise InputError(f"'{name}' is not an index: use letters and digits, separated by commas")
        if name.isdecimal():
            raise InputError(
                f"indices are names, such as a or a{name}, and {name} is a number. Single components are not computed "
                "here; `lietables generators` lists those of the generators and of f"
            )
    return names


def _has_chains_of_form(text: str) -> bool:
    """Whether several T(i,j,a) are joined by their first two indices, as color.h writes them."""
    lists = [_index_names(inside) for inside in re.findall(r"(?<!\w)T\(([\w, ]*)\)(?! *\[)", text)]
    if not lists or any(len(names) != 3 or len(set(names)) != 3 for names in lists):
        return False
    ends = {name for names in lists for name in names[:2]}
    others = {names[2] for names in lists}
    for inside in re.findall(r"(?<!\w)(?!T\(|delta|d_\()\w+\(([\w, ]*)\)", text):
        others.update(_index_names(inside))
    if ends & others:
        return False
    row, column, gluon = lists[0]
    is_joined = not {names[0] for names in lists}.isdisjoint(names[1] for names in lists)
    if not all(re.fullmatch(r"[i-n]\d*", name) for name in ends):
        if is_joined:
            as_in_form = _CHAIN_OF_THREE.sub(r"T(\3)[\1,\2]", text)
            notes.tell([f"T({row},{column},{gluon}) is three generators; for FORM's T(i,j,a) write {as_in_form}"])
        return False
    if not is_joined:
        notes.tell(
            [f"T({row},{column},{gluon}) is three generators; for an entry of one write T({gluon})[{row},{column}]"]
        )
        return False
    notes.tell(
        [
            f"T({row},{column},{gluon}) is read as in FORM, as T({gluon})[{row},{column}]; "
            f"for three generators write T({row})*T({column})*T({gluon})"
        ]
    )
    return True


class _Reader:
    """Recursive descent through one expression. `defined` has the names that the text itself defines."""

    def __init__(self, text: str, defined: Mapping[str, Expression]) -> None:
        self.text = re.sub(r"SUNF?Index\[ *(\w+) *\]", r"\1", text).strip()
        self.defined = defined
        self.position = 0
        self.depth = 0
        self.chains_of_form = _has_chains_of_form(self.text)
        self.fresh = unused_names(re.findall(r"\w+", self.text))

    def error(self, reason: str) -> InputError:
        start = max(0, self.position - 150)
        return InputError(f"{reason}\n    {self.text[start : start + 200]}\n    {' ' * (self.position - start)}^")

    def take(self, pattern: str) -> str | None:
        """The next piece of text, if it matches."""
        while self.text.startswith(" ", self.position):
            self.position += 1
        match = re.compile(pattern).match(self.text, self.position)
        if match is None:
            return None
        self.position = match.end()
        return match[0]

    def whole(self) -> Expression:
        self.take(r"\*")
        expression = self.sum()
        if self.take(r"$") is None:
            raise self.error("expected an operator, or the end of the expression")
        return expression

    def sum(self) -> Expression:
        parts = [self.product()]
        while self.take(r"(?=[-+])") is not None:
            parts.append(self.product())
        return Expression.sum(parts)

    def product(self) -> Expression:
        result = self.signed()
        while (operator := self.take(r"[*/.]|(?=[\w(])")) is not None:
            factor = self.signed()
            if operator == "/":
                factor **= -1
            if operator != "." and result.has_unnamed_chain and factor.has_unnamed_chain:
                self._mention_lines(result, factor)
            result *= factor
        return result

    def _mention_lines(self, left: Expression, right: Expression) -> None:
        """A gluon between two chains is how the Fierz identity is often written."""
        if set(left.open_indices) & set(right.open_indices):
            notes.tell(["chains are multiplied as matrices; for two quark lines write T(a)[i,j]*T(a)[k,l]"])

    def signed(self) -> Expression:
        negative = False
        while sign := self.take(r"[-+]"):
            negative ^= sign == "-"
        result = self.atom()
        if ends := self.take(r"\[[\w ]+,[\w ]+\]"):
            result = result.named(*_index_names(ends[1:-1]))
        if self.take(r"\*\*|\^"):
            exponent = self.take(r"[-+]? *\d+(?![\d.])|\( *[-+]? *\d+ *\)")
            if exponent is None:
                raise self.error("expected a whole number as the exponent")
            limits.require("digits", len(exponent), "the number of digits")
            result **= int(exponent.strip("()").replace(" ", ""))
        return -result if negative else result

    def bracketed(self, opening: str) -> Expression:
        self.depth += 1
        limits.require("nesting", self.depth, "the depth of brackets")
        inside = self.sum()
        if self.take(re.escape(_CLOSING[opening])) is None:
            raise self.error(f"expected {_CLOSING[opening]}")
        self.depth -= 1
        return inside

    def atom(self) -> Expression:
        if number := self.take(r"[0-9]+(\.[0-9]+)?"):
            limits.require("digits", len(number), "the number of digits")
            return Expression.scalar(Polynomial.constant(Fraction(number)))
        if self.take(r"\("):
            return self.bracketed("(")
        name = self.take(r"\w+")
        if name is None:
            raise self.error(
                "expected a tensor such as tr(a,b), T(a) or f(a,b,c), an invariant such as CA, or a number"
            )
        if name in self.defined:
            return Expression((ColourTerm(ONE, (), ((self.defined[name], 1),)),))
        return self.call(_SYNONYMS.get(name, name)) or self.symbol(name)

    def symbol(self, name: str) -> Expression:
        if name == "J":
            return Expression.tensor(TensorFactor(CHAIN, "R", (FORM,), UNNAMED))
        plain = name.removeprefix("cOl").replace("_", "")
        plain = _SYMBOLS.get(plain, plain)
        if is_name(plain):
            named_contraction(plain)  # refuses ranks that cannot be joined
        if plain == "NF":
            notes.tell(["NF is the dimension of the fundamental, and not the number of flavours"])
        if plain == "I" or is_invariant(plain):
            return Expression.scalar(Polynomial.symbol(plain))
        self.position -= len(name)
        if re.fullmatch(r"d\d+\w+[_x][0-9a-f]{8}", name):
            raise self.error(f"{name} needs its definition: add '; {name} = DIAGRAM' to the expression")
        known = ["tr", "T", "f", "d", "delta", "CA", "CF", "CR", "TF", "TR", "Nc", "NA", "NR", "I2R"]
        if name in known or name in _SYNONYMS:
            raise self.error(f"{name} needs its indices in brackets, as in tr(a,b) or f(a,b,c)")
        close = get_close_matches(name, known, n=1)
        hint = f"did you mean {close[0]}?" if close else f"the usual ones are {', '.join(known)}"
        raise self.error(f"there is no tensor or invariant called '{name}'; {hint}")

    def indices(self, head: str, count: int | None = None) -> tuple[str, ...] | None:
        """The indices in the brackets that follow, if some do."""
        match = _INDEX_LIST.match(self.text, self.position)
        if match is None:
            return None
        names = _index_names(match[1])
        if count is not None and len(names) != count:
            raise InputError(f"{head}({match[1]}) has {len(names)} indices, but needs {count}")
        self.position = match.end()
        return names

    def call(self, head: str) -> Expression | None:
        """The tensor that begins with this name, if it is one."""
        if head == F:
            return self.structure_constant()
        if head in _DELTAS:
            names = self.indices(head, 2)
            return None if names is None else Expression.tensor(TensorFactor(DELTA, _DELTAS[head], names))
        if head == "SUNTF":
            return self.chain_of_feyncalc()
        if head in _FORM_CHAINS:
            return self.chain_of_form(head, "R")
        if match := _TRACE_HEAD.fullmatch(head):
            return self.trace(match[1], match[2] or "")
        if match := _CHAIN_HEAD.fullmatch(head):
            rep = match[2] or "R"
            if match[1] or (head == CHAIN and self.chains_of_form and not self._has_named_ends()):
                return self.chain_of_form(head, rep)
            # TF and TR are also numbers, which a bracket may multiply.
            if head in _SYMBOLS and not re.match(r"\([a-z0-9_, ]*\)", self.text[self.position :]):
                return None
            names = self.indices(head)
            return None if names is None else Expression.tensor(TensorFactor(CHAIN, rep, names, UNNAMED))
        return None

    def _has_named_ends(self) -> bool:
        return re.compile(r"\([\w, ]*\) *\[").match(self.text, self.position) is not None

    def structure_constant(self) -> Expression | None:
        is_of_feyncalc = self.text.endswith("SUNF", 0, self.position)
        names = self.indices(F)
        if names is None:
            return None
        if len(names) == 4 and is_of_feyncalc:
            inner = next(self.fresh)
            return Expression.tensor(TensorFactor(F, "", (*names[:2], inner)), TensorFactor(F, "", (inner, *names[2:])))
        if len(names) != 3:
            raise InputError(f"f({','.join(names)}) has {len(names)} indices, but a structure constant has 3")
        return Expression.tensor(TensorFactor(F, "", names))

    def trace(self, word: str, letter: str) -> Expression | None:
        rep = letter_of(letter) if letter else "R"
        kind = TRACE if word.lower() == "tr" else SYMMETRIC
        is_of_feyncalc = self.text.endswith("SUNTrace", 0, self.position)
        names = None if is_of_feyncalc else self.indices(word)
        if names is None:
            opening = self.take(r"[(\[]") if kind == TRACE else None
            return self.traced(self.bracketed(opening), rep, letter) if opening else None
        if word == "d" and not letter and len(names) == 3:
            rep = ""
        return Expression.tensor(TensorFactor(kind, rep, names))

    def traced(self, matrix: Expression, rep: str, letter: str) -> Expression:
        chains = {factor.rep for term in matrix.terms for factor in term.factors if factor.ends == UNNAMED}
        if len(chains) > 1 or (letter and chains - {rep}):
            raise InputError(f"a trace is in one irrep, and this one has {' and '.join(sorted(chains | {rep}))}")
        return matrix.traced(chains.pop() if chains else rep)

    def chain_of_form(self, head: str, rep: str) -> Expression | None:
        names = self.indices(head)
        if names is None:
            return None
        if len(names) < 2:
            raise InputError(f"{head}({','.join(names)}) needs a row and a column before its adjoint indices")
        before, after = _FORM_CHAINS.get(head, ((), ()))
        return Expression.tensor(TensorFactor(CHAIN, rep, before + names[2:] + after, names[:2]))

    def chain_of_feyncalc(self) -> Expression:
        inside = self.take(r"\[ *(\{[\w, ]*\}|\w+) *,[\w ]+,[\w ]+\]")
        if inside is None:
            raise self.error("expected SUNTF[{a,b},i,j]")
        *word, row, column = _index_names(",".join(re.findall(r"\w+", inside)))
        return Expression.tensor(TensorFactor(CHAIN, "R", tuple(word), (row, column)))


def letter_of(name: str) -> str:
    """The letter of an irrep as the invariants have it: that of tr2(...) is R2."""
    name = name.strip()
    return f"R{name}" if name.isdigit() else name


def read_expression(text: str, symbols: Collection[str] = ()) -> Expression:
    """An expression, and after it any definitions `; name = diagram`. Of a FORM program, the first `Local` is read.

    `symbols` are further names that stand for themselves.

    >>> read_expression("SUNTrace[SUNT[a,b].SUNT[a]] SUNT[b]/2")
    tr(a,b,a)*T(b)/2
    """
    if not isinstance(text, str):
        raise InputError(f"a colour expression is text, such as 'tr(a,b,a,b)', not {text!r}")
    work.require(len(text) * prices.COLOUR_CHARACTER, "for a text this long, the estimated number of steps")
    statements = [statement.strip() for statement in text.translate(_TYPOGRAPHY).split(";")]
    main, *others = [statement for statement in statements if statement and not _DECLARATION.match(statement)] or [""]
    defined = {name: Expression.scalar(Polynomial.symbol(name)) for name in symbols}
    for statement in others:
        match = _STATEMENT.fullmatch(statement)
        if match is None:
            raise InputError(f"'{statement[:200]}' follows a semicolon, so it must be a definition: name = diagram")
        if match[1]:
            continue
        defined[match[2]] = _Reader(match[3], {}).whole()
        if defined[match[2]].open_indices:
            raise InputError(f"the definition of {match[2]} has the open index {defined[match[2]].open_indices[0]}")
    if (match := _STATEMENT.fullmatch(main)) and match[1]:
        main = match[3]
    return _Reader(main, defined).whole()
