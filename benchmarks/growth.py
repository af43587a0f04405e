"""Grow each kind of request until it is refused, under caps on processor time and memory.

    python benchmarks/growth.py [--scale 0.1] [WORD...]

A size is a hole if it is neither answered nor refused within the caps. Sizes double until one is refused, and are
then bisected, since the costliest request is the largest that is answered. `--scale` shrinks the limits `work`, `rows`
and `cells` and the caps alike, for a quick survey; a hole found so may come from a limit that does not scale, and is
to be confirmed at scale 1. Words choose the families whose command lines contain them.
"""

import argparse
import os
import re
import resource
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lietables.algebra.limits import Limits

COMMAND = [sys.executable, "-c", "from lietables.cli.main import main; main()"]
# "About a minute and 4 GB", and what a process needs to start and to load the kernels.
SECONDS, START_SECONDS = 90, 4
MEGABYTES, START_MEGABYTES = 4096, 400
# Room for mapped libraries and the stacks of threads, which are not resident.
UNTOUCHED_MEGABYTES = 2000
SCRATCH = Path(tempfile.mkdtemp(prefix="lietables-growth-"))


class Family(NamedTuple):
    """A command line for each size, and a size at which it is still quick."""

    line: Callable[[int], str]
    start: int
    largest: int = 10**15
    factor: int = 2


class Run(NamedTuple):
    size: int
    outcome: str
    seconds: float
    megabytes: int

    @property
    def is_hole(self) -> bool:
        return not self.outcome.startswith(("answered", "refused"))


def label(rank: int, total: int) -> str:
    """A Dynkin label whose digits add up to `total`, spread evenly."""
    return "[" + ",".join(str((total + rank - 1 - node) // rank) for node in range(rank)) + "]"


def staircase(boxes: int) -> str:
    """A partition as near to a staircase as its size allows."""
    rows = max(n for n in range(1, boxes + 1) if n * (n + 1) // 2 <= boxes)
    spare = boxes - rows * (rows + 1) // 2
    return "{" + ",".join(str(rows - row + int(row < spare)) for row in range(rows)) + "}"


def crossed_trace(gluons: int) -> str:
    indices = ",".join(f"a{number}" for number in range(gluons))
    return f"tr({indices},{indices})"


def manuscript(equations: int) -> Path:
    path = SCRATCH / "paper.tex"
    path.write_text("In $SU(3)$,\n" + "$3 \\times \\bar{3} = 1 + 8$\n" * equations)
    return path


def spec(text: str) -> Path:
    path = SCRATCH / "spec.toml"
    path.write_text(text)
    return path


def schur_spec(degree: int) -> Path:
    return spec(f'[[schur]]\nproducts = "2..{degree}"')


def spin_spec(max_dim: int) -> Path:
    return spec(f'[[algebra]]\nname = "SU2"\nproducts = {{ max_dim = {max_dim} }}')


FAMILIES = [
    Family(lambda n: f"algebra SO{2 * n} --basis orthogonal", 128, 128),
    Family(lambda n: f"subalgebras SO{2 * n}", 128, 128),
    Family(lambda n: f"subalgebras Sp{2 * n} --matrix", 128, 128),
    Family(lambda n: f"irrep SO{2 * n} {label(n, 9 * n)}", 128, 128),
    Family(lambda n: f"irreps SU2 --max-dim {n}", 20_000),
    Family(lambda n: f"irreps SU3 --max-dim {n} --format json", 100_000, factor=4),
    Family(lambda n: f"irreps SU100 --max-dim {10**n}", 8, 50),
    Family(lambda n: f"find all --dim {10**n}", 6, 50),
    Family(lambda n: f"find all --dim 1000 --max-rank {n}", 32, 128),
    Family(lambda n: f"find SU3 --contains 27 --max-dim {n}", 2000, factor=4),
    Family(lambda n: f"find SO10 --contains '(1,1)(0)' --under SM --max-dim {n}", 10**4, factor=10),
    Family(lambda n: f"weights SU3 [{n},{n}]", 200),
    Family(lambda n: f"weights SO12 {label(6, n)} --basis orthogonal --format json", 4),
    Family(lambda n: f"weights E8 {label(8, n)} --dominant", 6),
    Family(lambda n: f"weights SU{n + 1} {label(n, 2)}", 32, 128),
    Family(lambda n: f"product SU2 [{n}] [{n}]", 100_000),
    Family(lambda n: f"product SU3 [{n},{n}] [{n},{n}] --format json", 150),
    Family(lambda n: f"product E8 {label(8, n)} {label(8, n)}", 2),
    Family(lambda n: f"product SU12 {label(11, n)} {label(11, n)} --format csv", 4),
    Family(lambda n: f"product SO{2 * n} {label(n, 3)} {label(n, 2)}", 16, 128),
    Family(lambda n: f"product E8 248^{n}", 16),
    Family(lambda n: f"product SU3 27^{n}", 50),
    Family(lambda n: f"product SU3xSU2xU1 '((3,2)(1/6)+(3bar,1)(-2/3)+(1,2)(1/2)+(8,1)(0))^{n}'", 12),
    Family(lambda n: f"branch E8 {label(8, n)} SO16", 3),
    Family(lambda n: f"branch E8 {label(8, n)} SU2[1240]", 512, factor=8),
    Family(lambda n: f"branch E7 {label(7, 7 * n + 1)} SU2[231]", 1, factor=8),
    Family(lambda n: f"branch SO10 {label(5, n)} SM", 6),
    Family(lambda n: f"branch SU{n + 1} {label(n, 2)} SO{n + 1}", 32, 128),
    Family(lambda n: f"branch SU{n} {n} SU2xSU2xSU2xSU2xSU2xU1xU1", 16, 128),
    Family(lambda n: f"plethysm SU2 {n + 1} sym{min(n, 500)}", 100),
    Family(lambda n: f"plethysm SU2 3+{n + 1} sym{n}", 30),
    Family(lambda n: f"plethysm SU3 10 {staircase(n)}", 16),
    Family(lambda n: f"plethysm E8 248 alt{n}", 16),
    Family(lambda n: f"schur {{2}}@{{{n}}}", 30),
    Family(lambda n: f"schur {{2,1}}@{staircase(n)}", 6),
    Family(lambda n: f"schur {{3}}@{{{n}}} --rows 6", 8),
    Family(lambda n: f"schur {staircase(n)}*{staircase(n)}", 12),
    Family(lambda n: f"schur {staircase(2 * n)}/{staircase(n)}", 12),
    Family(lambda n: f"schur {staircase(n)}x{staircase(n)}", 18),
    Family(lambda n: f"schur ({{2,1}}+{{1}})^{n}", 6),
    Family(lambda n: f"schur {staircase(n)} --character all", 18),
    Family(lambda n: f"schur {staircase(n)} --reduce U20->O20", 15),
    Family(lambda n: f"schur {staircase(n)} --reduce U16->U4*U4", 10),
    Family(lambda n: f"schur {{4,2,1}} --reduce O{n}->S{n + 1}", 17),
    Family(lambda n: f"nuclei {n}", 50),
    Family(lambda n: f"clebsch SU3 [{n},{n}] [{n},{n}]", 2),
    Family(lambda n: f"invariants SU3{' 8' * n}", 3),
    Family(lambda n: f"generators SU3 [{n},{n}]", 8),
    Family(lambda n: f"indices E7 {label(7, n)}", 1),
    Family(lambda n: f"traces SO10 16 --order {n}", 8),
    Family(lambda n: f"colour {crossed_trace(n)}", 4),
    Family(lambda n: f"generate {schur_spec(n)} --dry-run", 12, 50),
    Family(lambda n: f"render {spin_spec(n)} -o {SCRATCH / 'tables'} --format latex", 75),
    Family(lambda n: f"check {manuscript(n)}", 2000, factor=4),
]


def measure(line: str, size: int, scale: float) -> Run:
    """Run one command line under the caps."""
    seconds = int(START_SECONDS + scale * SECONDS)
    megabytes = int(START_MEGABYTES + scale * (MEGABYTES - START_MEGABYTES))
    words = shlex.split(line)
    for name in ("work", "rows", "cells"):
        words += ["--limit", f"{name}={int(scale * getattr(Limits(), name))}"]

    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_DATA, ((megabytes + UNTOUCHED_MEGABYTES) * 2**20,) * 2)

    with subprocess.Popen(
        [*COMMAND, *words], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, preexec_fn=cap
    ) as process:
        assert process.stderr is not None
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    peak = usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
    limit = re.search(r"--limit (\w+)=N", errors)
    if peak > megabytes:
        outcome = "OUT OF MEMORY"
    elif process.returncode == 0:
        outcome = "answered"
    elif process.returncode == 2 and limit:
        outcome = f"refused ({limit[1]})"
    elif process.returncode == 2 and "Give the steps" in errors:
        outcome = "answered"  # with the chains to choose from
    elif process.returncode < 0:
        outcome = "OUT OF TIME"
    else:
        outcome = f"FAILED: {errors.strip().splitlines()[-1:]}"
    return Run(size, outcome, usage.ru_utime + usage.ru_stime, peak)


def grow(family: Family, scale: float, bisections: int) -> list[Run]:
    """The runs of one family, up to its first hole."""
    runs = [measure(family.line(family.start), family.start, scale)]
    while runs[-1].outcome == "answered" and runs[-1].size < family.largest:
        size = min(family.factor * runs[-1].size, family.largest)
        runs.append(measure(family.line(size), size, scale))
    if runs[-1].outcome == "answered":
        return runs
    answered = runs[-2].size if len(runs) > 1 else 0
    refused = runs[-1].size
    for _ in range(bisections):
        size = (answered + refused) // 2
        if runs[-1].is_hole or size == answered:
            break
        runs.append(measure(family.line(size), size, scale))
        if runs[-1].outcome == "answered":
            answered = size
        else:
            refused = size
    return runs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--scale", type=float, default=1.0)
    parser.add_argument("--bisections", type=int, default=2)
    options = parser.parse_args()
    # Compiling is paid once, and by none of the requests below.
    for line in ("product E8 248^12", "branch E8 6899079264 SO16"):
        measure(line, 0, 1.0)
    holes = 0
    for family in FAMILIES:
        first = family.line(family.start)
        if options.words and not any(word in first for word in options.words):
            continue
        print(first[:100], flush=True)
        for run in sorted(grow(family, options.scale, options.bisections)):
            print(f"  {run.size:>10}  {run.seconds:5.1f} s  {run.megabytes:5} MB  {run.outcome}", flush=True)
            holes += run.is_hole
    shutil.rmtree(SCRATCH)
    print(f"{holes} hole(s)")
    return 1 if holes else 0


if __name__ == "__main__":
    sys.exit(main())
