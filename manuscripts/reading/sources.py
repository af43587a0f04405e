"""A manuscript as one text: included files in their places and macros expanded, with the origin of each part."""

import os
import re
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

from lietables.algebra import InputError, limits
from lietables.manuscripts.reading.macros import DEFINERS, Macros, argument, option
from lietables.store.text_files import read_text

_INCLUDERS = {"input", "include", "subfile", "subfileinclude", "includestandalone", "InputIfFileExists"}
_IMPORTERS = {"import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom"}
_LOADERS = {"usepackage": ".sty", "RequirePackage": ".sty", "documentclass": ".cls", "LoadClass": ".cls"}
_PICTURES = {".pgf", ".tikz", ".pdf_tex", ".eps_tex", ".pdf_t", ".pstex_t", ".bbl"}
_COMMAND = re.compile(r"\\([a-zA-Z]+)|\\.|%")
_BARE_NAME = re.compile(r"[ \t]+([^\s{}\\%]+)")
_UNTYPESET = re.compile(
    r"\\begin\{(verbatim\*?|Verbatim|comment|lstlisting|minted)\}.*?(?:\\end\{\1\}|\Z)"
    r"|\\verb\*?([^\sa-zA-Z])[^\n]*?\2|\\[\\%]|%(?P<comment>[^\n]*)",
    re.DOTALL,
)
_CONDITIONAL = re.compile(r"\\(?:(?P<opening>if(?!f\b|thenelse)[a-zA-Z]*)|fi|else)(?![a-zA-Z])")
_DEEPEST_MACRO = 16
_MOST_EXPANSIONS_IN_ONE = 20_000


class Place(NamedTuple):
    """A line of a file."""

    path: str
    line: int


class Remark(NamedTuple):
    """A comment, or a reason why something was not read, at an offset in the text."""

    offset: int
    text: str
    reason: str = ""


class SourceText:
    """A text that is put together from pieces of files."""

    def __init__(self) -> None:
        self.comments: list[Remark] = []
        self.failures: list[Remark] = []
        self.size = 0
        self._pieces: list[str] = []
        self._offsets: list[int] = []
        self._places: list[Place] = []

    def add(self, text: str, place: Place) -> None:
        """Append a piece that starts at this place."""
        for number, line in enumerate(re.findall(r"[^\n]*\n|[^\n]+", text)):
            self._pieces.append(line)
            self._offsets.append(self.size)
            self._places.append(Place(place.path, place.line + number))
            self.size += len(line)

    def text(self) -> str:
        """All the pieces."""
        return "".join(self._pieces)

    def place(self, offset: int) -> Place:
        """Where the character at an offset was written."""
        return self._places[max(0, bisect_right(self._offsets, offset) - 1)]


class _File(NamedTuple):
    """A file that is being read: the folder to which its imports are relative, and its comments by line."""

    path: Path
    folder: Path
    comments: dict[int, str]


class Expander:
    """Reads LaTeX into a `SourceText`."""

    def __init__(self, macros: Macros) -> None:
        self.source = SourceText()
        self.macros = macros
        self._open: list[_File] = []
        self._loaded: set[Path] = set()
        self._expansions = 0

    def read(self, path: Path, text: str, folder: Path | None = None) -> None:
        """Append the text of a file, and of all that it includes."""
        text, comments = _without_comments(text)
        self._open.append(_File(path, folder or path.parent, comments))
        self._scan(text, line=1, depth=0)
        self._open.pop()

    def _scan(self, text: str, line: int, depth: int) -> None:
        path = str(self._open[-1].path)
        copied = position = 0
        while match := _COMMAND.search(text, position):
            position = match.end()
            name = match[1] or match[0]
            if not self._is_ours(name, text, position):
                continue
            self.source.add(text[copied : match.start()], Place(path, line))
            line += text.count("\n", copied, match.start())
            position = self._obey(name, text, position, Place(path, line), depth)
            line += text.count("\n", match.start(), position)
            copied = position
        self.source.add(text[copied:], Place(path, line))

    def _is_ours(self, name: str, text: str, end: int) -> bool:
        if name == "end":
            return text.startswith("{document}", end)
        tables = (self.macros.known, DEFINERS, _INCLUDERS, _IMPORTERS, _LOADERS, ("%", "iffalse", "endinput"))
        return any(name in table for table in tables)

    def _obey(self, name: str, text: str, start: int, place: Place, depth: int) -> int:
        """Carry out a command whose arguments begin at `start`, and return where they end."""
        if name == "%":
            if comment := self._open[-1].comments.pop(place.line, ""):
                self.source.comments.append(Remark(self.source.size, comment))
            self.source.add("%", place)
            return start
        if name in ("end", "endinput"):
            return len(text)
        if name == "iffalse":
            return _after_false_branch(text, start)
        if name in DEFINERS:
            return self.macros.define(name, text, start)
        if name in self.macros.known:
            return self._expand(name, text, start, place, depth)
        if name in _LOADERS:
            return self._load(name, text, start)
        return self._include(name, text, start, place)

    def _expand(self, name: str, text: str, start: int, place: Place, depth: int) -> int:
        body, end = self.macros.use(name, text, start)
        self._expansions = self._expansions + 1 if depth else 0
        if self.source.size + len(body) > 4 * limits.file_size:
            raise limits.error("file_size", f"{place.path}:{place.line}: the macros expand without end")
        if depth >= _DEEPEST_MACRO or self._expansions > _MOST_EXPANSIONS_IN_ONE:
            self.source.add(rf"\{name} ", place)
            return start
        # A macro that stands for nothing must not leave a blank line, nor one that ends in a command run on.
        if not body:
            body = r"\relax "
        elif re.search(r"\\[a-zA-Z]+$", body):
            body += " "
        self._scan(body, place.line, depth + 1)
        return end

    def _expanded(self, text: str) -> str:
        """The name of a file may hold macros too."""
        if "\\" in text:
            text = expanded(text, self.macros)
        return text.strip().strip('"')

    def _include(self, command: str, text: str, start: int, place: Place) -> int:
        current = self._open[-1]
        # TeX looks where it is run, which may be a folder above the main file.
        main = self._open[0].folder
        folders = [current.folder, main, current.path.parent, main / "..", main / "../.."]
        after_star = start + 1 if text.startswith("*", start) else start
        _, end = option(text, after_star)
        if command in _IMPORTERS:
            subfolder, end = argument(text, end)
            folders = [folder / self._expanded(subfolder) for folder in folders]
        if bare := _BARE_NAME.match(text, end):
            name, end = bare[1], bare.end()
        else:
            name, end = argument(text, end)
        name = self._expanded(name)
        if Path(name).suffix in _PICTURES:
            return end
        path = _found(folders, [f"{name}.tex", name])
        if path is not None:
            moves = command in _IMPORTERS or command.startswith("subfile")
            reason = self._follow(path, path.parent if moves else current.folder)
        else:
            reason = "" if command == "InputIfFileExists" else "there is no such file"
        if reason:
            written = " ".join(f"\\{command}{text[start:end]}".split())
            self.source.failures.append(Remark(self.source.size, written, f"this file cannot be followed: {reason}"))
        self.source.add(r"\relax ", place)
        return end

    def _follow(self, path: Path, folder: Path) -> str:
        """Read an included file, or else say why not."""
        if any(path.resolve() == file.path.resolve() for file in self._open):
            return "it includes itself"
        limits.require("nesting", len(self._open), f"the depth at which {path} is included")
        limits.require("file_size", self.source.size / 4, "a quarter of the size of the included files")
        try:
            text = read_text(path)
        except InputError as error:
            return str(error)
        self.read(path, text, folder)
        return ""

    def _load(self, command: str, text: str, start: int) -> int:
        """Take the macros, and nothing else, from the packages and the class that lie beside the manuscript."""
        options, end = option(text, start)
        names, end = argument(text, end)
        files = [name.strip() + _LOADERS[command] for name in names.split(",") if name.strip() != "lietables"]
        if names == "subfiles" and options:
            files = [options, f"{options}.tex"]
        for name in files:
            path = _found([self._open[0].folder, self._open[-1].path.parent], [name])
            if path is None or path.resolve() in self._loaded:
                continue
            self._loaded.add(path.resolve())
            try:
                preamble = read_text(path).partition(r"\begin{document}")[0]
            except InputError:
                continue  # an equation that needs its macros is reported as not read
            loader = Expander(self.macros)
            loader._loaded = self._loaded
            loader.read(path, preamble)
        return end


def expanded(text: str, macros: Macros) -> str:
    """A piece of LaTeX with its macros expanded. Those that it defines are kept in `macros`."""
    expander = Expander(macros)
    expander.read(Path(), text)
    return expander.source.text()


def _found(folders: list[Path], names: list[str]) -> Path | None:
    for folder in folders:
        for name in names:
            path = os.path.normpath(folder / name)
            if os.path.isfile(path):
                return Path(path)
    return None


def _without_comments(text: str) -> tuple[str, dict[int, str]]:
    """The text with a bare % for each comment and without verbatim text, and the comments by line."""
    comments = {}
    line, counted = 1, 0

    def replacement(match: re.Match[str]) -> str:
        nonlocal line, counted
        if match["comment"] is not None:
            line += text.count("\n", counted, match.start())
            counted = match.start()
            comments[line] = match["comment"]
            return "%"
        if match[1] or match[2]:
            return "." + "\n" * match[0].count("\n")
        return match[0]

    return _UNTYPESET.sub(replacement, text), comments


def _after_false_branch(text: str, start: int) -> int:
    depth = 1
    for match in _CONDITIONAL.finditer(text, start):
        if match["opening"]:
            depth += 1
        elif depth == 1:
            return match.end()
        elif match[0] == r"\fi":
            depth -= 1
    return start
