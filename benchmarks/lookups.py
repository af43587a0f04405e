"""Stored lookups against bare h5py, and the commands that should answer while the user waits."""

import random
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import peer
from sweeps import product_spec, stored_products

from lietables.algebra import Algebra
from lietables.generator import generate
from lietables.lookup import Database


def crossed(n: int) -> str:
    indices = ",".join("abcdefgh"[:n])
    return f"tr({indices},{indices})"


COMMANDS = [
    ["indices", "E8", "3875"],
    ["colour", crossed(7)],
    ["colour", crossed(8)],
    ["clebsch", "SO10", "16", "16"],
    ["clebsch", "E6", "27", "27"],
    ["clebsch", "E8", "248", "248"],
    ["clebsch", "E6", "650", "650", "--into", "1"],
    ["clebsch", "SU5", "1,2,2,2", "1"],
]


def warm_microseconds(path: Path) -> tuple[float, float]:
    """The median time of a product by name: the first time that it is asked for, and the second."""
    with Database(path, stored_only=True) as db:
        pairs = [(a, b) for a, b in stored_products(db) if a.dim < 500 and b.dim < 500]
        queries = [(a.algebra.name, a.name, b.name) for a, b in random.Random(1).sample(pairs, 300)]
        times = []
        for query in queries * 2:
            start = time.perf_counter()
            db.product(*query)
            times.append(1e6 * (time.perf_counter() - start))
    return median(times[:300]), median(times[300:])


def stored_lookups(folder: Path) -> None:
    peer.heading(
        "Stored lookups", "File", "Products", "Process, s", "`import h5py`, s", "Ratio", "Warm, µs", "Repeated, µs"
    )
    for count in (45, 4200):
        rows = generate(product_spec(folder / "spec.toml", count), path := folder / f"{count}.h5").rows["products"]
        runs = [
            (
                peer.ours("product", "E6", "27", "27", "--db", path, "--stored-only"),
                peer.measured([sys.executable, "-c", "import h5py"]),
            )
            for _ in range(15)
        ]
        ours, bare = (median(run.seconds for run in column) for column in zip(*runs, strict=True))
        peer.row(f"{path.stat().st_size / 1e6:.1f} MB", rows, ours, bare, ours / bare, *warm_microseconds(path))


def computed_queries(folder: Path) -> None:
    peer.heading("Whole processes, with nothing stored", "Command", "Seconds", "MB")
    run = peer.ours(
        "product", "SO10", "126", "210", "--compute", environment={"NUMBA_CACHE_DIR": str(folder / "empty")}
    )
    peer.row("`product SO10 126 210`, at the very first use", run.seconds, run.megabytes)
    for words in COMMANDS:
        run = peer.ours(*words, "--compute")
        peer.row(f"`{' '.join(words)}`", run.seconds, run.megabytes)
    names = [f"{family}{rank}" for family in "ABCD" for rank in range(4, 31)] + ["E6", "E7", "E8", "F4", "G2"]
    seconds, name = max((peer.ours("subalgebras", name, "--compute").seconds, name) for name in names)
    peer.row(f"`subalgebras {Algebra(name)}`, the slowest to rank 30", seconds, "")
    for title, words in {
        "`generate invariants`, with the E8 table": [
            "generate",
            "invariants",
            "-o",
            folder / "invariants.h5",
            "--quiet",
        ],
        "`render standard --format html`": ["render", "standard", "--format", "html", "-o", folder / "site"],
    }.items():
        run = peer.ours(*words)
        peer.row(title, run.seconds, run.megabytes)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        stored_lookups(Path(temporary))
        computed_queries(Path(temporary))
