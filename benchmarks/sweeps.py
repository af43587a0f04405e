"""Sweeps: the appendix from nothing, 100,000 products against LiE, and memory at ten times the size."""

import random
import sys
import tempfile
from pathlib import Path

import peer

from lietables.algebra import Algebra, Irrep
from lietables.lookup import Database
from lietables.store.layout import Address

ALGEBRAS = ["SU4", "SU5", "SU6", "SO7", "SO8", "SO10", "Sp6", "E6", "F4", "G2"]


def product_spec(path: Path, count: int) -> Path:
    """Each of the `count` lowest irreps times each of the 12 lowest."""
    path.write_text(f"[[algebra]]\nname = {ALGEBRAS}\nproducts = {{ count = {count}, partners = 12 }}\n")
    return path


def stored_products(db: Database) -> list[tuple[Irrep, Irrep]]:
    pairs = []
    for table in db.store.tables():
        if table.address == Address("products", table.address.subject):
            algebra = Algebra(table.address.subject)
            keys = table["key"].read().reshape(-1, 2, algebra.rank).tolist()
            pairs += [(algebra.from_label(left), algebra.from_label(right)) for left, right in keys]
    return pairs


def lie_products(pairs: list[tuple[Irrep, Irrep]], end: str = "") -> peer.Measured:
    def call(a: Irrep, b: Irrep) -> str:
        return f"tensor({peer.label(a.algebra, a.label)},{peer.label(a.algebra, b.label)},{peer.group(a.algebra)})"

    return peer.lie("".join(f"print({call(a, b)})\n{end}" for a, b in pairs))


def compare_sample(path: Path, size: int) -> None:
    """Stop unless LiE agrees with a seeded sample of a file's products."""
    with Database(path, stored_only=True) as db:
        pairs = random.Random(4).sample(stored_products(db), size)
        for (a, b), text in zip(pairs, lie_products(pairs, 'print("@")\n').output.split("@")[:-1], strict=True):
            terms = {peer.BOURBAKI.to_user(a.algebra, x.label): n for x, n in db.product(a.algebra, a, b)}
            if terms != peer.polynomial(text):
                raise SystemExit(f"LiE disagrees about {a} x {b} in {a.algebra}")
    print(f"\nLiE agrees with {size} random products of {path.name}.")


def main(folder: Path) -> None:
    peer.heading("Sweeps", "Sweep", "Rows", "Seconds", "MB", "File, MB")

    def sweep(title: str, spec: str | Path, name: str, **environment: str) -> peer.Measured:
        run = peer.ours("generate", spec, "-o", folder / name, "--quiet", environment=environment)
        with Database(folder / name) as db:
            rows = sum(len(table) for table in db.store.tables())
        peer.row(title, rows, run.seconds, run.megabytes, (folder / name).stat().st_size / 1e6)
        return run

    sweep("appendix, compilation included", "appendix", "appendix.h5", NUMBA_CACHE_DIR=str(folder / "empty"))
    sweep("p-f shell", "pf-shell", "shell.h5")
    run = sweep("products", product_spec(folder / "small.toml", 1100), "products.h5")
    with Database(folder / "products.h5") as db:
        pairs = stored_products(db)
    theirs = lie_products(pairs)
    peer.row("the same, printed by LiE", len(pairs), theirs.seconds, theirs.megabytes, len(theirs.output) / 1e6)
    sweep("ten times the products", product_spec(folder / "large.toml", 11000), "large.h5")
    print(f"\nThe sweep of products ran at {theirs.seconds / run.seconds:.1f} times LiE's speed.")
    compare_sample(folder / "products.h5", 500)


if __name__ == "__main__":
    if sys.argv[1:]:
        compare_sample(Path(sys.argv[1]), 2000)
    else:
        with tempfile.TemporaryDirectory() as name:
            main(Path(name))
