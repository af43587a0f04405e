"""Tasks, and the pools that run them: this process, local processes, or a Dask cluster."""

import asyncio
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from lietables.algebra import CheckError, InputError, limits
from lietables.algebra.arrays import Array
from lietables.algebra.characters.engine import available_cores, engine
from lietables.generator.kinds import KINDS
from lietables.lookup.layout import PACKAGE_FOLDER, Address, Attributes, Block


@cache
def code_fingerprint() -> str:
    """Rows are reused only if this very code made them, so that a corrected result is never missed."""
    digest = sha256()
    for folder in ("algebra", "generator/kinds", "lookup"):
        for path in sorted(Path(PACKAGE_FOLDER, folder).rglob("*.py")):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


class Task(NamedTuple):
    """Rows to compute. It carries all that a worker needs, so that workers need no shared disk."""

    address: Address
    attributes: Attributes
    keys: Array
    limits: dict[str, int]
    code: str

    @classmethod
    def of(cls, address: Address, attributes: Attributes, keys: Array) -> "Task":
        return cls(address, dict(attributes), keys, asdict(limits), code_fingerprint())


def run(task: Task) -> Block:
    if task.code != code_fingerprint():
        raise InputError("a worker has another version of lietables; install the same one everywhere")
    for name, value in task.limits.items():
        setattr(limits, name, value)
    kind = KINDS[task.address.kind]
    try:
        block = kind.compute(task.address, task.attributes, task.keys)
    except InputError as error:
        raise type(error)(f"in the table {task.address.path}: {error}") from None
    if not kind.checks_as_it_computes and (faults := kind.faults(task.address, task.attributes, block)).any():
        raise CheckError(f"row {task.keys[faults][0].tolist()} of {task.address.path} breaks a sum rule")
    return block


def run_on_one_thread(task: Task) -> Block:
    """For pools that already fill the cores."""
    engine.threads = 1
    return run(task)


def _start_worker() -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=end_with_parent, daemon=True).start()


class Pool(NamedTuple):
    submit: Callable[[Task], "Future[Block]"]
    size: int


def _here(task: Task) -> "Future[Block]":
    future: Future[Block] = Future()
    future.set_result(run(task))
    return future


@contextmanager
def _local_pool(jobs: int) -> Iterator[Pool]:
    # Forking spares each worker the imports, and spares scripts a `__main__` guard.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    before = set(multiprocessing.active_children())
    with ProcessPoolExecutor(jobs, context, _start_worker) as executor:
        try:
            executor.submit(int).result()  # start the workers now, before any file or thread is open
            yield Pool(lambda task: executor.submit(run_on_one_thread, task), jobs)
        except BaseException:
            for worker in set(multiprocessing.active_children()) - before:
                worker.kill()
            raise


@contextmanager
def _dask_pool(address: str) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install lietables with its extra, [dask]") from None
    try:
        client: Any = distributed.Client(address, timeout=15, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None

    # Dask's own executor takes a result for an error if its worker dies just after sending it.
    async def outcome(task: Task) -> Block:
        try:
            block: Block = await client.submit(run_on_one_thread, task, pure=False)
        except distributed.KilledWorker as error:
            raise BrokenExecutor from error
        return block

    with client:
        size = max(sum(client.nthreads().values()), 4)
        yield Pool(lambda task: asyncio.run_coroutine_threadsafe(outcome(task), client.loop.asyncio_loop), size)


@contextmanager
def worker_pool(jobs: int | None, scheduler: str | None) -> Iterator[Pool]:
    jobs = jobs or available_cores()
    if scheduler or jobs > 1:
        with _dask_pool(scheduler) if scheduler else _local_pool(jobs) as pool:
            yield pool
    else:
        yield Pool(_here, 0)
