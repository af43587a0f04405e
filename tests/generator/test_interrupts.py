"""Ctrl-C at any moment. A profiler sends it at a chosen call, so that nothing depends on timing."""

import gc
import random
import signal
import sys
from contextlib import contextmanager

import pytest

from lietables.algebra.characters.engine import engine
from lietables.documents import render_tables
from lietables.generator import generate
from sweeping import digest

SPEC = """
[[algebra]]
name = "SU3"
irreps = { count = 3 }
products = { count = 2 }
"""


pytestmark = pytest.mark.usefixtures("ctrl_c_raises")


@pytest.fixture(autouse=True)
def one_engine(monkeypatch):
    monkeypatch.setattr(engine, "mode", "interpreted")  # left alone, it changes with the time worked


@pytest.fixture
def spec(tmp_path):
    path = tmp_path / "spec.toml"
    path.write_text(SPEC)
    return path


@contextmanager
def python_calls(interrupt_at=None):
    """The functions called in the block, by file and name. The first call of `interrupt_at` gets Ctrl-C."""
    seen = set()

    def on_call(frame, event, _):
        if event != "call":
            return
        place = (frame.f_code.co_filename, frame.f_code.co_name)
        seen.add(place)
        if place == interrupt_at:
            sys.setprofile(None)
            signal.raise_signal(signal.SIGINT)

    gc.disable()  # or it would run the finalisers of other tests' objects
    sys.setprofile(on_call)
    try:
        yield seen
    finally:
        sys.setprofile(None)
        gc.enable()


def some_places(work, count, always=()):
    work("first")  # fills the caches, so that later runs are alike
    with python_calls() as second:
        work("second")
    with python_calls() as third:
        work("third")
    seen = second & third
    chosen = random.Random(0).sample(sorted(seen), count)
    named = [place for place in sorted(seen) if place[1] in always]
    assert {name for _, name in named} == set(always)
    return [*named, *chosen]


@pytest.mark.slow
@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
def test_a_sweep_stops_wherever_it_is_interrupted(spec, tmp_path, capfd):
    def sweep(name):
        return generate(spec, tmp_path / f"{name}.h5", jobs=1)

    # HDF5 calls the first two, and the others are finalisers.
    places = some_places(sweep, 15, always=("write", "truncate", "remove", "__del__"))
    expected = digest(tmp_path / "first.h5")
    for number, place in enumerate(places):
        with pytest.raises(KeyboardInterrupt), python_calls(interrupt_at=place):
            sweep(number)
        assert not list(tmp_path.rglob("*.part")), place
        assert sweep(number).digest == expected, place
    assert capfd.readouterr().err == ""


def test_a_document_is_whole_or_absent_wherever_it_is_interrupted(spec, tmp_path):
    def render(name):
        return render_tables(spec, tmp_path / str(name), "latex")

    def names(folder):
        return sorted(str(path.relative_to(folder)) for path in folder.rglob("*"))

    places = some_places(render, 0, always=("scratch_folder", "rmtree", "_move", "checksum", "write_latex"))
    for number, place in enumerate(places):
        with pytest.raises(KeyboardInterrupt), python_calls(interrupt_at=place):
            render(number)
        assert names(tmp_path / str(number)) in ([], names(tmp_path / "first")), place
