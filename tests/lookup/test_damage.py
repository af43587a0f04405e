"""A damaged or hostile file gives a clear error, and never a wrong answer."""

import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from random import Random

import h5py
import numpy as np
import pytest

from lietables.generator import generate
from lietables.lookup import DamagedError, Database, DatabaseError
from support import SMALL_SPEC, batch, cli, process, refusal

QUERIES = [
    ("product", "SU3", "6", "3"),
    ("product", "SO10", "16", "10"),
    ("irrep", "SO10", "126"),
    ("irreps", "SU3", "--max-dim", "10"),
    ("branch", "SO10", "16", "SU5xU1"),
    ("branch", "SU3", "8", "SU2xU1"),
]


@pytest.mark.slow
def test_flipped_bits_never_give_a_wrong_answer(small_file):
    right, whole, random = batch(QUERIES, "--db", small_file, "--stored-only"), small_file.read_bytes(), Random(1)
    assert not any("error" in answer for answer in right)
    errors = caught = 0
    for n in range(100):
        data = bytearray(whole)
        data[random.randrange(len(data))] ^= 1 << random.randrange(8)
        (path := small_file.with_name(f"{n}.h5")).write_bytes(data)
        answers = batch(QUERIES, "--db", path, "--stored-only")
        assert all(found == wanted or path.name in found["error"] for found, wanted in zip(answers, right, strict=True))
        failed = cli("verify", path, "--quiet").status != 0
        assert failed or answers == right
        errors, caught = errors + (answers != right), caught + failed
    assert errors > 10 and caught > 40


@pytest.mark.slow
@pytest.mark.parametrize("fraction", [0.00005, 0.001, 0.3, 0.999])
def test_a_truncated_file(small_file, fraction):
    data = small_file.read_bytes()
    small_file.write_bytes(data[: int(len(data) * fraction)])
    with pytest.raises(DamagedError, match="truncated") as raised:
        Database(small_file)
    assert isinstance(raised.value, DatabaseError)
    done = cli("product", "SU3", "3", "3", "--db", small_file)
    assert done.status == 1 and "truncated" in done.err


def test_an_empty_file(tmp_path):
    (tmp_path / "a.h5").touch()
    assert "not a lietables file" in refusal("info", tmp_path / "a.h5")


def test_files_that_are_not_ours(spec, small_file):
    with h5py.File(spec.with_name("other.h5"), "w") as file:
        file["x"] = [1]
    with h5py.File(small_file, "r+") as file:
        file.attrs["format_version"] = 99
    causes = {
        spec: "not HDF5",
        spec.with_name("other.h5"): "not a lietables file",
        small_file: "upgrade",
        spec.parent: "not a file",
    }
    for path, cause in causes.items():
        before = path.is_file() and path.read_bytes()
        assert cause in refusal("info", path)
        assert cause in refusal("generate", spec, "-o", path)
        assert before == (path.is_file() and path.read_bytes())


@pytest.mark.slow
@pytest.mark.parametrize("way", ["external link", "soft link", "external storage", "virtual"])
def test_a_file_that_points_outside_itself(small_file, way):
    other, name = shutil.copy(small_file, small_file.with_name("other.h5")), "products/SU(3)/terms/multiplicity"
    with h5py.File(small_file, "r+") as file:
        column = file[name][:]
        file.move(name, "moved")
        if way.endswith("link"):
            file[name] = h5py.ExternalLink(other, name) if way == "external link" else h5py.SoftLink("/moved")
        elif way == "external storage":
            file.create_dataset(name, data=column, external=[(small_file.with_name("raw"), 0, column.nbytes)])
        else:
            layout = h5py.VirtualLayout(column.shape, column.dtype)
            layout[:] = h5py.VirtualSource(other, name, column.shape)
            file.create_virtual_dataset(name, layout)
    assert "must be in the file itself" in refusal("product", "SU3", "3", "3", "--db", small_file)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["products/SU(3)/terms/multiplicity", "irreps/SO(10)/dim", "branchings/SU(3)/SU(2)xU(1)/pool/key"]
)
def test_verify_finds_a_number_changed_with_valid_checksums(small_file, name):
    with h5py.File(small_file, "r+") as file:
        file[name][1] += 1
    done = cli("verify", small_file, "--quiet")
    assert done.status == 1 and "digest" in done.out + done.err
    with Database(small_file) as db:
        digest = db.store.content_digest()
    with h5py.File(small_file, "r+") as file:
        file.attrs["digest"] = np.bytes_(digest)
    done = cli("verify", small_file, "--quiet")
    assert done.status == 1 and "/".join(name.split("/")[:2]) in done.out + done.err


@pytest.mark.slow
def test_readers_share_a_read_only_file_while_a_sweep_replaces_it(spec, small_file):
    small_file.chmod(0o444)
    shared, stop = Database(small_file, stored_only=True), threading.Event()

    def read(kind):
        answers = set()
        while not (stop.is_set() and answers):
            if kind == "process":
                answers.add(process("product", "SO10", "16", "10", "--db", small_file, "--stored-only").stdout.strip())
            else:
                db = shared if kind == "shared" else Database(small_file, stored_only=True)
                answers.add(str(db.product("SO10", "16", "10")))
                stop.wait(0.01)
        return answers

    with ThreadPoolExecutor(5) as pool:
        readers = pool.map(read, ["shared", "shared", "fresh", "fresh", "process"])
        try:
            for count in (5, 6, 7):
                spec.write_text(SMALL_SPEC.replace("count = 4", f"count = {count}"))
                generate(spec, small_file, jobs=1, force=True)
        finally:
            stop.set()
        assert list(readers) == [{"16bar + 144bar"}] * 5
