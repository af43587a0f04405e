"""Writing the atlas of a spec. A large one is written by several processes, a subject at a time."""

import gc
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from contextlib import closing, suppress
from copy import copy
from typing import NamedTuple

from lietables.algebra import LieTablesError, limits
from lietables.algebra.limits import Limits
from lietables.generator.errors import PoolError
from lietables.generator.workers import processes, usable_jobs
from lietables.render.shelves import arranged, sheets, shelved
from lietables.render.site.pages import finish_site
from lietables.render.site.tables import Shelf, Site, write_tables
from lietables.store.layout import Request
from lietables.store.tables import Store
from lietables.subjects.registry import layouts
from lietables.subjects.shared.opening import open_store

# With fewer rows than this, starting processes costs more than they save.
WORTH_PROCESSES = 20_000
_MOST_PROCESSES = 8
# Tables are many small objects without cycles, which the collector would walk again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


class _Subject(NamedTuple):
    """The tables of one subject, with all that another process needs to write them."""

    site: Site
    path: str
    requests: list[Request]
    needs_arranging: bool
    limits: Limits

    @property
    def rows(self) -> int:
        return sum(len(request.keys()) for request in self.requests)

    def write(self, store: Store) -> Shelf:
        requests = arranged(store, self.requests) if self.needs_arranging else self.requests
        return write_tables(self.site, sheets(store, requests, self.site.printer))


def _write_in_worker(subject: _Subject) -> Shelf:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 20, 100)
    limits.adopt(subject.limits)
    with closing(open_store(subject.path)) as store:
        return subject.write(store)


def _subjects(site: Site, store: Store, requests: Sequence[Request], combine: bool) -> list[_Subject]:
    """In the order in which their first tables are printed."""
    ordered = shelved(requests) if combine else requests
    by_subject: dict[str, list[Request]] = {}
    for kind in layouts():
        for request in ordered:
            if request.address.kind == kind:
                # Only plain data can go to another process.
                plain = request._replace(
                    keys=request.keys().copy, attributes=dict(request.attributes), options=dict(request.options)
                )
                by_subject.setdefault(request.address.subject, []).append(plain)
    return [_Subject(site, store.path, own, combine, copy(limits)) for own in by_subject.values()]


def _write_in_processes(site: Site, subjects: list[_Subject], jobs: int) -> str:
    try:
        with processes(jobs, fresh=True) as executor:
            shelf = Shelf()
            for written in executor.map(_write_in_worker, subjects):
                shelf.update(written)
            return finish_site(site, shelf, executor.map)
    except BrokenExecutor:
        raise LieTablesError("a process that wrote pages was lost (killed, or out of memory)") from None


def write_atlas(site: Site, store: Store, requests: Sequence[Request], combine: bool) -> str:
    """Write the atlas, and return the name of its first page. With `combine`, the requests are one for each table."""
    subjects = _subjects(site, store, requests, combine)
    jobs = min(usable_jobs(), len(subjects), _MOST_PROCESSES)
    if jobs > 1 and sum(subject.rows for subject in subjects) >= WORTH_PROCESSES:
        with suppress(PoolError):  # none could be started, so this process does it all
            return _write_in_processes(site, subjects, jobs)
    shelf = Shelf()
    for subject in subjects:
        shelf.update(subject.write(store))
    return finish_site(site, shelf)
