"""Tasks, and the pools that run them: this process, or local ones."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from copy import copy
from functools import cache
from hashlib import sha256
from multiprocessing.context import BaseContext, SpawnContext, SpawnProcess
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from lietables.algebra import CheckError, InputError, interrupts, limits
from lietables.algebra.arrays import Array
from lietables.algebra.characters.engine import available_cores, engine
from lietables.algebra.limits import Limits
from lietables.generator.errors import PoolError
from lietables.store.layout import PACKAGE_FOLDER, Address, Attributes, Block
from lietables.subjects.registry import kinds

_MOST_WORKERS_ON_WINDOWS = 61


@cache
def code_fingerprint() -> str:
    """Rows are reused only if this very code made them, so that a corrected result is never missed."""
    digest = sha256()
    for folder in ("algebra", "store", "subjects"):
        for path in sorted(
            [*Path(PACKAGE_FOLDER, folder).rglob("*.py"), *Path(PACKAGE_FOLDER, folder).rglob("*.toml")]
        ):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


class Task(NamedTuple):
    """Rows to compute. It carries all that a worker needs, so that workers need no shared disk."""

    address: Address
    attributes: Attributes
    keys: Array
    limits: Limits
    code: str

    @classmethod
    def of(cls, address: Address, attributes: Attributes, keys: Array) -> "Task":
        """The task for these rows, under the limits now in force."""
        return cls(address, dict(attributes), keys, copy(limits), code_fingerprint())


def run(task: Task) -> Block:
    """Compute the rows, and check them."""
    if task.code != code_fingerprint():
        raise InputError("a worker has another version of lietables; install the same one everywhere")
    limits.adopt(task.limits)
    kind = kinds()[task.address.kind]
    try:
        block = kind.compute(task.address, task.attributes, task.keys)
    except InputError as error:
        raise type(error)(f"in the table {task.address.path}: {error}") from None
    if not kind.checks_as_it_computes:
        faults = kind.faults(task.address, task.attributes, block)
        if faults.any():
            raise CheckError(f"row {task.keys[faults][0].tolist()} of {task.address.path} breaks a sum rule")
    return block


def run_on_one_thread(task: Task) -> Block:
    """For pools that already fill the cores."""
    engine.threads = 1
    return run(task)


def _start_worker(most_digits: int) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    sys.set_int_max_str_digits(most_digits)  # a spawned process does not inherit it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a forked process has the parent's handler
    threading.Thread(target=end_with_parent, daemon=True).start()


def _nothing_amiss() -> None:
    return None


class Pool(NamedTuple):
    """`watch` is called while the sweep waits. It may return a notice for the user, or raise `PoolError`."""

    submit: Callable[[Task], "Future[Block]"]
    size: int
    watch: Callable[[], str | None] = _nothing_amiss


def _here(task: Task) -> "Future[Block]":
    future: Future[Block] = Future()
    with interrupts.allowed():
        block = run(task)
    future.set_result(block)
    return future


class _SpawnedWorker(SpawnProcess):
    """A process that does not run the user's script again, so that the script needs no `__main__` guard."""

    def start(self) -> None:
        # multiprocessing has a new process import whatever is `__main__` here. No task needs it.
        script = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            with interrupts.held(), interrupts.kept_from_children():
                super().start()
        finally:
            sys.modules["__main__"] = script


class _Spawning(SpawnContext):
    Process = _SpawnedWorker


def _context() -> BaseContext:
    """Forking spares each worker the imports, but is safe only on Linux, and the program may have ruled it out.

    A child would also inherit the locks that other threads hold, such as the compiler's, with nobody to release them.
    """
    is_safe = sys.platform == "linux" and threading.active_count() == 1
    if is_safe and multiprocessing.get_start_method(allow_none=True) != "spawn":
        return multiprocessing.get_context("fork")
    return _Spawning()


def _cannot_start(reason: object) -> PoolError:
    return PoolError(f"worker processes could not be started ({reason}); --jobs 1 needs none")


@contextmanager
def processes(jobs: int, fresh: bool = False) -> Iterator[Executor]:
    """Workers that end with the block. Those that are `fresh` inherit no open file, and no thread need be feared."""
    context = _Spawning() if fresh else _context()
    before = set(multiprocessing.active_children())
    try:
        executor = ProcessPoolExecutor(jobs, context, _start_worker, (sys.get_int_max_str_digits(),))
    except (OSError, NotImplementedError) as error:  # such as a machine without shared semaphores
        raise _cannot_start(error) from None
    with executor:
        try:
            try:
                executor.submit(int).result()  # fork now, before the lock or any thread exists
            except (OSError, BrokenExecutor) as error:
                raise _cannot_start(error) from None
            yield executor
        except BaseException:
            for worker in set(multiprocessing.active_children()) - before:
                worker.kill()
            raise


def usable_jobs(jobs: int | None = None) -> int:
    """How many processes can work here at once, by default one for each core."""
    if multiprocessing.current_process().daemon:  # it may have no children
        return 1
    jobs = jobs or available_cores()
    return min(jobs, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """So many processes on this machine, by default one for each core. A single job runs in this process."""
    jobs = usable_jobs(jobs)
    if jobs > 1:
        with processes(jobs) as executor:
            yield Pool(lambda task: executor.submit(run_on_one_thread, task), jobs)
    else:
        yield Pool(_here, 0)
