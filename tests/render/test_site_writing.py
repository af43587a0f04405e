"""The fast ways of writing the atlas give what the plain ways give."""

from contextlib import closing

import pytest

from lietables import Algebra, Printer, render_tables
from lietables.documents import atlas
from lietables.generator import generate, load_spec
from lietables.render.shelves import sheets
from lietables.render.site.encoding import encoded_sums
from lietables.render.site.terms import distinct_terms, with_sums_written
from lietables.sheets.sheet import typeset
from lietables.store.errors import DamagedError
from lietables.store.layout import Address
from lietables.store.tables import Store
from lietables.subjects.shared.sums import stored_sum, stored_sums

SPEC = """
[[algebra]]
name = ["SU2", "SO8", "SO10"]
irreps = { count = 8 }
products = { count = 5, symmetry = true }
subalgebras = true
branchings = [{ to = "regular", count = 4 }]
plethysms = { count = 2, partitions = ["alt4", "sym2"] }
[[algebra]]
name = "SU5"
branchings = [{ to = "SM", count = 4 }]
clebsch = ["5 x 5"]
[[algebra]]
name = "E8"
products = ["[1,1,1,1,1,1,1,1] x 248"]
[[schur]]
products = 4
"""


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    folder = tmp_path_factory.mktemp("writing")
    (folder / "spec.toml").write_text(SPEC)
    generate(folder / "spec.toml", folder / "rows.h5", jobs=1)
    return folder


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.slow
def test_several_processes_write_the_same_files_as_one(rows, tmp_path, monkeypatch):
    spec = tmp_path / "spec.toml"
    spec.write_text("combine = true\nswap = [126]\n" + SPEC)
    finished = []
    in_processes = atlas._write_in_processes
    monkeypatch.setattr(
        atlas, "_write_in_processes", lambda *given: finished.append(in_processes(*given)) or finished[0]
    )
    monkeypatch.setattr(atlas, "WORTH_PROCESSES", 0)
    for jobs in (1, 2):
        monkeypatch.setattr(atlas, "usable_jobs", lambda jobs=jobs: jobs)
        render_tables(spec, tmp_path / str(jobs), "html", db=rows / "rows.h5")
        assert len(finished) == jobs - 1
    alone = files_in(tmp_path / "1")
    assert len(alone) > 50
    assert files_in(tmp_path / "2") == alone


@pytest.mark.slow
@pytest.mark.parametrize(
    "printer", [Printer(), Printer("html", swap=("126",)), Printer(spins=True, young=True, labels="bourbaki")]
)
def test_sums_written_together_are_those_written_one_by_one(rows, printer):
    with closing(Store(rows / "rows.h5")) as store:
        every = sheets(store, load_spec(rows / "spec.toml").requests)
        sections = [
            section
            for sheet in every
            if sheet.kind in ("products", "branchings", "plethysms")
            for section in sheet.sections
        ]
    assert len(sections) > 10
    for section in sections:
        distinct = distinct_terms(section)
        assert distinct is not None
        written = with_sums_written(section, printer, distinct)
        assert [row[-1].text for row in written.rows] == [typeset(row[-1], printer) for row in section.rows]
        assert encoded_sums(section, distinct) == encoded_sums(section, None)


def test_sums_read_together_are_checked(rows):
    with closing(Store(rows / "rows.h5")) as store:
        table = store.table(Address("branchings", "SU(5)", "SM"))
        places = [2, 0, 2]
        dims = [Algebra("SU5").from_label(table["key"][place]).dim for place in places]
        assert stored_sums(table, places, dims) == [stored_sum(table, *row) for row in zip(places, dims, strict=True)]
        with pytest.raises(DamagedError, match=r"row 0 .* sum rule"):
            stored_sums(table, [0], [7])
