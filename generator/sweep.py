"""Running a sweep: compute what no file has yet, spool it, and write the file only when it is whole."""

import logging
import os
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from tqdm import tqdm

from lietables.algebra import InputError, LieTablesError
from lietables.generator.kinds import KINDS
from lietables.generator.plan import Donors, Planned, defining_attributes, planned_tables
from lietables.generator.spec import Spec, load_spec
from lietables.generator.spool import Spool
from lietables.generator.verification import require_digest
from lietables.generator.workers import Pool, Task, code_fingerprint, worker_pool
from lietables.generator.writer import Writer
from lietables.lookup.errors import DamagedError, DatabaseError
from lietables.lookup.layout import Block, Request, joined
from lietables.lookup.store import Store

log = logging.getLogger("lietables")
FilePath = str | os.PathLike[str]


class SweepError(LieTablesError):
    """A sweep was stopped from outside. Its finished work is kept."""


class Summary(NamedTuple):
    """`reused` rows came from an earlier file, and `resumed` ones from a sweep that was stopped."""

    rows: dict[str, int]
    tasks: int
    computed: int
    reused: int
    resumed: int
    digest: str = ""


class _Sweep:
    """Feeds a bounded number of tasks to the pool, and writes each table as soon as it is complete."""

    def __init__(self, spool: Spool, pool: Pool, writer: Writer, bar: "tqdm[Any]") -> None:
        self.spool, self.pool, self.writer, self.bar = spool, pool, writer, bar
        self.running: dict[Future[Block], tuple[Path, list[Block], int]] = {}
        self.waiting: deque[tuple[Planned, list[Path]]] = deque()

    def add(self, planned: Planned, stores: Sequence[Store]) -> None:
        donors, paths = Donors(planned, stores), []
        self.bar.set_postfix_str(" ".join(planned.address[:2]), refresh=False)
        for keys in planned.chunks():
            paths.append(path := self.spool.place(planned.address, planned.attributes, keys))
            if self.spool.has(path):
                self.bar.update(len(keys))
            elif len(missing := donors.missing(keys)):
                future = self.pool.submit(Task.of(planned.address, planned.attributes, missing))
                self.running[future] = (path, donors.blocks(keys), len(keys))
                self.collect(leaving=8 * self.pool.size)
            else:
                self.spool.save(path, joined(donors.blocks(keys)))
                self.bar.update(len(keys))
        self.waiting.append((planned, paths))

    def collect(self, leaving: int) -> None:
        while True:
            finished, _ = wait(self.running, 1 if len(self.running) > leaving else 0, FIRST_COMPLETED)
            for future in finished:
                path, donated, rows = self.running.pop(future)
                self.spool.save(path, joined([future.result(), *donated]))
                self.bar.update(rows)
            self.bar.update(0)
            unfinished = {path for path, _, _ in self.running.values()}
            while self.waiting and unfinished.isdisjoint(self.waiting[0][1]):
                self.write(*self.waiting.popleft())
            if len(self.running) <= leaving:
                return

    def write(self, planned: Planned, paths: list[Path]) -> None:
        complete = KINDS[planned.address.kind].complete_to(planned.address, planned.keys)
        attributes = {**planned.attributes, "complete_to": str(complete)}
        self.writer.add(planned.address, attributes, lambda: map(self.spool.load, paths))


def _summary(requests: Sequence[Request], spool: Spool, stores: Sequence[Store]) -> Summary:
    rows: dict[str, int] = {}
    tasks = computed = resumed = 0
    for planned in planned_tables(requests):
        rows[planned.address.kind] = rows.get(planned.address.kind, 0) + len(planned.keys)
        donors = Donors(planned, stores)
        for keys in planned.chunks():
            if spool.has(spool.place(planned.address, planned.attributes, keys)):
                resumed += len(keys)
            elif missing := len(donors.missing(keys)):
                tasks, computed = tasks + 1, computed + missing
    if not rows:
        raise InputError("the spec selects no row at all; raise its bounds")
    return Summary(rows, tasks, computed, sum(rows.values()) - computed - resumed, resumed)


def _is_ours(path: Path) -> bool:
    """Whether a file is one of ours, even a damaged one, so that replacing it loses nothing."""
    with open(path, "rb") as stream:
        start = stream.read(4096)
    return not start or (start.startswith(b"\x89HDF") and b"format_version" in start and b"lietables" in start)


def _require_replaceable(output: Path) -> None:
    if output.exists():
        try:
            Store(output).close()
        except (DatabaseError, DamagedError) as error:
            if not output.is_file() or "upgrade" in str(error) or not _is_ours(output):
                raise InputError(f"{error}, so it is left alone; choose another name for the output") from None


@contextmanager
def _reusable(paths: Sequence[FilePath]) -> Iterator[list[Store]]:
    """Those of the files that this very code made, and that are whole."""
    with ExitStack() as stack:
        stores = []
        for path in filter(os.path.exists, paths):
            try:
                store = stack.enter_context(closing(Store(path)))
                if store.attributes.get("code") == code_fingerprint():
                    require_digest(store)
                    stores.append(store)
            except (DatabaseError, DamagedError) as error:
                log.warning("nothing is reused: %s", error)
        yield stores


@contextmanager
def _stopped_cleanly(output: Path) -> Iterator[None]:
    again = f"{output} is as it was; run the same command again to resume"
    try:
        yield
    except (BrokenExecutor, CancelledError):
        raise SweepError(f"a worker was lost (killed, or out of memory). {again}") from None
    except (PermissionError, NotADirectoryError, FileExistsError) as error:
        raise InputError(f"cannot write {output}: {error.strerror}") from None
    except OSError as error:
        raise SweepError(
            f"cannot write {output}: {os.strerror(error.errno) if error.errno else error}. {again}"
        ) from None


def _run(
    spec: Spec,
    output: Path,
    stores: Sequence[Store],
    jobs: int | None,
    scheduler: str | None,
    progress: bool,
    code: str,
) -> Summary:
    spool = Spool(output)
    summary = _summary(spec.requests, spool, stores)
    local = summary.tasks < 2
    with (
        _stopped_cleanly(output),
        worker_pool(1 if local else jobs, scheduler) as pool,
        spool.held(),
        closing(Writer(spool.folder / "unfinished.h5")) as writer,
        tqdm(total=sum(summary.rows.values()), unit=" rows", disable=not progress, miniters=0, mininterval=0.5) as bar,
    ):
        sweep = _Sweep(spool, pool, writer, bar)
        for planned in planned_tables(spec.requests):
            sweep.add(planned, stores)
        sweep.collect(leaving=0)
        return summary._replace(digest=writer.finish(spec.title, spec.text, code, output))


def generate(
    spec: Spec | FilePath,
    output: FilePath | None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    fresh: bool = False,
    reuse: Sequence[FilePath] = (),
    dry_run: bool = False,
    progress: bool = False,
) -> Summary:
    """Write the tables of a spec. Unless `fresh`, rows are reused from the earlier output and from `reuse`."""
    spec = spec if isinstance(spec, Spec) else load_spec(spec)
    if output is None:  # a dry run with no earlier file
        return _summary(spec.requests, Spool(Path(os.devnull)), [])
    path = Path(os.path.realpath(output))
    _require_replaceable(path)
    with _reusable([] if fresh else [path, *reuse]) as stores:
        if dry_run:
            return _summary(spec.requests, Spool(path), stores)
        return _run(spec, path, stores, jobs, scheduler, progress, code_fingerprint())


def merge(inputs: Sequence[FilePath], output: FilePath, *, progress: bool = False) -> Summary:
    """Join files into one. Files that disagree about a row or an embedding are refused."""
    path = Path(os.path.realpath(output))
    _require_replaceable(path)
    with ExitStack() as stack:
        stores = [stack.enter_context(closing(Store(name))) for name in inputs]
        requests = []
        for store in stores:
            require_digest(store)
            requests += [Request(t.address, t["key"].read, defining_attributes(t)) for t in store.tables()]
        titles = dict.fromkeys(store.attributes.get("title", "") for store in stores)
        specs = "\n# ---- merged with ----\n".join(dict.fromkeys(store.spec for store in stores))
        codes = {store.attributes.get("code", "") for store in stores}
        code = codes.pop() if len(codes) == 1 else "mixed"
        return _run(Spec(specs, "; ".join(titles), "dynkin", requests), path, stores, 1, None, progress, code)
