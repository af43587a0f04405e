"""Running a sweep: compute what no file has yet, spool it, and write the file only when it is whole."""

import errno
import logging
import os
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from concurrent import futures
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from lietables.algebra import InputError, interrupts
from lietables.generator.cluster import dask_pool
from lietables.generator.earlier import FilePath, Output, reusable
from lietables.generator.errors import PoolError, SweepError
from lietables.generator.plan import Donors, Planned, defining_attributes, planned_tables
from lietables.generator.progress import Progress
from lietables.generator.spec import Spec, load_spec
from lietables.generator.spool import Spool
from lietables.generator.verification import require_digest
from lietables.generator.workers import Pool, Task, code_fingerprint, local_pool
from lietables.generator.writer import Writer
from lietables.store.layout import Block, Request, joined
from lietables.store.tables import Store
from lietables.subjects.registry import kinds
from lietables.subjects.shared.opening import open_store

log = logging.getLogger("lietables")
_TASKS_PER_WORKER = 8
_SECONDS_BETWEEN_LOOKS = 0.1
# Failures to write that trying again will not cure.
_BAD_PLACE = {errno.EACCES, errno.EPERM, errno.EROFS, errno.ENOTDIR, errno.EEXIST, errno.ENAMETOOLONG}


class Summary(NamedTuple):
    """`rows` counts by kind. `reused` rows came from an earlier file, and `resumed` ones from a stopped sweep."""

    rows: dict[str, int]
    tasks: int
    computed: int
    reused: int
    resumed: int
    digest: str = ""


class _Running(NamedTuple):
    """A block in the making: where it goes, the part that other files gave, and its length."""

    path: Path
    donated: list[Block]
    rows: int


class _Waiting(NamedTuple):
    """A table that is written once all its blocks are in the spool."""

    planned: Planned
    paths: list[Path]


class _Sweep:
    """Feeds a bounded number of tasks to the pool, and writes each table as soon as it is complete."""

    def __init__(self, spool: Spool, pool: Pool, writer: Writer, bar: Progress) -> None:
        self.spool = spool
        self.pool = pool
        self.writer = writer
        self.bar = bar
        self.running: dict[Future[Block], _Running] = {}
        self.waiting: deque[_Waiting] = deque()

    def add(self, planned: Planned, stores: Sequence[Store]) -> None:
        self.bar.set_postfix_str(f"{planned.address.kind} {planned.address.subject}", refresh=False)
        donors = Donors(planned, stores)
        paths = []
        for keys in planned.chunks():
            interrupts.deliver()
            path = self.spool.place(planned.address, planned.attributes, keys)
            paths.append(path)
            if self.spool.has(path):
                self.bar.update(len(keys))
                continue
            missing = donors.missing(keys)
            if len(missing):
                future = self.pool.submit(Task.of(planned.address, planned.attributes, missing))
                self.running[future] = _Running(path, donors.blocks(keys), len(keys))
                self.collect(leaving=_TASKS_PER_WORKER * self.pool.size)
            else:
                self.spool.save(path, joined(donors.blocks(keys)))
                self.bar.update(len(keys))
        self.waiting.append(_Waiting(planned, paths))

    def collect(self, leaving: int) -> None:
        """Spool what has finished, and wait until no more than `leaving` tasks are running."""
        while True:
            must_wait = len(self.running) > leaving
            seconds = _SECONDS_BETWEEN_LOOKS if must_wait else 0
            finished = futures.wait(self.running, seconds, futures.FIRST_COMPLETED).done
            for future in finished:
                task = self.running.pop(future)
                self.spool.save(task.path, joined([future.result(), *task.donated]))
                self.bar.update(task.rows)
            interrupts.deliver()
            self.bar.update(0)  # keeps its clock going
            self.write_complete_tables()
            if len(self.running) <= leaving:
                return
            if notice := self.pool.watch():
                self.bar.clear()
                log.warning("%s", notice)

    def write_complete_tables(self) -> None:
        unfinished = {task.path for task in self.running.values()}
        while self.waiting and unfinished.isdisjoint(self.waiting[0].paths):
            table = self.waiting.popleft()
            self.write(table.planned, table.paths)

    def write(self, planned: Planned, paths: list[Path]) -> None:
        complete = kinds()[planned.address.kind].complete_to(planned.address, planned.keys)
        attributes = {**planned.attributes, "complete_to": str(complete)}
        self.writer.add(planned.address, attributes, lambda: map(self.load, paths))

    def load(self, path: Path) -> Block:
        interrupts.deliver()
        return self.spool.load(path)


def _interruptibly(tables: Iterator[Planned]) -> Iterator[Planned]:
    """Listing the keys of a large table takes too long for Ctrl-C to wait."""
    while True:
        with interrupts.allowed():
            planned = next(tables, None)
        if planned is None:
            return
        yield planned


def _summary(requests: Sequence[Request], spool: Spool, stores: Sequence[Store]) -> Summary:
    rows: Counter[str] = Counter()
    tasks = computed = resumed = 0
    for planned in planned_tables(requests):
        rows[planned.address.kind] += len(planned.keys)
        donors = Donors(planned, stores)
        for keys in planned.chunks():
            if spool.has(spool.place(planned.address, planned.attributes, keys)):
                resumed += len(keys)
            elif missing := len(donors.missing(keys)):
                tasks += 1
                computed += missing
    if not rows:
        raise InputError("the spec selects no row at all; raise its bounds")
    reused = rows.total() - computed - resumed
    return Summary(dict(rows), tasks, computed, reused, resumed)


@contextmanager
def _stopped_cleanly(output: Path) -> Iterator[None]:
    again = f"{output} is as it was; run the same command again to resume"
    try:
        yield
    except (BrokenExecutor, CancelledError):
        raise SweepError(f"a worker was lost (killed, or out of memory). {again}") from None
    except PoolError as error:
        raise SweepError(f"{error}. {again}") from None
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        if error.errno in _BAD_PLACE:
            raise InputError(f"cannot write {output}: {reason}") from None
        raise SweepError(f"cannot write {output}: {reason}. {again}") from None


class _Job(NamedTuple):
    """What to write, and where. `code` is the fingerprint that the file will carry."""

    spec: Spec
    output: Output
    spool: Spool
    stores: Sequence[Store]
    code: str

    def summary(self) -> Summary:
        return _summary(self.spec.requests, self.spool, self.stores)

    def run(self, summary: Summary, workers: AbstractContextManager[Pool], progress: bool) -> Summary:
        total = sum(summary.rows.values())
        with (
            interrupts.held(),
            _stopped_cleanly(self.output.path),
            workers as pool,
            self.spool.held(),
            closing(Writer(self.spool.scratch())) as writer,
            Progress(progress, total) as bar,
        ):
            sweep = _Sweep(self.spool, pool, writer, bar)
            for planned in _interruptibly(planned_tables(self.spec.requests)):
                sweep.add(planned, self.stores)
            sweep.collect(leaving=0)
            digest = writer.finish(self.spec.title, self.spec.text, self.code)
            # The earlier output may be among them, and Windows replaces no file that is open.
            for store in self.stores:
                store.close()
            interrupts.deliver()
            self.output.replace_with(writer.path)
        return summary._replace(digest=digest)


@interrupts.allowed()
def generate(
    spec: Spec | FilePath,
    output: FilePath | None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    wait: float | None = None,
    fresh: bool = False,
    reuse: Sequence[FilePath] = (),
    dry_run: bool = False,
    force: bool = False,
    progress: bool = False,
) -> Summary:
    """Write the tables of a spec. Unless `fresh`, rows are reused from the earlier output and from `reuse`.

    The work goes to `jobs` local processes, or to a Dask `scheduler`; `wait` bounds the seconds for which that may
    have no worker. An output that is not ours, or has been edited, raises `OverwriteError` unless `force`.
    """
    if not isinstance(spec, Spec):
        spec = load_spec(spec)
    if output is None:  # a dry run with no earlier file
        return _summary(spec.requests, Spool(Path(os.devnull)), [])
    target = Output(output, force)
    spool = Spool(target.path, force)
    spool.require_usable()
    with ExitStack() as stack:
        stores = [] if fresh else stack.enter_context(reusable(target, reuse))
        job = _Job(spec, target, spool, stores, code_fingerprint())
        summary = job.summary()
        if dry_run:
            return summary
        if scheduler:
            return job.run(summary, dask_pool(scheduler, wait), progress)
        return job.run(summary, local_pool(jobs if summary.tasks > 1 else 1), progress)


def _merged_spec(stores: Sequence[Store]) -> Spec:
    requests = []
    for store in stores:
        for table in store.tables():
            requests.append(Request(table.address, table["key"].read, defining_attributes(table)))
    titles = dict.fromkeys(store.attributes.get("title", "") for store in stores)
    texts = dict.fromkeys(store.spec for store in stores)
    return Spec("\n# ---- merged with ----\n".join(texts), "; ".join(titles), "dynkin", requests)


@interrupts.allowed()
def merge(inputs: Sequence[FilePath], output: FilePath, *, force: bool = False, progress: bool = False) -> Summary:
    """Join files into one. Files that disagree about a row or an embedding are refused. `force` is as in `generate`."""
    target = Output(output, force)
    spool = Spool(target.path, force)
    spool.require_usable()
    with ExitStack() as stack:
        stores = [stack.enter_context(closing(open_store(name))) for name in inputs]
        for store in stores:
            require_digest(store)
        codes = {store.attributes.get("code", "") for store in stores}
        code = codes.pop() if len(codes) == 1 else "mixed"
        job = _Job(_merged_spec(stores), target, spool, stores, code)
        return job.run(job.summary(), local_pool(1), progress)
