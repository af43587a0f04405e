"""Rows of the first release that are true, though they are no longer the ones that we would write."""

import h5py
import numpy as np
import pytest

from lietables import Database, export_table, generate, merge, render_tables, verify
from lietables.store.layout import Address, text_column
from lietables.store.tables import Table, replaced
from lietables.subjects.registry import kinds, migrations
from support import ROOT
from sweeping import digest

RELEASED_FILE = ROOT / "tests" / "data" / "format-1-so8.h5"
# SO(8)xSU(2) in SO(11) as the release has it, and with the middle node of SO(8) out of place.
RELEASED = "-1,-2,-2,-2,-1;0,1,0,0,0;1,0,0,0,0;0,0,1,0,0;0,0,0,0,1"
WRONG = "0,1,0,0,0;-1,-2,-2,-2,-1;1,0,0,0,0;0,0,1,0,0;0,0,0,0,1"


@pytest.mark.parametrize(("projection", "is_fault"), [(RELEASED, False), (WRONG, True)])
def test_only_a_triality_of_a_listed_subalgebra_is_migrated(projection, is_fault, tmp_path):
    kind, address = kinds()["subalgebras"], Address("subalgebras", "SO(11)")
    block = kind.compute(address, {}, np.array([[3]])) | {"projection": text_column([projection])}
    with h5py.File(tmp_path / "empty.h5", "w") as file:
        table = migrations()["subalgebras"](replaced(Table(address, file, ""), {}, block))
    assert kind.faults(address, {}, table.block(np.arange(1))).tolist() == [is_fault]


@pytest.mark.slow
def test_lookup_export_merge_and_render_agree_with_a_new_file(tmp_path):
    spec, new = tmp_path / "spec.toml", tmp_path / "new.h5"
    with Database(RELEASED_FILE, stored_only=True) as db:
        spec.write_text(db.store.spec)
        addresses = [table.address for table in db.store.tables("branchings")]
        generate(spec, new, jobs=1)
        for address in addresses:
            old_rows, new_rows = (export_table(*address, db=file) for file in (RELEASED_FILE, new))
            assert old_rows == new_rows and "8_v" in old_rows
            assert "8_v" in str(db.branch(address.subject, "vector", address.variant))
    assert len(addresses) == 2 and verify(RELEASED_FILE).problems == []
    merge([RELEASED_FILE, new], tmp_path / "merged.h5")
    merge([RELEASED_FILE], tmp_path / "alone.h5")
    assert digest(tmp_path / "merged.h5") == digest(tmp_path / "alone.h5") == digest(new)
    for name, file in (("old", RELEASED_FILE), ("new", new)):
        render_tables(spec, tmp_path / name, "latex", db=file, stored_only=True)
    old_files, new_files = ({x.name: x.read_text() for x in (tmp_path / name).glob("*.tex")} for name in ("old", "new"))
    assert old_files == new_files and len(old_files) == 3
