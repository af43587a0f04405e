"""A Dask cluster as a pool of workers, and what to tell the user when it stalls or goes away."""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from lietables.algebra import InputError, interrupts
from lietables.generator.errors import PoolError
from lietables.generator.workers import Pool, Task, run_on_one_thread
from lietables.store.layout import Block

if TYPE_CHECKING:
    import distributed

# All in seconds.
_CONNECTING = 15
_BETWEEN_POLLS = 0.5
_SILENCE = 20  # a scheduler may be this slow to answer before the user hears of it
_FIRST_NOTICE = 2
_BETWEEN_NOTICES = 60
# These log tracebacks when the scheduler goes away, which we report in one line.
_LOGGERS = ("distributed.client", "distributed.batched", "distributed.core", "distributed.utils", "distributed.comm")


class _Cluster:
    """Coroutines run in the client's own thread; `submit`, `watch` and `close` in the sweep's."""

    def __init__(self, client: distributed.Client, address: str, patience: float | None) -> None:
        self._client = client
        self._address = address
        self._patience = patience
        self._pending: set[Future[Block]] = set()
        self._answered = self._had_workers = time.monotonic()
        self._has_workers = True
        self._next_notice = 0.0
        self._polling = asyncio.run_coroutine_threadsafe(self._poll(), client.loop.asyncio_loop)

    def _lost(self) -> PoolError:
        return PoolError(f"the connection to the Dask scheduler at {self._address} was lost")

    async def _poll(self) -> None:
        while True:
            with suppress(Exception):  # `watch` tells a scheduler that is gone from one that is slow
                self._has_workers = bool(await self._client.scheduler.ncores())
                self._answered = time.monotonic()
                if self._has_workers:
                    self._had_workers = self._answered
            await asyncio.sleep(_BETWEEN_POLLS)

    # Dask's own executor takes a result for an error if its worker dies just after sending it.
    async def _outcome(self, task: Task) -> Block:
        import distributed

        try:
            block: Block = await self._client.submit(run_on_one_thread, task, pure=False)
        except distributed.KilledWorker as error:
            raise BrokenExecutor from error
        except (CancelledError, distributed.comm.CommClosedError):
            raise self._lost() from None
        except Exception as error:
            if self._client.status != "running":
                raise self._lost() from None
            if isinstance(error, ImportError) or isinstance(error.__cause__, ImportError):
                raise InputError(
                    "the cluster cannot import lietables; install the same one for the scheduler and every worker"
                ) from None
            raise
        return block

    def submit(self, task: Task) -> Future[Block]:
        self._pending = {future for future in self._pending if not future.done()}
        future = asyncio.run_coroutine_threadsafe(self._outcome(task), self._client.loop.asyncio_loop)
        self._pending.add(future)
        return future

    def watch(self) -> str | None:
        if self._client.status != "running":
            raise self._lost()
        now = time.monotonic()
        if now - self._answered > _SILENCE:
            trouble = "has not answered"
            seconds = now - self._answered
        elif not self._has_workers:
            trouble = "has had no worker"
            seconds = now - self._had_workers
        else:
            self._next_notice = 0.0
            return None
        notice = f"the Dask scheduler at {self._address} {trouble} for {seconds:.0f} s"
        if self._patience is not None and seconds >= self._patience:
            raise PoolError(notice)
        if seconds < _FIRST_NOTICE or now < self._next_notice:
            return None
        self._next_notice = now + _BETWEEN_NOTICES
        return f"{notice}; waiting. Ctrl-C keeps the finished work, and --wait SECONDS sets a limit"

    def close(self) -> None:
        self._polling.cancel()
        for future in self._pending:
            future.cancel()
        with suppress(OSError):  # a timeout too: a scheduler that is gone or frozen says no goodbye
            self._client.close(timeout=2)


@contextmanager
def _quiet_dask() -> Iterator[None]:
    levels = {logger: logger.level for logger in map(logging.getLogger, _LOGGERS)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


@contextmanager
def dask_pool(address: str, patience: float | None) -> Iterator[Pool]:
    """The workers of a scheduler. Without any, the pool waits for `patience` seconds, or else until one comes."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install lietables with its extra, [dask]") from None
    with _quiet_dask():
        try:
            with interrupts.allowed():
                client = distributed.Client(address, timeout=_CONNECTING, set_as_default=False)
                threads = sum(client.nthreads().values())
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        cluster = _Cluster(client, address, patience)
        try:
            yield Pool(cluster.submit, max(threads, 4), cluster.watch)
        finally:
            cluster.close()
