"""The record that a rendered folder keeps of our files, by which we tell them from the user's and see edits."""

import json
from collections.abc import Mapping
from enum import Enum, auto
from hashlib import sha256
from pathlib import Path

from lietables.render.environment import SIGNATURE
from lietables.store.text_files import write_whole

MANIFEST = ".lietables-files.json"
# Release 0.1.0 kept no record. Each of its renders wrote these files, which date the folder.
_ALWAYS_WRITTEN = {
    "latex": ("lietables.sty", "lietables-appendix.tex"),
    "html": ("atlas.css", "conventions.html", "index.html"),
}
_LATEX_ENDINGS = (".tex", ".sty", ".pdf", ".log")
# Files that carry no signature, and the ending of the signed one that came with each.
_SIGNED_BY = {".csv": ".html", ".pdf": ".tex", ".log": ".tex"}


class FileOrigin(Enum):
    OURS = auto()
    UNRECORDED = auto()  # ours by its signature, and unchanged as far as its date tells
    EDITED = auto()
    FOREIGN = auto()


def checksum(path: Path) -> str:
    """Of the content, whatever line ends git or another system has given it."""
    return sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:32]


def _is_signed(path: Path) -> bool:
    if not path.is_file():
        return False
    with open(path, "rb") as stream:
        return SIGNATURE.encode() in stream.read(400)


def _unrecorded_renders(folder: Path) -> dict[str, int]:
    """For each format, when its files were moved into the folder: after all were written, and before any edit."""
    times = {}
    for markup, names in _ALWAYS_WRITTEN.items():
        if all(_is_signed(folder / name) for name in names):
            times[markup] = min((folder / name).stat().st_ctime_ns for name in names)
    return times


class Manifest:
    """The checksums that each file may have, by its path within the folder."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / MANIFEST
        self.is_readable = True
        self.checksums: dict[str, list[str]] = {}
        self._unrecorded: dict[str, int] = {}
        if not self.path.exists():
            self._unrecorded = _unrecorded_renders(folder)
            return
        try:
            record = json.loads(self.path.read_bytes())
            self.checksums = {name: text.split() for name, text in record["files"].items()}
            self._unrecorded = {markup: int(time) for markup, time in record.get("unrecorded", {}).items()}
        except (ValueError, KeyError, TypeError, AttributeError):
            self.is_readable = False

    def origin(self, name: str) -> FileOrigin:
        """Whose work the file is that now has this name."""
        path = self.path.parent / name
        if name in self.checksums:
            return FileOrigin.OURS if checksum(path) in self.checksums[name] else FileOrigin.EDITED
        rendered = self._unrecorded.get("latex" if path.suffix in _LATEX_ENDINGS else "html")
        signed = path.with_suffix(_SIGNED_BY.get(path.suffix, path.suffix))
        if rendered is None or not _is_signed(signed):
            return FileOrigin.FOREIGN
        return FileOrigin.UNRECORDED if path.stat().st_mtime_ns <= rendered else FileOrigin.EDITED

    def record(self, checksums: Mapping[str, list[str]]) -> None:
        """Write these entries into the file, and keep its others: a render in another format may just have ended."""
        entries = Manifest(self.path.parent).checksums | dict(checksums)
        record: dict[str, object] = {
            "about": f"{SIGNATURE}: checksums of the files that it wrote here, so that it replaces no other.",
            "files": {name: " ".join(entries[name]) for name in sorted(entries)},
        }
        if self._unrecorded:
            record["unrecorded"] = self._unrecorded
        write_whole(self.path, (json.dumps(record, indent=1) + "\n").encode(), force=True)
