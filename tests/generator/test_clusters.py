"""Sweeps on a Dask cluster, whose workers and scheduler may go away."""

import json
import subprocess
import sys

import pytest

from lietables.generator import SweepError, generate
from support import COMMAND, cli
from sweeping import digest, started, wait_until

pytestmark = pytest.mark.slow


def test_a_dask_cluster_that_loses_a_worker(long_spec, tmp_path):
    from distributed import LocalCluster

    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0", processes=True) as cluster:
        options = [
            "--nthreads=1",
            "--no-nanny",
            "--no-dashboard",
            "--host=127.0.0.1",
            "--dashboard-address=127.0.0.1:0",
        ]
        words = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, *options]
        workers = [subprocess.Popen(words, cwd=tmp_path, **quiet) for _ in range(2)]
        try:
            wait_until(lambda: len(cluster.scheduler.workers) == 2)
            sweep = started(long_spec[0], tmp_path / "out.h5", "--scheduler", cluster.scheduler_address)
            workers[0].kill()
            assert sweep.poll() is None and not sweep.children()
            _, errors = sweep.communicate(timeout=120)
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert sweep.returncode == 0, errors
    assert digest(tmp_path / "out.h5") == long_spec[1]


@pytest.fixture
def scheduler():
    from distributed import LocalCluster

    with LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        yield cluster.scheduler_address


def test_a_result_counts_though_its_worker_dies_as_it_arrives(spec, small_file, scheduler, monkeypatch):
    from distributed import Client

    gather, lost = Client._gather, []

    async def gather_then_lose(client, futures, **options):
        results = await gather(client, futures, **options)
        for future in futures:
            future._state.lose()
            lost.append(future.key)
        return results

    monkeypatch.setattr(Client, "_gather", gather_then_lose)
    done = generate(spec, spec.with_name("out.h5"), scheduler=scheduler)
    assert (done.digest, len(lost)) == (digest(small_file), done.tasks)


def test_a_task_that_dask_gives_up_on_stops_the_sweep_cleanly(spec, scheduler, monkeypatch):
    from distributed import Client, KilledWorker

    async def give_up(client, futures, **options):
        raise KilledWorker("task", None, 3)

    monkeypatch.setattr(Client, "_gather", give_up)
    assert "a worker was lost" in cli("generate", spec, "-o", spec.with_name("out.h5"), "--scheduler", scheduler).err


@pytest.fixture
def idle_scheduler(tmp_path):
    """A scheduler in a process of its own, with no worker, and its address."""
    about = tmp_path / "scheduler.json"
    options = ["--host=127.0.0.1", "--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    words = [sys.executable, "-m", "distributed.cli.dask_scheduler", *options, f"--scheduler-file={about}"]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as running:
        try:
            wait_until(lambda: about.exists() and about.read_text().rstrip().endswith("}"))
            yield running, json.loads(about.read_text())["address"]
        finally:
            running.kill()


def test_a_scheduler_that_has_no_worker_and_then_goes_away(spec, idle_scheduler):
    running, address = idle_scheduler
    path = spec.with_name("out.h5")
    with pytest.raises(SweepError, match="has had no worker"):
        generate(spec, path, scheduler=address, wait=0.5)
    words = [*COMMAND, "generate", spec, "-o", path, "--quiet", "--scheduler", address, "--wait", "60"]
    with subprocess.Popen(words, stderr=subprocess.PIPE, text=True) as sweep:
        notice = sweep.stderr.readline()
        assert "has had no worker" in notice and "waiting" in notice and sweep.poll() is None
        running.kill()
        last_words = sweep.stderr.read()
    assert sweep.returncode == 1
    assert last_words.startswith(f"lietables: the connection to the Dask scheduler at {address} was lost")
    assert last_words.count("\n") == 1 and "worker" not in last_words.replace(str(path), "")
    assert not list(spec.parent.glob("out.h5*"))
