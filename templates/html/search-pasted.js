// Made by lietables: pasted Unicode and LaTeX as plain notation, as algebra/notation/tokeniser.py reads them.
"use strict";
atlas.search = {
  // A query that the search will not guess at. The message is HTML.
  Refusal: class extends Error {},
};
(() => {
  const SYMBOLS = [
    [/[′’‘ʹ´`]/g, "'"],
    [/[″”“"]/g, "''"],
    [/‴/g, "'''"],
    [/[⊗×⨂·⋅✕Χ]/g, " x "],
    [/[⊕⨁]/g, " + "],
    [/[−–—‐‑]/g, "-"],
    [/[→⟶⊃⊇↦⇒↓]/g, "->"],
    [/[⊂⊆↪]/g, " in "],
    [/[¯‾\u0304]/g, "\u0305"],
    [/[\u200b-\u200d\u2060\ufeff]/g, ""],
    [/∗/g, "*"],
    [/[Λ∧⋀]/g, " alt"],
  ];
  const NAME = String.raw`\d+'*(?:_[vsc]+)?`;
  const FONTS = "mathbf|boldsymbol|bm|textbf|mathbb|mathrm|mathsf|mathfrak|mathit|text|textrm|mbox|pmb|operatorname|underline";
  const pattern = (...template) => new RegExp(String.raw(...template), "g");

  function macroIrrep(_, bar, primes, dim, subscript) {
    return ` ${dim}${"'".repeat(Number(primes ?? 0))}${subscript ? `_${subscript}` : ""}${bar ?? ""} `;
  }

  // Innermost groups first.
  const LATEX = [
    [/\\(?:begin|end)\{[a-zA-Z]+\*?\}|\\[[\]()]|\[\/?i?tex\]|##|&/g, " "],
    [/\\[,;:! ]|\\(?:q?quad|left|right|[bB]igg?[lr]?|allowbreak|displaystyle|bf|rm|boldmath)(?![a-zA-Z])|[~$]/g, " "],
    [/\{\s*\}/g, ""],
    // An exponent or a fraction would run into the number beside it, once the braces are gone.
    [/(\^\s*(?:\{[^{}]*\d\s*\}|\d(?!\d))|frac\s*(?:\d\s*\d|\{[^{}]*\}\s*\{[^{}]*\}))(?=[\d\\{])/g, "$1 "],
    [/(\d)(?=\\[tdc]?frac)/g, "$1 "],
    [/\\(?:(?:big)?otimes|times|cdot)(?![a-zA-Z])/g, " x "],
    [/\\(?:big)?oplus(?![a-zA-Z])/g, " + "],
    [/\\(?:to|[rR]ightarrow|longrightarrow|supset(?:eq)?|mapsto|downarrow)(?![a-zA-Z])/g, "->"],
    [/\\(?:subset(?:eq)?|hookrightarrow)(?![a-zA-Z])/g, " in "],
    [/\^\s*\{\s*((?:\\prime\s*)+)\}|\^\s*\\prime/g, (primes) => "'".repeat(primes.split("\\").length - 1)],
    [/\\(?:lambda|wedge|bigwedge)(?![a-z])/gi, " alt "],
    [/\\(SU|SO|Sp|Spin|U)(?![a-zA-Z])(?:\{(\w+)\})?/g, (_, family, size) => (size ? `${family}(${size})` : family)],
    [/\b(SU|U)_(?:[A-Za-z]|\{(?:[^{}]|\{[^{}]*\})*\})(?=\(\d)/g, "$1"],
    [/\b((?:sl|so|sp|SL|SO|Sp) ?_?\d+) ?([CR])\b/g, "$1($2)"], // the field, as in sl_3 C
    [/\b([EFG])\[(\d)\]/g, "$1$2"],
    [/(\d|bar)_(?:H|\{H\})(?![a-zA-Z])/g, "$1"], // the tag of a Higgs field
    [/(?:\\Gamma|Γ)_\{(\d+(?:,\d+)+)\}/g, "[$1]"], // Fulton and Harris's name for an irrep
    [/\[([^[\]]*[\d)r]\s+\+\s[^[\]]*)\]/g, "($1)"], // square brackets around a sum
    [/\^\s*\{\s*x\s*(\d+)\s*\}/g, "^$1"],
    [/\^\s*(?:\{\s*(?:\\ast|\\star|\*)\s*\}|\\ast|\\star)/g, "^*"],
    // `2\mathbf{8}` is two octets, never the 28. A mark keeps them apart until the name is plain.
    [/(^|[^\w'/^])(\d+)\s*(?=\\(?:mathbf|boldsymbol|bm|textbf|underline|overline|bar|irrep\w*)\b|\{\s*\d)/g, "$1$2\x02"],
    [/\\irrep(bar)?(?:\[(\d{1,2})\])?\s*\{\s*([\d']+)\s*\}()/g, macroIrrep],
    [/\\irrep(bar)?sub(?:\[(\d{1,2})\])?\s*\{\s*([\d']+)\s*\}\s*\{([^{}]*)\}/g, macroIrrep],
    [/\\(?:overline|widebar)\s*\{\s*(\([^{}]*\)|«[^{}«»]*»)\s*\}/g, "$1^*"],
    [/\\dynkin(?:comma)?\s*\{([^{}]*)\}/g, "[$1]"],
    [/\\[tdc]?frac\s*\{\s*([-+]?\s*\d+)\s*\}\s*\{\s*(\d+)\s*\}/g, "$1/$2"],
    [/\\[tdc]?frac\s*(\d)\s*(\d)/g, "$1/$2"],
    [pattern`\\(?:${FONTS})\s*\{([^{}]*)\}`, "$1"],
    [pattern`\\(?:${FONTS})\s*(\d)`, "$1"],
    [pattern`\\(?:overline|bar|widebar)\s*(?:\{\s*(${NAME}|N)\s*\}|([\dN]))`, "$1$2bar"],
    [/\s*_\s*\{\s*([vsc]+)\s*\}/g, "_$1"],
    [/\)\s*_\s*(?:\{([-+\d/,\s]+)\}|([-+]?\d+(?:\/\d+)?))/g, ")($1$2)"],
    [/([_^])\s*\{\s*(\d+)\s*\}/g, "$1$2"],
    [pattern`(^|[^a-zA-Z}\]_^])\{\s*(${NAME}(?:bar|\^?\*)?|[-+]|[a-zA-Z]{2,})\s*\}`, "$1$2"],
  ];

  // The heads name the algebra, which so becomes a word of the query.
  const LIEART = [
    [pattern`Bar\[\s*(${NAME})\s*\]`, "$1bar"],
    [/ProductAlgebra\[([\w,\s]*)\]/g, (_, factors) => factors.replaceAll(",", " x ")],
    [/\bIrrep\[([ABCD])\]\[([\d,\s]+)\]/g, (_, family, digits) => ` ${family}${digits.split(",").length} of [${digits}] `],
    [/\bIrrep\[([A-Z]\w*\d)\]\[(\d+(?:\s*,\s*\d+)+)\]/g, " $1 of [$2] "],
    [pattern`\bIrrep\[([A-Z]\w*\d)\]\[\s*(${NAME}(?:bar)?)\s*\]`, " $1 of $2 "],
    [/^DecomposeIrrep\[(?!.*Irrep\[)(.*),([^,]*)\]$/g, "$1 -> $2"],
    [/^DecomposeProduct\[(?!.*Irrep\[)(.*)\]$/g, (_, factors) => factors.replace(/ , /g, " x ")],
  ];

  const ROWS = String.raw`(?:[-−\d,;/\s⁰¹²³⁴⁵⁶⁷⁸⁹]|\^\{\d+\}|\^(?!\{))+`;
  const ARGUMENT = String.raw`\s*\{(?:[^{}]|\{[^{}]*\})*\}`;
  const OPERATOR = "(?:(?:big)?otimes|(?:big)?oplus|times|cdot|q?quad|left|right)(?![a-zA-Z])";
  const BRACES = new RegExp(
    [
      String.raw`(?:\\left)?\\\{(${ROWS})(?:\\right)?\\\}`,
      String.raw`\\(?!${OPERATOR})[a-zA-Z]+(?:\[\d*\])?(?:${ARGUMENT})+|[_^]${ARGUMENT}`, // arguments are no diagrams
      String.raw`\{(${ROWS})\}(?!\s*(?:['′_]|\^\s*\{?\\prime))`,
    ].join("|"),
    "g",
  );

  function withDiagramsMarked(text) {
    return text.replace(BRACES, (whole, escaped, bare) => {
      const rows = escaped ?? bare;
      return rows === undefined ? whole : `«${rows.replace(/\}(?=\d)/g, " ").replace(/[{}]/g, "")}»`;
    });
  }

  const rewritten = (text, rules) => rules.reduce((current, [from, to]) => current.replace(from, to), text);

  function fromUnicode(text) {
    // Sub- and superscripts lose their meaning under normalisation, so mark them first.
    const marked = text
      .replace(/^\s*(?:“(.*)”|"(.*)")\s*$/, "$1$2")
      .replace(/([⁰¹²³⁴⁵⁶⁷⁸⁹])(?=\d)/g, "$1 ")
      .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^$&")
      .replace(/[₀-₉₊₋ᵥₛ꜀][₀-₉₊₋ᵥₛ꜀/⁄]*/g, "_{$&}")
      .replaceAll("꜀", "c")
      .replace(/(\d)([½⅓⅔¼¾⅙⅚])/g, "$1 $2");
    const normal = rewritten(rewritten(marked, SYMBOLS).normalize("NFKC"), SYMBOLS).replaceAll("⁄", "/");
    return normal.replace(/(?:N|[\d'\u0305]*)\u0305[\d'\u0305]*/g, (name) => `${name.replaceAll("\u0305", "")}bar`);
  }

  // The query in lower case, with Young diagrams in « », which LaTeX's other braces cannot be taken for.
  atlas.search.plain = (query) => {
    let text = fromUnicode(withDiagramsMarked(query.replace(/[«»|\x02]/g, " ")));
    for (let before = ""; text !== before; text = rewritten(text, [...LATEX, ...LIEART])) before = text;
    text = text.replace(/\x02\s*(\d+(?:'|bar|_[vsc]+)*)/g, "($1)").replace(/\x02\s*/g, "");
    return text.replace(/\s+/g, " ").trim().toLowerCase();
  };
})();
