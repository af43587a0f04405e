"""Telling what a file holds, so that an output replaces only a file of its own type."""

import codecs
import csv
import io
import os
import re

SAMPLE_BYTES = 65_536

_CSV = "CSV"
_JSON = "JSON"
_SVG = "an SVG figure"
_DIAGRAM = "a diagram in text"
_TEXT = "other text"
_SIGNATURES = {b"\x89HDF": "HDF5", b"%PDF-": "a PDF", b"\x89PNG": "a PNG image"}
_OPENINGS = {
    _SVG: r"(<[?!][^>]*>\s*)*<svg\b",
    _JSON: r'\{\s*["}]',
    "a Mathematica list": r"\{\s*<\|",
    "a TikZ picture": r"(%.*\n\s*)*\\begin\{tikzpicture\}",
}
# What a text is taken for when its content does not tell.
_ENDINGS = {".csv": _CSV, ".json": _JSON, ".svg": _SVG, ".txt": _DIAGRAM}
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even = start[0::2].count(0)
    odd = start[1::2].count(0)
    has_many_zeros = len(start) > 1 and 4 * max(even, odd) > len(start)
    is_one_sided = 4 * min(even, odd) < max(even, odd)
    if has_many_zeros and is_one_sided:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _archive_type(sample: bytes) -> str:
    # The header of the first member gives the length of its name, and ends with the name.
    length = int.from_bytes(sample[26:28], "little")
    first_name = sample[30 : 30 + length]
    return "NumPy arrays" if first_name.endswith(b".npy") else "a ZIP archive"


def _is_table(text: str, is_whole: bool) -> bool:
    """Whether commas split the text into a header and rows of the same width."""
    try:
        rows = [row for row in csv.reader(io.StringIO(text, newline="")) if row]
    except csv.Error:
        return False
    if not is_whole:
        rows = rows[:-1]
    elif len(rows) < 2:
        return False
    if not rows or len(rows[0]) < 2:
        return False
    head = rows[0]
    is_prose = any(cell.startswith(" ") for cell in head)
    return not is_prose and all(len(row) == len(head) for row in rows)


def _text_type(text: str, is_whole: bool) -> str:
    for name, opening in _OPENINGS.items():
        if re.match(opening, text.lstrip()):
            return name
    if _is_table(text, is_whole):
        return _CSV
    has_only_strokes = re.fullmatch(r"[\s\d\[\]oX*#=≡<>|/\\.+-]*", text)
    has_nodes_or_boxes = re.search(r"[oX*\[]", text) or text.strip() == "."
    return _DIAGRAM if has_only_strokes and has_nodes_or_boxes else _TEXT


def type_of(sample: bytes) -> str:
    """What a file holds, in words for a message, from its first `SAMPLE_BYTES`."""
    for signature, name in _SIGNATURES.items():
        if sample.startswith(signature):
            return name
    if sample.startswith(b"PK\x03\x04"):
        return _archive_type(sample)
    text = sample.decode(marked_encoding(sample) or "utf-8", "replace")
    if "\0" in text:
        return "binary data"
    return _text_type(text, is_whole=len(sample) < SAMPLE_BYTES)


def may_replace(new_type: str, old_type: str, path: str) -> bool:
    """Whether both are of one type. An old text that could be anything is of the type that its name says."""
    if new_type == old_type:
        return True
    ending = os.path.splitext(path)[1].lower()
    return old_type in (_TEXT, _DIAGRAM) and _ENDINGS.get(ending) == new_type
